// What makes a sweep untrustworthy: a crash, a wrong answer, two answers that cannot both be right,
// and a variant that refuses every file.
#pragma once

#include "store/results.h"

// The reason of an `unknown` row whose output the variant's patterns could not read.
#define NO_MATCH_REASON "no pattern matches the output"

// One says safe, and the other says unsafe and means it. The inputs are taken to be the same.
bool rows_contradict(const Row *one, const Row *other);

// Two runs on the same input that contradict each other. Where the corpus gives the truth, one of
// them is a wrong answer instead, and is not listed here.
typedef struct {
  const Row *safe, *unsafe;
} Contradiction;

typedef VEC(Contradiction) Contradictions;

// At most one for each input.
Contradictions find_contradictions(const Results *results);

// "a.fq is safe for L, and exactly unsafe for F".
const char *contradiction_text(Contradiction contradiction);

// If the variant ran on several files and called them all bad input, which the corpus says of none,
// then its command is at fault and not the files. So it is if its patterns matched on none of them.
// Returns one of its rows then, and else NULL.
const Row *refuses_everything(const Results *results, const char *variant);

// A sentence for each fault.
Words describe_faults(const Results *results);

// Prints the faults, and the reasons for which inputs were refused. True if there is a fault.
bool results_name_faults(const Results *results);
