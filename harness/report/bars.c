#include "report/bars.h"

#include "report/labels.h"
#include "report/lanes.h"
#include "report/tally.h"
#include "util/number.h"
#include "util/strings.h"

enum { MOST_BARS = 240, MOST_UNNAMED = 4, MOST_PHASE_BARS = 40 };
enum { MOST_CHANGE_BARS = 48, MOST_CHANGE_CHARTS = 3, LONGEST_PHASE_SUITE = 20 };

#define WIDEST_LINEAR_SPREAD 200.0
#define LEAST_VISIBLE_SHARE 0.01

typedef struct {
  const char *name, *title, *axis;
  Field field;
  bool is_mean;
  bool is_change; // the chart leaves out the suites in which all variants are alike
} Quantity;

static double bar_value(const Summary *summary, const Suite *suite, uint32_t v,
                        const Quantity *quantity) {
  if (quantity->field == FIELD(qualifiers_needed) && tally_outcomes(summary, suite, v).false_alarms)
    return NAN;
  Total total = tally_total(summary, suite, v, quantity->field);
  return quantity->is_mean ? total.mean : total.sum;
}

static const char *bar_label(const Summary *summary, const Suite *suite, uint32_t v,
                             const Quantity *quantity) {
  double value = bar_value(summary, suite, v, quantity);
  const char *figure = quantity->is_mean ? marked_qualifiers(summary, suite, v, quantity->field)
                       : quantity->field != FIELD(wall_s)
                           ? marked_count(summary, suite, v, quantity->field)
                       : isnan(value) ? "-"
                                      : marked_time(summary, suite, v);
  const char *gaps = tally_gaps(summary, suite, v);
  return *gaps ? format("%s (%s)", figure, gaps) : figure;
}

// All variants have the same bar. In an ablation, so have those that the eye cannot tell apart.
static bool has_equal_bars(const Summary *summary, const Suite *suite, const Quantity *quantity) {
  double tolerance = summary->ablations.len ? LEAST_VISIBLE_SHARE : 0;
  double first = bar_value(summary, suite, 0, quantity);
  for (uint32_t v = 1; v < summary->variants.len; v++) {
    double value = bar_value(summary, suite, v, quantity);
    bool both_missing = isnan(value) && isnan(first);
    if (!both_missing && !(fabs(value - first) <= tolerance * first)) return false;
  }
  return summary->variants.len > 1;
}

typedef VEC(Suite) Suites;

// A variant that gives up on the hard files would otherwise seem to do less work.
static Suite answered_by_all(const Summary *summary, const Suite *suite, Field field) {
  Suite answered = {.name = suite->name};
  vec_each (file, &suite->files) {
    uint32_t v = 0;
    while (v < summary->variants.len && !isnan(summary_value(summary, *file, v, field))) v++;
    if (v == summary->variants.len) push(&answered.files, *file);
  }
  return answered;
}

static Suite files_to_count(const Summary *summary, const Suite *suite, const Quantity *quantity) {
  return quantity->is_change ? answered_by_all(summary, suite, quantity->field) : *suite;
}

// The suites to draw, or only their total if they are too many. Empty if no bars would differ.
static Suites suites_to_draw(const Summary *summary, const Quantity *quantity) {
  Suites suites = {0};
  bool any_differs = false;
  vec_each (suite, &summary->suites) {
    Suite counted_files = files_to_count(summary, suite, quantity);
    bool differs = !has_equal_bars(summary, &counted_files, quantity);
    any_differs |= differs;
    if (differs || !quantity->is_change) push(&suites, counted_files);
  }
  size_t most_bars = quantity->is_change ? MOST_CHANGE_BARS : MOST_BARS;
  if ((size_t)suites.len * summary->variants.len > most_bars) {
    suites.len = 0;
    push(&suites, files_to_count(summary, &summary->all, quantity));
    any_differs = !has_equal_bars(summary, suites.at, quantity);
  }
  return any_differs ? suites : (Suites){0};
}

