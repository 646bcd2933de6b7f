// The ratio of two variants' times over a suite, with a 95% confidence interval from the repeats.
//
// A sweep runs repeat by repeat, and within a repeat a file's variants follow each other. So each
// repeat is one measurement of the whole ratio, and a machine that slows down for a while slows
// both sides of it. The interval comes from the spread of those measurements. It says how well this
// ratio is known for these files on this machine, and nothing about other files or machines.
#pragma once

#include "report/summary.h"

// Either low <= value <= high, or both ends are NAN, since fewer than two repeats are complete.
typedef struct {
  double value;     // the base's time over the other's, or NAN if no file has both
  double low, high; // the interval
  uint32_t files;   // those that both variants answered
} Speedup;

// Each side's time is the sum of its files' median wall times.
Speedup speedup_of(const Summary *summary, const Suite *suite, Pair pair);

// "1.42x (1.38-1.47)", or only the ratio if it has no interval.
const char *show_speedup(Speedup speedup);

// INTERVAL_NOTE, or the plain statement that there is no interval if no run was repeated.
const char *interval_note(const Summary *summary);

#define INTERVAL_NOTE                                                                              \
  "A time ratio counts the files that both sides answer. Its 95% interval follows in "             \
  "parentheses, and needs two repeats or more."
