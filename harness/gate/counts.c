#include "gate/counts.h"

#include "store/thresholds.h"
#include "util/strings.h"

// A thread that wakes on a timer adds a few hundred instructions to whichever phase is running,
// which is a large share of a phase that has nothing to do.
enum { LEAST_INSTRUCTIONS = 10000 };

// These describe the problem. Any other count may follow Z3's models and unsat cores.
static bool is_independent_of_z3(const Column *column) {
  Field field = column->field;
  return field == FIELD(kvars) || field == FIELD(cut_kvars) || field == FIELD(qualifiers) ||
         field == FIELD(vc_nodes);
}

// The hardware and Valgrind count differently, and both count the instructions of the libraries
// that the machine has.
static bool instructions_compare(Comparison *comparison) {
  const json_t *old = comparison->old->sweep;
  const json_t *new = comparison->new->sweep;
  const char *before = json_text(old, "instructions");
  const char *after = json_text(new, "instructions");
  if (*before && *after && !same(before, after)) {
    add_note(comparison, format("Instructions were counted in different ways (%s and %s), so they "
                                "are left out.",
                                before, after));
    return false;
  }
  if (*before && *after && !json_agree(old, new, "machines"))
    add_note(comparison, "Instructions were counted on different machines. They are compared, but "
                         "another processor or C library can change them.");
  return true;
}

static bool counts_instructions(const Column *column) {
  return column->field == FIELD(instructions) || column_phase(column);
}

static bool can_compare(Comparison *comparison, const Track *track, const Column *column) {
  if (!track->same_z3 && !is_independent_of_z3(column)) return false;
  return !counts_instructions(column) || instructions_compare(comparison);
}

static bool exceeds(const Column *column, double value, double base, double percent) {
  if (counts_instructions(column) && value - base < LEAST_INSTRUCTIONS) return false;
  return 100 * value > (100 + percent) * base;
}

// A gate that was asked for must not pass because its count has gone, as it does when a tool
// changes the line that a pattern reads. The defaults also apply to tools that have no such count.
static void note_lost_count(Comparison *comparison, Subject *subject, const Column *column) {
  bool failed_to_minimize =
      column->field == FIELD(qualifiers_needed) && subject->new->row.minimize_status;
  if (failed_to_minimize) return; // that is a finding of its own
  bool is_new_gate = isnan(threshold_of(NULL, column));
  if (is_new_gate)
    add_finding(subject, true, format("no %s", column->name), "measured -> not measured");
  else
    add_note(comparison, format("The new results lack %s for some files, so it is left out there.",
                                column->name));
}

static const char *shown(const Column *column, double value) {
  bool is_fraction = column->kind == KIND_COUNTER && value != floor(value);
  return is_fraction ? show_real(value) : show_count(value);
}

// If a count varies between repeats, as it may with threads, every repeat must be past the bound.
// Returns whether both sides have the count.
static bool compare_count(Comparison *comparison, Subject *subject, const Column *column,
                          double percent) {
  Numbers old = cell_sample(subject->old, column->field);
  Numbers new = cell_sample(subject->new, column->field);
  if (old.len && !new.len) note_lost_count(comparison, subject, column);
  if (!old.len || !new.len) return false;
  bool rose = exceeds(column, new.at[0], vec_last(&old), percent);
  bool fell = exceeds(column, old.at[0], vec_last(&new), percent);
  if (!rose && !fell) return true;
  double before = median(&old);
  double after = median(&new);
  add_finding(subject, rose, format("%s %s", rose ? "more" : "fewer", column->name),
              change_text(shown(column, before), shown(column, after), after / before));
  return true;
}

// A tool that does not run under Valgrind has no count on either side, and that is no pass.
static void check_counting_works(const Comparison *comparison, Track *track, const Column *column) {
  if (column->field != FIELD(instructions)) return;
  if (!*json_text(comparison->new->sweep, "instructions")) return;
  const Row *uncounted = NULL;
  vec_each (subject, &track->files) {
    if (!subject->new || !row_answered(&subject->new->row)) continue;
    if (cell_sample(subject->new, column->field).len) return;
    uncounted = &subject->new->row;
  }
  if (uncounted)
    add_finding(&track->all, true, "no instructions",
                format("counted on no file; see the log of %s", uncounted->file));
}

static void compare_column(Comparison *comparison, Track *track, const Column *column) {
  double percent = threshold_of(comparison->thresholds, column);
  if (isnan(percent) || !can_compare(comparison, track, column)) return;
  check_counting_works(comparison, track, column);
  bool has_pairs = false, was_compared = false;
  vec_each (subject, &track->files) {
    if (!same_answer(subject)) continue;
    has_pairs = true;
    was_compared |= compare_count(comparison, subject, column, percent);
  }
  bool is_optional = column->field == FIELD(qualifiers_needed);
  if (has_pairs && !was_compared && !is_optional &&
      threshold_is_named(comparison->thresholds, column))
    add_note(comparison, format("%s is gated, but no file of %s has it on both sides.",
                                column->name, track->name));
}

void compare_counts(Comparison *comparison, Track *track) {
  for (size_t i = 0; i < column_count(); i++) {
    const Column *column = column_at(i);
    if (column->kind == KIND_COUNT || column->kind == KIND_COUNTER)
      compare_column(comparison, track, column);
  }
}
