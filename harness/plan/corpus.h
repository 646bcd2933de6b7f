// A corpus is a folder of inputs, which its corpus.csv may list and describe.
#pragma once

#include "plan/config.h"

typedef struct {
  const char *name, *suite; // `name` is relative to the corpus
  const char *path;         // absolute
  Status expected;
  double code, spec, size;

  // Filled by input_inspect:
  uint64_t bytes;
  Digest digest;
  Stamp stamp;
} Input;

typedef struct {
  const char *folder; // absolute
  VEC(Input) inputs;
} Corpus;

// Lists the inputs of the config's corpus, of which there must be some.
Corpus corpus_read(const Config *config);

// Reads the file, unless that is done: for its digest, and to count the lines of a program.
void input_inspect(Input *input);

// Copies what the corpus says about the input into a row.
void input_label(const Input *input, Row *row);
