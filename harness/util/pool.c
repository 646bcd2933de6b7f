#include "util/pool.h"

#include "util/strings.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

_Thread_local Arena *pool;

static void *json_allocate(size_t size) {
  return arena_alloc(pool, size);
}

static void json_keep(void *memory) {
  (void)memory;
}

// JSON values live in the pool like everything else, so nobody counts references.
__attribute__((constructor)) static void keep_json_in_pool(void) {
  json_set_alloc_funcs(json_allocate, json_keep);
}

bool pool_run(void (*work)(void *), void *data, Failure *failure) {
  Guard guard = {0};
  Arena arena = {.guard = &guard};
  Arena *outer = pool;
  pool = &arena;
  bool done = guard_try(&guard, work, data) == GUARD_OK;
  pool = outer;
  arena_free(&arena);
  memcpy(failure->message, guard.message, sizeof failure->message);
  return done;
}

#define FORMATTED(text, pattern)                                                                   \
  va_list args;                                                                                    \
  va_start(args, pattern);                                                                         \
  char *text = arena_vformat(pool, pattern, args); /* NOLINT(bugprone-macro-parentheses) */        \
  va_end(args)

void fail(const char *pattern, ...) {
  FORMATTED(message, pattern);
  guard_error(pool->guard, NOWHERE, "%s", one_line(message));
}

void notice(const char *pattern, ...) {
  FORMATTED(message, pattern);
  fflush(stdout);
  fprintf(stderr, "%s\n", one_line(message));
}

char *format(const char *pattern, ...) {
  FORMATTED(text, pattern);
  return text;
}
