// The regression gate and the history.
#include "sandbox.h"
#include "util/statistics.h"

#define HEADER                                                                                     \
  "file,variant,status,expected,exact,smt_queries,smt_work,vc_nodes,qualifiers_needed\n"
#define COMPARE "fusion-bench compare old new"

static void put_sweep(const char *folder, const char *host, const char *z3) {
  put(path_join(folder, "sweep.json"),
      format("{\"format\": 1, \"z3\": \"%s\", \"machines\": [{\"host\": \"%s\"}]}", z3, host));
}

SANDBOX_TEST(gate, each_kind_of_change_is_named_with_its_size) {
  static const struct {
    const char *old, *new, *says;
    int status;
  } cases[] = {
      {"safe,safe", "unsafe,safe", "lost proof", 1},
      {"safe", "unknown", "lost proof", 1},
      {"unsafe,unsafe", "unknown,unsafe", "lost answer", 1},
      {"unsafe,unsafe", "safe,unsafe", "wrong answer", 1},
      {"unsafe,safe,no", "unsafe,safe,yes", "wrong answer", 1},
      {"timeout", "crash", "new crash", 1},
      {"unknown", "timeout", "new timeout", 1},
      {"safe", "memout", "new memout", 1},
      {"safe,,,10", "safe,,,11", "10 -> 11 (+10.0%)", 1},
      {"safe,,,0", "safe,,,1", "more smt_queries", 1},
      {"safe,,,1,100", "safe,,,1,106", "more smt_work", 1},
      {"safe,,,1,1,100", "safe,,,1,1,200", "more vc_nodes", 1},
      {"safe,,,1,1,1,30", "safe,,,1,1,1,31", "more qualifiers_needed", 1},
      {"safe,,,100", "safe,,,105", "0 regressions and 0 improvements", 0},
      {"crash", "crash", "0 regressions and 0 improvements", 0},
      {"unsafe,unsafe", "unsafe", "0 regressions and 0 improvements", 0},
      {"safe,,,100", "safe,,,50", "fewer smt_queries", 0},
      {"unsafe,safe,,1", "safe,safe,,900", "new proof", 0},
      {"safe,unsafe", "unsafe,unsafe", "better outcome", 0},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    put("old/results.csv", format(HEADER "a.fq,F,%s\n", cases[i].old));
    put("new/results.csv", format(HEADER "a.fq,F,%s\n", cases[i].new));
    ASSERT_EXIT(COMPARE, cases[i].status);
    ASSERT_SAYS(cases[i].says);
  }
  ASSERT_EXIT("fusion-bench compare old nowhere", 2);
}

SANDBOX_TEST(gate, a_missing_file_fails_in_every_format) {
  put("old/results.csv", HEADER "a<&|.fq,F,safe\nb.fq,F,safe\n");
  put("new/results.csv", HEADER "b.fq,F,safe\nc.fq,F,safe\n");
  ASSERT_EXIT(COMPARE " --markdown gate.md --junit gate.xml", 1);
  ASSERT_SAYS("FAIL: 1 regression and 0 improvements in 2 cases, and 1 new case.");
  ASSERT_HAS(read_text("gate.md"), "| missing file | a&lt;&amp;\\|.fq | F |");
  ASSERT_HAS(read_text("gate.xml"), "tests=\"4\" failures=\"1\"");
  ASSERT_HAS(read_text("gate.xml"), "name=\"a&lt;&amp;|.fq\"><failure");
}

SANDBOX_TEST(gate, a_config_sets_the_thresholds) {
  put("c/a.fq", "queries=$QUERIES");
  put_config("[gate]\nsmt_queries = 20%");
  put("strict.ini", "[gate]\nsmt_queries = 0\n");
  ASSERT_EXIT("QUERIES=100 " RUN "1 && QUERIES=110 " RUN "2", 0);
  ASSERT_EXIT("fusion-bench compare o1 o2", 0);
  ASSERT_EXIT("fusion-bench compare o1 o2 --config strict.ini", 1);
}

SANDBOX_TEST(gate, another_z3_leaves_out_only_what_depends_on_it) {
  put_sweep("old", "h", "4.8.12");
  put_sweep("new", "h", "4.13.0");
  put("old/results.csv", HEADER "a,F,safe,,,1,1,1,1\n");
  put("new/results.csv", HEADER "a,F,safe,,,9,9,1,9\n");
  ASSERT_EXIT(COMPARE, 0);
  ASSERT_SAYS("Z3 differs (4.8.12 and 4.13.0)");
  put("new/results.csv", HEADER "a,F,safe,,,9,9,9,9\n");
  ASSERT_EXIT(COMPARE, 1);
}

// Times with up to `noise` added, and one run in twenty taking twice as long. The first `slow`
// files take a quarter longer.
static void put_times(const char *folder, uint64_t *seed, int repeats, double noise, int slow) {
  Text csv = new_text();
  text_add(&csv, "file,variant,status,repeat,wall_s\n");
  for (int i = 0; i < 20 * repeats; i++) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    double draw = (double)(*seed >> 40) / (1 << 24);
    double stray = (*seed >> 20) % 20 ? 1 : 2;
    int file = i / repeats;
    text_printf(&csv, "%d,F,safe,%d,%f\n", file, i % repeats + 1,
                0.1 * (file + 1) * (1 + noise * draw) * stray * (file < slow ? 1.25 : 1));
  }
  put(path_join(folder, "results.csv"), text_string(&csv));
}

