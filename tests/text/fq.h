// A .fq file: numbered binds, and constraints that list some of them.
#pragma once

#include "text/system.h"

enum { MOST_BINDS = 2 * POOL_SIZE, MOST_CONSTRAINTS = 4 };

// `{value : sort | fact && kvar}`. Either of the two may be NULL.
typedef struct {
  Binder *value;
  Term *fact, *kvar;
} Refinement;

// The names have ranks. A bind mentions no name of a higher rank than its own, and an environment
// binds every name up to some rank. The text shows no sign of that order.
typedef struct {
  int rank;
  Refinement refinement;
} Bind;

typedef struct {
  unsigned environment; // one bit for each bind
  bool is_fractional;   // the sort `a` is `frac` here, and not `num`
  Refinement left, right;
} FqConstraint;

typedef struct {
  System system;
  Binder *names[POOL_SIZE]; // by rank
  Bind binds[MOST_BINDS];
  int bind_count;
  FqConstraint constraints[MOST_CONSTRAINTS];
  int constraint_count;
  bool has_open_wf; // a kvar's value is declared with a sort variable
} FqFile;

// It draws the numbers of the binds, and the order of the lines, from the file's dice.
char *write_fq(const FqFile *file, Style style);
