#include "gate/trust.h"

#include "store/completeness.h"
#include "store/faults.h"
#include "util/strings.h"

static bool has_missing_file(const Comparison *comparison) {
  vec_each (track, &comparison->tracks) {
    vec_each (subject, &track->files) {
      if (!subject->new) return true;
    }
  }
  return false;
}

// The finding belongs to no one variant, so it stands under the first.
static void check_finished(Comparison *comparison, const Results *results, const char *side) {
  const char *unfinished = unfinished_text(results);
  if (!unfinished) return;
  const char *text = format("The %s sweep is %s. Run it again to resume it.", side, unfinished);
  bool fails_anyway = results == comparison->new &&has_missing_file(comparison);
  if (fails_anyway)
    add_note(comparison, text);
  else
    add_finding(&comparison->tracks.at[0].all, true, "incomplete", text);
}

static void check_refusals(const Comparison *comparison, Track *track) {
  const Row *example = refuses_everything(comparison->new, track->name);
  if (example) add_finding(&track->all, true, "refuses every file", example->reason);
}

// Where the two sides of a subject contradict each other, it has its finding already.
static void place_contradiction(Comparison *comparison, Contradiction contradiction) {
  vec_each (track, &comparison->tracks) {
    vec_each (subject, &track->files) {
      bool is_the_safe_run = same(subject->file, contradiction.safe->file) &&
                             same(subject->variant, contradiction.safe->variant);
      if (is_the_safe_run && !has_finding(subject, CONTRADICTION))
        add_finding(subject, true, CONTRADICTION, contradiction_text(contradiction));
    }
  }
}

void check_sweeps(Comparison *comparison) {
  if (!comparison->tracks.len) return;
  check_finished(comparison, comparison->new, "new");
  if (comparison->old != comparison->new) check_finished(comparison, comparison->old, "old");
  vec_each (track, &comparison->tracks) check_refusals(comparison, track);
  Contradictions contradictions = find_contradictions(comparison->new);
  vec_each (contradiction, &contradictions) place_contradiction(comparison, *contradiction);
}
