// `fixpoint`, called as Flux calls it.
#include "solver/flux_call.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PASSING "(constraint (tag ((< 0 1)) \"0\"))"

static void expect_reply(const char *query, const char *flags, const char *expected) {
  json_t *reply = flux_call(query, flags);
  expect_summary(query, reply, expected);
  json_decref(reply);
}

// The tags of a query count from 0. Each even one must pass, and each odd one must fail.
static void check_construct(const char *title, const char *query) {
  int tags = 0;
  for (const char *at = query; (at = strstr(at, "(tag ")); at++) tags++;
  Summary expected = {"Unsafe"};
  for (int tag = 1; tag < tags; tag += 2) {
    size_t used = strlen(expected.text);
    snprintf(expected.text + used, sizeof expected.text - used, " %d", tag);
  }
  json_t *reply = flux_call(query, "");
  expect_summary(title, reply, expected.text);
  if (strstr(query, "(var ")) {
    bool is_given = expect_solution_holds(title, query, reply);
    bool is_readable = !strstr(title, "Flux cannot read the solution");
    if (is_given != is_readable) fprintf(stderr, "%s\n  has the wrong kvars solved\n", title);
    CU_ASSERT_EQUAL(is_given, is_readable);
  }
  json_decref(reply);
}

// Each query stands under a line `== title`.
TEST(flux, each_construct_has_goals_that_pass_and_goals_that_fail) {
  char *all = whole_file("tests/cases/flux.queries");
  for (char *at = all, *next; at; at = next) {
    at += strlen("== ");
    next = strstr(at, "\n== ");
    if (next) *++next = '\0';
    char *title = strsep(&at, "\n");
    check_construct(title, at);
  }
  free(all);
}

TEST(flux, bad_input_is_a_crash_with_its_place_and_cause) {
  expect_reply(PASSING, "", "Safe");
  expect_reply("", "", "Crash <stdin>:1:1: the file is empty");
  expect_reply("(constraint (tag ((< 0 a1)) \"0\"))", "", "Crash <stdin>:1:24: unbound name `a1`");
  expect_reply("(constraint (and", "", "Crash <stdin>:1:17: expected a `)`");
  expect_reply("(constraint (caf\351))", "", "Crash <stdin>:1:17: a byte that is not UTF-8");
  expect_reply("(constraint (forall ((a0 Str) ((= a0 \"a\"\"b\"))) (tag (false) \"0\")))", "",
               "Crash <stdin>:1:41: `=` has a third operand");
  expect_reply("(constant c0 int)", "", "Crash <stdin>:1:18: expected a constraint");
  expect_reply("answer = 42\n", "", "Crash the input is neither a Horn query nor a .fq file");
  expect_reply("(var $k0 (int)) (constraint (forall ((_$ int) ($k0 a1)) (true)))", "",
               "Crash <stdin>:1:52: unbound name `a1`");
}

TEST(flux, a_carriage_return_in_a_string_is_not_taken_for_a_line_feed) {
  expect_reply("(constraint (tag ((= \"a\r\n\" \"a\n\")) \"0\"))", "", "Crash missing feature");
}

TEST(flux, a_failure_without_a_tag_is_never_an_empty_list) {
  expect_reply("(constraint ((< 1 0)))", "", "Crash <stdin>:1:14: a goal fails, and has no tag");
  expect_reply("(constraint (and ((< 1 0)) (tag (false) \"4\")))", "", "Unsafe 4");
}

TEST(flux, a_limit_is_a_crash) {
  static const char cubes[] =
      "(constraint (forall ((x int) ((> x 0))) (forall ((y int) ((> y 0))) (forall ((z int) (true))"
      " (tag ((!= (+ (* x (* x x)) (* y (* y y))) (* z (* z z)))) \"0\")))))";
  expect_reply(cubes, "--smt-limit=1000", "Crash Z3 gave up");
  json_t *reply = flux_call(cubes, "--timeout 0.05");
  CU_ASSERT_NSTRING_EQUAL(flux_summary(reply).text, "Crash ", strlen("Crash "));
  json_decref(reply);
}

TEST(flux, an_undecided_goal_is_listed_beside_one_that_fails) {
  static const char query[] =
      "(constraint (and (tag (false) \"0\") (tag (true) \"1\")"
      " (forall ((x int) ((> x 0))) (forall ((y int) ((> y 0))) (forall ((z int) (true))"
      " (tag ((!= (+ (* x (* x x)) (* y (* y y))) (* z (* z z)))) \"2\"))))))";
  expect_reply(query, "--smt-limit=1000", "Unsafe 0 2");
}

