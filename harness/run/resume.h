// Brings a folder of results in line with a plan before a sweep.
#pragma once

#include "plan/plan.h"

// Keeps the stored rows whose key still holds, moves the others to superseded/, and writes
// sweep.json. Returns the tasks of the shard that have no row.
Tasks resume(Plan *plan, Shard shard, const char *folder);
