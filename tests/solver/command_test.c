// The fusion command, through a shell.
#include "solver/outcome.h"
#include "solver/shell.h"
#include "support/test.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MIXED "tests/cases/constraints/mixed-goal.fq"
#define LOOP "tests/cases/constraints/loop-with-qualifier.smt2"

TEST(command, a_person_gets_the_verdict_the_goal_and_the_counts) {
  expect_printed("fusion solve " MIXED, "unsafe\n\n" MIXED ":13:3: goal 2 fails\n", "exit 1");
  expect_printed("fusion solve --solution - <" LOOP, "$count(v) := v > 4    (cut)\n", "exit 0");
  expect_printed("fusion minimize " LOOP, "qualifiers needed: 1\n  Above(v : int): 5 <= v\n",
                 "exit 0");
  expect_printed("printf '(constraint\\n ((= y 1)))' | fusion solve -",
                 "<stdin>:2:6: unbound name `y`\n   ((= y 1)))\n       ^\n", "exit 2");
}

#define WITHOUT_QUALIFIER "grep -v '^(qualif' " LOOP " >$tmp/in.smt2; "

TEST(command, a_suggested_line_can_be_appended_to_the_input) {
  expect_printed(WITHOUT_QUALIFIER "fusion solve --suggest $tmp/in.smt2 | grep '^(qualif' >$tmp/q; "
                                   "cat $tmp/in.smt2 $tmp/q | fusion solve -",
                 "qualifiers 1,", "exit 0");
  expect_printed(WITHOUT_QUALIFIER "fusion solve --suggest $tmp/in.smt2",
                 "and make it safe, add to the input:\n\n(qualif Suggested1 ", "exit 1");
  expect_printed(WITHOUT_QUALIFIER "fusion solve --suggest --json $tmp/in.smt2",
                 "\"makes_safe\": true, \"reason\": null}", "exit 1");
  expect_printed("fusion solve --suggest --json " LOOP, "\"suggestion\": null", "exit 0");
  expect_printed("echo '(constraint ((= 1 2)))' | fusion solve --suggest -",
                 "no suggestion: every failure is exact\n", "exit 1");
  expect_printed("fusion minimize --suggest " LOOP, "--suggest goes with `fusion solve`", "exit 2");
}

TEST(command, suggestions_are_measured_by_removing_a_needed_qualifier) {
  expect_printed("cp " LOOP " $tmp/loop.smt2; printf 'file\\nloop.smt2\\n' >$tmp/corpus.csv; "
                 "sh mk/suggest.sh fusion $tmp $tmp/out",
                 "1 removals in 1 files: 1 then fail, and 1 of those are made safe", "exit 0");
}

TEST(command, json_has_every_key_for_every_verdict) {
  static const char *const runs[][2] = {
      {"fusion solve --json " LOOP, "safe"},
      {"fusion solve --json --mode=L " LOOP, "unsafe"},
      {"fusion solve --json missing.fq 2>/dev/null", "error"},
      {"fusion solve --json --mode X 2>/dev/null", "error"},
      {"fusion solve --json --scope off --size-limit 1 " LOOP, "unknown"}};
  for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
    char *printed = shell(runs[i][0]);
    json_t *object = json_loads(printed, JSON_DISABLE_EOF_CHECK, NULL);
    CU_ASSERT_EQUAL(json_unpack_ex(object, NULL, JSON_VALIDATE_ONLY,
                                   "{ss ss sb s[] sI sI sI sI sI sI sI s{sf}}", "verdict", "mode",
                                   "exact", "failed", "kvars", "cut_kvars", "qualifiers",
                                   "qualifier_instances", "smt_queries", "smt_work", "vc_nodes",
                                   "seconds", "total"),
                    0);
    const char *verdict = json_string_value(json_object_get(object, "verdict"));
    CU_ASSERT(verdict && !strcmp(verdict, runs[i][1]));
    json_decref(object);
    free(printed);
  }
}

TEST(command, the_mode_flag_wins_over_the_pragma) {
  expect_printed("(echo '(fixpoint \"--eliminate=none\")'; cat " LOOP ") | fusion solve -",
                 "mode L", "exit 1");
  expect_printed("(echo '(fixpoint \"--eliminate=none\")'; cat " LOOP ") | fusion solve - --mode F",
                 "mode F", "exit 0");
}

