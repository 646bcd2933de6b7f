// Models of SMT-LIB Horn clauses, from the library and from the command.
#include "solver/model_check.h"
#include "solver/outcome.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LOOP                                                                                       \
  "(set-logic HORN) (declare-fun inv (Int Int) Bool) (declare-fun done (Int) Bool)\n"              \
  "(assert (forall ((n Int)) (=> (<= 0 n) (inv 0 n))))\n"                                          \
  "(assert (forall ((i Int) (n Int)) (=> (and (inv i n) (< i n)) (inv (+ i 1) n))))\n"             \
  "(assert (forall ((i Int) (n Int)) (=> (and (inv i n) (>= i n)) (done (- i n)))))\n"             \
  "(assert (forall ((d Int)) (=> (done d) (= d 0))))\n(check-sat)\n"
#define FAILING "(set-logic HORN) (assert false) (check-sat)"

// Asserts that Z3 confirms the model, that it has `part`, and whether it has a quantifier.
static void expect_model(const char *clauses, const char *options, const char *part,
                         bool quantified) {
  FusionProblem *problem = solved(clauses, options);
  const char *model = fusion_model(problem);
  bool as_expected = model && check_model(clauses, clauses, model) == MODEL_CONFIRMED &&
                     strstr(model, part) && (strstr(model, "(forall") != NULL) == quantified;
  if (!as_expected)
    fprintf(stderr, "%s has\n%s\n", clauses, model ? model : fusion_message(problem));
  CU_ASSERT_TRUE(as_expected);
  fusion_free(problem);
}

TEST(model, of_a_loop_holds_however_it_was_solved) {
  static const char *const options[] = {"mode=F",
                                        "mode=L",
                                        "search=off",
                                        "scope=off",
                                        "demand=off",
                                        "threads=2 parallel-from=0",
                                        "fixpoint=classical"};
  for (size_t i = 0; i < sizeof options / sizeof *options; i++)
    expect_model(LOOP, options[i], "(define-fun inv ( (x!1 Int) (x!2 Int)) Bool", false);
}

TEST(model, holds_after_a_solution_and_after_minimizing) {
  FusionProblem *problem = solved(LOOP, "");
  CU_ASSERT_PTR_NOT_NULL(fusion_solution(problem));
  CU_ASSERT_EQUAL(check_model("solution", LOOP, fusion_model(problem)), MODEL_CONFIRMED);
  CU_ASSERT_EQUAL(fusion_minimize(problem), FUSION_SAFE);
  CU_ASSERT_EQUAL(check_model("minimized", LOOP, fusion_model(problem)), MODEL_CONFIRMED);
  fusion_free(problem);
}

TEST(model, that_is_wrong_or_incomplete_is_refuted) {
  const char *too_weak = "(define-fun inv ((i Int) (n Int)) Bool true)"
                         "(define-fun done ((d Int)) Bool (= d 0))";
  CU_ASSERT_EQUAL(check_model(NULL, LOOP, too_weak), MODEL_REFUTED);
  CU_ASSERT_EQUAL(check_model(NULL, LOOP, ""), MODEL_REFUTED);
}

TEST(model, has_every_predicate_under_its_own_name) {
  expect_model("(declare-fun |a b| (Int Bool) Bool) (declare-fun idle (Real String) Bool)"
               "(declare-fun |0| () Bool) (declare-fun never () Bool) (declare-fun x!1 (Int) Bool)"
               "(assert |0|) (assert (=> |0| (|a b| 1 true))) (assert (not never)) (assert (x!1 2))"
               "(assert (forall ((x Int) (b Bool)) (=> (and (|a b| x b) (x!1 (+ x 1))) b)))"
               "(check-sat)",
               "", "(define-fun idle ( (x!2 Real) (x!3 String)) Bool", false);
}

TEST(model, has_no_quantifier_over_linear_arithmetic) {
  expect_model("(declare-fun even (Int) Bool) (declare-fun gap (Real Real) Bool)"
               "(assert (forall ((k Int) (b Bool)) (=> (or b (< 0 k)) (even (* 2 k)))))"
               "(assert (forall ((x Real) (y Real) (z Real)) (=> (< x y (* 0.5 z)) (gap x z))))"
               "(assert (not (even 7))) (assert (not (gap 1.0 2.0))) (check-sat)",
               "", "mod", false);
}

