// What `compare` lets pass. A config sets these under [gate], and sweep.json carries them as an
// object that holds only those that were set.
#pragma once

#include <jansson.h>
#include <stdbool.h>

void threshold_set(json_t *thresholds, const char *name, const char *value, const char *place);

// The value that was set, or the default.
double threshold(const json_t *thresholds, const char *name);

// Whether times are taken from the column, which is wall_s or cpu_s.
bool threshold_uses_clock(const json_t *thresholds, const char *column);
