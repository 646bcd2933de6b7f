// The tokens are Haskell's. Outside ASCII, mathematical signs are operator symbols, and every
// other character is a letter.
#include "lang/lexer.h"

#include "base/decode.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { TAB_WIDTH = 8 };

static const char *const RESERVED[] = {
    "case", "class", "data",   "deriving", "do",  "else",   "if",      "import",
    "in",   "infix", "infixl", "instance", "let", "infixr", "newtype", "of",
    "then", "type",  "where",  "module",   "_",   "=",      "|",       "\\",
    "->",   "<-",    "::",     "@",        ".."};

typedef struct {
  Program *program;
  const char *text, *at;
  uint32_t column;
  bool starts_line;
  Tokens tokens;
  Ids open; // the brackets that are not closed yet
} Lexer;

typedef enum { OTHER, SPACE, LETTER, DIGIT, SIGN } CharacterClass;

static _Noreturn void refuse(const Lexer *lexer, const char *at, const char *message) {
  guard_error(lexer->program->guard, (Place)(at - lexer->text), "%s", message);
}

static bool starts(const char *text, const char *prefix) {
  return !strncmp(text, prefix, strlen(prefix));
}

static CharacterClass classify(const char *at) {
  unsigned char c = (unsigned char)*at;
  if (c >= 0x80) {
    if (!utf8_length(at)) return OTHER;
    if (starts(at, "\u00a0") || starts(at, "\u3000")) return SPACE;
    unsigned char next = (unsigned char)at[1];
    if (c == 0xe2 && next <= 0x81) return OTHER; // quotes, dashes and invisible marks
    return c == 0xe2 && next >= 0x86 && next <= 0x8b ? SIGN : LETTER;
  }
  if (c == ' ' || (c >= '\t' && c <= '\r')) return SPACE;
  if (c >= '0' && c <= '9') return DIGIT;
  if (c == '_' || ((c | ' ') >= 'a' && (c | ' ') <= 'z')) return LETTER;
  return c && strchr("!#$%&*+./<=>?@\\^|-~:", c) ? SIGN : OTHER;
}

bool is_operator_name(const char *name) {
  return classify(name) == SIGN;
}

static void step(Lexer *lexer) {
  char c = *lexer->at;
  size_t length = utf8_length(lexer->at);
  lexer->at += length ? length : 1;
  lexer->column += c == '\t' ? TAB_WIDTH - (lexer->column - 1) % TAB_WIDTH : 1;
  bool ends_line = c == '\n' || (c == '\r' && *lexer->at != '\n');
  if (!ends_line) return;
  lexer->column = 1;
  lexer->starts_line = true;
}

// comment = "{-" (comment | character)* "-}"
static void block_comment(Lexer *lexer) {
  const char *start = lexer->at;
  // To skip one of these would be to call a program safe without its specification.
  if (starts(start, "{-@"))
    refuse(lexer, start, "write the specification as a declaration, without `{-@` and `@-}`");
  uint32_t depth = 0;
  do {
    if (!*lexer->at) refuse(lexer, start, "this comment is never closed");
    bool opens = starts(lexer->at, "{-"), closes = starts(lexer->at, "-}");
    if (opens || closes) step(lexer);
    step(lexer);
    depth = depth + opens - closes;
  } while (depth);
}

static void skip_blanks(Lexer *lexer) {
  for (;;) {
    if (classify(lexer->at) == SPACE)
      step(lexer);
    else if (starts(lexer->at, "{-"))
      block_comment(lexer);
    else if (starts(lexer->at, "--") && classify(lexer->at + strspn(lexer->at, "-")) != SIGN)
      lexer->at += strcspn(lexer->at, "\r\n");
    else
      return;
  }
}

static Symbol text_since(const Lexer *lexer, const char *start) {
  return symbol_intern(lexer->program->symbols, start, (size_t)(lexer->at - start));
}

// name = letter (letter | digit | "'")*
static Symbol name(Lexer *lexer) {
  const char *start = lexer->at;
  while (classify(lexer->at) == LETTER || classify(lexer->at) == DIGIT || *lexer->at == '\'')
    step(lexer);
  return text_since(lexer, start);
}

