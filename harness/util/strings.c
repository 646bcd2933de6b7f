#include "util/strings.h"

#include "base/decode.h"

#include <ctype.h>

bool ends_with(const char *text, const char *suffix) {
  size_t length = strlen(text);
  size_t tail = strlen(suffix);
  return length >= tail && same(text + length - tail, suffix);
}

const char *trimmed(const char *text) {
  static const char no_break_space[] = "\xc2\xa0";
  while (isspace((unsigned char)*text) || starts_with(text, no_break_space))
    text += utf8_length(text);
  size_t length = strlen(text);
  for (;;) {
    if (length && isspace((unsigned char)text[length - 1]))
      length--;
    else if (length > 1 && starts_with(text + length - 2, no_break_space))
      length -= 2;
    else
      return text[length] ? arena_string(pool, text, length) : text;
  }
}

const char *lower_case(const char *text) {
  char *copy = arena_string(pool, text, strlen(text));
  for (char *c = copy; *c; c++) *c = (char)tolower((unsigned char)*c);
  return copy;
}

const char *replaced(const char *text, const char *old, const char *with) {
  if (!strstr(text, old)) return text;
  Text out = new_text();
  for (const char *found; (found = strstr(text, old)); text = found + strlen(old)) {
    text_write(&out, text, (size_t)(found - text));
    text_add(&out, with);
  }
  text_add(&out, text);
  return text_string(&out);
}

const char *joined(const Words *words, const char *separator) {
  Text out = new_text();
  for (uint32_t i = 0; i < words->len; i++)
    text_printf(&out, "%s%s", i ? separator : "", words->at[i]);
  return text_string(&out);
}

Words split(const char *text, char separator) {
  Words parts = {0};
  for (;;) {
    const char *end = strchrnul(text, separator);
    push(&parts, arena_string(pool, text, (size_t)(end - text)));
    if (!*end) return parts;
    text = end + 1;
  }
}

int words_find(const Words *words, const char *word) {
  for (uint32_t i = 0; i < words->len; i++)
    if (same(words->at[i], word)) return (int)i;
  return -1;
}

// The end of a text separates too.
static bool separates_words(char c) {
  return strchr(" -_=/:,()", c) != NULL;
}

static bool starts_with_word(const char *name, const char *word) {
  for (; *word; name++, word++) {
    bool both_separate = *name && separates_words(*name) && separates_words(*word);
    bool same_letter = tolower((unsigned char)*name) == tolower((unsigned char)*word);
    if (!both_separate && !same_letter) return false;
  }
  return separates_words(*name);
}

const char *find_word(const char *name, const char *word) {
  for (const char *at = name; *at && *word; at++) {
    bool begins_word = at == name || separates_words(at[-1]);
    if (begins_word && starts_with_word(at, word)) return at;
  }
  return NULL;
}

size_t variable_name_length(const char *text) {
  if (isdigit((unsigned char)*text)) return 0;
  size_t length = 0;
  while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
  return length;
}

bool is_utf8(const char *text) {
  for (size_t length; *text; text += length)
    if (!(length = utf8_length(text))) return false;
  return true;
}

// The length of the character at `text`, or 0 if it is not one to show.
static size_t shown_length(const char *text, const char *keep) {
  const unsigned char *b = (const unsigned char *)text;
  if (b[0] < ' ' || b[0] == 0x7f) return b[0] && strchr(keep, b[0]);
  bool is_control = b[0] == 0xc2 && b[1] < 0xa0;
  // XML has no way to write U+FFFE and U+FFFF.
  bool is_no_character = b[0] == 0xef && b[1] == 0xbf && (b[2] == 0xbe || b[2] == 0xbf);
  return is_control || is_no_character ? 0 : utf8_length(text);
}

const char *printable(const char *text, const char *keep) {
  const char *rest = text;
  for (size_t length; (length = shown_length(rest, keep));) rest += length;
  if (!*rest) return text;
  Text out = new_text();
  for (size_t length; *text; text += length ? length : 1) {
    length = shown_length(text, keep);
    if (length)
      text_write(&out, text, length);
    else
      text_add(&out, "\xef\xbf\xbd");
  }
  return text_string(&out);
}

const char *one_line(const char *text) {
  return printable(replaced(replaced(text, "\n", " "), "\t", " "), "");
}

const char *shortened(const char *text, size_t limit) {
  text = one_line(text);
  const char *end = text;
  for (size_t i = 1; i < limit && *end; i++) end += utf8_length(end);
  if (!*end || !end[utf8_length(end)]) return text;
  return format("%.*s\xe2\x80\xa6", (int)(end - text), text);
}

const char *counted(size_t count, const char *noun) {
  return format("%zu %s%s", count, noun, count == 1 ? "" : "s");
}
