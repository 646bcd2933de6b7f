// Tables over the whole corpus.
#pragma once

#include "report/summary.h"
#include "report/table.h"

// A row for each variant: its outcomes and what it used.
Table totals_table(const Summary *summary);

// A row for each pair of variants, over the files that both answer.
Table duels_table(const Summary *summary);
