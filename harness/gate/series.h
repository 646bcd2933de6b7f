// The series of a history: one variant's figures over the commits, for a file, a suite or all
// files.
//
// A total over other files is another quantity. So two commits are compared only on the files that
// both have, with the same content and a figure on both sides. These comparisons are chained back
// from the last commit, which gives levels that a grown or shrunk corpus does not move.
#pragma once

#include "gate/history.h"
#include "gate/steps.h"

// One measure of a series. Both arrays have a number for each commit, which is NAN if it has none.
typedef struct {
  double *recorded; // the total over the commit's own files
  double *levels; // the same, scaled to the files of the last commit; never scaled for a number of
                  // files
  Steps steps;    // at positions of commits
} Course;

// One file under one variant: its figures at each commit, or NULL where the commit lacks it.
typedef const json_t **Case;

typedef struct {
  const char *suite, *file; // NULL for all suites, and for all files
  const char *variant;
  VEC(Case) cases;
  Course courses[MEASURE_COUNT];
  bool *has_other_files; // for each commit: the files or their content are not those of the one
                         // before
} Series;

typedef struct {
  Entries entries;
  Words variants;
  VEC(Series) series; // the first are those of all files, one for each variant in order
} Trend;

Trend trend_of(Entries entries);

// The number under `key` in the totals of a commit, or NAN.
double entry_total(const json_t *entry, const char *variant, const char *key);

// The commit ran on another machine or Z3 than the one before.
bool has_moved(const Trend *trend, uint32_t commit);
