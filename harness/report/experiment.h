// A sweep seen as the paper's experiment: which variants are its L and F, and what it published for
// each suite. The published figures are those of configs/published.csv.
#pragma once

#include "report/summary.h"

enum { MODE_L, MODE_F, MODE_COUNT };

// The paper's figures for one suite, or summed over several.
typedef struct {
  double files, code, spec;
  double qualifiers[MODE_COUNT]; // in all files together; NAN if a suite has a false alarm
  double seconds[MODE_COUNT];
  double false_alarms[MODE_COUNT]; // suites that have one
} Published;

typedef struct {
  Suite suite;         // the measured files
  Published published; // its `files` is 0 unless the paper has all of this row's suites
  bool is_sum;         // of the rows above it
} ExperimentRow;

// A row of the published table.
typedef struct {
  const char *name, *group;
  Published figures;
} PublishedSuite;

typedef struct {
  const Summary *summary;

  // L and F with the paper's algorithm, and with any other. Either may be NULL.
  const Pair *as_published, *tuned;

  // The paper's suites group by group, each group with its sum; any other suites; and the total.
  VEC(ExperimentRow) rows;
  bool has_published; // some row has published figures
  VEC(PublishedSuite) table;
} Experiment;

Experiment experiment_of(const Summary *summary);

// The pair on which the claims are judged: the paper's algorithm if it ran. NULL without L and F.
const Pair *experiment_judged(const Experiment *experiment);

// The files that were measured in a group of suites, with the paper's figures for the whole group.
// The group "all" has every suite of the paper.
ExperimentRow experiment_group(const Experiment *experiment, const char *group);

// The paper's time in L over its time in F.
double published_speedup(const Published *published);
