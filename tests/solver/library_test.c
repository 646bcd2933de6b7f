// fusion.h: building, misuse, threads and cancelling.
#include "solver/families.h"
#include "solver/outcome.h"
#include "support/test.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FusionTerm less(FusionProblem *p, FusionTerm a, FusionTerm b) {
  return fusion_apply(p, "<", (FusionTerm[]){a, b}, 2);
}

TEST(library, a_built_problem_reports_its_ids_and_can_be_solved_again) {
  FusionProblem *p = fusion_new();
  fusion_constant(p, "size", "(func 0 ((Set_Set int)) int)");
  FusionTerm s = fusion_variable(p, "s", "(Set_Set int)");
  FusionTerm size = fusion_apply(p, "size", &s, 1);
  FusionTerm n = fusion_variable(p, "n", "int");
  FusionKvar k = fusion_kvar(p, "k", (const char *[]){"int"}, 1, false);
  fusion_require(p, fusion_forall(p, FUSION_TOP, s, less(p, fusion_int(p, INT64_MIN), size)),
                 fusion_kvar_apply(p, k, &size, 1), 10);
  FusionScope scope = fusion_forall(p, FUSION_TOP, n, fusion_kvar_apply(p, k, &n, 1));
  fusion_require(p, scope, less(p, fusion_int(p, INT64_MIN), n), 30);
  fusion_require(p, scope, less(p, fusion_int(p, 0), n), -20);
  fusion_solve(p);
  expect_outcome("F", outcome_of(p), "unsafe -20 exact");
  fusion_set_option(p, "mode", "L");
  fusion_solve(p);
  expect_outcome("L", outcome_of(p), "unsafe -20 30");
  fusion_free(p);
}

static void expect_error(FusionProblem *p, const char *cause) {
  CU_ASSERT_EQUAL(fusion_solve(p), FUSION_ERROR);
  CU_ASSERT_PTR_NOT_NULL(strstr(fusion_message(p), cause));
  CU_ASSERT_PTR_NULL(fusion_solution(p));
  fusion_free(p);
}

TEST(library, a_mistake_in_building_is_never_safe) {
  FusionProblem *p = fusion_new();
  FusionTerm x = fusion_variable(p, "x", "int");
  fusion_forall(p, FUSION_TOP, x, fusion_bool(p, false));
  fusion_require(
      p, FUSION_TOP,
      fusion_apply(p, "=", (FusionTerm[]){less(p, x, fusion_int(p, 0)), fusion_bool(p, true)}, 2),
      1);
  expect_error(p, "`x` is used outside its scope");

  p = fusion_new();
  CU_ASSERT_FALSE(
      fusion_require(p, FUSION_TOP, less(p, fusion_bool(p, true), fusion_int(p, 1)), 1));
  CU_ASSERT_EQUAL(fusion_int(p, 1), 0);
  expect_error(p, "sort error");

  p = fusion_new();
  fusion_require(p, 99, fusion_bool(p, true), 1);
  expect_error(p, "not a scope");

  p = fusion_new();
  fusion_variable(p, "x", "(List");
  expect_error(p, "expected a `)`");

  p = fusion_new();
  CU_ASSERT_FALSE(fusion_set_option(p, "mode", "X"));
  CU_ASSERT_STRING_EQUAL(fusion_message(p), "--mode takes auto|F|L, not `X`");
  expect_error(p, "the problem is empty");
}

static void *solve_chain(void *result) {
  char *text = let_chain(50);
  *(Outcome *)result = outcome(text, "threads=2 parallel-from=0");
  free(text);
  return NULL;
}

TEST(library, separate_problems_solve_on_separate_threads) {
  enum { THREADS = 4 };
  pthread_t threads[THREADS];
  Outcome outcomes[THREADS];
  for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, solve_chain, &outcomes[i]);
  for (int i = 0; i < THREADS; i++) {
    pthread_join(threads[i], NULL);
    expect_outcome("thread", outcomes[i], "safe");
  }
}

static void *cancel_soon(void *problem) {
  usleep(100000);
  fusion_cancel(problem);
  return NULL;
}

TEST(library, another_thread_can_cancel) {
  FusionProblem *p = fusion_new();
  fusion_set_option(p, "smt-limit", "0");
  fusion_read_text(p, "test", ENDLESS_GOAL, strlen(ENDLESS_GOAL));
  pthread_t thread;
  pthread_create(&thread, NULL, cancel_soon, p);
  fusion_solve(p);
  pthread_join(thread, NULL);
  expect_outcome("cancel", outcome_of(p), "unknown cancelled");
  fusion_set_option(p, "smt-limit", "1000");
  fusion_solve(p);
  expect_outcome("after it", outcome_of(p), "unknown Z3 gave up");
  fusion_free(p);
}
