// The places where a term says less than the expression that it came from.
//
// Each of them replaces an operation by an uninterpreted function. The real operation is one of the
// meanings of that function, so a proof still holds, but a counter-model may be none. Every such
// place goes through this module, which marks the failures of the problem as not exact. Whatever
// can be neither encoded nor lost in this way is a sort error. Two losses void proofs as well: see
// loss_that_voids_proofs. docs/encoding.md has the arguments.
#pragma once

#include "logic/logic.h"

typedef enum {
  LOSS_CONVERSION,     // a value stands where another erased sort is wanted
  LOSS_NARROWING,      // a real is cast to a sort of integers
  LOSS_COERCION,       // `coerce` between two sorts
  LOSS_ORDER,          // `<` on sets, maps, datatypes, bit-vectors or strings
  LOSS_FUNCTION_VALUE, // an interpreted function that is not given all of its arguments
  LOSS_LAMBDA,         // the body of a lambda
  LOSS_PRODUCT,        // `*` under --linear
  LOSS_QUOTIENT,       // `/` under --linear
  LOSS_STRING,         // an operation on strings without their theory
  LOSS_LITERAL,        // a `lit` that is no number
  LOSS_MIXED_SORT,     // a sort name that is not the same kind of number everywhere
  LOSS_OPEN_VALUE,     // in SMT-LIB, a division by zero or the field of another constructor
  LOSS_LATER_BIND,     // a .fq bind mentions a later one, whose sort differs between constraints
  LOSS_ILL_SORTED,     // a hypothesis of a saved .fq file is left out, since it is not well sorted
  LOSS_COUNT
} Loss;

// The uninterpreted function that stands for the lost operation, applied to `args`. `detail` tells
// the operations of one kind apart, and is NULL for a kind that has only one.
Term lose_meaning(Logic *logic, Loss loss, const char *detail, Sort result, const Term *args,
                  uint32_t count);

// Records a loss that needs no function of its own.
void note_loss(Logic *logic, Loss loss);

// Goes back to an earlier value of logic->losses, after making a term that no constraint has.
void discard_losses_since(Logic *logic, uint32_t earlier);

// The term as one of another erased sort, where the two are not both numbers. A boolean is the
// integer 0 or 1. Every other conversion is a LOSS_CONVERSION, even that of an integer to a real:
// the integer may only be the code of a value.
Term recode(Logic *logic, Term term, Sort sort);

// The same for a term that is known to be a number if it is an integer, which then keeps its value
// as a real.
Term widen_or_recode(Logic *logic, Term term, Sort sort);

// The missing feature for which no proof of the problem can be trusted, or NULL. After a
// LOSS_NARROWING or a LOSS_MIXED_SORT, a term of sort Real may stand for an integer, and so select
// the wrong division or the wrong instance of a polymorphic name.
const char *loss_that_voids_proofs(const Logic *logic);

// Whether some term reads an integer as a real.
bool widens_an_integer(const Terms *terms);
