#include "solver/flux_call.h"

#include "solver/outcome.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FLUX_FLAGS "-q --stdin --sorted-solution --json --allowho --allowhoqs --solver=z3"
enum { MOST_TAGS = 1000 };

static bool has_statistics(json_t *object) {
  return !json_unpack_ex(object, NULL, JSON_VALIDATE_ONLY, "{si si si si}", "numCstr", "numIter",
                         "numChck", "numVald");
}

static bool all_have_form(json_t *list, const char *form) {
  for (size_t i = 0; i < json_array_size(list); i++)
    if (json_unpack_ex(json_array_get(list, i), NULL, JSON_VALIDATE_ONLY, form, "kvar", "val"))
      return false;
  return json_is_array(list);
}

static const char *status_of(json_t *reply) {
  const char *tag = json_string_value(json_object_get(json_object_get(reply, "status"), "tag"));
  return tag ? tag : "";
}

static json_t *contents_of(json_t *reply) {
  return json_object_get(json_object_get(reply, "status"), "contents");
}

static bool has_flux_shape(json_t *reply) {
  json_t *contents = contents_of(reply);
  json_t *second = json_array_get(contents, 1);
  if (!all_have_form(json_object_get(reply, "solution"), "{ss ss}")) return false;
  if (!all_have_form(json_object_get(reply, "nonCutsSolution"), "{ss ss}")) return false;
  if (!strcmp(status_of(reply), "Safe")) return has_statistics(contents);
  if (!strcmp(status_of(reply), "Crash")) return json_is_string(second);
  return !strcmp(status_of(reply), "Unsafe") && has_statistics(json_array_get(contents, 0)) &&
         json_array_size(second) > 0 && all_have_form(second, "[is!]");
}

// The writer says on standard output if the pipe was closed on it, which spoils the reply.
json_t *flux_call(const char *query, const char *flags) {
  char *command;
  if (asprintf(&command,
               "call() { exec 3>&1; (cat \"$1\" || echo unread >&3) | "
               "PATH=\"${FUSION_BUILD:-build}/flux:$PATH\" fixpoint " FLUX_FLAGS
               " %s 2>/dev/null; printf $?; }; call",
               flags) < 0)
    abort();
  char *printed = run_on_script(command, query);
  size_t length = strlen(printed) - 1;
  json_t *reply = json_loadb(printed, length, 0, NULL);
  char status = !strcmp(status_of(reply), "Safe") ? '0' : '1';
  bool is_readable = has_flux_shape(reply) && printed[length] == status;
  if (!is_readable) fprintf(stderr, "%.300s\n  gets the reply\n%.300s\n", query, printed);
  CU_ASSERT_TRUE(is_readable);
  free(command);
  free(printed);
  return reply;
}

Summary flux_summary(json_t *reply) {
  Summary summary = {0};
  json_t *second = json_array_get(contents_of(reply), 1);
  bool fails[MOST_TAGS] = {false};
  for (size_t i = 0; i < json_array_size(second); i++) {
    const char *tag = json_string_value(json_array_get(json_array_get(second, i), 1));
    if (tag) fails[strtoul(tag, NULL, 10) % MOST_TAGS] = true;
  }
  FILE *out = fmemopen(summary.text, sizeof summary.text - 1, "w");
  if (!out) abort();
  fputs(status_of(reply), out);
  if (json_is_string(second)) fprintf(out, " %s", json_string_value(second));
  for (int tag = 0; tag < MOST_TAGS; tag++)
    if (fails[tag]) fprintf(out, " %d", tag);
  fclose(out);
  return summary;
}

void expect_summary(const char *title, json_t *reply, const char *expected) {
  Summary actual = flux_summary(reply);
  bool is_crash = !strncmp(expected, "Crash", strlen("Crash"));
  size_t compared = strlen(expected) + !is_crash;
  bool as_expected = !strncmp(actual.text, expected, compared);
  if (!as_expected) fprintf(stderr, "%s\n  is %s, and not %s\n", title, actual.text, expected);
  CU_ASSERT_TRUE(as_expected);
}

