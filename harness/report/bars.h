// Bar charts by suite. None is drawn in which all variants have the same bars.
#pragma once

#include "report/ablation.h"
#include "report/chart.h"
#include "report/summary.h"

// Time, SMT queries and qualifiers; and lines, if the variants got different programs.
void bar_charts(Charts *charts, const Summary *summary);

// The counts that an ablation changes most.
void change_charts(Charts *charts, const Ablation *ablation);

// Where the time goes, as shares of each bar.
void phase_chart(Charts *charts, const Summary *summary);
