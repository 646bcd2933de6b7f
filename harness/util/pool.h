// Memory and failure. Each thread allocates from its current pool, which is freed as a whole when
// the work that opened it ends. `fail` ends that work at once, so callers check no return codes.
#pragma once

#include "base/text.h"

extern _Thread_local Arena *pool;

typedef VEC(const char *) Words;

typedef struct {
  char message[sizeof((Guard *)0)->message];
} Failure;

// Runs work(data) with a pool of its own. False, with the message, if it failed.
bool pool_run(void (*work)(void *), void *data, Failure *failure);

_Noreturn void fail(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

// Prints a line on standard error.
void notice(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#define push(v, ...) vec_push(pool, v, __VA_ARGS__)
#define new_text() ((Text){.arena = pool})
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

// qsort for a VEC, which may be empty.
#define sort(v, compare) ((v)->len ? qsort((v)->at, (v)->len, sizeof *(v)->at, compare) : (void)0)
