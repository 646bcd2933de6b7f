// The report of an ablation, and what a sweep keeps so that a page can explain a run.
#include "sandbox.h"

#define HEADER "file,variant,status,expected,repeat,wall_s,smt_queries,cut_kvars,vc_nodes,kvars\n"

SANDBOX_TEST(ablation, the_report_leads_with_what_changes_against_the_baseline) {
  put("o/results.csv", HEADER "a,off,unsafe,safe,1,2,5,9,110,4\na,on,safe,safe,1,1,5,3,100,4\n"
                              "a,off,unsafe,safe,2,2,5,9,110,4\na,on,safe,safe,2,1,5,3,100,4\n");
  ASSERT_EXIT("fusion-bench report o --baseline on", 0);
  const char *tables = read_text("o/table.md");
  CU_ASSERT(starts_with(tables, "### What the switch changes"));
  ASSERT_HAS(tables, "| Variant | Files false alarms | cut_kvars total | cut_kvars "
                     "change | vc_nodes total | vc_nodes change | Time seconds | Time speed-up |");
  ASSERT_HAS(tables, "| on (baseline) | 0 | 3 |  | 100 |  | 1.00 |  |");
  ASSERT_HAS(tables, "| off | 1 | 9 | 3.00x | 110 | +10.0% | \\*2.00 | 0.50x (0.50-0.50) |");
  ASSERT_HAS(tables, "The same on every file: kvars, smt_queries.");
  CU_ASSERT(is_file("o/change-cut_kvars.svg") && is_file("o/time.svg"));
  CU_ASSERT(!is_file("o/queries.svg") && !is_file("o/change-kvars.svg"));

  ASSERT_EXIT("fusion-bench report o", 0);
  CU_ASSERT(!is_file("o/change-cut_kvars.svg"));
}

SANDBOX_TEST(ablation, a_word_names_a_baseline_for_each_mode) {
  put("c/a.fq", "case $switches in *off*) steps=1400 ;; esac; [ $mode = F ] || steps=$((steps*2))");
  put("x.ini", "[experiment]\ncorpus = c\nbaseline = slice=on\n"
               "[variant]\ncross = --mode L F\ncross = --slice off on\n");
  ASSERT_EXIT(RUN " && " REPORT_WITHOUT_GNUPLOT, 0);
  const char *tables = read_text("o/table.md");
  ASSERT_HAS(tables, "| L slice=off | 2,800 | +100.0% |");
  ASSERT_HAS(tables, "| F slice=off | 1,400 | +100.0% |");
  CU_ASSERT_EQUAL(count_of(tables, "x (no interval)"), 2);
  CU_ASSERT_EQUAL(count_of(tables, "the time ratios have no interval"), 3);
}

SANDBOX_TEST(ablation, a_baseline_that_is_no_variant_is_refused_before_any_run) {
  put("c/a.fq", "");
  put_config("baseline = G");
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS("x.ini:3");
  ASSERT_SAYS("there is no variant 'G'; there are L, F");
  CU_ASSERT_STRING_EQUAL(calls(), "");
}

SANDBOX_TEST(ablation, stored_results_hold_no_path_of_the_machine) {
  put("c/a.fq", "verdict=unsafe");
  put("c/b.fq", "verdict=error reason=\"$file: $0: bad\"");
  put("configs/x.ini",
      "[experiment]\ncorpus = ../c\n[variant F]\n[variant wrapped]\n"
      "convert = cat\ncommand = X=1 sh -c '{fusion} solve \"$0\" --json' {file}\n");
  const char *const starts[] = {".", "configs", "c", "/"};
  const char *here = path_absolute(".");
  for (size_t i = 0; i < COUNT_OF(starts); i++) {
    ASSERT_EXIT(format("rm -rf o; (cd %s && '%s/bin/fusion-bench' run '%s/configs/x.ini' "
                       "--no-report --out '%s/o')",
                       starts[i], here, here, here),
                0);
    const char *stored = format("%s%s", read_text("o/sweep.json"), read_text("o/results.csv"));
    ASSERT_LACKS(stored, path_name(here));
    ASSERT_LACKS(stored, "/usr/");
  }
  Row row = row_in("o", "a.fq", "F");
  CU_ASSERT_STRING_EQUAL(row.failed_at, "7 at here | goal at there");
  CU_ASSERT(is_file(path_join("o", row.log)));
}

SANDBOX_TEST(ablation, a_page_holds_only_logs_and_only_so_much_of_them) {
  put("private", "not for the page");
  ASSERT_EXIT("mkdir -p o/logs && seq 100000 >o/logs/long.log && cd o && "
              "echo file,variant,status,log >results.csv && "
              "echo outside,F,crash,logs/../../private >>results.csv && "
              "for i in $(seq 600); do ln logs/long.log logs/$i; echo $i,F,unknown,logs/$i; done "
              ">>results.csv",
              0);
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  const char *page = read_text("o/report.html");
  ASSERT_LACKS(page, "not for the page");
  ASSERT_HAS(page, "bytes are only in logs/1\\n");
  ASSERT_LACKS(page, "bytes are only in logs/600\\n");
}
