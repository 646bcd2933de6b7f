// Qualifiers taken from the constraint itself, as pragmas.scrape asks.
#pragma once

#include "horn/problem.h"

void scrape_qualifiers(Problem *problem);

// A copy of an expression, with a name in place of each of these variables.
Expr *generalise(Arena *arena, const Expr *expr, const Ids *variables, const Symbol *names);
