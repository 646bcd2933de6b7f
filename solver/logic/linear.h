// The normal form of integer arithmetic.
//
// A sum has distinct leaves in term_before order, and is never a lone leaf or a lone number. An
// atom compares a leaf, or a sum without constant, with a number; its coefficients have no common
// divisor and the first is positive. So `x < y` and `y <= x` are one atom, negated.
//
// Integers are unbounded. Where a number would pass LINEAR_LIMIT, or a sum would be too long, the
// result is built from OP_ADD, OP_MUL, OP_RAW_LE and OP_EQ instead, and left to Z3.
#pragma once

#include "logic/term.h"

#define LINEAR_LIMIT (INT64_C(1) << 61)

// constant + the sum of pairs[2i] * pairs[2i+1]. Each pairs[2i] is an OP_INT.
Term linear_sum(Terms *terms, int64_t constant, const Term *pairs, uint32_t count);
Term linear_subtract(Terms *terms, Term a, Term b);
Term linear_at_most(Terms *terms, Term a, Term b);

// Also accepts leaves of other sorts, and treats them as integers. Such atoms are not for Z3.
Term linear_equal(Terms *terms, Term a, Term b);

// The atom of OP_LE or OP_INT_EQ that compares the sum of these pairs with a number, without making
// a term of the sum itself. 0 after an overflow.
Term linear_compare(Terms *terms, Op op, const Term *pairs, uint32_t count, int64_t bound);

// The result of OP_ADD, OP_MUL, OP_DIV or OP_MOD if it is linear, and otherwise 0.
Term linear_operation(Terms *terms, Op op, Term a, Term b);

// If the OP_INT_EQ `atom` says `leaf = t` for some t, that t, and otherwise 0.
Term linear_solve_for(Terms *terms, Term atom, Term leaf);

// SMT-LIB's div and mod, whose remainder is never negative. The divisor is not 0.
static inline int64_t euclid_mod(int64_t a, int64_t b) {
  int64_t remainder = a % b;
  int64_t magnitude = b < 0 ? -b : b;
  return remainder < 0 ? remainder + magnitude : remainder;
}
static inline int64_t euclid_div(int64_t a, int64_t b) {
  return (a - euclid_mod(a, b)) / b;
}

static inline int64_t greatest_divisor(int64_t a, int64_t b) {
  while (b) {
    int64_t remainder = a % b;
    a = b;
    b = remainder;
  }
  return a < 0 ? -a : a;
}
