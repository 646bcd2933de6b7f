// The candidates of a visit are the instances of the clause's head, for its actuals. An oracle
// lists them, refutes some, and then has those dropped from the kvar.
#pragma once

#include "solve/solver.h"

// Fills w->candidates.open, without repetitions. With `skip_facts`, an instance that is among the
// facts word for word is not listed, and so stays.
void candidates_list(Worker *w, Term head, bool skip_facts);

void candidates_refute(Worker *w, Term candidate);

// Refutes those in the list for which `is_false` holds, and takes them off it. Returns how many.
uint32_t candidates_refute_if(Worker *w, Ids *list, bool (*is_false)(Worker *, Term));

void candidates_drop_refuted(Worker *w, Term head, Assignment *assignment);
