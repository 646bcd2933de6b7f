// The hypotheses of a file from `liquid --save`, which may not all be well sorted. Leaving out a
// hypothesis cannot make a goal provable. Goals get no such leave.
#pragma once

#include "formats/declarations.h"

// A type constructor with an instance of `Fractional` stands for the reals. The file shows that
// only by the sort of the instance's dictionary. Appends each such name with SORT_FRAC.
void fq_saved_fractional_sorts(Problem *problem, Declarations *declarations);

// Like problem_bind, but without the parts of `fact` that have a sort error. A fact is `live` if it
// reaches a goal; to leave out a part of one makes the failures of the problem inexact.
uint32_t fq_saved_bind(Problem *problem, Term variable, Expr *fact, bool live);
