// One run of the solver, from a problem to a verdict.
#pragma once

#include "solve/solver.h"

// The solver's memory is the arena's, but for its workers: call solver_free, also after a failure.
// Its work is added to `counts` as it goes.
void solver_init(Solver *solver, Problem *problem, Arena *arena, Options options, Counts *counts);
void solver_free(Solver *solver);

// Eliminates the kvars outside the cut set, solves the rest, and checks the goals.
void decide(Solver *solver, Result *result);

// The paper's `solve`, which is all of that but for an elimination that is done beforehand.
void solve(Solver *solver, Result *result);

// After `decide`: no more kvars will be cut, so further work has no budget but --size-limit.
void solver_settle_cuts(Solver *solver);

// After `decide`: solves the cut kvars that no goal needed, so that the solution is complete.
void solve_remaining_kvars(Solver *solver);

// Brings the counts up to date, once no worker is running. May be called after a failure.
void solver_count(Solver *solver);

// After `decide` has found the problem safe: fills result->needed with qualifiers from which none
// can be dropped, and confirms that set with the solver `fresh`. The qualifiers before `first` all
// stay, and are not listed.
void minimize(Solver *solver, Solver *fresh, uint32_t first, Result *result);
