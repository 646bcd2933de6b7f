// The tuned elimination against the paper's, and the shapes that would make it explode.
#include "solver/outcome.h"
#include "solver/random_horn.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Random chains of kvars that are aimed at the shortcuts of unfold.c and subsumed.c. Each level has
// two kvars over two values, which are mostly, but not always, defined and assumed alike.
typedef struct {
  FILE *out;
  uint64_t seed;
} Chain;

static uint32_t roll(Chain *c, uint32_t bound) {
  return random_below(&c->seed, bound);
}

// The variable `s` is in scope everywhere, and x and y are the values of the level before.
static const char *random_value(Chain *c) {
  static const char *const values[] = {"x", "y",       "x",       "y",       "s",
                                       "1", "(+ x 1)", "(- 2 y)", "(+ x y)", "z"};
  return values[roll(c, sizeof values / sizeof *values)];
}

static const char *random_fact(Chain *c) {
  static const char *const facts[] = {"(true)",    "(true)",     "((< s 1))",
                                      "((= s 2))", "((<= x y))", "((!= x s))"};
  return facts[roll(c, sizeof facts / sizeof *facts)];
}

// Binds x and y, and assumes the kvars of the level. Leaves three binders open.
static void assume_level(Chain *c, int level) {
  const char *second = roll(c, 6) ? "y" : "x";
  switch (level < 0 ? -1 : (int)roll(c, 4)) {
  case -1:
    fputs("(forall ((x int) ((<= 0 x))) (forall ((y int) ((= y (+ x s)))) (forall ((_ int) (true))",
          c->out);
    break;
  case 0:
    fprintf(c->out,
            "(forall ((y int) ($b%d y)) (forall ((x int) ($a%d x %s)) (forall ((_ int) (true))",
            level, level, second);
    break;
  case 1:
    fprintf(c->out,
            "(forall ((x int) (true)) (forall ((y int) ($a%d x y)) (forall ((_ int) ($b%d %s))",
            level, level, second);
    break;
  default:
    fprintf(c->out,
            "(forall ((x int) (true)) (forall ((y int) (true)) (forall ((_ int) (and ($a%d x y) "
            "($b%d %s)))",
            level, level, second);
  }
}

static void define_level(Chain *c, int level) {
  static const char *const thirds[] = {"(= z (+ x 1))", "(= z (- 3 y))", "(= (* 2 z) x)",
                                       "(< z s)"};
  assume_level(c, level - 1);
  fprintf(c->out, " (forall ((z int) (%s)) (and", thirds[roll(c, 4)]);
  for (uint32_t branches = 1 + roll(c, 2); branches > 0; branches--) {
    const char *first = random_value(c);
    const char *second = random_value(c);
    fprintf(c->out, "\n  (forall ((_ int) %s) (and ($a%d %s %s)", random_fact(c), level, first,
            second);
    if (roll(c, 12)) fprintf(c->out, " ($b%d %s)", level, roll(c, 6) ? second : random_value(c));
    fputs("))", c->out);
  }
  fputs(")))))\n", c->out);
}

static char *random_chain(uint64_t seed) {
  static const char *const goals[] = {"(<= 0 x)", "(<= x y)", "(!= y 1)", "(<= 0 y)",
                                      "(= x y)",  "(< s 1)",  "false",    "(!= x s)"};
  char *text = NULL;
  size_t length = 0;
  Chain c = {open_memstream(&text, &length), seed};
  if (!c.out) abort();
  int levels = 1 + (int)roll(&c, 3);
  for (int level = 0; level < levels; level++)
    fprintf(c.out, "(var $a%d (int int)) (var $b%d (int))\n", level, level);
  fputs("(constraint (forall ((s int) ((<= 0 s))) (and\n", c.out);
  for (int level = 0; level < levels; level++) define_level(&c, level);
  assume_level(&c, levels - 1);
  fputs(" (and", c.out);
  for (size_t i = 0; i < sizeof goals / sizeof *goals; i++) fprintf(c.out, " (%s)", goals[i]);
  fputs(")))))))\n", c.out);
  fclose(c.out);
  return text;
}

TEST(elimination, the_shortcuts_change_no_goal_that_the_printed_algorithm_decides) {
  unsigned rounds = property_rounds(150);
  unsigned with_proofs = 0;
  unsigned with_failures = 0;
  for (unsigned seed = 0; seed < rounds; seed++) {
    char *text = random_chain(seed);
    FusionProblem *printed = solved(text, "elimination=printed");
    size_t failures = fusion_result(printed)->failure_count;
    CU_ASSERT(fusion_result(printed)->verdict <= FUSION_UNSAFE);
    expect_outcome(text, outcome(text, ""), outcome_of(printed).text);
    with_proofs += failures < fusion_count_of(printed, "goals");
    with_failures += failures > 0;
    fusion_free(printed);
    free(text);
  }
  CU_ASSERT(with_proofs > rounds / 3 && with_failures > rounds / 3);
}

TEST(elimination, the_printed_algorithm_agrees_with_brute_force) {
  for (unsigned seed = 0; seed < property_rounds(60); seed++) {
    RandomHorn h = random_horn(seed, seed % 3 != 0);
    char *text = seed % 2 ? random_horn_text(&h) : random_fq_text(&h, seed);
    FusionProblem *printed = solved(text, "mode=F elimination=printed");
    const FusionResult *result = fusion_result(printed);
    uint64_t truth = failing_goals(&h);
    uint64_t failing = 0;
    for (size_t i = 0; i < result->failure_count; i++) {
      uint64_t goal = (uint64_t)1 << result->failures[i].id;
      failing |= goal;
      CU_ASSERT(!result->failures[i].exact || truth & goal);
    }
    CU_ASSERT_FALSE(truth & ~failing);
    expect_outcome(text, outcome(text, "mode=F"), outcome_of(printed).text);
    fusion_free(printed);
    free(text);
  }
}

