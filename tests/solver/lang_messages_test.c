// What is said about a program is said in its own language.
#include "solver/verdicts.h"
#include "support/test.h"

#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char INTERNAL_NAMES[] =
    "\\$k[0-9]|\\.tag|[A-Za-z)]\\.[0-9]|Tuple[0-9]|lambda[0-9]|Set_|\\(as const";

static void expect_plain(const regex_t *internal, const char *text) {
  bool is_plain = regexec(internal, text, 0, NULL, 0) == REG_NOMATCH;
  if (!is_plain) fprintf(stderr, "an internal name is in: %s\n", text);
  CU_ASSERT_TRUE(is_plain);
}

static void expect_plain_failure(const regex_t *internal, const FusionFailure *failure) {
  expect_plain(internal, failure->required);
  for (size_t i = 0; i < failure->known_count; i++) expect_plain(internal, failure->known[i]);
  for (size_t i = 0; i < failure->value_count; i++)
    expect_plain(internal, failure->values[i].value);
  for (size_t i = 0; i < failure->cut_kvar_count; i++)
    expect_plain(internal, failure->cut_kvars[i]);
}

static void expect_plain_report(const regex_t *internal, const char *text, const char *mode) {
  FusionProblem *problem = solved_problem(text, mode);
  const FusionResult *result = fusion_result(problem);
  for (size_t i = 0; i < result->failure_count; i++)
    expect_plain_failure(internal, &result->failures[i]);
  const FusionSolution *solution = fusion_solution(problem);
  CU_ASSERT_PTR_NOT_NULL(solution);
  for (size_t i = 0; solution && i < solution->kvar_count; i++) {
    expect_plain(internal, solution->kvars[i].name);
    expect_plain(internal, solution->kvars[i].formula);
  }
  for (size_t i = 0; solution && i < solution->local_count; i++)
    expect_plain(internal, solution->locals[i].type);
  fusion_free(problem);
}

static void check_twin(const char *const *cells, const char *text) {
  (void)cells;
  regex_t internal;
  if (regcomp(&internal, INTERNAL_NAMES, REG_EXTENDED | REG_NOSUB)) abort();
  expect_plain_report(&internal, text, "F");
  expect_plain_report(&internal, text, "L");
  regfree(&internal);
}

TEST(lang_messages, no_twin_shows_an_internal_name) {
  CU_ASSERT_TRUE(each_corpus_row("corpora/twins", check_twin) > 0);
}

// Asserts that the first failure gives the variable this value.
static void expect_value(const char *text, const char *name, const char *expected) {
  FusionProblem *problem = solved_problem(text, "F");
  const FusionResult *result = fusion_result(problem);
  const char *found = "";
  for (size_t i = 0; result->failure_count && i < result->failures[0].value_count; i++)
    if (!strcmp(result->failures[0].values[i].name, name))
      found = result->failures[0].values[i].value;
  CU_ASSERT_STRING_EQUAL(found, expected);
  fusion_free(problem);
}

TEST(lang_messages, values_are_constructors) {
  expect_value("data C = Red | Green\nf :: C -> ()\nf c = assert (c == Red)\n", "c", "Green");
  expect_value("f :: Maybe Int -> ()\nf m = assert (m /= Just (-3))\n", "m", "Just (-3)");
  expect_value("f :: [Int] -> ()\nf xs = assert (xs /= [1, 2])\n", "xs", "1 : 2 : []");
  expect_value("f :: (Int, Bool) -> ()\nf p = assert (p /= (1, True))\n", "p", "(1, True)");
}

TEST(lang_messages, a_cut_kvar_is_named_by_what_it_refines) {
  FusionProblem *problem = solved_problem("one x = 1\nmain = assert (one 0 == 1)\n", "F");
  const FusionResult *result = fusion_result(problem);
  CU_ASSERT_TRUE(fusion_is_program(problem));
  CU_ASSERT_TRUE_FATAL(result->failure_count == 1 && result->failures[0].cut_kvar_count > 0);
  CU_ASSERT_STRING_EQUAL(result->failures[0].cut_kvars[0], "the result of `one` at 1:1");
  fusion_free(problem);
}

TEST(lang_messages, a_failure_does_not_show_what_lets_ple_unfold) {
  FusionProblem *problem = solved_problem("reflect next :: Int -> Int\n"
                                          "next n = n + 1\n"
                                          "ple wrong :: {next 1 = 3}\n"
                                          "wrong = ()\n",
                                          "F");
  const FusionResult *result = fusion_result(problem);
  CU_ASSERT_EQUAL_FATAL(result->failure_count, 1);
  CU_ASSERT_EQUAL(result->failures[0].value_count, 0);
  fusion_free(problem);
}
