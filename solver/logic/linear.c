// Every operation adds its operands into one accumulator, and reads the result off it.
#include "logic/linear.h"

#include <string.h>

enum { LONGEST_SUM = 64 };

typedef struct {
  Terms *terms;
  Monomial *monomials; // sorted by leaf
  uint32_t count;
  int64_t constant;
  bool overflow;
} Sum;

static Sum begin(Terms *terms) {
  vec_reserve(terms->arena, &terms->monomials, LONGEST_SUM);
  return (Sum){terms, terms->monomials.at, 0, 0, false};
}

// total + a * b
static int64_t multiply_add(Sum *sum, int64_t total, int64_t a, int64_t b) {
  __int128 exact = (__int128)a * b + total;
  if (exact <= LINEAR_LIMIT && exact >= -LINEAR_LIMIT) return (int64_t)exact;
  sum->overflow = true;
  return 0;
}

static void add_leaf(Sum *sum, int64_t coefficient, Term leaf) {
  Monomial *at = sum->monomials, *end = at + sum->count;
  while (at < end && term_before(sum->terms, at->leaf, leaf)) at++;
  if (at < end && at->leaf == leaf) {
    at->coefficient = multiply_add(sum, at->coefficient, coefficient, 1);
    if (at->coefficient) return;
    memmove(at, at + 1, (size_t)(end - at - 1) * sizeof *at);
    sum->count--;
  } else if (sum->count == LONGEST_SUM) {
    sum->overflow = true;
  } else if (coefficient) {
    for (; end > at; end--) *end = end[-1];
    *at = (Monomial){leaf, coefficient};
    sum->count++;
  }
}

static void add(Sum *sum, int64_t factor, Term term) {
  const TermNode *nodes = sum->terms->nodes.at, *node = &nodes[term];
  if (node->op != OP_INT && node->op != OP_SUM) {
    add_leaf(sum, factor, term);
    return;
  }
  sum->constant = multiply_add(sum, sum->constant, factor, node->value);
  for (uint32_t i = 0; i < node->arity; i += 2)
    add_leaf(sum, multiply_add(sum, 0, factor, nodes[node->args[i]].value), node->args[i + 1]);
}

// The sum as a term, or 0 after an overflow.
static Term finish(const Sum *sum) {
  if (sum->overflow) return 0;
  if (!sum->count) return term_int(sum->terms, sum->constant);
  if (sum->count == 1 && sum->monomials[0].coefficient == 1 && !sum->constant)
    return sum->monomials[0].leaf;
  Term args[2 * LONGEST_SUM], *next = args;
  for (uint32_t i = 0; i < sum->count; i++) {
    *next++ = term_int(sum->terms, sum->monomials[i].coefficient);
    *next++ = sum->monomials[i].leaf;
  }
  return term_raw(sum->terms, OP_SUM, SORT_INT, sum->constant, args, 2 * sum->count);
}

static Term raw_binary(Terms *terms, Op op, Sort sort, Term a, Term b) {
  return term_raw(terms, op, sort, 0, (Term[]){a, b}, 2);
}

Term linear_sum(Terms *terms, int64_t constant, const Term *pairs, uint32_t count) {
  Sum sum = begin(terms);
  sum.constant = constant;
  for (uint32_t i = 0; i < count; i += 2) add(&sum, term_node(terms, pairs[i]).value, pairs[i + 1]);
  if (!sum.overflow) return finish(&sum);
  Term total = term_int(terms, constant);
  for (uint32_t i = 0; i < count; i += 2) {
    Term product = raw_binary(terms, OP_MUL, SORT_INT, pairs[i], pairs[i + 1]);
    total = raw_binary(terms, OP_ADD, SORT_INT, total, product);
  }
  return total;
}

Term linear_subtract(Terms *terms, Term a, Term b) {
  return linear_sum(terms, 0, (Term[]){term_int(terms, 1), a, term_int(terms, -1), b}, 4);
}

// Writes `a - b` as `divisor * left - bound`, where `left` is the left side of an atom.
typedef struct {
  Term left; // 0 after an overflow, and TERM_TRUE if no leaf remains
  int64_t divisor, bound;
} Difference;

