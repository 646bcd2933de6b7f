// report.html: one page that needs no other file.
#pragma once

#include "report/chart.h"
#include "report/table.h"
#include "store/results.h"

// `problem` says why the charts were not drawn, or is NULL.
void page_write(const Results *results, const Tables *tables, const Charts *charts,
                const char *problem);
