#include "report/scatter.h"

#include "report/labels.h"
#include "util/number.h"
#include "util/strings.h"

enum { MOST_CHARTS = 8, SIDE = 460, LEFT = 110, LONGEST_NAME = 30, LONGEST_TITLE = 52 };

typedef enum { BOTH_ANSWER, FALSE_ALARM, NO_ANSWER, MARK_COUNT } Mark;

static Mark mark_of(const Row *base, const Row *other) {
  if (!row_answered(base) || !row_answered(other)) return NO_ANSWER;
  return row_false_alarm(base) || row_false_alarm(other) ? FALSE_ALARM : BOTH_ANSWER;
}

// Past this many points, one is left out if another already covers its spot.
enum { MOST_EXACT_POINTS = 2000, SPOTS_ACROSS = SIDE / 5 };

static uint32_t spot(double time, double low, double edge) {
  return (uint32_t)(SPOTS_ACROSS * log(fmax(time, low) / low) / log(edge / low));
}

// Writes the points of one mark, and returns how many. A run with no answer sits at `edge`.
static uint32_t write_points(Chart *chart, const Summary *summary, Pair pair, Mark mark, double low,
                             double edge) {
  uint32_t count = 0;
  Map spots = {0};
  vec_each (file, &summary->all.files) {
    const Row *base = summary_row(summary, *file, pair.base);
    const Row *other = summary_row(summary, *file, pair.other);
    if (!base || !other || mark_of(base, other) != mark) continue;
    double x = row_answered(base) ? base->wall_s : edge;
    double y = row_answered(other) ? other->wall_s : edge;
    if (isnan(x) || isnan(y)) continue;
    if (++count > MOST_EXACT_POINTS &&
        !map_add(pool, &spots, key_pair(spot(x, low, edge), spot(y, low, edge))))
      continue;
    text_printf(&chart->data, "%.6g\t%.6g\t%s\t%s\t%s\n", fmax(x, low), fmax(y, low),
                row_outcome(base), row_outcome(other), chart_datum(base->file));
  }
  if (count) text_add(&chart->data, "\n\n");
  return count;
}

// The ticks end at the largest time, and the range goes on to the line for no answer.
static void draw_guides(Chart *chart, double low, double edge, double high) {
  text_printf(&chart->commands, "  set xrange [:%g]; set yrange [:%g]\n", high, high);
  const struct {
    double x0, y0, x1, y1;
    const char *colour;
  } guides[] = {{low, low, edge, edge, "#555555"},
                {low * 10, low, edge, edge / 10, "#BBBBBB"},
                {low, low * 10, edge / 10, edge, "#BBBBBB"},
                {edge, low, edge, edge, "#D55E00"},
                {low, edge, edge, edge, "#D55E00"}};
  for (size_t i = 0; i < COUNT_OF(guides); i++)
    text_printf(&chart->commands, "  set arrow from %g,%g to %g,%g nohead back lc rgb \"%s\"\n",
                guides[i].x0, guides[i].y0, guides[i].x1, guides[i].y1, guides[i].colour);
  text_printf(&chart->commands,
              "  set xtics add (\"none\" %g); set ytics add (\"none\" %g); set grid\n", edge, edge);
}

static void scatter_chart(Charts *charts, const Summary *summary, uint32_t number) {
  Pair pair = summary->pairs.at[number];
  double least = INFINITY;
  double most = 0;
  for (uint32_t i = 0; i < 2 * summary->files.len; i++) {
    double time = summary_value(summary, i / 2, i % 2 ? pair.other : pair.base, FIELD(wall_s));
    if (time > 0) least = fmin(least, time);
    most = fmax(most, time);
  }
  if (most == 0) return;
  double low = decade_below(least);
  double top = fmax(decade_above(most), low * 10);
  double step = pow(top / low, 0.12);
  double edge = top * step;

  Words labels = distinct_labels(&summary->variants, LONGEST_NAME);
  const char *base = labels.at[pair.base];
  const char *other = labels.at[pair.other];
  const char *title = format("%s against %s, file by file", base, other);
  if (strlen(title) > LONGEST_TITLE) title = "Wall time, file by file";
  Chart chart = chart_start(number ? format("scatter-%u", number + 1) : "scatter", title,
                            format("Below the diagonal, %s is faster. The outer lines are a "
                                   "factor of ten. A run with no answer, such "
                                   "as a time-out, has no time and sits on the line marked none.",
                                   other),
                            "x\ty\toutcome of x\toutcome of y\tfile");
  chart.width = LEFT + SIDE + 70;
  static const struct {
    const char *label;
    uint32_t series;
    int point;
  } marks[MARK_COUNT] = {{"both answer", 1, POINT_DISC},
                         {"false alarm", 0, POINT_TRIANGLE},
                         {"time-out or other non-answer", 5, POINT_CROSS}};
  Words plots = {0};
  for (Mark mark = BOTH_ANSWER; mark < MARK_COUNT; mark++) {
    uint32_t count = write_points(&chart, summary, pair, mark, low, edge);
    if (!count) continue;
    const char *colour = series_colour(marks[mark].series);
    chart_legend(&chart, format("%s (%u)", marks[mark].label, count), colour, marks[mark].point);
    push(&plots, format("data index %u using 1:2 with points pt %d ps 0.9*dot lw 1.5 lc rgb \"%s\"",
                        plots.len, marks[mark].point, colour));
  }
  if (!plots.len) return;
  chart.height = chart.top + SIDE + 70;
  chart_frame(&chart, LEFT, chart.top + 10, LEFT + SIDE, chart.top + 10 + SIDE);
  chart_axis(&chart, 'x', format("%s: wall time (s), log scale", base), low, top, true);
  chart_axis(&chart, 'y', format("%s: wall time (s), log scale", other), low, top, true);
  double high = edge * cbrt(step);
  draw_guides(&chart, low, edge, high);
  chart.scatter = format("{\"base\":%u,\"other\":%u,\"left\":%d,\"top\":%d,\"side\":%d,"
                         "\"low\":%g,\"edge\":%g,\"high\":%g}",
                         pair.base, pair.other, LEFT, chart.top + 10, SIDE, low, edge, high);
  text_printf(&chart.commands, "  plot %s\n", joined(&plots, ", \\\n    "));
  push(charts, chart);
}

void scatter_charts(Charts *charts, const Summary *summary) {
  for (uint32_t i = 0; i < summary->pairs.len && i < MOST_CHARTS; i++)
    scatter_chart(charts, summary, i);
}
