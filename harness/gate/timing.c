// There are two families of tests, each with half of alpha and with Holm's correction: one test for
// each file, and one for each variant over all its files. The second finds a slowdown that is
// spread too thinly for any one file to show.
//
// Each test is made on every gated column of seconds, which by default are the two clocks. CPU time
// stays steady on a busy machine, and only wall time shows a program that waits.
#include "gate/timing.h"

#include "store/machine.h"
#include "store/thresholds.h"
#include "util/statistics.h"
#include "util/strings.h"

enum { FEWEST_REPEATS = 3 };

#define SHORTEST_TIME 1e-6

// For a run that mostly waits, CPU time is little more than the noise of starting it.
#define LEAST_BUSY_SHARE 0.25

typedef struct {
  Subject *subject;
  const Column *clock;
  double p;          // for a slowdown; 1 - p is for a speed-up
  double old, new;   // median seconds, summed for a variant
  double of_medians; // logarithms of the ratios new/old, averaged for a variant
  double of_fastest;
  uint32_t files;
} Trial;

typedef VEC(Trial) Trials;

static bool conditions_agree(Comparison *comparison) {
  const json_t *old = comparison->old->sweep;
  const json_t *new = comparison->new->sweep;
  if (json_is_array(json_object_get(old, "jobs")) || json_is_array(json_object_get(new, "jobs"))) {
    add_note(comparison, "Time cannot be compared and is left out: a sweep was resumed with other "
                         "--jobs, so its runs did not all have the same conditions.");
    return false;
  }
  if (comparison->old == comparison->new || !json_object_size(old) || !json_object_size(new))
    return true;
  const json_t *before = json_object_get(old, "machines");
  const json_t *after = json_object_get(new, "machines");
  if (!machines_agree(before, after)) {
    add_note(comparison,
             format("Time cannot be compared across machines and is left out: %s, and %s.",
                    machines_text(before), machines_text(after)));
    return false;
  }
  if (json_agree(old, new, "jobs")) return true;
  add_note(comparison,
           "Time cannot be compared and is left out: the sweeps ran with different --jobs.");
  return false;
}

static Numbers log_times(const Cell *cell, Field clock) {
  Numbers times = cell_sample(cell, clock);
  vec_each (time, &times) *time = log(fmax(*time, SHORTEST_TIME));
  return times;
}

static bool suits(const Column *clock, const Subject *subject) {
  const Row *old = &subject->old->row;
  return clock->field != FIELD(cpu_s) || old->cpu_s >= LEAST_BUSY_SHARE * fmax(old->wall_s, 0);
}

static void try_track(Comparison *comparison, Track *track, const Column *clock, Trials *files,
                      Trials *variants) {
  Trial all = {.subject = &track->all, .clock = clock};
  RankSum ranks = {0};
  vec_each (subject, &track->files) {
    if (!same_answer(subject) || !suits(clock, subject)) continue;
    Numbers old = log_times(subject->old, clock->field);
    Numbers new = log_times(subject->new, clock->field);
    if (old.len < FEWEST_REPEATS || new.len < FEWEST_REPEATS) {
      add_note(comparison,
               format("Time is left out where a side has fewer than %d repeats.", FEWEST_REPEATS));
      continue;
    }
    double before = median(&old);
    double after = median(&new);
    Trial trial = {subject,    clock,          yuen_p(&old, &new),    exp(before),
                   exp(after), after - before, new.at[0] - old.at[0], 1};
    push(files, trial);
    rank_sum_add(&ranks, &old, &new);
    all.old += trial.old;
    all.new += trial.new;
    all.of_medians += trial.of_medians;
    all.of_fastest += trial.of_fastest;
    all.files++;
  }
  if (!all.files) return;
  all.p = rank_sum_p(&ranks);
  all.of_medians /= all.files;
  all.of_fastest /= all.files;
  push(variants, all);
}

// Noise only ever adds time, so the fastest runs must have moved as well as the medians.
static bool is_large(const Trial *trial, const json_t *thresholds, double sign) {
  double least = log1p(threshold_of(thresholds, trial->clock) / 100);
  return sign * trial->of_medians > least && sign * trial->of_fastest > least &&
         sign * (trial->new - trial->old) > threshold_time_floor(thresholds) * trial->files;
}

static void judge(const Trials *trials, const json_t *thresholds, bool slower) {
  const char *kind = slower ? "slowdown" : "speed-up";
  Numbers p_values = {0};
  vec_each (trial, trials) push(&p_values, slower ? trial->p : 1 - trial->p);
  double cutoff = holm_cutoff(&p_values, threshold_alpha(thresholds) / 2);
  vec_each (trial, trials) {
    double p = slower ? trial->p : 1 - trial->p;
    if (p > cutoff || !is_large(trial, thresholds, slower ? 1 : -1) ||
        has_finding(trial->subject, kind))
      continue;
    const char *change =
        change_text(format("%s s", show_real(trial->old)), format("%s s", show_real(trial->new)),
                    trial->new / trial->old);
    add_finding(trial->subject, slower, kind,
                format("%s %s, %s", trial->clock->name, change,
                       p < 1e-9 ? "p < 1e-9" : format("p = %.1g", p)));
  }
}

void compare_times(Comparison *comparison) {
  if (!conditions_agree(comparison)) return;
  Trials files = {0};
  Trials variants = {0};
  Words effects = {0};
  for (size_t i = 0; i < column_count(); i++) {
    const Column *clock = column_at(i);
    double percent = threshold_of(comparison->thresholds, clock);
    if (clock->kind != KIND_SECONDS || isnan(percent)) continue;
    push(&effects, format("%g%% in %s", percent, clock->name));
    vec_each (track, &comparison->tracks) {
      if (track->same_z3) try_track(comparison, track, clock, &files, &variants);
    }
  }
  for (int slower = 0; slower <= 1; slower++) {
    judge(&files, comparison->thresholds, slower);
    judge(&variants, comparison->thresholds, slower);
  }
  if (!files.len) return;
  add_note(
      comparison,
      format(
          "Time was compared by Yuen's test for each file and van Elteren's for each variant, with "
          "Holm's correction for %s at alpha %g, and a least effect of %s.",
          counted(files.len + variants.len, "test"), threshold_alpha(comparison->thresholds),
          joined(&effects, ", ")));
}
