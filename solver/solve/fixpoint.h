// Predicate abstraction: the paper's `solve`, without the check of the goals.
#pragma once

#include "solve/solver.h"

// Makes instances for the cut kvars that the vertex depends on, which the fixpoint will then solve.
void fixpoint_demand(Solver *solver, uint32_t vertex);

// Drops instances of the demanded kvars until every clause that defines one implies those left.
void fixpoint_solve(Solver *solver);
