#include "solver/outcome.h"

#include "support/test.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

FusionProblem *solved(const char *text, const char *options) {
  FusionProblem *problem = fusion_new();
  char *list = strdup(options);
  char *rest = list;
  if (!problem || !list) abort();
  for (char *value; (value = strsep(&rest, " ")) && *value;) {
    const char *name = strsep(&value, "=");
    if (!value || !fusion_set_option(problem, name, value)) abort();
  }
  free(list);
  fusion_read_text(problem, "test", text, strlen(text));
  fusion_solve(problem);
  return problem;
}

Outcome outcome_of(const FusionProblem *problem) {
  const FusionResult *result = fusion_result(problem);
  const char *message = fusion_message(problem);
  Outcome outcome = {""};
  FILE *out = fmemopen(outcome.text, sizeof outcome.text - 1, "w");
  if (!out) abort();
  fputs(fusion_verdict_name(result->verdict), out);
  if (result->verdict == FUSION_UNKNOWN) fprintf(out, " %s", message);
  if (result->verdict == FUSION_ERROR) {
    const char *place = message + strcspn(message, ":") + 1;
    const char *cause = place + strcspn(place, " ");
    fprintf(out, " %.*s%s", cause > place ? (int)(cause - place - 1) : 0, place, cause);
  }
  for (size_t i = 0; result->verdict == FUSION_UNSAFE && i < result->failure_count; i++)
    fprintf(out, " %" PRId64, result->failures[i].id);
  if (result->verdict == FUSION_UNSAFE && result->exact) fputs(" exact", out);
  fclose(out);
  return outcome;
}

Outcome outcome(const char *text, const char *options) {
  FusionProblem *problem = solved(text, options);
  Outcome result = outcome_of(problem);
  fusion_free(problem);
  return result;
}

void expect_outcome(const char *title, Outcome actual, const char *expected) {
  bool may_go_on = !strncmp(expected, "error", 5) || !strncmp(expected, "unknown", 7);
  bool as_expected = !strncmp(actual.text, expected, strlen(expected) + !may_go_on);
  if (!as_expected)
    fprintf(stderr, "%s\n  is:        %s\n  should be: %s\n", title, actual.text, expected);
  CU_ASSERT_TRUE(as_expected);
}

char *run_on_script(const char *command, const char *script) {
  char path[] = "/tmp/fusion-script-XXXXXX.smt2";
  char line[1024];
  char *printed = NULL;
  FILE *file = fdopen(mkstemps(path, 5), "w");
  if (!file || fputs(script, file) < 0 || fclose(file)) abort();
  snprintf(line, sizeof line, "%s %s 2>&1", command, path);
  FILE *pipe = popen(line, "r");
  size_t size = 0;
  if (!pipe || getdelim(&printed, &size, '\0', pipe) < 0) abort();
  pclose(pipe);
  unlink(path);
  return printed;
}

bool all_unsat(const char *printed) {
  do {
    if (strncmp(printed, "unsat\n", 6) != 0) return false;
  } while (*(printed += 6));
  return true;
}

static void expect_read_back(const char *title, FusionProblem *problem, const char *format) {
  FusionResult original = *fusion_result(problem);
  const char *dumped = fusion_dump(problem, format, NULL);
  if (!dumped) {
    CU_ASSERT_PTR_NOT_NULL(strstr(fusion_message(problem), "missing feature"));
    return;
  }
  FusionProblem *again = solved(dumped, "mode=F");
  const FusionResult *result = fusion_result(again);
  bool contradicts = result->verdict == FUSION_ERROR ||
                     (result->exact && original.exact && result->verdict != original.verdict);
  if (contradicts)
    fprintf(stderr, "%s\n  as %s is %s:\n%s", title, format, outcome_of(again).text, dumped);
  CU_ASSERT_FALSE(contradicts);
  fusion_free(again);
}

static void expect_certificate(const char *title, FusionProblem *problem) {
  const char *certificate = fusion_certificate(problem);
  CU_ASSERT_PTR_NOT_NULL_FATAL(certificate);
  if (!certificate) return;
  if (!strstr(certificate, "(check-sat")) { // there is no goal, and z3 would print nothing
    CU_ASSERT_EQUAL(fusion_result(problem)->verdict, FUSION_SAFE);
    return;
  }
  char *printed = run_on_script("z3", certificate);
  bool agrees = !strstr(printed, "error") &&
                all_unsat(printed) == (fusion_result(problem)->verdict == FUSION_SAFE);
  if (!agrees) fprintf(stderr, "%s\n  z3 prints\n%s  for\n%s", title, printed, certificate);
  CU_ASSERT_TRUE(agrees);
  free(printed);
}

void expect_consistent(const char *title, const char *text, const char *mode) {
  static const char *const switches[] = {"fixpoint=classical scope=off",
                                         "search=off threads=2 parallel-from=0",
                                         "slice=off demand=off elimination=printed"};
  char options[96];
  snprintf(options, sizeof options, "mode=%s", mode);
  FusionProblem *problem = solved(text, options);
  for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
    snprintf(options, sizeof options, "mode=%s %s", mode, switches[i]);
    expect_outcome(title, outcome(text, options), outcome_of(problem).text);
  }
  if (fusion_result(problem)->verdict <= FUSION_UNSAFE) {
    if (*mode == 'F') expect_read_back(title, problem, "horn");
    if (*mode == 'F') expect_read_back(title, problem, "chc");
    expect_certificate(title, problem);
    CU_ASSERT_PTR_NOT_NULL(fusion_solution(problem));
  }
  fusion_free(problem);
}

unsigned property_rounds(unsigned usual) {
  const char *scale = getenv("PROPERTY_SCALE");
  return scale ? usual * (unsigned)strtoul(scale, NULL, 10) : usual;
}
