// Joins the shards of a sweep.
#pragma once

#include "store/results.h"

typedef struct {
  Results results;
  bool complete; // no run is missing or doubled
} Merged;

// Writes the rows and logs of the parts to `folder`, and names each run that is missing or doubled.
// The parts must be of one plan, and of `plan` if that is not NULL.
Merged merge(const Words *parts, const char *folder, const char *plan);
