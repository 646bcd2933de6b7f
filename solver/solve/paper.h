// The algorithm of section 5 of the paper, as it is printed: `--elimination printed`.
#pragma once

#include "solve/solver.h"

// The hypotheses of a flat clause, from the innermost binder outward. Clauses share their tails.
typedef struct Hypothesis {
  Term predicate;
  const struct Hypothesis *outer;
} Hypothesis;

// Its terms are the problem's. The only kvars in them are cut, with the actuals of their
// parameters.
typedef struct FlatClause {
  const Hypothesis *hypotheses;
  Term head; // 0 if the clause defined an eliminated kvar
} FlatClause;

void sat(Solver *solver, Result *result);
