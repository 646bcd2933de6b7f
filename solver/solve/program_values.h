// The values of a counterexample as a source program would write them.
//
// In the logic a value of a datatype is an integer. Its constructor and its fields are what the
// model gives for the tags and selectors that the query applies to it. A part of which the query
// says nothing is written `_`.
#pragma once

#include "solve/solver.h"

// What the model gives for one call of a function of one argument.
typedef struct {
  Symbol function;
  const char *argument, *result;
} Observation;

typedef struct {
  Worker *worker;
  VEC(Observation) observations;
} ProgramValues;

// Reads the model of the open query, whose goal this is.
ProgramValues program_values(Worker *w, Term goal);

// `encoded`, a value of the model, at a source sort. NULL if there is nothing to say of it.
const char *program_value(const ProgramValues *values, const char *encoded, Sort sort);
