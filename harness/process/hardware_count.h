// The processor's own count of the instructions that this process's children execute outside the
// kernel. Many virtual machines have no such counter, and a system may forbid its use.
#pragma once

#include <stdbool.h>

// Counts every child that starts from now on, with its descendants and threads, from its exec on.
// Returns a descriptor, or -1 with errno set.
int hardware_count_start(void);

// Closes the descriptor, once the children have ended. NAN if it is -1, or if the counter had to be
// shared for a while, since its value is then an estimate.
double hardware_count_finish(int counter);

bool hardware_count_works(void);
