// Takes the place of solver/solve/phase_marks.c in fusion-planted, the build with which measure.sh
// tries the gate. The phase that PLANTED_PHASE names does PLANTED_TURNS turns of a loop as it first
// begins. Nothing else differs from fusion, and the harness is told nothing.
#include "solve/phase_marks.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char *planted_phase = "";
static unsigned long turns_left;
static volatile uint64_t state = 1;

// This runs before main, so that reading the environment counts towards no phase.
__attribute__((constructor)) static void read_environment(void) {
  const char *phase = getenv("PLANTED_PHASE");
  const char *turns = getenv("PLANTED_TURNS");
  if (!phase || !turns) return;
  planted_phase = phase;
  turns_left = strtoul(turns, NULL, 10);
}

// The loop is the same code for every phase, so a turn costs the same in each.
__attribute__((noinline)) static void work_if_planted(const char *phase) {
  if (strcmp(phase, planted_phase) != 0) return;
  for (; turns_left; turns_left--) state = 3 * state + 1;
}

#define X(name)                                                                                    \
  void phase_begins_##name(void) {                                                                 \
    work_if_planted(#name);                                                                        \
  }
PHASES(X)
X(none)
#undef X
