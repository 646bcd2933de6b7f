// Writes down how a sweep was run, as the content of sweep.json.
#pragma once

#include "plan/plan.h"

json_t *describe_sweep(const Plan *plan, Shard shard);
