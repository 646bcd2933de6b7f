// The files that LiquidHaskell saved, and liquid-fixpoint's tests of PLE: each has its expected
// verdict, and z3 accepts the certificate of each safe one.
#include "solver/outcome.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_certified(const char *file, const char *text, FusionVerdict expected) {
  FusionProblem *problem = solved_problem(text, "F");
  bool is_right = fusion_result(problem)->verdict == expected;
  if (!is_right) fprintf(stderr, "%s is %s\n", file, outcome_of(problem).text);
  CU_ASSERT_TRUE(is_right);
  if (is_right && expected == FUSION_SAFE) {
    const char *certificate = fusion_certificate(problem);
    char *printed = certificate ? run_on_script("z3 -T:60", certificate) : NULL;
    bool is_accepted = printed && all_unsat(printed);
    if (!is_accepted) fprintf(stderr, "%s has no certificate that z3 accepts\n", file);
    CU_ASSERT_TRUE(is_accepted);
    free(printed);
  }
  fusion_free(problem);
}

// The cells are file, suite, expected and needs.
static void check_saved(const char *const *cells, const char *text) {
  expect_certified(cells[0], text, verdict_named(cells[2]));
}

// reference_test.c compares the verdicts of the others.
static void check_if_proved_by_ple(const char *const *cells, const char *text) {
  if (!strcmp(cells[3], "ple") && !strcmp(cells[2], "safe")) check_saved(cells, text);
}

static int check_corpus(const char *corpus, RowCheck check) {
  char folder[1024];
  snprintf(folder, sizeof folder, "%s/%s", getenv("CORPORA"), corpus);
  return each_corpus_row(folder, check);
}

TEST(saved, every_file_has_liquidhaskells_verdict) {
  CU_ASSERT_EQUAL(check_corpus("liquidhaskell-saved", check_saved), 93);
}

TEST(saved, the_proofs_of_fixpoint_tests_have_certificates) {
  CU_ASSERT_EQUAL(check_corpus("fixpoint-tests", check_if_proved_by_ple), 301);
}
