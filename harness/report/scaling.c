#include "report/scaling.h"

#include "report/curves.h"
#include "report/labels.h"
#include "report/tally.h"
#include "util/number.h"
#include "util/strings.h"

#include <stdlib.h>

enum { MOST_GROWTH_PANELS = 24 };

// A long curve has about this many points along it, and as many again at its steep end.
enum { CACTUS_POINTS = 1000 };

#define WIDEST_LINEAR_SIZES 40.0

typedef struct {
  const char *suffix, *title, *axis;
  Field field;
} Cost;

static const Cost time_cost = {"", "time", "Wall time (s), log scale", FIELD(wall_s)};
static const Cost query_cost = {"-queries", "SMT queries", "SMT queries, log scale",
                                FIELD(smt_queries)};
static const Cost node_cost = {"-nodes", "constraint size", "VC nodes, log scale", FIELD(vc_nodes)};

static int by_x(const void *left, const void *right) {
  const Point *a = left;
  const Point *b = right;
  return (a->x > b->x) - (a->x < b->x);
}

static void cactus_chart(Charts *charts, const Summary *summary, const Cost *cost) {
  Panel panel = {.title = "",
                 .x_label = "Files decided, cheapest first",
                 .y_label = cost->axis,
                 .log_y = true};
  Words labels = distinct_labels(&summary->variants, LONGEST_LABEL);
  Words series = {0};
  for (uint32_t v = 0; v < summary->variants.len; v++) {
    Numbers costs = {0};
    vec_each (file, &summary->all.files) {
      const Row *row = summary_row(summary, *file, v);
      double value = summary_value(summary, *file, v, cost->field);
      if (!isnan(value) && !row_wrong(row) && !row_false_alarm(row)) push(&costs, value);
    }
    numbers_sort(&costs);
    Curve curve = {0};
    for (uint32_t i = 0; i < costs.len; i++)
      if (costs.len - i <= CACTUS_POINTS || i % (costs.len / CACTUS_POINTS) == 0)
        push(&curve, (Point){i + 1, costs.at[i]});
    push(&panel.curves, curve);
    const char *gaps = tally_gaps(summary, &summary->all, v);
    push(&series, format("%s (%u of %u%s%s)", labels.at[v], costs.len, summary->files.len,
                         *gaps ? "; " : "", gaps));
  }
  curves_chart(
      charts, format("cactus%s", cost->suffix), format("Cactus plot of %s", cost->title),
      "Each point is a file. Time-outs, other non-answers, false alarms and wrong answers are "
      "left out, so a curve that goes further right decides more. A cost of 0 has no place on the "
      "axis, so such a file counts but has no point.",
      &series, &(Panels){.at = &panel, .len = 1});
}

// There are several variants, and every file has the same value under all of them.
static bool is_same_everywhere(const Summary *summary, Field field) {
  vec_each (file, &summary->all.files) {
    for (uint32_t v = 1; v < summary->variants.len; v++)
      if (summary_value(summary, *file, v, field) != summary_value(summary, *file, 0, field))
        return false;
  }
  return summary->variants.len > 1;
}

void cactus_charts(Charts *charts, const Summary *summary) {
  cactus_chart(charts, summary, &time_cost);
  bool shows_nothing = summary->ablations.len && is_same_everywhere(summary, query_cost.field);
  if (!shows_nothing) cactus_chart(charts, summary, &query_cost);
}

static void add_growth_panel(Panels *panels, const Summary *summary, const Suite *suite,
                             const Cost *cost) {
  double least = INFINITY;
  double most = 0;
  vec_each (file, &suite->files) {
    least = fmin(least, summary->files.at[*file]->size);
    most = fmax(most, summary->files.at[*file]->size);
  }
  if (most <= least || panels->len == MOST_GROWTH_PANELS) return;
  bool log_x = least > 0 && most / least > WIDEST_LINEAR_SIZES;
  Panel panel = {.title = suite->name,
                 .x_label = log_x ? "Size n, log scale" : "Size n",
                 .y_label = cost->axis,
                 .log_x = log_x,
                 .log_y = true};
  for (uint32_t v = 0; v < summary->variants.len; v++) {
    Curve curve = {0};
    vec_each (file, &suite->files) {
      const Row *row = summary_row(summary, *file, v);
      double value = summary_value(summary, *file, v, cost->field);
      if (row && !isnan(row->size) && !(row_answered(row) && isnan(value)))
        push(&curve, (Point){row->size, value});
    }
    sort(&curve, by_x);
    push(&panel.curves, curve);
  }
  push(panels, panel);
}

void growth_charts(Charts *charts, const Summary *summary) {
  const Cost *const costs[] = {&time_cost, &node_cost};
  Words labels = distinct_labels(&summary->variants, LONGEST_LABEL);
  Words series = {0};
  for (uint32_t v = 0; v < summary->variants.len; v++) {
    uint32_t alarms = tally_outcomes(summary, &summary->all, v).false_alarms;
    push(&series, format("%s%s", labels.at[v],
                         alarms ? format(" (%s)", counted(alarms, "false alarm")) : ""));
  }
  for (size_t i = 0; i < COUNT_OF(costs); i++) {
    if (!summary_has(summary, costs[i]->field)) continue;
    Panels panels = {0};
    vec_each (suite, &summary->suites) add_growth_panel(&panels, summary, suite, costs[i]);
    curves_chart(charts, format("growth%s", costs[i]->suffix),
                 format("Growth of %s", costs[i]->title),
                 "A cross above the curves marks a size that a variant did not answer. Its height "
                 "is not a measurement.",
                 &series, &panels);
  }
}
