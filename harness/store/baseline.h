// The baseline of an ablation, as a config names it.
#pragma once

#include "util/pool.h"

// The key of sweep.json that holds the name.
#define BASELINE_KEY "baseline"

// The position of the variant of that name. If there is none, the positions of all that have it as
// a word, so that `slice=on` names one baseline for each mode. Empty if none has.
Ids baselines_among(const Words *variants, const char *name);

// Fails with `place` unless the name picks some of the variants, and leaves some.
void baseline_check(const Words *variants, const char *name, const char *place);
