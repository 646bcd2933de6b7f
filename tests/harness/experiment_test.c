// The paper's experiment: intervals, claims, the floor, and the tables beside the published one.
#include "plan/config.h"
#include "report/speedup.h"
#include "sandbox.h"
#include "util/statistics.h"

#include <stdlib.h>

#define HEADER "suite,file,variant,status,expected,repeat,wall_s,qualifiers_needed\n"

// The rows of one file under one variant, with a repeat for each of the times.
static const char *runs(const char *suite, const char *variant, const char *times) {
  Words seconds = split(times, ' ');
  Text rows = new_text();
  for (uint32_t i = 0; i < seconds.len; i++)
    text_printf(&rows, "%s,%s.fq,%s,safe,safe,%u,%s,\n", suite, suite, variant, i + 1,
                seconds.at[i]);
  return text_string(&rows);
}

static const char *tables_for(const char *rows) {
  put("o/results.csv", format(HEADER "%s", rows));
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  return read_text("o/table.md");
}

static const char *safety_tables(const char *times_of_l, const char *times_of_f) {
  return tables_for(format("%s%s", runs("Text", "L", times_of_l), runs("Text", "F", times_of_f)));
}

SANDBOX_TEST(experiment, students_quantiles_match_the_tables) {
  CU_ASSERT_DOUBLE_EQUAL(student_quantile(0.025, 1), 12.706, 0.001);
  CU_ASSERT_DOUBLE_EQUAL(student_quantile(0.025, 4), 2.776, 0.001);
  CU_ASSERT_DOUBLE_EQUAL(student_quantile(0.025, 1000), 1.962, 0.001);
}

// The logarithms of the three ratios have the deviation ln 1.1, so the half width is
// 4.303 * 1.2533 * ln 1.1 / sqrt 3, which is the logarithm of 1.3455.
SANDBOX_TEST(experiment, an_interval_has_its_value_in_the_tables_and_the_chart) {
  ASSERT_HAS(safety_tables("2 2.2 2.42", "1 1 1"), "| 2.20x (1.64-2.96) |");
  CU_ASSERT_DOUBLE_EQUAL(strtod(table_cell_in(0, "low_speedup_f_over_l"), NULL), 1.6351, 0.001);
  CU_ASSERT_DOUBLE_EQUAL(strtod(table_cell_in(0, "high_speedup_f_over_l"), NULL), 2.9601, 0.001);
  ASSERT_EXIT("fusion-bench report o", 0);
  ASSERT_LACKS(output(), "gnuplot");
  ASSERT_HAS(read_text("o/speedup.gp"), "xerrorbars");
  ASSERT_HAS(read_text("o/speedup.svg"), "2.20x (1.64-2.96)");
}

SANDBOX_TEST(experiment, a_slow_spell_that_hits_both_sides_does_not_widen_the_interval) {
  ASSERT_HAS(safety_tables("2 6 2", "1 3 1"), "| 2.00x (2.00-2.00) |");
}

SANDBOX_TEST(experiment, only_whole_repeats_give_an_interval) {
  ASSERT_HAS(safety_tables("2 2 2", "1"), "| 2.00x |");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "low_speedup_f_over_l"), "");
  CU_ASSERT(!is_file("o/speedup.gp"));
}

SANDBOX_TEST(experiment, a_claim_is_decided_only_by_its_whole_interval) {
  ASSERT_HAS(safety_tables("2 2.02 2.04", "1 1 1"), "| 1 of 1 | holds |");
  ASSERT_HAS(safety_tables("1.2 1.21 1.22", "1 1 1"), "| 1 of 1 | does not hold |");
  ASSERT_HAS(safety_tables("1.41 1.55 1.61", "1 1 1"), "| 1 of 1 | undecided |");
  ASSERT_HAS(safety_tables("1.41 1.45 1.61", "1 1 1"), "| 1 of 1 | undecided |");
  ASSERT_HAS(safety_tables("4", "1"), "at least 1.5 | 1.51x | 4.00x | 1 of 1 | undecided |");
}

SANDBOX_TEST(experiment, a_claim_about_counts_needs_no_repeats) {
  const char *tables = tables_for("Text,a,L,safe,safe,1,1,8\nText,a,F,safe,safe,1,1,2\n"
                                  "Text,b,L,timeout,safe,1,9,\nText,b,F,unsafe,safe,1,1,\n");
  ASSERT_HAS(tables, "at most 0.67 | 0.65 | 0.25 | 1 of 2 | holds |");
  ASSERT_HAS(tables, "at most 0 | 0 | 1 | 2 of 2 | does not hold |");
  ASSERT_HAS(tables, "at least 10 | 31.2x | - | 0 of 0 | not measured |");
  ASSERT_HAS(tables, "does not show that it ran the paper's algorithm");
}

