// A plan is a config with its corpus listed and its tools found: all that a sweep needs, checked
// before anything runs.
#pragma once

#include "plan/corpus.h"

// Part `index` of `count`, from 1.
typedef struct {
  unsigned index, count;
} Shard;

typedef struct {
  const Input *input;
  const Variant *variant;
  unsigned repeat; // from 1, or WARM_UP
} Task;

enum { WARM_UP = 0 };

typedef VEC(Task) Tasks;

typedef struct {
  Config config;
  Corpus corpus;
  VEC(const Input *) chosen; // those that pass the filter, in the order of the corpus
  const char *valgrind;      // its path, if it counts the instructions
} Plan;

Plan plan_make(Config config);

// The tasks of a shard in the order to run them: repeat by repeat, the largest file first, and its
// variants one after the other, taking turns to go first. A file's runs are all in one shard.
Tasks plan_tasks(const Plan *plan, Shard shard);

// Names all that the result of running the variant on the input depends on.
const char *plan_key(const Input *input, const Variant *variant);

// Equal for plans with the same runs and the same keys.
const char *plan_identity(const Plan *plan);
