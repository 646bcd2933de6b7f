// The libFuzzer target for every reader. FUZZ_SUFFIX, such as ".fq", is the suffix that the input
// is said to have. What reads is also solved and written out, under tight limits.
#include "fusion.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_back(const char *dumped, size_t length) {
  FusionProblem *again = fusion_new();
  if (again) fusion_read_text(again, "dump", dumped, length);
  fusion_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const limits[][2] = {
      {"timeout", "2"}, {"size-limit", "20000"}, {"smt-limit", "20000"}};
  static const char *const formats[] = {"horn", "chc", "vc", "dot"};
  const char *suffix = getenv("FUZZ_SUFFIX");
  FusionProblem *problem = fusion_new();
  if (!problem) return 0;
  for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
    fusion_set_option(problem, limits[i][0], limits[i][1]);
  fusion_set_option(problem, "mode", size % 2 ? "L" : "F");
  if (fusion_read_text(problem, suffix ? suffix : "input", (const char *)data, size)) {
    const char *dumped = fusion_dump(problem, formats[size / 2 % 4], NULL);
    if (dumped && size / 2 % 4 < 2) read_back(dumped, strlen(dumped));
    // Starting Z3 costs as much as reading a hundred inputs.
    if (size % 7 == 0 && fusion_solve(problem) <= FUSION_UNSAFE && fusion_solution(problem))
      fusion_certificate(problem);
  }
  fusion_free(problem);
  return 0;
}
