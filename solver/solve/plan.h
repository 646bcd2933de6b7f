// What is decided before any query: the dependencies (deps.c), the cut set (cuts.c), the scope of
// each kvar (scope.c), the uses that say nothing new (subsumed.c), and the size of the constraint
// after elimination (size.c).
#pragma once

#include "base/graph.h"
#include "horn/problem.h"
#include "solve/options.h"

#define NO_VERTEX UINT32_MAX
#define SIZE_LIMIT_MESSAGE "size limit: elimination builds more than %u nodes (--size-limit)"

// The paper's graph has an edge from each kvar that a clause assumes to the kvar in its head, which
// is quadratic in the depth of the tree. This one has the same paths through *readers*, the binders
// that assume a kvar: from a kvar to its readers, and from a reader to the readers and heads below.
// A kvar's vertex is its number, and the readers follow.
typedef struct {
  uint32_t kvar_count, vertex_count;
  Preorder order;          // of the tree
  bool *live;              // by Env: some clause is at or below it
  uint32_t *vertex_of_env; // the innermost reader at or above it
  Ids env_of_reader;
  Groups applications; // by bind: the OP_KVAR terms in its fact
  Groups definitions;  // by kvar: the clauses with it as their head, in depth-first order
  Groups clauses_at;   // by vertex
  Groups successors, predecessors;
  Groups components; // each before those that depend on it
  uint32_t *component_of;
} Deps;

typedef struct {
  Env env;     // the binders that enclose every occurrence
  Ids formals; // the parameters that can differ from the variable of that name in scope
} Scope;

// Invariants: every cycle of the dependencies has a cut kvar, and every other kvar has its scope.
// The cut set can only grow, and only while no worker exists.
typedef struct {
  Problem *problem;
  Arena *arena;
  Options options; // with nothing left as `auto`
  Deps deps;
  bool *cut;        // by kvar
  Scope *scopes;    // by eliminated kvar
  Ids *parameters;  // of the cut kvars, once plan_list_parameters has been called for them
  Map pruned_facts; // from an Env to its fact without subsumed uses, if it has any
  uint64_t vc_nodes;
  bool is_small;           // it gets one thread, whatever was asked for
  bool is_unbounded;       // the budget does not apply
  uint32_t explosions;     // how often elimination has passed its budget
  uint32_t explosion_cuts; // how many kvars were cut for that
} Plan;

void plan_init(Plan *plan, Problem *problem, Arena *arena, Options options);
void plan_list_parameters(Plan *plan, uint32_t kvar);

void find_dependencies(Plan *plan);
void choose_cuts(Plan *plan);
Scope find_scope(const Plan *plan, uint32_t kvar);
Env common_ancestor(const Plan *plan, Env a, Env b);

void drop_subsumed_uses(Plan *plan);
void measure_elimination(Plan *plan);

// Cuts the kvars whose solutions pass --elim-depth or --elim-size, or have more nodes than their
// entry in `bounds`, which may be NULL. An entry of 0 is no bound. Returns how many it cut.
uint32_t cut_oversized(Plan *plan, const uint64_t *bounds);

// Works out again all that depends on the cut set.
void plan_settle(Plan *plan);

// How many binders one use of a kvar may copy, or 0 for any number.
uint64_t plan_budget(const Plan *plan);

// Changes the plan after a use of this kvar has passed the budget or --size-limit. False if there
// is nothing left to try.
bool defuse_explosion(Plan *plan, uint32_t kvar);

// Appends the binders that an eliminated kvar's solution copies, each once.
void plan_list_copied_binders(const Plan *plan, uint32_t kvar, Arena *arena, Ids *binders);

// The eliminated kvars, each after those that it depends on.
Ids plan_elimination_order(const Plan *plan);

// The fact that elimination uses for a binder.
static inline Term plan_fact(const Plan *plan, Env env) {
  Term pruned = map_get(&plan->pruned_facts, env);
  return pruned ? pruned : problem_bind_at(plan->problem, env)->fact;
}

// The parameters for which a use of the kvar has actuals.
static inline const Ids *plan_formals(const Plan *plan, uint32_t kvar) {
  return plan->cut[kvar] ? &plan->parameters[kvar] : &plan->scopes[kvar].formals;
}

// Appends the vertices that `from` has a path to (or from, given the predecessors), itself
// included, and marks them in `seen`. A path goes on from a vertex only if `through` is NULL or
// says so.
typedef bool (*Passable)(void *data, uint32_t vertex);
void reach(const Groups *edges, uint32_t from, Passable through, void *data, Arena *arena,
           bool *seen, Ids *found);

static inline bool plan_is_cut(const Plan *plan, uint32_t vertex) {
  return vertex < plan->deps.kvar_count && plan->cut[vertex];
}

static inline uint32_t clause_vertex(const Plan *plan, uint32_t clause) {
  return plan->deps.vertex_of_env[plan->problem->clauses.at[clause].env];
}
