// inih reads the settings. It is fed line by line, so that each setting has its line number, and
// so that a heading is seen in full and even if no setting follows it.
#include "plan/sections.h"

#include "util/strings.h"

#include <ctype.h>
#include <ini.h>

enum { LONGEST_LINE = 1 << 16 };

typedef struct {
  Section *section;
  const char *line, *place;
} Reader;

static void check_encoding(const char *text, const char *place) {
  if (!is_utf8(text))
    fail("%s: '%s' is in a legacy code page; save the file as UTF-8", place, text);
}

static int add_setting(void *data, const char *section, const char *name, const char *value) {
  (void)section;
  Reader *reader = data;
  const char *key = lower_case(name);
  Setting setting = {key, trimmed(format("%s", *value == ';' ? "" : value)),
                     reader->line + strcspn(reader->line, "=:") + 1,
                     format("%s: %s", reader->place, key)};
  check_encoding(setting.value, setting.place);
  push(&reader->section->settings, setting);
  return 1;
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
  ini_max_line = LONGEST_LINE + 3;
  Sections sections = {0};
  Words lines = split(text, '\n');
  for (uint32_t i = 0; i < lines.len; i++) {
    const char *line = trimmed(lines.at[i]), *place = format("%s:%u", path, i + 1);
    if (strchr(";#", *line)) continue;
    if (*line == '[') {
      push(&sections, heading(line, place));
      continue;
    }
    if (strlen(line) > LONGEST_LINE) fail("%s: the line is longer than 64 KB", place);
    if (!sections.len) fail("%s: '%s' stands before any [section]", place, shortened(line, 60));
    Reader reader = {&vec_last(&sections), line, place};
    if (ini_parse_string(line, add_setting, &reader))
      fail("%s: expected 'key = value', not '%s'", place, shortened(line, 60));
  }
  return sections;
}

const char *setting_plain(const Setting *setting) {
  const char *value = setting->value;
  if (!setting->raw) return value;
  const char *quote = *value && strchr("\"'", *value) ? strchr(value + 1, *value) : NULL;
  if (quote && strchr("#", *trimmed(quote + 1)))
    return arena_string(pool, value + 1, (size_t)(quote - value - 1));
  for (const char *at = value; (at = strchr(at, '#')); at++)
    if (at > value && isspace((unsigned char)at[-1]) && isspace((unsigned char)at[1]))
      return trimmed(arena_string(pool, value, (size_t)(at - value)));
  return value;
}

static const char *read_word(const char *at, Text *word, const char *place) {
  char quote = 0;
  for (; *at && (quote || !isspace((unsigned char)*at)); at++) {
    if (*at == quote) {
      quote = 0;
    } else if (!quote && (*at == '"' || *at == '\'')) {
      quote = *at;
    } else {
      if (*at == '\\' && at[1] && (!quote || (quote == '"' && strchr("\"\\$`", at[1])))) at++;
      text_write(word, at, 1);
    }
  }
  if (quote) fail("%s: the quote %c is not closed", place, quote);
  return at;
}

Words setting_words(const Setting *setting) {
  Words words = {0};
  for (const char *at = replaced(setting->raw, "\xc2\xa0", " ");;) { // a no-break space
    at += strspn(at, " \t\v\f");
    if (!*at || *at == ';' || starts_with(at, "# ")) return words;
    Text word = new_text();
    at = read_word(at, &word, setting->place);
    push(&words, text_string(&word));
  }
}
