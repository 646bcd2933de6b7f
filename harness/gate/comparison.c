#include "gate/comparison.h"

#include "gate/counts.h"
#include "gate/timing.h"
#include "gate/trust.h"
#include "gate/verdicts.h"
#include "util/strings.h"

enum { ABSENT = -1 };

void add_finding(Subject *subject, bool regression, const char *kind, const char *size) {
  push(&subject->findings, (Finding){regression, kind, size});
}

bool has_finding(const Subject *subject, const char *kind) {
  vec_each (finding, &subject->findings) {
    if (same(finding->kind, kind)) return true;
  }
  return false;
}

void add_note(Comparison *comparison, const char *note) {
  if (words_find(&comparison->notes, note) < 0) push(&comparison->notes, note);
}

const char *change_text(const char *old, const char *new, double factor) {
  return format("%s -> %s%s", old, new,
                isfinite(factor) ? format(" (%+.1f%%)", 100 * (factor - 1)) : "");
}

bool same_answer(const Subject *subject) {
  return subject->old && subject->new &&row_answered(&subject->old->row) &&
         subject->old->row.status == subject->new->row.status;
}

Numbers cell_sample(const Cell *cell, Field field) {
  Numbers sample = {0};
  vec_each (run, &cell->runs) {
    if (row_answered(*run) && !isnan(row_number(*run, field)))
      push(&sample, row_number(*run, field));
  }
  numbers_sort(&sample);
  return sample;
}

typedef struct {
  Summary old, new;
  int *match;    // for each old file, the new one
  bool *matched; // for each new file
} Sides;

// By suite and name, and then by name alone: a file that moved to another suite is not missing.
static void match_files(Sides *sides) {
  sides->match = arena_array(pool, int, sides->old.files.len);
  sides->matched = arena_array(pool, bool, sides->new.files.len);
  for (uint32_t i = 0; i < sides->old.files.len; i++) sides->match[i] = ABSENT;
  for (int by_suite = 1; by_suite >= 0; by_suite--) {
    Symbols names = {.arena = pool};
    Map files = {0};
    for (uint32_t i = 0; i < sides->new.files.len; i++) {
      const Row *row = sides->new.files.at[i];
      if (!sides->matched[i])
        map_put(
            pool, &files,
            key_pair(by_suite ? symbol_of(&names, row->suite) : 0, symbol_of(&names, row->file)),
            i + 1);
    }
    for (uint32_t i = 0; i < sides->old.files.len; i++) {
      const Row *row = sides->old.files.at[i];
      uint32_t found = map_get(&files, key_pair(by_suite ? symbol_of(&names, row->suite) : 0,
                                                symbol_of(&names, row->file)));
      if (!found || sides->match[i] != ABSENT || sides->matched[found - 1]) continue;
      sides->match[i] = (int)found - 1;
      sides->matched[found - 1] = true;
    }
  }
}

static const Cell *cell_of(const Summary *summary, int file, int variant) {
  return file == ABSENT || variant == ABSENT
             ? NULL
             : summary_cell(summary, (uint32_t)file, (uint32_t)variant);
}

static bool has_same_input(const Comparison *comparison, const Row *old, const Row *new) {
  const char *before = json_text(json_object_get(comparison->old->sweep, "files"), old->file);
  const char *after = json_text(json_object_get(comparison->new->sweep, "files"), new->file);
  bool content_changed = *before && *after && !same(before, after);
  return !content_changed && same(old->input, new->input);
}

static void add_subject(const Comparison *comparison, Track *track, const Cell *old,
                        const Cell *new) {
  const Cell *either = new ? new : old;
  if (!either) return;
  Subject subject = {either->row.suite, either->row.file, track->name, .old = old, .new = new};
  subject.same_input = old && new &&has_same_input(comparison, &old->row, &new->row);
  push(&track->files, subject);
}

static const char *z3_of(const Summary *summary, int variant) {
  if (variant == ABSENT) return "";
  return json_text(sweep_variant(summary->results->sweep, summary->variants.at[variant]), "z3");
}

static bool check_z3(Comparison *comparison, const char *old, const char *new) {
  if (!*old || !*new || same(old, new)) return true;
  add_note(comparison,
           format("Z3 differs (%s and %s), so time and the counts that depend on it, such as "
                  "smt_queries, cannot be compared and are left out.",
                  old, new));
  return false;
}

