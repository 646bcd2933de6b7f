// Time ratios by suite, as points with their 95% intervals as error bars.
#pragma once

#include "report/chart.h"
#include "report/experiment.h"

// One chart for L over F, beside the published ratios, and one for the other pairs of variants. A
// chart in which no ratio has an interval is not drawn.
void speedup_charts(Charts *charts, const Experiment *experiment);
