// The search for qualifiers that would prove the goals that fail. See docs/suggest.md.
#pragma once

#include "solve/decide.h"

typedef VEC(Qualifier) Qualifiers;

typedef struct {
  Qualifiers qualifiers; // with names that the input does not use; none can be dropped
  Ids proved;            // the failing clauses that hold with them
} Suggestion;

// `failed` has decided the problem, and found it unsafe. The problem's qualifiers are the same
// afterwards, also after a failure. The result is in the solver's arena.
Suggestion suggest(const Solver *failed);
