#include "report/files.h"

#include "report/commands.h"
#include "report/template.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

// A page holds the start and the end of each log, up to a total. The worst outcomes come first.
enum { LOG_END_BYTES = 4 * 1024, ALL_LOGS_BYTES = 2 * 1024 * 1024 };

// From the worst to the best. The page has a style of each name.
typedef enum { GRADE_BAD, GRADE_WEAK, GRADE_GOOD, GRADE_COUNT } Grade;

typedef VEC(const Column *) Fields;

static Grade grade_of(const Row *row) {
  if (row_wrong(row) || row_crashed(row)) return GRADE_BAD;
  return !row_answered(row) || row_false_alarm(row) ? GRADE_WEAK : GRADE_GOOD;
}

FileList file_list_of(const Summary *summary) {
  FileList list = {.summary = summary, .measure = "wall_s"};
  list.pairs = summary->ablations.len ? summary->ablations : summary->pairs;
  vec_each (name, &summary->variants) push(&list.origins, (Origin){summary->results, *name});
  return list;
}

static bool is_filled(const Row *row, const Column *column) {
  return column_is_number(column) ? !isnan(row_number(row, column->field)) : *row_cell(row, column);
}

// The columns that some run has, but for those that its place in the list already tells.
static Fields fields_in_use(const Results *results) {
  Words left_out = split("suite file variant key", ' ');
  Fields fields = {0};
  for (size_t i = 0; i < column_count(); i++) {
    const Column *column = column_at(i);
    if (words_find(&left_out, column->name) >= 0) continue;
    vec_each (row, &results->rows) {
      if (!is_filled(row, column)) continue;
      push(&fields, column);
      break;
    }
  }
  return fields;
}

static void write_fields(Page *page, const Fields *fields) {
  json_t *list = json_array();
  vec_each (field, fields) {
    const char *kind = (*field)->kind == KIND_SECONDS ? "seconds"
                       : column_is_number(*field)     ? "count"
                                                      : "text";
    json_array_append(list, json_pack("{ss ss}", "name", (*field)->name, "kind", kind));
  }
  page_data_json(page, list);
}

static void write_row(Page *page, const Fields *fields, const Row *row) {
  page_data_next(page);
  text_add(&page->data, "[");
  vec_each (field, fields) {
    page_data_next(page);
    if (column_is_number(*field))
      page_data_number(page, row_number(row, (*field)->field));
    else
      page_data_text(page, row_cell(row, *field));
  }
  text_add(&page->data, "]");
}

// [outcome, grade, the medians, then each run if there are several], or null.
static void write_cell(Page *page, const Fields *fields, const Cell *cell) {
  static const char *const grades[GRADE_COUNT] = {"bad", "weak", "good"};
  page_data_next(page);
  if (!cell) {
    text_add(&page->data, "null");
    return;
  }
  text_printf(&page->data, "[\"%s\",\"%s\"", row_outcome(&cell->row), grades[grade_of(&cell->row)]);
  write_row(page, fields, &cell->row);
  if (cell->runs.len > 1) {
    vec_each (run, &cell->runs) write_row(page, fields, *run);
  }
  text_add(&page->data, "]");
}

// [suite, name, cells, findings]
static void write_file_row(Page *page, const FileList *list, const Fields *fields, uint32_t file) {
  const Summary *summary = list->summary;
  page_data_next(page);
  text_add(&page->data, "\n[");
  page_data_text(page, summary->files.at[file]->suite);
  page_data_next(page);
  page_data_text(page, summary->files.at[file]->file);
  text_add(&page->data, ",[");
  for (uint32_t variant = 0; variant < summary->variants.len; variant++)
    write_cell(page, fields, summary_cell(summary, file, variant));
  text_add(&page->data, "],[");
  for (uint32_t i = 0; list->findings && i < list->findings[file].len; i++) {
    page_data_next(page);
    page_data_text(page, list->findings[file].at[i]);
  }
  text_add(&page->data, "]]");
}

// The name comes from a file that anyone may have edited, so only a file under logs/ is read.
static const char *log_excerpt(const Results *results, const char *name) {
  const char *path = path_join(path_folder(results->path), name);
  if (!same(path_folder(name), "logs") || !is_file(path)) return NULL;
  Text log = read_bytes(path);
  vec_each (byte, &log.bytes) {
    if (!*byte) *byte = '?';
  }
  const char *text = text_string(&log);
  size_t length = log.bytes.len;
  size_t kept = 2 * (size_t)LOG_END_BYTES;
  if (length > kept)
    text = format("%.*s\n--- %zu bytes are only in %s\n%s", LOG_END_BYTES, text, length - kept,
                  name, text + length - LOG_END_BYTES);
  return printable(text, "\n\t");
}

// Adds the logs of the cells with that grade to their columns, and returns the bytes still free.
static size_t embed_logs(json_t *columns, const FileList *list, Grade grade, size_t room) {
  const Summary *summary = list->summary;
  vec_each (cell, &summary->cells) {
    const Row *row = &cell->row;
    if (!room || !*row->log || grade_of(row) != grade) continue;
    size_t variant = (size_t)words_find(&summary->variants, row->variant);
    const char *log = log_excerpt(list->origins.at[variant].results, row->log);
    if (!log) continue;
    json_set_text(json_object_get(json_array_get(columns, variant), "logs"), row->log, log);
    room -= strlen(log) < room ? strlen(log) : room;
  }
  return room;
}

static json_t *describe_columns(const FileList *list) {
  json_t *columns = json_array();
  for (uint32_t i = 0; i < list->origins.len; i++) {
    Origin origin = list->origins.at[i];
    json_t *column = json_object();
    json_set_text(column, "label", list->summary->variants.at[i]);
    json_object_set(column, "commands", commands_of(origin.results, origin.variant));
    json_object_set(column, "logs", json_object());
    json_array_append(columns, column);
  }
  size_t room = ALL_LOGS_BYTES;
  for (Grade grade = GRADE_BAD; grade < GRADE_COUNT; grade++)
    room = embed_logs(columns, list, grade, room);
  return columns;
}

void file_list_add(Page *page, const FileList *list) {
  page_section(page, "runs", "Files");
  page_list(page);
  page->script = format("%s%s%s", command_script, run_script, files_script);

  json_t *pairs = json_array();
  vec_each (pair, &list->pairs)
    json_array_append(pairs,
                      json_pack("{si si}", "base", (int)pair->base, "other", (int)pair->other));
  Fields fields = fields_in_use(list->summary->results);
  text_printf(&page->data, "{\"isComparison\":%s,\"measure\":", list->findings ? "true" : "false");
  page_data_text(page, list->measure);
  text_add(&page->data, ",\"pairs\":");
  page_data_json(page, pairs);
  text_add(&page->data, ",\"fields\":");
  write_fields(page, &fields);
  text_add(&page->data, ",\"columns\":");
  page_data_json(page, describe_columns(list));
  text_add(&page->data, ",\"files\":[");
  for (uint32_t file = 0; file < list->summary->files.len; file++)
    write_file_row(page, list, &fields, file);
  text_add(&page->data, "]}");
}
