// One run, as a row of results.csv. A new column is a field here and a line in `columns`.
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

// A missing text is empty, and a missing number is NAN.
typedef struct {
  const char *suite, *file, *variant, *failed, *reason, *log, *key;
  const char *input; // the file that the variant was given, if that is not `file`
  Status status, expected, minimize_status;
  Flag exact;
  double repeat, code, spec, size;
  double kvars, cut_kvars, qualifiers, qualifier_instances, qualifiers_needed;
  double smt_queries, smt_work, vc_nodes;
  double wall_s, cpu_s, peak_rss_kb;
  double parse_s, prepare_s, eliminate_s, fixpoint_s, check_s, total_s, minimize_s;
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

typedef enum { KIND_TEXT, KIND_STATUS, KIND_FLAG, KIND_COUNT, KIND_SECONDS } Kind;

typedef struct {
  const char *name;
  Field field;
  Kind kind;
  const char *json; // its name in the solver's JSON: at the top for a count, else under `seconds`
} Column;

extern const Column columns[];
extern const size_t column_count;
const Column *column_named(const char *name);

static inline bool column_is_number(const Column *column) {
  return column->kind == KIND_COUNT || column->kind == KIND_SECONDS;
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