TEST(command, a_file_gives_the_same_answer_however_it_was_saved) {
  static const char *const filters[] = {"gzip",
                                        "(gzip; head -c 512 /dev/zero)",
                                        "sed 's/$/\\r/'",
                                        "tr '\\n' '\\r'",
                                        "iconv -t UTF-16",
                                        "iconv -t UTF-16BE",
                                        "(printf '\\357\\273\\277'; cat)",
                                        "sed '1s/$/ caf\\xe9/'",
                                        "head -c -1",
                                        "iconv -t UTF-16 | gzip"};
  for (size_t i = 0; i < sizeof filters / sizeof *filters; i++) {
    char script[256];
    snprintf(script, sizeof script, "cat " MIXED " | %s | fusion solve -", filters[i]);
    expect_printed(script, "<stdin>:13:3: goal 2 fails", "exit 1");
  }
}

TEST(command, bad_files_and_bad_usage_exit_2_with_the_cause) {
  expect_printed("fusion solve - </dev/null", "<stdin>:1:1: the file is empty", "exit 2");
  expect_printed("printf 'bind\\0' | fusion solve -", "<stdin>:1:5: a NUL byte", "exit 2");
  expect_printed("gzip <" MIXED " | head -c 99 | fusion solve -", "gzip data is damaged or cut off",
                 "exit 2");
  expect_printed("printf '(constraint (caf\\351))' | fusion solve -",
                 "1:17: a byte that is not UTF-8", "exit 2");
  expect_printed("fusion solve tests", "tests: cannot read the file", "exit 2");
  expect_printed("fusion solve " LOOP " --threads 0", "--threads takes a number from 1", "exit 2");
  expect_printed("fusion solve " LOOP " --timeout", "--timeout needs a value", "exit 2");
  expect_printed("fusion dump " LOOP " --as pdf", "the formats are horn, chc, vc and dot",
                 "exit 2");
  expect_printed("fusion solve " LOOP " >/dev/full", "cannot write the output", "exit 2");
}

TEST(command, a_certificate_goes_to_a_file_but_never_over_the_input) {
  expect_printed("fusion solve " LOOP " --certificate $tmp/c.smt2 >/dev/null && z3 $tmp/c.smt2",
                 "unsat\nunsat\nunsat\nunsat\n", "exit 0");
  expect_printed("cp " LOOP " $tmp/a; fusion solve $tmp/a --certificate $tmp/./a",
                 "would overwrite the input", "exit 2");
  expect_printed("fusion solve " LOOP " --certificate $tmp/none/c", "cannot write the certificate",
                 "exit 2");
}

TEST(command, a_timeout_ends_the_wait_for_input) {
  expect_printed("mkfifo $tmp/silent; exec 3<>$tmp/silent; fusion solve - --timeout 0.1 <&3",
                 "unknown: timeout", "exit 3");
}

// AddressSanitizer cannot start under a cap on the address space.
#ifndef __SANITIZE_ADDRESS__
TEST(command, a_lack_of_memory_or_threads_is_never_taken_for_unsafe) {
  for (int megabytes = 100; megabytes <= 400; megabytes += 25) {
    char script[256];
    snprintf(script, sizeof script,
             "ulimit -v %d000; fusion solve corpora/programs/data-struct/splay-tree.lam "
             "--threads 16 --parallel-from 0 2>/dev/null",
             megabytes);
    char *printed = shell(script);
    bool is_safe = !strncmp(printed, "safe", 4) && strstr(printed, "exit 0");
    bool gave_up = strstr(printed, "unknown: out of memory") && strstr(printed, "exit 3");
    if (!is_safe && !gave_up) fprintf(stderr, "%s\n  prints\n%s", script, printed);
    CU_ASSERT_TRUE(is_safe || gave_up);
    free(printed);
  }
}
#endif

// The counts come from the thread that enforces the timeout, while the file is still being read.
TEST(command, a_timeout_that_must_be_enforced_reports_the_time_so_far) {
  expect_printed("mkfifo $tmp/silent; exec 3<>$tmp/silent; fusion solve - --timeout 0.1 <&3 | "
                 "grep -c ', 0.000 s'",
                 "0\n", "exit 1");
}
