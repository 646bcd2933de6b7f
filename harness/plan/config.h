// The config of an experiment. docs/experiments.md lists its keys.
#pragma once

#include "plan/variant.h"

#include <jansson.h>

typedef struct {
  const char *path, *folder, *text; // `folder` is absolute
  const char *title;
  const char *corpus, *corpus_place;
  Pattern *filter, *inputs; // may be NULL
  double timeout, minimize_timeout, memory, output;
  unsigned format, repeat, warmup, jobs; // no jobs: one for each core
  bool minimize, floor;
  Variants variants;
  json_t *thresholds;
} Config;

// `name` is a path, or the name of a config that comes with Fusion.
Config config_read(const char *name);

// Sets a key of [experiment] from the command line.
void config_override(Config *config, const char *key, const char *value);
