// Turns a file as people save it into clean text. The solver and the harness both read through it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { DECODE_OK, DECODE_BAD, DECODE_TOO_LARGE, DECODE_NO_MEMORY } DecodeStatus;

typedef struct {
  char *bytes; // from malloc, with room for one byte past `length`
  size_t length;
  const char *problem; // why decoding failed
  size_t problem_at;   // and where in `bytes`
  bool had_carriage_return;
  bool had_disputed_comment; // a `;` comment has more text if only a line feed can end it
} Decoded;

// Undoes gzip, UTF-16 and byte-order marks, and turns CRLF and CR into LF, in place. The result
// ends in its only NUL. Bytes that are not UTF-8 stay as they are: see utf8_length. The caller
// frees `bytes` whatever the status.
DecodeStatus decode(Decoded *text, size_t limit);

// Whether `decode` would surely accept this text as it is. A NUL must follow it.
bool is_clean_text(const char *text, size_t length);

// The length of the UTF-8 character at `text`, or 0 if there is none.
size_t utf8_length(const char *text);

// Writes a character, and returns its length of at most 4.
size_t put_utf8(char *out, uint32_t code);
