#include "gate/verdicts.h"

#include "store/faults.h"
#include "util/strings.h"

// How good an outcome is. A move down is a regression, and a move up an improvement.
typedef enum { WRONG, CRASHED, OVER_LIMIT, UNDECIDED, NOT_PROVED, DECIDED } Standing;

static Standing standing(const Row *row) {
  if (row_wrong(row)) return WRONG;
  if (row->status == STATUS_CRASH) return CRASHED;
  if (row->status == STATUS_TIMEOUT || row->status == STATUS_MEMOUT) return OVER_LIMIT;
  if (row->status == STATUS_SAFE || row->status == row->expected) return DECIDED;
  return row->status == STATUS_UNSAFE ? NOT_PROVED : UNDECIDED;
}

static const char *worsening(const Row *old, const Row *new) {
  switch (standing(new)) {
  case WRONG: return "wrong answer";
  case CRASHED: return "new crash";
  case OVER_LIMIT: return new->status == STATUS_TIMEOUT ? "new timeout" : "new memout";
  default: return old && old->status == STATUS_SAFE ? "lost proof" : "lost answer";
  }
}

static const char *described(const Row *row) {
  if (!row) return "not run";
  const char *status = status_name(row->status);
  if (row_wrong(row)) return format("%s (the file is %s)", status, status_name(row->expected));
  if (row_false_alarm(row)) return format("%s (a false alarm)", status);
  if (row->status == STATUS_UNSAFE && row->exact == FLAG_YES) return "unsafe (exact)";
  return *row->reason && !row_answered(row) ? format("%s (%s)", status, shortened(row->reason, 80))
                                            : status;
}

void compare_verdicts(Subject *subject) {
  const Row *old = subject->old ? &subject->old->row : NULL;
  const Row *new = subject->new ? &subject->new->row : NULL;
  const char *size = format("%s -> %s", described(old), described(new));
  if (!new) {
    add_finding(subject, true, "missing file", size);
  } else if (!old) { // a new file fails the gate only as it would fail `run`
    if (standing(new) <= CRASHED) add_finding(subject, true, worsening(old, new), size);
  } else if (subject->same_input && !new->expected && !old->expected && rows_contradict(old, new)) {
    add_finding(subject, true, CONTRADICTION, format("%s; one of the two is wrong", size));
  } else if (standing(new) < standing(old) ||
             (old->status == STATUS_SAFE && new->status != STATUS_SAFE &&standing(old) != WRONG)) {
    if (old->status != new->status || standing(new) == WRONG)
      add_finding(subject, true, worsening(old, new), size);
  } else if (standing(new) > standing(old) &&
             (old->status != new->status || standing(old) == WRONG)) {
    add_finding(subject, false, new->status == STATUS_SAFE ? "new proof" : "better outcome", size);
  } else if (old->minimize_status && new->minimize_status &&
             (old->minimize_status == STATUS_SAFE) != (new->minimize_status == STATUS_SAFE)) {
    add_finding(
        subject, old->minimize_status == STATUS_SAFE, "minimize",
        format("%s -> %s", status_name(old->minimize_status), status_name(new->minimize_status)));
  }
}
