// What --suggest found, for a person and as JSON.
#include "cli/cli.h"

#include <inttypes.h>

static bool has_inexact_failure(const FusionResult *result) {
  for (size_t i = 0; i < result->failure_count; i++)
    if (!result->failures[i].exact) return true;
  return false;
}

// Why an unsafe problem has no suggestion, or NULL if it has one.
static const char *reason_for_none(const Report *report) {
  if (!report->suggestion) return report->message;
  if (report->suggestion->qualifier_count) return NULL;
  if (!has_inexact_failure(&report->result)) return "every failure is exact";
  if (fusion_is_smtlib(report->problem)) return "SMT-LIB clauses cannot state a qualifier";
  return "none of the qualifiers that were tried proves a failing goal";
}

static void print_flux_qualifiers(const FusionSuggestion *suggestion) {
  for (size_t i = 0; i < suggestion->qualifier_count; i++)
    if (!suggestion->qualifiers[i].flux) return;
  puts("\nor, for Flux, to the crate's `defs`:\n");
  for (size_t i = 0; i < suggestion->qualifier_count; i++) puts(suggestion->qualifiers[i].flux);
}

// The lines are not indented, since a program's would then continue the declaration before them.
void print_suggestion(const Report *report) {
  if (report->result.verdict != FUSION_UNSAFE) return;
  const char *reason = reason_for_none(report);
  if (reason) {
    printf("\nno suggestion: %s\n", reason);
    return;
  }
  const FusionSuggestion *suggestion = report->suggestion;
  printf("\nsuggestion: to prove goal%s", suggestion->proved_count == 1 ? "" : "s");
  for (size_t i = 0; i < suggestion->proved_count; i++) printf(" %" PRId64, suggestion->proved[i]);
  printf("%s, add to the input:\n\n", suggestion->makes_safe ? " and make it safe" : "");
  for (size_t i = 0; i < suggestion->qualifier_count; i++) puts(suggestion->qualifiers[i].line);
  print_flux_qualifiers(suggestion);
}

json_t *suggestion_json(const Report *report) {
  if (report->result.verdict != FUSION_UNSAFE) return json_null();
  FusionSuggestion suggestion = report->suggestion ? *report->suggestion : (FusionSuggestion){0};
  json_t *qualifiers = json_array();
  for (size_t i = 0; i < suggestion.qualifier_count; i++) {
    const FusionSuggestedQualifier *qualifier = &suggestion.qualifiers[i];
    json_array_append_new(qualifiers, json_pack("{so so}", "line", json_text(qualifier->line),
                                                "flux", json_text(qualifier->flux)));
  }
  json_t *proved = json_array();
  for (size_t i = 0; i < suggestion.proved_count; i++)
    json_array_append_new(proved, json_integer((json_int_t)suggestion.proved[i]));
  return json_pack("{so so sb so}", "qualifiers", qualifiers, "proved", proved, "makes_safe",
                   suggestion.makes_safe, "reason", json_text(reason_for_none(report)));
}
