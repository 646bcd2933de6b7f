// Reads what a tool answered, from fusion's JSON or by the variant's patterns.
#pragma once

#include "plan/variant.h"
#include "process/process.h"

// Fills in the status, the reason, the counts and what the run used.
void answer_read(const Variant *variant, Outcome *outcome, Row *row);
