// Layout. A block's first token sets its column. A line that starts in that column begins the next
// item, and one that starts further left ends the block. The parser of an item cannot see past
// either, so the grammar needs no braces. A block also ends at whatever its item cannot take, as
// at the `in` of `let x = 1 in x`.
#include "lang/parser.h"

#include <string.h>

static bool is_offside(const Parser *p, uint32_t index) {
  const Token *token = &p->tokens.at[index];
  if (token->kind == TOKEN_END) return true;
  return token->starts_line && token->column <= p->cursor.indent && index != p->cursor.item;
}

Token parser_peek_at(const Parser *p, uint32_t ahead) {
  for (uint32_t i = p->cursor.next; i <= p->cursor.next + ahead; i++) {
    if (!is_offside(p, i)) continue;
    Place end = p->tokens.at[i ? i - 1 : 0].end;
    return (Token){TOKEN_END, .place = end, .end = end};
  }
  return p->tokens.at[p->cursor.next + ahead];
}

Token parser_peek(const Parser *p) {
  return parser_peek_at(p, 0);
}

Token parser_take(Parser *p) {
  guard_check(p->program->guard);
  Token token = parser_peek(p);
  p->cursor.next += token.kind != TOKEN_END;
  return token;
}

bool parser_sees_at(const Parser *p, uint32_t ahead, const char *text) {
  return !strcmp(program_text(p->program, parser_peek_at(p, ahead).text), text);
}

bool parser_sees(const Parser *p, const char *text) {
  return parser_sees_at(p, 0, text);
}

bool parser_accept(Parser *p, const char *text) {
  if (!parser_sees(p, text)) return false;
  parser_take(p);
  return true;
}

void parser_expected(const Parser *p, const char *what) {
  Token token = parser_peek(p);
  Guard *guard = p->program->guard;
  if (token.kind != TOKEN_END)
    guard_error(guard, token.place, "expected %s, but found `%s`", what,
                program_text(p->program, token.text));
  if (p->tokens.at[p->cursor.next].kind == TOKEN_END)
    guard_error(guard, token.place, "expected %s, but the file ends", what);
  guard_error(guard, token.place,
              "expected %s; if the next line continues this one, indent it more", what);
}

void parser_expect(Parser *p, const char *text) {
  if (!parser_accept(p, text)) parser_expected(p, arena_format(p->program->arena, "`%s`", text));
}

Token parser_name(Parser *p, const char *what) {
  if (parser_peek(p).kind != TOKEN_NAME) parser_expected(p, what);
  return parser_take(p);
}

// Haskell refuses a value that starts on a new line, left of the name that it defines:
//
//   let y =
//     f x
//
// The paper writes that, and it can mean nothing else, so the block's column gives way.
void parser_allow_outdent(Parser *p) {
  const Token *token = &p->tokens.at[p->cursor.next];
  if (token->starts_line && 1 < token->column && token->column < p->cursor.indent)
    p->cursor.indent = token->column - 1;
}

// Whether the token can only belong to what surrounds a block.
static bool closes_block(const Parser *p) {
  static const char *const closers[] = {"in", "where", "then", "else", "of", ")", "]", "}", ","};
  for (size_t i = 0; i < sizeof closers / sizeof *closers; i++)
    if (parser_sees(p, closers[i])) return true;
  Token token = parser_peek(p);
  return token.kind == TOKEN_END ||
         (token.kind == TOKEN_OPERATOR && !parser_sees(p, "-") && !parser_sees(p, "!"));
}

static bool starts_item(Parser *p, bool separated) {
  const Token *token = &p->tokens.at[p->cursor.next];
  if (token->starts_line ? token->column < p->cursor.indent : !separated) return false;
  if (token->starts_line && token->column > p->cursor.indent && !separated) return false;
  p->cursor.item = p->cursor.next;
  return !closes_block(p);
}

// block = "{" item (";" item)* "}" | items aligned in a column
void parse_block(Parser *p, void (*item)(Parser *, void *), void *data) {
  Cursor outer = p->cursor;
  if (parser_peek(p).kind == TOKEN_END) return;
  bool braces = parser_accept(p, "{");
  uint32_t indent = p->cursor.indent = braces ? 0 : parser_peek(p).column;
  p->cursor.in_predicate = false;
  for (bool separated = true; starts_item(p, separated);) {
    if (!parser_sees(p, ";")) item(p, data);
    p->cursor.indent = indent;
    separated = parser_accept(p, ";");
  }
  if (braces) parser_expect(p, "}");
  outer.next = p->cursor.next;
  p->cursor = outer;
}
