// Sweeps that are stopped, and folders that are used again.
#include "sandbox.h"

// The files run in the order a, b, c under --jobs 1. While `block` exists, b waits.
static void put_blocking_corpus(void) {
  put("c/a.fq", format("#%200s", ""));
  put("c/b.fq", "if [ -e block ]; then echo $$ >pid; sleep 100; fi");
  put("c/c.fq", "");
  put("block", "");
  put_config("");
}

#define START_AND_WAIT RUN " --jobs 1 & sweep=$!; until [ -s pid ]; do sleep 0.01; done; "
#define UNTIL_RUN_IS_GONE                                                                          \
  "for i in $(seq 2000); do kill -0 $(cat pid) || exit 0; sleep 0.01; done; exit 1"

static void resumes_after(const char *signal) {
  put_blocking_corpus();
  ASSERT_EXIT(
      format(START_AND_WAIT "kill -%s $sweep; wait $sweep && exit 9; " UNTIL_RUN_IS_GONE, signal),
      0);
  CU_ASSERT_EQUAL(rows_in("o"), 2);
  ASSERT_EXIT("rm block && " RUN " --jobs 2", 0);
  ASSERT_SAYS("Resuming: 2 of 6 runs done");
  CU_ASSERT_EQUAL(rows_in("o"), 6);
  CU_ASSERT_EQUAL(count_of(calls(), "a.fq"), 2);
  CU_ASSERT_EQUAL(row_in("o", "b.fq", "L").status, STATUS_SAFE);
}

SANDBOX_TEST(resume, after_ctrl_c) {
  resumes_after("INT");
}

SANDBOX_TEST(resume, after_kill_9) {
  resumes_after("KILL");
}

SANDBOX_TEST(resume, a_second_sweep_cannot_enter_the_folder) {
  put_blocking_corpus();
  ASSERT_EXIT(START_AND_WAIT RUN "; status=$?; kill $sweep; wait; exit $status", 2);
  ASSERT_SAYS("another fusion-bench is running in this folder");
}

SANDBOX_TEST(resume, after_a_write_fails) {
  for (int i = 0; i < 40; i++) put(format("c/%d.fq", i), "");
  put_config("");
  ASSERT_EXIT("(ulimit -f 12; " RUN " --jobs 1 2>&1; echo \"exit $?\") | tail -n 2", 0);
  ASSERT_SAYS("results.csv: cannot write");
  ASSERT_SAYS("exit 2");
  Results stopped = results_read("o");
  CU_ASSERT(!stopped.torn_line && stopped.rows.len > 0 && stopped.rows.len < 80);
  ASSERT_EXIT(": >calls; " RUN, 0);
  CU_ASSERT_EQUAL(count_of(calls(), "\n"), 80 - stopped.rows.len);
  CU_ASSERT_EQUAL(rows_in("o"), 80);
}

SANDBOX_TEST(resume, a_row_cut_off_anywhere_is_run_again) {
  put("c/a,\"b\nc.fq", "");
  put("x.ini", "[experiment]\ncorpus = c\n[variant F]\n");
  ASSERT_EXIT(RUN, 0);
  const char *whole = read_text("o/results.csv");
  for (size_t length = strcspn(whole, "\n") + 2; length < strlen(whole) - 1; length++) {
    put("o/results.csv", arena_string(pool, whole, length));
    Results results = results_read("o");
    CU_ASSERT(results.rows.len == 0 && results.torn_line == 2);
  }
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(rows_in("o"), 1);
}

// Returns how many runs the sweep does after the change.
static uint32_t runs_after(const char *change) {
  ASSERT_EXIT(format("%s; : >calls; " RUN, change), 0);
  return count_of(calls(), "\n");
}

SANDBOX_TEST(resume, only_what_changed_runs_again) {
  put("c/a.fq", "");
  put("c/b.fq", "");
  put_config("");
  CU_ASSERT_EQUAL(runs_after(":"), 4);
  CU_ASSERT_EQUAL(runs_after("touch c/a.fq bin/fusion; echo '; a comment' >>x.ini"), 0);
  CU_ASSERT_EQUAL(runs_after("echo queries=5 >c/a.fq"), 2);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "F").smt_queries, 5);
  CU_ASSERT_EQUAL(row_in("o/superseded/1", "a.fq", "F").smt_queries, 100);
  CU_ASSERT_EQUAL(runs_after("sed -i 's/--mode F/& --scope off/' x.ini"), 2);
  CU_ASSERT_EQUAL(runs_after("sed -i 's/^corpus.*/&\\ntimeout = 9/' x.ini"), 4);
  CU_ASSERT_EQUAL(runs_after("echo '#' >>bin/fusion"), 4);
  CU_ASSERT_EQUAL(runs_after("printf 'file,suite\\na.fq,renamed\\n' >c/corpus.csv"), 0);
  CU_ASSERT_STRING_EQUAL(row_in("o", "a.fq", "F").suite, "renamed");
  CU_ASSERT_EQUAL(runs_after("export MOCK_Z3=5.0"), 2);
  CU_ASSERT_EQUAL(rows_in("o"), 2);
}

SANDBOX_TEST(resume, a_filter_or_more_repeats_add_to_the_rows) {
  put("c/a.fq", "");
  put("c/b.fq", "");
  put_config("");
  ASSERT_EXIT(RUN " --filter a && " RUN " --filter b && " RUN " --repeat 2", 0);
  CU_ASSERT(rows_in("o") == 8 && count_of(calls(), "\n") == 8 && !is_folder("o/superseded"));
}

SANDBOX_TEST(resume, a_solver_that_is_rebuilt_meanwhile_stops_the_sweep) {
  put("c/a.fq", "echo '#' >>bin/fusion");
  put_config("");
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS("bin/fusion changed while the sweep was running");
  CU_ASSERT_EQUAL(rows_in("o"), 0);
}
