// A folder of results: results.csv, and sweep.json beside it. docs/results.md describes both.
#pragma once

#include "store/row.h"

#include <jansson.h>

#define RESULTS_FILE "results.csv"
#define SWEEP_FILE "sweep.json"

// The `replay` of sweep.json with the paths of this machine, where those are needed.
#define LOCAL_REPLAY_FILE "logs/replay.json"

// The version of every stored format. Added columns and keys do not change it.
enum { FORMAT_VERSION = 1 };

typedef struct {
  const char *folder, *path; // of results.csv
  Rows rows;
  json_t *sweep;      // an empty object if the file is missing
  uint32_t torn_line; // of a last row that was cut off and is left out, or 0
  bool extra_columns; // the file has columns that a Row does not hold
} Results;

// `path` is a folder, or a CSV file in one.
Results results_read(const char *path);

// Like results_read for a folder, which need not hold results yet.
Results results_read_or_start(const char *folder);

// Like results_read, and fails if there is no row.
Results results_read_some(const char *path);

// Appends the row, or the header if `row` is NULL.
void results_write_row(Text *out, const Row *row);

// Writes both files, with the rows in the order of the sweep's files and variants.
void results_save(Results *results);

// Copies both files as they are on disk to a new folder under superseded/, and returns it.
const char *results_archive(const Results *results);

// Parses a stored JSON object, and fails if its `format` is not one that we read.
json_t *stored_object(const char *text, const char *path, uint32_t first_line);

// Both objects have the same under `key`, or nothing.
bool json_agree(const json_t *left, const json_t *right, const char *key);

// What sweep.json says about the variant of this name, or NULL.
json_t *sweep_variant(const json_t *sweep, const char *name);

// There, the seconds that the variant takes for an empty problem.
#define FLOOR_KEY "floor_s"

// Adds the `jobs` of another part of the sweep. If they differ, `jobs` becomes the list of them
// all.
void sweep_add_jobs(json_t *sweep, const json_t *part);

// The string under `key`, or "".
const char *json_text(const json_t *object, const char *key);
void json_set_text(json_t *object, const char *key, const char *text);
