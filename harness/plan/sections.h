// An INI file as a list of sections, each of which knows its place.
#pragma once

#include "util/pool.h"

typedef struct {
  const char *key;   // in lower case
  const char *value; // without its comment
  const char *raw;   // with it, as a semicolon may be quoted; NULL if from the command line
  const char *place; // "file:line: key"
} Setting;

typedef struct {
  const char *kind; // the first word of the heading, in lower case
  const char *name; // the rest
  const char *place;
  VEC(Setting) settings;
} Section;

typedef VEC(Section) Sections;

Sections sections_parse(const char *path, const char *text);

// The value without quotes around it, and without a comment after " # ", which a regular
// expression could not spare.
const char *setting_plain(const Setting *setting);

// Splits a value at spaces, up to a comment. Quotes and backslashes work as in a shell, and
// nothing else does.
Words setting_words(const Setting *setting);
