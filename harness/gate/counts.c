#include "gate/counts.h"

#include "store/thresholds.h"
#include "util/strings.h"

static const struct {
  const char *column;
  bool depends_on_z3; // through its models and unsat cores
} counts[] = {
    {"smt_queries", true}, {"smt_work", true}, {"vc_nodes", false}, {"qualifiers_needed", true}};

static bool exceeds(double value, double base, double percent) {
  return 100 * value > (100 + percent) * base;
}

// If a count varies between repeats, as it may with threads, every repeat must be past the bound.
static void compare_count(Comparison *comparison, Subject *subject, const Column *column) {
  Numbers old = cell_sample(subject->old, column->field),
          new = cell_sample(subject->new, column->field);
  if (old.len && !new.len && !subject->new->row.minimize_status)
    add_note(comparison, format("The new results lack %s for some files, so it is left out there.",
                                column->name));
  if (!old.len || !new.len) return;
  double percent = threshold(comparison->thresholds, column->name);
  bool rose = exceeds(new.at[0], vec_last(&old), percent);
  if (!rose && !exceeds(old.at[0], vec_last(&new), percent)) return;
  double before = median(&old), after = median(&new);
  add_finding(subject, rose, format("%s %s", rose ? "more" : "fewer", column->name),
              change_text(show_count(before), show_count(after), after / before));
}

void compare_counts(Comparison *comparison, Track *track) {
  vec_each (subject, &track->files) {
    for (size_t i = 0; i < COUNT_OF(counts) && same_answer(subject); i++)
      if (track->same_z3 || !counts[i].depends_on_z3)
        compare_count(comparison, subject, column_named(counts[i].column));
  }
}
