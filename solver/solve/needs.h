// The instances that proofs have assumed. Each must in turn follow from the hypotheses of every
// clause that defines its kvar. Once that is shown for all of them, the needed instances are a
// solution of the cut kvars, whatever the fixpoint did.
//
// An instance goes from UNNEEDED to NEEDED when a premise has it, and to TAKEN when its own check
// begins. No assignment may change while there are needs, since they go by position.
#pragma once

#include "solve/solver.h"

void needs_clear(Solver *solver);
void need_instance(Assignment *assignment, uint32_t position);

// A premise has taken the kvar to be false.
void need_false(Assignment *assignment);

// Gathers each defining clause of each needed instance in the component, and calls `check` with the
// instances in w->goals. That may need further instances, and those of the component are done too.
// Returns whether every check passed.
bool needs_check(Worker *w, uint32_t component, bool (*check)(Worker *));

// No instance is still waiting for its check.
bool needs_are_all_taken(const Solver *solver);
