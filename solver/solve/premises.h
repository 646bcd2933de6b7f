// What a proof may assume. `safe` rests on this file, on needs.c and on proof.c.
//
// Invariant: each premise follows from the hypotheses of the current query, if every cut kvar is
// read as the conjunction of its needed instances. That holds whatever the advice is. A premise is
// a hypothesis with conjuncts left out, and each instance that goes into one is marked as needed.
// Kvars stand only under `and` and `or`, so leaving out a conjunct only ever weakens.
#pragma once

#include "solve/solver.h"

// Fills w->premises with what w->advice wants, and uses that advice up.
void premises_select(Worker *w);
