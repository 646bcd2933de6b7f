// The gate on outcomes, which holds on any machine.
#pragma once

#include "gate/comparison.h"

void compare_verdicts(Subject *subject);
