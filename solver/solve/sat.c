#include "solve/sat.h"

#include "solve/confirm.h"

#include <stdlib.h>

enum { MOST_INSTANCES_IN_ALL = 50000000, MOST_COUNTEREXAMPLES = 100 };

void solver_init(Solver *solver, Problem *problem, Arena *arena, Options options) {
  *solver = (Solver){.arena = arena};
  plan_init(&solver->plan, problem, arena, options);
  solver->assignments = arena_array(arena, Assignment, problem->kvars.len);
  solver->demanded = arena_array(arena, bool, solver->plan.deps.vertex_count);
  solver->dirty = arena_array(arena, bool, problem->clauses.len);
  solver->status = arena_array(arena, GoalStatus, problem->clauses.len);
  for (uint32_t clause = 0; clause < problem->clauses.len; clause++) {
    if (problem_head_kvar(problem, &problem->clauses.at[clause]) != NO_KVAR) continue;
    vec_push(arena, &solver->goals, clause);
    if (problem->clauses.at[clause].head == TERM_TRUE) solver->status[clause] = GOAL_PROVED;
  }
}

void solver_free(Solver *solver) {
  vec_each (worker, &solver->workers) worker_free(*worker);
  solver->workers.len = 0;
}

// Finds the goals that depend on a cut kvar, and lists the parameters of those kvars.
static void survey_cuts(Solver *solver) {
  Plan *plan = &solver->plan;
  Ids found = {0};
  bool *before_goal = arena_array(solver->arena, bool, plan->deps.vertex_count);
  solver->after_cut = arena_array(solver->arena, bool, plan->deps.vertex_count);
  vec_each (goal, &solver->goals)
    if (solver->status[*goal] == GOAL_OPEN)
      reach(&plan->deps.predecessors, clause_vertex(plan, *goal), NULL, NULL, solver->arena,
            before_goal, &found);
  for (uint32_t kvar = 0; kvar < plan->deps.kvar_count; kvar++) {
    if (!plan->cut[kvar]) continue;
    if (before_goal[kvar]) plan_list_parameters(plan, kvar);
    reach(&plan->deps.successors, kvar, NULL, NULL, solver->arena, solver->after_cut, &found);
  }
  vec_free(solver->arena, &found);
}

static void check_easy_goal(Worker *w, uint32_t index) {
  Solver *solver = w->solver;
  uint32_t clause = solver->goals.at[index], vertex = clause_vertex(&solver->plan, clause);
  if (solver->status[clause] != GOAL_OPEN) return;
  if (vertex == NO_VERTEX || !solver->after_cut[vertex])
    solver->status[clause] = check_goal(w, clause, false);
  else if (solver->plan.options.demand && check_goal(w, clause, true) == GOAL_PROVED)
    solver->status[clause] = GOAL_PROVED;
}

// A cut kvar without instances is true whatever defines it.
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
  return groups->len;
}

static void demand(Solver *solver, uint32_t vertex) {
  Ids found = {0};
  reach(&solver->plan.deps.predecessors, vertex, demand_goes_on, solver, solver->arena,
        solver->demanded, &found);
  vec_free(solver->arena, &found);
}

static void settle_easy_goals(Solver *solver, Result *result) {
  const Plan *plan = &solver->plan;
  // Without scoping nothing is shared, so the size of the tree is the work that it would take.
  if (!plan->options.scope && plan->vc_nodes > plan->options.size_limit)
    guard_give_up(solver->arena->guard,
                  "size limit: elimination builds more than %u nodes (--size-limit)",
                  plan->options.size_limit);
  survey_cuts(solver);
  result_phase(result, &result->seconds.eliminate);
  run_tasks(solver, solver->goals.len, NULL, check_easy_goal);
  result_phase(result, &result->seconds.prepare);
  vec_each (goal, &solver->goals) {
    if (solver->status[*goal] != GOAL_OPEN) continue;
    vec_push(solver->arena, &solver->open_goals, *goal);
    demand(solver, clause_vertex(plan, *goal));
  }
}

// The graph of the components, forward or backward.
static const Groups *component_graph(Solver *solver, bool backward) {
  const Deps *deps = &solver->plan.deps;
  Groups *graph = &solver->component_graphs[backward];
  if (graph->starts) return graph;
  const Groups *edges = backward ? &deps->predecessors : &deps->successors;
  Ids pairs = {0};
  for (uint32_t vertex = 0; vertex < deps->vertex_count; vertex++)
    group_each (next, edges, vertex)
      if (deps->component_of[vertex] != deps->component_of[*next])
        push_pair(solver->arena, &pairs, deps->component_of[vertex], deps->component_of[*next]);
  *graph = groups_from_pairs(solver->arena, deps->components.count, &pairs);
  return graph;
}

void sat_fixpoint(Solver *solver) {
  if (solver->instance_count)
    run_tasks(solver, solver->plan.deps.components.count, component_graph(solver, false),
              solve_component);
}

static void check_open_goal(Worker *w, uint32_t index) {
  uint32_t clause = w->solver->open_goals.at[index];
  w->solver->status[clause] = check_goal(w, clause, false);
}

