// The solver against brute force, on random constraints.
#include "solver/outcome.h"
#include "solver/random_horn.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
  uint64_t failing, exact; // sets of ids
} Failures;

static Failures failures(const char *text, const char *options) {
  FusionProblem *problem = solved(text, options);
  const FusionResult *result = fusion_result(problem);
  if (result->verdict > FUSION_UNSAFE) fprintf(stderr, "%s\n%s\n", fusion_message(problem), text);
  CU_ASSERT(result->verdict <= FUSION_UNSAFE);
  Failures found = {0, 0};
  for (size_t i = 0; i < result->failure_count; i++) {
    found.failing |= (uint64_t)1 << result->failures[i].id;
    found.exact |= (uint64_t)result->failures[i].exact << result->failures[i].id;
  }
  fusion_free(problem);
  return found;
}

static void expect_subset(uint64_t part, uint64_t whole, const char *what, const char *text) {
  if (part & ~whole)
    fprintf(stderr, "%s: %#llx is not within %#llx in\n%s\n", what, (unsigned long long)part,
            (unsigned long long)whole, text);
  CU_ASSERT_FALSE(part & ~whole);
}

static void expect_same(uint64_t a, uint64_t b, const char *what, const char *text) {
  expect_subset(a, b, what, text);
  expect_subset(b, a, what, text);
}

TEST(property, on_acyclic_constraints_F_is_exact_and_proves_what_L_does) {
  unsigned safe = 0;
  unsigned only_by_f = 0;
  unsigned rounds = property_rounds(120);
  for (unsigned seed = 0; seed < rounds; seed++) {
    RandomHorn h = random_horn(seed, true);
    char *horn = random_horn_text(&h);
    char *fq = random_fq_text(&h, seed);
    uint64_t truth = failing_goals(&h);
    Failures f = failures(horn, "mode=F");
    Failures l = failures(horn, "mode=L");
    expect_same(f.failing, truth, "F and the oracle", horn);
    expect_same(f.exact, truth, "exact failures", horn);
    expect_subset(f.failing, l.failing, "F and L", horn);
    expect_same(failures(fq, "mode=F").failing, truth, "the .fq file and the oracle", fq);
    safe += !truth;
    only_by_f += f.failing != l.failing;
    free(horn);
    free(fq);
  }
  CU_ASSERT(safe > rounds / 10 && safe < rounds - rounds / 10 && only_by_f > rounds / 30);
}

TEST(property, on_any_constraints_no_verdict_contradicts_the_oracle) {
  static const char *const cuts[] = {"cut=first", "cut=degree",   "cut=dfs",          "cut=random",
                                     "cut=exact", "elim-depth=1", "nonlinear-cuts=on"};
  for (unsigned seed = 0; seed < property_rounds(100); seed++) {
    RandomHorn h = random_horn(seed, false);
    char *horn = random_horn_text(&h);
    uint64_t truth = failing_goals(&h);
    Failures f = failures(horn, cuts[seed % (sizeof cuts / sizeof *cuts)]);
    Failures l = failures(horn, "mode=L");
    expect_subset(truth, f.failing, "the oracle and F", horn);
    expect_subset(f.exact | l.exact, truth, "exact failures", horn);
    expect_subset(f.failing, l.failing, "F and L", horn);
    free(horn);
  }
}

TEST(property, optimisations_dumps_and_certificates_agree) {
  for (unsigned seed = 0; seed < property_rounds(24); seed++) {
    RandomHorn h = random_horn(seed, seed % 3 == 0);
    char *text = seed % 4 < 2 ? random_horn_text(&h) : random_fq_text(&h, seed);
    expect_consistent(text, text, seed % 2 ? "L" : "F");
    free(text);
  }
}
