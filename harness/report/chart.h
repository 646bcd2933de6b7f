// A chart is a gnuplot script and its data. Drawing it gives NAME.svg and NAME.pdf. Sizes are in
// pixels from the top left corner, and the legend is laid out here, so that any number of variants
// with any names fit.
#pragma once

#include "util/pool.h"

typedef struct {
  const char *name; // of its files
  const char *title, *caption;
  int width, height;
  int top; // where the title and the legend end
  Text commands, data;
  Text legend;
  int legend_x;
  const char *scatter; // JSON from which the page finds the file under the pointer, or NULL
} Chart;

typedef VEC(Chart) Charts;

enum { CHART_WIDTH = 860, CHARACTER_WIDTH = 7, LONGEST_LABEL = 44 };
enum { POINT_CROSS = 2, POINT_SQUARE = 5, POINT_RING = 6, POINT_DISC = 7, POINT_TRIANGLE = 9 };

// `header` names the columns of the data, between tabs.
Chart chart_start(const char *name, const char *title, const char *caption, const char *header);
void chart_legend(Chart *chart, const char *label, const char *colour, int point);

// Sets the frame of the next plot. The height of the chart must be settled.
void chart_frame(Chart *chart, int left, int top, int right, int bottom);

// Sets the range, scale and ticks of an axis, which is 'x' or 'y'.
void chart_axis(Chart *chart, char axis, const char *label, double low, double high,
                bool logarithmic);

// Round bounds for a logarithmic axis.
double decade_below(double value);
double decade_above(double value);

// Colours that stay apart in each common kind of colour blindness, and shapes to go with them.
const char *series_colour(uint32_t series);
int series_point(uint32_t series);

// Users' text as the label of a tick, and as a cell of the data.
const char *chart_tick(const char *text);
const char *chart_datum(const char *text);
int chart_text_width(const char *text);

// Writes the scripts and the data, and runs gnuplot. NULL if it drew them all, else the reason.
const char *charts_draw(Charts *charts, const char *folder);
