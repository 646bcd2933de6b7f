// Runs tasks in parallel, and appends each row to results.csv as soon as its run ends.
#pragma once

#include "plan/plan.h"

// Fails if it is interrupted or cannot write. The file then holds whole rows only.
void sweep_run(const Plan *plan, const Tasks *tasks, const char *folder);
