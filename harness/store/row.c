#include "store/row.h"

#include "util/number.h"
#include "util/strings.h"

#define COLUMN(name, kind, json)                                                                   \
  { #name, FIELD(name), kind, json }

// `key` stays last: a row that was cut off is known by its key.
const Column columns[] = {
    COLUMN(suite, KIND_TEXT, NULL),
    COLUMN(file, KIND_TEXT, NULL),
    COLUMN(variant, KIND_TEXT, NULL),
    COLUMN(repeat, KIND_COUNT, NULL),
    COLUMN(status, KIND_STATUS, NULL),
    COLUMN(expected, KIND_STATUS, NULL),
    COLUMN(exact, KIND_FLAG, NULL),
    COLUMN(kvars, KIND_COUNT, "kvars"),
    COLUMN(cut_kvars, KIND_COUNT, "cut_kvars"),
    COLUMN(qualifiers, KIND_COUNT, "qualifiers"),
    COLUMN(qualifier_instances, KIND_COUNT, "qualifier_instances"),
    COLUMN(qualifiers_needed, KIND_COUNT, "qualifiers_needed"),
    COLUMN(smt_queries, KIND_COUNT, "smt_queries"),
    COLUMN(smt_work, KIND_COUNT, "smt_work"),
    COLUMN(vc_nodes, KIND_COUNT, "vc_nodes"),
    COLUMN(wall_s, KIND_SECONDS, NULL),
    COLUMN(cpu_s, KIND_SECONDS, NULL),
    COLUMN(peak_rss_kb, KIND_COUNT, NULL),
    COLUMN(parse_s, KIND_SECONDS, "parse"),
    COLUMN(prepare_s, KIND_SECONDS, "prepare"),
    COLUMN(eliminate_s, KIND_SECONDS, "eliminate"),
    COLUMN(fixpoint_s, KIND_SECONDS, "fixpoint"),
    COLUMN(check_s, KIND_SECONDS, "check"),
    COLUMN(total_s, KIND_SECONDS, "total"),
    COLUMN(minimize_s, KIND_SECONDS, NULL),
    COLUMN(minimize_status, KIND_STATUS, NULL),
    COLUMN(code, KIND_COUNT, NULL),
    COLUMN(spec, KIND_COUNT, NULL),
    COLUMN(size, KIND_COUNT, NULL),
    COLUMN(failed, KIND_TEXT, NULL),
    COLUMN(reason, KIND_TEXT, NULL),
    COLUMN(log, KIND_TEXT, NULL),
    COLUMN(input, KIND_TEXT, NULL),
    COLUMN(key, KIND_TEXT, NULL),
};
const size_t column_count = COUNT_OF(columns);

const Column *column_named(const char *name) {
  for (size_t i = 0; i < column_count; i++)
    if (same(columns[i].name, name)) return &columns[i];
  return NULL;
}

const char *status_name(Status status) {
  static const char *const names[STATUS_COUNT] = {"",      "safe",    "unsafe", "unknown",
                                                  "error", "timeout", "memout", "crash"};
  return names[status];
}

Status status_named(const char *name) {
  Status status = STATUS_NONE;
  while (status < STATUS_COUNT && strcasecmp(name, status_name(status)) != 0) status++;
  return status;
}

Flag flag_named(const char *name) {
  static const char *const names[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (!strcasecmp(name, names[i])) return i % 2 ? FLAG_YES : FLAG_NO;
  return FLAG_UNSET;
}

Row row_empty(void) {
  Row row = {0};
  for (const Column *column = columns; column < columns + column_count; column++) {
    if (column->kind == KIND_TEXT) ROW_AT(const char *, &row, column->field) = "";
    if (column_is_number(column)) ROW_AT(double, &row, column->field) = NAN;
  }
  return row;
}

const char *row_cell(const Row *row, const Column *column) {
  static const char *const flags[] = {"", "no", "yes"};
  switch (column->kind) {
  case KIND_TEXT: return ROW_AT(const char *, row, column->field);
  case KIND_STATUS: return status_name(ROW_AT(Status, row, column->field));
  case KIND_FLAG: return flags[ROW_AT(Flag, row, column->field)];
  default: return store_number(row_number(row, column->field));
  }
}

bool row_answered(const Row *row) {
  return row->status == STATUS_SAFE || row->status == STATUS_UNSAFE ||
         (row->status == STATUS_ERROR && row->expected == STATUS_ERROR);
}

bool row_false_alarm(const Row *row) {
  return row->status == STATUS_UNSAFE && row->expected == STATUS_SAFE && row->exact != FLAG_YES;
}

bool row_wrong(const Row *row) {
  if (row->expected == STATUS_SAFE) return row->status == STATUS_UNSAFE && row->exact == FLAG_YES;
  return row->status == STATUS_SAFE && row->expected != STATUS_NONE;
}

bool row_crashed(const Row *row) {
  return row->status == STATUS_CRASH || row->minimize_status == STATUS_CRASH;
}

const char *row_outcome(const Row *row) {
  if (row_wrong(row)) return "wrong answer";
  return row_false_alarm(row) ? "false alarm" : status_name(row->status);
}

const char *run_name(const char *file, const char *variant, double repeat) {
  return format("%s [%s] repeat %s", file, variant, store_number(repeat));
}
