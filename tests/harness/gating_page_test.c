// docs/gating.md, followed as it is printed, with mocks of liquid-fixpoint, cabal and z3.
#include "sandbox.h"

#define IN_REPO                                                                                    \
  "export GIT_CONFIG_GLOBAL=/dev/null GITHUB_STEP_SUMMARY=; "                                      \
  "export GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@invalid; "                                    \
  "export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@invalid; "                              \
  "cd repo && "

// Valgrind is slow, so only one test counts instructions.
#define WITHOUT_VALGRIND "export GATE_OPTIONS='--instructions no'; "

// The first block of code after some words of the page.
static const char *block_after(const char *words) {
  const char *at = strstr(read_text(in_tree("docs/gating.md")), words);
  const char *fence = at ? strstr(at, "\n```") : NULL;
  const char *start = fence ? strchr(fence + 1, '\n') : NULL;
  const char *end = start ? strstr(start, "\n```") : NULL;
  if (!end) fail("docs/gating.md has no block of code after '%s'", words);
  return arena_string(pool, start + 1, (size_t)(end - start));
}

static void follow(const char *words) {
  put("step.sh", block_after(words));
  ASSERT_EXIT(WITHOUT_VALGRIND IN_REPO "sh -e ../step.sh", 0);
}

static void adopt_the_gate(void) {
  put("bin/cabal", "#!/bin/sh\n[ $1 = build ] || echo source.sh\n");
  put("bin/z3", "#!/bin/sh\necho Z3 version 4.8.12\n");
  put("repo/.gitignore", "/out/\n/fixpoint\n");
  put("repo/tests/pos/a.fq", "fixpoint \"--eliminate=some\"\n// Safe\n");
  put("repo/tests/neg/b.fq", "// Unsafe\n");
  put("repo/ci/fixpoint.ini", block_after("Save this as `ci/fixpoint.ini`"));
  put("repo/ci/gate.conf", block_after("Save this as `ci/gate.conf`"));
  ASSERT_EXIT(format("cp '%s' repo/ci/", in_tree("examples/gate.sh")), 0);
  ASSERT_EXIT(format("cp '%s' repo/source.sh", in_tree("tests/harness/mock-fixpoint.sh")), 0);
  ASSERT_EXIT("chmod +x bin/* repo/source.sh && " IN_REPO "git init -q", 0);
  follow("List the inputs");
  follow("## 4. Make a baseline");
}

static double number_in(const Row *row, const char *column) {
  return row_number(row, column_named(column)->field);
}

SANDBOX_TEST(gating_page, the_config_reads_both_modes_and_every_counter) {
  adopt_the_gate();
  Row none = row_in("repo/ci/baseline/tests", "pos/a.fq", "fixpoint eliminate=none");
  Row some = row_in("repo/ci/baseline/tests", "neg/b.fq", "fixpoint eliminate=some");
  CU_ASSERT(none.status == STATUS_SAFE && none.expected == STATUS_SAFE);
  CU_ASSERT(some.status == STATUS_UNSAFE && some.expected == STATUS_UNSAFE);
  CU_ASSERT_EQUAL(none.smt_queries, 300);
  CU_ASSERT_EQUAL(some.smt_queries, 100);
  CU_ASSERT_EQUAL(number_in(&none, "iterations"), 40);
  CU_ASSERT_EQUAL(number_in(&none, "brackets"), 7);
}

SANDBOX_TEST(gating_page, work_that_no_counter_shows_fails_on_instructions) {
  adopt_the_gate();
  ASSERT_EXIT(IN_REPO "sed -i '2i i=0; while [ $i -lt 50 ]; do i=$((i + 1)); done' source.sh", 0);
  ASSERT_EXIT(IN_REPO "sh ci/gate.sh check HEAD", 1);
  ASSERT_HAS(read_text("repo/out/gate/commits/tests.xml"), "more instructions");
  ASSERT_LACKS(read_text("repo/out/gate/tests.xml"), "more instructions");
}

SANDBOX_TEST(gating_page, bisecting_finds_the_commit_with_more_iterations) {
  adopt_the_gate();
  ASSERT_EXIT(IN_REPO "git tag v1 && git commit -q --allow-empty -m before && "
                      "sed -i s/^iterations=40/iterations=43/ source.sh && git commit -qam rise && "
                      "git commit -q --allow-empty -m after",
              0);
  follow("## 6. Find the commit");
  ASSERT_SAYS("more iterations");
  ASSERT_EXIT("git -C bisect log -1 --format=%s refs/bisect/bad", 0);
  CU_ASSERT_STRING_EQUAL(output(), "rise\n");
}
