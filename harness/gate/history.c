#include "gate/history.h"

#include "report/tally.h"
#include "store/machine.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <stdio.h>

const Measure history_measures[MEASURE_COUNT] = {
    [MEASURE_UNANSWERED] = {"unanswered", "No answer", "Files", MEASURE_OF_FILES},
    {"safe", "Proofs", "Files found safe", MEASURE_OF_FILES},
    {"wall_s", "Time", "Wall time (s)", MEASURE_OF_TIME},
    {"smt_queries", "SMT queries", "Queries", MEASURE_OF_WORK},
    {"smt_work", "SMT work", "Z3 resource count", MEASURE_OF_WORK},
    {"search_steps", "Search steps", "Steps", MEASURE_OF_WORK},
    {"vc_nodes", "VC nodes", "VC nodes", MEASURE_OF_WORK},
    {"qualifiers_needed", "Qualifiers", "Qualifiers needed", MEASURE_OF_WORK},
};

// A history as it is stored: `lines` has the text of each entry.
typedef struct {
  Entries entries;
  Words lines;
} Stored;

static Stored read_stored(const char *path) {
  Stored stored = {0};
  Words lines = split(read_text(path), '\n');
  for (uint32_t i = 0; i < lines.len; i++) {
    if (!*trimmed(lines.at[i])) continue;
    json_t *entry = stored_object(lines.at[i], path, i + 1);
    if (!*json_text(entry, "commit") || !json_is_object(json_object_get(entry, "variants")))
      fail("%s:%u: an entry of a history needs a commit and variants", path, i + 1);
    push(&stored.entries, entry);
    push(&stored.lines, lines.at[i]);
  }
  return stored;
}

Entries history_read(const char *path) {
  return read_stored(path).entries;
}

// Adds the sums of time and work over the files with an answer.
static void add_sums(json_t *figures, const Summary *summary, const Suite *files,
                     uint32_t variant) {
  for (size_t i = 0; i < MEASURE_COUNT; i++) {
    const Measure *measure = &history_measures[i];
    if (measure->kind == MEASURE_OF_FILES) continue;
    double sum = tally_total(summary, files, variant, column_named(measure->key)->field).sum;
    if (!isnan(sum)) json_object_set(figures, measure->key, json_real(sum));
  }
}

static json_t *totals_of(const Summary *summary, uint32_t variant) {
  Outcomes outcomes = tally_outcomes(summary, &summary->all, variant);
  json_t *totals =
      json_pack("{si si si si si}", "files", (int)summary->files.len, "safe",
                (int)outcomes.by_status[STATUS_SAFE], "false_alarms", (int)outcomes.false_alarms,
                "wrong", (int)outcomes.wrong, "unanswered", (int)outcomes.unanswered);
  add_sums(totals, summary, &summary->all, variant);
  return totals;
}

static json_t *case_of(const Summary *summary, uint32_t file, uint32_t variant) {
  const Row *row = summary_row(summary, file, variant);
  const json_t *digests = json_object_get(summary->results->sweep, "files");
  json_t *figures = json_object();
  json_set_text(figures, "suite", summary->files.at[file]->suite);
  json_set_text(figures, "file", row->file);
  json_set_text(figures, "variant", row->variant);
  json_object_set(figures, "digest", json_object_get(digests, row->file));
  if (*row->input) json_set_text(figures, "input", row->input);
  json_object_set(figures, "safe", json_integer(row->status == STATUS_SAFE));
  json_object_set(figures, "unanswered", json_integer(!row_answered(row)));
  Suite alone = {0};
  push(&alone.files, file);
  add_sums(figures, summary, &alone, variant);
  return figures;
}

static json_t *entry_of(const Results *results, const char *commit) {
  Summary summary = summary_of(results);
  json_t *variants = json_object();
  for (uint32_t v = 0; v < summary.variants.len; v++)
    json_object_set(variants, summary.variants.at[v], totals_of(&summary, v));
  json_t *cases = json_array();
  vec_each (file, &summary.all.files) {
    for (uint32_t v = 0; v < summary.variants.len; v++)
      if (summary_cell(&summary, *file, v)) json_array_append(cases, case_of(&summary, *file, v));
  }
  const json_t *sweep = results->sweep;
  return json_pack("{si ss ss ss ss sO sO}", "format", FORMAT_VERSION, "commit", commit, "date",
                   json_text(sweep, "date"), "z3", json_text(sweep, "z3"), "machine",
                   machines_text(json_object_get(sweep, "machines")), "variants", variants,
                   CASES_KEY, cases);
}

void history_record(const char *path, const Results *results, const char *commit) {
  commit = one_line(commit ? commit : json_text(results->sweep, "commit"));
  if (!*commit) fail("%s: the sweep recorded no commit; give one with --commit", results->folder);
  const char *line = json_dumps(entry_of(results, commit), JSON_REAL_PRECISION(15));

  make_folder(path_folder(path));
  Stored stored = is_file(path) ? read_stored(path) : (Stored){0};
  uint32_t place = 0;
  while (place < stored.entries.len && !same(json_text(stored.entries.at[place], "commit"), commit))
    place++;
  bool replaces = place < stored.entries.len;
  vec_extend(pool, &stored.lines, place + 1);
  stored.lines.at[place] = line;
  Text out = new_text();
  vec_each (each, &stored.lines) text_printf(&out, "%s\n", *each);
  write_file_durably(path, &out);
  printf("%s the entry for %s; %s now has %s\n", replaces ? "Replaced" : "Added", commit,
         one_line(path), counted(stored.lines.len, "commit"));
}
