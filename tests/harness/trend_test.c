// Histories: their steps, a corpus that changes, and the labels of charts.
#include "gate/series.h"
#include "report/labels.h"
#include "sandbox.h"

#include <stdlib.h>

static void record(const char *commit, const char *rows) {
  put("o/results.csv", format("suite,file,variant,status,wall_s,smt_queries\n%s", rows));
  ASSERT_EXIT(format("fusion-bench history o h.jsonl --commit %s", commit), 0);
}

// Of all files under the first variant.
static Course total_of(const char *key) {
  Trend trend = trend_of(history_read("h.jsonl"));
  size_t measure = 0;
  while (!same(history_measures[measure].key, key)) measure++;
  return trend.series.at[0].courses[measure];
}

static size_t count_of_all_steps(void) {
  Trend trend = trend_of(history_read("h.jsonl"));
  size_t count = 0;
  vec_each (series, &trend.series) {
    for (size_t i = 0; i < MEASURE_COUNT; i++) count += series->courses[i].steps.len;
  }
  return count;
}

SANDBOX_TEST(trend, a_corpus_that_grows_or_shrinks_moves_no_level) {
  const char *const corpora[] = {"s,a,F,safe,1,10\n", "s,a,F,safe,1,10\ns,b,F,safe,7,70\n",
                                 "s,b,F,safe,7,70\n"};
  for (int i = 0; i < 9; i++) record(format("c%d", i), corpora[i / 3]);
  Course time = total_of("wall_s");
  for (int i = 0; i < 9; i++) CU_ASSERT_DOUBLE_EQUAL(time.levels[i], 7, 1e-9);
  CU_ASSERT_EQUAL(time.recorded[4], 8);
  CU_ASSERT_EQUAL(count_of_all_steps(), 0);
  ASSERT_EXIT("fusion-bench trend h.jsonl", 0);
  CU_ASSERT_EQUAL(count_of(output(), "~7.00"), 6);
  ASSERT_SAYS("c3+");
  ASSERT_EXIT("grep '\tTime' trend.dat | cut -f 2 | sort -u", 0);
  CU_ASSERT_STRING_EQUAL(output(), "7\n");
}

SANDBOX_TEST(trend, a_change_shows_even_at_the_commit_that_adds_a_file) {
  record("one", "s,a,F,safe,1,100\n");
  record("two", "s,a,F,safe,1,101\ns,b,F,safe,1,909\n");
  Course queries = total_of("smt_queries");
  CU_ASSERT_EQUAL_FATAL(queries.steps.len, 1);
  CU_ASSERT_EQUAL(queries.steps.at[0].at, 1);
  ASSERT_EXIT("fusion-bench trend h.jsonl", 0);
  ASSERT_SAYS("1,000 -> 1,010 (+1.0%)");
}

SANDBOX_TEST(trend, a_file_keeps_its_series_in_another_suite) {
  record("one", "old,a,F,safe,1,100\n");
  record("two", "new,a,F,safe,1,200\nother,a,F,safe,1,7\n");
  Course queries = total_of("smt_queries");
  CU_ASSERT(queries.steps.len == 1 && queries.levels[0] == 103.5);
  CU_ASSERT_EQUAL(count_of_all_steps(), 3); // the file, its suite, and all files
}

SANDBOX_TEST(trend, an_edited_file_is_no_step_and_a_timeout_is_no_speedup) {
  put("o/sweep.json", "{\"format\": 1, \"files\": {\"a\": \"k1\", \"b\": \"k2\"}}");
  record("one", "s,a,F,safe,1,10\ns,b,F,safe,1,10\n");
  put("o/sweep.json", "{\"format\": 1, \"files\": {\"a\": \"k1\", \"b\": \"k3\"}}");
  record("two", "s,a,F,safe,1,10\ns,b,F,safe,5,50\n");
  CU_ASSERT_EQUAL(count_of_all_steps(), 0);
  record("three", "s,a,F,safe,1,10\ns,b,F,timeout,60,\n");
  CU_ASSERT_EQUAL(total_of("smt_queries").steps.len, 0);
  CU_ASSERT_EQUAL(total_of("wall_s").levels[0], 1);
  CU_ASSERT_EQUAL(total_of("unanswered").steps.len, 1);
}

SANDBOX_TEST(trend, entries_with_only_totals_compare_while_they_have_as_many_files) {
  const int files[] = {1, 1, 2};
  const int queries[] = {10, 20, 60};
  Words lines = {0};
  for (int i = 0; i < 3; i++)
    push(&lines, format("{\"format\":1,\"commit\":\"c%d\",\"variants\":{\"F\":{\"files\":%d,"
                        "\"unanswered\":0,\"smt_queries\":%d}}}\n",
                        i, files[i], queries[i]));
  put("h.jsonl", joined(&lines, ""));
  record("c3", "s,a,F,safe,1,30\ns,b,F,safe,1,30\n");
  ASSERT_HAS(read_text("h.jsonl"), joined(&lines, ""));
  Course course = total_of("smt_queries");
  CU_ASSERT(course.levels[0] == 30 && course.levels[1] == 60 && course.levels[2] == 60);
  CU_ASSERT(course.steps.len == 1 && course.steps.at[0].at == 1);
}

