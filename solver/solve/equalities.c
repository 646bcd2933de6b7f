#include "solve/equalities.h"

#include "logic/linear.h"
#include "logic/rewrite.h"

#include <assert.h>

// Sizes of terms, as trees. A larger replacement would be copied to every mention of the variable.
enum { LARGEST_REPLACEMENT = 40, LARGEST_SEARCHED = 200 };

static bool mentions(Terms *terms, Term term, Term variable, Map *seen, Ids *found) {
  map_clear(seen);
  found->len = 0;
  term_collect(terms, term, OP_VARIABLE, HAS_VARIABLE, terms->arena, seen, found);
  return map_get(seen, variable);
}

// What stands opposite the variable in a node with two sides, or 0.
static Term other_side(TermNode node, Term variable) {
  if (node.args[0] == variable) return node.args[1];
  return node.args[1] == variable ? node.args[0] : 0;
}

// The term that a literal says the variable equals, which may still be large or circular.
static Term solve_literal(Terms *terms, Term literal, Term variable) {
  bool is_negated = term_op(terms, literal) == OP_NOT;
  Term atom = is_negated ? term_not(terms, literal) : literal;
  if (atom == variable) return is_negated ? TERM_FALSE : TERM_TRUE;
  TermNode node = term_node(terms, atom);
  if (node.op == OP_IFF) {
    Term value = other_side(node, variable);
    return value && is_negated ? term_not(terms, value) : value;
  }
  if (is_negated) return 0;
  if (node.op == OP_INT_EQ) return linear_solve_for(terms, atom, variable);
  return node.op == OP_EQ ? other_side(node, variable) : 0;
}

Term equality_solve(Terms *terms, Term fact, Term variable, Map *seen, Ids *found) {
  TermNode node = term_node(terms, fact);
  if (node.size > LARGEST_SEARCHED) return 0;
  if (node.op == OP_AND) {
    Term value = 0;
    for (uint32_t i = 0; i < node.arity && !value; i++)
      value = equality_solve(terms, node.args[i], variable, seen, found);
    return value;
  }
  Term value = solve_literal(terms, fact, variable);
  if (!value || term_node(terms, value).size > LARGEST_REPLACEMENT) return 0;
  return mentions(terms, value, variable, seen, found) ? 0 : value;
}

// The i-th summand of an OP_SUM, as a shift without a constant.
static Shift summand(const Terms *terms, TermNode sum, uint32_t i) {
  int64_t coefficient = term_node(terms, sum.args[(size_t)2 * i]).value;
  Term leaf = sum.args[(size_t)2 * i + 1];
  bool is_unit = coefficient == 1 || coefficient == -1;
  if (!is_unit || term_op(terms, leaf) != OP_VARIABLE) return (Shift){0};
  return (Shift){leaf, coefficient, 0};
}

Shift shift_of(const Terms *terms, Term term) {
  TermNode node = term_node(terms, term);
  if (node.op == OP_VARIABLE) return (Shift){term, 1, 0};
  if (node.op != OP_SUM || node.arity != 2) return (Shift){0};
  Shift shift = summand(terms, node, 0);
  shift.constant = node.value;
  return shift;
}

// From `a * variable + b * other = c`, where a and b are 1 or -1, follows
// `variable = -a * b * other + a * c`.
static Shift solve_pair(const Terms *terms, TermNode equation, Term variable) {
  TermNode sum = term_node(terms, equation.args[0]);
  if (sum.op != OP_SUM || sum.arity != 4) return (Shift){0};
  assert(sum.value == 0);
  for (uint32_t i = 0; i < 2; i++) {
    Shift own = summand(terms, sum, i);
    Shift other = summand(terms, sum, 1 - i);
    if (own.variable == variable && other.variable)
      return (Shift){other.variable, -own.sign * other.sign, own.sign * equation.value};
  }
  return (Shift){0};
}

Shift shift_equal_to(const Terms *terms, Term fact, Term variable) {
  TermNode node = term_node(terms, fact);
  if (node.op == OP_INT_EQ) return solve_pair(terms, node, variable);
  Shift shift = {0};
  bool is_searched = node.op == OP_AND && node.size <= LARGEST_SEARCHED;
  for (uint32_t i = 0; is_searched && i < node.arity && !shift.variable; i++)
    shift = shift_equal_to(terms, node.args[i], variable);
  return shift;
}

Term shift_undo(Terms *terms, Shift shift, Term value) {
  assert(shift.variable);
  if (shift.sign == 1 && shift.constant == 0) return value;
  Term constant = term_int(terms, shift.constant);
  if (shift.sign == 1) return linear_subtract(terms, value, constant);
  return linear_subtract(terms, constant, value);
}