static Difference difference_of(Sum sum) {
  if (sum.overflow) return (Difference){0, 1, 0};
  if (!sum.count) return (Difference){TERM_TRUE, 1, -sum.constant};
  int64_t divisor = 0, bound = -sum.constant;
  for (uint32_t i = 0; i < sum.count && divisor != 1; i++)
    divisor = greatest_divisor(sum.monomials[i].coefficient, divisor);
  if (sum.monomials[0].coefficient < 0) divisor = -divisor;
  for (uint32_t i = 0; i < sum.count && divisor != 1; i++) {
    int64_t *coefficient = &sum.monomials[i].coefficient;
    *coefficient = divisor == -1 ? -*coefficient : divisor ? *coefficient / divisor : 0;
  }
  sum.constant = 0;
  return (Difference){finish(&sum), divisor ? divisor : 1, bound};
}

static Difference difference(Terms *terms, Term a, Term b) {
  Sum sum = begin(terms);
  add(&sum, 1, a);
  add(&sum, -1, b);
  return difference_of(sum);
}

static Term at_most_zero(Terms *terms, Difference d) {
  if (d.left == TERM_TRUE) return d.bound >= 0 ? TERM_TRUE : TERM_FALSE;
  if (d.divisor > 0)
    return term_raw(terms, OP_LE, SORT_BOOL, euclid_div(d.bound, d.divisor), &d.left, 1);
  // -n * left <= bound is left >= -floor(bound / n).
  int64_t least = -euclid_div(d.bound, -d.divisor);
  return term_not(terms, term_raw(terms, OP_LE, SORT_BOOL, least - 1, &d.left, 1));
}

static Term equals_zero(Terms *terms, Difference d) {
  if (d.left == TERM_TRUE) return d.bound == 0 ? TERM_TRUE : TERM_FALSE;
  if (d.bound % d.divisor) return TERM_FALSE;
  return term_raw(terms, OP_INT_EQ, SORT_BOOL, d.bound / d.divisor, &d.left, 1);
}

Term linear_at_most(Terms *terms, Term a, Term b) {
  Difference d = difference(terms, a, b);
  return d.left ? at_most_zero(terms, d) : raw_binary(terms, OP_RAW_LE, SORT_BOOL, a, b);
}

Term linear_equal(Terms *terms, Term a, Term b) {
  Difference d = difference(terms, a, b);
  return d.left ? equals_zero(terms, d) : raw_binary(terms, OP_EQ, SORT_BOOL, a, b);
}

Term linear_compare(Terms *terms, Op op, const Term *pairs, uint32_t count, int64_t bound) {
  Sum sum = begin(terms);
  sum.constant = multiply_add(&sum, 0, -1, bound);
  for (uint32_t i = 0; i < count; i += 2) add(&sum, term_node(terms, pairs[i]).value, pairs[i + 1]);
  Difference d = difference_of(sum);
  if (!d.left) return 0;
  return op == OP_LE ? at_most_zero(terms, d) : equals_zero(terms, d);
}

Term linear_operation(Terms *terms, Op op, Term a, Term b) {
  TermNode left = term_node(terms, a), right = term_node(terms, b);
  Sum sum = begin(terms);
  if (op == OP_ADD) {
    add(&sum, 1, a);
    add(&sum, 1, b);
    return finish(&sum);
  }
  if (op == OP_MUL) {
    if (left.op != OP_INT && right.op != OP_INT) return 0;
    add(&sum, left.op == OP_INT ? left.value : right.value, left.op == OP_INT ? b : a);
    return finish(&sum);
  }
  if (right.op != OP_INT || !right.value) return 0;
  if (right.value == 1) return op == OP_DIV ? a : term_int(terms, 0);
  if (left.op != OP_INT) return 0;
  return term_int(terms, (op == OP_DIV ? euclid_div : euclid_mod)(left.value, right.value));
}

Term linear_solve_for(Terms *terms, Term atom, Term leaf) {
  TermNode node = term_node(terms, atom);
  Sum sum = begin(terms);
  add(&sum, 1, node.args[0]);
  int64_t sign = 0;
  for (uint32_t i = 0; i < sum.count; i++)
    if (sum.monomials[i].leaf == leaf) sign = sum.monomials[i].coefficient;
  if (sign != 1 && sign != -1) return 0;
  // sign * leaf + rest = value, so leaf = sign * (value - rest).
  sum = begin(terms);
  sum.constant = sign * node.value;
  add(&sum, -sign, node.args[0]);
  add_leaf(&sum, 1, leaf);
  return finish(&sum);
}