// Times around one second with normal noise, which are `factor` times as long from the middle on.
static Numbers noisy_times(unsigned short seed[3], uint32_t count, double noise, double factor) {
  Numbers times = {0};
  for (uint32_t i = 0; i < count; i++) {
    double radius = sqrt(-2 * log(1 - erand48(seed)));
    double normal = radius * cos(2 * M_PI * erand48(seed));
    push(&times, exp(noise * normal) * (i < count / 2 ? 1 : factor));
  }
  return times;
}

SANDBOX_TEST(trend, noise_is_no_step_and_a_slowdown_is_found_at_its_commit) {
  enum { TRIALS = 1000, COMMITS = 30 };
  unsigned short seed[3] = {1, 2, 3};
  unsigned false_alarms = 0;
  unsigned found = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    Numbers steady = noisy_times(seed, COMMITS, 0.05, 1);
    false_alarms += steps_in_times(&steady).len > 0;
    Numbers slowed = noisy_times(seed, COMMITS, 0.05, 1.25);
    Steps steps = steps_in_times(&slowed);
    found += steps.len == 1 && abs((int)steps.at[0].at - COMMITS / 2) <= 1;
  }
  CU_ASSERT(false_alarms <= TRIALS / 50);
  CU_ASSERT(found >= TRIALS * 95 / 100);
}

SANDBOX_TEST(trend, one_stray_time_is_no_step_and_a_slow_stretch_is_two) {
  unsigned short seed[3] = {4, 5, 6};
  for (uint32_t stray = 0; stray < 12; stray++) {
    Numbers times = noisy_times(seed, 12, 0.01, 1);
    times.at[stray] *= 3;
    CU_ASSERT_EQUAL(steps_in_times(&times).len, 0);
  }
  Numbers times = noisy_times(seed, 12, 0.01, 1);
  for (uint32_t i = 4; i < 7; i++) times.at[i] *= 2;
  Steps steps = steps_in_times(&times);
  CU_ASSERT(steps.len == 2 && steps.at[0].at == 4 && steps.at[1].at == 7);
}

SANDBOX_TEST(trend, no_two_labels_are_cut_to_the_same_text) {
  Words names =
      split("short|release-candidate-1|release-candidate-2|in the middle A of a long name|"
            "in the middle B of a long name|in the mid\xe2\x80\xa6 #4|a\tb|a\nb",
            '|');
  Words labels = distinct_labels(&names, 14);
  CU_ASSERT_STRING_EQUAL(labels.at[0], "short");
  CU_ASSERT_STRING_EQUAL(labels.at[2], "releas\xe2\x80\xa6idate-2");
  for (uint32_t i = 0; i < labels.len; i++) {
    CU_ASSERT_EQUAL(words_find(&labels, labels.at[i]), (int)i);
    CU_ASSERT_STRING_EQUAL(shortened(labels.at[i], 14), labels.at[i]);
  }

  record("release-candidate-1", "s,a,F,safe,1,1\n");
  record("release-candidate-2", "s,a,F,safe,1,1\n");
  ASSERT_EXIT("fusion-bench trend h.jsonl", 0);
  ASSERT_SAYS("release-candidate-2");
  ASSERT_HAS(read_text("trend.svg"), "idate-1");
  ASSERT_HAS(read_text("trend.svg"), "idate-2");
}

SANDBOX_TEST(trend, every_chart_of_a_report_tells_long_names_apart) {
  const char *stem = "a name that is much too long for the label of any chart";
  Text csv = new_text();
  text_add(&csv, "suite,file,variant,status,repeat,size,wall_s,check_s\n");
  for (int i = 0; i < 16; i++)
    text_printf(&csv, "%s suite%d,f%d,%s variant%d,safe,%d,%d,%d,1\n", stem, i % 2, i % 4, stem,
                i / 4 % 2, 1 + i / 8, 1 + i % 4, 1 + i);
  put("o/results.csv", text_string(&csv));
  ASSERT_EXIT("fusion-bench report o", 0);
  Words by_variant = split("time scatter cactus growth phases speedup-variants", ' ');
  vec_each (chart, &by_variant) ASSERT_HAS(read_text(format("o/%s.svg", *chart)), "variant1");
  Words by_suite = split("time growth phases speedup-variants", ' ');
  vec_each (chart, &by_suite) ASSERT_HAS(read_text(format("o/%s.svg", *chart)), "suite1");
}
