// What a .fq or Horn file declares. Declarations come in any order, so a parser gathers them here
// and they are entered into the problem afterwards.
#pragma once

#include "horn/problem.h"
#include "logic/equations.h"

typedef struct {
  Symbol name;
  Place place;
} NameAt;

typedef struct {
  Symbol name;
  Place place;
  Sort sort;
  bool distinct;
} Constant;

typedef struct {
  VEC(NameAt) options;
  VEC(NameAt) cuts;
  VEC(Field) sort_names; // see logic_sort_name
  VEC(Datatype) datatypes;
  VEC(Constant) constants;
  VEC(Macro) macros;
  VEC(Qualifier) qualifiers;
  VEC(StatedEquation) equations; // for PLE
} Declarations;

// Enters everything but the cuts and the equations.
void declarations_enter(Problem *problem, const Declarations *declarations);

// Marks the cuts. `kvar_of_name` maps a name to the kvar's number plus one.
void declarations_enter_cuts(Problem *problem, const Declarations *declarations,
                             const Map *kvar_of_name);

// The expression with each EXPR_KVAR replaced by resolve(data, it). Other parts are shared.
typedef Expr *(*KvarResolver)(void *data, const Expr *kvar);
Expr *resolve_kvars(Arena *arena, Expr *expr, KvarResolver resolve, void *data);

// A kvar with parameters of these sorts, which is applied to its arguments by position.
uint32_t positional_kvar(Problem *problem, NameAt name, const Sort *sorts, uint32_t count);
Expr *positional_application(Problem *problem, uint32_t kvar, Place place, Expr *const *actuals,
                             uint32_t count);

// Whether a name of the sort `declared` is the same thing when it is given the sort `restated`.
// LiquidHaskell may give a function a slightly different sort the second time, but a function whose
// result has another erasure is another function.
bool sort_restates(Logic *logic, Sort declared, Sort restated);

// Whether the sort `name` is written in the expression, as in a cast or a quantifier.
bool expr_mentions_sort(const Logic *logic, const Expr *expr, Symbol name);

// Whether the sort `name` is written in a constant, a datatype or a macro, which any constraint
// may use.
bool declarations_mention_sort(const Logic *logic, const Declarations *declarations, Symbol name);
