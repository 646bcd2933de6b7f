#include "report/speedup_chart.h"

#include "report/labels.h"
#include "report/lanes.h"
#include "report/speedup.h"
#include "report/tally.h"
#include "util/number.h"
#include "util/strings.h"

enum { MOST_SERIES = 12, MOST_LANES = 240, LONGEST_NAME = 30 };

// The axis is this factor wider than the data on each side.
#define AXIS_MARGIN 1.15

typedef struct {
  const char *name, *colour;
  int point;
  const Pair *pair; // NULL for the published ratios
} Series;

typedef struct {
  const Summary *summary;
  const ExperimentRow *rows;
  uint32_t row_count;
  VEC(Series) series;
  Chart chart;

  // About the ratios that have been written so far:
  double least, most;
  bool has_interval;
  int label_width;
} Plot;

// A pair has the colour that its second variant has in the other charts.
static void add_pair(Plot *plot, const Pair *pair) {
  Words labels = distinct_labels(&plot->summary->variants, LONGEST_NAME);
  const char *name = format("%s over %s", labels.at[pair->base], labels.at[pair->other]);
  push(&plot->series, (Series){name, series_colour(pair->other), series_point(pair->other), pair});
}

static Speedup speedup_in(const Plot *plot, const Series *series, const ExperimentRow *row) {
  if (series->pair) return speedup_of(plot->summary, &row->suite, *series->pair);
  return (Speedup){published_speedup(&row->published), NAN, NAN, 0};
}

// Each row has a lane for each series, and an empty one after those.
static uint32_t lane_of(const Plot *plot, uint32_t row, uint32_t series) {
  return row * (plot->series.len + 1) + series;
}

static void write_ratio(Plot *plot, uint32_t row, uint32_t number) {
  const Series *series = &plot->series.at[number];
  Speedup speedup = speedup_in(plot, series, &plot->rows[row]);
  const char *label = show_speedup(speedup);
  bool has_interval = !isnan(speedup.low);
  double low = has_interval ? speedup.low : speedup.value;
  double high = has_interval ? speedup.high : speedup.value;
  text_printf(&plot->chart.data, "%u\t%.9g\t%.9g\t%.9g\t%s\t%s\t%s\n", lane_of(plot, row, number),
              speedup.value, low, high, label, chart_datum(plot->rows[row].suite.name),
              chart_datum(series->name));
  if (low > 0) plot->least = fmin(plot->least, low);
  plot->most = fmax(plot->most, high);
  plot->has_interval |= has_interval;
  if (chart_text_width(label) > plot->label_width) plot->label_width = chart_text_width(label);
}

// Returns the series' part of the plot command.
static const char *write_series(Plot *plot, uint32_t number) {
  const Series *series = &plot->series.at[number];
  chart_legend(&plot->chart, series->name, series->colour, series->point);
  for (uint32_t row = 0; row < plot->row_count; row++) write_ratio(plot, row, number);
  text_add(&plot->chart.data, "\n\n");
  return format("data index %u using %s pt %d ps 0.7*dot lw 1.5 lc rgb \"%s\"", number,
                series->pair ? "2:1:3:4 with xerrorbars" : "2:1 with points", series->point,
                series->colour);
}

static void draw(Charts *charts, Plot *plot) {
  Words parts = {0};
  for (uint32_t i = 0; i < plot->series.len; i++) push(&parts, write_series(plot, i));
  if (!plot->has_interval) return;
  Ticks ticks = {0};
  double middle = (plot->series.len - 1) / 2.0;
  for (uint32_t row = 0; row < plot->row_count; row++)
    lanes_add_tick(&ticks, plot->rows[row].suite.name, lane_of(plot, row, 0) + middle);

  Chart *chart = &plot->chart;
  lanes_lay_out(chart, &ticks,
                (Lanes){"Suite", "Error bars are 95% intervals from the repeats.",
                        lane_of(plot, plot->row_count, 0), plot->label_width});
  chart_axis(chart, 'x', "Ratio of wall times, log scale", plot->least / AXIS_MARGIN,
             plot->most * AXIS_MARGIN, true);
  text_printf(&chart->commands,
              "  set arrow from 1, graph 0 to 1, graph 1 nohead back lc rgb \"#555555\"\n"
              "  plot %s, \\\n"
              "    data using 4:1:(strcol(5)) with labels left offset 0.8,0 font small\n",
              joined(&parts, ", \\\n    "));
  push(charts, *chart);
}

// A plot of the pairs from `first` up to `end`. With very many suites it has only their total.
static Plot plot_of(const Experiment *experiment, uint32_t first, uint32_t end,
                    bool with_published) {
  Plot plot = {experiment->summary, experiment->rows.at, experiment->rows.len, .least = 1,
               .most = 1};
  if (with_published)
    push(&plot.series, (Series){"the paper's table", "#333333", POINT_RING, NULL});
  for (uint32_t i = first; i < end && i - first < MOST_SERIES; i++)
    add_pair(&plot, &experiment->summary->pairs.at[i]);
  if ((size_t)plot.row_count * plot.series.len > MOST_LANES) {
    plot.rows = &vec_last(&experiment->rows);
    plot.row_count = 1;
  }
  return plot;
}

void speedup_charts(Charts *charts, const Experiment *experiment) {
  static const char header[] = "lane\tratio\tlow\thigh\tlabel\tsuite\tvariants";
  const Summary *summary = experiment->summary;
  Plot modes = plot_of(experiment, 0, summary->mode_pairs, experiment->has_published);
  modes.chart = chart_start("speedup", "Time of L over time of F",
                            "To the right of the line at 1, F is faster.", header);
  draw(charts, &modes);

  Plot others = plot_of(experiment, summary->mode_pairs, summary->pairs.len, false);
  others.chart =
      chart_start("speedup-variants", "Time of one variant over another",
                  "To the right of the line at 1, the second variant is faster.", header);
  draw(charts, &others);
}
