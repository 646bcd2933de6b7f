// The only code that can mark a goal proved. Its record is private, and no switch, oracle or caller
// can make it skip a step.
//
// Invariant: when one of these functions returns, every GOAL_PROVED has a proof in which each step
// is either Z3's `unsat`, or a premise that is the conclusion word for word. The steps are the goal
// itself, and each instance that a step assumed, for every clause that defines its kvar.
#pragma once

#include "solve/solver.h"

typedef enum {
  GOAL_OPEN, // not yet tried with all that there is
  GOAL_PROVED,
  GOAL_FAILED,  // there is a counter-model
  GOAL_UNKNOWN, // Z3 gave up, or did not confirm an instance
} GoalStatus;

// Every goal is open from now on.
void proofs_start(Solver *solver);
GoalStatus proof_status(const Solver *solver, uint32_t clause);

// Decides the goals that depend on no cut kvar. With --demand, also proves those that hold easily
// when every cut kvar is taken for true.
void prove_without_kvars(Solver *solver);

// Decides solver->open_goals with the cut kvars as they stand. False if an instance that a proof
// assumed could not be confirmed; then none of those goals is proved.
bool prove_open_goals(Solver *solver);

// Whether Z3 finds that the current query implies w->goals, after advice_begin. It records nothing.
GoalStatus proof_attempt(Worker *w);

// What becomes of the goal of the current query with PLE, if it has this status without. It records
// nothing. The instances are left in the query, and those that a proof used among w->premises.
GoalStatus proof_by_evaluation(Worker *w, uint32_t clause, GoalStatus status);
