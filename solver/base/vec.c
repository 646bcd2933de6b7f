#include "base/vec.h"

#include <stdlib.h>
#include <string.h>

void *vec_grow(Arena *arena, void *at, uint32_t *cap, size_t wanted, size_t element_size) {
  if (wanted > INT32_MAX) guard_give_up(arena->guard, "size limit: a table has 2^31 entries");
  size_t grown = *cap ? (size_t)*cap * 2 : 4;
  if (grown < wanted) grown = wanted;
  at = arena_resize(arena, at, grown * element_size);
  *cap = (uint32_t)grown;
  return at;
}

void *vec_grow_zeroed(Arena *arena, void *at, uint32_t *len, uint32_t *cap, size_t wanted,
                      size_t element_size) {
  if (!at || wanted > *cap) at = vec_grow(arena, at, cap, wanted, element_size);
  memset((char *)at + *len * element_size, 0, (wanted - *len) * element_size);
  *len = (uint32_t)wanted;
  return at;
}

void ids_append(Arena *arena, Ids *ids, const uint32_t *more, uint32_t count) {
  if (!count) return;
  vec_reserve(arena, ids, (size_t)ids->len + count);
  memcpy(ids->at + ids->len, more, count * sizeof *more);
  ids->len += count;
}

static int compare_ids(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

void ids_sort_unique(Ids *ids) {
  uint32_t sorted = 1;
  while (sorted < ids->len && ids->at[sorted - 1] < ids->at[sorted]) sorted++;
  if (sorted >= ids->len) return;
  qsort(ids->at, ids->len, sizeof *ids->at, compare_ids);
  uint32_t kept = 1;
  for (uint32_t i = 1; i < ids->len; i++)
    if (ids->at[i] != ids->at[kept - 1]) ids->at[kept++] = ids->at[i];
  ids->len = kept;
}

bool ids_contain(const Ids *ids, uint32_t id) {
  vec_each (member, ids)
    if (*member == id) return true;
  return false;
}
