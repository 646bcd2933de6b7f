// The operators of the SMT theories that terms carry without knowing their meaning. Each line has
// the name of the Op, the spelling in SMT-LIB, and the name of Z3's constructor after `Z3_mk_`.
// The enum in term.h, the printers and the translation to Z3 are all made from these tables.
#pragma once

// clang-format off
#define UNARY_OPERATORS(X) \
  X(NEGATE, "-", unary_minus) \
  X(TO_REAL, "to_real", int2real) \
  X(TO_INT, "to_int", real2int) \
  X(BVNOT, "bvnot", bvnot) \
  X(BVNEG, "bvneg", bvneg) \
  X(STRING_LENGTH, "str.len", seq_length)

#define BINARY_OPERATORS(X) \
  X(DIV, "div", div) \
  X(MOD, "mod", mod) \
  X(REAL_DIV, "/", div) \
  X(RAW_LE, "<=", le) \
  X(SELECT, "select", select) \
  X(STRING_PREFIX, "str.prefixof", seq_prefix) \
  X(STRING_SUFFIX, "str.suffixof", seq_suffix) \
  X(STRING_CONTAINS, "str.contains", seq_contains) \
  X(CONCAT, "concat", concat) \
  X(BVAND, "bvand", bvand) \
  X(BVNAND, "bvnand", bvnand) \
  X(BVOR, "bvor", bvor) \
  X(BVNOR, "bvnor", bvnor) \
  X(BVXOR, "bvxor", bvxor) \
  X(BVXNOR, "bvxnor", bvxnor) \
  X(BVSHL, "bvshl", bvshl) \
  X(BVLSHR, "bvlshr", bvlshr) \
  X(BVASHR, "bvashr", bvashr) \
  X(BVADD, "bvadd", bvadd) \
  X(BVSUB, "bvsub", bvsub) \
  X(BVMUL, "bvmul", bvmul) \
  X(BVUDIV, "bvudiv", bvudiv) \
  X(BVUREM, "bvurem", bvurem) \
  X(BVSDIV, "bvsdiv", bvsdiv) \
  X(BVSREM, "bvsrem", bvsrem) \
  X(BVSMOD, "bvsmod", bvsmod) \
  X(BVULT, "bvult", bvult) \
  X(BVULE, "bvule", bvule) \
  X(BVUGT, "bvugt", bvugt) \
  X(BVUGE, "bvuge", bvuge) \
  X(BVSLT, "bvslt", bvslt) \
  X(BVSLE, "bvsle", bvsle) \
  X(BVSGT, "bvsgt", bvsgt) \
  X(BVSGE, "bvsge", bvsge)

// These take a number, which is their `value`, and one term.
#define INDEXED_OPERATORS(X) \
  X(REPEAT, "repeat", repeat) \
  X(ZERO_EXTEND, "zero_extend", zero_ext) \
  X(SIGN_EXTEND, "sign_extend", sign_ext) \
  X(ROTATE_LEFT, "rotate_left", rotate_left) \
  X(ROTATE_RIGHT, "rotate_right", rotate_right) \
  X(INT_TO_BITS, "int2bv", int2bv)
// clang-format on
