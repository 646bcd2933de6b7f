// One variant against another, file by file, on logarithmic axes.
#pragma once

#include "report/chart.h"
#include "report/summary.h"

void scatter_charts(Charts *charts, const Summary *summary);
