// A quick opinion on whether the open goals hold, for the many trials of minimisation. It takes the
// oracle's word where a proof would ask Z3, and so it records no proof.
#pragma once

#include "solve/solver.h"

// If they seem to hold, the needs of the assignments say which instances that takes.
bool trial_verifies(Solver *solver);