static const char *bar_title(const Summary *summary, const Suites *suites,
                             const Quantity *quantity) {
  if (suites->len == summary->suites.len) return format("%s by suite", quantity->title);
  bool is_total = suites->at[0].name == summary->all.name;
  return is_total ? quantity->title : format("%s, in the suites where it changes", quantity->title);
}

static void bar_chart(Charts *charts, const Summary *summary, const Quantity *quantity) {
  if (!summary_has(summary, quantity->field)) return;
  Suites drawn = suites_to_draw(summary, quantity);
  if (!drawn.len) return;
  const Suite *suites = drawn.at;
  uint32_t count = drawn.len;
  uint32_t variants = summary->variants.len;
  double least = INFINITY;
  double most = 0;
  for (uint32_t i = 0; i < count * variants; i++) {
    double value = bar_value(summary, &suites[i / variants], i % variants, quantity);
    if (value > 0) least = fmin(least, value);
    most = fmax(most, value);
  }
  bool logarithmic = most / least > WIDEST_LINEAR_SPREAD;
  double low = logarithmic ? decade_below(least / 1.5) : 0;

  Chart chart =
      chart_start(quantity->name, bar_title(summary, &drawn, quantity),
                  quantity->is_change ? "The bars count only the files that every variant answers."
                                      : "Each bar counts only the files with an answer.",
                  "row\tvalue\tend of bar\tlabel\tsuite\tvariant");
  Ticks ticks = {0};
  for (uint32_t s = 0; s < count; s++)
    lanes_add_tick(&ticks, suites[s].name, s * (variants + 1) + (variants - 1) / 2.0);
  Words plots = {0};
  Words names = distinct_labels(&summary->variants, LONGEST_LABEL);
  int label_width = 0;
  for (uint32_t v = 0; v < variants; v++) {
    chart_legend(&chart, names.at[v], series_colour(v), POINT_SQUARE);
    for (uint32_t s = 0; s < count; s++) {
      double value = bar_value(summary, &suites[s], v, quantity);
      const char *label = bar_label(summary, &suites[s], v, quantity);
      if (variants > MOST_UNNAMED) label = format("%s  %s", label, names.at[v]);
      if (chart_text_width(label) > label_width) label_width = chart_text_width(label);
      text_printf(&chart.data, "%u\t%.9g\t%.9g\t%s\t%s\t%s\n", s * (variants + 1) + v, value,
                  fmax(value, low), chart_datum(label), chart_datum(suites[s].name),
                  chart_datum(summary->variants.at[v]));
    }
    text_add(&chart.data, "\n\n");
    push(
        &plots,
        format("data index %u using 3:1:(%.9g):3:($1-0.45):($1+0.45) with boxxyerror lc rgb \"%s\"",
               v, low, series_colour(v)));
  }
  lanes_lay_out(&chart, &ticks,
                (Lanes){"Suite", marks_note(summary), count * (variants + 1), label_width});
  chart_axis(&chart, 'x', format("%s%s", quantity->axis, logarithmic ? ", log scale" : ""), low,
             most > 0 ? most * 1.01 : 1, logarithmic);
  text_printf(
      &chart.commands,
      "  plot %s, \\\n    data using 3:1:(strcol(4)) with labels left offset 0.5,0 font small\n",
      joined(&plots, ", \\\n    "));
  push(charts, chart);
}

void bar_charts(Charts *charts, const Summary *summary) {
  Field qualifiers = qualifier_field(summary);
  const Quantity quantities[] = {
      {"time", "Time", "Wall time (s)", FIELD(wall_s), false, false},
      {"queries", "SMT queries", "SMT queries", FIELD(smt_queries), false, false},
      {"qualifiers", qualifier_label(qualifiers), "Qualifiers (mean for a file)", qualifiers, true,
       MOST_BARS},
  };
  for (size_t i = 0; i < COUNT_OF(quantities); i++) bar_chart(charts, summary, &quantities[i]);
  const Quantity lines = {"lines", "Lines", "Lines of code and specification",
                          .field = FIELD(input_lines)};
  if (tally_lines_differ(summary)) bar_chart(charts, summary, &lines);
}

