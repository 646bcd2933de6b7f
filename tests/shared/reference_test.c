// Our answers against those of liquid-fixpoint and of Spacer, on corpora that are not part of this
// tree. CORPORA is the folder into which they have been unpacked.
#include "solver/outcome.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *corpus_path(const char *corpus, const char *name) {
  static char path[1024];
  snprintf(path, sizeof path, "%s/%s/%s", getenv("CORPORA"), corpus, name);
  return path;
}

static char *corpus_file(const char *corpus, const char *name) {
  return whole_file(corpus_path(corpus, name));
}

// By its path, since only its name tells a .fq file without a constraint from a program.
static Outcome outcome_in(const char *corpus, const char *file, const char *option,
                          const char *value) {
  FusionProblem *problem = fusion_new();
  if (!problem || !fusion_set_option(problem, option, value)) abort();
  fusion_read_file(problem, corpus_path(corpus, file));
  fusion_solve(problem);
  Outcome result = outcome_of(problem);
  fusion_free(problem);
  return result;
}

// The cells of the file's row in corpus.csv after its suite: `expected`, and then perhaps `needs`.
static const char *listed(const char *table, const char *file) {
  char start[512];
  snprintf(start, sizeof start, "\n%s,", file);
  const char *row = strstr(table, start);
  return row ? strchr(row + strlen(start), ',') + 1 : "";
}

// `ours` is `unsafe` and its failing ids, and `ids` is the reference's list, if it gives one.
static bool same_ids(const char *ours, const char *ids) {
  const char *rest = ours + strlen("unsafe ");
  return !*ids || (!strncmp(rest, ids, strlen(ids)) &&
                   (!rest[strlen(ids)] || !strcmp(rest + strlen(ids), " exact")));
}

static bool agrees(const char *ours, const char *verdict, const char *ids, const char *truth) {
  if (!strncmp(ours, "unknown missing feature", 23))
    return !strncmp(truth + strcspn(truth, ",\n"), ",ebind", 6);
  // The reference fails on a few safe files: it cannot read them back, or has a sort error of its
  // own.
  if (!strcmp(verdict, "error") && !strncmp(truth, "safe", 4)) return !strcmp(ours, "safe");
  return !strncmp(ours, verdict, strlen(verdict)) &&
         (strcmp(verdict, "unsafe") != 0 || same_ids(ours, ids));
}

// The columns of reference.csv start with file, mode, verdict and failed.
static int compare_with_reference(const char *corpus) {
  char *table = corpus_file(corpus, "corpus.csv");
  char *rows = corpus_file(corpus, "reference.csv");
  char *rest = rows;
  int count = 0;
  strsep(&rest, "\n");
  for (char *row; (row = strsep(&rest, "\n")) && *row; count++) {
    const char *file = strsep(&row, ",");
    const char *mode = strsep(&row, ",");
    const char *verdict = strsep(&row, ",");
    const char *ids = strsep(&row, ",");
    // This negative test uses `Map_to_set`, which the reference no longer knows, and we do.
    if (!strcmp(file, "neg/maps02.fq")) verdict = "unsafe";
    // These two define a `concat` of lists, which the reference takes for that of bit-vectors.
    if (!strcmp(file, "neg/rewrite.fq") || !strcmp(file, "neg/rewrite2.fq")) verdict = "unsafe";
    Outcome ours = outcome_in(corpus, file, "mode", mode);
    bool as_expected = agrees(ours.text, verdict, ids, listed(table, file));
    if (!as_expected)
      fprintf(stderr, "%s/%s in %s is %s, and not %s %s\n", corpus, file, mode, ours.text, verdict,
              ids);
    CU_ASSERT_TRUE(as_expected);
  }
  free(table);
  free(rows);
  return count;
}

TEST(reference, paper) {
  CU_ASSERT_EQUAL(compare_with_reference("paper"), 2 * 62);
}

TEST(reference, liquidhaskell_tests) {
  CU_ASSERT_EQUAL(compare_with_reference("liquidhaskell-tests"), 2 * 127);
}

TEST(reference, fixpoint_tests) {
  CU_ASSERT_EQUAL(compare_with_reference("fixpoint-tests"), 2 * 301);
}

TEST(reference, no_answer_on_hopv_contradicts_spacer) {
  char *table = corpus_file("hopv", "corpus.csv");
  char *rest = table;
  int proved = 0;
  strsep(&rest, "\n");
  for (char *row; (row = strsep(&rest, "\n")) && *row;) {
    const char *file = strsep(&row, ",");
    const char *expected = strchr(row, ',') + 1;
    Outcome ours = outcome_in("hopv", file, "timeout", "2");
    bool safe = !strcmp(ours.text, "safe");
    CU_ASSERT_FALSE(!strncmp(ours.text, "error", 5) || (safe && !strncmp(expected, "unsafe", 6)) ||
                    (strstr(ours.text, "exact") && !strncmp(expected, "safe", 4)));
    proved += safe;
  }
  CU_ASSERT(proved > 100);
  free(table);
}
