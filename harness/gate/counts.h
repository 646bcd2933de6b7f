// The gate on counts, which repeat exactly where time does not.
#pragma once

#include "gate/comparison.h"

void compare_counts(Comparison *comparison, Track *track);
