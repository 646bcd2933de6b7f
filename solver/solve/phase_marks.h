// Functions that do nothing, and are called as each phase begins. A profiler that stops at their
// names can split its counts by phase, which is how fusion-bench counts each phase's instructions.
#pragma once

#include "solve/result.h"

#define X(name) void phase_begins_##name(void);
PHASES(X)
#undef X

// The last phase has ended.
void phase_begins_none(void);
