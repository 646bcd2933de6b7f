// From a formula over predicates to Horn clauses.
//
// Invariant: each clause has a path of its own from the root. So no binder encloses two clauses,
// and a predicate has no scope: it is a relation over its arguments alone, as SMT-LIB demands.
#pragma once

#include "horn/problem.h"

typedef struct {
  Problem *problem;
  Ids path; // the binds that the next clause stands under, from the outside in
  uint32_t label;
} ChcClauses;

// Adds `forall variable. fact` to the path. `fact` holds no predicate, and may be NULL.
void chc_forall(ChcClauses *clauses, Term variable, Expr *fact);

// Adds the clauses which say that the formula holds under the path, or gives up if it is not Horn.
void chc_conclude(ChcClauses *clauses, Expr *formula);
