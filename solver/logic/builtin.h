// The functions that theories interpret. A `builtin` is the number of a row of builtin_table.c.
#pragma once

#include "logic/logic.h"

typedef enum {
  BUILTINS_FIXPOINT = 1, // liquid-fixpoint's names, which programs and the library use too
  BUILTINS_SMTLIB = 2,
} BuiltinSet;

// The name of loss.h's `recode` in liquid-fixpoint's formats, for dumps.
#define BUILTIN_RECODE "smt$recode"

// Binds the names of a set. A front end calls this first, after it has set logic->string_theory.
// Of the conversions `int_to_bvN` and `bvN_to_int`, it binds those whose names have been read.
void builtins_declare(Logic *logic, BuiltinSet set);

// Whether the name is that of a conversion, such as `int_to_bv12`.
bool builtin_names_conversion(const char *name);

// Binds a name that was read after builtins_declare, if it is a conversion's and has no meaning.
void builtin_declare_conversion(Logic *logic, Symbol name);

uint32_t builtin_count(void);

// Its name, or NULL if it is not in the set or has a name for each width.
const char *builtin_name(uint32_t builtin, BuiltinSet set);

// Whether the variable in its sort stands only for sorts of numbers, as in `abs`.
bool builtin_needs_number(uint32_t builtin);

// How many of a builtin's first arguments are numbers, as in `extract 7 0 x`.
uint32_t builtin_index_count(uint32_t builtin);

// The width of the result where its sort leaves that open, or 0. It is negative if there is none.
// `numbers` has the value of each index, and the width of each bit-vector argument.
int64_t builtin_result_width(uint32_t builtin, const int64_t *numbers);

// The builtin applied to all of its arguments.
Term builtin_apply(Logic *logic, uint32_t builtin, Sort result, const Term *args, uint32_t count);

// The name of the builtin in liquid-fixpoint's formats, or NULL if it has none.
const char *builtin_fixpoint_name(const Logic *logic, const Declaration *builtin);

// Sets logic->length_template.
void builtin_prepare_axioms(Logic *logic);
