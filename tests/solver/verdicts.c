#include "solver/verdicts.h"

#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CELLS = 8 };

char *whole_file(const char *path) {
  FILE *file = fopen(path, "r");
  char *text = NULL;
  size_t size = 0;
  if (!file || getdelim(&text, &size, '\0', file) < 0) {
    fprintf(stderr, "cannot read %s\n", path);
    abort();
  }
  fclose(file);
  return text;
}

FusionProblem *solved_problem(const char *text, const char *mode) {
  FusionProblem *problem = fusion_new();
  if (!problem || !fusion_set_option(problem, "mode", mode)) abort();
  fusion_read_text(problem, "test", text, strlen(text));
  fusion_solve(problem);
  return problem;
}

FusionVerdict verdict_in_mode(const char *text, const char *mode) {
  FusionProblem *problem = solved_problem(text, mode);
  FusionVerdict verdict = fusion_result(problem)->verdict;
  fusion_free(problem);
  return verdict;
}

void expect_verdict(const char *name, const char *text, const char *mode, FusionVerdict expected) {
  FusionVerdict verdict = verdict_in_mode(text, mode);
  if (verdict != expected)
    fprintf(stderr, "%s is %s in %s\n", name, fusion_verdict_name(verdict), mode);
  CU_ASSERT_EQUAL(verdict, expected);
}

FusionVerdict verdict_named(const char *text) {
  for (FusionVerdict verdict = FUSION_SAFE; verdict < FUSION_UNKNOWN; verdict++) {
    const char *name = fusion_verdict_name(verdict);
    if (!strncmp(text, name, strlen(name))) return verdict;
  }
  return FUSION_UNKNOWN;
}

static char *read_in(const char *folder, const char *name) {
  char path[512];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  return whole_file(path);
}

int each_corpus_row(const char *folder, RowCheck check) {
  char *table = read_in(folder, "corpus.csv");
  char *rest = table;
  int count = 0;
  strsep(&rest, "\n");
  for (char *row; (row = strsep(&rest, "\n")) && *row; count++) {
    const char *cells[MOST_CELLS];
    for (int i = 0; i < MOST_CELLS; i++) cells[i] = row ? strsep(&row, ",") : "";
    char *text = read_in(folder, cells[0]);
    check(cells, text);
    free(text);
  }
  free(table);
  return count;
}
