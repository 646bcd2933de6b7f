// Proof by logical evaluation (PLE): the search for the instances of definitions that a goal needs.
//
// It is advice, like the oracle's. All that it does to a query is to call ple_instance.c, and the
// caller proves the goal from the result in the usual way.
#pragma once

#include "solve/solver.h"

typedef enum {
  PLE_GREW,     // the query has more instances, and is worth another attempt
  PLE_FINISHED, // nothing more can be unfolded
  PLE_LIMIT,    // more could be unfolded, but --ple-limit has been reached
} PleProgress;

// Whether PLE is on for this goal, and has any rule.
bool ple_applies(const Solver *solver, uint32_t clause);

// Call after query_gather_goal.
void ple_begin(Worker *w, uint32_t clause);

// Unfolds until the goal may follow. Z3 is asked about guards only if `may_ask_z3`.
PleProgress ple_advance(Worker *w, bool may_ask_z3);

// Adds every instance that it can find, up to the limit.
void ple_exhaust(Worker *w, uint32_t clause);
