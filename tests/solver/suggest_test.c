// fusion_suggest. Each test pastes what is suggested into the input, as a user would.
#include "solver/outcome.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Two counters that go up together, from `n` and from 0. The goal needs `i = j + n`.
static const char HORN[] =
    "(var $k (int int int))\n"
    "(constraint (forall ((n int) (true)) (and\n"
    "  ($k n 0 n)\n"
    "  (forall ((i int) (true)) (forall ((j int) ($k i j n)) (and\n"
    "    ($k (+ i 1) (+ j 1) n)\n"
    "    (forall ((done bool) ((= j 10))) (tag ((= i (+ n 10))) \"0\"))))))))\n";

static const char OLD_HORN[] = "(var $k ((int)))\n"
                               "(constraint (and\n"
                               "  (forall ((x int) (x == 0)) (($k x)))\n"
                               "  (forall ((y int) ($k y)) (and\n"
                               "    (forall ((z int) (z == y + 2)) (($k z)))\n"
                               "    ((y != 7))))))\n";

static const char FQ[] =
    "constant size : (func(1, [[@(0)]; int]))\n"
    "constant v : (int)\n"
    "bind 0 xs : {u : [a] | size u >= 0}\n"
    "bind 1 i : {u : int | $k}\n"
    "constraint: env [0] lhs {u : int | u = 0} rhs {u : int | $k} id 1 tag []\n"
    "constraint: env [0; 1] lhs {u : int | u = i + 1 && i < size xs} rhs {u : int | $k} id 2 tag "
    "[]\n"
    "constraint: env [0; 1] lhs {u : int | u = size xs - i} rhs {u : int | u >= 0} id 3 tag []\n"
    "wf: env [0] reft {u : int | $k}\n";

static const char PROGRAM[] = "check :: {m:Int | 0 <= m} -> Int -> Int\n"
                              "check m n = assert (go m n == m + n) 0\n"
                              "  where\n"
                              "    go i total = if i == 0 then total else go (i - 1) (total + 1)";

static char *joined(const char *text, const char *line) {
  char *whole;
  if (asprintf(&whole, "%s\n%s\n", text, line) < 0) abort();
  return whole;
}

// The outcome of the text with the suggested lines added, but for the one at `left_out`.
static Outcome outcome_with(const char *text, const char *options,
                            const FusionSuggestion *suggestion, size_t left_out) {
  char *whole = joined(text, "");
  for (size_t i = 0; i < suggestion->qualifier_count; i++) {
    char *longer = joined(whole, i == left_out ? "" : suggestion->qualifiers[i].line);
    free(whole);
    whole = longer;
  }
  Outcome result = outcome(whole, options);
  free(whole);
  return result;
}

// Asserts that the lines make the text safe, that each is needed, and that the first holds `part`.
static void expect_repaired(const char *text, const char *options, const char *part) {
  FusionProblem *problem = solved(text, options);
  CU_ASSERT_EQUAL(fusion_result(problem)->verdict, FUSION_UNSAFE);
  const FusionSuggestion *suggestion = fusion_suggest(problem);
  bool is_found = suggestion && suggestion->makes_safe;
  CU_ASSERT_TRUE(is_found);
  if (is_found) {
    const char *first = suggestion->qualifiers[0].line;
    if (!strstr(first, part)) fprintf(stderr, "`%s` lacks `%s`\n", first, part);
    CU_ASSERT_PTR_NOT_NULL(strstr(first, part));
    CU_ASSERT_EQUAL(suggestion->proved_count, fusion_result(problem)->failure_count);
    expect_outcome(first, outcome_with(text, options, suggestion, SIZE_MAX), "safe");
    for (size_t i = 0; i < suggestion->qualifier_count; i++)
      CU_ASSERT_NSTRING_EQUAL(outcome_with(text, options, suggestion, i).text, "unsafe", 6);
  }
  fusion_free(problem);
}

static void expect_nothing_found(const char *text) {
  FusionProblem *problem = solved(text, "");
  const FusionSuggestion *suggestion = fusion_suggest(problem);
  CU_ASSERT_TRUE(suggestion && !suggestion->qualifier_count && !suggestion->proved_count &&
                 !suggestion->makes_safe);
  fusion_free(problem);
}

TEST(suggest, a_pasted_line_makes_each_format_safe) {
  expect_repaired(HORN, "", "(qualif Suggested1 ((v int) (x int) (y int)) (");
  expect_repaired(OLD_HORN, "", "(qualif Suggested1 ((v int)) ((v mod 2) = 0))");
  expect_repaired(FQ, "", "qualif Suggested1(v1 : int, x : [@(0)]) : (");
  expect_repaired(PROGRAM, "", "qualif Suggested1(v:Int, x:Int, y:Int) = ");
}

TEST(suggest, in_mode_l_too) {
  expect_repaired(FQ, "mode=L", "size x");
  expect_repaired(PROGRAM, "mode=L", "qualif Suggested1(");
}

TEST(suggest, sets_and_measures_are_written_in_a_programs_own_words) {
  expect_repaired("measure elems :: [a] -> Set a\n"
                  "elems [] = empty\n"
                  "elems (x : xs) = union (singleton x) (elems xs)\n"
                  "reverse :: xs:[a] -> {v:[a] | elems v = elems xs}\n"
                  "reverse xs = go xs []\n"
                  "  where\n"
                  "    go [] done = done\n"
                  "    go (y : ys) done = go ys (y : done)\n",
                  "", "(v:[a], x:[a], y:[a]) = elems v = union (elems x) (elems y)");
}

