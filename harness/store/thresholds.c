#include "store/thresholds.h"

#include "store/results.h"
#include "util/number.h"
#include "util/strings.h"

#include <stdlib.h>

typedef struct {
  const char *name;
  double fallback, most;
  bool percent;
} Threshold;

static const Threshold known[] = {
    {"smt_queries", 5, 1e9, true}, {"smt_work", 5, 1e9, true},
    {"vc_nodes", 5, 1e9, true},    {"qualifiers_needed", 0, 1e9, true},
    {"time", 10, 1e9, true},       {"time_floor", 0.001, 1e9, false},
    {"alpha", 0.02, 1, false},
};

static const Threshold *find(const char *name) {
  for (size_t i = 0; i < COUNT_OF(known); i++)
    if (same(known[i].name, name)) return &known[i];
  return NULL;
}

void threshold_set(json_t *thresholds, const char *name, const char *value, const char *place) {
  if (same(name, "clock")) {
    if (!same(value, "wall_s") && !same(value, "cpu_s") && !same(value, "both"))
      fail("%s: expected wall_s, cpu_s or both, not '%s'", place, value);
    json_set_text(thresholds, name, value);
    return;
  }
  const Threshold *entry = find(name);
  if (!entry) {
    Words names = {0};
    for (size_t i = 0; i < COUNT_OF(known); i++) push(&names, known[i].name);
    fail("%s: unknown key; [gate] has %s and clock", place, joined(&names, ", "));
  }
  if (entry->percent && !ends_with(value, "%") && !same(value, "0"))
    fail("%s: expected a percentage such as 5%%, not '%s'", place, value);
  if (entry->percent) value = trimmed(replaced(value, "%", ""));
  json_object_set(thresholds, name, json_real(number_setting(value, 0, entry->most, false, place)));
}

double threshold(const json_t *thresholds, const char *name) {
  const json_t *value = json_object_get(thresholds, name);
  const Threshold *entry = find(name);
  if (!entry) abort();
  return json_is_number(value) ? json_number_value(value) : entry->fallback;
}

bool threshold_uses_clock(const json_t *thresholds, const char *column) {
  const char *clock = json_text(thresholds, "clock");
  return !*clock || same(clock, "both") || same(clock, column);
}
