// The instances of PLE in a certificate.
#pragma once

#include "output/smtlib.h"
#include "solve/solver.h"

// Proves the goal of a clause again, and asserts each instance that the proof used. It writes
// nothing for a goal that needs none.
void write_unfoldings(Smtlib *writer, Worker *worker, uint32_t clause);
