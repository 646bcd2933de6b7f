// A corpus is a folder of inputs, which its corpus.csv may list and describe.
#pragma once

#include "plan/config.h"
#include "plan/input.h"

typedef struct {
  const char *folder; // absolute
  VEC(Input) inputs;
} Corpus;

// Lists the inputs of the config's corpus, of which there must be some.
Corpus corpus_read(const Config *config);
