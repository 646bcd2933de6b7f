// Flux's own queries, with `fixpoint` called as Flux calls it. CORPORA is the folder into which the
// corpora have been unpacked, and SHARED_CASES the one that holds `flux/`.
#include "solver/flux_call.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *corpus_file(const char *name) {
  char path[1024];
  snprintf(path, sizeof path, "%s/flux/%s", getenv("CORPORA"), name);
  return whole_file(path);
}

// The columns of reference.csv are file, mode, verdict and the failing tags.
TEST(flux, the_corpus_has_the_failing_tags_of_the_reference) {
  char *rows = corpus_file("reference.csv");
  char *rest = rows;
  int files = 0;
  int solved_whole = 0;
  strsep(&rest, "\n");
  for (char *row; (row = strsep(&rest, "\n")) && *row;) {
    const char *file = strsep(&row, ",");
    const char *mode = strsep(&row, ",");
    const char *verdict = strsep(&row, ",");
    const char *tags = strsep(&row, ",");
    if (strcmp(mode, "F") != 0) continue;
    Summary expected = {"Safe"};
    if (strcmp(verdict, "safe") != 0)
      snprintf(expected.text, sizeof expected.text, "Unsafe %s", tags);
    char *query = corpus_file(file);
    json_t *reply = flux_call(query, "");
    expect_summary(file, reply, expected.text);
    solved_whole += expect_solution_holds(file, query, reply);
    json_decref(reply);
    free(query);
    files++;
  }
  CU_ASSERT_EQUAL(files, 31);
  CU_ASSERT(solved_whole > 20);
  free(rows);
}

TEST(flux, every_case_is_safe) {
  char pattern[1024];
  snprintf(pattern, sizeof pattern, "%s/flux/*.smt2", getenv("SHARED_CASES"));
  glob_t found;
  CU_ASSERT_EQUAL_FATAL(glob(pattern, 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    char *query = whole_file(found.gl_pathv[i]);
    json_t *reply = flux_call(query, "");
    expect_summary(found.gl_pathv[i], reply, "Safe");
    json_decref(reply);
    free(query);
  }
  globfree(&found);
}
