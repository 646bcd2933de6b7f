// Unification of source sorts. Unknowns last until logic->metas is emptied.
//
// It is as lenient as liquid-fixpoint's: Int agrees with Real and with every numeric sort, `Str`
// with `[Char]`, and a sort name with what a binder says of it.
#pragma once

#include "logic/logic.h"

Sort unify_unknown(Logic *logic);

// The sort with an unknown for each of its variables.
Sort unify_instantiate(Logic *logic, Sort sort);

bool unify(Logic *logic, Sort a, Sort b);

// The sort with its outermost unknown, or all of them, replaced by what they were found to be.
Sort unify_shallow(const Logic *logic, Sort sort);
Sort unify_resolve(Logic *logic, Sort sort);

// Two sorts can unify only if they have the same shape, or if one has the shape 0.
uint32_t unify_shape(const Logic *logic, Sort sort);

bool sort_is_numeric(const Logic *logic, Sort sort);
