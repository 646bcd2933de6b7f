// Small operations on strings. Results are in the pool.
#pragma once

#include "util/pool.h"

#include <string.h>

static inline bool same(const char *a, const char *b) {
  return !strcmp(a, b);
}

static inline bool starts_with(const char *text, const char *prefix) {
  return !strncmp(text, prefix, strlen(prefix));
}

bool ends_with(const char *text, const char *suffix);
const char *lower_case(const char *text); // of ASCII letters
const char *trimmed(const char *text);
const char *replaced(const char *text, const char *old, const char *with);
const char *joined(const Words *words, const char *separator);
Words split(const char *text, char separator);

// The position of `word`, or -1.
int words_find(const Words *words, const char *word);

// Where `word` first stands as a whole word in a name such as "peer L" or "scope=off", or NULL.
// Letter case does not matter, and one separator is as good as another.
const char *find_word(const char *name, const char *word);

// The length of the name of an environment variable or a counter at the start of the text: letters,
// digits and underscores, of which the first is no digit.
size_t variable_name_length(const char *text);

bool is_utf8(const char *text);

// Valid UTF-8 without control characters, but for those in `keep`. The rest becomes U+FFFD.
const char *printable(const char *text, const char *keep);

// Printable, with line breaks and tabs as spaces.
const char *one_line(const char *text);

// At most `limit` characters, the last of which is an ellipsis if some were cut.
const char *shortened(const char *text, size_t limit);

// "1 file", "2 files".
const char *counted(size_t count, const char *noun);
