// Sweeps in which nothing goes wrong.
#include "sandbox.h"

#include <math.h>

SANDBOX_TEST(run, records_each_file_under_each_variant) {
  put("c/one/a.fq", "[ $mode = F ] || queries=700");
  put("c/two/b.smt2", "verdict=unsafe nodes=123456789012345678901234");
  put("c/two/notes.txt", "not an input");
  put_config("repeat = 2");
  ASSERT_EXIT(RUN, 0);
  ASSERT_SAYS("8/8 ");
  CU_ASSERT_EQUAL(rows_in("o"), 8);
  Row a = row_in("o", "one/a.fq", "L");
  Row b = row_in("o", "two/b.smt2", "F");
  CU_ASSERT_STRING_EQUAL(a.suite, "one");
  CU_ASSERT(a.status == STATUS_SAFE && a.smt_queries == 700 && a.fixpoint_s == 0.0004);
  CU_ASSERT(a.wall_s > 0 && a.peak_rss_kb > 0 && isnan(a.qualifiers_needed));
  CU_ASSERT(b.status == STATUS_UNSAFE && b.smt_queries == 100 && b.vc_nodes > 1e23);
  CU_ASSERT_STRING_EQUAL(b.failed, "7 goal");
  json_t *sweep = results_read("o").sweep;
  CU_ASSERT_STRING_EQUAL(json_text(sweep, "z3"), "4.8.12");
  CU_ASSERT_STRING_EQUAL(json_text(sweep, "config"), read_text("x.ini"));
}

SANDBOX_TEST(run, takes_the_largest_file_first_and_interleaves_after_a_warm_up) {
  put("c/a.fq", "");
  put("c/b.fq", "# longer");
  put_config("warmup = 1");
  ASSERT_EXIT(RUN " --jobs 1 --repeat 2", 0);
  const char *l_first =
      "solve b.fq --mode L\nsolve b.fq --mode F\nsolve a.fq --mode L\nsolve a.fq --mode F\n";
  const char *f_first =
      "solve b.fq --mode F\nsolve b.fq --mode L\nsolve a.fq --mode F\nsolve a.fq --mode L\n";
  CU_ASSERT_STRING_EQUAL(calls(), format("%s%s%s", f_first, l_first, f_first));
  CU_ASSERT_EQUAL(rows_in("o"), 8);
}

SANDBOX_TEST(run, runs_in_parallel) {
  // Each variant waits for the other, so one at a time they would time out.
  put("c/a.fq", ": >$mode; until [ -e L ] && [ -e F ]; do sleep 0.01; done");
  put_config("timeout = 20");
  ASSERT_EXIT(RUN " --jobs 2", 0);
  CU_ASSERT(row_in("o", "a.fq", "L").status == STATUS_SAFE &&
            row_in("o", "a.fq", "F").status == STATUS_SAFE);
}

SANDBOX_TEST(run, tells_a_false_alarm_from_a_wrong_answer) {
  put("c/alarm.fq", "verdict=unsafe");
  put("c/refuted.fq", "verdict=unsafe exact=true");
  put("c/missed.fq", "");
  put("c/corpus.csv", "file,expected\nalarm.fq,safe\nrefuted.fq,safe\nmissed.fq,unsafe\n");
  put_config("");
  ASSERT_EXIT(RUN "1 --filter alarm", 0);
  ASSERT_SAYS("false alarm");
  ASSERT_EXIT(RUN "2 --filter refuted", 1);
  ASSERT_EXIT(RUN "3 --filter missed", 1);
  ASSERT_SAYS("wrong answer: missed.fq [F] repeat 1: safe, but the file is unsafe");
  ASSERT_EXIT(RUN "3 --filter missed", 1); // also when there is nothing left to run
}

SANDBOX_TEST(run, minimizes_safe_files_once_and_apart) {
  put("c/a.fq", "needed=3; [ $action = solve ] || queries=9999");
  put("c/b.fq", "verdict=unsafe");
  put("c/c.fq", "[ $action = solve ] || sleep 100");
  put_config("minimize = yes\nminimize_timeout = 1\nrepeat = 2");
  ASSERT_EXIT(RUN " --jobs 2", 0);
  Row a = row_in("o", "a.fq", "F");
  Row c = row_in("o", "c.fq", "F");
  CU_ASSERT(a.qualifiers_needed == 3 && a.smt_queries == 100 && a.minimize_s > 0);
  CU_ASSERT(c.status == STATUS_SAFE && c.minimize_status == STATUS_TIMEOUT &&
            isnan(c.qualifiers_needed));
  CU_ASSERT_EQUAL(count_of(calls(), "minimize a.fq"), 2);
  CU_ASSERT_EQUAL(count_of(calls(), "minimize b.fq"), 0);
}

