#include "store/results.h"

#include "base/symbol.h"
#include "util/digest.h"
#include "util/files.h"
#include "util/number.h"
#include "util/sheet.h"
#include "util/strings.h"

#include <stdlib.h>

enum { MOST_LINES_OF_A_ROW = 3 };

bool json_agree(const json_t *left, const json_t *right, const char *key) {
  const json_t *a = json_object_get(left, key);
  const json_t *b = json_object_get(right, key);
  if (json_is_number(a) && json_is_number(b)) return json_number_value(a) == json_number_value(b);
  return a == b || json_equal(a, b);
}

json_t *sweep_variant(const json_t *sweep, const char *name) {
  return json_object_get(json_object_get(sweep, "variants"), name);
}

// Adds a number, or each number of a list, to a list without repetitions.
static void add_distinct(json_t *list, json_t *more) {
  for (size_t i = 0; i < json_array_size(more); i++) add_distinct(list, json_array_get(more, i));
  if (!json_is_number(more)) return;
  for (size_t i = 0; i < json_array_size(list); i++)
    if (json_equal(json_array_get(list, i), more)) return;
  json_array_append(list, more);
}

void sweep_add_jobs(json_t *sweep, const json_t *part) {
  json_t *all = json_array();
  add_distinct(all, json_object_get(part, "jobs"));
  add_distinct(all, json_object_get(sweep, "jobs"));
  if (json_array_size(all) > 1) json_object_set(sweep, "jobs", all);
}

