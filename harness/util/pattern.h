// PCRE2 regular expressions. A pattern lives in the pool, and several threads may use it at once.
#pragma once

#include "util/pool.h"

typedef struct Pattern Pattern;

// `place` starts the message if the expression is bad.
Pattern *pattern_compile(const char *expression, const char *place);
bool pattern_has_group(const Pattern *pattern);

// Fails if PCRE2 cannot tell, which is not the same as no match.
bool pattern_matches(const Pattern *pattern, const char *text);

// At most one of the two is set. With neither, no line matches.
typedef struct {
  const char *found; // what the first group matched, or the whole line if there is no group
  const char *error; // why PCRE2 could not tell whether a line matches
} Search;

// Looks for the last line of `output` that matches.
Search pattern_search(const Pattern *pattern, const Text *output);

// What pattern_search finds. Fails where that has an error.
const char *pattern_last_line(const Pattern *pattern, const Text *output);
