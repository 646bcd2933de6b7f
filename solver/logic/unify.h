// Unification of source sorts. Unknowns last until logic->metas is emptied.
//
// As in liquid-fixpoint, Int agrees with every numeric sort that the integers encode, `Str` with
// `[Char]`, and a sort name with what a binder says of it. An unknown is *numeric* once a numeral
// has stood for it. It can then only become a sort of numbers, and is Int if nothing else is found.
#pragma once

#include "logic/logic.h"

Sort unify_unknown(Logic *logic);

// The sort with an unknown for each of its variables.
Sort unify_instantiate(Logic *logic, Sort sort);

// Makes the sorts the same. Integers never agree with reals.
bool unify_exactly(Logic *logic, Sort a, Sort b);

// For matching the parameters of qualifiers: Int also agrees with Real, at any depth.
bool unify(Logic *logic, Sort a, Sort b);

// Requires a sort of numbers, and leaves open which. False if the sort is known to be another.
bool unify_with_number(Logic *logic, Sort sort);

// Makes Int of every numeric unknown that is still open.
void unify_settle_numbers(Logic *logic);

// The sort with its outermost unknown, or all of them, replaced by what they were found to be.
Sort unify_shallow(const Logic *logic, Sort sort);
Sort unify_resolve(Logic *logic, Sort sort);

// The same, with Int for the unknowns that are still open. They stay open.
Sort unify_ground(Logic *logic, Sort sort);

// Two sorts can unify only if they have the same shape, or if one has the shape 0.
uint32_t unify_shape(const Logic *logic, Sort sort);

bool sort_is_numeric(const Logic *logic, Sort sort);
