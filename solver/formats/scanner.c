#include "formats/scanner.h"

#include "base/decode.h"

#include <assert.h>
#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 40, LONGEST_NUMBER = 10000 };

Scanner scanner_start(Problem *problem, Comments comments) {
  const char *text = problem->source->text;
  Scanner s = {problem, problem->arena, text, text, .comments = comments};
  scan_space(&s);
  return s;
}

static bool is_no_break_space(const char *at) {
  return at[0] == '\xc2' && at[1] == '\xa0';
}

// LiquidHaskell indents deeply, so blanks are skipped a word at a time. The source is padded.
static const char *after_white_space(const char *at) {
  static const char blanks[8] = "        ";
  for (;;) {
    if (!memcmp(at, blanks, sizeof blanks))
      at += sizeof blanks;
    else if (*at == ' ' || (*at >= '\t' && *at <= '\r'))
      at++;
    else
      return at;
  }
}

void scan_space_and_comments(Scanner *s) {
  for (;;) {
    const char *at = after_white_space(s->at);
    s->at = at;
    bool is_slash = at[0] == '/' && s->comments != COMMENTS_SMTLIB;
    bool is_semicolon = at[0] == ';' && s->comments != COMMENTS_INFIX;
    if (is_semicolon && s->comments == COMMENTS_HORN &&
        !strncmp(at, FOR_FUSION_ONLY, strlen(FOR_FUSION_ONLY))) {
      s->at += strlen(FOR_FUSION_ONLY);
    } else if ((is_slash && at[1] == '/') || is_semicolon) {
      if (!strncmp(at, "// META constraint", 18) || !strncmp(at, "// Config {", 11))
        vec_push(s->arena, &s->notes, scan_place(s));
      s->at = strchrnul(at, '\n');
    } else if (is_slash && at[1] == '*') {
      const char *end = strstr(at + 2, "*/");
      if (!end) guard_error(s->problem->guard, scan_place(s), "this comment is never closed");
      s->at = end + 2;
    } else if (is_no_break_space(at)) {
      s->at += 2;
    } else {
      return;
    }
  }
}

// 1 may continue a name, 2 may also start one.
static const char NAME_CHARACTER[256] = {['#' ... '%'] = 1, ['\''] = 1,        ['.'] = 1,
                                         ['0' ... '9'] = 1, ['A' ... 'Z'] = 2, ['_'] = 2,
                                         ['a' ... 'z'] = 2};

// The operators that are not ASCII. None is part of a name.
static bool is_wide_operator(const char *at) {
  static const char *const operators[] = {"⇔", "⇒", "∨", "∧", "≠", "≤", "≥", "¬"};
  for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
    if (!strncmp(at, operators[i], strlen(operators[i]))) return true;
  return false;
}

size_t name_length(const char *text) {
  const unsigned char *at = (const unsigned char *)text;
  if (*at < 0x80 && NAME_CHARACTER[*at] != 2) return 0;
  for (;;) {
    while (NAME_CHARACTER[*at]) at++;
    const char *rest = (const char *)at;
    bool ends = *at < 0x80 || is_no_break_space(rest) || is_wide_operator(rest);
    size_t wide = ends ? 0 : utf8_length(rest);
    if (!wide) return (size_t)((const char *)at - text);
    at += wide;
  }
}

// Sixteen bytes, which the compiler compares at once. Those beyond ASCII are negative.
typedef signed char Bytes __attribute__((vector_size(16)));
static_assert(sizeof(Bytes) <= SOURCE_PADDING, "a load at the end of the source stays inside it");

// How many of the next bytes are ASCII that may continue a name, as in NAME_CHARACTER.
static size_t name_bytes_at(const char *at) {
  Bytes bytes;
  memcpy(&bytes, at, sizeof bytes);
  Bytes is_letter = ((bytes | 0x20) >= 'a') & ((bytes | 0x20) <= 'z');
  Bytes is_digit = (bytes >= '0') & (bytes <= '9');
  Bytes is_mark = ((bytes >= '#') & (bytes <= '%')) | (bytes == '\'') | (bytes == '.');
  Bytes is_other = ~(is_letter | is_digit | is_mark | (bytes == '_'));
  uint64_t halves[2];
  memcpy(halves, &is_other, sizeof halves);
  if (halves[0]) return (size_t)__builtin_ctzll(le64toh(halves[0])) / 8;
  if (halves[1]) return 8 + (size_t)__builtin_ctzll(le64toh(halves[1])) / 8;
  return sizeof bytes;
}

