// What `compare` lets pass. A config sets these under [gate], and sweep.json carries them as an
// object that holds only those that were set.
//
// A key is the name of a column, or one of the settings of the tests on time. A column that a
// config does not name is not gated, but for the four counts and the two clocks of format 1.
#pragma once

#include "store/row.h"

#include <jansson.h>

// Takes any name for a column, since a counter may be defined later or in another file.
void threshold_set(json_t *thresholds, const char *name, const char *value, const char *place);

// Fails unless the name is a setting of the tests, or a column that holds a measurement.
void threshold_check_name(const char *name, const char *place);

// The percentage by which a column may rise, or NAN if it is not gated.
double threshold_of(const json_t *thresholds, const Column *column);

// Whether the config itself names the column, as opposed to a default.
bool threshold_is_named(const json_t *thresholds, const Column *column);

// The settings of the tests on time.
double threshold_alpha(const json_t *thresholds);
double threshold_time_floor(const json_t *thresholds);
