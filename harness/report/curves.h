// Line charts, in one panel or a grid of them.
#pragma once

#include "report/chart.h"

typedef struct {
  double x, y; // y is NAN for a run with no answer, which is marked above the curves
} Point;

typedef VEC(Point) Curve;

typedef struct {
  const char *title, *x_label, *y_label;
  bool log_x, log_y;
  Words x_names;     // for the positions 0, 1, ..., if x is not a quantity
  VEC(Curve) curves; // one for each series, in the order of x
  Curve steps;       // the points to ring, at which a level changes
} Panel;

typedef VEC(Panel) Panels;

// Adds the chart, unless there is no point to draw.
void curves_chart(Charts *charts, const char *name, const char *title, const char *caption,
                  const Words *series, const Panels *panels);
