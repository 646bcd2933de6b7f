#include "store/thresholds.h"

#include "store/results.h"
#include "util/number.h"
#include "util/strings.h"

#define OFF "off"
#define LARGEST 1e9

// The keys that are not columns.
#define TIME "time"
#define TIME_FLOOR "time_floor"
#define ALPHA "alpha"
#define CLOCK "clock"

// A key that is added here turns a gate on in every stored config. That is harmless only for a
// count that is 0 wherever an earlier release gave an answer, as `unfoldings` is.
static double default_of(const char *name) {
  static const struct {
    const char *name;
    double value;
  } defaults[] = {{"smt_queries", 5},       {"smt_work", 5},   {"vc_nodes", 5},
                  {"qualifiers_needed", 0}, {"unfoldings", 5}, {TIME, 10},
                  {TIME_FLOOR, 0.001},      {ALPHA, 0.02}};
  for (size_t i = 0; i < COUNT_OF(defaults); i++)
    if (same(defaults[i].name, name)) return defaults[i].value;
  return NAN;
}

static json_t *read_clock(const char *value, const char *place) {
  if (!same(value, "wall_s") && !same(value, "cpu_s") && !same(value, "both"))
    fail("%s: expected wall_s, cpu_s or both, not '%s'", place, value);
  return json_string(value);
}

static json_t *read_percentage(const char *value, const char *place) {
  if (!strcasecmp(value, OFF)) return json_string(OFF);
  if (!ends_with(value, "%") && !same(value, "0"))
    fail("%s: expected a percentage such as 5%%, or off, not '%s'", place, value);
  const char *number = trimmed(replaced(value, "%", ""));
  return json_real(number_setting(number, 0, LARGEST, false, place));
}

static json_t *read_value(const char *name, const char *value, const char *place) {
  if (same(name, CLOCK)) return read_clock(value, place);
  if (same(name, ALPHA)) return json_real(number_setting(value, 0, 1, false, place));
  if (same(name, TIME_FLOOR)) return json_real(number_setting(value, 0, LARGEST, false, place));
  return read_percentage(value, place);
}

void threshold_set(json_t *thresholds, const char *name, const char *value, const char *place) {
  json_object_set(thresholds, name, read_value(name, value, place));
}

// The other numbers say which run this is, or describe its file.
static bool is_measurement(const Column *column) {
  Field field = column->field;
  bool is_label = field == FIELD(repeat) || field == FIELD(code) || field == FIELD(spec) ||
                  field == FIELD(size) || field == FIELD(input_lines);
  return column_is_number(column) && !is_label;
}

void threshold_check_name(const char *name, const char *place) {
  if (same(name, TIME) || same(name, TIME_FLOOR) || same(name, ALPHA) || same(name, CLOCK)) return;
  const Column *column = column_named(name);
  if (column && is_measurement(column)) return;
  Words names = {0};
  for (size_t i = 0; i < column_count(); i++)
    if (is_measurement(column_at(i))) push(&names, column_at(i)->name);
  fail("%s: unknown key; [gate] has " TIME ", " TIME_FLOOR ", " ALPHA ", " CLOCK
       ", and the columns %s",
       place, joined(&names, ", "));
}

// The value that was set, or the default. NAN if it is off.
static double value_of(const json_t *thresholds, const char *name) {
  const json_t *value = json_object_get(thresholds, name);
  if (!value) return default_of(name);
  return json_is_number(value) ? json_number_value(value) : NAN;
}

bool threshold_is_named(const json_t *thresholds, const Column *column) {
  return json_object_get(thresholds, column->name) != NULL;
}

// `time` is the threshold of the clocks that `clock` picks, unless a clock has its own.
double threshold_of(const json_t *thresholds, const Column *column) {
  bool is_clock = column->field == FIELD(wall_s) || column->field == FIELD(cpu_s);
  if (!is_clock || threshold_is_named(thresholds, column))
    return value_of(thresholds, column->name);
  const char *clock = json_text(thresholds, CLOCK);
  bool is_picked = !*clock || same(clock, "both") || same(clock, column->name);
  return is_picked ? value_of(thresholds, TIME) : NAN;
}

double threshold_alpha(const json_t *thresholds) {
  return value_of(thresholds, ALPHA);
}

double threshold_time_floor(const json_t *thresholds) {
  return value_of(thresholds, TIME_FLOOR);
}