void change_charts(Charts *charts, const Ablation *ablation) {
  for (uint32_t i = 0; i < ablation->changed.len && i < MOST_CHANGE_CHARTS; i++) {
    const Column *column = ablation->changed.at[i];
    Quantity quantity = {.name = format("change-%s", column->name),
                         .title = column->name,
                         .axis = column->name,
                         .field = column->field,
                         .is_change = true};
    bar_chart(charts, ablation->summary, &quantity);
  }
}

static const struct {
  const char *name;
  Field field;
} phases[] = {
    {"parse", FIELD(parse_s)},         {"prepare", FIELD(prepare_s)},
    {"eliminate", FIELD(eliminate_s)}, {"fixpoint", FIELD(fixpoint_s)},
    {"check", FIELD(check_s)},         {"start and exit", FIELD(wall_s)},
};

static const char *phase_colour(uint32_t phase) {
  return phases[phase].field == FIELD(wall_s) ? "#BBBBBB" : series_colour(phase);
}

// Writes the row of one bar: where each phase ends, in percent. False if it has no phases.
static bool phase_row(Chart *chart, const Summary *summary, const Suite *suite, uint32_t v,
                      double row) {
  double ends[COUNT_OF(phases)];
  double end = 0;
  for (size_t i = 0; i < COUNT_OF(phases); i++) {
    double sum = tally_total(summary, suite, v, phases[i].field).sum;
    if (phases[i].field == FIELD(wall_s) && end == 0) return false;
    ends[i] = end = phases[i].field == FIELD(wall_s) ? fmax(end, sum) : end + fmax(sum, 0);
  }
  text_printf(&chart->data, "%g\t%s s\t0", row, marked_time(summary, suite, v));
  for (size_t i = 0; i < COUNT_OF(phases); i++)
    text_printf(&chart->data, "\t%.3f", 100 * ends[i] / end);
  text_printf(&chart->data, "\t%s\t%s\n", chart_datum(suite->name),
              chart_datum(summary->variants.at[v]));
  return true;
}

void phase_chart(Charts *charts, const Summary *summary) {
  bool by_suite = (size_t)summary->suites.len * summary->variants.len <= MOST_PHASE_BARS;
  Chart chart =
      chart_start("phases", "Time by phase",
                  "Each bar is the wall time beside it, of the files with an answer.",
                  "row\ttime\tstart\tthen where each phase ends, in percent\tsuite\tvariant");
  Ticks ticks = {0};
  Words suite_names = {0};
  vec_each (suite, &summary->suites) push(&suite_names, suite->name);
  Words suite_labels = distinct_labels(&suite_names, LONGEST_PHASE_SUITE);
  double row = 0;
  for (uint32_t s = 0; s < (by_suite ? summary->suites.len : 1); s++) {
    const Suite *suite = by_suite ? &summary->suites.at[s] : &summary->all;
    for (uint32_t v = 0; v < summary->variants.len; v++) {
      if (!phase_row(&chart, summary, suite, v, row)) continue;
      const char *variant = summary->variants.at[v];
      lanes_add_tick(&ticks, by_suite ? format("%s: %s", suite_labels.at[s], variant) : variant,
                     row);
      row += 1.15;
    }
    row += 0.5;
  }
  if (!ticks.names.len) return;
  for (uint32_t i = 0; i < COUNT_OF(phases); i++)
    chart_legend(&chart, phases[i].name, phase_colour(i), POINT_SQUARE);
  const char *axis = by_suite ? "Suite and variant" : "Variant";
  lanes_lay_out(&chart, &ticks, (Lanes){axis, marks_note(summary), row + 0.35, 70});
  chart_axis(&chart, 'x', "Share of wall time (%)", 0, 100, false);
  text_add(&chart.commands, "  plot ");
  for (uint32_t i = 0; i < COUNT_OF(phases); i++) {
    text_printf(&chart.commands,
                "data using 3:1:%u:%u:($1-0.48):($1+0.48) with boxxyerror lc rgb \"%s\", \\\n    ",
                i + 3, i + 4, phase_colour(i));
  }
  text_add(&chart.commands,
           "data using (100):1:(strcol(2)) with labels left offset 0.5,0 font small\n");
  push(charts, chart);
}
