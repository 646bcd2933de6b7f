// Existential quantification of a formula, with as few quantifiers left as can be managed.
#pragma once

#include "logic/logic.h"

typedef struct {
  Arena *arena;
  const Logic *logic;
  Terms *terms;
  bool may_project; // every term of sort Int is an integer, so the result may do arithmetic on it
  uint32_t count;   // of the quantifiers made so far
  Map memo;
} Quantifier;

// "There are values of `variables` such that `body`". A variable that remains becomes an OP_BOUND
// that no other quantifier has, with its declaration in the low half of its value.
Term exists(Quantifier *q, const Ids *variables, Term body);
