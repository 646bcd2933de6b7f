// The hypotheses of a clause: gathering them, slicing them, and handing them to a prover.
#pragma once

#include "solve/solver.h"

// Fills w->query for a clause. This counts as one visit to it.
void query_gather(Worker *w, uint32_t clause, Gathering gathering);

// The same for a goal, whose head becomes the only one of w->goals.
void query_gather_goal(Worker *w, uint32_t clause, Gathering gathering);

// Adds the hypothesis that `condition` implies `instance`, which holds on its own, unless the query
// has that. Only ple_instance.c calls this.
void query_add_instance(Worker *w, Term condition, Term instance);

// The head of a clause after elimination.
Term query_head(Worker *w, uint32_t clause);

// What stands for a variable of the problem in the hypotheses and the head of a clause.
Term query_variable(Worker *w, uint32_t clause, Term variable);

// A hypothesis of the query with its cut kvars replaced.
Term query_expand(Worker *w, Term hypothesis);

// Whether the hypothesis is just a cut kvar, each of whose instances is one of the query's facts.
bool query_is_open_kvar(Worker *w, Term hypothesis);

// Whether the query has this very fact.
static inline bool query_has(Worker *w, Term fact) {
  return fact == TERM_TRUE || worker_notes(w, fact)->fact_stamp == w->query.stamp;
}

// Moves to the front the facts that share a variable with a goal, directly or through other facts.
// The rest can still matter: they may contradict each other, or meet the goal in a function. It
// does nothing with --slice off, or once the search has been given facts.
void query_slice(Worker *w, const Ids *goals);

// Asks the search for a model of the facts in which `assumption` holds. It sees the facts beyond
// the slice only once the slice has a model.
SearchAnswer query_search(Worker *w, Term assumption);

// The same for Z3, between query_open and query_close.
void query_open(Worker *w);
SmtAnswer query_check(Worker *w, Term assumption);
void query_close(Worker *w);
