// From the status of each goal to the verdict and its failures.
#pragma once

#include "solve/solver.h"

// The verdict is safe only if every goal is proved. False if Z3, asked for a counterexample, finds
// that a goal which the oracle refuted holds after all.
bool give_verdict(Solver *solver, Result *result);

// Fills in what a person needs to know about a failure. False if Z3 finds that the goal holds.
bool explain(Worker *w, Failure *failure);

// Fills in whether it is exact, and the cut kvars that it depends on. Sets `imprecise` if one of
// those lost an instance because Z3 gave up.
void explain_dependencies(Solver *solver, Failure *failure, bool *imprecise);
