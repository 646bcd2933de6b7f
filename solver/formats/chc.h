// Horn clauses in SMT-LIB, as in CHC-COMP. `sat` there is `safe` here.
#pragma once

#include "horn/problem.h"

void read_chc(Problem *problem);
