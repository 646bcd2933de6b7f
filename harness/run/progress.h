// Says on standard error how far a sweep is: in one line that is redrawn on a terminal, and in a
// line for each run elsewhere.
#pragma once

#include "store/row.h"

typedef struct {
  size_t done, total;
  double start, last_drawn;
  unsigned width; // of the terminal, or 0 if there is none
} Progress;

Progress progress_start(size_t total);

// One thread at a time.
void progress_step(Progress *progress, const Row *row);

// Like progress_step, for any piece of work. Text that `stays` is not drawn over on a terminal.
void progress_say(Progress *progress, const char *text, bool stays);

void progress_end(const Progress *progress);
