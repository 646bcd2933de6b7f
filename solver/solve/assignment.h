// What a cut kvar stands for, as terms of a worker.
#pragma once

#include "solve/solver.h"

// Lists the instances, unless that is done, and drops those of disabled qualifiers.
void assignment_open(Worker *w, uint32_t kvar);

// Whether its instances contradict each other. The first call may reset the worker's search.
bool assignment_is_false(Worker *w, uint32_t kvar);

// The alive instances for the actuals of an OP_KVAR. Valid until the next call for that term.
Ids assignment_expand(Worker *w, Term application);

// Their conjunction, or false. The kvar must be solved.
Term assignment_solution(Worker *w, Term application);

// The template of a group, as a term of the worker.
Term assignment_template(Worker *w, const InstanceGroup *group);

// One instance, for these actuals of the kvar's parameters.
Term assignment_instance(Worker *w, const Assignment *a, Instance instance, const Term *actuals);

// The term that a choice stands for, given the actuals of the kvar's parameters.
static inline Term assignment_choice(Worker *w, const Term *actuals, uint32_t choice) {
  return choice & CONSTANT_CHOICE ? elim_import(&w->elim, choice & ~CONSTANT_CHOICE)
                                  : actuals[choice];
}

// Keeps the first `count` of `alive`, which the caller has moved there.
void assignment_shrink(Assignment *a, uint32_t count);

// The kvar applied to its own parameters.
Term assignment_identity(Worker *w, uint32_t kvar);
