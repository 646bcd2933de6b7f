// Large and deep inputs, and the limits on them.
#include "solver/families.h"
#include "solver/outcome.h"
#include "support/test.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void expect_and_free(char *text, const char *options, const char *expected) {
  expect_outcome(expected, outcome(text, options), expected);
  free(text);
}

TEST(limits, nesting_of_100000_works_in_every_format) {
  enum { DEEP = 100000 };
  expect_and_free(
      nested("(constraint ", "(forall ((x int) ((= x 1))) ", "((< 0 x))", ")", ")", DEEP), "",
      "safe");
  expect_and_free(nested("(constraint ((= 99999 ", "(+ 1 ", "0", ")", ")))", DEEP), "",
                  "unsafe 1 exact");
  expect_and_free(nested("(constraint (forall ((p bool) (p)) (", "(not ", "p", ")", ")))", DEEP),
                  "", "safe");
  expect_and_free(nested("constraint: env [] lhs {v : int | [0 < v]} rhs {v : int | [",
                         "(0 <= v && ", "true", ")", "]} id 1 tag []", DEEP),
                  "", "safe");
  expect_and_free(nested("(set-logic HORN) (assert (let ((x 0)) ", "(let ((x (+ x 1))) ",
                         "(= x 100000)", ")", ")) (check-sat)", DEEP),
                  "", "safe");
}

TEST(limits, nesting_past_the_limit_is_refused) {
  expect_and_free(nested("(constraint ", "(", "true", ")", ")", 1000001), "",
                  "unknown nesting limit");
}

TEST(limits, too_many_instances_are_refused) {
  char *text = nested("(qualif Q ((v int) (a int) (b int) (c int) (d int)) (< v (+ a b c d))) "
                      "(fixpoint \"--eliminate=none\") (var $k (",
                      "int ", ")) (constraint (forall ((x int) (true)) (forall ((y int) ($k", " x",
                      ")) ((= x 1)))))", 100);
  expect_and_free(text, "", "unknown size limit: the kvar $k has more than");
}

static uint64_t count_for_chain(unsigned lets, const char *options, const char *count) {
  char *text = let_chain(lets);
  FusionProblem *problem = solved(text, options);
  expect_outcome(options, outcome_of(problem), "safe");
  uint64_t value = fusion_count_of(problem, count);
  fusion_free(problem);
  free(text);
  return value;
}

TEST(limits, a_let_chain_grows_linearly_with_scoping_and_doubles_without) {
  uint64_t short_chain = count_for_chain(1000, "", "vc_nodes");
  uint64_t long_chain = count_for_chain(10000, "", "vc_nodes");
  CU_ASSERT(long_chain > 9 * short_chain && long_chain < 11 * short_chain);
  uint64_t eight = count_for_chain(8, "scope=off", "vc_nodes");
  uint64_t nine = count_for_chain(9, "scope=off", "vc_nodes");
  CU_ASSERT(nine * 10 > eight * 19 && nine * 10 < eight * 21);
  expect_and_free(let_chain(200), "scope=off", "unknown size limit");
}

// Z3's work on a kvar that is defined under thousands of facts, with a query for each qualifier.
static uint64_t classical_work(int qualifiers) {
  enum { FACTS = 5000 };
  char *text = NULL;
  size_t length = 0;
  FILE *out = open_memstream(&text, &length);
  if (!out) abort();
  for (int i = 0; i < qualifiers; i++) fprintf(out, "(qualif Q%d ((v int)) (> v (- %d)))\n", i, i);
  fputs("(constant f (func 0 (int) bool)) (var $k (int))\n", out);
  fputs("(constraint (and (forall ((x int) ((and (> x 0)", out);
  for (int i = 0; i < FACTS; i++) fprintf(out, " (f %d)", i);
  fputs("))) ($k x)) (forall ((y int) ($k y)) ((> y 0)))))", out);
  fclose(out);
  FusionProblem *problem = solved(text, "mode=L fixpoint=classical");
  expect_outcome("classical", outcome_of(problem), "safe");
  CU_ASSERT(fusion_count_of(problem, "smt_queries") >= (uint64_t)qualifiers);
  uint64_t work = fusion_count_of(problem, "smt_work");
  fusion_free(problem);
  free(text);
  return work;
}

TEST(limits, the_classical_fixpoint_gives_z3_the_facts_of_a_clause_once) {
  CU_ASSERT(classical_work(60) < 2 * classical_work(3));
}

static void *solve_in_background(void *problem) {
  fusion_solve(problem);
  return NULL;
}

// This is how the command gets its counts when Z3 does not return from a query.
TEST(limits, the_counts_so_far_can_be_read_while_z3_is_at_work) {
  FusionProblem *problem = fusion_new();
  if (!problem || !fusion_set_option(problem, "smt-limit", "0")) abort();
  fusion_read_text(problem, "test", ENDLESS_GOAL, strlen(ENDLESS_GOAL));
  pthread_t thread;
  if (pthread_create(&thread, NULL, solve_in_background, problem)) abort();
  while (!fusion_count_of(problem, "smt_queries")) usleep(1000);
  CU_ASSERT_EQUAL(fusion_count_of(problem, "goals"), 1);
  CU_ASSERT(fusion_count_of(problem, "vc_nodes") > 0);
  fusion_cancel(problem);
  pthread_join(thread, NULL);
  CU_ASSERT_EQUAL(fusion_result(problem)->verdict, FUSION_UNKNOWN);
  fusion_free(problem);
}

TEST(limits, an_unknown_from_z3_is_no_proof) {
  expect_outcome("limit", outcome(ENDLESS_GOAL, "smt-limit=1000"), "unknown Z3 gave up");
  expect_outcome("timeout", outcome(ENDLESS_GOAL, "smt-limit=0 timeout=0.1"), "unknown timeout");
}
