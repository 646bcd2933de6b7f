// The config of an experiment. docs/experiments.md lists its keys.
#pragma once

#include "plan/variant.h"

#include <jansson.h>

// How instructions are counted. A plan turns COUNT_EITHER into the way that the machine has.
typedef enum { COUNT_NOT, COUNT_EITHER, COUNT_BY_HARDWARE, COUNT_BY_VALGRIND } Counting;

// Its value in a config.
const char *counting_name(Counting counting);

typedef struct {
  const char *path, *folder, *text; // `folder` is absolute
  const char *title;
  const char *corpus, *corpus_place;
  const char *baseline, *baseline_place; // of an ablation, or NULL
  Pattern *filter, *inputs;              // may be NULL
  double timeout, minimize_timeout, memory, output;
  unsigned format, repeat, warmup, jobs; // no jobs: one for each core
  bool minimize, floor;
  Counting counting;
  Variants variants;
  json_t *thresholds;
  VEC(Setting) gates; // where the thresholds were set
} Config;

// `name` if there is such a file, or else the config of that name that comes with Fusion in the
// folder `shelf`, such as "configs/".
const char *config_locate(const char *name, const char *shelf);

// `name` is a path, or the name of a config that comes with Fusion.
Config config_read(const char *name);

// Fails if a key of [gate] is no column. Call it once every counter has been named.
void config_check_gates(const Config *config);

// Sets a key of [experiment] from the command line.
void config_override(Config *config, const char *key, const char *value);
