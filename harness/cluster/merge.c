#include "cluster/merge.h"

#include "base/symbol.h"
#include "store/completeness.h"
#include "store/machine.h"
#include "util/files.h"
#include "util/strings.h"

enum { MOST_NAMED = 100 };

typedef struct {
  Results *results;
  Symbols runs;
  Words origins; // the part that each run came from
  size_t doubled;
} Merger;

static void check_plan(const Results *part, const Results *first, const char *plan) {
  const char *own = json_text(part->sweep, "plan");
  if (!*own)
    fail("%s: there is no " SWEEP_FILE " that says which sweep this is part of", part->folder);
  if (plan && !same(own, plan))
    fail("%s: these results are not of the solver, config and corpus as they are now",
         part->folder);
  if (same(own, json_text(first->sweep, "plan"))) return;
  const char *cause = !json_agree(part->sweep, first->sweep, "files") ? "the input files differ"
                      : !json_agree(part->sweep, first->sweep, "repeat")
                          ? "the numbers of repeats differ"
                          : "the solver, the variants or the limits differ";
  fail("%s and %s are not parts of one sweep: %s", first->folder, part->folder, cause);
}

static void copy_log(const Results *from, const Results *to, const char *log) {
  const char *source = path_join(from->folder, log);
  if (!same(path_folder(log), "logs") || !is_file(source)) return;
  Text content = read_bytes(source);
  make_folder(path_join(to->folder, "logs"));
  write_file(path_join(to->folder, log), &content);
}

static void add_part(Merger *merger, const Results *part) {
  machines_add(json_object_get(merger->results->sweep, "machines"),
               json_object_get(part->sweep, "machines"));
  if (part->rows.len) sweep_add_jobs(merger->results->sweep, part->sweep);
  vec_each (row, &part->rows) {
    const char *run = run_name(row->file, row->variant, row->repeat);
    Symbol symbol = symbol_of(&merger->runs, run);
    if (symbol <= merger->origins.len) {
      if (++merger->doubled <= MOST_NAMED)
        notice("doubled: %s is in %s, and again in %s", run, merger->origins.at[symbol - 1],
               part->folder);
      continue;
    }
    push(&merger->origins, part->folder);
    push(&merger->results->rows, *row);
    copy_log(part, merger->results, row->log);
  }
  copy_log(part, merger->results, LOCAL_REPLAY_FILE);
}

static size_t name_missing(const Results *merged) {
  Words missing = missing_runs(merged);
  for (uint32_t i = 0; i < missing.len && i < MOST_NAMED; i++) notice("missing: %s", missing.at[i]);
  return missing.len;
}

// Rows that are already in the folder are set aside, unless the parts hold them too.
static void keep_earlier(const Results *earlier, const Results *merged) {
  Symbols lines = {.arena = pool};
  bool lost = earlier->extra_columns;
  const Rows *const sides[] = {&merged->rows, &earlier->rows};
  for (size_t side = 0; side < COUNT_OF(sides) && earlier->rows.len; side++) {
    vec_each (row, sides[side]) {
      Text line = new_text();
      results_write_row(&line, row);
      lost |= symbol_of(&lines, text_string(&line)) > merged->rows.len;
    }
  }
  if (lost)
    notice("The earlier results in %s are set aside in %s", earlier->folder,
           results_archive(earlier));
}

Merged merge(const Words *parts, const char *folder, const char *plan) {
  VEC(Results) read = {0};
  vec_each (path, parts) {
    push(&read, results_read(*path));
    check_plan(&vec_last(&read), read.at, plan);
  }
  if (!read.len) fail("%s: there is no shard to merge", folder);
  make_folder(folder);
  Results earlier = results_read_or_start(folder);
  Merged merged = {.results = {.folder = folder,
                               .path = earlier.path,
                               .sweep = json_deep_copy(read.at[0].sweep)}};
  json_set_text(merged.results.sweep, "shard", "1/1");
  json_object_del(merged.results.sweep, "shard_files");
  Merger merger = {.results = &merged.results, .runs = {.arena = pool}};
  vec_each (part, &read) add_part(&merger, part);
  size_t missing = name_missing(&merged.results);
  keep_earlier(&earlier, &merged.results);
  results_save(&merged.results);
  notice("Merged %s from %s: %zu missing, %zu doubled", counted(merged.results.rows.len, "run"),
         counted(parts->len, "part"), missing, merger.doubled);
  merged.complete = !missing && !merger.doubled;
  return merged;
}
