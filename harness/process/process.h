// Runs commands under limits. When a run ends, so has every process that it started.
#pragma once

#include "process/protocol.h"
#include "util/pool.h"

#include <sys/types.h>

typedef struct {
  Usage usage;
  Text out, err;
} Outcome;

// A connection to a supervisor. A zeroed Runner starts one when it is first used.
typedef struct {
  pid_t supervisor;
  int socket;
  bool counts_instructions;        // by the hardware
  void (*on_output)(Text *so_far); // may be NULL; called whenever the standard output grows
} Runner;

// Runs the command in `folder`. Fails if the harness is interrupted meanwhile.
Outcome runner_run(Runner *runner, const Words *command, const char *folder, Limits limits);

// Ends the supervisor, and with it a run that is under way.
void runner_stop(Runner *runner);

// For a single helper, such as gnuplot.
Outcome process_run(const Words *command, const char *folder, double seconds);

static inline bool outcome_succeeded(const Outcome *outcome) {
  return outcome->usage.end == END_EXITED && outcome->usage.code == 0;
}

// How the run ended, in words.
const char *outcome_end(const Outcome *outcome);

// The first line of its standard error, or failing that of its output.
const char *outcome_message(Outcome *outcome);
