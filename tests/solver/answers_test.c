// What comes with a verdict: explanations, solutions, certificates and minimal qualifiers.
#include "solver/outcome.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The goal needs an even counter that is not negative. `Small` does not hold, and either of the
// two lower bounds will do.
static const char LOOP[] =
    "(qualif Small ((v int)) (< v 9)) (qualif Nat ((v int)) (<= 0 v))\n"
    "(qualif Above ((v int)) (< (- 2) v)) (qualif Even ((v int)) (= (mod v 2) 0))\n"
    "(var $count (int)) (var $half (int))\n"
    "(constraint (and ($count 0) (forall ((i int) ($count i)) (and ($count (+ i 2))\n"
    "  (forall ((h int) ((= (* 2 h) i))) ($half h)) ((!= i 7))))\n"
    "  (forall ((h int) ($half h)) ((<= 0 h)))))";

TEST(answers, a_failure_has_its_place_values_and_cut_kvars) {
  FusionProblem *problem = solved(strstr(LOOP, "(var"), "");
  const FusionResult *result = fusion_result(problem);
  expect_outcome("no qualifiers", outcome_of(problem), "unsafe 4 5");
  const FusionFailure *f = result->failures;
  CU_ASSERT_STRING_EQUAL(f->where, "test:3:49");
  CU_ASSERT_STRING_EQUAL(f->required, "i != 7");
  CU_ASSERT(f->value_count == 1 && !strcmp(f->values->name, "i") && !strcmp(f->values->value, "7"));
  CU_ASSERT(f->cut_kvar_count == 1 && !strcmp(f->cut_kvars[0], "$count"));
  fusion_free(problem);

  problem =
      solved("constraint: env [] lhs {v : int | [v = 3]} rhs {v : int | [v < 2]} id 7 tag []\n"
             "// META constraint id 7 : Main.hs:4:1-9\n",
             "");
  CU_ASSERT_STRING_EQUAL(fusion_result(problem)->failures->where, "Main.hs:4:1-9");
  CU_ASSERT_STRING_EQUAL(fusion_result(problem)->failures->known[0], "v = 3");
  fusion_free(problem);
}

TEST(answers, the_solution_has_every_kvar) {
  FusionProblem *problem = solved(LOOP, "");
  const FusionSolution *solution = fusion_solution(problem);
  CU_ASSERT_STRING_EQUAL(solution->kvars[0].formula, "v >= 0 && v > -2 && v mod 2 = 0");
  CU_ASSERT_STRING_EQUAL(solution->kvars[1].formula, "exists i'1. $count(i'1) && 2 * v = i'1");
  fusion_free(problem);
}

TEST(answers, a_solution_tells_a_variable_of_the_scope_from_a_parameter_of_the_same_name) {
  FusionProblem *problem =
      solved("(var $k (int)) (constraint (forall ((v int) (> v 0)) (and ($k v) "
             "(forall ((w int) ($k w)) ((> w 0))))))",
             "");
  CU_ASSERT_STRING_EQUAL(fusion_solution(problem)->kvars[0].formula, "v = v'1");
  fusion_free(problem);
}

// The certificate with the body of a kvar's definition replaced.
static char *tampered(const char *certificate, const char *definition, const char *body) {
  const char *start = strstr(strstr(certificate, definition), "Bool\n");
  const char *end = start;
  for (int depth = 1; depth; end++) depth += (*end == '(') - (*end == ')');
  char *text;
  if (asprintf(&text, "%.*sBool %s)%s", (int)(start - certificate), certificate, body, end) < 0)
    abort();
  return text;
}

static void check_with(const char *solver) {
  static const char *const definitions[] = {"define-fun $count", "define-fun $half"};
  static const char *const bodies[] = {"true", "false"};
  FusionProblem *problem = solved(LOOP, "");
  const char *certificate = fusion_certificate(problem);
  char *printed = run_on_script(solver, certificate);
  CU_ASSERT_STRING_EQUAL(printed, "unsat\nunsat\nunsat\nunsat\nunsat\n");
  free(printed);
  for (int i = 0; i < 4; i++) {
    char *forged = tampered(certificate, definitions[i / 2], bodies[i % 2]);
    printed = run_on_script(solver, forged);
    CU_ASSERT(!all_unsat(printed) && !strstr(printed, "error"));
    free(printed);
    free(forged);
  }
  fusion_free(problem);
}

TEST(answers, a_certificate_checks_and_a_tampered_one_does_not) {
  check_with("z3");
  if (!system("command -v cvc5 >/dev/null"))
    check_with("cvc5 --incremental");
  else
    puts("cvc5 is not installed, so the certificate was checked by z3 only");
}

TEST(answers, no_qualifier_can_be_dropped_from_a_minimal_set) {
  static const char *const settings[] = {"mode=F", "mode=L", "search=off",
                                         "threads=2 parallel-from=0"};
  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
    FusionProblem *problem = solved(LOOP, settings[i]);
    CU_ASSERT_EQUAL(fusion_minimize(problem), FUSION_SAFE);
    const FusionResult *result = fusion_result(problem);
    CU_ASSERT(result->minimized && result->needed_count == 2 &&
              !strncmp(result->needed[1], "Even(v : int): ", 15));
    fusion_free(problem);
  }
  FusionProblem *problem = solved(strstr(LOOP, "(qualif Even"), "");
  CU_ASSERT_EQUAL(fusion_minimize(problem), FUSION_UNSAFE);
  CU_ASSERT_FALSE(fusion_result(problem)->minimized);
  fusion_free(problem);
}

static void expect_same_counts(const FusionProblem *first, const FusionProblem *second) {
  const char *name;
  uint64_t count;
  for (size_t i = 0; fusion_count(first, i, &name, &count); i++)
    CU_ASSERT_EQUAL(count, fusion_count_of(second, name));
}

// Here Z3 gives many models, so any step that depended on the clock would change the counts.
TEST(answers, counts_repeat_on_a_long_run) {
  char *text = whole_file("corpora/programs/sat-solver/dpll.lam");
  FusionProblem *first = solved(text, "mode=L");
  FusionProblem *second = solved(text, "mode=L");
  expect_same_counts(first, second);
  fusion_free(first);
  fusion_free(second);
  free(text);
}

TEST(answers, counts_repeat_and_the_classical_fixpoint_asks_more) {
  FusionProblem *first = solved(LOOP, "mode=L");
  FusionProblem *second = solved(LOOP, "mode=L");
  FusionProblem *classical = solved(LOOP, "mode=L fixpoint=classical");
  expect_same_counts(first, second);
  CU_ASSERT(fusion_count_of(first, "smt_work") > 0);
  CU_ASSERT(fusion_count_of(classical, "smt_queries") >= 2 * fusion_count_of(first, "smt_queries"));
  fusion_free(first);
  fusion_free(second);
  fusion_free(classical);
}
