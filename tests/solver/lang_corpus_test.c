// The project's corpora have the verdicts that they list.
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILE_CELL, SUITE_CELL, EXPECTED_CELL, F_CELL, L_CELL };

static void check_in_f(const char *const *cells, const char *text) {
  expect_verdict(cells[FILE_CELL], text, "F", verdict_named(cells[EXPECTED_CELL]));
}

static void check_listed_modes(const char *const *cells, const char *text) {
  expect_verdict(cells[FILE_CELL], text, "F", verdict_named(cells[F_CELL]));
  if (*cells[L_CELL]) expect_verdict(cells[FILE_CELL], text, "L", verdict_named(cells[L_CELL]));
}

static bool differ_in_one_line(const char *a, const char *b) {
  size_t same = 0;
  while (a[same] && a[same] == b[same]) same++;
  return a[same] != b[same] && !strcmp(strchrnul(a + same, '\n'), strchrnul(b + same, '\n'));
}

static void check_twin(const char *const *cells, const char *text) {
  char path[512];
  snprintf(path, sizeof path, "corpora/twins/%s", cells[FILE_CELL]);
  char *twin = whole_file(path);
  if (!differ_in_one_line(text, twin))
    fprintf(stderr, "%s is out of step with its program\n", path);
  CU_ASSERT_TRUE(differ_in_one_line(text, twin));
  free(twin);
}

static void check_rejected(const char *const *cells, const char *text) {
  CU_ASSERT_STRING_EQUAL(cells[EXPECTED_CELL], "unsafe");
  expect_verdict(cells[FILE_CELL], text, "F", FUSION_UNSAFE);
  expect_verdict(cells[FILE_CELL], text, "L", FUSION_UNSAFE);
}

TEST(lang_corpus, f_verifies_every_program) {
  CU_ASSERT(each_corpus_row("corpora/programs", check_in_f) >= 40);
}

TEST(lang_corpus, every_program_has_a_twin_that_both_modes_reject) {
  int programs = each_corpus_row("corpora/programs", check_twin);
  CU_ASSERT_EQUAL(each_corpus_row("corpora/twins", check_rejected), programs);
}

TEST(lang_corpus, examples_have_their_verdicts) {
  CU_ASSERT(each_corpus_row("corpora/examples", check_in_f) > 0);
}

TEST(lang_corpus, small_cases_have_their_verdicts_in_both_modes) {
  CU_ASSERT(each_corpus_row("tests/cases/programs", check_listed_modes) > 0);
}

TEST(lang_corpus, one_qualifier_lets_l_prove_the_overview) {
  for (int i = 1; i <= 4; i++) {
    char path[64], *hinted;
    snprintf(path, sizeof path, "corpora/examples/overview/ex%d.lam", i);
    char *text = whole_file(path);
    if (asprintf(&hinted, "%squalif Almost(v:Int) = 0 <= v + 1\n", text) < 0) abort();
    expect_verdict(path, text, "L", FUSION_UNSAFE);
    expect_verdict(path, hinted, "L", FUSION_SAFE);
    free(hinted);
    free(text);
  }
}

TEST(lang_corpus, f_verifies_every_family) {
  static const char *const families[] = {"let-chain", "pipeline", "branches", "loops", "boolean"};
  for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
    for (int size = 1; size <= 5; size += 4) {
      char command[128], text[8192] = "";
      snprintf(command, sizeof command, "sh corpora/families/generate.sh %s %d", families[i], size);
      FILE *output = popen(command, "r");
      if (!output) abort();
      CU_ASSERT(fread(text, 1, sizeof text - 1, output) > 0);
      CU_ASSERT_EQUAL(pclose(output), 0);
      expect_verdict(command, text, "F", FUSION_SAFE);
    }
  }
}
