// One run, as a row of results.csv. A new column is a field here and a line in row.c.
#pragma once

#include "util/pool.h"

// From the best to the worst.
typedef enum {
  STATUS_NONE,
  STATUS_SAFE,
  STATUS_UNSAFE,
  STATUS_UNKNOWN,
  STATUS_ERROR,
  STATUS_TIMEOUT,
  STATUS_MEMOUT,
  STATUS_CRASH,
  STATUS_COUNT
} Status;

const char *status_name(Status status);

// In any letter case. STATUS_COUNT if there is no such status.
Status status_named(const char *name);

typedef enum { FLAG_UNSET, FLAG_NO, FLAG_YES } Flag;

// yes, true, on, 1 and their opposites, in any letter case.
Flag flag_named(const char *name);

// The columns that configs may add under names of their own.
enum { MOST_COUNTERS = 16 };

// A missing text is empty, and a missing number is NAN.
typedef struct {
  const char *suite, *file, *variant, *failed, *reason, *log, *key;
  const char *input;     // the file that the variant was given, if that is not `file`
  const char *failed_at; // the failing goals with their places
  Status status, expected, minimize_status;
  Flag exact;
  double repeat, code, spec, size;
  double input_lines; // of the program that the variant was given
  double kvars, cut_kvars, qualifiers, qualifier_instances, qualifiers_needed;
  double smt_queries, smt_work, vc_nodes, search_steps, clause_visits, unfoldings;
  double instructions, parse_instructions, prepare_instructions, eliminate_instructions;
  double fixpoint_instructions, check_instructions;
  double wall_s, cpu_s, peak_rss_kb;
  double parse_s, prepare_s, eliminate_s, fixpoint_s, check_s, total_s, minimize_s;
  double counters[MOST_COUNTERS];
  uint32_t line; // where it was read
} Row;

typedef VEC(Row) Rows;

// Names a field of Row.
typedef size_t Field;
#define FIELD(name) offsetof(Row, name)
#define ROW_AT(Type, row, field) (*(Type *)((char *)(row) + (field)))

static inline double row_number(const Row *row, Field field) {
  return *(const double *)((const char *)row + field);
}

// A count is a whole number. A counter is any number that a config reads from a tool's output.
typedef enum { KIND_TEXT, KIND_STATUS, KIND_FLAG, KIND_COUNT, KIND_COUNTER, KIND_SECONDS } Kind;

typedef struct {
  const char *name;
  Field field;
  Kind kind;
  const char *json; // its name in the solver's JSON: at the top for a count, else under `seconds`
} Column;

// The columns in the order of results.csv: the standard ones, and the counters named so far.
size_t column_count(void);
const Column *column_at(size_t position);

// NULL if there is no such column.
const Column *column_named(const char *name);

// The column of a counter, which is added if it is new. Call it only while there is one thread.
const Column *column_for_counter(const char *name, const char *place);
Words counter_names_in_use(void);

// For a column such as parse_instructions, the name of its phase. NULL for any other.
const char *column_phase(const Column *column);
#define PHASE_COLUMN_SUFFIX "_instructions"

static inline bool column_is_number(const Column *column) {
  return column->kind == KIND_COUNT || column->kind == KIND_COUNTER || column->kind == KIND_SECONDS;
}

Row row_empty(void);
const char *row_cell(const Row *row, const Column *column);

// The run decided the file. Only such runs have a time.
bool row_answered(const Row *row);
bool row_false_alarm(const Row *row);
bool row_wrong(const Row *row);
bool row_crashed(const Row *row);

// The status, or "wrong answer" or "false alarm".
const char *row_outcome(const Row *row);

// Equal for rows of the same file, variant and repeat, and fit for messages.
const char *run_name(const char *file, const char *variant, double repeat);
