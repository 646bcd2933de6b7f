// Elimination of existential quantifiers, by Z3's model-based projection.
#pragma once

#include "logic/logic.h"

// A formula without `variables` that means "there are values of them such that `body`", or 0 if
// none is found within fixed limits. The variables are integers, reals or booleans, and `body` has
// no quantifier and no kvar.
Term project(Arena *arena, const Logic *logic, Terms *terms, const Ids *variables, Term body);
