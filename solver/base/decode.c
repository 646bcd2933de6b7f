#include "base/decode.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static DecodeStatus refuse(Decoded *text, size_t at, const char *problem) {
  text->problem = problem;
  text->problem_at = at;
  return DECODE_BAD;
}

static bool starts_with(const Decoded *text, const char *mark) {
  return text->length >= strlen(mark) && !memcmp(text->bytes, mark, strlen(mark));
}

static void replace(Decoded *text, char *bytes, size_t length) {
  free(text->bytes);
  text->bytes = bytes;
  text->length = length;
}

// Tapes and some archivers pad a gzip file with zeros.
static bool only_padding_is_left(const z_stream *stream) {
  for (uInt i = 0; i < stream->avail_in; i++)
    if (stream->next_in[i]) return false;
  return true;
}

static DecodeStatus inflate_all(z_stream *stream, Decoded *out, size_t limit) {
  for (size_t room = 0;;) {
    if (out->length > limit) return DECODE_TOO_LARGE;
    if (out->length == room) {
      room = room ? room * 2 : 1 << 16;
      if (room > limit) room = limit + 1;
      char *grown = realloc(out->bytes, room + 1);
      if (!grown) return DECODE_NO_MEMORY;
      out->bytes = grown;
    }
    stream->next_out = (Bytef *)out->bytes + out->length;
    stream->avail_out = (uInt)(room - out->length);
    int status = inflate(stream, Z_NO_FLUSH);
    out->length = room - stream->avail_out;
    if (status == Z_STREAM_END && only_padding_is_left(stream)) return DECODE_OK;
    if (status == Z_STREAM_END) status = inflateReset(stream); // gzip files may be concatenated
    if (status != Z_OK) return status == Z_MEM_ERROR ? DECODE_NO_MEMORY : DECODE_BAD;
  }
}

static DecodeStatus gunzip(Decoded *text, size_t limit) {
  z_stream stream = {.next_in = (Bytef *)text->bytes, .avail_in = (uInt)text->length};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) return DECODE_NO_MEMORY;
  Decoded out = {0};
  DecodeStatus status = inflate_all(&stream, &out, limit);
  inflateEnd(&stream);
  if (out.bytes) replace(text, out.bytes, status == DECODE_OK ? out.length : 0);
  return status == DECODE_BAD ? refuse(text, 0, "the gzip data is damaged or cut off") : status;
}

size_t put_utf8(char *out, uint32_t code) {
  static const unsigned char lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
  size_t length = 1 + (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (size_t i = length - 1; i > 0; i--, code >>= 6) out[i] = (char)(0x80 | (code & 0x3f));
  out[0] = (char)(lead[length] | code);
  return length;
}

// `high` is the index of the more significant byte in each pair.
static DecodeStatus from_utf16(Decoded *text, size_t high) {
  const unsigned char *in = (const unsigned char *)text->bytes;
  char *out = malloc(text->length / 2 * 3 + 1);
  if (!out) return DECODE_NO_MEMORY;
  size_t length = 0;
  uint32_t pending = 0; // the first half of a surrogate pair
  bool broken = false;
  for (size_t i = 0; i + 1 < text->length && !broken; i += 2) {
    uint32_t unit = (uint32_t)in[i + high] << 8 | in[i + 1 - high];
    bool first = unit >> 10 == 0x36, second = unit >> 10 == 0x37;
    broken = second != (pending != 0);
    if (second) unit = 0x10000 + ((pending & 0x3ff) << 10 | (unit & 0x3ff));
    pending = first ? unit : 0;
    if (!first && !broken) length += put_utf8(out + length, unit);
  }
  broken |= pending || text->length % 2;
  replace(text, out, length);
  return broken ? refuse(text, length, "the UTF-16 text is damaged or cut off") : DECODE_OK;
}

static DecodeStatus to_utf8(Decoded *text) {
  const char *b = text->bytes;
  if (text->length < 4) return DECODE_OK;
  if (!memcmp(b, "\xff\xfe\0\0", 4) || !memcmp(b, "\0\0\xfe\xff", 4))
    return refuse(text, 0, "the file is in UTF-32; save it as UTF-8");
  // Without a mark, UTF-16 shows by the zeros beside its first two characters.
  bool has_odd_zeros = b[0] && !b[1] && b[2] && !b[3];
  bool has_even_zeros = !b[0] && b[1] && !b[2] && b[3];
  if (starts_with(text, "\xff\xfe") || has_odd_zeros) return from_utf16(text, 1);
  if (starts_with(text, "\xfe\xff") || has_even_zeros) return from_utf16(text, 0);
  return DECODE_OK;
}

// Whether a line that ends in a line feed has a `;`, then a carriage return, and then more text.
static bool has_disputed_comment(const Decoded *text) {
  bool after_semicolon = false;
  bool after_return = false;
  bool has_more_text = false;
  for (size_t i = 0; i < text->length; i++) {
    unsigned char byte = (unsigned char)text->bytes[i];
    if (byte == '\n' && has_more_text) return true;
    if (byte == '\n') after_semicolon = after_return = false;
    has_more_text |= after_return && byte > ' ';
    after_return |= after_semicolon && byte == '\r';
    after_semicolon |= byte == ';';
  }
  return false;
}

static void tidy(Decoded *text) {
  size_t from = 0;
  size_t to = 0;
  text->had_carriage_return = memchr(text->bytes, '\r', text->length) != NULL;
  text->had_disputed_comment = text->had_carriage_return && has_disputed_comment(text);
  if (starts_with(text, "\xef\xbb\xbf"))
    from = 3;
  else if (!text->had_carriage_return)
    return;
  for (char *b = text->bytes; from < text->length; from++) {
    if (b[from] != '\r')
      b[to++] = b[from];
    else if (from + 1 == text->length || b[from + 1] != '\n')
      b[to++] = '\n';
  }
  text->length = to;
}

bool is_clean_text(const char *text, size_t length) {
  // The marks of gzip and of byte order start with other bytes, and UTF-16 without a mark has NULs.
  bool may_be_marked = text[0] == '\x1f' || (unsigned char)text[0] >= 0x80;
  return !may_be_marked && strchrnul(text, '\r') == text + length;
}

DecodeStatus decode(Decoded *text, size_t limit) {
  DecodeStatus status = text->length > limit ? DECODE_TOO_LARGE : DECODE_OK;
  if (status == DECODE_OK && starts_with(text, "\x1f\x8b")) status = gunzip(text, limit);
  if (status == DECODE_OK) status = to_utf8(text);
  if (status == DECODE_OK) tidy(text);
  text->bytes[text->length] = '\0';
  if (status != DECODE_OK) return status;
  size_t first_nul = strlen(text->bytes);
  if (first_nul < text->length) return refuse(text, first_nul, "a NUL byte: this is a binary file");
  return DECODE_OK;
}

size_t utf8_length(const char *text) {
  const unsigned char *b = (const unsigned char *)text;
  if (b[0] < 0x80) return 1;
  if (b[0] < 0xc2 || b[0] > 0xf4) return 0;
  size_t length = 2 + (size_t)(b[0] >= 0xe0) + (b[0] >= 0xf0);
  for (size_t i = 1; i < length; i++)
    if ((b[i] & 0xc0) != 0x80) return 0;
  bool overlong = (b[0] == 0xe0 && b[1] < 0xa0) || (b[0] == 0xf0 && b[1] < 0x90);
  bool not_a_character = (b[0] == 0xed && b[1] > 0x9f) || (b[0] == 0xf4 && b[1] > 0x8f);
  return overlong || not_a_character ? 0 : length;
}
