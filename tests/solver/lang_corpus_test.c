// The project's corpora have the verdicts that they list.
#include "solver/lang_twins.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILE_CELL, SUITE_CELL, EXPECTED_CELL, F_CELL, L_CELL };
enum { BUG_CELL = EXPECTED_CELL + 1 }; // in the table of the twins
enum { PATH_SIZE = 512 };

static void check_in_f(const char *const *cells, const char *text) {
  expect_verdict(cells[FILE_CELL], text, "F", verdict_named(cells[EXPECTED_CELL]));
}

static bool is_safety_suite(const char *suite) {
  static const char *const suites[] = {"Data-Struct", "Vec-Algos", "Bytestring", "Text"};
  for (size_t i = 0; i < sizeof suites / sizeof *suites; i++)
    if (!strcmp(suite, suites[i])) return true;
  return false;
}

static void check_safety_program_in_l(const char *const *cells, const char *text) {
  if (is_safety_suite(cells[SUITE_CELL])) expect_verdict(cells[FILE_CELL], text, "L", FUSION_SAFE);
}

static void check_listed_modes(const char *const *cells, const char *text) {
  expect_verdict(cells[FILE_CELL], text, "F", verdict_named(cells[F_CELL]));
  if (*cells[L_CELL]) expect_verdict(cells[FILE_CELL], text, "L", verdict_named(cells[L_CELL]));
}

static void expect_that(bool holds, const char *file, const char *complaint) {
  if (!holds) fprintf(stderr, "%s %s\n", file, complaint);
  CU_ASSERT_TRUE(holds);
}

// Whether folder/corpus.csv has a row for the file.
static bool is_listed(const char *folder, const char *file) {
  char path[PATH_SIZE];
  snprintf(path, sizeof path, "%s/corpus.csv", folder);
  char *table = whole_file(path);
  char row_start[PATH_SIZE];
  snprintf(row_start, sizeof row_start, "\n%s,", file);
  bool listed = strstr(table, row_start) != NULL;
  free(table);
  return listed;
}

static void check_all_listed(const char *folder) {
  char pattern[PATH_SIZE];
  snprintf(pattern, sizeof pattern, "%s/*/*.lam", folder);
  glob_t found;
  CU_ASSERT_EQUAL_FATAL(glob(pattern, 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    const char *file = found.gl_pathv[i] + strlen(folder) + strlen("/");
    expect_that(is_listed(folder, file), found.gl_pathv[i], "has no row in corpus.csv");
  }
  globfree(&found);
}

static void check_has_twin(const char *const *cells, const char *text) {
  (void)text;
  expect_that(is_listed("corpora/twins", cells[FILE_CELL]), cells[FILE_CELL], "has no twin");
}

// The twins of SUITE/NAME.lam are SUITE/NAME.lam and any SUITE/NAME.BUG.lam.
static char *program_of_twin(const char *folder, const char *twin_file) {
  char path[PATH_SIZE];
  int name_length = (int)strcspn(twin_file, ".");
  snprintf(path, sizeof path, "%s/%.*s.lam", folder, name_length, twin_file);
  return whole_file(path);
}

static void check_twin_of(const char *folder, const char *const *cells, const char *twin) {
  const char *file = cells[FILE_CELL];
  char *program = program_of_twin(folder, file);
  int line = only_changed_line(program, twin);
  expect_that(line != 0, file, "does not differ from its program in exactly one line");
  if (line != 0) {
    bool is_code = is_line_of_code(program, line) && is_line_of_code(twin, line);
    expect_that(is_code, file, "changes the specification, and not the code");
  }
  expect_that(*cells[BUG_CELL] != '\0', file, "has a row that does not say what the bug is");
  free(program);
}

static void check_changed_line(const char *const *cells, const char *twin) {
  check_twin_of("corpora/programs", cells, twin);
}

// L has false alarms on the largest of these, so that its rejections would show little.
static void check_evaluated_twin(const char *const *cells, const char *twin) {
  check_twin_of("corpora/evaluated", cells, twin);
  expect_verdict(cells[FILE_CELL], twin, "F", FUSION_UNSAFE);
}

// The lines that are neither code, nor the declaration `ple`, nor blank, nor a comment.
static char *specification_of(const char *text) {
  char *specification = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&specification, &size);
  if (!out) abort();
  bool is_kept = false;
  int number = 1;
  for (const char *line = text; *line; number++) {
    int length = (int)strcspn(line, "\n");
    bool is_idle = !length || !strncmp(line, "--", 2) || !strncmp(line, "ple\n", 4);
    if (*line != ' ') is_kept = !is_idle && !is_line_of_code(text, number);
    if (is_kept) fprintf(out, "%.*s\n", length, line);
    line += length + 1;
  }
  fclose(out);
  return specification;
}

static void check_evaluated(const char *const *cells, const char *text) {
  const char *file = cells[FILE_CELL];
  check_in_f(cells, text);
  expect_that(is_listed("corpora/evaluated-twins", file), file, "has no twin");
  bool has_steps = strstr(text, "===") || strstr(text, "=<=") || strstr(text, "=>=");
  expect_that(!has_steps, file, "has a step of a proof");
  char *written = program_of_twin("corpora/programs", file);
  char *theirs = specification_of(written);
  char *ours = specification_of(text);
  expect_that(*ours && !strcmp(ours, theirs), file, "does not state the theorems of its program");
  free(ours);
  free(theirs);
  free(written);
}

