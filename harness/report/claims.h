// Judges the paper's claims, each by the bound that configs/claims.csv gives it.
#pragma once

#include "report/experiment.h"
#include "report/table.h"

// Needs a pair of L and F.
Table claims_table(const Experiment *experiment);
