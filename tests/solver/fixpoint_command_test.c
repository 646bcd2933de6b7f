// `fusion fixpoint` as a person calls it, and what surrounds it.
#include "solver/shell.h"
#include "support/test.h"

#define LOOP "tests/cases/constraints/loop-with-qualifier.smt2"
#define MIXED "tests/cases/constraints/mixed-goal.fq"
#define FIND "sh configs/tools/find-liquid-fixpoint.sh"
#define LENGTH "echo '(constraint (forall ((s Str) (true)) (tag ((>= (strLen s) 0)) \"3\")))'"

// Safe only if a function may stand for a parameter of a scraped qualifier.
#define HIGHER_ORDER                                                                               \
  "echo '(fixpoint \"--scrape=both\") (var $k (int (func 0 (int) bool))) (constraint"              \
  " (forall ((p (func 0 (int) bool)) (true)) (and (forall ((x int) ((p x))) ($k x p))"             \
  " (forall ((y int) ($k y p)) (and ($k y p) (tag ((p y)) \"0\"))))))'"

TEST(fixpoint_command, the_lines_and_exit_statuses_are_those_of_liquid_fixpoint) {
  expect_printed("fusion fixpoint " LOOP, "Safe ( 1  constraints checked)\n", "exit 0");
  expect_printed("fusion fixpoint " MIXED, "Unsafe:\nWARNING: 2\n", "exit 1");
  expect_printed(LENGTH " | fusion fixpoint --stdin --no-string-theory",
                 "Unsafe:\nWARNING: 1 : \"3\"\n", "exit 1");
  expect_printed("fusion fixpoint missing.fq", "Crash!: missing.fq: cannot open", "exit 1");
  expect_printed("fusion fixpoint", "Crash!: there is no input", "exit 1");
  expect_printed("echo \"[$(fusion fixpoint -q " LOOP ")]\"", "[]\n", "exit 0");
  expect_printed("fusion fixpoint --json " MIXED, "[[2,\"2\"]]", "exit 1");
  expect_printed("fusion fixpoint " LOOP " >/dev/full", "cannot write the reply", "exit 1");
}

TEST(fixpoint_command, a_flag_that_is_ignored_is_named) {
  expect_printed("fusion fixpoint --save " LOOP, "--save is ignored\nSafe", "exit 0");
  expect_printed("fusion fixpoint --solver cvc5 " LOOP, "--solver=cvc5 is ignored", "exit 0");
  expect_printed("FUSION_TIMEOUT=soon fusion fixpoint " LOOP, "FUSION_TIMEOUT must be", "exit 1");
}

TEST(fixpoint_command, solve_takes_the_flags_that_change_the_meaning) {
  expect_printed(LENGTH " | fusion solve -", "unsafe", "exit 1");
  expect_printed(LENGTH " | fusion solve - --string-theory", "safe", "exit 0");
  expect_printed(LENGTH " | fusion solve - --as-fixpoint", "safe", "exit 0");
  expect_printed(LENGTH " | fusion solve - --no-string-theory --as-fixpoint", "unsafe", "exit 1");
  expect_printed(HIGHER_ORDER " | fusion solve - --allowho", "unsafe", "exit 1");
  expect_printed(HIGHER_ORDER " | fusion solve - --allowho --allowhoqs", "safe", "exit 0");
}

TEST(fixpoint_command, a_constant_that_names_a_string_is_still_that_string) {
  expect_printed("echo 'distinct lit$cat : Str constraint: env [] lhs {v : Str | v = lit$cat}"
                 " rhs {v : Str | v = \"cat\"} id 1 tag []' | fusion fixpoint --stdin",
                 "Safe", "exit 0");
}

TEST(fixpoint_command, many_processes_keep_each_query_once) {
  expect_printed("export FUSION_CORPUS=$tmp/new/corpus; for n in 1 2 1 2 1 2 3; do"
                 " echo \"(constraint (tag ((< 0 $n)) \\\"0\\\"))\" | fusion fixpoint -q --stdin &"
                 " done; wait; echo files $(ls -A $FUSION_CORPUS | wc -l)",
                 "files 3\n", "exit 0");
}

TEST(fixpoint_command, a_kept_query_gives_the_same_answer_without_flags) {
  expect_printed(HIGHER_ORDER " | FUSION_CORPUS=$tmp fusion fixpoint -q --stdin --allowhoqs &&"
                              " fusion solve $tmp/*.smt2",
                 "safe", "exit 0");
  expect_printed(LENGTH " | FUSION_CORPUS=$tmp fusion fixpoint -q --stdin && fusion solve $tmp/*",
                 "safe", "exit 0");
  expect_printed(LENGTH " | FUSION_CORPUS=$tmp fusion fixpoint -q --stdin --no-string-theory;"
                        " fusion solve $tmp/*",
                 "unsafe", "exit 1");
  expect_printed("echo '(constraint (forall ((s Str) (true)) ((strLen s >= 0))))' |"
                 " FUSION_CORPUS=$tmp fusion fixpoint -q --stdin --allowho && fusion solve $tmp/*",
                 "safe", "exit 0");
}

TEST(fixpoint_command, a_query_that_cannot_be_kept_is_still_answered) {
  expect_printed("touch $tmp/file; FUSION_CORPUS=$tmp/file fusion fixpoint " LOOP,
                 "Not a directory\nSafe", "exit 0");
}

// The command is stopped while it waits for its input. A write that is larger than the pipe holds
// ends only once the command has begun to read.
TEST(fixpoint_command, a_fatal_signal_still_gives_a_reply) {
  expect_printed("mkfifo $tmp/in; fusion fixpoint --json --stdin <$tmp/in & exec 3>$tmp/in;"
                 " head -c 2000000 /dev/zero >&3; kill -ABRT $!; wait $!",
                 "{\"status\":{\"tag\":\"Crash\"", "exit 1");
}

// AddressSanitizer cannot start under a cap on the address space.
#ifndef __SANITIZE_ADDRESS__
TEST(fixpoint_command, a_lack_of_memory_gives_a_reply) {
  expect_printed("ulimit -v 150000; head -c 200000000 /dev/zero | fusion fixpoint --json --stdin",
                 "\"Crash\",\"contents\":[[],\"out of memory\"]", "exit 1");
}
#endif

TEST(fixpoint_command, the_link_is_never_taken_for_liquid_fixpoint) {
  expect_printed("printf '#!/bin/sh\\necho fixpoint 1\\n' >$tmp/fixpoint; chmod +x $tmp/fixpoint;"
                 " found=$(PATH=${FUSION_BUILD:-build}/flux:$tmp:$PATH " FIND ");"
                 " test \"$found\" = $tmp/fixpoint && echo the peer",
                 "the peer\n", "exit 0");
}
