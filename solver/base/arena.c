// Every malloc'ed block is on a doubly linked list. Small allocations are cut from such blocks.
#include "base/arena.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Block {
  Block *previous, *next;
};

enum { FIRST_CHUNK = 4096, LARGEST_CHUNK = 1 << 20 };

static void *adopt(Arena *arena, Block *block) {
  if (!block) guard_give_up(arena->guard, "out of memory");
  *block = (Block){NULL, arena->blocks};
  if (arena->blocks) arena->blocks->previous = block;
  arena->blocks = block;
  return block + 1;
}

static void point_neighbours_at(Arena *arena, const Block *at, Block *forward, Block *backward) {
  *(at->previous ? &at->previous->next : &arena->blocks) = forward;
  if (at->next) at->next->previous = backward;
}

// A block is resized and released through the arena that it came from. Only the first block of a
// list could corrupt another arena, and only that one is checked.
static Block *header_of(const Arena *arena, void *block) {
  Block *header = (Block *)block - 1;
  assert(header->previous || arena->blocks == header);
  return header;
}

void *arena_resize(Arena *arena, void *block, size_t size) {
  if (!block) return adopt(arena, malloc(sizeof(Block) + size));
  Block *moved = realloc(header_of(arena, block), sizeof(Block) + size);
  if (!moved) guard_give_up(arena->guard, "out of memory");
  point_neighbours_at(arena, moved, moved, moved);
  return moved + 1;
}

void arena_release(Arena *arena, void *block) {
  if (!block) return;
  Block *header = header_of(arena, block);
  point_neighbours_at(arena, header, header->next, header->previous);
  free(header);
}

void *arena_alloc_in_new_block(Arena *arena, size_t size) {
  if (!arena->chunk_size) arena->chunk_size = FIRST_CHUNK;
  if (arena->chunk_size < LARGEST_CHUNK) arena->chunk_size *= 2;
  if (size > arena->chunk_size / 4) return adopt(arena, calloc(1, sizeof(Block) + size));
  arena->chunk = adopt(arena, calloc(1, sizeof(Block) + arena->chunk_size));
  arena->next = arena->chunk + size;
  arena->left = arena->chunk_size - size;
  return arena->chunk;
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
  void *copy = arena_alloc(arena, size);
  return size ? memcpy(copy, data, size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
  char *copy = arena_alloc(arena, length + 1);
  return length ? memcpy(copy, text, length) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list args) {
  va_list again;
  va_copy(again, args);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  size_t size = length < 0 ? 1 : (size_t)length + 1;
  char *text = arena_alloc(arena, size);
  vsnprintf(text, size, format, args);
  return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
  va_list args;
  va_start(args, format);
  char *text = arena_vformat(arena, format, args);
  va_end(args);
  return text;
}

void arena_reuse(Arena *arena) {
  Block *kept = arena->chunk ? (Block *)arena->chunk - 1 : NULL;
  for (Block *block = arena->blocks, *next; block; block = next) {
    next = block->next;
    if (block != kept) free(block);
  }
  arena->blocks = kept;
  if (!kept) return;
  *kept = (Block){NULL, NULL};
  size_t used = (size_t)(arena->next - arena->chunk);
  arena->next = memset(arena->chunk, 0, used);
  arena->left += used;
}

void arena_free(Arena *arena) {
  for (Block *block = arena->blocks, *next; block; block = next) {
    next = block->next;
    free(block);
  }
  *arena = (Arena){.guard = arena->guard};
}
