// Deciding guards. A guard is decided if the hypotheses imply it or its negation. The goal has no
// part in that: a call that only its negation makes reachable may be outside the function's domain.
#include "solve/oracle.h"
#include "solve/ple_state.h"
#include "solve/query.h"

// The outcomes of a guard that some model of the hypotheses has.
enum { CAN_HOLD = 1, CAN_FAIL = 2, IS_UNSURE = 4 };

// What questions cost of --ple-limit.
enum { STEPS_PER_COST = 40000, COST_OF_Z3_SESSION = 40, COST_OF_Z3_QUERY = 2 };

static bool may_ask(Evaluator *e) {
  e->has_given_up |= is_past_limit(e);
  return !is_past_limit(e);
}

// One model tells an outcome of every guard.
static void note_outcomes(Evaluator *e, uint32_t first, uint32_t *outcomes) {
  Search *search = e->w->search;
  search_reroll(search);
  for (uint32_t i = first; i < e->guards.len; i++) {
    if (outcomes[i] == (CAN_HOLD | CAN_FAIL)) continue;
    Value value = search_evaluate(search, e->guards.at[i], NULL);
    if (value.known) outcomes[i] |= value.number ? CAN_HOLD : CAN_FAIL;
  }
}

// Returns whether the hypotheses rule out this outcome of guard `i`.
static bool rules_out(Evaluator *e, uint32_t i, uint32_t outcome, uint32_t *outcomes) {
  if (outcomes[i] & outcome || !may_ask(e)) return false;
  Terms *terms = &e->w->terms;
  Term guard = e->guards.at[i];
  Term assumption = outcome == CAN_HOLD ? guard : term_not(terms, guard);
  uint64_t steps = search_steps(e->w->search);
  SearchAnswer answer = query_search(e->w, assumption);
  e->cost += (search_steps(e->w->search) - steps) / STEPS_PER_COST;
  if (answer == SEARCH_NO_MODEL) learn(e, term_not(terms, assumption));
  if (answer == SEARCH_MODEL) note_outcomes(e, i, outcomes);
  if (answer == SEARCH_UNSURE) outcomes[i] |= IS_UNSURE;
  return answer == SEARCH_NO_MODEL;
}

bool decide_guards_by_search(Evaluator *e) {
  Worker *w = e->w;
  if (w->solver->oracle != &SEARCH_ORACLE) return false;
  Ids outcomes = {0};
  vec_extend(&w->arena, &outcomes, e->guards.len);
  bool has_decided = false;
  uint32_t unsure = 0;
  for (uint32_t i = 0; i < e->guards.len; i++) {
    if (rules_out(e, i, CAN_HOLD, outcomes.at) || rules_out(e, i, CAN_FAIL, outcomes.at))
      has_decided = true;
    else if (outcomes.at[i] & IS_UNSURE)
      e->guards.at[unsure++] = e->guards.at[i];
  }
  e->guards.len = unsure;
  vec_free(&w->arena, &outcomes);
  return has_decided;
}

// Drops the candidates that Z3's model falsifies.
static void drop_falsified(Worker *w, Ids *candidates) {
  uint32_t kept = 0;
  vec_each (candidate, candidates)
    if (!smt_model_falsifies(w->smt, *candidate)) candidates->at[kept++] = *candidate;
  candidates->len = kept;
}

bool decide_guards_by_z3(Evaluator *e) {
  Worker *w = e->w;
  if (!e->guards.len) return false;
  Ids candidates = {0};
  vec_each (guard, &e->guards) {
    vec_push(&w->arena, &candidates, *guard);
    vec_push(&w->arena, &candidates, term_not(&w->terms, *guard));
  }
  bool has_decided = false;
  query_open(w);
  e->cost += COST_OF_Z3_SESSION;
  while (candidates.len && may_ask(e)) {
    e->cost += COST_OF_Z3_QUERY;
    Term candidate = vec_pop(&candidates);
    SmtAnswer answer = query_check(w, term_not(&w->terms, candidate));
    if (answer == SMT_SAT) drop_falsified(w, &candidates);
    if (answer == SMT_UNSAT) learn(e, candidate);
    has_decided |= answer == SMT_UNSAT;
  }
  query_close(w);
  vec_free(&w->arena, &candidates);
  return has_decided;
}
