// The paper's `sat`: eliminate the kvars outside the cut set, solve the rest by predicate
// abstraction, and check the goals.
#pragma once

#include "solve/result.h"
#include "solve/solver.h"

// The solver's memory is the arena's, but for its workers: call solver_free, also after a failure.
void solver_init(Solver *solver, Problem *problem, Arena *arena, Options options);
void solver_free(Solver *solver);

void sat(Solver *solver, Result *result);

// After `sat`: solves the cut kvars that no goal needed, so that the solution is complete.
void solve_remaining_kvars(Solver *solver);

// Adds the work so far to the counts. May be called after a failure.
void solver_count(Solver *solver, Result *result);

// The last steps of `sat`, for minimize.c. The second returns whether all goals hold.

void sat_fixpoint(Solver *solver);
bool sat_open_goals(Solver *solver);
void sat_confirm(Solver *solver);

// After `sat` has found the problem safe: fills result->needed with qualifiers from which none can
// be dropped, and confirms that set with the solver `fresh`.
void minimize(Solver *solver, Solver *fresh, Result *result);

// Fills in a failure. False if Z3 finds that the goal holds after all.
bool explain(Worker *w, Failure *failure);
void explain_dependencies(Solver *solver, Failure *failure, bool *imprecise);
