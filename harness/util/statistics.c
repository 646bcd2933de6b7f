#include "util/statistics.h"

#include <assert.h>

enum { MOST_TERMS = 300, BISECTIONS = 40 };

#define TINY 1e-300

// The regularised incomplete beta function, by Lentz's method on its continued fraction.
static double incomplete_beta(double a, double b, double x) {
  if (x <= 0 || x >= 1) return x >= 1;
  if (x > (a + 1) / (a + b + 2)) return 1 - incomplete_beta(b, a, 1 - x);
  double fraction = 1;
  double c = 1;
  double d = 0;
  for (int term = 1; term <= MOST_TERMS; term++) {
    double m = floor(term / 2.0);
    double numerator = term % 2 ? -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))
                                : m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m));
    d = 1 + numerator * d;
    d = 1 / (fabs(d) < TINY ? TINY : d);
    c = 1 + numerator / c;
    if (fabs(c) < TINY) c = TINY;
    fraction *= c * d;
    if (fabs(c * d - 1) < 1e-12) break;
  }
  return exp(a * log(x) + b * log1p(-x) + lgamma(a + b) - lgamma(a) - lgamma(b)) / (a * fraction);
}

double student_tail(double t, double freedom) {
  double tail = incomplete_beta(freedom / 2, 0.5, freedom / (freedom + t * t)) / 2;
  return t > 0 ? tail : 1 - tail;
}

double student_quantile(double tail, double freedom) {
  assert(tail > 0 && tail < 0.5);
  double low = 0;
  double high = 1;
  while (student_tail(high, freedom) > tail) high *= 2;
  for (int step = 0; step < BISECTIONS; step++) {
    double middle = (low + high) / 2;
    if (student_tail(middle, freedom) > tail)
      low = middle;
    else
      high = middle;
  }
  return high;
}

double standard_deviation(const Numbers *sample) {
  assert(sample->len >= 2);
  double mean = 0;
  double squares = 0;
  vec_each (value, sample) mean += *value / sample->len;
  vec_each (value, sample) squares += pow(*value - mean, 2);
  return sqrt(squares / (sample->len - 1));
}

typedef struct {
  double mean, error, kept; // `error` is the squared standard error
} Trimmed;

static double winsorised(const Numbers *sample, uint32_t i, uint32_t cut) {
  uint32_t last = sample->len - 1 - cut;
  return sample->at[i < cut ? cut : i > last ? last : i];
}

static Trimmed trim(const Numbers *sample) {
  uint32_t n = sample->len;
  uint32_t cut = n / 5;
  Trimmed trimmed = {.kept = n - 2 * cut};
  double centre = 0;
  for (uint32_t i = cut; i < n - cut; i++) trimmed.mean += sample->at[i] / trimmed.kept;
  for (uint32_t i = 0; i < n; i++) centre += winsorised(sample, i, cut) / n;
  for (uint32_t i = 0; i < n; i++)
    trimmed.error +=
        pow(winsorised(sample, i, cut) - centre, 2) / (trimmed.kept * (trimmed.kept - 1));
  return trimmed;
}

double yuen_p(const Numbers *before, const Numbers *after) {
  Trimmed a = trim(before);
  Trimmed b = trim(after);
  double error = a.error + b.error;
  if (error < 1e-24) return b.mean > a.mean + 1e-9 ? 0 : 1;
  double freedom =
      error * error / (a.error * a.error / (a.kept - 1) + b.error * b.error / (b.kept - 1));
  return student_tail((b.mean - a.mean) / sqrt(error), freedom);
}

void rank_sum_add(RankSum *sum, const Numbers *before, const Numbers *after) {
  double wins = 0;
  uint32_t below = 0;
  uint32_t not_above = 0;
  vec_each (value, after) {
    while (below < before->len && before->at[below] < *value) below++;
    while (not_above < before->len && before->at[not_above] <= *value) not_above++;
    wins += (below + not_above) / 2.0;
  }
  double pairs = (double)before->len * after->len;
  double weight = 1.0 / (before->len + after->len + 1);
  sum->excess += (wins - pairs / 2) * weight;
  sum->variance += pairs * weight / 12;
}

double rank_sum_p(const RankSum *sum) {
  return sum->variance > 0 ? erfc(sum->excess / sqrt(2 * sum->variance)) / 2 : 1;
}

double holm_cutoff(Numbers *p_values, double alpha) {
  numbers_sort(p_values);
  double cutoff = -1;
  for (uint32_t i = 0; i < p_values->len && p_values->at[i] <= alpha / (p_values->len - i); i++)
    cutoff = p_values->at[i];
  return cutoff;
}
