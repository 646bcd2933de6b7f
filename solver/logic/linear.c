// Every operation adds its operands into one accumulator, and reads the result off it.
#include "logic/linear.h"

#include <assert.h>

enum { LONGEST_SUM = 64 };

typedef struct {
  Terms *terms;
  Monomial *monomials; // sorted by leaf, and with no coefficient of 0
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

static void remove_monomial(Sum *sum, uint32_t position) {
  sum->count--;
  for (uint32_t i = position; i < sum->count; i++) sum->monomials[i] = sum->monomials[i + 1];
}

static void insert_monomial(Sum *sum, uint32_t position, Monomial monomial) {
  assert(sum->count < LONGEST_SUM);
  for (uint32_t i = sum->count; i > position; i--) sum->monomials[i] = sum->monomials[i - 1];
  sum->monomials[position] = monomial;
  sum->count++;
}

static void add_leaf(Sum *sum, int64_t coefficient, Term leaf) {
  uint32_t position = 0;
  while (position < sum->count && term_before(sum->terms, sum->monomials[position].leaf, leaf))
    position++;
  Monomial *monomial = &sum->monomials[position];
  if (position < sum->count && monomial->leaf == leaf) {
    monomial->coefficient = multiply_add(sum, monomial->coefficient, coefficient, 1);
    if (!monomial->coefficient) remove_monomial(sum, position);
  } else if (sum->count == LONGEST_SUM) {
    sum->overflow = true;
  } else if (coefficient) {
    insert_monomial(sum, position, (Monomial){leaf, coefficient});
  }
}

// Adds factor * term.
static void add(Sum *sum, int64_t factor, Term term) {
  const TermNode *nodes = sum->terms->nodes.at;
  const TermNode *node = &nodes[term];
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
  Term args[2 * LONGEST_SUM];
  Term *next = args;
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

// The number that leaves the coefficients without a common divisor, and the first of them positive.
static int64_t normalising_divisor(const Sum *sum) {
  int64_t divisor = 0;
  for (uint32_t i = 0; i < sum->count && divisor != 1; i++)
    divisor = greatest_divisor(sum->monomials[i].coefficient, divisor);
  assert(divisor > 0);
  return sum->monomials[0].coefficient < 0 ? -divisor : divisor;
}

static Difference difference_of(Sum sum) {
  if (sum.overflow) return (Difference){0, 1, 0};
  int64_t bound = -sum.constant;
  if (!sum.count) return (Difference){TERM_TRUE, 1, bound};
  int64_t divisor = normalising_divisor(&sum);
  for (uint32_t i = 0; i < sum.count && divisor != 1; i++) sum.monomials[i].coefficient /= divisor;
  sum.constant = 0;
  return (Difference){finish(&sum), divisor, bound};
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
  TermNode left = term_node(terms, a);
  TermNode right = term_node(terms, b);
  Sum sum = begin(terms);
  if (op == OP_ADD) {
    add(&sum, 1, a);
    add(&sum, 1, b);
    return finish(&sum);
  }
  if (op == OP_MUL) {
    if (left.op == OP_INT)
      add(&sum, left.value, b);
    else if (right.op == OP_INT)
      add(&sum, right.value, a);
    else
      return 0;
    return finish(&sum);
  }
  assert(op == OP_DIV || op == OP_MOD);
  if (right.op != OP_INT || !right.value) return 0;
  if (right.value == 1) return op == OP_DIV ? a : term_int(terms, 0);
  if (left.op != OP_INT) return 0;
  if (op == OP_DIV) return term_int(terms, euclid_div(left.value, right.value));
  return term_int(terms, euclid_mod(left.value, right.value));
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