static char *family(const char *name, int size) {
  char script[128];
  snprintf(script, sizeof script, "sh corpora/families/generate.sh %s %d", name, size);
  return run_on_script("sh", script);
}

// Each table of the printed algorithm grows several times on a conjunction of this many uses.
TEST(elimination, the_printed_algorithm_takes_a_hypothesis_with_many_uses) {
  enum { USES = 300 };
  char *text = NULL;
  size_t size = 0;
  FILE *file = open_memstream(&text, &size);
  fputs("(var $k ((int)))\n", file);
  fputs("(constraint (and (forall ((x int) ((< 0 x))) ($k x))\n", file);
  fputs("  (forall ((y int) (and", file);
  for (int use = 0; use < USES; use++) fprintf(file, " ($k (+ y %d))", use);
  fputs(")) (and ((< 0 y)) ((< 1 y))))))\n", file);
  fclose(file);
  expect_outcome("many uses", outcome(text, "elimination=printed"), "unsafe 3 exact");
  free(text);
}

// Solves a member of a family exactly, within a bound on the binders that elimination copies.
// Returns the work of Z3.
static uint64_t expect_small(const char *name, int size, int binders_per_step) {
  char options[64];
  snprintf(options, sizeof options, "size-limit=%d", size * binders_per_step);
  char *text = family(name, size);
  FusionProblem *problem = solved(text, options);
  expect_outcome(name, outcome_of(problem), "safe");
  CU_ASSERT_EQUAL(fusion_count_of(problem, "cut_kvars"), 0);
  uint64_t work = fusion_count_of(problem, "smt_work");
  fusion_free(problem);
  free(text);
  return work;
}

TEST(elimination, joins_pipelines_and_branches_unfold_in_linear_size) {
  expect_small("joins", 40, 20);
  expect_small("pipeline", 2000, 60);
  uint64_t shallow = expect_small("branches", 1000, 20);
  CU_ASSERT(expect_small("branches", 2000, 20) < 4 * shallow);
}

// Each level adds two values of the level before, so the last has 2^40 copies of the first.
static char *doubling(const char *declarations) {
  enum { LEVELS = 40 };
  char *text = NULL;
  size_t length = 0;
  FILE *out = open_memstream(&text, &length);
  if (!out) abort();
  fprintf(out, "%s (var $exact (int))\n", declarations);
  for (int i = 0; i <= LEVELS; i++) fprintf(out, "(var $k%d (int))\n", i);
  fputs("(constraint (and ($exact 7) (forall ((x int) ($exact x)) ((= x 7)))\n", out);
  fprintf(out, "(forall ((x int) ($k%d x)) ((<= 0 x)))\n", LEVELS);
  fputs("(forall ((x int) ((<= 0 x))) ($k0 x))\n", out);
  for (int i = 0; i < LEVELS; i++)
    fprintf(out, "(forall ((x int) ($k%d x)) (forall ((y int) ($k%d y)) ($k%d (+ x y))))\n", i, i,
            i + 1);
  fputs("))", out);
  fclose(out);
  return text;
}

TEST(elimination, an_explosion_is_cut_and_the_rest_stays_exact) {
  char *text = doubling("(qualif Nat ((v int)) (<= 0 v))");
  FusionProblem *problem = solved(text, "elim-budget=5000");
  expect_outcome("with a qualifier", outcome_of(problem), "safe");
  uint64_t cuts = fusion_count_of(problem, "explosion_cuts");
  CU_ASSERT(cuts > 0 && cuts < 10 && cuts == fusion_count_of(problem, "cut_kvars"));
  CU_ASSERT_PTR_NOT_NULL(fusion_certificate(problem));
  CU_ASSERT_EQUAL(fusion_minimize(problem), FUSION_SAFE);
  CU_ASSERT_EQUAL(fusion_result(problem)->needed_count, 1);
  fusion_free(problem);
  expect_outcome("threads", outcome(text, "elim-budget=5000 threads=2 parallel-from=0"), "safe");
  expect_outcome("no guard", outcome(text, "elim-budget=0 size-limit=20000"), "unknown size limit");
  free(text);

  text = doubling("");
  expect_outcome("without a qualifier", outcome(text, "elim-budget=5000"), "unsafe 3");
  free(text);
}

TEST(elimination, a_files_request_for_nonlinear_cuts_is_advice) {
  static const char text[] =
      "(fixpoint \"--nonlincuts\") (var $k (int)) (constraint (and ($k 3)"
      " (forall ((x int) ($k x)) (forall ((y int) ($k y)) ((= (+ x y) 6))))))";
  expect_outcome("auto", outcome(text, ""), "safe");
  expect_outcome("on", outcome(text, "nonlinear-cuts=on"), "unsafe 2");
  expect_outcome("file", outcome(text, "nonlinear-cuts=file"), "unsafe 2");
  expect_outcome("no guard", outcome(text, "elim-budget=0"), "unsafe 2");
  expect_outcome("not asked", outcome(strstr(text, "(var"), "nonlinear-cuts=file"), "safe");

  static const char saved[] =
      "// Config {eliminate = some, nonLinCuts = True}\n"
      "bind 0 x : {v : int | [$k]}\n"
      "constraint: env [] lhs {v : int | [v = 2]} rhs {v : int | [$k]} id 1 tag []\n"
      "constraint: env [0] lhs {v : int | [$k]} rhs {v : int | [v = x]} id 2 tag []\n"
      "wf: env [] reft {v : int | [$k]}\n";
  expect_outcome("saved", outcome(saved, "nonlinear-cuts=file"), "unsafe 2");
}
