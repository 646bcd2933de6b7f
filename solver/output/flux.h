// Terms and sorts in the grammar in which Flux reads a solution. docs/flux.md lists what it lacks.
//
// Flux stops with an internal error at anything else, so a writer that meets something else, or
// runs out of room, marks its text as spoiled and writes no more.
#pragma once

#include "horn/problem.h"

typedef struct {
  Text *out;
  size_t room; // the most bytes that `out` may hold
  bool is_spoiled;
  const Logic *logic;
  const Terms *terms;
  // A set and a map to booleans have one sort here, but not in Flux. These say which of the two the
  // query speaks of. If it speaks of both, neither can be written.
  bool has_sets, has_maps;
  Map numbers; // from a bound variable to the number in its name, plus one
  uint32_t depth;
} FluxWriter;

void flux_write_text(FluxWriter *w, const char *text);

// Writes `(NAME SORT)` for a variable of w->terms, and calls it by that name from now on.
void flux_write_binder(FluxWriter *w, Term variable, uint32_t number);

void flux_write_term(FluxWriter *w, Term term);

// A source sort, or an erased one.
void flux_write_sort(FluxWriter *w, Sort sort);

// Whether a name has this form, where `#` stands for a number and `*` for text without a `$`.
bool flux_name_fits(const char *name, const char *form);
