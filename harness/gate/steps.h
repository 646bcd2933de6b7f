// Finds where a noisy series, such as a time over commits, moves from one level to another.
//
// The series is fitted with a piecewise constant function that pays a penalty for each step (the
// Potts model, which airspeed velocity also uses). docs/regression.md states the method.
#pragma once

#include "util/number.h"

typedef struct {
  uint32_t at;          // the first position of the new level
  double before, after; // the levels
} Step;

typedef VEC(Step) Steps;

// The values are positive. A level needs two of them in a row, so one stray value is no step.
Steps steps_in_times(const Numbers *seconds);