size_t scan_name_length(const Scanner *s) {
  unsigned char first = (unsigned char)*s->at;
  if (first < 0x80 && NAME_CHARACTER[first] != 2) return 0;
  size_t length = 0;
  for (size_t run = sizeof(Bytes); run == sizeof(Bytes); length += run)
    run = name_bytes_at(s->at + length);
  bool has_other_script = (unsigned char)s->at[length] >= 0x80;
  return has_other_script ? name_length(s->at) : length;
}

static void advance(Scanner *s, size_t length) {
  s->at += length;
  scan_space(s);
}

void expected(Scanner *s, const char *what) {
  Guard *guard = s->problem->guard;
  if (!*s->at) {
    while (s->at > s->text && (unsigned char)s->at[-1] <= ' ') s->at--;
    guard_error(guard, scan_place(s), "expected %s, but the file ends here", what);
  }
  if (!utf8_length(s->at))
    guard_error(guard, scan_place(s), "a byte that is not UTF-8; save the file as UTF-8");
  size_t length = name_length(s->at) ? name_length(s->at) : utf8_length(s->at);
  guard_error(guard, scan_place(s), "expected %s, but found `%.*s`", what,
              length < LONGEST_QUOTE ? (int)length : LONGEST_QUOTE, s->at);
}

void expect_word(Scanner *s, const char *word) {
  if (!accept_word(s, word)) expected(s, arena_format(s->arena, "`%s`", word));
}

Symbol scan_name(Scanner *s, const char *what) {
  size_t length = scan_name_length(s);
  if (!length) expected(s, what);
  Symbol name = symbol_intern(&s->problem->logic.symbols, s->at, length);
  advance(s, length);
  return name;
}

Symbol scan_new_name(Scanner *s, const char *what) {
  if (at_word(s, "true") || at_word(s, "false")) expected(s, what);
  return scan_name(s, what);
}

uint32_t scan_index(Scanner *s, const char *what) {
  if (*s->at < '0' || *s->at > '9') expected(s, what);
  uint64_t value = 0;
  size_t length = 0;
  for (; s->at[length] >= '0' && s->at[length] <= '9'; length++) {
    value = value * 10 + (uint64_t)(s->at[length] - '0');
    if (value > INT32_MAX)
      guard_error(s->problem->guard, scan_place(s), "this number is too large for %s", what);
  }
  advance(s, length);
  return (uint32_t)value;
}

int64_t scan_hash(Scanner *s, const char *what) {
  const char *digits = s->at + (*s->at == '-');
  if (*digits < '0' || *digits > '9') expected(s, what);
  char *end;
  errno = 0;
  long long value = strtoll(s->at, &end, 10);
  if (errno) guard_error(s->problem->guard, scan_place(s), "this number has over 64 bits");
  advance(s, (size_t)(end - s->at));
  return value;
}

static Expr *number_in_base(Problem *problem, const char *text, int base, Place place,
                            size_t *length) {
  char *end;
  errno = 0;
  unsigned long long value = strtoull(text + 2, &end, base);
  if (errno)
    guard_error(problem->guard, place, "this number has over 64 bits; write it in decimal");
  *length = (size_t)(end - text);
  const char *digits = arena_format(problem->arena, "%llu", value);
  return expr_leaf(problem->arena, EXPR_INTEGER, place, symbol_of(&problem->logic.symbols, digits));
}

Expr *number_at(Problem *problem, const char *text, Place place, size_t *length) {
  if (*text < '0' || *text > '9') return NULL;
  if (text[0] == '0' && (text[1] | 0x20) == 'x' && strspn(text + 2, HEX_DIGITS))
    return number_in_base(problem, text, 16, place, length);
  if (text[0] == '0' && (text[1] | 0x20) == 'o' && strspn(text + 2, "01234567"))
    return number_in_base(problem, text, 8, place, length);
  size_t whole = strspn(text, DIGITS);
  size_t end = whole;
  if (text[end] == '.' && strspn(text + end + 1, DIGITS)) end += 1 + strspn(text + end + 1, DIGITS);
  if ((text[end] | 0x20) == 'e') {
    size_t digits = end + 1 + (text[end + 1] == '-' || text[end + 1] == '+');
    if (strspn(text + digits, DIGITS)) end = digits + strspn(text + digits, DIGITS);
  }
  if (end > LONGEST_NUMBER)
    guard_give_up(problem->guard, "size limit: a number has over %d digits", LONGEST_NUMBER);
  *length = end;
  Symbol spelling = symbol_intern(&problem->logic.symbols, text, end);
  return expr_leaf(problem->arena, end == whole ? EXPR_INTEGER : EXPR_DECIMAL, place, spelling);
}

void scan_enter(Scanner *s) {
  guard_check(s->problem->guard);
  if (++s->depth > NESTING_LIMIT)
    guard_give_up(s->problem->guard, "nesting limit: the input is nested more than %d deep",
                  NESTING_LIMIT);
}
