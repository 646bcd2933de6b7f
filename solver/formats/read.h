// Reads problem->source, in whichever format its content shows.
#pragma once

#include "horn/problem.h"

void read_problem(Problem *problem);
