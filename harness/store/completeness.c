#include "store/completeness.h"

#include "base/symbol.h"
#include "util/strings.h"

enum { MOST_NAMED = 3, MOST_REPEATS = 1000000 };

static bool is_shard(const Results *results) {
  const char *shard = json_text(results->sweep, "shard");
  return *shard && !same(shard, "1/1");
}

// A file with a row counts too: an earlier --filter may have let it in, and the latest one not.
static Words planned_files(const Results *results) {
  Symbols seen = {.arena = pool};
  Words files = {0};
  const char *name;
  json_t *digest;
  json_t *listed = json_object_get(results->sweep, is_shard(results) ? "shard_files" : "files");
  json_object_foreach(listed, name, digest) {
    if (symbol_of(&seen, name) > files.len) push(&files, name);
  }
  vec_each (row, &results->rows) {
    if (symbol_of(&seen, row->file) > files.len) push(&files, row->file);
  }
  return files;
}

Words missing_runs(const Results *results) {
  Words missing = {0};
  double repeats = json_number_value(json_object_get(results->sweep, "repeat"));
  if (repeats < 1 || repeats > MOST_REPEATS) return missing;
  Symbols done = {.arena = pool};
  vec_each (row, &results->rows) symbol_of(&done, run_name(row->file, row->variant, row->repeat));
  Words files = planned_files(results);
  vec_each (file, &files) {
    const char *variant;
    json_t *description;
    json_object_foreach(json_object_get(results->sweep, "variants"), variant, description) {
      for (unsigned repeat = 1; repeat <= repeats; repeat++) {
        const char *run = run_name(*file, variant, repeat);
        if (!symbol_find(&done, run, strlen(run))) push(&missing, run);
      }
    }
  }
  return missing;
}

const char *unfinished_text(const Results *results) {
  Words missing = missing_runs(results);
  uint32_t count = missing.len;
  if (!count) return NULL;
  if (count > MOST_NAMED) missing.len = MOST_NAMED;
  const char *more = count > MOST_NAMED ? format(", and %u more", count - MOST_NAMED) : "";
  return format("incomplete: %u of %s missing (%s%s)", count,
                counted(results->rows.len + count, "run"), joined(&missing, ", "), more);
}

const char *incomplete_text(const Results *results) {
  const char *unfinished = unfinished_text(results);
  if (unfinished || !is_shard(results)) return unfinished;
  return format("incomplete: this is shard %s, and the other shards are missing",
                json_text(results->sweep, "shard"));
}
