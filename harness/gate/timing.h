// The gate on time. A change counts if it is both significant and large.
#pragma once

#include "gate/comparison.h"

void compare_times(Comparison *comparison);
