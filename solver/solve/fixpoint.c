// Predicate abstraction, one component at a time. Everything that a component reads from outside is
// final by then, so a clause is visited again only when a kvar of its own component has changed.
#include "solve/fixpoint.h"

#include "solve/assignment.h"
#include "solve/oracle.h"

enum { MOST_INSTANCES_IN_ALL = 50000000 };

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
  w->found.len = 0;
  group_each (reader, &deps->successors, kvar)
    reach(&deps->successors, *reader, passes_change_on, &inside, &w->arena, w->seen, &w->found);
  vec_each (vertex, &w->found) {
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
  Assignment *assignment = &solver->assignments[kvar];
  uint32_t before = assignment->alive.len;
  group_each (clause, &solver->plan.deps.definitions, kvar) {
    if (!solver->dirty[*clause]) continue;
    solver->dirty[*clause] = false;
    if (assignment->alive.len) solver->oracle->weaken(w, *clause, assignment);
  }
  bool changed = assignment->alive.len < before;
  if (changed) mark_readers(w, kvar);
  return changed;
}

static void solve_component(Worker *w, uint32_t component) {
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

void fixpoint_solve(Solver *solver) {
  if (solver->instance_count) run_on_components(solver, false, solve_component);
}

// Makes the instances of a cut kvar. One that has none is true whatever defines it, so the demand
// stops there.
static bool demand_goes_on(void *data, uint32_t vertex) {
  Solver *solver = data;
  if (!plan_is_cut(&solver->plan, vertex)) return true;
  if (!solver->instantiator) solver->instantiator = instantiator_new(&solver->plan);
  InstanceGroups *groups = &solver->assignments[vertex].groups;
  *groups = instantiate(solver->instantiator, vertex);
  vec_each (group, groups) solver->instance_count += group->count;
  if (solver->instance_count > MOST_INSTANCES_IN_ALL)
    guard_give_up(solver->arena->guard, "size limit: there are more than %d qualifier instances",
                  MOST_INSTANCES_IN_ALL);
  return groups->len > 0;
}

void fixpoint_demand(Solver *solver, uint32_t vertex) {
  Ids found = {0};
  reach(&solver->plan.deps.predecessors, vertex, demand_goes_on, solver, solver->arena,
        solver->demanded, &found);
  vec_free(solver->arena, &found);
}
