// Bar charts by suite.
#pragma once

#include "report/chart.h"
#include "report/summary.h"

// Time, SMT queries and qualifiers.
void bar_charts(Charts *charts, const Summary *summary);

// Where the time goes, as shares of each bar.
void phase_chart(Charts *charts, const Summary *summary);
