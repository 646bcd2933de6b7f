// The only code that adds a fact of PLE to a query. It does nothing but substitute.
//
// Invariant: each fact is an instance of a rule of the problem, and says that its precondition and
// the guards on the way to one leaf imply that leaf's equation. So it holds whatever the hypotheses
// are, and whatever the caller believed about those guards.
#pragma once

#include "logic/rules.h"
#include "solve/solver.h"

// Whether the goal of this clause may use the rule.
bool instance_is_allowed(const Problem *problem, uint32_t clause, const Rule *rule);

// What a constant or a variable in a rule stands for at the clause.
Term instance_variable(Worker *w, uint32_t clause, Term variable);

typedef struct {
  const Rule *rule;
  uint32_t leaf;
  const Term *actuals; // terms of the worker, one for each placeholder of the rule
  Term condition;      // any formula: the query gets the instance only where this holds
} InstanceRequest;

// Adds the instance to the query of the clause, unless that has it.
void instance_add(Worker *w, uint32_t clause, InstanceRequest request);
