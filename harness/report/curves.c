#include "report/curves.h"

#include "report/labels.h"
#include "util/escape.h"
#include "util/number.h"
#include "util/strings.h"

enum { MOST_MARKERS = 80, MOST_X_NAMES = 12, LONGEST_TITLE = 36 };
enum { LEFT = 100, RIGHT = 26, BELOW = 66, NAMES_BELOW = 60 };

#define STEP_LABEL "the level changes"

typedef struct {
  double least, most;
} Extent;

static void widen(Extent *extent, double value, bool logarithmic) {
  if (isnan(value) || (logarithmic && value <= 0)) return;
  *extent = (Extent){fmin(extent->least, value), fmax(extent->most, value)};
}

static Extent bounds(Extent extent, bool logarithmic) {
  if (extent.least > extent.most) return (Extent){1, 10};
  if (!logarithmic) return (Extent){0, extent.most > 0 ? extent.most * 1.05 : 1};
  double low = decade_below(extent.least);
  return (Extent){low, fmax(extent.most * 1.3, low * 10)};
}

// Names the position, unless a name stands nearer than `stride`.
static void add_name(Ids *named, uint32_t position, uint32_t stride) {
  vec_each (other, named) {
    if (*other + stride > position && position + stride > *other) return;
  }
  push(named, position);
}

// Not every name may fit. Those of the steps come first, and then the others from the last back.
static void name_positions(Chart *chart, const Panel *panel) {
  const Words *names = &panel->x_names;
  uint32_t stride = 1 + (names->len - 1) / MOST_X_NAMES;
  Ids named = {0};
  vec_each (step, &panel->steps) add_name(&named, (uint32_t)step->x, stride);
  for (uint32_t i = names->len; i-- > 0;) add_name(&named, i, stride);
  Words ticks = {0};
  vec_each (i, &named) push(&ticks, format("%s %u", chart_tick(names->at[*i]), *i));
  text_printf(&chart->commands, "  set xtics (%s) right rotate by 45 font \",10\"\n",
              joined(&ticks, ", "));
}

typedef struct {
  Chart chart;
  const Words *series;
  uint32_t blocks; // of data so far
  Words plots;     // of the current panel
} Drawing;

// Plots either the points of a curve or, at the height `gap`, its runs with no answer.
static void plot_curve(Drawing *drawing, const Panel *panel, const Curve *curve, bool gaps,
                       double gap) {
  uint32_t series = (uint32_t)(curve - panel->curves.at);
  uint32_t count = 0;
  vec_each (point, curve) {
    if (gaps != (bool)isnan(point->y)) continue;
    text_printf(&drawing->chart.data, "%.9g\t%.9g\t%s\t%s\n", point->x, point->y,
                chart_datum(drawing->series->at[series]), chart_datum(panel->title));
    count++;
  }
  if (!count) return;
  text_add(&drawing->chart.data, "\n\n");
  const char *style = gaps ? format("1:(%.9g) with points pt %d ps dot", gap, POINT_CROSS)
                           : format("1:2 with linespoints pt %d ps 0.7*dot pi %u",
                                    series_point(series), 1 + count / MOST_MARKERS);
  push(&drawing->plots, format("data index %u using %s lw 1.8 lc rgb \"%s\"", drawing->blocks++,
                               style, series_colour(series)));
}

static bool has_gap(const Curve *curve) {
  vec_each (point, curve) {
    if (isnan(point->y)) return true;
  }
  return false;
}

// Each series with gaps has a lane for them above the largest value.
static double lane(Extent y, bool logarithmic, uint32_t number) {
  double share = 0.05 * number;
  return logarithmic ? y.most * pow(y.most / y.least, share) : y.most * (1 + share);
}

static void plot_rings(Drawing *drawing, const Panel *panel) {
  if (!panel->steps.len) return;
  vec_each (point, &panel->steps)
    text_printf(&drawing->chart.data, "%.9g\t%.9g\t" STEP_LABEL "\t%s\n", point->x, point->y,
                chart_datum(panel->title));
  text_add(&drawing->chart.data, "\n\n");
  push(&drawing->plots,
       format("data index %u using 1:2 with points pt %d ps 1.6*dot lw 1.5 lc rgb \"#333333\"",
              drawing->blocks++, POINT_RING));
}

static void draw_panel(Drawing *drawing, const Panel *panel, const char *title) {
  Extent x = {INFINITY, -INFINITY};
  Extent y = x;
  vec_each (curve, &panel->curves) {
    vec_each (point, curve) {
      widen(&x, point->x, panel->log_x);
      widen(&y, point->y, panel->log_y);
    }
  }
  x = panel->x_names.len ? (Extent){-0.5, panel->x_names.len - 0.5} : bounds(x, panel->log_x);
  y = bounds(y, panel->log_y);
  drawing->plots = (Words){0};
  uint32_t lanes = 0;
  vec_each (curve, &panel->curves) {
    plot_curve(drawing, panel, curve, false, 0);
    if (has_gap(curve)) plot_curve(drawing, panel, curve, true, lane(y, panel->log_y, ++lanes));
  }
  plot_rings(drawing, panel);
  Chart *chart = &drawing->chart;
  chart_axis(chart, 'x', panel->x_label, x.least, x.most, panel->log_x);
  chart_axis(chart, 'y', panel->y_label, y.least, lane(y, panel->log_y, lanes ? lanes + 1 : 0),
             panel->log_y);
  if (panel->x_names.len) name_positions(chart, panel);
  text_printf(&chart->commands,
              "  set title %s offset 0,-0.6; set grid\n  plot %s\n  unset label\n",
              quote_gnuplot(title), joined(&drawing->plots, ", \\\n    "));
}

void curves_chart(Charts *charts, const char *name, const char *title, const char *caption,
                  const Words *series, const Panels *panels) {
  VEC(const Panel *) drawn = {0};
  Words titles = {0};
  bool gaps = false, steps = false;
  vec_each (panel, panels) {
    size_t points = 0;
    vec_each (curve, &panel->curves) {
      points += curve->len;
      gaps |= has_gap(curve);
    }
    if (!points) continue;
    steps |= panel->steps.len > 0;
    push(&drawn, panel);
    push(&titles, panel->title);
  }
  if (!drawn.len) return;
  Drawing drawing = {.chart =
                         chart_start(name, title, caption, "x\ty (nan: no answer)\tseries\tpanel"),
                     .series = series};
  Chart *chart = &drawing.chart;
  for (uint32_t i = 0; i < series->len; i++)
    chart_legend(chart, series->at[i], series_colour(i), series_point(i));
  if (gaps) chart_legend(chart, "time-out or other non-answer", "#333333", POINT_CROSS);
  if (steps) chart_legend(chart, STEP_LABEL, "#333333", POINT_RING);
  titles = distinct_labels(&titles, LONGEST_TITLE);

  int across = drawn.len > 1 ? 2 : 1;
  int width = chart->width / across;
  int below = BELOW + (drawn.at[0]->x_names.len ? NAMES_BELOW : 0);
  int height = (across > 1 ? 240 : 400) + below;
  chart->height = chart->top + ((int)drawn.len + across - 1) / across * height;
  text_add(&chart->commands, "  set multiplot\n");
  for (int i = 0; i < (int)drawn.len; i++) {
    int left = i % across * width;
    int top = chart->top + i / across * height;
    chart_frame(chart, left + LEFT, top + (*drawn.at[i]->title ? 32 : 10), left + width - RIGHT,
                top + height - below);
    draw_panel(&drawing, drawn.at[i], titles.at[i]);
  }
  text_add(&chart->commands, "  unset multiplot\n");
  push(charts, *chart);
}
