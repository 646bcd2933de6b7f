#include "report/chart.h"

#include "base/decode.h"
#include "process/process.h"
#include "process/program.h"
#include "report/template.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <unistd.h>

enum {
  TITLE_HEIGHT = 36,
  LEGEND_LINE = 20,
  EDGE = 16,
  MOST_DECADE_TICKS = 7,
  GNUPLOT_SECONDS = 600
};

#define SHORT_AXIS_SPREAD 150.0
#define VERY_SHORT_AXIS_SPREAD 6.0

// Okabe and Ito's palette.
const char *series_colour(uint32_t series) {
  static const char *const colours[] = {"#E69F00", "#0072B2", "#009E73", "#CC79A7",
                                        "#56B4E9", "#D55E00", "#333333"};
  return colours[series % COUNT_OF(colours)];
}

int series_point(uint32_t series) {
  static const int points[] = {POINT_DISC, POINT_SQUARE, POINT_TRIANGLE, 13, 11, 6, 4, 8};
  return points[series % COUNT_OF(points)];
}

const char *chart_tick(const char *text) {
  return quote_gnuplot(replaced(shortened(text, LONGEST_LABEL), "%", "%%"));
}

const char *chart_datum(const char *text) {
  return replaced(gnuplot_text(text), "\"", "'");
}

int chart_text_width(const char *text) {
  int width = 0;
  for (text = one_line(text); *text; text += utf8_length(text))
    width += utf8_length(text) > 2 ? 2 * CHARACTER_WIDTH : CHARACTER_WIDTH;
  return width;
}

Chart chart_start(const char *name, const char *title, const char *caption, const char *header) {
  Chart chart = {.name = name,
                 .title = title,
                 .caption = caption,
                 .width = CHART_WIDTH,
                 .top = TITLE_HEIGHT,
                 .commands = new_text(),
                 .data = new_text(),
                 .legend = new_text()};
  text_printf(&chart.data, "# %s\n", header);
  return chart;
}

void chart_legend(Chart *chart, const char *label, const char *colour, int point) {
  int width = chart_text_width(label) + 2 * EDGE;
  if (!chart->legend_x || chart->legend_x + width > chart->width) {
    chart->legend_x = EDGE + EDGE / 2;
    chart->top += LEGEND_LINE;
  }
  text_printf(&chart->legend,
              "  set label %s at screen x(%d), y(%d) point pt %d ps 1.1*dot lw 1.5 lc rgb \"%s\" "
              "offset 0.7,-0.15\n",
              quote_gnuplot(label), chart->legend_x, chart->top - LEGEND_LINE / 2, point, colour);
  chart->legend_x += width;
}

void chart_frame(Chart *chart, int left, int top, int right, int bottom) {
  text_printf(&chart->commands,
              "  set lmargin at screen x(%d); set rmargin at screen x(%d)\n"
              "  set tmargin at screen y(%d); set bmargin at screen y(%d)\n",
              left, right, top, bottom);
}

double decade_below(double value) {
  return pow(10, floor(log10(value)));
}

double decade_above(double value) {
  return pow(10, ceil(log10(value)));
}

static const char *log_tick(int leading, int power) {
  double value = leading * pow(10, power);
  const char *text = power > 8 || power < -4 ? format("%de%d", leading, power)
                     : power >= 6            ? format("%gM", value / 1e6)
                     : power < 0             ? format("%.*f", -power, value)
                                             : show_count(value);
  return format("\"%s\" %de%d", text, leading, power);
}

// Round values at even distances, for an axis that may hold only one power of ten, or none.
static const char *even_ticks(double low, double high) {
  double step = decade_below(high - low) / 10;
  for (int turn = 0; (high - low) / step > MOST_DECADE_TICKS; turn++)
    step *= turn % 3 == 1 ? 2.5 : 2;
  Words ticks = {0};
  for (int i = (int)ceil(low / step); i * step <= high; i++)
    push(&ticks, format("\"%g\" %g", i * step, i * step));
  return joined(&ticks, ", ");
}

// A short axis also has ticks at 2 and 5 times each power of ten, and a long one skips powers.
static const char *log_ticks(double low, double high) {
  if (high > low && high / low < VERY_SHORT_AXIS_SPREAD) return even_ticks(low, high);
  int first = (int)floor(log10(low) + 1e-9);
  int last = (int)floor(log10(high) + 1e-9);
  Words ticks = {0};
  for (int power = first; power <= last; power += 1 + (last - first) / MOST_DECADE_TICKS) {
    static const int leading[] = {1, 2, 5};
    for (size_t i = 0; i < (high / low > SHORT_AXIS_SPREAD ? 1 : COUNT_OF(leading)); i++)
      if (leading[i] * pow(10, power) < high * 1.001) push(&ticks, log_tick(leading[i], power));
  }
  return joined(&ticks, ", ");
}

// gnuplot drops a tick that rounding puts just outside the range, so the range starts a hair lower.
void chart_axis(Chart *chart, char axis, const char *label, double low, double high,
                bool logarithmic) {
  Text *out = &chart->commands;
  text_printf(out, "  set %clabel %s; set %crange [%.9g:%.9g]\n", axis, quote_gnuplot(label), axis,
              logarithmic ? low * 0.999 : low, high);
  if (logarithmic)
    text_printf(out, "  set logscale %c; set %ctics (%s)\n", axis, axis, log_ticks(low, high));
  else
    text_printf(out, "  unset logscale %c; set %ctics autofreq; set format %c \"%s\"\n", axis, axis,
                axis, high >= 1e4 && high < 1e18 ? "%.1s%c" : "%g");
}

static void write_script(Chart *chart, const char *folder) {
  const Slot slots[] = {
      {"name", chart->name},
      {"title", quote_gnuplot(shortened(chart->title, 90))},
      {"width", format("%d", chart->width)},
      {"height", format("%d", chart->height)},
      {"legend", text_string(&chart->legend)},
      {"commands", text_string(&chart->commands)},
      {0},
  };
  Text script = new_text();
  template_fill(&script, chart_template, slots);
  write_file(format("%s/%s.gp", folder, chart->name), &script);
  write_file(format("%s/%s.dat", folder, chart->name), &chart->data);
  unlink(format("%s/%s.svg", folder, chart->name));
  unlink(format("%s/%s.pdf", folder, chart->name));
}

const char *charts_draw(Charts *charts, const char *folder) {
  const char *gnuplot = tool_path("gnuplot", ".");
  Words command = {0};
  push(&command, gnuplot);
  push(&command, "--default-settings");
  vec_each (chart, charts) {
    write_script(chart, folder);
    push(&command, format("%s.gp", chart->name));
  }
  if (!charts->len) return NULL;
  if (!gnuplot)
    return "gnuplot is not on the PATH, so no chart is drawn. Everything else is written, with the "
           "scripts and data of the charts. Install gnuplot (Debian: gnuplot-nox) and run this "
           "again.";
  Outcome outcome = process_run(&command, path_absolute(folder), GNUPLOT_SECONDS);
  if (outcome_succeeded(&outcome)) return NULL;
  const char *output = trimmed(text_string(&outcome.err));
  const char *last = strrchr(output, '\n');
  return format("gnuplot could not draw the charts (%s): %s", outcome_end(&outcome),
                last ? last + 1 : output);
}
