// The characters, words and numbers that the constraint formats share. A scanner always stands at
// the start of a token: each function that consumes one also skips the space and comments after it.
#pragma once

#include "horn/problem.h"

#include <string.h>

enum { NESTING_LIMIT = 1000000 };

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

// The rest of a line after this is read by us, and is a comment to liquid-fixpoint.
#define FOR_FUSION_ONLY ";fusion:"

typedef enum {
  COMMENTS_INFIX,  // `//` and `/* */`
  COMMENTS_HORN,   // those and `;`
  COMMENTS_SMTLIB, // only `;`, since a symbol may start with a slash
} Comments;

typedef struct {
  Problem *problem;
  Arena *arena;
  const char *text, *at;
  uint32_t depth; // of open brackets and operators
  Comments comments;
  Ids notes; // the places of the comments that LiquidHaskell writes for machines
} Scanner;

Scanner scanner_start(Problem *problem, Comments comments);
void scan_space_and_comments(Scanner *s);

// Skips white space and comments. Most tokens have nothing after them, or one blank.
static inline void scan_space(Scanner *s) {
  s->at += *s->at == ' ';
  unsigned char next = (unsigned char)*s->at;
  bool is_token = next > ' ' && next < 0x80 && next != '/' && next != ';';
  if (!is_token) scan_space_and_comments(s);
}

static inline Place scan_place(const Scanner *s) {
  return (Place)(s->at - s->text);
}

// The length of the name at `text`, or 0. A name may hold letters of any script.
size_t name_length(const char *text);

// The same for the scanner's token, but faster.
size_t scan_name_length(const Scanner *s);

// Says that `what` was expected, and what stands here instead.
_Noreturn void expected(Scanner *s, const char *what);

// Whether the token is this word, or starts with this punctuation. `accept` also consumes it. These
// are inline because their argument is nearly always a literal.
static inline bool at_text(const Scanner *s, const char *text) {
  return *s->at == *text && (!text[1] || !memcmp(s->at, text, strlen(text)));
}

static inline bool at_word(const Scanner *s, const char *word) {
  return at_text(s, word) && scan_name_length(s) == strlen(word);
}

static inline bool accept(Scanner *s, const char *punctuation) {
  if (!at_text(s, punctuation)) return false;
  s->at += strlen(punctuation);
  scan_space(s);
  return true;
}

static inline bool accept_word(Scanner *s, const char *word) {
  return at_word(s, word) && accept(s, word);
}

static inline void expect(Scanner *s, const char *punctuation) {
  if (!accept(s, punctuation)) expected(s, arena_format(s->arena, "`%s`", punctuation));
}

void expect_word(Scanner *s, const char *word);

Symbol scan_name(Scanner *s, const char *what);

// The name that a declaration or a binder gives to a value. It cannot be `true` or `false`, whose
// uses would be read as the literals.
Symbol scan_new_name(Scanner *s, const char *what);

uint32_t scan_index(Scanner *s, const char *what);

// A signed number of 64 bits, such as the id of a rewrite rule.
int64_t scan_hash(Scanner *s, const char *what);

// With backslash escapes, or with SMT-LIB's doubled quotes.
Symbol scan_string(Scanner *s, bool smtlib);

// The string that scan_string has read at this place of a Horn file, but with one character for
// each byte between its quotes.
Symbol string_as_bytes(Problem *problem, Place place);

// The number at `text` as an expression, or NULL. Sets `length`.
Expr *number_at(Problem *problem, const char *text, Place place, size_t *length);

void scan_enter(Scanner *s);
static inline void scan_leave(Scanner *s) {
  s->depth--;
}
