// What the two files that choose cuts share.
#pragma once

#include "solve/plan.h"

typedef struct {
  Plan *plan;
  Arena scratch; // of one component
  Tarjan tarjan;
  int64_t *lowest_id;
  uint32_t *discovered; // each vertex's turn in a depth-first search
  bool *inside;         // the component at hand
  uint32_t draws;
} Cutter;

// Cuts as few kvars as leave the component without a cycle. False if it is too large for that.
bool cut_minimum(Cutter *c, const Ids *component);
