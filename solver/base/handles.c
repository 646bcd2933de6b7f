#include "base/handles.h"

#include <string.h>

enum { FIRST_SIZE = 512 };

void handles_grow(Arena *arena, Handles *handles) {
  size_t old_size = handles->slots ? (size_t)handles->mask + 1 : 0;
  size_t size = old_size ? 2 * old_size : FIRST_SIZE;
  if (size > INT32_MAX) guard_give_up(arena->guard, "size limit: a table has 2^29 entries");
  HandleSlot *slots = arena_resize(arena, NULL, size * sizeof *slots);
  memset(slots, 0, size * sizeof *slots);
  uint32_t mask = (uint32_t)size - 1;
  for (size_t old = 0; old < old_size; old++) {
    if (!handles->slots[old].handle) continue;
    uint32_t i = handles->slots[old].hash & mask;
    while (slots[i].handle) i = (i + 1) & mask;
    slots[i] = handles->slots[old];
  }
  arena_release(arena, handles->slots);
  handles->slots = slots;
  handles->mask = mask;
}
