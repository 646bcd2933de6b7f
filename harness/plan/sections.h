// An INI file as a list of sections, each of which knows its place.
//
// A line is a [heading], a `key = value` or a `key: value`, or a comment that starts with ; or #.
// A semicolon after a space also starts a comment, unless it stands between quotes.
#pragma once

#include "util/pool.h"

typedef struct {
  const char *key;   // in lower case
  const char *value; // without its comment
  const char *raw;   // with it; NULL if the setting is from the command line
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

// A value that is a regular expression.
typedef struct {
  const char *text;
  bool may_be_cut; // what was taken for its comment could as well be the rest of it
} Expression;

Expression setting_expression(const Setting *setting);

// Splits a value at spaces, up to a comment. Quotes, backslashes, ${NAME} and ${NAME:-default} work
// as in a shell, and nothing else does. The value of a variable is never split.
Words setting_words(const Setting *setting);
