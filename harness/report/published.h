// Sets the results of L and F beside the paper's table, and judges the paper's claims by them.
#pragma once

#include "report/summary.h"
#include "report/table.h"

// Adds both tables, unless the results lack L and F or have no suite of the paper's.
void published_tables(Tables *tables, const Summary *summary);
