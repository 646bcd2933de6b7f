// The text of an input, and how a place in it is shown to a person.
#pragma once

#include "base/text.h"

#define SOURCE_SIZE_LIMIT ((size_t)1 << 30)

// This many NUL bytes follow the text, so that a reader may load a whole word at any place in it.
enum { SOURCE_PADDING = 16 };

typedef struct {
  const char *name;
  char *text; // decoded (see decode.h). It is from malloc, unless it is mapped
  uint32_t length;
  bool may_map;              // set by the caller, who promises that the file will not shrink
  size_t mapped_size;        // of the mapping that holds the text, or 0
  bool had_carriage_return;  // before it was decoded
  bool had_disputed_comment; // see Decoded

  // The last place that was located, so that places in ascending order cost one pass.
  Place known_place;
  uint32_t lines_before_known;
} Source;

typedef struct {
  uint32_t line, column; // from 1; a column counts characters
} Position;

// These set the text. The path "-" is standard input.
void source_read(Source *source, Guard *guard, const char *path);
void source_copy(Source *source, Guard *guard, const char *bytes, size_t length);
void source_free(Source *source);

Position source_position(Source *source, Place place);

// Writes `file:line:column`, or the file alone for NOWHERE.
void source_write_place(Text *out, Source *source, Place place);

// Writes the line, shortened if it is long, and under it a caret.
void source_write_excerpt(Text *out, Source *source, Place place);

// Writes bytes as valid UTF-8 without control characters. Stray bytes are taken for Latin-1.
void text_write_printable(Text *out, const char *bytes, size_t length);
