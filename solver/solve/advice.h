// Advice on which facts of the current query a proof of w->goals should be given. Fewer facts make
// a smaller query for Z3, and fewer instances that must be checked in their turn.
//
// Advice is not trusted. Whatever it wants, premises.c gives a proof only what the hypotheses
// imply.
#pragma once

#include "solve/solver.h"

// How much of a fact is wanted: the conjuncts that the oracle used, or all of it.
typedef enum { WANT_NOTHING, WANT_USED, WANT_WHOLE } Want;

// Fills w->advice with the least that may do. False if the oracle has a counter-model to a goal.
bool advice_begin(Worker *w);

// Wants every fact from now on. False if it already did.
bool advice_widen(Worker *w);

// Whether a conjunct of a fact with WANT_USED is wanted.
bool advice_wants_part(Worker *w, Term formula);
