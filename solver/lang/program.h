// The reader of source programs (.lam). syntax.h has the map of its passes.
#pragma once

#include "horn/problem.h"

// Adds the constraints of the program in problem->source, between problem_init and problem_finish.
void read_program(Problem *problem);
