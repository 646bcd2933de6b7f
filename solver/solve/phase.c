// The passing from one phase to the next.
#include "solve/result.h"

#include "solve/phase_marks.h"

void result_phase(Result *result, double *phase) {
  double now = seconds_now();
  if (result->phase) *result->phase += now - result->phase_start;
  result->phase = phase;
  result->phase_start = now;
  if (!phase) phase_begins_none();
#define X(name)                                                                                    \
  if (phase == &result->seconds.name) phase_begins_##name();
  PHASES(X)
#undef X
}
