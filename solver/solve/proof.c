#include "solve/proof.h"

#include "solve/advice.h"
#include "solve/needs.h"
#include "solve/ple.h"
#include "solve/premises.h"
#include "solve/query.h"

#include <assert.h>

typedef struct Proofs {
  GoalStatus *status;    // by clause
  GoalStatus *tentative; // by clause: the status if every assumed instance is confirmed
  atomic_bool has_gap;   // some assumed instance was not confirmed
} Proofs;

void proofs_start(Solver *solver) {
  uint32_t clauses = solver->plan.problem->clauses.len;
  solver->proofs = arena_new(solver->arena, Proofs);
  solver->proofs->status = arena_array(solver->arena, GoalStatus, clauses);
  solver->proofs->tentative = arena_array(solver->arena, GoalStatus, clauses);
}

GoalStatus proof_status(const Solver *solver, uint32_t clause) {
  return solver->proofs->status[clause];
}

// The conjunction of the goals that are not among the premises.
static Term remaining_goal(Worker *w) {
  map_clear(&w->memo);
  vec_each (premise, &w->premises) map_add(&w->arena, &w->memo, *premise);
  if (map_get(&w->memo, TERM_FALSE)) return TERM_TRUE;
  uint32_t mark = terms_mark(&w->terms);
  vec_each (goal, &w->goals) {
    if (!map_get(&w->memo, *goal)) terms_push(&w->terms, *goal);
  }
  return term_from_stack(&w->terms, OP_AND, SORT_BOOL, 0, mark);
}

// Whether the premises that the advice wants imply the goals.
static GoalStatus check_step(Worker *w) {
  premises_select(w);
  Term goal = remaining_goal(w);
  if (goal == TERM_TRUE) return GOAL_PROVED;
  assert(smt_is_empty(w->smt));
  smt_push(w->smt);
  // Z3 refutes a deep disjunction far sooner if it knows the goal and the outer facts beforehand.
  smt_assert(w->smt, term_not(&w->terms, goal));
  for (uint32_t i = w->premises.len; i-- > 0;) smt_assert(w->smt, w->premises.at[i]);
  SmtAnswer answer = smt_check(w->smt);
  smt_pop(w->smt);
  if (answer == SMT_UNSAT) return GOAL_PROVED;
  if (answer == SMT_SAT) return GOAL_FAILED;
  w->unknown_reason = smt_reason(w->smt);
  return GOAL_UNKNOWN;
}

GoalStatus proof_attempt(Worker *w) {
  GoalStatus status = check_step(w);
  if (status != GOAL_PROVED && advice_widen(w)) status = check_step(w);
  return status;
}

static GoalStatus prove(Worker *w) {
  return advice_begin(w) ? proof_attempt(w) : GOAL_FAILED;
}

GoalStatus proof_by_evaluation(Worker *w, uint32_t clause, GoalStatus status) {
  if (status == GOAL_PROVED || !ple_applies(w->solver, clause)) return status;
  ple_begin(w, clause);
  PleProgress progress = PLE_GREW;
  while (status != GOAL_PROVED && (progress = ple_advance(w, true)) == PLE_GREW) status = prove(w);
  w->met_ple_limit |= progress == PLE_LIMIT;
  return progress == PLE_LIMIT ? GOAL_UNKNOWN : status;
}

static GoalStatus prove_goal(Worker *w, uint32_t clause) {
  return proof_by_evaluation(w, clause, prove(w));
}

static bool is_proved_at_once(Worker *w) {
  return advice_begin(w) && check_step(w) == GOAL_PROVED;
}

// A goal that can be tried again with its cut kvars gets only the cheap attempts now.
static bool is_proved_easily(Worker *w, uint32_t clause) {
  if (is_proved_at_once(w)) return true;
  if (!ple_applies(w->solver, clause)) return false;
  ple_begin(w, clause);
  while (ple_advance(w, false) == PLE_GREW)
    if (is_proved_at_once(w)) return true;
  return false;
}

// No kvar is assumed here, so these proofs are whole at once.
static void try_without_kvars(Worker *w, uint32_t index) {
  Solver *solver = w->solver;
  uint32_t clause = solver->goals.at[index];
  GoalStatus *status = &solver->proofs->status[clause];
  if (solver->plan.problem->clauses.at[clause].head == TERM_TRUE) {
    *status = GOAL_PROVED;
    return;
  }
  uint32_t vertex = clause_vertex(&solver->plan, clause);
  bool reads_cut_kvar = vertex != NO_VERTEX && solver->after_cut[vertex];
  if (reads_cut_kvar && !solver->plan.options.demand) return;
  query_gather_goal(w, clause, GATHER_WITHOUT_KVARS);
  if (!reads_cut_kvar)
    *status = prove_goal(w, clause);
  else if (is_proved_easily(w, clause))
    *status = GOAL_PROVED;
}

void prove_without_kvars(Solver *solver) {
  run_tasks(solver, solver->goals.len, NULL, try_without_kvars);
}

static void try_open_goal(Worker *w, uint32_t index) {
  uint32_t clause = w->solver->open_goals.at[index];
  query_gather_goal(w, clause, GATHER_UNTIL_FALSE);
  w->solver->proofs->tentative[clause] = prove_goal(w, clause);
}

// Z3 can give up on a conjunction of instances and still prove each of them.
static bool confirm(Worker *w) {
  GoalStatus status = prove(w);
  if (status != GOAL_UNKNOWN || w->goals.len == 1) return status == GOAL_PROVED;
  Ids all = w->goals;
  bool is_confirmed = true;
  for (uint32_t i = 0; is_confirmed && i < all.len; i++) {
    w->goals = (Ids){&all.at[i], 1, 0};
    is_confirmed = prove(w) == GOAL_PROVED;
  }
  w->goals = all;
  return is_confirmed;
}

static void confirm_component(Worker *w, uint32_t component) {
  if (!needs_check(w, component, confirm)) atomic_store(&w->solver->proofs->has_gap, true);
}

bool prove_open_goals(Solver *solver) {
  Proofs *proofs = solver->proofs;
  atomic_store(&proofs->has_gap, false);
  needs_clear(solver);
  run_tasks(solver, solver->open_goals.len, NULL, try_open_goal);
  if (!needs_are_all_taken(solver)) run_on_components(solver, true, confirm_component);
  bool is_whole = !atomic_load(&proofs->has_gap) && needs_are_all_taken(solver);
  vec_each (goal, &solver->open_goals) {
    GoalStatus status = proofs->tentative[*goal];
    proofs->status[*goal] = status == GOAL_PROVED && !is_whole ? GOAL_UNKNOWN : status;
  }
  return is_whole;
}
