// Runs tests/cases/language/*.cases. Such a file is a preamble and then programs, each under a line
// `-- VERDICT: title`. Exactly the lines that end in `-- here` have a failing goal or the error.
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The start of the next program's title line, or the end of the text.
static const char *next_title(const char *text) {
  while ((text = strchrnul(text, '\n')), *text) {
    text++;
    if (!strncmp(text, "-- ", 3) && verdict_named(text + 3) != FUSION_UNKNOWN) break;
  }
  return text;
}

// A set of lines, from a place `test:line:column`.
static uint64_t line_of(const char *place) {
  return UINT64_C(1) << strtoul(place + strlen("test:"), NULL, 10) % 64;
}

static uint64_t marked_lines(const char *text) {
  uint64_t lines = 0;
  for (unsigned line = 1; *text; text++) {
    if (!strncmp(text, "-- here\n", strlen("-- here\n"))) lines |= UINT64_C(1) << line % 64;
    line += *text == '\n';
  }
  return lines;
}

static void check_case(const char *title, const char *text) {
  FusionProblem *problem = solved_problem(text, "F");
  const FusionResult *result = fusion_result(problem);
  bool is_error = result->verdict == FUSION_ERROR;
  uint64_t blamed = is_error ? line_of(fusion_message(problem)) : 0;
  for (size_t i = 0; i < result->failure_count; i++) blamed |= line_of(result->failures[i].place);
  bool as_expected = result->verdict == verdict_named(title) && blamed == marked_lines(text) &&
                     (!is_error || strstr(fusion_message(problem), title + strlen("error: ")));
  if (!as_expected)
    fprintf(stderr, "%s\n  is %s, at lines %#llx: %s\n", title,
            fusion_verdict_name(result->verdict), (unsigned long long)blamed,
            fusion_message(problem));
  CU_ASSERT_TRUE(as_expected);
  if (result->verdict == FUSION_UNSAFE) expect_verdict(title, text, "L", FUSION_UNSAFE);
  fusion_free(problem);
}

static void check_cases(const char *path) {
  char *all = whole_file(path);
  const char *first = next_title(all);
  CU_ASSERT_NOT_EQUAL(*first, '\0');
  for (const char *at = first; *at; at = next_title(at)) {
    char *title = strndup(at + 3, strcspn(at + 3, "\n"));
    char *text;
    if (!title ||
        asprintf(&text, "%.*s%.*s", (int)(first - all), all, (int)(next_title(at) - at), at) < 0)
      abort();
    check_case(title, text);
    free(title);
    free(text);
  }
  free(all);
}

TEST(lang_cases, notation_means_what_it_does_in_haskell) {
  check_cases("tests/cases/language/syntax.cases");
}

TEST(lang_cases, safe_programs_are_proved) {
  check_cases("tests/cases/language/precision.cases");
}

TEST(lang_cases, unsafe_programs_fail_where_they_go_wrong) {
  check_cases("tests/cases/language/unsound.cases");
}

TEST(lang_cases, a_lemma_leaves_the_value_as_it_is) {
  check_cases("tests/cases/language/lemmas.cases");
}

TEST(lang_cases, evaluation_proves_what_is_true_and_nothing_else) {
  check_cases("tests/cases/language/ple.cases");
}

static FusionVerdict verdict_with_ple(const char *text, const char *setting) {
  FusionProblem *problem = fusion_new();
  CU_ASSERT_TRUE(fusion_set_option(problem, "ple", setting));
  fusion_read_text(problem, "test", text, strlen(text));
  fusion_solve(problem);
  FusionVerdict verdict = fusion_result(problem)->verdict;
  fusion_free(problem);
  return verdict;
}

TEST(lang_cases, the_switch_overrules_what_a_program_asks_for) {
  static const char asking[] = "ple\n"
                               "reflect twice :: Int -> Int\n"
                               "twice n = n + n\n"
                               "six :: {twice 3 = 6}\n"
                               "six = ()\n";
  const char *silent = asking + strlen("ple\n");
  CU_ASSERT_EQUAL(verdict_with_ple(asking, "auto"), FUSION_SAFE);
  CU_ASSERT_EQUAL(verdict_with_ple(asking, "off"), FUSION_UNSAFE);
  CU_ASSERT_EQUAL(verdict_with_ple(silent, "auto"), FUSION_UNSAFE);
  CU_ASSERT_EQUAL(verdict_with_ple(silent, "on"), FUSION_SAFE);
}

TEST(lang_cases, only_f_sees_a_value_through_a_lemma) {
  static const char with_lemma[] = "f :: x:Int -> {v:Int | 1 < v - x}\n"
                                   "f x = (x + 1 ? ()) + 1\n";
  static const char with_assertion[] = "f :: x:Int -> {v:Int | 1 < v - x}\n"
                                       "f x = assert True (x + 1) + 1\n";
  expect_verdict("a lemma", with_lemma, "F", FUSION_SAFE);
  expect_verdict("a lemma", with_lemma, "L", FUSION_UNSAFE);
  expect_verdict("an assertion", with_assertion, "L", FUSION_SAFE);
}

// A proof of `count 0 = count steps + claimed`, in which each step cites one lemma. The caller
// frees it.
static char *long_proof(int steps, int claimed) {
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  if (!out) abort();
  fprintf(out, "assume count :: Int -> Int\n");
  fprintf(out, "assume next :: n:Int -> {count n = count (n + 1) + 1}\n");
  fprintf(out, "proof :: {count 0 = count %d + %d}\n", steps, claimed);
  fprintf(out, "proof = count 0\n");
  for (int i = 1; i <= steps; i++) fprintf(out, "  === count %d + %d ? next %d\n", i, i, i - 1);
  fprintf(out, "  *** QED\n");
  fclose(out);
  return text;
}

TEST(lang_cases, a_proof_may_have_hundreds_of_steps) {
  enum { STEPS = 200 };
  char *right = long_proof(STEPS, STEPS);
  char *wrong = long_proof(STEPS, STEPS + 1);
  expect_verdict("a long proof", right, "F", FUSION_SAFE);
  expect_verdict("a long proof of a wrong claim", wrong, "F", FUSION_UNSAFE);
  free(right);
  free(wrong);
}

TEST(lang_cases, errors_name_their_cause_and_line) {
  check_cases("tests/cases/language/errors.cases");
}

TEST(lang_cases, examples_of_the_manual_have_their_verdicts) {
  static const char opening[] = "```haskell\n";
  char *manual = whole_file("docs/language.md");
  int count = 0;
  for (char *at = manual, *end; (at = strstr(at, opening)) && (end = strstr(at, "\n```\n"));
       at = end + 2) {
    at += strlen(opening);
    end[1] = '\0';
    expect_verdict(at, at, "F", verdict_named(at + strlen("-- ")));
    count++;
  }
  CU_ASSERT(count >= 9);
  free(manual);
}

TEST(lang_cases, names_types_and_text_keep_their_meaning) {
  check_cases("tests/cases/language/meaning.cases");
}

TEST(lang_cases, a_carriage_return_ends_a_comment) {
  expect_verdict("old line ends", "a = 1 -- one\rb = 1 / 0\r", "F", FUSION_UNSAFE);
}
