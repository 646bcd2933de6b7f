// The passing from one phase to the next.
#include "solve/result.h"

#include "solve/phase_marks.h"

double result_seconds(const Result *result, const _Atomic double *phase) {
  const _Atomic double *running = result->phase;
  bool is_growing = running && (running == phase || phase == &result->seconds.total);
  return *phase + (is_growing ? seconds_now() - result->phase_start : 0);
}

// Only one thread ever writes these, so a load and a store do for an addition.
void result_phase(Result *result, _Atomic double *phase) {
  double now = seconds_now();
  _Atomic double *ended = result->phase;
  if (ended) {
    double elapsed = now - result->phase_start;
    *ended = *ended + elapsed;
    result->seconds.total = result->seconds.total + elapsed;
  }
  result->phase_start = now;
  result->phase = phase;
  if (!phase) phase_begins_none();
#define X(name)                                                                                    \
  if (phase == &result->seconds.name) phase_begins_##name();
  PHASES(X)
#undef X
}