SANDBOX_TEST(gate, noise_passes_and_a_slowdown_does_not) {
  uint64_t seed = 1;
  int alarms = 0;
  int caught = 0;
  for (int trial = 0; trial < 20; trial++) {
    put_times("old", &seed, 5, 0.3, 0);
    put_times("new", &seed, 5, 0.3, 0);
    alarms += sh(COMPARE) != 0;
    put_times("new", &seed, 5, 0.3, 20);
    caught += sh(COMPARE) == 1;
  }
  CU_ASSERT(alarms <= 1 && caught >= 18);
  put_times("old", &seed, 10, 0.05, 0);
  put_times("new", &seed, 10, 0.05, 1);
  ASSERT_EXIT(COMPARE " --format markdown", 1);
  ASSERT_SAYS("1 regression");
  ASSERT_SAYS("| slowdown | 0 | F |");
}

static void put_clocks(const char *folder, double wall, double cpu) {
  Text csv = new_text();
  text_add(&csv, "file,variant,status,wall_s,cpu_s\n");
  for (int i = 0; i < 5; i++)
    text_printf(&csv, "a,F,safe,%f,%f\n", wall + i * 0.001, cpu + i * 0.001);
  put(path_join(folder, "results.csv"), text_string(&csv));
}

SANDBOX_TEST(gate, either_clock_shows_a_slowdown) {
  put("wall.ini", "[gate]\nclock = wall_s\n");
  put_clocks("old", 1, 0.5);
  put_clocks("new", 1, 0.7);
  ASSERT_EXIT(COMPARE, 1);
  ASSERT_SAYS("cpu_s 0.502 s -> 0.702 s (+39.8%)");
  ASSERT_EXIT(COMPARE " --config wall.ini", 0);
  put_clocks("new", 1.3, 0.5);
  ASSERT_EXIT(COMPARE, 1);
  put_clocks("old", 1, 0.01); // mostly waiting
  put_clocks("new", 1, 0.05);
  ASSERT_EXIT(COMPARE, 0);
}

SANDBOX_TEST(gate, time_needs_repeats_and_one_machine) {
  uint64_t seed = 1;
  put_times("old", &seed, 2, 0, 0);
  put_times("new", &seed, 2, 0, 20);
  ASSERT_EXIT(COMPARE, 0);
  ASSERT_SAYS("fewer than 3 repeats");
  put_times("old", &seed, 5, 0, 0);
  put_times("new", &seed, 5, 0, 20);
  put_sweep("old", "here", "4.8.12");
  put_sweep("new", "here", "4.8.12");
  ASSERT_EXIT(COMPARE, 1);
  put_sweep("new", "there", "4.8.12");
  ASSERT_EXIT(COMPARE, 0);
  ASSERT_SAYS("across machines");
}

SANDBOX_TEST(gate, two_builds_in_one_sweep) {
  put("c/a.fq", "case $0$mode in *betterF) queries=50 ;; esac");
  put("x.ini", "[experiment]\ncorpus = c\n[variant old]\ncross = --mode L F\n"
               "[variant new]\nsolver = ./better\ncross = --mode L F\n");
  ASSERT_EXIT("cp bin/fusion better && " RUN, 0);
  ASSERT_EXIT("fusion-bench compare o --old old --new new", 0);
  ASSERT_SAYS("0 regressions and 1 improvement in 2 cases");
  ASSERT_EXIT("fusion-bench compare o --old new --new old", 1);
  ASSERT_EXIT("fusion-bench compare o --old old --new newer", 2);
}

SANDBOX_TEST(gate, the_statistics_match_known_values) {
  CU_ASSERT_DOUBLE_EQUAL(student_tail(1, 1), 0.25, 1e-9);
  CU_ASSERT_DOUBLE_EQUAL(student_tail(2.228139, 10), 0.025, 1e-6);
  CU_ASSERT_DOUBLE_EQUAL(student_tail(-4.604095, 4), 0.995, 1e-6);
  Numbers low = {(double[]){1, 2, 3}, 3, 3};
  Numbers high = {(double[]){4, 5, 6}, 3, 3};
  CU_ASSERT_DOUBLE_EQUAL(yuen_p(&low, &high), student_tail(3 / sqrt(2.0 / 3), 4), 1e-12);
  RankSum ranks = {0};
  rank_sum_add(&ranks, &low, &high);
  CU_ASSERT_DOUBLE_EQUAL(rank_sum_p(&ranks), 0.024767, 1e-6); // z = 4.5 / sqrt(5.25)
  Numbers p = {(double[]){0.04, 0.001, 0.03, 0.015}, 4, 4};
  CU_ASSERT_EQUAL(holm_cutoff(&p, 0.05), 0.015);
}

SANDBOX_TEST(gate, a_history_has_one_entry_for_each_commit) {
  put("o/results.csv", HEADER "a,F,safe,,,100\n");
  ASSERT_EXIT("fusion-bench history o h.jsonl", 2);
  ASSERT_EXIT("for c in one two; do fusion-bench history o h.jsonl --commit $c; done", 0);
  put("o/results.csv", HEADER "a,F,safe,,,4321\n");
  ASSERT_EXIT("fusion-bench history o h.jsonl --commit one", 0);
  Words lines = split(trimmed(read_text("h.jsonl")), '\n');
  CU_ASSERT_EQUAL(lines.len, 2);
  ASSERT_HAS(lines.at[0], "\"smt_queries\": 4321");
  ASSERT_EXIT("fusion-bench trend h.jsonl --out t", 0);
  ASSERT_SAYS("4,321");
  ASSERT_HAS(read_text("t/trend.svg"), "two");
  ASSERT_EXIT("echo '{' >>h.jsonl; fusion-bench history o h.jsonl --commit three", 2);
  ASSERT_SAYS("h.jsonl:3: bad JSON");
}
