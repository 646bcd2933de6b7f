// The floor of a variant is its wall time on a problem with nothing to infer: the cost of starting
// the process and Z3. Every file pays it, so it hides the differences between variants on small
// files.
#pragma once

#include "plan/plan.h"

// Measures each floor that the folder's sweep.json lacks, and records it there. A variant that does
// not find the empty problem safe gets no floor.
void floor_record(const Plan *plan, const char *folder);
