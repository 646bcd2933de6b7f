// One entry of a corpus. Most entries are one file, which every variant gets. An entry may also
// have other files for some of the variants; their runs are still recorded under the entry's name.
#pragma once

#include "plan/variant.h"

typedef struct {
  const char *name; // relative to the corpus
  const char *path; // absolute

  // Filled by input_inspect:
  uint64_t bytes;
  Digest digest;
  Stamp stamp;
  double code, spec; // its lines, or NAN unless it is a program
} InputFile;

// The file that the variant of this name gets in place of the entry's own.
typedef struct {
  const char *variant;
  InputFile file;
} Substitute;

typedef struct {
  InputFile file;              // its name is the entry's
  VEC(Substitute) substitutes; // at most one for a variant, and none that is `file` itself
  const char *suite;
  Status expected;
  double code, spec, size;
} Input;

// An entry about which nothing is known but its file and its suite.
Input input_new(InputFile file, const char *suite);

// The file that the variant gets.
const InputFile *input_file_for(const Input *input, const Variant *variant);

// Reads the files, unless that is done: for their digests, and to count the lines of a program.
void input_inspect(Input *input);

// Changes when any file of the entry does. Without substitutes it is the digest of the one file.
Digest input_digest(const Input *input);

// Fills in the cells of a row that say what was run, and what the corpus knows about it.
void input_label(const Input *input, const Variant *variant, Row *row);