SANDBOX_TEST(experiment, the_claims_are_judged_on_the_papers_algorithm) {
  const char *rows =
      format("%s%s%s%s", runs("Fold", "L", "1 1"), runs("Fold", "F", "1 1"),
             runs("Fold", "as-published L", "40 40"), runs("Fold", "as-published F", "2 2"));
  const char *tables = tables_for(rows);
  ASSERT_HAS(tables, "| Fold | 1 | - | - | 78 | 1 | 78.0x | 40.0 | 2.00 | 20.0x (20.0-20.0) | 1.00 "
                     "| 1.00 | 1.00x (1.00-1.00) |");
  ASSERT_HAS(tables, "| 31.2x | 20.0x (20.0-20.0) | 1 of 1 | holds | 1.00x (1.00-1.00) |");
  ASSERT_HAS(tables, "What tuning changes.");

  // A corpus with suites of its own still has both algorithms side by side.
  tables = tables_for(replaced(rows, "Fold", "mine"));
  ASSERT_HAS(tables, "| mine | 1 | - | - | 40.0 | 2.00 | 20.0x (20.0-20.0) | 1.00 |");
  ASSERT_LACKS(tables, "Published");
}

SANDBOX_TEST(experiment, the_shipped_configs_run_the_papers_algorithm) {
  put("c/Text/a.fq", "");
  const char *run = "fusion-bench run '%s' --corpus c --repeat 2 --out o";
  ASSERT_EXIT(format(run, in_tree("configs/as-published.ini")), 0);
  ASSERT_HAS(read_text("o/table.md"), "The findings are for the paper's algorithm.");
  ASSERT_HAS(calls(), "solve a.fq --mode L --fixpoint classical\n");
  ASSERT_HAS(calls(), "minimize a.fq --mode L\n");
  ASSERT_LACKS(calls(), "minimize a.fq --mode L --fixpoint");

  Config alone = config_read(in_tree("configs/as-published.ini"));
  Config table = config_read(in_tree("configs/table.ini"));
  CU_ASSERT_EQUAL(alone.variants.len, 2);
  for (uint32_t i = 0; i < alone.variants.len; i++)
    CU_ASSERT_STRING_EQUAL(alone.variants.at[i].definition, table.variants.at[i].definition);
}

SANDBOX_TEST(experiment, the_floor_is_measured_once_and_leaves_no_row) {
  put("c/a.fq", "");
  put_config("floor = yes");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(rows_in("o"), 2);
  CU_ASSERT(!is_folder("o/.work"));
  const json_t *floor = json_object_get(sweep_variant(results_read("o").sweep, "F"), FLOOR_KEY);
  CU_ASSERT(json_number_value(floor) > 0);
  ASSERT_EXIT(": >calls && " RUN " --repeat 2", 0);
  ASSERT_LACKS(calls(), "empty");
  CU_ASSERT(
      json_equal(floor, json_object_get(sweep_variant(results_read("o").sweep, "F"), FLOOR_KEY)));

  ASSERT_EXIT("echo '#' >>bin/fusion && MOCK_EMPTY=error " RUN, 0);
  ASSERT_SAYS("The variant F has no floor");
  CU_ASSERT_PTR_NULL(json_object_get(sweep_variant(results_read("o").sweep, "F"), FLOOR_KEY));
}

SANDBOX_TEST(experiment, a_time_that_is_mostly_floor_is_marked) {
  put("o/sweep.json", "{\"format\": 1, \"variants\": {\"L\": {\"floor_s\": 0.012}, "
                      "\"F\": {\"floor_s\": 0.011}}}");
  const char *tables = safety_tables("0.025", "0.021");
  ASSERT_HAS(tables, "| 0.025 | 0.021^ | 1.19x |");
  ASSERT_HAS(tables, "| Floor: an empty problem |  |  |  |  |  |  | 0.012 | 0.011 |  |");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "mostly_floor_l"), "no");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "mostly_floor_f"), "yes");
}

// Noise that only adds time: a little for every run, and now and then a lot.
static double noise(unsigned short state[3], double size) {
  double usual = -size * log(1 - erand48(state));
  return 1 + usual + (erand48(state) < 0.05 ? 10 * size : 0);
}

// One sweep of eight files in five repeats, in which L takes 1.5 times as long as F. Each run has
// its own noise, and so has each variant in each repeat.
static Speedup simulated_sweep(unsigned short state[3]) {
  Results results = {0};
  for (int repeat = 1; repeat <= 5; repeat++) {
    for (int is_f = 0; is_f <= 1; is_f++) {
      double spell = noise(state, 0.02);
      for (int file = 1; file <= 8; file++) {
        Row row = row_empty();
        row.file = format("%d", file);
        row.variant = is_f ? "F" : "L";
        row.status = STATUS_SAFE;
        row.repeat = repeat;
        row.wall_s = file * file * (is_f ? 1 : 1.5) * spell * noise(state, 0.05);
        push(&results.rows, row);
      }
    }
  }
  Summary summary = summary_of(&results);
  return speedup_of(&summary, &summary.all, summary.pairs.at[0]);
}

SANDBOX_TEST(experiment, the_interval_covers_the_true_ratio_95_times_in_100) {
  enum { SWEEPS = 500 };
  unsigned short state[3] = {1, 2, 3};
  int covered = 0;
  int narrow = 0;
  for (int i = 0; i < SWEEPS; i++) {
    Speedup speedup = simulated_sweep(state);
    covered += speedup.low <= 1.5 && 1.5 <= speedup.high;
    narrow += speedup.low > 1 && speedup.high < 2.25;
  }
  CU_ASSERT(covered >= SWEEPS * 95 / 100);
  CU_ASSERT(narrow >= SWEEPS * 95 / 100);
}