TEST(model, has_no_quantifier_over_a_field) {
  expect_model("(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-fun p (L) Bool)"
               "(assert (forall ((x Int) (y Int) (l L)) (=> (< x y) (p (cons x (cons y l))))))"
               "(assert (forall ((l L)) (=> (p l) (< (hd l) (hd (tl l))))))"
               "(assert (not (p (cons 1 nil)))) (check-sat)",
               "", "(hd (tl x!1))", false);
}

TEST(model, keeps_a_quantifier_that_cannot_be_eliminated) {
  expect_model("(declare-fun p ((_ BitVec 4)) Bool) (declare-fun q ((_ BitVec 4)) Bool)"
               "(assert (forall ((x (_ BitVec 4))) (and (p (bvand x #x3))"
               "  (=> (p x) (q (bvor x #x8))))))"
               "(assert (not (q #xc))) (check-sat)",
               "", "(_ BitVec 4)", true);
}

TEST(model, speaks_of_the_sorts_and_functions_of_the_file) {
  expect_model("(declare-sort U 0) (declare-fun |f x| (U) Int) (declare-const c U)"
               "(declare-datatype |My list| ((nil) (|a cons| (hd U) (tl |My list|))))"
               "(declare-fun p (U U |My list| Int) Bool)"
               "(assert (forall ((l |My list|)) (=> ((_ is |a cons|) l) (p c (hd l) l (|f x| c)))))"
               "(assert (forall ((x U) (y U) (l |My list|) (n Int))"
               "  (=> (p x y l n) (and (distinct l nil) (= n (|f x| x))))))"
               "(check-sat)",
               "", "(x!1 U) (x!2 U) (x!3 |My list|)", false);
  expect_model("(declare-fun p ((Array Int Real)) Bool)"
               "(assert (p (store ((as const (Array Int Real)) 0.0) 1 0.5)))"
               "(assert (forall ((a (Array Int Real))) (=> (p a) (< (select a 0) (select a 1)))))"
               "(check-sat)",
               "", "(as const (Array Int Real))", false);
}

static void expect_no_model(const char *text, const char *reason) {
  FusionProblem *problem = solved(text, "");
  CU_ASSERT_PTR_NULL(fusion_model(problem));
  CU_ASSERT_PTR_NOT_NULL(strstr(fusion_message(problem), reason));
  fusion_free(problem);
}

TEST(model, needs_safe_smtlib) {
  expect_no_model(FAILING, "without a verdict of safe");
  expect_no_model("(constraint (true))", "only SMT-LIB");
}

// Runs `fusion solve in OPTIONS` on the input, beside an old file `out`, and then lists the folder.
static void expect_run(const char *input, const char *options, const char *part, const char *end) {
  char *script;
  if (asprintf(&script,
               "fusion=$(realpath \"${FUSION_BUILD:-build}/fusion\"); tmp=$(mktemp -d); cd $tmp\n"
               "echo '%s' >in; echo old >out; \"$fusion\" solve in %s; status=$?\n"
               "cat out 2>/dev/null; echo exit $status with *; rm -r $tmp",
               input, options) < 0)
    abort();
  char *printed = run_on_script("sh", script);
  bool as_expected = strstr(printed, part) && strstr(printed, end);
  if (!as_expected) fprintf(stderr, "%s\n  prints\n%s", script, printed);
  CU_ASSERT_TRUE(as_expected);
  free(printed);
  free(script);
}

TEST(model, is_written_only_for_a_safe_verdict) {
  expect_run(LOOP, "--model out", "(define-fun done", "exit 0 with in out\n");
  expect_run(FAILING, "--model out", "unsafe", "exit 1 with in\n");
  expect_run("(assert", "--model out", "in:", "exit 2 with in\n");
  expect_run(LOOP, "--model out --scope off --size-limit 1", "size limit", "exit 3 with in\n");
  expect_run("(constraint (true))", "--model out", "only for SMT-LIB", "exit 2 with in\n");
}

TEST(model, overwrites_nothing_else) {
  expect_run(LOOP, "--model ./in", "would overwrite the input", "exit 2 with in out\n");
  expect_run(LOOP, "--model out --certificate out", "the same file", "old\nexit 2 with in out\n");
  expect_run(LOOP, "--model none/out", "cannot write the model", "exit 2 with in out\n");
}
