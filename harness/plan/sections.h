// An INI file as a list of sections, each of which knows its place.
#pragma once

#include "util/pool.h"

typedef struct {
  const char *key;   // in lower case
  const char *value; // without its comment
  const char *raw;   // with it, for a value in which a semicolon may be quoted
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

// Splits a value at spaces, up to a comment. Quotes and backslashes work as in a shell, and
// nothing else does.
Words setting_words(const Setting *setting);
