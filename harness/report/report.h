// Writes the tables, the charts and the page beside the results, and prints the tables.
#pragma once

#include "store/results.h"

void report_write(const Results *results);
