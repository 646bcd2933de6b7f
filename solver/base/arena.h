// An arena owns memory and frees it all at once. Allocation never returns NULL: without memory it
// gives up through the arena's guard. One arena serves one thread at a time.
#pragma once

#include "base/guard.h"

#include <stdarg.h>
#include <stddef.h>

typedef struct Block Block;

// Ready for use as `(Arena){.guard = guard}`.
typedef struct {
  Guard *guard;
  Block *blocks;
  char *chunk; // the newest
  char *next;  // its unused part
  size_t left; // and its size
  size_t chunk_size;
} Arena;

enum { ARENA_ALIGNMENT = 8 };

// What arena_alloc does when the newest chunk is full.
void *arena_alloc_in_new_block(Arena *arena, size_t size) __attribute__((returns_nonnull));

// Zeroed memory that lasts as long as the arena.
static inline __attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t size) {
  size = size ? (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1) : ARENA_ALIGNMENT;
  if (size > arena->left) return arena_alloc_in_new_block(arena, size);
  void *memory = arena->next;
  arena->next += size;
  arena->left -= size;
  return memory;
}
#define arena_new(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define arena_array(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))

void *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_string(Arena *arena, const char *text, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list args)
    __attribute__((format(printf, 2, 0)));

// Like realloc and free, for memory that grows or that should go before the arena does.
void *arena_resize(Arena *arena, void *block, size_t size);
void arena_release(Arena *arena, void *block);

// Frees everything, but keeps the newest chunk for what is allocated next.
void arena_reuse(Arena *arena);

// Frees everything. The arena can be used again.
void arena_free(Arena *arena);