TEST(suggest, a_goal_may_need_several) {
  static const char text[] = "(var $k (int int))\n"
                             "(constraint (forall ((n int) ((> n 0))) (and\n"
                             "  ($k 0 n)\n"
                             "  (forall ((i int) ($k i n)) (and\n"
                             "    (forall ((j int) ((and (< i n) (= j (+ i 1))))) ($k j n))\n"
                             "    ((and (<= 0 i) (<= i n))))))))\n";
  expect_repaired(text, "", "(<= ");
}

TEST(suggest, a_query_from_flux_gets_a_line_for_the_crate) {
  FusionProblem *problem = solved("(var $k0 (int))\n"
                                  "(constraint (and ($k0 0) (forall ((a0 int) ($k0 a0)) (and\n"
                                  "  ($k0 (+ a0 3)) (tag ((= (mod a0 3) 0)) \"0\")))))\n",
                                  "");
  const FusionSuggestion *suggestion = fusion_suggest(problem);
  bool has_line = suggestion && suggestion->qualifier_count == 1 && suggestion->qualifiers[0].flux;
  CU_ASSERT_TRUE(has_line);
  if (has_line)
    CU_ASSERT_STRING_EQUAL(suggestion->qualifiers[0].flux,
                           "qualifier Suggested1(v: int) { (v % 3) == 0 }");
  fusion_free(problem);
}

TEST(suggest, a_real_error_stays_while_another_goal_is_proved) {
  static const char text[] = "(var $k (int))\n"
                             "(constraint (and ($k 0) (forall ((i int) ($k i)) (and\n"
                             "  ($k (+ i 1)) ((>= i 0)) ((< i 100))))))\n";
  FusionProblem *problem = solved(text, "");
  const FusionSuggestion *suggestion = fusion_suggest(problem);
  bool proves_one = suggestion && suggestion->proved_count == 1;
  CU_ASSERT_TRUE(proves_one);
  if (proves_one) {
    CU_ASSERT_EQUAL(suggestion->proved[0], 3);
    CU_ASSERT_FALSE(suggestion->makes_safe);
    CU_ASSERT_PTR_NULL(suggestion->qualifiers[0].flux);
    expect_outcome("pasted", outcome_with(text, "", suggestion, SIZE_MAX), "unsafe 4");
  }
  fusion_free(problem);
}

TEST(suggest, nothing_proves_a_false_goal) {
  expect_nothing_found("(constraint (forall ((x int) (true)) ((> x 0))))");
  expect_nothing_found("(var $k (int))\n"
                       "(constraint (and ($k 0) (forall ((i int) ($k i)) (and\n"
                       "  ($k (+ i 1)) ((< i 100))))))\n");
  expect_nothing_found("(set-logic HORN) (declare-fun k (Int) Bool) (assert (k 0))\n"
                       "(assert (forall ((i Int)) (=> (k i) (k (+ i 1)))))\n"
                       "(assert (forall ((i Int)) (=> (k i) (< i 100)))) (check-sat)\n");
}

TEST(suggest, the_problem_and_its_result_stay_as_they_were) {
  FusionProblem *problem = solved(FQ, "");
  uint64_t queries = fusion_count_of(problem, "smt_queries");
  CU_ASSERT_PTR_NOT_NULL(fusion_suggest(problem));
  CU_ASSERT_EQUAL(fusion_count_of(problem, "smt_queries"), queries);
  expect_outcome("after the search", outcome_of(problem), "unsafe 3");
  CU_ASSERT_PTR_NOT_NULL(fusion_solution(problem));
  fusion_solve(problem);
  expect_outcome("solved again", outcome_of(problem), "unsafe 3");
  CU_ASSERT_EQUAL(fusion_count_of(problem, "qualifiers"), 0);
  fusion_free(problem);
}

TEST(suggest, needs_a_verdict_of_unsafe_and_can_be_cancelled) {
  FusionProblem *problem = solved("(constraint ((= 1 1)))", "");
  CU_ASSERT_PTR_NULL(fusion_suggest(problem));
  CU_ASSERT_PTR_NOT_NULL(strstr(fusion_message(problem), "without a verdict of unsafe"));
  fusion_free(problem);

  problem = solved(FQ, "");
  fusion_cancel(problem);
  CU_ASSERT_PTR_NULL(fusion_suggest(problem));
  CU_ASSERT_PTR_NOT_NULL(strstr(fusion_message(problem), "cancelled"));
  const FusionSuggestion *again = fusion_suggest(problem);
  CU_ASSERT_TRUE(again && again->makes_safe);
  fusion_free(problem);
}

TEST(suggest, a_problem_that_was_built_gets_the_horn_format) {
  FusionProblem *p = fusion_new();
  FusionKvar k = fusion_kvar(p, "k", (const char *[]){"int"}, 1, true);
  FusionTerm zero = fusion_int(p, 0);
  FusionTerm i = fusion_variable(p, "i", "int");
  fusion_require(p, FUSION_TOP, fusion_kvar_apply(p, k, &zero, 1), 1);
  FusionScope loop = fusion_forall(p, FUSION_TOP, i, fusion_kvar_apply(p, k, &i, 1));
  fusion_require(p, loop, fusion_apply(p, "<=", (FusionTerm[]){zero, i}, 2), 2);
  CU_ASSERT_EQUAL(fusion_solve(p), FUSION_UNSAFE);
  const FusionSuggestion *suggestion = fusion_suggest(p);
  bool is_found = suggestion && suggestion->makes_safe;
  CU_ASSERT_TRUE(is_found);
  if (is_found)
    CU_ASSERT_STRING_EQUAL(suggestion->qualifiers[0].line,
                           "(qualif Suggested1 ((v int)) (<= 0 v))");
  fusion_free(p);
}
