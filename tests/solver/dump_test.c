// Every case is dumped in both formats and read back, and Z3 reads its SMT-LIB dump.
#include "solver/outcome.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(bool holds, const char *title, const char *seen, const char *dump) {
  if (!holds) fprintf(stderr, "%s\n  gives %s for\n%s", title, seen, dump);
  CU_ASSERT_TRUE(holds);
}

// Where qualifiers matter, a dump may have others, and so prove more or less. Its verdict is then
// still an answer, and no definite one contradicts the original.
static void expect_read_back(const char *title, const FusionResult *original, const char *dump,
                             bool qualifiers_differ) {
  FusionProblem *again = solved(dump, "mode=F");
  const FusionResult *result = fusion_result(again);
  bool may_differ = qualifiers_differ && !(result->exact && original->exact);
  bool agrees = result->verdict == original->verdict || may_differ;
  expect(agrees && result->verdict != FUSION_ERROR, title, outcome_of(again).text, dump);
  fusion_free(again);
}

static void expect_z3_agrees(const char *title, const FusionResult *original, const char *dump) {
  char *printed = run_on_script("z3 rlimit=200000", dump);
  const char *contrary = original->verdict == FUSION_SAFE ? "unsat\n" : "sat\n";
  // Z3 may report its resource limit as an error.
  bool is_read =
      !strstr(printed, "error") || strstr(printed, "resource limit") || strstr(printed, "canceled");
  bool contradicts = original->exact && !strcmp(printed, contrary);
  expect(is_read && !contradicts, title, printed, dump);
  free(printed);
}

// Whether the last dump was refused because a real may stand for an integer.
static bool proofs_are_void(const FusionProblem *problem) {
  const char *message = fusion_message(problem);
  return strstr(message, "a dump of a real that is cast") ||
         strstr(message, "a dump of a sort that is not the same kind of number");
}

static void check_dumps(const char *title, const char *text) {
  FusionProblem *problem = solved(text, "mode=F");
  FusionResult original = *fusion_result(problem);
  bool has_cuts = fusion_count_of(problem, "cut_kvars");
  bool has_patterns = strstr(text, " as (");
  if (original.verdict == FUSION_SAFE || original.verdict == FUSION_UNSAFE) {
    const char *horn = fusion_dump(problem, "horn", NULL);
    const char *chc = fusion_dump(problem, "chc", NULL);
    bool is_rightly_refused = !horn && !chc && !original.exact && proofs_are_void(problem);
    expect((horn && chc) || is_rightly_refused, title, fusion_message(problem), text);
    if (horn) expect_read_back(title, &original, horn, has_cuts && has_patterns);
    // A shifted map is dumped as a lambda, which Z3 reads and Fusion does not.
    if (chc && !strstr(chc, "(lambda ")) expect_read_back(title, &original, chc, has_cuts);
    if (chc) expect_z3_agrees(title, &original, chc);
  }
  fusion_free(problem);
}

// The cases stand under lines that start with `==`. Returns how many there are.
static int check_case_file(const char *path) {
  char *all = whole_file(path);
  int count = 0;
  for (char *text = all, *next; text; text = next, count++) {
    next = strstr(text, "\n== ");
    if (next) *next++ = '\0';
    const char *title = strsep(&text, "\n");
    check_dumps(title, text ? text : "");
  }
  free(all);
  return count;
}

TEST(dumps, of_every_case_keep_its_verdict) {
  static const char *const files[] = {"tests/cases/horn.cases",     "tests/cases/fq.cases",
                                      "tests/cases/chc.cases",      "tests/cases/sorts.cases",
                                      "tests/cases/encoding.cases", "tests/cases/dumps.cases",
                                      "tests/cases/saved.cases"};
  int count = 0;
  for (size_t i = 0; i < sizeof files / sizeof *files; i++) count += check_case_file(files[i]);
  CU_ASSERT(count > 150);
}

static void check_row(const char *const *cells, const char *text) {
  check_dumps(cells[0], text);
}

TEST(dumps, of_every_file_keep_its_verdict) {
  CU_ASSERT(each_corpus_row("tests/cases/constraints", check_row) >= 13);
}

TEST(dumps, of_a_file_that_lacks_a_feature_are_unknown_too) {
  FusionProblem *problem = solved("(constraint (exists ((x int) ((= x 1))) ((= x 1))))", "");
  expect_outcome("horn", outcome(fusion_dump(problem, "horn", NULL), ""), "unknown missing");
  expect_outcome("chc", outcome(fusion_dump(problem, "chc", NULL), ""), "unknown missing");
  fusion_free(problem);
}

TEST(dumps, do_not_join_groups_of_distinct_constants) {
  FusionProblem *problem =
      solved("distinct c : a\n"
             "distinct d : int\n"
             "bind 0 a : {v : int | true}\n"
             "constraint: env [0] lhs {v : int | true} rhs {v : int | c != d} id 1 tag []\n",
             "");
  FusionVerdict why = FUSION_SAFE;
  CU_ASSERT_PTR_NULL(fusion_dump(problem, "horn", &why));
  CU_ASSERT_EQUAL(why, FUSION_UNKNOWN);
  fusion_free(problem);
}

TEST(dumps, are_refused_where_no_proof_holds) {
  static const char *const formats[] = {"horn", "chc", "vc"};
  FusionProblem *problem = solved("(constant f (func 1 (@(0)) int))\n"
                                  "(constraint (forall ((x real) (true)) (forall ((y real) ((= y "
                                  "(cast x int)))) ((= (f (cast x int)) (f y))))))\n",
                                  "");
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
    FusionVerdict why = FUSION_SAFE;
    CU_ASSERT_PTR_NULL(fusion_dump(problem, formats[i], &why));
    CU_ASSERT_EQUAL(why, FUSION_UNKNOWN);
  }
  fusion_free(problem);
}
