// What changed between two sets of results. docs/regression.md states the rules.
#pragma once

#include "report/summary.h"
#include "util/number.h"

typedef struct {
  bool regression; // else an improvement
  const char *kind, *size;
} Finding;

// The kind of a finding that `safe` stands against an exact `unsafe`.
#define CONTRADICTION "contradiction"

// One file under one variant, or all files of a variant.
typedef struct {
  const char *suite, *file, *variant;
  const Cell *old, *new; // either may be NULL, and both are for all files
  VEC(Finding) findings;
  bool same_input; // as far as the results show, both sides were given the same content
} Subject;

// A variant of the old results with its match in the new.
typedef struct {
  const char *name;
  VEC(Subject) files;
  Subject all;
  bool same_z3;
} Track;

typedef struct {
  const Results *old, *new;
  const json_t *thresholds;
  VEC(Track) tracks;
  Words notes; // what was left out, and why
} Comparison;

// With `old_name` and `new_name`, compares the variants of those names, or whose names start with
// those words. Otherwise variants match by name.
Comparison compare(const Results *old, const Results *new, const char *old_name,
                   const char *new_name, const json_t *thresholds);

void add_finding(Subject *subject, bool regression, const char *kind, const char *size);
bool has_finding(const Subject *subject, const char *kind);
void add_note(Comparison *comparison, const char *note);

// "120 -> 150 (+25.0%)".
const char *change_text(const char *old, const char *new, double factor);

// Both cells exist, and have the same answer.
bool same_answer(const Subject *subject);

// The values of a field over the runs of a cell, sorted.
Numbers cell_sample(const Cell *cell, Field field);
