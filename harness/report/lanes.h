// The layout of a chart whose items lie flat, one to a lane, so that names of any length stay
// level. Lanes are numbered from 0 at the top.
#pragma once

#include "report/chart.h"
#include "util/number.h"

// The ticks that name the lanes.
typedef struct {
  Words names;
  Numbers lanes;
} Ticks;

void lanes_add_tick(Ticks *ticks, const char *label, double lane);

typedef struct {
  const char *title; // of the vertical axis
  const char *note;  // stands under the chart
  double count;
  int label_width; // of the widest label to the right of an item
} Lanes;

// Settles the height and the frame of the chart, and its vertical axis. The legend must be whole.
void lanes_lay_out(Chart *chart, const Ticks *ticks, Lanes lanes);
