// How tightly operators bind. A fixity belongs to a name, for the whole file, so the declarations
// are read ahead of everything else. A name that Haskell's Prelude has keeps its usual fixity even
// where the file defines it.
#include "lang/parser.h"

#include <string.h>

#define LEVEL(n) ((n)*FIXITY_SCALE)

static const struct {
  const char *names;
  Fixity fixity;
} USUAL[] = {
    {"$", {0, ASSOCIATES_RIGHT}},
    {"***", {1, ASSOCIATES_LEFT}},
    {"=== =<= =>=", {2, ASSOCIATES_LEFT}},
    {"?", {3, ASSOCIATES_LEFT}},
    {">>= >>", {LEVEL(1), ASSOCIATES_LEFT}},
    {"<=>", {LEVEL(1) + 1, ASSOCIATES_RIGHT}},
    {"=> ==>", {LEVEL(1) + 2, ASSOCIATES_RIGHT}},
    {"||", {LEVEL(2), ASSOCIATES_RIGHT}},
    {"&&", {LEVEL(3), ASSOCIATES_RIGHT}},
    {"= == /= != < <= > >= elem", {LEVEL(4), ASSOCIATES_NOT}},
    {"<$> <*>", {LEVEL(4), ASSOCIATES_LEFT}},
    {": ++", {LEVEL(5), ASSOCIATES_RIGHT}},
    {"+ -", {LEVEL(6), ASSOCIATES_LEFT}},
    {"<>", {LEVEL(6), ASSOCIATES_RIGHT}},
    {"* / div mod quot rem", {LEVEL(7), ASSOCIATES_LEFT}},
    {"^", {LEVEL(8), ASSOCIATES_RIGHT}},
    {".", {LEVEL(9), ASSOCIATES_RIGHT}},
};

static void set_fixity(Parser *p, Symbol name, Fixity fixity) {
  map_put(p->program->arena, &p->fixities, name, 1 + fixity.precedence * 3 + fixity.associativity);
}

Fixity parser_fixity(const Parser *p, Symbol name) {
  uint32_t code = map_get(&p->fixities, name);
  if (!code) return (Fixity){LEVEL(9), ASSOCIATES_LEFT};
  return (Fixity){(code - 1) / 3, (Associativity)((code - 1) % 3)};
}

// fixity = ("infixl" | "infixr" | "infix") digit? operator ("," operator)*
static void fixity(Parser *p, Associativity associativity) {
  uint32_t level = 9;
  if (parser_peek(p).kind == TOKEN_INTEGER) {
    const char *digits = program_text(p->program, parser_peek(p).text);
    if (digits[1]) parser_expected(p, "a level from 0 to 9");
    level = (uint32_t)(digits[0] - '0');
    parser_take(p);
  }
  do {
    if (parser_peek(p).kind != TOKEN_OPERATOR) parser_expected(p, "an operator");
    set_fixity(p, parser_take(p).text, (Fixity){LEVEL(level), associativity});
  } while (parser_accept(p, ","));
}

void parse_fixities(Parser *p) {
  for (size_t i = 0; i < sizeof USUAL / sizeof *USUAL; i++) {
    for (const char *name = USUAL[i].names; *name; name += strspn(name, " ")) {
      size_t length = strcspn(name, " ");
      set_fixity(p, symbol_intern(p->program->symbols, name, length), USUAL[i].fixity);
      name += length;
    }
  }
  while (parser_peek(p).kind != TOKEN_END) {
    if (parser_accept(p, "infixl"))
      fixity(p, ASSOCIATES_LEFT);
    else if (parser_accept(p, "infixr"))
      fixity(p, ASSOCIATES_RIGHT);
    else if (parser_accept(p, "infix"))
      fixity(p, ASSOCIATES_NOT);
    else
      parser_take(p);
  }
  p->cursor.next = 0;
}
