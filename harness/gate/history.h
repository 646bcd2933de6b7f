// A history is a file with one line of JSON for each commit: the totals of its sweep, and the
// figures of each file. An entry that an earlier release wrote has only the totals.
#pragma once

#include "store/results.h"

typedef VEC(json_t *) Entries;

typedef enum {
  MEASURE_OF_FILES, // a number of files, which is 0 or 1 for a single file
  MEASURE_OF_TIME,  // noisy
  MEASURE_OF_WORK,  // a count that repeats exactly
} MeasureKind;

// A figure that the trend follows.
typedef struct {
  const char *key, *title, *axis;
  MeasureKind kind;
} Measure;

enum { MEASURE_COUNT = 8, MEASURE_UNANSWERED = 0 };
extern const Measure history_measures[MEASURE_COUNT];

// The key of an entry's list of figures for each file and variant.
#define CASES_KEY "cases"

Entries history_read(const char *path);

// Adds the entry, or replaces that of the same commit in its place. Every other line stays as it
// is. `commit` may be NULL for the one that the sweep recorded.
void history_record(const char *path, const Results *results, const char *commit);