SANDBOX_TEST(run, reads_another_tool_by_patterns) {
  put("c/yes.fq", "printf 'noise \\377\\nsat\\r\\n'; echo 'checks: 1,234' >&2");
  put("c/no.fq", "printf '\\033[1;91munsat\\033[0m'; exit 20");
  put("c/both.fq", "echo '(error x)'; echo sat");
  put("c/silent.fq", "");
  put("c/broken.fq", "echo oops >&2; exit 9");
  put("x.ini",
      "[experiment]\ncorpus = c\n[variant t]\ncommand = sh {file} ; a comment\nsafe = ^sat$\n"
      "unsafe = ^unsat$\nerror = ^\\(error\nsmt_queries = checks: ([\\d,]+)\n");
  ASSERT_EXIT(RUN, 1);
  CU_ASSERT(row_in("o", "yes.fq", "t").status == STATUS_SAFE &&
            row_in("o", "yes.fq", "t").smt_queries == 1234);
  CU_ASSERT_EQUAL(row_in("o", "no.fq", "t").status, STATUS_UNSAFE);
  CU_ASSERT_EQUAL(row_in("o", "both.fq", "t").status, STATUS_ERROR);
  CU_ASSERT_EQUAL(row_in("o", "silent.fq", "t").status, STATUS_UNKNOWN);
  CU_ASSERT_STRING_EQUAL(row_in("o", "broken.fq", "t").reason,
                         "exit status 9 and no verdict: oops");
}

SANDBOX_TEST(run, converts_outside_the_timed_run) {
  put("c/a.lam", "echo converted");
  put("c/b.lam", "echo 'needs sets' >&2; exit 3");
  put("x.ini", "[experiment]\ncorpus = c\n[variant t]\nconvert = sh {file}\nsuffixes = .smt2\n"
               "command = grep -H . {file}\nsafe = a.lam.smt2:converted$\n");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(row_in("o", "a.lam", "t").status, STATUS_SAFE);
  Row refused = row_in("o", "b.lam", "t");
  CU_ASSERT(refused.status == STATUS_UNKNOWN && isnan(refused.wall_s));
  CU_ASSERT_STRING_EQUAL(refused.reason, "not converted: needs sets");
  CU_ASSERT(!is_folder("o/.work"));
}

SANDBOX_TEST(run, gives_liquid_fixpoint_its_mode_as_the_only_pragma) {
  put("a.fq", "fixpoint \"--eliminate=some\"\nbind 1\n");
  put("b.smt2", "(fixpoint \"--eliminate=horn\")(var $k (Int))\n");
  const char *script = in_tree("configs/tools/for-liquid-fixpoint.sh");
  ASSERT_EXIT(format("sh '%s' fusion none a.fq && sh '%s' fusion none b.smt2", script, script), 0);
  CU_ASSERT_STRING_EQUAL(
      output(),
      "fixpoint \"--eliminate=none\"\n\nbind 1\n(fixpoint \"--eliminate=none\")\n(var $k (Int))\n");
}

SANDBOX_TEST(run, finds_its_configs_and_corpus_once_installed) {
  put("share/fusion/corpora/programs/s/a.lam", "");
  ASSERT_EXIT(format("cp -r '%s' share/fusion/ && mkdir elsewhere && cd elsewhere && "
                     "fusion-bench run table --no-report --out o",
                     in_tree("configs")),
              0);
  CU_ASSERT_EQUAL(row_in("elsewhere/o", "s/a.lam", "F").qualifiers_needed, 2);
}

SANDBOX_TEST(run, explains_itself) {
  ASSERT_EXIT("fusion-bench --help", 0);
  ASSERT_SAYS("Examples:");
  ASSERT_EXIT("fusion-bench submit --help", 0);
  ASSERT_SAYS("--shards N");
  ASSERT_EXIT("fusion-bench --version", 0);
  ASSERT_SAYS(FUSION_VERSION);
  ASSERT_EXIT("fusion-bench run x.ini", 2);
  ASSERT_SAYS("needs --out DIR");
  ASSERT_EXIT(RUN " --job 2", 2);
  ASSERT_SAYS("no option --job");
  ASSERT_EXIT(RUN " --shard 3/2", 2);
  ASSERT_SAYS("from 1 to 2, not '3'");
}
