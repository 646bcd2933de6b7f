// The state of one run: the plan, what each cut kvar stands for so far, and one worker per thread.
//
// The problem and the plan are read-only while workers run. A kvar's Assignment is written only by
// the worker that has its component, which is done before any component that reads it begins. The
// one exception is `needs`, whose entries are atomic.
#pragma once

#include "search/search.h"
#include "smt/smt.h"
#include "solve/elim.h"
#include "solve/instances.h"
#include "solve/result.h"

typedef enum {
  UNTESTED,      // its instances may contradict each other
  CONTRADICTORY, // they do, so it is false
  OPEN,          // it is the conjunction of its instances
} Status;

// Whether a proof has assumed an instance, and whether its own check has begun: see needs.h.
enum { UNNEEDED, NEEDED, TAKEN };

// What a cut kvar stands for. Until it is `listed` it has no instances, and so is true.
typedef struct {
  InstanceGroups groups;
  VEC(Instance) alive; // those not yet refuted, in their original order
  bool listed;         // `alive` and `needs` exist
  uint32_t version;    // changes whenever `alive` does
  Status status;
  Ids witness;         // the qualifiers that make it CONTRADICTORY
  bool imprecise;      // an instance was dropped because Z3 gave up
  atomic_uchar *needs; // one for each alive instance, and a last one for false
} Assignment;

// The instances of a kvar as terms, for one list of actuals. `terms` matches `instances`, which was
// the kvar's `alive` at this version.
typedef struct {
  uint32_t version;
  VEC(Instance) instances;
  Ids terms;
} Expansion;

// What a worker remembers about a term. A stamp holds while it equals the query's.
typedef struct {
  uint32_t fact_stamp;    // it is one of the query's facts
  uint32_t class_stamp;   // `parent` is valid
  uint32_t reached_stamp; // it is the root of a class of variables that a goal mentions
  Term parent;            // in the union-find of slicing
  uint32_t variables;     // where its list of variables starts in Query.variable_lists, or 0
  uint32_t expansion;     // its position in Worker.expansions plus one, or 0
} TermNotes;

typedef enum {
  GATHER_WITHOUT_KVARS, // every cut kvar is taken for true
  GATHER_UNTIL_FALSE,   // the facts end with the first that is false
  GATHER_EVERYTHING,
} Gathering;

// The hypotheses of one clause. Each of the `facts` follows from the `hypotheses`, when every cut
// kvar is what it stands for now. The counts are of prefixes of `facts`.
typedef struct {
  Gathering gathering;
  Ids hypotheses; // after elimination, so cut kvars are still in them
  Ids facts;      // without kvars, and without repetitions
  Ids instances;  // pairs of a hypothesis that PLE has added and the instance in it
  bool absurd;    // false is among the facts
  uint32_t stamp; // differs from that of every earlier query

  uint32_t sliced;   // these can reach the goals
  uint32_t loaded;   // these are in the search
  uint32_t asserted; // these are in Z3

  Map expanded;       // from a hypothesis to it with its kvars replaced
  Ids variable_lists; // each is its length and then its variables
} Query;

// The instances of a clause's head during one visit: see candidates.h.
typedef struct {
  Ids open;      // not yet decided
  Ids undecided; // the search could not decide these, so Z3 must
  Map listed;    // the set of all that were ever open
  Map refuted;   // the set of those that the hypotheses do not imply
} Candidates;

// Which facts to give to a proof: see advice.h.
typedef enum { KEEP_USED, KEEP_SLICE, KEEP_ALL } Keep;

typedef struct {
  Keep keep;
  Ids open;   // the goals that are not among the facts
  Map wanted; // from a fact to a Want
} Advice;

typedef struct Solver Solver;

typedef struct {
  Solver *solver;
  Guard guard;
  Arena arena;
  Terms terms;
  Elim elim;
  Search *search;
  Smt *smt;
  struct Evaluator *evaluator; // PLE's, once a goal has needed it
  bool met_ple_limit;          // on a goal that is unknown for that reason
  const char *unknown_reason;  // of the latest query on which Z3 gave up
  uint64_t counted_steps;      // those of the search that are in the solver's counts already

  // Kept from one clause to the next.
  VEC(TermNotes) notes;
  VEC(Expansion) expansions;
  Map unfoldings; // the instances that ple_instance.c has made
  Map templates;  // from a template of the problem to the worker's copy

  // About the current clause.
  Query query;
  Candidates candidates;
  VEC(Value) actual_values; // of the head's actuals, in the search's model
  Ids goals;                // what a proof must show
  Advice advice;
  Ids premises;  // what it may assume
  Map pruned;    // from a part of a hypothesis to the premise that was made of it
  Ids positions; // of the instances that `goals` are

  // Scratch space, which no function expects to survive a call to another.
  Map memo;
  Ids found;
  bool *seen; // by vertex; all false between uses
} Worker;

struct Solver {
  Plan plan;
  Arena *arena;
  Counts *counts;
  uint64_t work_limit;              // see worker_check_work; 0 for none
  const struct Oracle *oracle;      // answers the fixpoint's questions
  struct Proofs *proofs;            // which goals are proved; only proof.c can look inside
  const struct FlatClause *printed; // by clause, if paper.c has done the elimination; else NULL
  VEC(Worker *) workers;

  Ids goals;      // the clauses whose head is not a kvar
  Ids open_goals; // those of them that need cut kvars

  Instantiator *instantiator;
  uint64_t instance_count;
  Assignment *assignments;    // by kvar
  bool *disabled;             // by qualifier; NULL if all are in use
  bool *after_cut;            // by vertex: it depends on a cut kvar
  bool *demanded;             // by vertex: an open goal depends on it
  bool *dirty;                // by clause: its hypotheses have changed since its last visit
  bool *seen;                 // by vertex; scratch space, all false between uses
  Groups component_graphs[2]; // forward and backward, once they have been needed
  atomic_bool trial_failed;   // a goal has failed in the current trial of minimisation
};

Worker *worker_new(Solver *solver);
void worker_free(Worker *w);

static inline TermNotes *worker_notes(Worker *w, Term term) {
  if (term >= w->notes.len) vec_extend(&w->arena, &w->notes, (size_t)w->terms.nodes.len + 1024);
  return &w->notes.at[term];
}

// Adds the steps of the worker's search to the solver's counts.
void worker_count_steps(Worker *w);

// Gives up if the solver has a work limit and has passed it. Work is Z3's resource count, plus a
// share of the search's steps.
void worker_check_work(Worker *w);

// Runs work(worker, data) as that worker, and fails as it does.
void worker_run(Worker *w, void (*work)(Worker *, void *), void *data);

// Runs task(worker, i) for each i below `count`, on --threads workers. If there is a graph, each
// task waits for those with an edge to it.
typedef void (*Task)(Worker *w, uint32_t index);
void run_tasks(Solver *solver, uint32_t count, const Groups *successors, Task task);

// Runs the task on each strongly connected component of the dependencies: after the components
// that it reads, or with `backward` after those that read it.
void run_on_components(Solver *solver, bool backward, Task task);
