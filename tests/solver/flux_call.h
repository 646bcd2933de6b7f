// Calls `fixpoint` as Flux does, and checks the reply as strictly as Flux reads it.
#pragma once

#include <jansson.h>
#include <stdbool.h>

// The reply to a query, with `flags` after Flux's own. The caller releases it. Asserts that all of
// the query was read, that the reply has Flux's shape, and that the exit status fits it.
json_t *flux_call(const char *query, const char *flags);

// `Safe`, `Crash SENTENCE`, or `Unsafe` and the failing tags as ascending numbers.
typedef struct {
  char text[512];
} Summary;

Summary flux_summary(json_t *reply);

// Asserts that the summary is this one. That of a crash may go on.
void expect_summary(const char *title, json_t *reply, const char *expected);

// The lambda of a kvar such as `k0` in either list, or NULL.
const char *flux_lambda(json_t *reply, const char *kvar);

// Whether every kvar has a lambda. If so, asserts that with each kvar replaced by its lambda,
// just the same heads fail. That is not checked if the query binds an argument after its use.
bool expect_solution_holds(const char *title, const char *query, json_t *reply);
