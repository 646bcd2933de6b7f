#include "output/exists.h"

#include "logic/linear.h"
#include "logic/rewrite.h"
#include "smt/project.h"

static bool mentions(const Quantifier *q, Term term, Term variable) {
  Map seen = {0};
  Ids found = {0};
  term_collect(q->terms, term, OP_VARIABLE, HAS_VARIABLE, q->arena, &seen, &found);
  bool is_mentioned = map_get(&seen, variable);
  map_free(q->arena, &seen);
  vec_free(q->arena, &found);
  return is_mentioned;
}

// The term that the fact says the variable equals, or 0.
static Term value_from(const Quantifier *q, Term fact, Term variable) {
  TermNode node = term_node(q->terms, fact);
  if (fact == variable) return TERM_TRUE;
  if (node.op == OP_NOT && node.args[0] == variable) return TERM_FALSE;
  Term value = 0;
  if (node.op == OP_INT_EQ) value = linear_solve_for(q->terms, fact, variable);
  bool is_equation = node.op == OP_EQ || node.op == OP_IFF;
  if (is_equation && node.args[0] == variable) value = node.args[1];
  if (is_equation && node.args[1] == variable) value = node.args[0];
  return value && !mentions(q, value, variable) ? value : 0;
}

// `value = C(a, b)` as "value is a C, whose fields are a and b", wherever that uncovers the
// variable.
static Term equate_fields(Quantifier *q, Term value, Term pattern, Term variable) {
  Terms *terms = q->terms;
  guard_check(q->arena->guard);
  TermNode node = term_node(terms, pattern);
  if (node.op != OP_CONSTRUCT || !mentions(q, pattern, variable))
    return term_equal(terms, value, pattern);
  Term facts = term_raw(terms, OP_TEST, SORT_BOOL, node.value, &value, 1);
  for (uint32_t f = 0; f < node.arity; f++) {
    int64_t position = (int64_t)key_pair((uint32_t)node.value, f);
    Term field = term_raw(terms, OP_FIELD, term_sort(terms, node.args[f]), position, &value, 1);
    facts = term_and(terms, facts, equate_fields(q, field, node.args[f], variable));
  }
  return facts;
}

// The body with each conjunct taken apart that puts the variable under a constructor.
static Term open_constructors(Quantifier *q, Term body, Term variable) {
  Map seen = {0};
  Ids conjuncts = {0};
  term_conjuncts(q->terms, body, q->arena, &seen, &conjuncts);
  vec_each (conjunct, &conjuncts) {
    TermNode node = term_node(q->terms, *conjunct);
    if (node.op != OP_EQ) continue;
    bool is_on_left = mentions(q, node.args[0], variable);
    Term pattern = node.args[is_on_left ? 0 : 1];
    Term value = node.args[is_on_left ? 1 : 0];
    if (!mentions(q, value, variable)) *conjunct = equate_fields(q, value, pattern, variable);
  }
  Term opened = term_make(q->terms, OP_AND, SORT_BOOL, 0, conjuncts.at, conjuncts.len);
  map_free(q->arena, &seen);
  vec_free(q->arena, &conjuncts);
  return opened;
}

// The body with the variable replaced by what one of its conjuncts says it is, if any does.
static Term substitute_equation(Quantifier *q, Term body, Term variable) {
  Map seen = {0};
  Ids conjuncts = {0};
  term_conjuncts(q->terms, body, q->arena, &seen, &conjuncts);
  Term value = 0;
  for (uint32_t i = 0; i < conjuncts.len && !value; i++)
    value = value_from(q, conjuncts.at[i], variable);
  map_free(q->arena, &seen);
  vec_free(q->arena, &conjuncts);
  return value ? term_substitute(q->terms, body, variable, value, &q->memo) : body;
}

static Term quantify(Quantifier *q, Term variable, Term body) {
  Terms *terms = q->terms;
  TermNode node = term_node(terms, variable);
  int64_t identity = (int64_t)key_pair(++q->count, (uint32_t)node.value);
  Term bound = term_raw(terms, OP_BOUND, node.sort, identity, NULL, 0);
  Term refuted = term_not(terms, term_substitute(terms, body, variable, bound, &q->memo));
  return term_not(terms, term_binary(terms, OP_FORALL, SORT_BOOL, bound, refuted));
}

static bool can_project(const Quantifier *q, const Ids *variables, Term body) {
  vec_each (variable, variables) {
    Sort sort = term_sort(q->terms, *variable);
    if (sort != SORT_INT && sort != SORT_REAL && sort != SORT_BOOL) return false;
  }
  return q->may_project && !term_has(q->terms, body, HAS_BOUND);
}

// Moves the conjuncts of `body` that have none of the variables to `outside`, and returns the rest.
static Term split_off(const Quantifier *q, const Ids *variables, Term body, Ids *outside) {
  Map seen = {0};
  Ids conjuncts = {0};
  term_conjuncts(q->terms, body, q->arena, &seen, &conjuncts);
  uint32_t mark = terms_mark(q->terms);
  vec_each (conjunct, &conjuncts) {
    bool is_inside = false;
    for (uint32_t i = 0; i < variables->len && !is_inside; i++)
      is_inside = mentions(q, *conjunct, variables->at[i]);
    if (is_inside)
      terms_push(q->terms, *conjunct);
    else
      vec_push(q->arena, outside, *conjunct);
  }
  map_free(q->arena, &seen);
  vec_free(q->arena, &conjuncts);
  return term_from_stack(q->terms, OP_AND, SORT_BOOL, 0, mark);
}

Term exists(Quantifier *q, const Ids *variables, Term body) {
  vec_each (variable, variables) body = substitute_equation(q, body, *variable);
  for (uint32_t i = 0; q->logic->datatypes.len && i < variables->len; i++) {
    Term opened = open_constructors(q, body, variables->at[i]);
    body = substitute_equation(q, opened, variables->at[i]);
  }
  Ids remaining = {0};
  vec_each (variable, variables)
    if (mentions(q, body, *variable)) vec_push(q->arena, &remaining, *variable);
  if (!remaining.len) return body;

  Ids conjuncts = {0};
  Term inside = split_off(q, &remaining, body, &conjuncts);
  Term closed = 0;
  if (can_project(q, &remaining, inside))
    closed = project(q->arena, q->logic, q->terms, &remaining, inside);
  if (!closed) {
    closed = inside;
    vec_each (variable, &remaining) closed = quantify(q, *variable, closed);
  }
  vec_push(q->arena, &conjuncts, closed);
  return term_make(q->terms, OP_AND, SORT_BOOL, 0, conjuncts.at, conjuncts.len);
}
