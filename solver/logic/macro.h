// A `define_fun` stands for its body. A polymorphic one is elaborated anew for each instance of its
// sort, because the same text is other arithmetic on reals than on integers.
#pragma once

#include "logic/logic.h"

// Declares the macro. Its body is checked now, and its names keep the meanings that they have now.
void macro_declare(Logic *logic, Macro macro);

// The body for these arguments. `instance` is the sort of the macro at this call, without unknowns.
// May be called in the middle of another elaboration.
Term macro_apply(Logic *logic, uint32_t declaration, Sort instance, const Term *args);
