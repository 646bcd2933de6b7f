// The table in the paper's shape: a row for each suite.
#pragma once

#include "report/summary.h"
#include "report/table.h"

// For people. Variants stand side by side if they fit, and else one under the other.
Table suites_table(const Summary *summary);

// For programs: table.csv, with unrounded numbers and no total.
Table suites_data(const Summary *summary);
