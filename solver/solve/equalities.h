// Solving an equality for a variable. Elimination replaces the variable by the answer, so that a
// chain of lets becomes one term and not a chain of equations.
#pragma once

#include "logic/term.h"

// A small term without the variable, which a conjunct of `fact` says the variable equals. 0 if
// there is none. `seen` and `found` are scratch space.
Term equality_solve(Terms *terms, Term fact, Term variable, Map *seen, Ids *found);

// The integer term `sign * variable + constant`. If there is no such term, `variable` is 0.
typedef struct {
  Term variable;
  int64_t sign; // 1 or -1
  int64_t constant;
} Shift;

// The term as a shift. A lone variable of any sort counts.
Shift shift_of(const Terms *terms, Term term);

// The shift of another variable that a conjunct of `fact` says `variable` equals. It builds no
// term, so several threads may ask about one table.
Shift shift_equal_to(const Terms *terms, Term fact, Term variable);

// The value that the shift's variable must have for the shift to equal `value`.
Term shift_undo(Terms *terms, Shift shift, Term value);
