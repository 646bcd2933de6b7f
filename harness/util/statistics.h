// The statistics behind a statement about time. Each p-value is one-sided: small if `after` is the
// larger.
#pragma once

#include "util/number.h"

// The chance that Student's t with `freedom` degrees is above `t`.
double student_tail(double t, double freedom);

// The `t` for which that chance is `tail`, which is between 0 and a half.
double student_quantile(double tail, double freedom);

// The sample standard deviation of two values or more.
double standard_deviation(const Numbers *sample);

// Yuen's test: Welch's t-test on means with a fifth trimmed from each end, so that a stray slow run
// does not hide a difference. Both samples are sorted, with three values or more.
double yuen_p(const Numbers *before, const Numbers *after);

// Van Elteren's test: Wilcoxon's rank-sum test with each file as a stratum of its own.
typedef struct {
  double excess, variance;
} RankSum;

void rank_sum_add(RankSum *sum, const Numbers *before, const Numbers *after);
double rank_sum_p(const RankSum *sum);

// Holm's correction: the largest of the p-values that is significant, or -1 if none is.
double holm_cutoff(Numbers *p_values, double alpha);