static void check_rejected(const char *const *cells, const char *text) {
  CU_ASSERT_STRING_EQUAL(cells[EXPECTED_CELL], "unsafe");
  expect_verdict(cells[FILE_CELL], text, "F", FUSION_UNSAFE);
  expect_verdict(cells[FILE_CELL], text, "L", FUSION_UNSAFE);
}

TEST(lang_corpus, f_verifies_every_program) {
  CU_ASSERT(each_corpus_row("corpora/programs", check_in_f) >= 40);
}

// As in the paper, these suites carry enough qualifiers for L. The proofs do not.
TEST(lang_corpus, l_verifies_every_program_of_the_safety_suites) {
  CU_ASSERT(each_corpus_row("corpora/programs", check_safety_program_in_l) >= 40);
}

TEST(lang_corpus, every_file_is_listed) {
  check_all_listed("corpora/programs");
  check_all_listed("corpora/twins");
  check_all_listed("corpora/evaluated");
  check_all_listed("corpora/evaluated-twins");
}

TEST(lang_corpus, evaluation_proves_the_same_theorems_without_steps) {
  CU_ASSERT(each_corpus_row("corpora/evaluated", check_evaluated) >= 24);
}

TEST(lang_corpus, evaluation_rejects_every_twin) {
  CU_ASSERT(each_corpus_row("corpora/evaluated-twins", check_evaluated_twin) >= 24);
}

TEST(lang_corpus, every_program_has_a_twin) {
  CU_ASSERT(each_corpus_row("corpora/programs", check_has_twin) >= 40);
}

TEST(lang_corpus, every_twin_changes_one_line_of_code) {
  CU_ASSERT(each_corpus_row("corpora/twins", check_changed_line) >= 40);
}

TEST(lang_corpus, both_modes_reject_every_twin) {
  CU_ASSERT(each_corpus_row("corpora/twins", check_rejected) >= 40);
}

TEST(lang_corpus, a_changed_line_is_found_only_if_it_is_alone) {
  CU_ASSERT_EQUAL(only_changed_line("a\nb\nc\n", "a\nbb\nc\n"), 2);
  CU_ASSERT_EQUAL(only_changed_line("a\nb\nc\n", "a\nb\nc\n"), 0);
  CU_ASSERT_EQUAL(only_changed_line("a\nb\nc\n", "x\nb\nx\n"), 0);
  CU_ASSERT_EQUAL(only_changed_line("a\nb\nc\n", "a\nc\n"), 0);
}

TEST(lang_corpus, code_is_told_from_specification) {
  static const char sample[] = "type Nat = {v:Int | 0 <= v}\n"
                               "data Tree = Leaf\n"
                               "          | Node Tree Tree\n"
                               "measure size :: Tree -> Nat\n"
                               "size Leaf = 0\n"
                               "size (Node l r) =\n"
                               "  1 + size l + size r\n"
                               "qualif Small(v:Int) = v < 9\n"
                               "assume limit :: Nat\n"
                               "-- A comment.\n"
                               "reflect sized :: Nat\n"
                               "              -> Nat\n"
                               "sized n = go n -- code\n"
                               "  where go :: Nat\n"
                               "           -> Nat\n"
                               "        go 0 = (0 :: Nat)\n"
                               "        go i = -- code\n"
                               "          go (i - 1) -- code\n";
  int number = 1;
  for (const char *line = sample; *line; number++) {
    size_t length = strcspn(line, "\n");
    bool marked = memmem(line, length, "-- code", strlen("-- code")) != NULL;
    CU_ASSERT_EQUAL(is_line_of_code(sample, number), marked);
    line += length + 1;
  }
}

TEST(lang_corpus, examples_have_their_verdicts) {
  CU_ASSERT(each_corpus_row("corpora/examples", check_in_f) > 0);
}

TEST(lang_corpus, small_cases_have_their_verdicts_in_both_modes) {
  CU_ASSERT(each_corpus_row("tests/cases/programs", check_listed_modes) > 0);
}

TEST(lang_corpus, one_qualifier_lets_l_prove_the_overview) {
  for (int i = 1; i <= 4; i++) {
    char path[64];
    char *hinted;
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
  static const char *const families[] = {"let-chain", "pipeline", "branches",
                                         "loops",     "joins",    "boolean"};
  for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
    for (int size = 1; size <= 5; size += 4) {
      char command[128];
      char text[8192] = "";
      snprintf(command, sizeof command, "sh corpora/families/generate.sh %s %d", families[i], size);
      FILE *output = popen(command, "r");
      if (!output) abort();
      CU_ASSERT(fread(text, 1, sizeof text - 1, output) > 0);
      CU_ASSERT_EQUAL(pclose(output), 0);
      expect_verdict(command, text, "F", FUSION_SAFE);
    }
  }
}