const char *json_text(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

void json_set_text(json_t *object, const char *key, const char *text) {
  json_object_set(object, key, json_string(is_utf8(text) ? text : printable(text, "\n\t")));
}

json_t *stored_object(const char *text, const char *path, uint32_t first_line) {
  json_error_t error;
  json_t *object = json_loads(text, 0, &error);
  if (!object) fail("%s:%d: bad JSON: %s", path, (int)first_line + error.line - 1, error.text);
  double version = json_number_value(json_object_get(object, "format"));
  if (version < 1) fail("%s:%u: there is no format version", path, first_line);
  if (version > FORMAT_VERSION)
    fail("%s:%u: format version %g needs a newer fusion-bench; this one reads up to %d", path,
         first_line, version, FORMAT_VERSION);
  return object;
}

static void read_cell(Row *row, const Column *column, const Sheet *sheet, const Record *record,
                      int position) {
  if (column_is_number(column)) {
    ROW_AT(double, row, column->field) =
        sheet_number(sheet, record, position, column->kind == KIND_COUNT);
    return;
  }
  const char *text = sheet_text(sheet, record, position);
  const char *choices = NULL;
  if (column->kind == KIND_TEXT) {
    ROW_AT(const char *, row, column->field) = text;
  } else if (column->kind == KIND_FLAG) {
    Flag flag = ROW_AT(Flag, row, column->field) = flag_named(trimmed(text));
    if (!flag && *trimmed(text)) choices = "yes or no";
  } else if ((ROW_AT(Status, row, column->field) = status_named(trimmed(text))) == STATUS_COUNT) {
    choices = "safe, unsafe, unknown, error, timeout, memout or crash";
  }
  if (choices)
    fail("%s:%u: %s: expected %s, not '%s'", sheet->path, record->line, column->name, choices,
         text);
}

// A write that was cut short leaves a last line without its end.
static bool ends_torn(const Sheet *sheet) {
  if (!sheet->records.len) return false;
  // A stray quote further up would also run to the end, over rows that are whole.
  if (sheet->ends_quoted)
    return sheet->lines - vec_last(&sheet->records).line < MOST_LINES_OF_A_ROW;
  if (sheet->ends_line) return false;
  const Words *cells = &vec_last(&sheet->records).cells;
  if (cells->len < sheet->header.len) return true;
  return same(vec_last(&sheet->header), "key") && strlen(vec_last(cells)) < DIGEST_NAME_LENGTH;
}

static void read_rows(Results *results) {
  Sheet sheet = sheet_parse(results->path, read_text(results->path), "file");
  if (ends_torn(&sheet))
    results->torn_line = vec_pop(&sheet.records).line;
  else
    sheet_check_quotes(&sheet);
  if (sheet_column(&sheet, "variant") < 0 || sheet_column(&sheet, "status") < 0)
    fail("%s:1: the header must have the columns file, variant and status", sheet.path);
  vec_each (name, &sheet.header) results->extra_columns |= **name && !column_named(*name);

  int *positions = arena_array(pool, int, column_count());
  for (size_t i = 0; i < column_count(); i++) {
    positions[i] = sheet_column(&sheet, column_at(i)->name);
    bool has_fractions = column_at(i)->kind == KIND_SECONDS || column_at(i)->kind == KIND_COUNTER;
    if (has_fractions) sheet_find_decimal(&sheet, positions[i]);
  }
  vec_each (record, &sheet.records) {
    Row row = row_empty();
    row.line = record->line;
    for (size_t i = 0; i < column_count(); i++)
      read_cell(&row, column_at(i), &sheet, record, positions[i]);
    if (!*row.file || !*row.variant || !row.status)
      fail("%s:%u: the row has no %s", sheet.path, row.line,
           !*row.file      ? "file"
           : !*row.variant ? "variant"
                           : "status");
    push(&results->rows, row);
  }
}

static Results read_at(const char *folder, const char *path, bool with_rows) {
  Results results = {.folder = folder, .path = path, .sweep = json_object()};
  const char *sweep = path_join(folder, SWEEP_FILE);
  if (is_file(sweep)) results.sweep = stored_object(read_text(sweep), sweep, 1);
  const json_t *counters = json_object_get(results.sweep, "counters");
  for (size_t i = 0; i < json_array_size(counters); i++) {
    const char *name = json_string_value(json_array_get(counters, i));
    column_for_counter(name ? name : "", sweep);
  }
  if (with_rows) read_rows(&results);
  return results;
}

Results results_read(const char *path) {
  if (is_folder(path)) return read_at(path, path_join(path, RESULTS_FILE), true);
  return read_at(path_folder(path), path, true);
}

Results results_read_or_start(const char *folder) {
  const char *path = path_join(folder, RESULTS_FILE);
  return read_at(folder, path, is_file(path) && read_bytes(path).bytes.len > 0);
}

Results results_read_some(const char *path) {
  Results results = results_read(path);
  if (!results.rows.len) fail("%s: there are no results in the file", results.path);
  return results;
}

void results_write_row(Text *out, const Row *row) {
  Words cells = {0};
  for (size_t i = 0; i < column_count(); i++)
    push(&cells, row ? row_cell(row, column_at(i)) : column_at(i)->name);
  sheet_write_row(out, &cells);
  vec_free(pool, &cells);
}

typedef struct {
  Symbol file, variant;
  const Row *row;
} Ranked;

static int by_rank(const void *left, const void *right) {
  const Ranked *a = left;
  const Ranked *b = right;
  if (a->file != b->file) return a->file < b->file ? -1 : 1;
  if (a->variant != b->variant) return a->variant < b->variant ? -1 : 1;
  return (a->row->repeat > b->row->repeat) - (a->row->repeat < b->row->repeat);
}

static void sort_rows(Results *results) {
  Symbols files = {.arena = pool};
  Symbols variants = {.arena = pool};
  const char *name;
  json_t *value;
  json_object_foreach(json_object_get(results->sweep, "files"), name, value)
      symbol_of(&files, name);
  json_object_foreach(json_object_get(results->sweep, "variants"), name, value)
      symbol_of(&variants, name);
  VEC(Ranked) ranked = {0};
  vec_each (row, &results->rows)
    push(&ranked, (Ranked){symbol_of(&files, row->file), symbol_of(&variants, row->variant), row});
  sort(&ranked, by_rank);
  Rows sorted = {0};
  vec_each (entry, &ranked) push(&sorted, *entry->row);
  results->rows = sorted;
}

// The names tell a counter from a column that someone added in a spreadsheet.
static void record_counters(json_t *sweep) {
  Words names = counter_names_in_use();
  json_t *list = json_array();
  vec_each (name, &names) json_array_append(list, json_string(*name));
  if (names.len) json_object_set(sweep, "counters", list);
}

void results_save(Results *results) {
  sort_rows(results);
  record_counters(results->sweep);
  Text csv = new_text();
  Text sweep = new_text();
  results_write_row(&csv, NULL);
  vec_each (row, &results->rows) results_write_row(&csv, row);
  write_file_durably(results->path, &csv);
  text_printf(&sweep, "%s\n", json_dumps(results->sweep, JSON_INDENT(1) | JSON_REAL_PRECISION(12)));
  write_file_durably(path_join(results->folder, SWEEP_FILE), &sweep);
}

const char *results_archive(const Results *results) {
  const char *archive;
  unsigned number = 1;
  do archive = path_join(results->folder, format("superseded/%u", number++));
  while (is_folder(archive));
  make_folder(archive);
  const char *const names[] = {RESULTS_FILE, SWEEP_FILE};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    const char *path = path_join(results->folder, names[i]);
    if (!is_file(path)) continue;
    Text content = read_bytes(path);
    write_file_durably(path_join(archive, names[i]), &content);
  }
  return archive;
}
