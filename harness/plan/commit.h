// The commit that a sweep is stamped with, and that a history files it under.
#pragma once

#include "plan/plan.h"

// It is that of the user's repository: the one that holds the current folder, or else the config,
// or else a variant's program. Fusion's own checkout counts only if there is no other, and only if
// the sweep was started from it or measures its solver. Empty if there is none.
const char *commit_of(const Plan *plan);