// integer = digit+ | "0x" hexdigit+
static Symbol integer(Lexer *lexer) {
  const char *start = lexer->at;
  Program *program = lexer->program;
  Symbol digits;
  if (starts(start, "0x") || starts(start, "0X")) {
    char *end;
    errno = 0;
    unsigned long long value = strtoull(start, &end, 16);
    if (errno) refuse(lexer, start, "a hexadecimal number has at most 64 bits");
    while (lexer->at < end) step(lexer);
    digits = symbol_of(program->symbols, arena_format(program->arena, "%llu", value));
  } else {
    while (*lexer->at == '0' && classify(lexer->at + 1) == DIGIT) step(lexer);
    const char *first = lexer->at;
    while (classify(lexer->at) == DIGIT) step(lexer);
    digits = text_since(lexer, first);
  }
  if (classify(lexer->at) == LETTER || (*lexer->at == '.' && classify(lexer->at + 1) == DIGIT))
    refuse(lexer, start, "a number must be an integer, in decimal or hexadecimal");
  return digits;
}

// string = '"' (character | "\" character)* '"'
static Symbol string(Lexer *lexer) {
  const char *start = lexer->at;
  for (step(lexer); *lexer->at != '"'; step(lexer)) {
    if (*lexer->at == '\\') step(lexer);
    if (!*lexer->at || *lexer->at == '\n') refuse(lexer, start, "this string is never closed");
  }
  step(lexer);
  return text_since(lexer, start);
}

// backquoted = "`" name "`"
static Symbol backquoted(Lexer *lexer) {
  const char *start = lexer->at;
  step(lexer);
  Symbol quoted = classify(lexer->at) == LETTER ? name(lexer) : 0;
  if (!quoted || *lexer->at != '`') refuse(lexer, start, "expected a name between backquotes");
  step(lexer);
  return quoted;
}

static bool is_reserved(const char *text) {
  for (size_t i = 0; i < sizeof RESERVED / sizeof *RESERVED; i++)
    if (*text == *RESERVED[i] && !strcmp(text, RESERVED[i])) return true;
  return false;
}

static const char *why_unexpected(const char *at) {
  if (*at == '\'') return "the language has no character literals";
  if ((unsigned char)*at < 0x80) return "unexpected control character";
  return utf8_length(at) ? "unexpected typographic or invisible mark" : "this byte is not UTF-8";
}

static void read_token(Lexer *lexer, Token *token) {
  const char *start = lexer->at;
  CharacterClass class = classify(start);
  token->kind = class == LETTER ? TOKEN_NAME : TOKEN_OPERATOR;
  if (class == LETTER) {
    token->text = name(lexer);
  } else if (class == SIGN) {
    while (classify(lexer->at) == SIGN) step(lexer);
    token->text = text_since(lexer, start);
  } else if (class == DIGIT) {
    token->kind = TOKEN_INTEGER;
    token->text = integer(lexer);
  } else if (*start == '"') {
    token->kind = TOKEN_STRING;
    token->text = string(lexer);
  } else if (*start == '`') {
    token->text = backquoted(lexer);
  } else if (strchr("()[]{},;", *start)) {
    step(lexer);
    token->kind = TOKEN_RESERVED;
    token->text = text_since(lexer, start);
  } else {
    refuse(lexer, start, why_unexpected(start));
  }
  if (is_reserved(program_text(lexer->program, token->text))) token->kind = TOKEN_RESERVED;
}

// `{x : xs = ys}` and `{x : Int | p}` start alike, and only the bar tells them apart.
static void note_brackets(Lexer *lexer, const Token *token) {
  if (token->kind != TOKEN_RESERVED) return;
  char c = *program_text(lexer->program, token->text);
  if (strchr("([{", c)) vec_push(lexer->program->arena, &lexer->open, lexer->tokens.len);
  if (!lexer->open.len) return;
  if (c == '|') lexer->tokens.at[vec_last(&lexer->open)].holds_bar = true;
  if (strchr(")]}", c)) lexer->open.len--;
}

Tokens lex_program(Program *program, const char *text, bool has_places) {
  Lexer lexer = {.program = program, .text = text, .at = text, .column = 1, .starts_line = true};
  Place last_end = has_places ? 0 : NOWHERE;
  for (skip_blanks(&lexer); *lexer.at; skip_blanks(&lexer)) {
    guard_check(program->guard);
    Token token = {.column = lexer.column, .starts_line = lexer.starts_line};
    token.place = has_places ? (Place)(lexer.at - text) : NOWHERE;
    read_token(&lexer, &token);
    token.end = last_end = has_places ? (Place)(lexer.at - text) : NOWHERE;
    lexer.starts_line = false;
    note_brackets(&lexer, &token);
    vec_push(program->arena, &lexer.tokens, token);
  }
  vec_push(program->arena, &lexer.tokens, (Token){TOKEN_END, .place = last_end, .end = last_end});
  vec_free(program->arena, &lexer.open);
  return lexer.tokens;
}
