// The state of one run: the plan, what each cut kvar stands for so far, and one worker per thread.
//
// The problem and the plan are read-only while workers run. A kvar's Assignment is written only by
// the worker that has its component, which is done before any component that reads it begins.
#pragma once

#include "search/search.h"
#include "smt/smt.h"
#include "solve/elim.h"
#include "solve/instances.h"

typedef enum {
  UNTESTED,      // its instances may contradict each other
  CONTRADICTORY, // they do, so it is false
  OPEN,          // it is the conjunction of its instances
} Status;

enum { UNNEEDED, NEEDED, CONFIRMED };

typedef struct {
  InstanceGroups groups;
  VEC(Instance) alive; // those not yet refuted, in their original order
  bool listed;         // `alive` has been filled
  uint32_t version;    // changes when `alive` does
  Status status;
  Ids witness;         // the qualifiers that make it CONTRADICTORY
  bool imprecise;      // an instance was dropped because Z3 gave up
  atomic_uchar *needs; // see confirm.h: one for each alive instance, and a last one for false
} Assignment;

// The instances of a kvar as terms, for one list of actuals.
typedef struct {
  uint32_t version;
  VEC(Instance) instances;
  Ids terms;
} Expansion;

typedef enum { GOAL_OPEN, GOAL_PROVED, GOAL_FAILED, GOAL_UNKNOWN } GoalStatus;

// The hypotheses of one clause, with each cut kvar replaced by what it stands for now.
typedef struct {
  Env env;
  bool ignore_kvars; // they are all taken for true
  bool absurd;       // false is among the facts, which are then incomplete
  Ids facts;
  uint32_t sliced;           // the first this many facts can reach the goal
  uint32_t loaded, asserted; // and this many are in the search, and in Z3
  uint32_t stamp;
} Query;

// What a worker remembers about a term. A stamp holds while it is the query's.
typedef struct {
  uint32_t fact_stamp, variable_stamp, reached_stamp;
  Term parent;        // in the union-find of slicing
  uint32_t variables; // where its list of variables starts in Worker.variable_lists, or 0
  uint32_t expansion; // plus one
} TermNotes;

typedef struct Solver Solver;

typedef struct {
  Solver *solver;
  Guard guard;
  Arena arena;
  Terms terms;
  Elim elim;
  Search *search;
  Smt *smt;

  Query query;
  VEC(TermNotes) notes;
  Ids variable_lists; // each is its length and then its variables
  VEC(Expansion) expansions;
  Map templates, expanded, pruned, memo, marks;
  Ids candidates, doubtful, positions, scratch;
  VEC(Value) values;
  bool *seen; // by vertex
  uint64_t visits;
  const char *unknown_reason;
} Worker;

struct Solver {
  Plan plan;
  Arena *arena;
  Instantiator *instantiator;
  Assignment *assignments; // by kvar
  bool *demanded;          // by vertex
  bool *disabled;          // by qualifier
  bool *dirty;             // by clause
  bool *seen;              // by vertex
  bool *after_cut;         // by vertex: it depends on a cut kvar
  uint64_t instance_count;
  Groups component_graphs[2];
  Ids goals, open_goals; // the latter need cut kvars
  GoalStatus *status;    // by clause
  bool trial; // proofs are wanted only for what they need, so Z3 does not check the search
  atomic_bool search_misled; // Z3 disagreed with the search
  VEC(Worker *) workers;
};

Worker *worker_new(Solver *solver);
void worker_free(Worker *w);

static inline TermNotes *worker_notes(Worker *w, Term term) {
  if (term >= w->notes.len) vec_extend(&w->arena, &w->notes, (size_t)w->terms.nodes.len + 1024);
  return &w->notes.at[term];
}

// Runs work(worker, data) as that worker, and fails as it does.
void worker_run(Worker *w, void (*work)(Worker *, void *), void *data);

// Runs task(worker, i) for each i below `count`, on --threads workers. If there is a graph, each
// task waits for those with an edge to it.
typedef void (*Task)(Worker *w, uint32_t index);
void run_tasks(Solver *solver, uint32_t count, const Groups *successors, Task task);

// Solves the cut kvars of one component by predicate abstraction: the paper's `solve`.
void solve_component(Worker *w, uint32_t component);

// Drops the instances of the clause's head that its hypotheses do not imply. True if any went.
bool weaken(Worker *w, uint32_t clause);
