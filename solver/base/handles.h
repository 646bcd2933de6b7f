// An open-addressed set of handles, for a table that interns things. Each slot has the hash of its
// handle's thing, so that neither a miss nor growth has to look at the things themselves.
//
// Invariant: at most half of the slots are in use, so every probe ends at an empty one.
#pragma once

#include "base/arena.h"

typedef struct {
  uint32_t hash;
  uint32_t handle; // 0 in an empty slot
} HandleSlot;

// A zeroed one is empty, and needs handles_make_room before its first probe.
typedef struct {
  HandleSlot *slots;
  uint32_t mask; // the number of slots, less one
  uint32_t len;
} Handles;

void handles_grow(Arena *arena, Handles *handles);

// Makes room for one more handle. Pointers to slots do not survive this.
static inline void handles_make_room(Arena *arena, Handles *handles) {
  if (handles->len >= handles->mask / 2) handles_grow(arena, handles);
}

// The first slot after `previous` that is empty or has this hash. NULL starts the probe.
static inline HandleSlot *handles_probe(const Handles *handles, uint32_t hash,
                                        const HandleSlot *previous) {
  uint32_t i = previous ? (uint32_t)(previous - handles->slots) + 1 : hash;
  for (;; i++) {
    HandleSlot *slot = &handles->slots[i & handles->mask];
    if (!slot->handle || slot->hash == hash) return slot;
  }
}

// Fills the empty slot at which a probe for this hash ended.
static inline void handles_fill(Handles *handles, HandleSlot *slot, uint32_t hash,
                                uint32_t handle) {
  *slot = (HandleSlot){hash, handle};
  handles->len++;
}
