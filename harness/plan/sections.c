#include "plan/sections.h"

#include "util/strings.h"

#include <ctype.h>

enum { LONGEST_LINE = 1 << 16 };

static void check_encoding(const char *text, const char *place) {
  if (!is_utf8(text))
    fail("%s: '%s' is in a legacy code page; save the file as UTF-8", place, text);
}

// The quote that closes the one at `at`, or NULL. An apostrophe inside a word opens nothing.
static const char *closing_quote(const char *text, const char *at) {
  bool is_quote = *at == '"' || *at == '\'';
  bool is_in_word = at > text && (isalnum((unsigned char)at[-1]) || at[-1] == '\\');
  return is_quote && !is_in_word ? strchr(at + 1, *at) : NULL;
}

static const char *without_comment(const char *text) {
  const char *at = text;
  for (; *at; at++) {
    if (*at == ';' && (at == text || isspace((unsigned char)at[-1]))) break;
    const char *closing = closing_quote(text, at);
    if (closing) at = closing;
  }
  return trimmed(arena_string(pool, text, (size_t)(at - text)));
}

static Setting read_setting(const char *line, const char *place) {
  size_t key_length = strcspn(line, "=:");
  const char *name = trimmed(arena_string(pool, line, key_length));
  if (!line[key_length] || !same(name, without_comment(name)))
    fail("%s: expected 'key = value', not '%s'", place, shortened(line, 60));
  const char *key = lower_case(name);
  const char *raw = line + key_length + 1;
  Setting setting = {key, without_comment(raw), raw, format("%s: %s", place, key)};
  check_encoding(setting.value, setting.place);
  return setting;
}

// The heading ends at the first bracket after which there is at most a comment.
static Section heading(const char *line, const char *place) {
  const char *end = line;
  while ((end = strchr(end + 1, ']')) && !strchr(";#", *trimmed(end + 1))) continue;
  if (!end) fail("%s: the heading does not end with ]", place);
  const char *inside = trimmed(arena_string(pool, line + 1, (size_t)(end - line - 1)));
  check_encoding(inside, place);
  size_t length = strcspn(inside, " \t");
  return (Section){.kind = lower_case(arena_string(pool, inside, length)),
                   .name = trimmed(inside + length),
                   .place = place};
}

Sections sections_parse(const char *path, const char *text) {
  Sections sections = {0};
  Words lines = split(text, '\n');
  for (uint32_t i = 0; i < lines.len; i++) {
    const char *line = trimmed(lines.at[i]);
    const char *place = format("%s:%u", path, i + 1);
    if (strchr(";#", *line)) continue;
    if (*line == '[') {
      push(&sections, heading(line, place));
      continue;
    }
    if (strlen(line) > LONGEST_LINE) fail("%s: the line is longer than 64 KB", place);
    if (!sections.len) fail("%s: '%s' stands before any [section]", place, shortened(line, 60));
    push(&vec_last(&sections).settings, read_setting(line, place));
  }
  return sections;
}
