// The two oracles that ask only Z3.
#include "solve/candidates.h"
#include "solve/oracle.h"
#include "solve/query.h"

static void ask_about_each(Worker *w, Assignment *head, const Ids *candidates) {
  vec_each (candidate, candidates) {
    SmtAnswer answer = query_check(w, term_not(&w->terms, *candidate));
    if (answer != SMT_UNSAT) candidates_refute(w, *candidate);
    if (answer == SMT_UNKNOWN) head->imprecise = true;
  }
}

static bool is_false_in_z3s_model(Worker *w, Term candidate) {
  return smt_model_falsifies(w->smt, candidate);
}

// Asks about all the candidates at once, until Z3 has no counter-model. Leaves in the list those
// that it cannot decide that way.
static void ask_about_all(Worker *w, Ids *candidates) {
  while (candidates->len > 1) {
    Term all = term_make(&w->terms, OP_AND, SORT_BOOL, 0, candidates->at, candidates->len);
    SmtAnswer answer = query_check(w, term_not(&w->terms, all));
    if (answer == SMT_UNSAT) candidates->len = 0;
    if (answer != SMT_SAT) return;
    if (!candidates_refute_if(w, candidates, is_false_in_z3s_model)) return;
  }
}

void z3_refute(Worker *w, Assignment *head, Ids *candidates) {
  if (!candidates->len) return;
  query_open(w);
  ask_about_all(w, candidates);
  ask_about_each(w, head, candidates);
  query_close(w);
}

static void weaken_by_models(Worker *w, uint32_t clause, Assignment *assignment) {
  query_gather(w, clause, GATHER_UNTIL_FALSE);
  if (w->query.absurd) return;
  Term head = query_head(w, clause);
  candidates_list(w, head, true);
  z3_refute(w, assignment, &w->candidates.open);
  candidates_drop_refuted(w, head, assignment);
}

// It takes no shortcut, so that it costs what the paper's solver did.
static void weaken_classically(Worker *w, uint32_t clause, Assignment *assignment) {
  query_gather(w, clause, GATHER_EVERYTHING);
  Term head = query_head(w, clause);
  candidates_list(w, head, false);
  query_open(w);
  ask_about_each(w, assignment, &w->candidates.open);
  query_close(w);
  candidates_drop_refuted(w, head, assignment);
}

static bool finds_no_contradiction(Worker *w, uint32_t kvar) {
  (void)w;
  (void)kvar;
  return false;
}

static Hint has_no_hint(Worker *w, const Ids *goals) {
  (void)w;
  (void)goals;
  return HINT_UNSURE;
}

static bool used_nothing(Worker *w, Term formula) {
  (void)w;
  (void)formula;
  return false;
}

const Oracle Z3_ORACLE = {weaken_by_models, finds_no_contradiction, has_no_hint, used_nothing};

const Oracle CLASSICAL_ORACLE = {weaken_classically, finds_no_contradiction, has_no_hint,
                                 used_nothing};
