#include "store/row.h"

#include "util/number.h"
#include "util/strings.h"

#include <assert.h>

#define COLUMN(name, kind, json)                                                                   \
  { #name, FIELD(name), kind, json }

// `key` stays last: a row that was cut off is known by its key.
static const Column standard[] = {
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
    COLUMN(search_steps, KIND_COUNT, "search_steps"),
    COLUMN(clause_visits, KIND_COUNT, "clause_visits"),
    COLUMN(instructions, KIND_COUNT, NULL),
    COLUMN(parse_instructions, KIND_COUNT, NULL),
    COLUMN(prepare_instructions, KIND_COUNT, NULL),
    COLUMN(eliminate_instructions, KIND_COUNT, NULL),
    COLUMN(fixpoint_instructions, KIND_COUNT, NULL),
    COLUMN(check_instructions, KIND_COUNT, NULL),
    COLUMN(input, KIND_TEXT, NULL),
    COLUMN(failed_at, KIND_TEXT, NULL),
    COLUMN(unfoldings, KIND_COUNT, "unfoldings"),
    COLUMN(input_lines, KIND_COUNT, NULL),
    COLUMN(key, KIND_TEXT, NULL),
};

enum { LONGEST_COUNTER_NAME = 60 };

// Counters are added only while configs and results are read, before any thread starts.
static Column counters[MOST_COUNTERS];
static char counter_names[MOST_COUNTERS][LONGEST_COUNTER_NAME + 1];
static size_t counter_count;

size_t column_count(void) {
  return COUNT_OF(standard) + counter_count;
}

const Column *column_at(size_t position) {
  assert(position < column_count());
  size_t key = COUNT_OF(standard) - 1;
  if (position < key) return &standard[position];
  return position - key < counter_count ? &counters[position - key] : &standard[key];
}

const Column *column_named(const char *name) {
  for (size_t i = 0; i < column_count(); i++)
    if (same(column_at(i)->name, name)) return column_at(i);
  return NULL;
}

const Column *column_for_counter(const char *name, const char *place) {
  const Column *known = column_named(name);
  if (known && (known->kind == KIND_COUNTER || known->json)) return known;
  if (known) fail("%s: '%s' is a column that the harness fills itself", place, name);
  size_t length = variable_name_length(name);
  if (!length || name[length] || length > LONGEST_COUNTER_NAME || !same(name, lower_case(name)))
    fail("%s: a counter's name is up to %d small letters, digits and underscores, not '%s'", place,
         LONGEST_COUNTER_NAME, name);
  if (counter_count == MOST_COUNTERS) fail("%s: more than %d counters", place, MOST_COUNTERS);
  size_t number = counter_count++;
  memcpy(counter_names[number], name, length + 1);
  Field field = FIELD(counters) + number * sizeof(double);
  counters[number] = (Column){counter_names[number], field, KIND_COUNTER, NULL};
  return &counters[number];
}

Words counter_names_in_use(void) {
  Words names = {0};
  for (size_t i = 0; i < counter_count; i++) push(&names, counters[i].name);
  return names;
}

const char *column_phase(const Column *column) {
  if (column->kind != KIND_COUNT || !ends_with(column->name, PHASE_COLUMN_SUFFIX)) return NULL;
  return arena_string(pool, column->name, strlen(column->name) - strlen(PHASE_COLUMN_SUFFIX));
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
  for (const Column *column = standard; column < standard + COUNT_OF(standard); column++) {
    if (column->kind == KIND_TEXT) ROW_AT(const char *, &row, column->field) = "";
    if (column_is_number(column)) ROW_AT(double, &row, column->field) = NAN;
  }
  for (size_t i = 0; i < MOST_COUNTERS; i++) row.counters[i] = NAN;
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
