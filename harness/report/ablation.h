// What a switch changes: each variant of an ablation against its baseline. Which counts are worth
// showing is found from the results.
#pragma once

#include "report/summary.h"
#include "report/table.h"

typedef VEC(const Column *) Columns;

typedef struct {
  const Summary *summary;
  Columns changed;   // the counts that differ on some file, with the largest change first
  Columns unchanged; // those that were measured, and are the same on every file
} Ablation;

// Both lists are empty if the sweep names no baseline.
Ablation ablation_of(const Summary *summary);

// A line for each variant, under that of its baseline. The sweep must name a baseline.
Table ablation_table(const Ablation *ablation);
