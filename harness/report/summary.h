// Results by file and variant, with the repeats folded into one row. Every table, chart and
// comparison is computed from this, so all of them count in the same way.
#pragma once

#include "base/map.h"
#include "base/symbol.h"
#include "store/results.h"

typedef struct {
  Row row; // the worst outcome among the runs, with the medians of the runs that had it
  VEC(const Row *) runs;
} Cell;

typedef struct {
  const char *name;
  Ids files;
} Suite;

// `other` is measured against `base`.
typedef struct {
  uint32_t base, other;
} Pair;

typedef VEC(Pair) Pairs;

// Files and variants are known by their positions here.
typedef struct {
  const Results *results;
  const char *incomplete; // says which runs are missing, or is NULL
  Words variants;
  VEC(Suite) suites;
  Suite all;
  VEC(const Row *) files; // a row of each, for its labels
  VEC(Cell) cells;
  Map cell_at;

  // First each L with its F. Then each other variant with its baseline, if the sweep names one, and
  // else with the first variant of its mode.
  Pairs pairs;
  uint32_t mode_pairs; // how many are of the first kind

  // Every variant that is no baseline, with its baseline. Empty if the sweep names none.
  Pairs ablations;
} Summary;

Summary summary_of(const Results *results);

// NULL if the variant did not run on the file.
const Cell *summary_cell(const Summary *summary, uint32_t file, uint32_t variant);
const Row *summary_row(const Summary *summary, uint32_t file, uint32_t variant);

// The field of a run that answered, else NAN: the time of a time-out is not a time.
double summary_value(const Summary *summary, uint32_t file, uint32_t variant, Field field);

// Whether any run has the field.
bool summary_has(const Summary *summary, Field field);
