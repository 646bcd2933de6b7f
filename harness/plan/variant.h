// A variant is one way to decide a file: fusion with some switches, or any other command.
#pragma once

#include "plan/keys.h"
#include "store/row.h"
#include "util/digest.h"
#include "util/pattern.h"

typedef struct {
  const Column *column;
  Pattern *pattern;
} Counter;

// Output that shows that a pattern may have lost its end to a comment, so that its match means
// nothing.
typedef struct {
  Pattern *sign;
  const char *reason;
} Doubt;

typedef struct {
  const char *name, *place;
  Command solver, args;  // a build of fusion and its switches, or
  Command command;       // any tool
  Command minimize_args; // if given, the switches of `fusion minimize` in place of `args`
  Command convert, suffixes, version, depends;
  bool exact;
  bool has_patterns; // otherwise the output is fusion's JSON
  Pattern *verdicts[STATUS_COUNT];
  VEC(Doubt) doubts;
  VEC(Counter) counters;
  const char *definition; // its settings, without comments and layout

  // Filled by tools_find:
  Words solve, minimize, conversion; // ready to run but for {file}; the last two may be empty
  const char *version_text, *z3;
  VEC(Stamp) stamps; // the files that make up the tool
  Digest digest;     // of all that can change a result
} Variant;

typedef VEC(Variant) Variants;

// Appends the variants of a [variant] section: one for each choice from its `cross` lines.
void variants_add(Variants *variants, const Section *section);
