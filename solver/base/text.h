// A string under construction. Ready for use as `(Text){.arena = arena}`.
#pragma once

#include "base/vec.h"

typedef struct {
  Arena *arena;
  VEC(char) bytes;
} Text;

void text_write(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The text so far, valid until the next change.
const char *text_string(Text *text);
