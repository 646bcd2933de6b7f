#include "base/map.h"

#include <string.h>

void map_grow(Arena *arena, Map *map) {
  size_t size = map->slots ? ((size_t)map->mask + 1) * 2 : 16;
  if (size > INT32_MAX) guard_give_up(arena->guard, "size limit: a table has 2^30 entries");
  Map grown = {arena_resize(arena, NULL, size * sizeof(MapSlot)), (uint32_t)size - 1, map->len, 1};
  memset(grown.slots, 0, size * sizeof(MapSlot));
  for (size_t i = 0; map->slots && i <= map->mask; i++) {
    MapSlot slot = map->slots[i];
    if (slot.epoch == map->epoch) *map_probe(&grown, slot.key) = (MapSlot){slot.key, slot.value, 1};
  }
  arena_release(arena, map->slots);
  *map = grown;
}

void map_clear(Map *map) {
  if (!map->len) return;
  map->len = 0;
  if (++map->epoch) return;
  memset(map->slots, 0, ((size_t)map->mask + 1) * sizeof(MapSlot));
  map->epoch = 1;
}

void map_free(Arena *arena, Map *map) {
  arena_release(arena, map->slots);
  *map = (Map){0};
}
