// How the cost grows: over the files in order of difficulty, and with the size of an input.
#pragma once

#include "report/chart.h"
#include "report/summary.h"

void cactus_charts(Charts *charts, const Summary *summary);

// A panel for each suite whose files have sizes.
void growth_charts(Charts *charts, const Summary *summary);
