// What elim.c, which walks the constraint itself, needs of unfold.c, which copies solutions into
// it.
#pragma once

#include "solve/elim.h"

// A term of the problem, with each variable replaced by its image and each eliminated kvar by a
// copy of its solution.
Term unfold_term(Elim *e, Term term);

// The fact of one binder, unfolded. With `may_replace`, the variable that it declares is replaced
// from now on if the fact says what it equals.
Term unfold_binder(Elim *e, Env env, bool may_replace);

// A use of an eliminated kvar whose actuals for its formals lie on the term stack, above `mark`.
Term unfold_use(Elim *e, uint32_t kvar, uint32_t mark);

// The variable as itself.
Term unfold_plain(Elim *e, Term variable);
