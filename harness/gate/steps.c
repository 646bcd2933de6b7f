#include "gate/steps.h"

#include "util/statistics.h"

enum { SHORTEST_LEVEL = 2 };

// The noise is taken to be at least this share of a time, however quiet the series looks.
#define LEAST_NOISE 0.01

// A smaller step is not reported, as a factor and in seconds.
#define LEAST_FACTOR 1.05
#define LEAST_SECONDS 0.001

// Divided by the number of values, this is the tail of Student's t that sets the penalty.
#define TAIL 0.01

// The median distance between two normal values, in standard deviations: 0.6745 times root two.
#define MEDIAN_DISTANCE 0.9539

static double median_between(const Numbers *values, uint32_t start, uint32_t end) {
  Numbers part = {0};
  for (uint32_t i = start; i < end; i++) push(&part, values->at[i]);
  return median(&part);
}

// The standard deviation of the noise. Neighbours rarely have a step between them, so the median
// of their distances is blind to the steps.
static double noise_of(const Numbers *values) {
  Numbers distances = {0};
  for (uint32_t i = 1; i < values->len; i++)
    push(&distances, fabs(values->at[i] - values->at[i - 1]));
  return fmax(median(&distances) / MEDIAN_DISTANCE, LEAST_NOISE);
}

// The median of each three neighbours removes a lone spike, and leaves a step where it is.
static Numbers without_spikes(const Numbers *values) {
  Numbers smooth = {0};
  for (uint32_t i = 0; i < values->len; i++) {
    uint32_t start = i ? i - 1 : 0;
    if (start + 3 > values->len) start = values->len - 3;
    push(&smooth, median_between(values, start, start + 3));
  }
  return smooth;
}

// For each `end`, where the last level starts in the best fit to the values before `end`. The best
// fit has the least sum of squared errors and penalties.
static uint32_t *best_starts(const Numbers *values, double penalty) {
  double *costs = arena_array(pool, double, values->len + 1);
  uint32_t *starts = arena_array(pool, uint32_t, values->len + 1);
  for (uint32_t end = 1; end <= values->len; end++) {
    costs[end] = INFINITY;
    double sum = 0;
    double squares = 0;
    for (uint32_t length = 1; length <= end; length++) {
      uint32_t start = end - length;
      sum += values->at[start];
      squares += values->at[start] * values->at[start];
      double cost = costs[start] + penalty + squares - sum * sum / length;
      if (length < SHORTEST_LEVEL || cost >= costs[end]) continue;
      costs[end] = cost;
      starts[end] = start;
    }
  }
  return starts;
}

static bool is_large(Step step) {
  double low = fmin(step.before, step.after);
  double high = fmax(step.before, step.after);
  return high >= low * LEAST_FACTOR && high - low >= LEAST_SECONDS;
}

Steps steps_in_times(const Numbers *seconds) {
  Steps steps = {0};
  uint32_t count = seconds->len;
  if (count < 2 * SHORTEST_LEVEL) return steps;
  Numbers logarithms = {0};
  vec_each (value, seconds) push(&logarithms, log(*value));

  // A median of distances knows the noise about as well as a deviation of half as many values.
  double margin = student_quantile(TAIL / count, count / 2.0) * noise_of(&logarithms);
  Numbers smooth = without_spikes(&logarithms);
  const uint32_t *starts = best_starts(&smooth, margin * margin);

  Steps backwards = {0};
  for (uint32_t end = count; starts[end]; end = starts[end]) {
    uint32_t at = starts[end];
    Step step = {at, median_between(seconds, starts[at], at), median_between(seconds, at, end)};
    if (is_large(step)) push(&backwards, step);
  }
  while (backwards.len) push(&steps, vec_pop(&backwards));
  return steps;
}
