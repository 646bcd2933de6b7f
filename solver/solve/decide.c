#include "solve/decide.h"

#include "solve/fixpoint.h"
#include "solve/oracle.h"
#include "solve/paper.h"
#include "solve/proof.h"
#include "solve/verdict.h"

static const Oracle *oracle_for(const Options *options) {
  if (options->fixpoint == FIXPOINT_CLASSICAL) return &CLASSICAL_ORACLE;
  return options->search ? &SEARCH_ORACLE : &Z3_ORACLE;
}

// Forgets all that depends on the cut set.
static void start_afresh(Solver *solver) {
  const Plan *plan = &solver->plan;
  Arena *arena = solver->arena;
  solver_count(solver);
  solver_free(solver);
  solver->assignments = arena_array(arena, Assignment, plan->deps.kvar_count);
  solver->demanded = arena_array(arena, bool, plan->deps.vertex_count);
  solver->after_cut = arena_array(arena, bool, plan->deps.vertex_count);
  solver->dirty = arena_array(arena, bool, plan->problem->clauses.len);
  solver->open_goals.len = 0;
  solver->instance_count = 0;
  proofs_start(solver);

  uint64_t cut_kvars = 0;
  for (uint32_t kvar = 0; kvar < plan->deps.kvar_count; kvar++) cut_kvars += plan->cut[kvar];
  solver->counts->cut_kvars = cut_kvars;
  solver->counts->explosion_cuts = plan->explosion_cuts;
  solver->counts->vc_nodes = plan->vc_nodes;
}

void solver_init(Solver *solver, Problem *problem, Arena *arena, Options options, Counts *counts) {
  *solver = (Solver){.arena = arena, .counts = counts};
  for (uint32_t clause = 0; clause < problem->clauses.len; clause++)
    if (problem_head_kvar(problem, &problem->clauses.at[clause]) == NO_KVAR)
      vec_push(arena, &solver->goals, clause);
  counts->goals = solver->goals.len;
  counts->kvars = problem->kvars.len;
  counts->qualifiers = problem->qualifiers.len;
  plan_init(&solver->plan, problem, arena, options);
  solver->oracle = oracle_for(&solver->plan.options);
  start_afresh(solver);
}

void solver_free(Solver *solver) {
  vec_each (worker, &solver->workers) worker_free(*worker);
  solver->workers.len = 0;
}

void solver_count(Solver *solver) {
  vec_each (entry, &solver->workers) {
    Worker *w = *entry;
    if (!w->smt) continue;
    worker_count_steps(w);
    smt_count_work(w->smt);
  }
}

// Finds the vertices that depend on a cut kvar, and lists the parameters of the cut kvars that a
// goal depends on.
static void survey_cuts(Solver *solver) {
  Plan *plan = &solver->plan;
  const Deps *deps = &plan->deps;
  Ids found = {0};
  bool *before_goal = arena_array(solver->arena, bool, deps->vertex_count);
  vec_each (goal, &solver->goals) {
    if (plan->problem->clauses.at[*goal].head == TERM_TRUE) continue;
    reach(&deps->predecessors, clause_vertex(plan, *goal), NULL, NULL, solver->arena, before_goal,
          &found);
  }
  for (uint32_t kvar = 0; kvar < deps->kvar_count; kvar++) {
    if (!plan->cut[kvar]) continue;
    if (before_goal[kvar]) plan_list_parameters(plan, kvar);
    reach(&deps->successors, kvar, NULL, NULL, solver->arena, solver->after_cut, &found);
  }
  vec_free(solver->arena, &found);
}

static void demand_for_open_goals(Solver *solver) {
  vec_each (goal, &solver->goals) {
    if (proof_status(solver, *goal) != GOAL_OPEN) continue;
    vec_push(solver->arena, &solver->open_goals, *goal);
    fixpoint_demand(solver, clause_vertex(&solver->plan, *goal));
  }
  solver->counts->qualifier_instances = solver->instance_count;
}

// False if Z3 has found that the oracle was wrong about an instance or a goal.
static bool solve_once(Solver *solver, Result *result) {
  result_phase(result, &result->seconds.prepare);
  survey_cuts(solver);
  result_phase(result, &result->seconds.eliminate);
  prove_without_kvars(solver);
  result_phase(result, &result->seconds.prepare);
  demand_for_open_goals(solver);
  result_phase(result, &result->seconds.fixpoint);
  fixpoint_solve(solver);
  result_phase(result, &result->seconds.check);
  bool proofs_hold = prove_open_goals(solver);
  bool failures_hold = give_verdict(solver, result);
  return proofs_hold && failures_hold;
}

void solve(Solver *solver, Result *result) {
  if (solve_once(solver, result) || solver->oracle != &SEARCH_ORACLE) return;
  solver->oracle = &Z3_ORACLE;
  start_afresh(solver);
  solve_once(solver, result);
}

typedef struct {
  Solver *solver;
  Result *result;
} Attempt;

static void attempt_to_solve(void *data) {
  const Attempt *attempt = data;
  solve(attempt->solver, attempt->result);
}

// The kvar whose use a worker found too large, or NO_KVAR.
static uint32_t exploded_kvar(const Solver *solver) {
  vec_each (entry, &solver->workers) {
    const Worker *w = *entry;
    if (w->smt && w->elim.exploded_kvar != NO_KVAR) return w->elim.exploded_kvar;
  }
  return NO_KVAR;
}

// Where elimination explodes, cuts the kvars that cause it and starts again.
static void solve_with_guard(Solver *solver, Result *result) {
  Guard *guard = solver->arena->guard;
  while (guard_try(guard, attempt_to_solve, &(Attempt){solver, result}) != GUARD_OK) {
    uint32_t kvar = exploded_kvar(solver);
    if (kvar == NO_KVAR || !defuse_explosion(&solver->plan, kvar)) guard_rethrow(guard, guard);
    start_afresh(solver);
  }
}

void decide(Solver *solver, Result *result) {
  const Plan *plan = &solver->plan;
  if (plan->options.elimination == ELIMINATION_PRINTED) {
    sat(solver, result);
    return;
  }
  // Without scoping nothing is shared, so the size of the tree is the work that it would take.
  if (!plan->options.scope && plan->vc_nodes > plan->options.size_limit)
    guard_give_up(solver->arena->guard, SIZE_LIMIT_MESSAGE, plan->options.size_limit);
  solve_with_guard(solver, result);
}

void solver_settle_cuts(Solver *solver) {
  solver->plan.is_unbounded = true;
  vec_each (worker, &solver->workers) (*worker)->elim.budget = 0;
}

void solve_remaining_kvars(Solver *solver) {
  solver_settle_cuts(solver);
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++)
    if (solver->plan.cut[kvar]) fixpoint_demand(solver, kvar);
  fixpoint_solve(solver);
}
