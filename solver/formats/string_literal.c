// String literals, with the escapes of Haskell or of SMT-LIB. Each string gets one spelling, which
// logic_next_character reads, because literals that are spelled differently are taken to differ.
#include "base/decode.h"
#include "formats/scanner.h"

#include <stdlib.h>

enum { LAST_CHARACTER = 0x10ffff, NO_CHARACTER };

// Each reader of an escape is given the text after the backslash, and returns how much it takes.

static uint32_t digit_value(char digit) {
  return (uint32_t)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
}

// `uXXXX`, or `u{X}` with one to five digits
static size_t unicode_escape(const char *at, uint32_t *code) {
  if (*at != 'u') return 0;
  bool is_braced = at[1] == '{';
  const char *digits = at + (is_braced ? 2 : 1);
  size_t count = strspn(digits, HEX_DIGITS);
  if (is_braced && (count < 1 || count > 5 || digits[count] != '}')) return 0;
  if (!is_braced && count < 4) return 0;
  if (!is_braced) count = 4;
  *code = 0;
  for (size_t i = 0; i < count; i++) *code = *code * 16 + digit_value(digits[i]);
  return count + (is_braced ? strlen("u{}") : strlen("u"));
}

typedef struct {
  uint32_t base;
  const char *digits;
  size_t prefix_length;
} Notation;

static Notation notation_at(const char *at) {
  if (*at == 'x' || *at == 'X') return (Notation){16, HEX_DIGITS, 1};
  if (*at == 'o' || *at == 'O') return (Notation){8, "01234567", 1};
  return (Notation){10, DIGITS, 0};
}

// `233`, `xe9` or `o351`
static size_t numeric_escape(Scanner *s, const char *at, uint32_t *code) {
  Notation notation = notation_at(at);
  const char *digits = at + notation.prefix_length;
  size_t count = strspn(digits, notation.digits);
  *code = 0;
  for (size_t i = 0; i < count; i++) {
    *code = *code * notation.base + digit_value(digits[i]);
    if (*code > LAST_CHARACTER)
      guard_error(s->problem->guard, (Place)(at - 1 - s->text), "there is no such character");
  }
  return count ? notation.prefix_length + count : 0;
}

// `NUL`, `^A`, `n` and their kin
static size_t named_escape(const char *at, uint32_t *code) {
  static const char names[][4] = {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",
                                  "HT",  "LF",  "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1",
                                  "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM",  "SUB",
                                  "ESC", "FS",  "GS",  "RS",  "US",  "SP",  "DEL"};
  static const char letters[] = "abfnrtv\\\"'";
  static const char meanings[] = "\a\b\f\n\r\t\v\\\"'";
  for (uint32_t i = 0; i < sizeof names / sizeof *names; i++) {
    if (strncmp(at, names[i], strlen(names[i])) != 0) continue;
    *code = i <= ' ' ? i : 0x7f;
    return strlen(names[i]);
  }
  if (at[0] == '^' && at[1] >= '@' && at[1] <= '_') {
    *code = (uint32_t)(at[1] - '@');
    return 2;
  }
  const char *letter = *at ? strchr(letters, *at) : NULL;
  if (letter) *code = (unsigned char)meanings[letter - letters];
  return letter != NULL;
}

// `&`, or a gap of white space up to another backslash
static size_t empty_escape(const char *at, uint32_t *code) {
  size_t gap = strspn(at, " \t\n");
  *code = NO_CHARACTER;
  return *at == '&' || (gap && at[gap] == '\\') ? gap + 1 : 0;
}

static size_t escape(Scanner *s, const char *at, bool smtlib, uint32_t *code) {
  size_t length = unicode_escape(at, code);
  if (length || smtlib) return length;
  length = numeric_escape(s, at, code);
  if (!length) length = named_escape(at, code);
  return length ? length : empty_escape(at, code);
}

// A backslash that starts no escape stands for itself, and a byte that is not UTF-8 for Latin-1.
static uint32_t character(Scanner *s, const char **at, bool smtlib) {
  uint32_t code = 0;
  size_t length = **at == '\\' ? escape(s, *at + 1, smtlib, &code) : 0;
  if (length) {
    *at += 1 + length;
    return code;
  }
  if (**at == '"') ++*at;
  return utf8_length(*at) ? logic_next_character(at) : (unsigned char)*(*at)++;
}

Symbol scan_string(Scanner *s, bool smtlib) {
  if (*s->at != '"') expected(s, "a string");
  Text text = {.arena = s->arena};
  const char *at = s->at + 1;
  while (*at != '"' || (smtlib && at[1] == '"')) {
    if (!*at) guard_error(s->problem->guard, scan_place(s), "this string is never closed");
    uint32_t code = character(s, &at, smtlib);
    char bytes[4] = "\xc0\x80";
    if (code != NO_CHARACTER) text_write(&text, bytes, code ? put_utf8(bytes, code) : 2);
  }
  Symbol symbol = symbol_of(&s->problem->logic.symbols, text_string(&text));
  vec_free(s->arena, &text.bytes);
  s->at = at + 1;
  scan_space(s);
  return symbol;
}

Symbol string_as_bytes(Problem *problem, Place place) {
  Scanner s = {.problem = problem, .arena = problem->arena, .text = problem->source->text};
  const char *start = s.text + place + 1;
  const char *end = start;
  while (*end != '"') character(&s, &end, false);
  Text text = {.arena = s.arena};
  for (const char *at = start; at < end; at++) {
    char bytes[4];
    text_write(&text, bytes, put_utf8(bytes, (unsigned char)*at));
  }
  Symbol symbol = symbol_of(&problem->logic.symbols, text_string(&text));
  vec_free(s.arena, &text.bytes);
  return symbol;
}
