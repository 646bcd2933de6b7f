// Runs tests/cases/*.cases. Each case stands under a line `== OUTCOME IN F | OUTCOME IN L | title`,
// with outcomes as in outcome.h.
#include "solver/outcome.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

static char *cell(char **line) {
  char *start = *line;
  char *bar = strstr(start, " | ");
  if (!bar) abort();
  *bar = '\0';
  *line = bar + 3;
  return start;
}

static void check_case(char *header, const char *text) {
  const char *in_f = cell(&header);
  const char *in_l = cell(&header);
  expect_outcome(header, outcome(text, "mode=F"), in_f);
  expect_outcome(header, outcome(text, "mode=L"), in_l);
  // An SMT-LIB script that needs a missing feature is not read to its end, so it has no dump.
  bool is_script = strstr(text, "(check-sat") || strstr(text, "(query");
  bool is_unread = !strncmp(in_f, "unknown missing", 15) && is_script;
  if (is_unread || !strncmp(in_f, "error", 5)) return;
  expect_consistent(header, text, "F");
  if (strstr(text, "qualif")) expect_consistent(header, text, "L");
}

static void check_cases(const char *path) {
  char *all = whole_file(path);
  for (char *at = all, *next; at; at = next) {
    at += strlen("== ");
    next = strstr(at, "\n== ");
    if (next) *++next = '\0';
    char *header = strsep(&at, "\n");
    check_case(header, at);
  }
  free(all);
}

TEST(cases, horn_files) {
  check_cases("tests/cases/horn.cases");
}

TEST(cases, fq_files) {
  check_cases("tests/cases/fq.cases");
}

TEST(cases, files_as_liquidhaskell_saves_them) {
  check_cases("tests/cases/saved.cases");
}

TEST(cases, proofs_by_logical_evaluation) {
  check_cases("tests/cases/ple.cases");
}

TEST(cases, smtlib_clauses) {
  check_cases("tests/cases/chc.cases");
}

// The cells are file, suite, expected, F and L.
static void check_row(const char *const *cells, const char *text) {
  expect_verdict(cells[0], text, "F", verdict_named(cells[3]));
  expect_verdict(cells[0], text, "L", verdict_named(cells[4]));
  expect_consistent(cells[0], text, "F");
}

TEST(cases, files_aimed_at_one_mistake_each) {
  CU_ASSERT(each_corpus_row("tests/cases/constraints", check_row) >= 13);
}

TEST(cases, numerals_and_instances) {
  check_cases("tests/cases/sorts.cases");
}

TEST(cases, each_place_of_the_encoding) {
  check_cases("tests/cases/encoding.cases");
}

TEST(cases, that_are_hard_to_dump) {
  check_cases("tests/cases/dumps.cases");
}

TEST(cases, names_in_smtlib) {
  check_cases("tests/cases/chc_names.cases");
}

TEST(cases, commands_of_smtlib) {
  check_cases("tests/cases/chc_commands.cases");
}

TEST(cases, names_and_spellings_in_fq_and_horn_files) {
  check_cases("tests/cases/readers.cases");
}

// These are not in a file of cases, which would lose their carriage returns.
TEST(cases, carriage_returns_in_smtlib) {
  static const char *const changed[] = {
      "(assert (= (str.len \"a\r\nb\") 3)) (check-sat)",
      "(assert (= \"\"\"\r\" \"\"\"\n\")) (check-sat)",
      "(assert (forall ((|a\rb| Int)) (forall ((|a\nb| Int)) (= |a\rb| |a\nb|)))) (check-sat)",
  };
  for (size_t i = 0; i < sizeof changed / sizeof *changed; i++)
    expect_outcome(changed[i], outcome(changed[i], "mode=F"),
                   "unknown missing feature: a line end");

  const char *harmless = "(set-info :source |two\r\nlines|)\r\n"
                         "(assert (= (str.len \"\"\"\\u{a}\") 2))\r\n(check-sat)\r\n";
  expect_outcome(harmless, outcome(harmless, "mode=F"), "safe");
}

// These are not in a file of cases, because a file that is not read to its end has no dump.
TEST(cases, a_field_that_is_built_on_a_parameter_is_not_taken_for_infinite) {
  static const char *const texts[] = {
      "(datatype (W 1) ((mk ((bits (BitVec @(0)))))))\n"
      "(constraint (forall ((a (W Size1)) (true)) (forall ((b (W Size1)) (true))\n"
      "  ((exists ((c (W Size1))) (and (!= c a) (!= c b)))))))\n",

      "(datatype (Box 1) ((box ((un @(0))))))\n"
      "(datatype (App 1) ((ap ((ua (@(0) bool))))))\n"
      "(datatype (Outer 1) ((outer ((inner (App @(0)))))))\n"
      "(constraint (forall ((a (Outer Box)) (true)) (forall ((b (Outer Box)) (true))\n"
      "  ((!= (Set_com (Set_sng a)) (Set_sng b))))))\n"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
    expect_outcome("a finite field", outcome(texts[i], ""), "unknown missing feature: a width");
}

TEST(cases, a_theory_sort_that_a_macro_builds_is_not_taken_for_infinite) {
  static const char *const texts[] = {
      "(define_fun three ((w (Proxy @(0)))) bool (exists ((a (@(0) Size1)) (b (@(0) Size1)) (c "
      "(@(0) Size1))) (!= a b c)))\n"
      "(constraint (forall ((p (Proxy BitVec)) (true)) ((three p))))\n",

      "(datatype (U 0) ((u ())))\n"
      "(define_fun two ((w (Proxy @(0)))) bool (exists ((a (@(0) U)) (b (@(0) U))) (!= a b)))\n"
      "(constraint (forall ((p (Proxy (Map_t U))) (true)) ((two p))))\n"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
    expect_outcome(texts[i], outcome(texts[i], ""), "unknown missing feature: a theory's sort");
}

TEST(cases, a_datatype_named_like_another_sort_is_not_taken_for_infinite) {
  static const char *const texts[] = {
      "(datatype (unit 0) ((u ())))\n"
      "(constraint (forall ((x int) (true)) ((exists ((a unit) (b unit)) (!= a b)))))\n",

      "(datatype (Size8 0) ((u ())))\n"
      "(constraint (forall ((x Size8) (true)) ((exists ((b Size8)) (!= x b)))))\n"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
    expect_outcome(texts[i], outcome(texts[i], ""), "unknown missing feature: a datatype named");
}