// A file_W column that was added, removed or changed gives a variant another problem to solve.
static void note_other_inputs(Comparison *comparison, const Track *track) {
  size_t changed = 0;
  const char *example = "";
  vec_each (subject, &track->files) {
    if (!subject->old || !subject->new) continue;
    if (same(subject->old->row.input, subject->new->row.input)) continue;
    if (!changed++) example = subject->file;
  }
  if (!changed) return;
  add_note(comparison,
           format("The two sides of %s were given different inputs for %s (the first is %s), "
                  "which may explain a finding.",
                  track->name, counted(changed, "file"), example));
}

static void add_track(Comparison *comparison, const Sides *sides, const char *name, int old,
                      int new) {
  Track track = {.name = name, .all = {.suite = "", .file = "(all files)", .variant = name}};
  for (int file = 0; file < (int)sides->old.files.len; file++)
    add_subject(comparison, &track, cell_of(&sides->old, file, old),
                cell_of(&sides->new, sides->match[file], new));
  for (int file = 0; file < (int)sides->new.files.len; file++)
    if (!sides->matched[file])
      add_subject(comparison, &track, NULL, cell_of(&sides->new, file, new));
  track.same_z3 = check_z3(comparison, z3_of(&sides->old, old), z3_of(&sides->new, new)) &&
                  check_z3(comparison, json_text(comparison->old->sweep, "z3"),
                           json_text(comparison->new->sweep, "z3"));
  note_other_inputs(comparison, &track);
  push(&comparison->tracks, track);
}

// What follows `prefix` in a name that is the prefix or starts with it as a word. Else NULL.
static const char *after_prefix(const char *name, const char *prefix) {
  if (!prefix) return name;
  return starts_with(name, prefix) && strchr(" ", name[strlen(prefix)]) ? name + strlen(prefix)
                                                                        : NULL;
}

static void require_variant(const Summary *summary, const char *prefix) {
  vec_each (name, &summary->variants) {
    if (after_prefix(*name, prefix)) return;
  }
  fail("%s: there is no variant '%s'; there are %s", summary->results->path, prefix,
       joined(&summary->variants, ", "));
}

static void match_variants(Comparison *comparison, const Sides *sides, const char *old_name,
                           const char *new_name) {
  require_variant(&sides->old, old_name);
  require_variant(&sides->new, new_name);
  bool *matched = arena_array(pool, bool, sides->new.variants.len);
  for (uint32_t old = 0; old < sides->old.variants.len; old++) {
    const char *rest = after_prefix(sides->old.variants.at[old], old_name);
    if (!rest) continue;
    const char *name = format("%s%s", new_name ? new_name : "", rest);
    int new = words_find(&sides->new.variants, name);
    if (new != ABSENT) matched[new] = true;
    add_track(comparison, sides, name, (int)old, new);
  }
  for (uint32_t new = 0; new < sides->new.variants.len; new ++)
    if (!matched[new] && after_prefix(sides->new.variants.at[new], new_name))
      add_track(comparison, sides, sides->new.variants.at[new], ABSENT, (int)new);
}

static void note_conditions(Comparison *comparison) {
  const json_t *old = comparison->old->sweep;
  const json_t *new = comparison->new->sweep;
  if (!json_object_size(old) || !json_object_size(new)) {
    add_note(comparison,
             "Without " SWEEP_FILE " on both sides, the machine and Z3 are taken to be the same.");
    return;
  }
  if (!json_agree(old, new, "timeout") || !json_agree(old, new, "memory"))
    add_note(comparison,
             "The limits on time or memory differ, which may explain a time-out or a memout.");
  size_t changed = 0;
  const char *file;
  const char *example = "";
  json_t *digest;
  json_object_foreach(json_object_get(old, "files"), file, digest) {
    const json_t *now = json_object_get(json_object_get(new, "files"), file);
    if (now && !json_equal(now, digest) && !changed++) example = file;
  }
  if (changed)
    add_note(comparison,
             format("The content of %s changed (the first is %s), which may explain a finding.",
                    counted(changed, "input"), example));
}

Comparison compare(const Results *old, const Results *new, const char *old_name,
                   const char *new_name, const json_t *thresholds) {
  Comparison comparison = {.old = old, .new = new, .thresholds = thresholds};
  Sides sides = {.old = summary_of(old), .new = summary_of(new)};
  match_files(&sides);
  match_variants(&comparison, &sides, old_name, new_name);
  note_conditions(&comparison);
  vec_each (track, &comparison.tracks) {
    vec_each (subject, &track->files) compare_verdicts(subject);
    compare_counts(&comparison, track);
  }
  compare_times(&comparison);
  check_sweeps(&comparison);
  return comparison;
}
