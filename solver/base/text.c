#include "base/text.h"

#include <stdio.h>
#include <string.h>

static char *make_room(Text *text, size_t length) {
  vec_reserve(text->arena, &text->bytes, text->bytes.len + length + 1);
  char *end = text->bytes.at + text->bytes.len;
  text->bytes.len += (uint32_t)length;
  return end;
}

void text_write(Text *text, const char *bytes, size_t length) {
  if (length) memcpy(make_room(text, length), bytes, length);
}

void text_add(Text *text, const char *string) {
  text_write(text, string, strlen(string));
}

void text_printf(Text *text, const char *format, ...) {
  va_list args;
  va_start(args, format);
  int length = vsnprintf(NULL, 0, format, args);
  va_end(args);
  if (length <= 0) return;
  char *end = make_room(text, (size_t)length);
  va_start(args, format);
  vsnprintf(end, (size_t)length + 1, format, args);
  va_end(args);
}

const char *text_string(Text *text) {
  *make_room(text, 0) = '\0';
  return text->bytes.at;
}
