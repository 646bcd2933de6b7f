// What evaluation learns from the hypotheses: which formulas hold, and which terms have a value or
// stand for another term.
#include "logic/rewrite.h"
#include "solve/ple_state.h"

static bool occurs_in(Evaluator *e, Term part, Term whole) {
  Worker *w = e->w;
  map_clear(&w->memo);
  w->found.len = 0;
  term_collect(&w->terms, whole, OP_NONE, 0, &w->arena, &w->memo, &w->found);
  return map_get(&w->memo, part);
}

static void set_known(Evaluator *e, Term term, Term simpler) {
  if (map_get(&e->known, term)) return;
  map_put(&e->w->arena, &e->known, term, simpler);
  set_value(e, term, simpler);
  e->has_learned = true;
}

static bool is_variable(const Evaluator *e, Term term) {
  const Logic *logic = &e->w->solver->plan.problem->logic;
  TermNode node = term_node(&e->w->terms, term);
  return node.op == OP_VARIABLE && logic->declarations.at[node.value].kind == DECLARES_VARIABLE;
}

// Whether `term` is better replaced by `other`: by a value, or a variable by what it names.
static bool gives_way(Evaluator *e, Term term, Term other) {
  if (is_value(e, term)) return false;
  return (is_value(e, other) || is_variable(e, term)) && !occurs_in(e, term, other);
}

static void learn_equal(Evaluator *e, Term a, Term b) {
  if (a == b) return;
  guard_check(&e->w->guard);
  TermNode left = term_node(&e->w->terms, a);
  TermNode right = term_node(&e->w->terms, b);
  if (e->has_rewrites) note_equal(e, a, b);
  if (left.op == OP_CONSTRUCT && right.op == OP_CONSTRUCT && left.value == right.value) {
    for (uint32_t i = 0; i < left.arity; i++) learn_equal(e, left.args[i], right.args[i]);
  } else if (is_truth_value(a) || is_truth_value(b)) {
    learn(e, term_equal(&e->w->terms, a, b));
  } else if (gives_way(e, a, b)) {
    set_known(e, a, b);
  } else if (gives_way(e, b, a)) {
    set_known(e, b, a);
  }
}

// Finds the two sides of an equality. On integers, the normal form has `a - b = 0` or `a = n`.
static bool split_equality(Terms *terms, TermNode node, Term *sides) {
  if (node.op == OP_EQ || node.op == OP_IFF) {
    sides[0] = node.args[0];
    sides[1] = node.args[1];
    return true;
  }
  if (node.op != OP_INT_EQ) return false;
  TermNode sum = term_node(terms, node.args[0]);
  if (sum.op != OP_SUM) {
    sides[0] = node.args[0];
    sides[1] = term_int(terms, node.value);
    return true;
  }
  if (sum.arity != 4 || node.value) return false;
  sides[0] = sum.args[1];
  sides[1] = sum.args[3];
  return term_node(terms, sum.args[0]).value == -term_node(terms, sum.args[2]).value;
}

void learn(Evaluator *e, Term formula) {
  Terms *terms = &e->w->terms;
  if (is_truth_value(formula)) return;
  guard_check(&e->w->guard);
  TermNode node = term_node(terms, formula);
  if (node.op == OP_NOT) {
    set_known(e, node.args[0], TERM_FALSE);
    return;
  }
  if (map_get(&e->known, formula)) return;
  set_known(e, formula, TERM_TRUE);
  Term sides[2];
  if (split_equality(terms, node, sides)) learn_equal(e, sides[0], sides[1]);
  for (uint32_t i = 0; node.op == OP_AND && i < node.arity; i++) learn(e, node.args[i]);
}

void learn_hypotheses(Evaluator *e) {
  vec_each (fact, &e->facts) {
    Term sides[2];
    if (!split_equality(&e->w->terms, term_node(&e->w->terms, *fact), sides)) continue;
    bool has_value = is_value(e, sides[0]) || is_value(e, sides[1]);
    bool has_variable = is_variable(e, sides[0]) || is_variable(e, sides[1]);
    if (has_value && has_variable) learn_equal(e, sides[0], sides[1]);
  }
}