static const char *lambda_in(json_t *list, const char *kvar) {
  for (size_t i = 0; i < json_array_size(list); i++) {
    json_t *entry = json_array_get(list, i);
    const char *name = json_string_value(json_object_get(entry, "kvar"));
    if (name && !strcmp(name, kvar)) return json_string_value(json_object_get(entry, "val"));
  }
  return NULL;
}

const char *flux_lambda(json_t *reply, const char *kvar) {
  const char *cut = lambda_in(json_object_get(reply, "solution"), kvar);
  return cut ? cut : lambda_in(json_object_get(reply, "nonCutsSolution"), kvar);
}

// The length of the list or the atom at `at`.
static int sexp_length(const char *at) {
  if (*at != '(') return (int)strcspn(at, " ()");
  int length = 0;
  int depth = 0;
  do {
    depth += (at[length] == '(') - (at[length] == ')');
    length++;
  } while (depth > 0);
  return length;
}

// Flux reads `(cast f SORT)` as `f`.
static void write_without_casts(FILE *out, const char *at) {
  while (*at) {
    if (strncmp(at, "(cast ", strlen("(cast ")) != 0) {
      fputc(*at++, out);
      continue;
    }
    const char *function = at + strlen("(cast ");
    fprintf(out, "%.*s", sexp_length(function), function);
    at += sexp_length(at);
  }
}

// Writes the `($k0 ARGUMENT ...)` at `use` as a `let` around the body of the kvar's lambda, whose
// parameters are x0, x1 and so on. False if it has no lambda.
static bool write_use(FILE *out, const char *use, json_t *reply) {
  char kvar[32];
  const char *lambda = sscanf(use, "($%31s", kvar) == 1 ? flux_lambda(reply, kvar) : NULL;
  if (!lambda) return false;
  fputs("(let (", out);
  const char *at = use + strlen("($") + strlen(kvar);
  for (int i = 0; *at == ' '; i++) {
    int length = sexp_length(++at);
    fprintf(out, "(x%d %.*s)", i, length, at);
    at += length;
  }
  fputs(")", out);
  const char *parameters = lambda + strlen("(lambda ");
  write_without_casts(out, parameters + sexp_length(parameters));
  return true;
}

// The query with each kvar replaced by its lambda, from malloc. NULL if some kvar has none.
static char *with_solution(const char *query, json_t *reply) {
  char *text = NULL;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  if (!out) abort();
  bool is_whole = true;
  for (const char *at = query; *at;) {
    if (strncmp(at, "($", 2) != 0) {
      fputc(*at++, out);
      continue;
    }
    is_whole &= write_use(out, at, reply);
    at += sexp_length(at);
  }
  fclose(out);
  if (is_whole) return text;
  free(text);
  return NULL;
}

static Outcome failing_heads(const char *query) {
  FusionProblem *problem = fusion_new();
  if (!problem) abort();
  fusion_add_pragma(problem, "--as-fixpoint --allowho --allowhoqs");
  fusion_read_text(problem, "query", query, strlen(query));
  fusion_solve(problem);
  Outcome result = outcome_of(problem);
  fusion_free(problem);
  char *exact = strstr(result.text, " exact");
  if (exact) *exact = '\0';
  return result;
}

// Only an argument of a kvar may be bound after its use, so no formula can replace such a use.
static bool binds_late(const char *query, Outcome replaced) {
  const char *unbound = strstr(replaced.text, "unbound name `a");
  if (!unbound) return false;
  const char *name = strchr(unbound, '`') + 1;
  char binder[64];
  snprintf(binder, sizeof binder, "(forall ((%.*s ", (int)strcspn(name, "`"), name);
  return strstr(query, binder) != NULL;
}

bool expect_solution_holds(const char *title, const char *query, json_t *reply) {
  char *solved_query = with_solution(query, reply);
  if (!solved_query) return false;
  Outcome replaced = failing_heads(solved_query);
  if (!binds_late(query, replaced)) expect_outcome(title, replaced, failing_heads(query).text);
  free(solved_query);
  return true;
}