bool sat_open_goals(Solver *solver) {
  run_tasks(solver, solver->open_goals.len, NULL, check_open_goal);
  vec_each (goal, &solver->goals)
    if (solver->status[*goal] != GOAL_PROVED) return false;
  return true;
}

void sat_confirm(Solver *solver) {
  if (solver->instance_count && (solver->plan.options.search || solver->trial))
    run_tasks(solver, solver->plan.deps.components.count, component_graph(solver, true),
              confirm_component);
}

static int compare_goals(const void *left, const void *right, void *data) {
  const Problem *problem = data;
  uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
  int64_t first = problem->labels.at[problem->clauses.at[a].label].id,
          second = problem->labels.at[problem->clauses.at[b].label].id;
  return first != second ? (first > second) - (first < second) : (a > b) - (a < b);
}

static void explain_failures(Worker *w, void *data) {
  Result *result = data;
  for (uint32_t i = 0; i < result->failures.len && i < MOST_COUNTEREXAMPLES; i++)
    if (!explain(w, &result->failures.at[i])) atomic_store(&w->solver->search_misled, true);
}

static const char *unknown_reason(const Solver *solver) {
  const char *reason = "no reason given";
  vec_each (worker, &solver->workers)
    if ((*worker)->unknown_reason) reason = (*worker)->unknown_reason;
  return arena_format(solver->arena, "Z3 gave up: %s", reason);
}

static void conclude(Solver *solver, Result *result) {
  const Problem *problem = solver->plan.problem;
  Ids unproved = {0};
  vec_each (goal, &solver->goals)
    if (solver->status[*goal] != GOAL_PROVED) vec_push(solver->arena, &unproved, *goal);
  result->verdict = VERDICT_SAFE;
  result->failures.len = 0;
  result->exact = true;
  if (!unproved.len) return;
  result->exact = false;
  qsort_r(unproved.at, unproved.len, sizeof *unproved.at, compare_goals, (void *)problem);
  vec_each (goal, &unproved) {
    Failure failure = {.clause = *goal};
    bool imprecise = solver->status[*goal] == GOAL_UNKNOWN;
    bool listed =
        result->failures.len && problem->clauses.at[vec_last(&result->failures).clause].label ==
                                    problem->clauses.at[*goal].label;
    if (!imprecise && !listed) explain_dependencies(solver, &failure, &imprecise);
    if (imprecise || listed) continue;
    vec_push(solver->arena, &result->failures, failure);
    result->exact |= failure.exact;
  }
  // A worker of its own makes the counterexamples the same for any number of threads.
  if (result->failures.len) worker_run(worker_new(solver), explain_failures, result);
  result->verdict =
      result->failures.len && !problem->pragmas.missing_feature ? VERDICT_UNSAFE : VERDICT_UNKNOWN;
  if (result->verdict == VERDICT_UNSAFE) return;
  result->reason =
      problem->pragmas.missing_feature
          ? arena_format(solver->arena, "missing feature: %s", problem->pragmas.missing_feature)
          : unknown_reason(solver);
}

static void solve_and_check(Solver *solver, Result *result) {
  result_phase(result, &result->seconds.fixpoint);
  sat_fixpoint(solver);
  result_phase(result, &result->seconds.check);
  sat_open_goals(solver);
  sat_confirm(solver);
  conclude(solver, result);
}

// Forgets all that rests on the search.
static void distrust_search(Solver *solver) {
  solver->plan.options.search = 0;
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++) {
    Assignment *a = &solver->assignments[kvar];
    *a = (Assignment){a->groups, .version = a->version};
  }
  vec_each (goal, &solver->goals)
    if (solver->status[*goal] != GOAL_PROVED && !ids_contain(&solver->open_goals, *goal))
      vec_push(solver->arena, &solver->open_goals, *goal);
}

void sat(Solver *solver, Result *result) {
  settle_easy_goals(solver, result);
  solve_and_check(solver, result);
  if (!atomic_load(&solver->search_misled) || !solver->plan.options.search) return;
  distrust_search(solver);
  solve_and_check(solver, result);
}

void solve_remaining_kvars(Solver *solver) {
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++)
    if (solver->plan.cut[kvar]) demand(solver, kvar);
  sat_fixpoint(solver);
}

void solver_count(Solver *solver, Result *result) {
  const Plan *plan = &solver->plan;
  Counts *counts = &result->counts;
  counts->cut_kvars = 0;
  for (uint32_t kvar = 0; plan->cut && kvar < plan->deps.kvar_count; kvar++)
    counts->cut_kvars += plan->cut[kvar];
  counts->qualifier_instances = solver->instance_count;
  counts->vc_nodes = plan->vc_nodes;
  counts->goals = solver->goals.len;
  vec_each (worker, &solver->workers) {
    if (!(*worker)->smt) continue;
    counts->smt_queries += smt_queries((*worker)->smt);
    counts->smt_work += smt_work((*worker)->smt);
    counts->clause_visits += (*worker)->visits;
    counts->search_steps += search_steps((*worker)->search);
  }
}