// The query is larger than a pipe holds.
TEST(flux, bad_usage_is_a_crash_after_the_whole_query_has_been_read) {
  char *query;
  if (asprintf(&query, "%s%*s", PASSING, 1 << 20, "") < 0) abort();
  static const char *const runs[][2] = {
      {"--no-such-flag", "Crash there is no flag --no-such-flag"},
      {"--gradual", "Crash Fusion does not implement --gradual"},
      {"--eliminate=most", "Crash --eliminate takes none|some|all|horn|existentials, not `most`"},
      {"--cores", "Crash --cores needs a value"},
      {"\"$(printf -- '--caf\\351')\"", "Crash there is no flag --caf?"}};
  for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
    json_t *reply = flux_call(query, runs[i][0]);
    expect_summary(runs[i][0], reply, runs[i][1]);
    json_decref(reply);
  }
  free(query);
}

TEST(flux, flags_that_change_the_meaning_are_honoured) {
  static const char length[] =
      "(constraint (forall ((s Str) (true)) (tag ((>= (strLen (strConcat s s)) 0)) \"0\")))";
  expect_reply(length, "--no-string-theory", "Unsafe 0");
  expect_reply(length, "--no-string-theory --stringtheory", "Safe");
  static const char square[] =
      "(constraint (forall ((x int) (true)) (tag ((>= (* x x) 0)) \"0\")))";
  expect_reply(square, "--linear", "Unsafe 0");
  expect_reply(square, "--linear=false", "Safe");
  static const char chain[] = "(var $k0 (int)) (constraint (and ($k0 1)"
                              " (forall ((x int) ($k0 x)) (tag ((= x 1)) \"0\"))))";
  expect_reply(chain, "--eliminate some", "Safe");
  expect_reply(chain, "--eliminate=none", "Unsafe 0");
  expect_reply(chain, "--eliminate=none --scrape head", "Safe");
}

TEST(flux, harmless_flags_are_accepted_in_every_spelling) {
  expect_reply(PASSING, "--sortedsolution --solver=cvc5 --cores 4 -vd -f3 --smtTimeout=9 --defunct",
               "Safe");
  expect_reply(PASSING, "--non-lin-cuts --nonlincuts --no-environment-reduction --save-dir out",
               "Safe");
}

TEST(flux, a_solution_is_in_the_grammar_that_flux_parses) {
  json_t *reply = flux_call(
      "(datatype (Adt0 0) ((mkadt0$0 ((fld0$0 int)))))"
      "(qualif Ge ((a0 int)) ((>= a0 0))) (var $k0 (int)) (var $k1 ((Adt0) int))"
      "(constraint (and ($k0 0) (forall ((a0 int) ($k0 a0)) (and ($k0 (+ a0 1)) (tag ((>= a0 0)) "
      "\"0\"))) (forall ((a1 (Adt0)) ((< (fld0$0 a1) 0))) ($k1 a1 0))"
      " (forall ((a2 (Adt0)) ($k1 a2 0)) (true))))",
      "");
  const char *cut = NULL;
  const char *eliminated = NULL;
  CU_ASSERT_FALSE_FATAL(json_unpack(reply, "{s[{ss}!] s[{ss}!]}", "solution", "val", &cut,
                                    "nonCutsSolution", "val", &eliminated));
  CU_ASSERT_STRING_EQUAL(cut, "(lambda ((x0 int)) (>= x0 0))");
  CU_ASSERT_PTR_NOT_NULL(strstr(eliminated, "(lambda ((x0 (Adt0)) (x1 int)) (and "));
  CU_ASSERT_PTR_NOT_NULL(strstr(eliminated, "(< ((cast fld0$0 (func 0 ((Adt0)) int)) x0) 0)"));
  json_decref(reply);
}

// Each kvar is defined by two uses of the one before, so the last solution has 2^40 parts.
TEST(flux, a_large_solution_is_left_out_and_the_small_ones_stay) {
  enum { LEVELS = 40 };
  char *query = NULL;
  size_t size;
  FILE *out = open_memstream(&query, &size);
  if (!out) abort();
  for (int k = 0; k <= LEVELS; k++) fprintf(out, "(var $k%d (int))\n", k);
  fputs("(constraint (and (forall ((a0 int) ((> a0 0))) ($k0 a0))\n", out);
  for (int k = 0; k < LEVELS; k++)
    fprintf(out, "(forall ((a1 int) ($k%d a1)) (forall ((a2 int) ($k%d a2)) ($k%d (* a1 a2))))\n",
            k, k, k + 1);
  fputs("(tag ((< 0 1)) \"0\")))", out);
  fclose(out);
  json_t *reply = flux_call(query, "");
  expect_summary("doubling", reply, "Safe");
  CU_ASSERT_PTR_NOT_NULL(flux_lambda(reply, "k3"));
  CU_ASSERT_PTR_NULL(flux_lambda(reply, "k40"));
  json_decref(reply);
  free(query);
}
