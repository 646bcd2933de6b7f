// Findings about whether the results can be trusted at all, whatever the other side has.
#pragma once

#include "gate/comparison.h"

// A sweep that is not finished, a variant that refuses every file, and variants of the new sweep
// that contradict each other.
void check_sweeps(Comparison *comparison);
