// A history is a file with one line of JSON for each commit: the totals of its sweep.
#pragma once

#include "store/results.h"

// Adds the entry, or replaces that of the same commit in its place. `commit` may be NULL for the
// one that the sweep recorded.
void history_record(const char *path, const Results *results, const char *commit);

// Prints the history as a table, and draws trend.svg and trend.pdf in `folder`.
void history_trend(const char *path, const char *folder);
