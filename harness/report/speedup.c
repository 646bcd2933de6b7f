#include "report/speedup.h"

#include "report/tally.h"
#include "util/statistics.h"
#include "util/strings.h"

#define TAIL_OF_95_PERCENT 0.025

// The standard error of a median is this many times that of a mean: the root of pi over two.
#define MEDIAN_INEFFICIENCY 1.2533

// The runs of one variant in one repeat.
typedef struct {
  double seconds;
  uint32_t files;
} Side;

typedef struct {
  Side sides[2]; // the base, and the other
} Round;

typedef struct {
  VEC(Round) list;
  Map by_repeat; // a position in the list, plus one
} Rounds;

static void add_runs(Rounds *rounds, const Cell *cell, int side) {
  vec_each (entry, &cell->runs) {
    const Row *run = *entry;
    bool is_numbered = run->repeat >= 1 && run->repeat < UINT32_MAX;
    if (!is_numbered || isnan(run->wall_s)) continue;
    uint32_t position = map_get(&rounds->by_repeat, (uint32_t)run->repeat);
    if (!position) {
      push(&rounds->list, (Round){0});
      position = rounds->list.len;
      map_put(pool, &rounds->by_repeat, (uint32_t)run->repeat, position);
    }
    Side *sum = &rounds->list.at[position - 1].sides[side];
    sum->seconds += run->wall_s;
    sum->files++;
  }
}

static bool has_time(const Summary *summary, uint32_t file, uint32_t variant) {
  return !isnan(summary_value(summary, file, variant, FIELD(wall_s)));
}

// The logarithm of the ratio in each repeat that has all `files` on both sides.
static Numbers log_ratios(const Summary *summary, const Suite *suite, Pair pair, uint32_t files) {
  Rounds rounds = {0};
  vec_each (file, &suite->files) {
    if (!has_time(summary, *file, pair.base) || !has_time(summary, *file, pair.other)) continue;
    add_runs(&rounds, summary_cell(summary, *file, pair.base), 0);
    add_runs(&rounds, summary_cell(summary, *file, pair.other), 1);
  }
  Numbers ratios = {0};
  vec_each (round, &rounds.list) {
    Side base = round->sides[0];
    Side other = round->sides[1];
    bool is_complete = base.files == files && other.files == files;
    if (is_complete && base.seconds > 0 && other.seconds > 0)
      push(&ratios, log(base.seconds / other.seconds));
  }
  return ratios;
}

// This is Student's interval on the logarithms, widened because the ratio is one of medians.
Speedup speedup_of(const Summary *summary, const Suite *suite, Pair pair) {
  Duel duel = tally_duel(summary, suite, pair, FIELD(wall_s));
  Speedup speedup = {ratio(duel.base, duel.other), NAN, NAN, duel.files};
  Numbers ratios = log_ratios(summary, suite, pair, duel.files);
  if (isnan(speedup.value) || ratios.len < 2) return speedup;
  double standard_error = MEDIAN_INEFFICIENCY * standard_deviation(&ratios) / sqrt(ratios.len);
  double half_width = student_quantile(TAIL_OF_95_PERCENT, ratios.len - 1) * standard_error;
  speedup.low = speedup.value / exp(half_width);
  speedup.high = speedup.value * exp(half_width);
  return speedup;
}

const char *show_speedup(Speedup speedup) {
  const char *value = show_ratio(speedup.value);
  if (isnan(speedup.low)) return value;
  return format("%s (%s-%s)", value, show_factor(speedup.low), show_factor(speedup.high));
}

const char *interval_note(const Summary *summary) {
  vec_each (cell, &summary->cells) {
    if (cell->runs.len > 1) return INTERVAL_NOTE;
  }
  return "A time ratio counts the files that both sides answer. No run was repeated, so the time "
         "ratios have no interval, and one near 1 may be noise.";
}
