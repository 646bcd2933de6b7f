// Whether results hold every run that their sweep.json asks for. Results without that file say
// nothing about what was planned, and count as complete.
#pragma once

#include "store/results.h"

// The names of the runs that have no row. For a shard, these are only its own runs.
Words missing_runs(const Results *results);

// A sentence on the missing runs that starts with "incomplete", or NULL if there are none.
const char *unfinished_text(const Results *results);

// The same, or else such a sentence if the results are only one shard of a sweep.
const char *incomplete_text(const Results *results);
