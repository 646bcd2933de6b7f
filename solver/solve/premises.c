#include "solve/premises.h"

#include "solve/advice.h"
#include "solve/assignment.h"
#include "solve/needs.h"
#include "solve/query.h"

#include <assert.h>

static Term weakened(Worker *w, Term hypothesis, Want want);

// The wanted instances of a cut kvar.
static Term weakened_kvar(Worker *w, Term application, Want want) {
  if (w->query.gathering == GATHER_WITHOUT_KVARS) return TERM_TRUE;
  Assignment *assignment = &w->solver->assignments[term_node(&w->terms, application).value];
  if (assignment->status == CONTRADICTORY) {
    need_false(assignment);
    return TERM_FALSE;
  }
  uint32_t mark = terms_mark(&w->terms);
  Ids instances = assignment_expand(w, application);
  for (uint32_t i = 0; i < instances.len; i++) {
    Term instance = instances.at[i];
    bool is_wanted = want == WANT_WHOLE || advice_wants_part(w, instance);
    if (instance == TERM_TRUE || !is_wanted) continue;
    need_instance(assignment, i);
    terms_push(&w->terms, instance);
  }
  return term_from_stack(&w->terms, OP_AND, SORT_BOOL, 0, mark);
}

// Every branch of a disjunction stays.
static Term weakened_or(Worker *w, TermNode node, Want want) {
  uint32_t mark = terms_mark(&w->terms);
  for (uint32_t i = 0; i < node.arity; i++) terms_push(&w->terms, weakened(w, node.args[i], want));
  return term_from_stack(&w->terms, OP_OR, SORT_BOOL, 0, mark);
}

// If one conjunct is false, it is all that is needed.
static Term weakened_and(Worker *w, TermNode node, Want want) {
  for (uint32_t i = 0; i < node.arity; i++)
    if (query_expand(w, node.args[i]) == TERM_FALSE) return weakened(w, node.args[i], want);
  uint32_t mark = terms_mark(&w->terms);
  for (uint32_t i = 0; i < node.arity; i++)
    if (want == WANT_WHOLE || advice_wants_part(w, query_expand(w, node.args[i])))
      terms_push(&w->terms, weakened(w, node.args[i], want));
  return term_from_stack(&w->terms, OP_AND, SORT_BOOL, 0, mark);
}

// A formula without kvars that the hypothesis implies.
static Term weakened(Worker *w, Term hypothesis, Want want) {
  TermNode node = term_node(&w->terms, hypothesis);
  bool has_kvar = node.flags & HAS_KVAR;
  bool has_parts = node.op == OP_AND || node.op == OP_OR || node.op == OP_KVAR;
  assert(has_parts || !has_kvar);
  if (!has_parts || (want == WANT_WHOLE && !has_kvar)) return hypothesis;

  uint64_t key = key_pair(want, hypothesis);
  Term premise = map_get(&w->pruned, key);
  if (premise) return premise;
  guard_check(&w->guard);
  if (node.op == OP_KVAR)
    premise = weakened_kvar(w, hypothesis, want);
  else if (node.op == OP_OR)
    premise = weakened_or(w, node, want);
  else
    premise = weakened_and(w, node, want);
  map_put(&w->arena, &w->pruned, key, premise);
  return premise;
}

// Only the first hypothesis that can supply a fact is asked for it.
static Want claim(Worker *w, Term fact) {
  Want want = (Want)map_get(&w->advice.wanted, fact);
  if (want) map_put(&w->arena, &w->advice.wanted, fact, WANT_NOTHING);
  return want;
}

// Each instance of such a kvar is a fact of its own.
static void supply_instances(Worker *w, Term application, Assignment *assignment) {
  Ids instances = assignment_expand(w, application);
  for (uint32_t i = 0; i < instances.len; i++) {
    if (instances.at[i] == TERM_TRUE || !claim(w, instances.at[i])) continue;
    need_instance(assignment, i);
    vec_push(&w->arena, &w->premises, instances.at[i]);
  }
}

static void supply(Worker *w, Term hypothesis) {
  if (query_is_open_kvar(w, hypothesis)) {
    supply_instances(w, hypothesis,
                     &w->solver->assignments[term_node(&w->terms, hypothesis).value]);
    return;
  }
  Want want = claim(w, query_expand(w, hypothesis));
  if (want) vec_push(&w->arena, &w->premises, weakened(w, hypothesis, want));
}

// Hypotheses without kvars go first, since what they supply needs no further check.
void premises_select(Worker *w) {
  w->premises.len = 0;
  map_clear(&w->pruned);
  vec_each (hypothesis, &w->query.hypotheses) {
    if (!term_has(&w->terms, *hypothesis, HAS_KVAR)) supply(w, *hypothesis);
  }
  vec_each (hypothesis, &w->query.hypotheses) {
    if (term_has(&w->terms, *hypothesis, HAS_KVAR)) supply(w, *hypothesis);
  }
}
