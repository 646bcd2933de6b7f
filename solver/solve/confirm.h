// Goals, and the proofs behind them. Nothing is safe on the word of the search.
//
// The search says which facts and which qualifier instances a goal rests on, and Z3 checks that
// those alone imply it. Each such instance is then *needed*, and is checked in the same way for
// every clause that defines its kvar. When that ends, the needed instances are a solution of the
// problem in which every step is either Z3's `unsat` or a hypothesis repeated word for word.
#pragma once

#include "solve/solver.h"

// Proves the goal with the kvars as they stand, and marks the instances that it needs. With
// `ignore_kvars` all are taken for true, and little effort is spent.
GoalStatus check_goal(Worker *w, uint32_t clause, bool ignore_kvars);

// Checks the needed instances of a component, after all the components that read it.
void confirm_component(Worker *w, uint32_t component);
