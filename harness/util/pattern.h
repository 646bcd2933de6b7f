// PCRE2 regular expressions. A pattern lives in the pool, and several threads may use it at once.
#pragma once

#include "util/pool.h"

typedef struct Pattern Pattern;

// `place` starts the message if the expression is bad.
Pattern *pattern_compile(const char *expression, const char *place);
bool pattern_has_group(const Pattern *pattern);
bool pattern_matches(const Pattern *pattern, const char *text);

// Looks for the last line of `output` that matches. Returns what the first group matched there, or
// the whole line if there is no group, or NULL.
const char *pattern_last_line(const Pattern *pattern, const Text *output);
