#include "report/lanes.h"

#include "report/labels.h"
#include "util/escape.h"
#include "util/number.h"
#include "util/strings.h"

enum { LANE_HEIGHT = 14, LEAST_HEIGHT = 80, AXIS_HEIGHT = 86, WIDEST_LABEL = 420 };

void lanes_add_tick(Ticks *ticks, const char *label, double lane) {
  push(&ticks->names, label);
  push(&ticks->lanes, lane);
}

void lanes_lay_out(Chart *chart, const Ticks *ticks, Lanes lanes) {
  Words labels = distinct_labels(&ticks->names, LONGEST_LABEL);
  Words entries = {0};
  int tick_width = 0;
  for (uint32_t i = 0; i < labels.len; i++) {
    push(&entries, format("%s %g", chart_tick(labels.at[i]), ticks->lanes.at[i]));
    tick_width = (int)fmax(tick_width, chart_text_width(labels.at[i]));
  }
  int top = chart->top + 8;
  int bottom = top + (int)fmax(lanes.count * LANE_HEIGHT, LEAST_HEIGHT);
  int label_width = lanes.label_width < WIDEST_LABEL ? lanes.label_width : WIDEST_LABEL;
  chart->height = bottom + AXIS_HEIGHT;
  chart_frame(chart, tick_width + 56, top, chart->width - label_width - 24, bottom);
  Text *out = &chart->commands;
  text_printf(out, "  set yrange [%g:-1]; set ytics scale 0 (%s); set grid xtics noytics\n",
              lanes.count - 1, joined(&entries, ", "));
  text_printf(out, "  set label %s at screen x(18), y(%d) center rotate by 90\n",
              quote_gnuplot(lanes.title), (top + bottom) / 2);
  text_printf(out, "  set label %s at screen x(16), y(%d) font small textcolor rgb \"#555555\"\n",
              quote_gnuplot(lanes.note), chart->height - 12);
}
