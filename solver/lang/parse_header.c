// The parts of Haskell that say nothing about a program here: the module header, imports,
// `deriving` and class contexts. Each has a grammar, so that none can swallow a declaration.
#include "lang/parser.h"

// Outside ASCII we do not know the case of a letter, so any such letter may start a proper name.
static bool sees_proper_name(const Parser *p) {
  Token token = parser_peek(p);
  const char *text = program_text(p->program, token.text);
  return token.kind == TOKEN_NAME && (is_capitalised(text) || (unsigned char)*text >= 0x80);
}

// qualified_name = proper_name ("." proper_name)*
static void qualified_name(Parser *p, const char *what) {
  do {
    if (!sees_proper_name(p)) parser_expected(p, what);
    parser_take(p);
  } while (parser_accept(p, "."));
}

// list(item) = "(" (item ("," item)* ","?)? ")"
static void list_of(Parser *p, void (*item)(Parser *)) {
  parser_expect(p, "(");
  while (!parser_accept(p, ")")) {
    item(p);
    if (!parser_sees(p, ")") && !parser_accept(p, ",")) parser_expected(p, "`,` or `)`");
  }
}

// member = ".." | any_name
static void member(Parser *p) {
  if (!parser_accept(p, "..")) parse_any_name(p, "a constructor or a field");
}

// entity = "module" qualified_name | "type"? (proper_name ".")* any_name list(member)?
static void entity(Parser *p) {
  if (parser_accept(p, "module")) {
    qualified_name(p, "the name of a module");
    return;
  }
  parser_accept(p, "type");
  while (sees_proper_name(p) && parser_sees_at(p, 1, ".")) {
    parser_take(p);
    parser_take(p);
  }
  parse_any_name(p, "a name");
  if (parser_sees(p, "(")) list_of(p, member);
}

// header = ("module" qualified_name list(entity)? "where")?
void parse_header(Parser *p) {
  if (!parser_accept(p, "module")) return;
  qualified_name(p, "the name of a module");
  if (parser_sees(p, "(")) list_of(p, entity);
  parser_expect(p, "where");
}

// import = "import" "qualified"? qualified_name "qualified"? ("as" qualified_name)?
//          ("hiding"? list(entity))?
void parse_import(Parser *p) {
  parser_expect(p, "import");
  bool is_qualified = parser_accept(p, "qualified");
  qualified_name(p, "the name of a module");
  if (!is_qualified) parser_accept(p, "qualified");
  if (parser_accept(p, "as")) qualified_name(p, "the name of a module");
  if (parser_accept(p, "hiding") || parser_sees(p, "(")) list_of(p, entity);
}

static void class_name(Parser *p) {
  qualified_name(p, "a class");
}

// deriving = ("deriving" (class | list(class)))?
void parse_deriving(Parser *p) {
  if (!parser_accept(p, "deriving")) return;
  if (parser_sees(p, "("))
    list_of(p, class_name);
  else
    class_name(p);
}

// assertion = class type_atom+ | list(assertion)
static void assertion(Parser *p) {
  if (parser_sees(p, "(")) {
    list_of(p, assertion);
    return;
  }
  if (map_get(&p->site_of_name, parser_peek(p).text)) parser_expected(p, "a class before `=>`");
  class_name(p);
  do {
    parse_type_atom(p);
  } while (parser_sees_type(p));
}

// Whether names, commas and parentheses lead up to a `=>`.
static bool sees_context(Parser *p) {
  uint32_t start = p->cursor.next;
  while (parser_peek(p).kind == TOKEN_NAME || parser_sees(p, "(") || parser_sees(p, ",") ||
         parser_sees(p, ")"))
    parser_take(p);
  bool found = parser_sees(p, "=>");
  p->cursor.next = start;
  return found;
}

// context = (assertion "=>")?
// Every type has equality and an order, so `Eq a` and `Ord a` say nothing.
void parse_context(Parser *p) {
  if (!sees_context(p)) return;
  assertion(p);
  parser_expect(p, "=>");
}
