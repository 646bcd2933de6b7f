// What is decided before any query: the dependencies (deps.c), the cut set (cuts.c), the scope of
// each kvar (scope.c) and the size of the constraint after elimination (size.c).
#pragma once

#include "base/graph.h"
#include "horn/problem.h"
#include "solve/options.h"

#define NO_VERTEX UINT32_MAX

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

typedef struct {
  Problem *problem;
  Arena *arena;
  Options options; // with nothing left as `auto`
  Deps deps;
  bool *cut;
  Scope *scopes;
  Ids *parameters; // of the cut kvars, once plan_list_parameters has been called for them
  uint64_t vc_nodes;
} Plan;

void plan_init(Plan *plan, Problem *problem, Arena *arena, Options options);
void plan_list_parameters(Plan *plan, uint32_t kvar);

void find_dependencies(Plan *plan);
void choose_cuts(Plan *plan);
Scope scope(const Plan *plan, uint32_t kvar);
Env common_ancestor(const Plan *plan, Env a, Env b);

// Also cuts the kvars that pass --elim-depth or --elim-size.
void measure_elimination(Plan *plan);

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
