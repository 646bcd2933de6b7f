// A report as one JSON object. Every key of the counts and the phases is there for every verdict.
#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>

json_t *json_text(const char *text) {
  if (!text) return json_null();
  json_t *valid = json_string(text);
  char *ascii = valid ? NULL : strdup(text);
  for (char *c = ascii; c && *c; c++)
    if (*c & 0x80) *c = '?';
  if (ascii) valid = json_string(ascii);
  free(ascii);
  return valid;
}

static json_t *strings(const char *const *texts, size_t count) {
  json_t *array = json_array();
  for (size_t i = 0; i < count; i++) json_array_append_new(array, json_text(texts[i]));
  return array;
}

static json_t *failure(const FusionFailure *f) {
  json_t *values = json_array();
  for (size_t i = 0; i < f->value_count; i++)
    json_array_append_new(
        values, json_pack("{ss ss}", "name", f->values[i].name, "value", f->values[i].value));
  return json_pack("{sI ss ss so ss so so sb so}", "id", (json_int_t)f->id, "where", f->where,
                   "place", f->place, "tag", json_text(f->tag), "required", f->required, "known",
                   strings(f->known, f->known_count), "values", values, "exact", f->exact,
                   "cut_kvars", strings(f->cut_kvars, f->cut_kvar_count));
}

static void add_solution(json_t *object, const FusionSolution *solution) {
  json_t *kvars = json_array();
  json_t *locals = json_array();
  for (const FusionKvarSolution *k = solution->kvars; k < solution->kvars + solution->kvar_count;
       k++)
    json_array_append_new(kvars, json_pack("{ss ss ss sb}", "kvar", k->name, "parameters",
                                           k->parameters, "formula", k->formula, "cut", k->cut));
  for (const FusionLocalType *local = solution->locals;
       local < solution->locals + solution->local_count; local++)
    json_array_append_new(locals, json_pack("{ss ss ss}", "name", local->name, "where",
                                            local->place, "type", local->type));
  json_object_set_new(object, "solution", kvars);
  json_object_set_new(object, "locals", locals);
}

static void add_counts(json_t *object, const FusionProblem *problem) {
  const char *name;
  uint64_t count;
  double time;
  for (size_t i = 0; fusion_count(problem, i, &name, &count); i++)
    json_object_set_new(object, name, json_integer((json_int_t)count));
  json_t *seconds = json_object();
  for (size_t i = 0; fusion_seconds(problem, i, &name, &time); i++)
    json_object_set_new(seconds, name, json_real(time));
  json_object_set_new(object, "seconds", seconds);
}

// Jansson would leave out whatever it has no memory for, and the rest would pass for the answer.
static void *allocate_or_leave(size_t size) {
  void *memory = malloc(size);
  if (memory) return memory;
  puts("{\"verdict\": \"unknown\", \"reason\": \"out of memory\"}");
  exit(FUSION_UNKNOWN);
}

void print_json(const Report *report) {
  json_set_alloc_funcs(allocate_or_leave, free);
  const FusionResult *result = &report->result;
  json_t *failed = json_array();
  for (size_t i = 0; i < result->failure_count; i++)
    json_array_append_new(failed, failure(&result->failures[i]));
  json_t *object = json_pack("{ss ss sb so}", "verdict", fusion_verdict_name(result->verdict),
                             "mode", result->mode, "exact", result->exact, "failed", failed);
  if (result->verdict >= FUSION_ERROR)
    json_object_set_new(object, "reason", json_text(report->message));
  if (report->minimizing) {
    json_object_set_new(object, "qualifiers_needed",
                        result->minimized ? json_integer((json_int_t)result->needed_count)
                                          : json_null());
    json_object_set_new(object, "needed", strings(result->needed, result->needed_count));
  }
  if (report->suggesting) json_object_set_new(object, "suggestion", suggestion_json(report));
  if (report->solution) add_solution(object, report->solution);
  add_counts(object, report->problem);
  char z3[32];
  fusion_z3_version(z3, sizeof z3);
  json_object_set_new(object, "z3", json_string(z3));
  json_dumpf(object, stdout, JSON_REAL_PRECISION(6));
  putchar('\n');
  json_decref(object);
}
