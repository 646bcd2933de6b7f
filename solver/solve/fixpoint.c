// Predicate abstraction, one component at a time. Everything that a component reads from outside is
// final by then, so a clause is visited again only when a kvar of its own component has changed.
#include "solve/assignment.h"

typedef struct {
  const Plan *plan;
  uint32_t component;
} Inside;

static bool passes_change_on(void *data, uint32_t vertex) {
  const Inside *inside = data;
  return inside->plan->deps.component_of[vertex] == inside->component &&
         !plan_is_cut(inside->plan, vertex);
}

// Marks the clauses of the component that assume the kvar, directly or through eliminated kvars.
static void mark_readers(Worker *w, uint32_t kvar) {
  const Plan *plan = &w->solver->plan;
  const Deps *deps = &plan->deps;
  Inside inside = {plan, deps->component_of[kvar]};
  w->scratch.len = 0;
  group_each (reader, &deps->successors, kvar)
    reach(&deps->successors, *reader, passes_change_on, &inside, &w->arena, w->seen, &w->scratch);
  vec_each (vertex, &w->scratch) {
    w->seen[*vertex] = false;
    if (deps->component_of[*vertex] != inside.component) continue;
    group_each (clause, &deps->clauses_at, *vertex) {
      uint32_t head = problem_head_kvar(plan->problem, &plan->problem->clauses.at[*clause]);
      if (head != NO_KVAR && deps->component_of[head] == inside.component)
        w->solver->dirty[*clause] = true;
    }
  }
}

static bool is_solved_here(const Solver *solver, uint32_t vertex) {
  return plan_is_cut(&solver->plan, vertex) && solver->demanded[vertex];
}

// True if any instance was dropped.
static bool visit_definitions(Worker *w, uint32_t kvar) {
  Solver *solver = w->solver;
  bool changed = false;
  group_each (clause, &solver->plan.deps.definitions, kvar) {
    if (!solver->dirty[*clause]) continue;
    solver->dirty[*clause] = false;
    changed |= weaken(w, *clause);
  }
  if (changed) mark_readers(w, kvar);
  return changed;
}

void solve_component(Worker *w, uint32_t component) {
  Solver *solver = w->solver;
  Ids vertices = group(&solver->plan.deps.components, component);
  vec_each (vertex, &vertices) {
    if (!is_solved_here(solver, *vertex)) continue;
    assignment_open(w, *vertex);
    group_each (clause, &solver->plan.deps.definitions, *vertex) solver->dirty[*clause] = true;
  }
  for (bool changed = true; changed;) {
    changed = false;
    vec_each (vertex, &vertices)
      if (is_solved_here(solver, *vertex)) changed |= visit_definitions(w, *vertex);
  }
  // Other workers may read these kvars from now on, so nothing about them stays to be found out.
  vec_each (vertex, &vertices)
    if (is_solved_here(solver, *vertex)) assignment_is_false(w, *vertex);
}
