// The paper's table three times side by side: as published, with the paper's algorithm here, and
// with the tuned solver here. A part that the sweep does not have is left out.
#pragma once

#include "report/experiment.h"
#include "report/table.h"

// Both need a pair of L and F.
Table published_times(const Experiment *experiment);
Table published_counts(const Experiment *experiment);
