// A hash map from 64-bit keys to 32-bit values. A zeroed Map is empty, a missing key has the value
// 0, and emptying takes constant time.
#pragma once

#include "base/arena.h"

typedef struct {
  uint64_t key;
  uint32_t value;
  uint32_t epoch; // the slot is in use if this is the map's epoch
} MapSlot;

typedef struct {
  MapSlot *slots;
  uint32_t mask, len, epoch;
} Map;

static inline uint64_t key_pair(uint32_t first, uint32_t second) {
  return (uint64_t)first << 32 | second;
}

static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15u;
  return hash ^ hash >> 32;
}

static inline MapSlot *map_probe(const Map *map, uint64_t key) {
  uint32_t i = (uint32_t)hash_mix(0, key) & map->mask;
  while (map->slots[i].epoch == map->epoch && map->slots[i].key != key) i = (i + 1) & map->mask;
  return &map->slots[i];
}

static inline uint32_t map_get(const Map *map, uint64_t key) {
  if (!map->len) return 0;
  const MapSlot *slot = map_probe(map, key);
  return slot->epoch == map->epoch ? slot->value : 0;
}

void map_grow(Arena *arena, Map *map);

// The key's slot. If the key is new, it gets the value 0.
static inline MapSlot *map_slot(Arena *arena, Map *map, uint64_t key) {
  if (!map->slots || map->len > map->mask / 2) map_grow(arena, map);
  MapSlot *slot = map_probe(map, key);
  if (slot->epoch == map->epoch) return slot;
  *slot = (MapSlot){key, 0, map->epoch};
  map->len++;
  return slot;
}

static inline void map_put(Arena *arena, Map *map, uint64_t key, uint32_t value) {
  map_slot(arena, map, key)->value = value;
}

// Treats the map as a set. True if the key was not in it.
static inline bool map_add(Arena *arena, Map *map, uint64_t key) {
  MapSlot *slot = map_slot(arena, map, key);
  if (slot->value) return false;
  slot->value = 1;
  return true;
}

void map_clear(Map *map);
void map_free(Arena *arena, Map *map);
