#include "solve/needs.h"

#include "solve/assignment.h"
#include "solve/query.h"

#include <assert.h>

// There is one need for each alive instance, and a last one for false.
static uint32_t need_count(const Assignment *assignment) {
  return assignment->listed ? assignment->alive.len + 1 : 0;
}

void needs_clear(Solver *solver) {
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++) {
    Assignment *assignment = &solver->assignments[kvar];
    for (uint32_t i = 0; i < need_count(assignment); i++)
      atomic_store_explicit(&assignment->needs[i], UNNEEDED, memory_order_relaxed);
  }
}

void need_instance(Assignment *assignment, uint32_t position) {
  assert(position < need_count(assignment));
  unsigned char unneeded = UNNEEDED;
  atomic_compare_exchange_strong(&assignment->needs[position], &unneeded, NEEDED);
}

void need_false(Assignment *assignment) {
  need_instance(assignment, assignment->alive.len);
}

// Fills w->positions with those that are waiting for their check.
static void take_needed(Worker *w, Assignment *assignment) {
  w->positions.len = 0;
  for (uint32_t i = 0; i < need_count(assignment); i++) {
    if (atomic_load(&assignment->needs[i]) != NEEDED) continue;
    atomic_store(&assignment->needs[i], TAKEN);
    vec_push(&w->arena, &w->positions, i);
  }
}

// Fills w->goals with what w->positions stand for in the head of a clause.
static void list_goals(Worker *w, uint32_t clause, const Assignment *assignment) {
  w->goals.len = 0;
  if (vec_last(&w->positions) == assignment->alive.len) {
    vec_push(&w->arena, &w->goals, TERM_FALSE); // which implies any other instance
    return;
  }
  Ids instances = assignment_expand(w, query_head(w, clause));
  vec_each (position, &w->positions) vec_push(&w->arena, &w->goals, instances.at[*position]);
}

static bool check_definitions(Worker *w, uint32_t kvar, bool (*check)(Worker *)) {
  bool all_passed = true;
  group_each (clause, &w->solver->plan.deps.definitions, kvar) {
    query_gather(w, *clause, GATHER_UNTIL_FALSE);
    list_goals(w, *clause, &w->solver->assignments[kvar]);
    if (!check(w)) all_passed = false;
  }
  return all_passed;
}

bool needs_check(Worker *w, uint32_t component, bool (*check)(Worker *)) {
  const Plan *plan = &w->solver->plan;
  Ids vertices = group(&plan->deps.components, component);
  bool all_passed = true;
  for (bool has_checked = true; has_checked;) {
    has_checked = false;
    for (uint32_t i = vertices.len; i-- > 0;) {
      uint32_t vertex = vertices.at[i];
      if (!plan_is_cut(plan, vertex)) continue;
      take_needed(w, &w->solver->assignments[vertex]);
      if (!w->positions.len) continue;
      has_checked = true;
      if (!check_definitions(w, vertex, check)) all_passed = false;
    }
  }
  return all_passed;
}

bool needs_are_all_taken(const Solver *solver) {
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++) {
    const Assignment *assignment = &solver->assignments[kvar];
    for (uint32_t i = 0; i < need_count(assignment); i++)
      if (atomic_load(&assignment->needs[i]) == NEEDED) return false;
  }
  return true;
}
