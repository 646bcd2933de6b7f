// The hypotheses of a clause: gathering them, slicing them, and handing them to a prover.
#pragma once

#include "solve/solver.h"

// Fills w->query.
void query_gather(Worker *w, Env env, bool ignore_kvars);

// A hypothesis of the query with its cut kvars replaced.
Term query_expand(Worker *w, Term hypothesis);

// Whether the query has this very fact.
static inline bool query_has(Worker *w, Term fact) {
  return fact == TERM_TRUE || worker_notes(w, fact)->fact_stamp == w->query.stamp;
}

// Moves to the front the facts that share a variable with a goal, directly or through other facts.
// The rest can still matter: they may contradict each other, or meet the goal in a function.
void query_slice(Worker *w, const Ids *goals);

// Asks the search for a model of the facts in which `assumption` holds. It sees the facts beyond
// the slice only once the slice has a model.
SearchAnswer query_search(Worker *w, Term assumption);

// The same for Z3, between query_open and query_close.
void query_open(Worker *w);
SmtAnswer query_check(Worker *w, Term assumption);
void query_close(Worker *w);
