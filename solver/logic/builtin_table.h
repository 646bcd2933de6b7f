// The table of the functions that theories interpret: what each is called, its sort, and what it
// means. builtin.c declares the rows, and builtin_terms.c gives their applications a term.
//
// Sets, maps and bags are all arrays: a set maps to Bool and a bag to Int.
#pragma once

#include "logic/builtin.h"

// The sort of an argument or a result. Within one row, equal letters stand for equal sorts.
typedef enum {
  NO_PART,
  INT,
  REAL,
  BOOL,
  STRING,
  ANY_A,
  ANY_B,
  NUMBER_A, // a, which must be a sort of numbers
  SET_OF_A,
  BAG_OF_A,
  MAP_A_TO_B,
  MAP_INT_TO_A,
  BITS_U, // bit-vectors of some width u
  BITS_V,
  BITS_W,
  BITS_1,
  BITS_N, // of the width that stands for the N in the row's name
  INDEX,  // an Int that must be written as a numeral, like those of `extract 7 0 x`
} BuiltinPart;

// The meanings that are not a single operator.
typedef enum {
  DERIVED_NONE,
  DERIVED_EMPTY,
  DERIVED_SET_SINGLETON,
  DERIVED_SET_ADD,
  DERIVED_SET_IS_EMPTY,
  DERIVED_SET_DIFFERENCE,
  DERIVED_SET_MEMBER,
  DERIVED_SET_INCLUDED,
  DERIVED_BAG_SINGLETON,
  DERIVED_BAG_INCLUDED,
  DERIVED_BAG_MAX,
  DERIVED_BAG_MIN,
  DERIVED_BAG_RESTRICTED,
  DERIVED_BAG_SUPPORT,
  DERIVED_BITS_COMPARE,
  DERIVED_INT_TO_BITS,
  DERIVED_ABSOLUTE,
  DERIVED_IS_INTEGER,
  DERIVED_RECODE,
} Derived;

enum { BUILTIN_MAX_ARGUMENTS = 3 };

// Exactly one of `op`, `pointwise` and `derived` is set.
typedef struct {
  const char *name;
  unsigned sets; // the BuiltinSets that have this name
  BuiltinPart takes[BUILTIN_MAX_ARGUMENTS];
  BuiltinPart gives;
  Op op;        // the function is this operator
  Op pointwise; // it applies this operator to the elements of arrays
  Derived derived;
} Builtin;

extern const Builtin builtin_table[];
