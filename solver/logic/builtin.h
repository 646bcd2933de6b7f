// The functions that theories interpret.
#pragma once

#include "logic/logic.h"

typedef enum {
  // liquid-fixpoint's names: Set_empty (of a dummy Int), Set_sng, Set_add, Set_cup, Set_cap,
  // Set_dif, Set_com, Set_mem, Set_sub, Set_emp; Map_default, Map_select, Map_store; Bag_*;
  // strLen, subString, concatString; bvadd and its kin.
  BUILTINS_FIXPOINT = 1,
  BUILTINS_SMTLIB = 2,
} BuiltinSet;

// The name of loss.h's `recode` in liquid-fixpoint's formats, for dumps.
#define BUILTIN_RECODE "smt$recode"

// Binds the names of a set. A front end calls this first, after it has set logic->string_theory.
void builtins_declare(Logic *logic, BuiltinSet set);

uint32_t builtin_count(void);

// Its name, or NULL if it is not in the set.
const char *builtin_name(uint32_t builtin, BuiltinSet set);

// Whether the variable in its sort stands only for sorts of numbers, as in `abs`.
bool builtin_needs_number(uint32_t builtin);

// How many of a builtin's first arguments are numbers, as in `extract 7 0 x`.
uint32_t builtin_index_count(uint32_t builtin);

// The width of the result where its sort leaves that open, or 0. `numbers` has the value of each
// index, and the width of each bit-vector argument.
int64_t builtin_result_width(uint32_t builtin, const int64_t *numbers);

// The builtin applied to all of its arguments.
Term builtin_apply(Logic *logic, uint32_t builtin, Sort result, const Term *args, uint32_t count);

// The name of the builtin in liquid-fixpoint's formats, or NULL if it has none.
const char *builtin_fixpoint_name(uint32_t builtin);

// Sets logic->length_template.
void builtin_prepare_axioms(Logic *logic);
