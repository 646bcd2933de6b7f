// How tightly operators bind. A fixity belongs to one binder, and holds in that binder's scope. A
// local binder without a declaration is `infixl 9`, whatever it hides. At the top level, a name
// that Haskell's Prelude has keeps its usual fixity even where the file defines it.
//
// A `where` comes after the operators that it binds. So the first reading guesses that every
// declaration holds everywhere, and notes the scopes of local binders. If the guess may be wrong
// anywhere, the file is read a second time, with those scopes.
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

static const Fixity UNDECLARED = {LEVEL(9), ASSOCIATES_LEFT};

static void set_usual_fixities(Parser *p) {
  for (size_t i = 0; i < sizeof USUAL / sizeof *USUAL; i++) {
    for (const char *name = USUAL[i].names; *name; name += strspn(name, " ")) {
      size_t length = strcspn(name, " ");
      set_fixity(p, symbol_intern(p->program->symbols, name, length), USUAL[i].fixity);
      name += length;
    }
  }
}

Fixity parser_fixity(const Parser *p) {
  Symbol name = parser_peek(p).text;
  uint32_t here = p->cursor.next;
  for (uint32_t i = 0; p->fixities_settled && i < p->local_fixities.len; i++) {
    const LocalFixity *local = &p->local_fixities.at[i];
    guard_check(p->program->guard);
    if (local->name == name && local->start <= here && here < local->end) return local->fixity;
  }
  uint32_t code = map_get(&p->fixities, name);
  if (!code) return UNDECLARED;
  return (Fixity){(code - 1) / 3, (Associativity)((code - 1) % 3)};
}

bool parser_sees_fixity(const Parser *p) {
  return parser_sees(p, "infixl") || parser_sees(p, "infixr") || parser_sees(p, "infix");
}

static const FixityDeclaration *declaration_of(Parser *p, const FixityDeclarations *declarations,
                                               Symbol name) {
  vec_each (declaration, declarations) {
    guard_check(p->program->guard);
    if (declaration->name == name) return declaration;
  }
  return NULL;
}

// fixity = ("infixl" | "infixr" | "infix") digit? operator ("," operator)*
void parse_fixity(Parser *p, FixityDeclarations *declarations) {
  Fixity fixity = UNDECLARED;
  if (parser_sees(p, "infixr")) fixity.associativity = ASSOCIATES_RIGHT;
  if (parser_sees(p, "infix")) fixity.associativity = ASSOCIATES_NOT;
  parser_take(p);
  if (parser_peek(p).kind == TOKEN_INTEGER) {
    const char *digits = program_text(p->program, parser_peek(p).text);
    if (digits[1]) parser_expected(p, "a level from 0 to 9");
    fixity.precedence = LEVEL((uint32_t)(digits[0] - '0'));
    parser_take(p);
  }
  do {
    if (parser_peek(p).kind != TOKEN_OPERATOR) parser_expected(p, "an operator");
    Token name = parser_take(p);
    const FixityDeclaration *earlier = declaration_of(p, declarations, name.text);
    if (earlier && (earlier->fixity.precedence != fixity.precedence ||
                    earlier->fixity.associativity != fixity.associativity))
      guard_error(p->program->guard, name.place, "`%s` has two fixities",
                  program_text(p->program, name.text));
    list_push(p->program, declarations, (FixityDeclaration){name.text, name.place, fixity});
  } while (parser_accept(p, ","));
}

void fixities_guess(Parser *p) {
  set_usual_fixities(p);
  while (parser_peek(p).kind != TOKEN_END) {
    FixityDeclarations found = {0};
    if (parser_sees_fixity(p))
      parse_fixity(p, &found);
    else
      parser_take(p);
    vec_each (declaration, &found) set_fixity(p, declaration->name, declaration->fixity);
  }
  p->cursor.next = 0;
}

void fixities_settle(Parser *p, const Parser *first) {
  set_usual_fixities(p);
  vec_each (declaration, &first->module.bindings->fixities)
    set_fixity(p, declaration->name, declaration->fixity);
  p->local_fixities = first->local_fixities;
  p->fixities_settled = true;
}

// A name that has no fixity anywhere in the file needs no note.
static void note_local(Parser *p, Symbol name, uint32_t start, Fixity fixity) {
  if (p->fixities_settled || !map_get(&p->fixities, name)) return;
  list_push(p->program, &p->local_fixities, (LocalFixity){name, start, p->cursor.next, fixity});
  p->guess_may_be_wrong = true;
}

void fixities_of_name(Parser *p, Symbol name, uint32_t start) {
  note_local(p, name, start, UNDECLARED);
}

typedef VEC(Symbol) Names;

static void add_variables(Parser *p, const Node *pattern, Names *names) {
  guard_check(p->program->guard);
  if (pattern->kind == NODE_NAME || pattern->kind == NODE_AS) {
    const char *text = program_text(p->program, pattern->name);
    if (*text != ':' && !is_capitalised(text)) list_push(p->program, names, pattern->name);
  }
  bool has_constructor = pattern->kind == NODE_APPLY || pattern->kind == NODE_RECORD;
  for (uint32_t i = has_constructor; i < pattern->count; i++)
    add_variables(p, pattern->args[i], names);
}

void fixities_of_pattern(Parser *p, const Node *pattern, uint32_t start) {
  Names names = {0};
  add_variables(p, pattern, &names);
  vec_each (name, &names) fixities_of_name(p, *name, start);
}

void fixities_of_bindings(Parser *p, const Bindings *bindings, uint32_t start) {
  Names names = {0};
  vec_each (d, &bindings->definitions) {
    if ((*d)->pattern)
      add_variables(p, (*d)->pattern, &names);
    else
      list_push(p->program, &names, (*d)->name);
  }
  vec_each (name, &names) {
    const FixityDeclaration *declared = declaration_of(p, &bindings->fixities, *name);
    note_local(p, *name, start, declared ? declared->fixity : UNDECLARED);
  }
  vec_each (declaration, &bindings->fixities) {
    bool is_bound = false;
    vec_each (name, &names) is_bound |= *name == declaration->name;
    if (!is_bound)
      guard_error(p->program->guard, declaration->place,
                  "`%s` has a fixity here, but is not defined in the same block",
                  program_text(p->program, declaration->name));
  }
}
