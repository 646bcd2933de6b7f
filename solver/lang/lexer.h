// Splits the text of a program into tokens, each with the column that layout needs.
#pragma once

#include "lang/syntax.h"

typedef enum {
  TOKEN_END,
  TOKEN_NAME,
  TOKEN_INTEGER, // text: decimal digits, without leading zeros
  TOKEN_STRING,
  TOKEN_OPERATOR, // symbols, or a name in backquotes
  TOKEN_RESERVED, // a keyword or punctuation
} TokenKind;

typedef struct {
  TokenKind kind;
  Symbol text;
  Place place, end;
  uint32_t column; // from 1, in characters; a tab moves to the next multiple of 8
  bool starts_line;
  bool holds_bar; // an opening bracket with a `|` directly inside
} Token;

typedef VEC(Token) Tokens;

// The last token is TOKEN_END. Tokens of text that is not the user's have no place.
Tokens lex_program(Program *program, const char *text, bool has_places);

bool is_operator_name(const char *name);

static inline bool is_capitalised(const char *name) {
  return *name >= 'A' && *name <= 'Z';
}
