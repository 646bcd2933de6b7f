// The three ways to read the value of a setting: as plain text, as a regular expression, and as the
// words of a command.
#include "plan/sections.h"

#include "util/strings.h"

#include <ctype.h>
#include <stdlib.h>

static bool is_quote(char c) {
  return c == '"' || c == '\'';
}

const char *setting_plain(const Setting *setting) {
  const char *value = setting->value;
  if (!setting->raw) return value;
  const char *quote = is_quote(*value) ? strchr(value + 1, *value) : NULL;
  if (quote && strchr("#", *trimmed(quote + 1)))
    return arena_string(pool, value + 1, (size_t)(quote - value - 1));
  for (const char *at = value; (at = strchr(at, '#')); at++)
    if (at > value && isspace((unsigned char)at[-1]) && isspace((unsigned char)at[1]))
      return trimmed(arena_string(pool, value, (size_t)(at - value)));
  return value;
}

// Tools print quotes, so those around an expression are usually part of it: "safe" must not match
// unsafe. They only enclose it if they protect a semicolon, or stand outside an anchor, where they
// could never match.
static const char *without_quotes(const char *value) {
  size_t length = strlen(value);
  bool is_enclosed = length >= 2 && is_quote(*value) && value[length - 1] == *value;
  if (!is_enclosed) return value;
  const char *inside = arena_string(pool, value + 1, length - 2);
  bool has_semicolon = *inside == ';' || strstr(inside, " ;") || strstr(inside, "\t;");
  bool has_anchor = *inside == '^' || (ends_with(inside, "$") && !ends_with(inside, "\\$"));
  return has_semicolon || has_anchor ? inside : value;
}

Expression setting_expression(const Setting *setting) {
  const char *value = setting->value;
  if (!setting->raw) return (Expression){value, false};
  const char *unquoted = without_quotes(value);
  if (unquoted != value) return (Expression){unquoted, false};

  // A comment is beyond doubt after the anchor at the end, or after more than one space.
  const char *line = trimmed(setting->raw);
  const char *comment = line + strlen(value);
  if (!starts_with(comment, " ;") || ends_with(value, "$")) return (Expression){value, false};
  if (ends_with(comment, "$")) return (Expression){line, false};
  return (Expression){value, true};
}

typedef struct {
  const char *name;
  const char *fallback; // NULL if there is none
  const char *end;      // just after the closing brace; NULL if the text is no such reference
} Reference;

// Reads ${NAME} or ${NAME:-default}.
static Reference read_reference(const char *at) {
  if (!starts_with(at, "${")) return (Reference){0};
  const char *name = at + strlen("${");
  const char *after = name + variable_name_length(name);
  const char *brace = strchr(after, '}');
  bool has_fallback = starts_with(after, ":-");
  if (after == name || !brace || (brace != after && !has_fallback)) return (Reference){0};
  Reference reference = {arena_string(pool, name, (size_t)(after - name)), NULL, brace + 1};
  if (has_fallback) reference.fallback = arena_string(pool, after + 2, (size_t)(brace - after - 2));
  return reference;
}

// Appends the value of the variable at `at`, and returns what follows it. NULL if there is none.
// Between double quotes, a variable that is not set is left for the command, which may be a shell.
static const char *expand(const char *at, bool is_quoted, Text *word, const char *place) {
  Reference reference = read_reference(at);
  if (!reference.end) return NULL;
  const char *value = getenv(reference.name);
  if (!value && is_quoted) return NULL;
  if (reference.fallback && (!value || !*value)) value = reference.fallback;
  if (!value) fail("%s: the environment variable %s is not set", place, reference.name);
  text_add(word, value);
  return reference.end;
}

static bool is_escape(const char *at, char quote) {
  if (*at != '\\' || !at[1]) return false;
  return !quote || (quote == '"' && strchr("\"\\$`", at[1]));
}

static const char *read_word(const char *at, Text *word, const char *place) {
  char quote = 0;
  while (*at && (quote || !isspace((unsigned char)*at))) {
    const char *after_variable = quote == '\'' ? NULL : expand(at, quote, word, place);
    if (after_variable) {
      at = after_variable;
    } else if (*at == quote) {
      quote = 0;
      at++;
    } else if (!quote && is_quote(*at)) {
      quote = *at++;
    } else {
      if (is_escape(at, quote)) at++;
      text_write(word, at++, 1);
    }
  }
  if (quote) fail("%s: the quote %c is not closed", place, quote);
  return at;
}

Words setting_words(const Setting *setting) {
  static const char no_break_space[] = "\xc2\xa0";
  Words words = {0};
  for (const char *at = replaced(setting->raw, no_break_space, " ");;) {
    at += strspn(at, " \t\v\f");
    if (!*at || *at == ';' || starts_with(at, "# ")) return words;
    bool is_variable = *at == '$';
    Text word = new_text();
    at = read_word(at, &word, setting->place);
    // As in a shell, an empty variable gives no word, and empty quotes give an empty one.
    if (word.bytes.len || !is_variable) push(&words, text_string(&word));
  }
}
