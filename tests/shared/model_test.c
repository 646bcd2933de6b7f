// Z3 checks our models of the hopv corpus against the files' own assertions. CORPORA is the folder
// into which the corpus has been unpacked.
#include "solver/model_check.h"
#include "solver/outcome.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_CONFIRMED = 115 };

static char *hopv_file(const char *name) {
  char path[1024];
  snprintf(path, sizeof path, "%s/hopv/%s", getenv("CORPORA"), name);
  return whole_file(path);
}

// Counts what Z3 says of the file's model, if the file is proved.
static void check_file(const char *file, int *counts) {
  char *clauses = hopv_file(file);
  FusionProblem *problem = solved(clauses, "timeout=3");
  if (fusion_result(problem)->verdict == FUSION_SAFE) {
    fusion_set_option(problem, "timeout", "60");
    const char *model = fusion_model(problem);
    if (!model) fprintf(stderr, "%s has no model: %s\n", file, fusion_message(problem));
    counts[model ? check_model(file, clauses, model) : MODEL_UNDECIDED]++;
  }
  fusion_free(problem);
  free(clauses);
}

TEST(models, z3_confirms_those_of_hopv_and_refutes_none) {
  char *table = hopv_file("corpus.csv");
  char *rest = table;
  int counts[MODEL_REFUTED + 1] = {0};
  strsep(&rest, "\n");
  for (char *row; (row = strsep(&rest, "\n")) && *row;) check_file(strsep(&row, ","), counts);
  printf("hopv models: %d confirmed, %d undecided, %d refuted\n", counts[MODEL_CONFIRMED],
         counts[MODEL_UNDECIDED], counts[MODEL_REFUTED]);
  CU_ASSERT(counts[MODEL_CONFIRMED] >= LEAST_CONFIRMED);
  CU_ASSERT_EQUAL(counts[MODEL_REFUTED], 0);
  free(table);
}
