// Expressions. Patterns and predicates are read by the same rules; resolve.c then rejects what is
// out of place. Lists, tuples, sections and operators all become applications here.
#include "lang/parser.h"

#include <string.h>

enum { LARGEST_TUPLE = 7 };

static Node *operators(Parser *p, uint32_t lowest);

static Node *named(Parser *p, Place place, const char *name) {
  return node_name(p->program, place, symbol_of(p->program->symbols, name));
}

static Node *spanning(Parser *p, Place start, Node *node) {
  node->place = node->start = start;
  node->end = p->tokens.at[p->cursor.next - 1].end;
  return node;
}

static bool sees_operator_at(const Parser *p, uint32_t ahead) {
  if (parser_peek_at(p, ahead).kind == TOKEN_OPERATOR) return true;
  return p->cursor.in_predicate &&
         (parser_sees_at(p, ahead, "=") || parser_sees_at(p, ahead, "mod"));
}

static bool sees_atom(const Parser *p) {
  TokenKind kind = parser_peek(p).kind;
  if (kind == TOKEN_RESERVED)
    return parser_sees(p, "(") || parser_sees(p, "[") || parser_sees(p, "_");
  return kind != TOKEN_END && !sees_operator_at(p, 0);
}

Symbol parser_tuple_name(Parser *p, uint32_t count, Place place) {
  if (count > LARGEST_TUPLE)
    guard_error(p->program->guard, place, "a tuple has at most %d parts", LARGEST_TUPLE);
  const char *name =
      arena_format(p->program->arena, "(%.*s)", count ? (int)count - 1 : 0, ",,,,,,");
  return symbol_of(p->program->symbols, name);
}

uint32_t parser_name_length(const Parser *p, uint32_t ahead) {
  if (parser_peek_at(p, ahead).kind == TOKEN_NAME) return 1;
  if (parser_sees_at(p, ahead, "[")) return parser_sees_at(p, ahead + 1, "]") ? 2 : 0;
  if (!parser_sees_at(p, ahead, "(")) return 0;
  uint32_t length = 1;
  if (parser_peek_at(p, ahead + 1).kind == TOKEN_OPERATOR)
    length++;
  else
    while (length < LARGEST_TUPLE && parser_sees_at(p, ahead + length, ",")) length++;
  return parser_sees_at(p, ahead + length, ")") ? length + 1 : 0;
}

// any_name = name | "(" operator ")" | "(" ","* ")" | "[" "]"
Token parse_any_name(Parser *p, const char *what) {
  uint32_t length = parser_name_length(p, 0);
  if (!length) parser_expected(p, what);
  Token name = parser_peek(p);
  Token second = parser_peek_at(p, 1);
  if (parser_sees(p, "["))
    name.text = symbol_of(p->program->symbols, "[]");
  else if (length > 1 && second.kind == TOKEN_OPERATOR)
    name.text = second.text;
  else if (length > 1)
    name.text = parser_tuple_name(p, length - 1, name.place);
  p->cursor.next += length;
  return name;
}

// expressions = expression ("," expression)*
static Nodes expressions(Parser *p, Node *first) {
  Nodes nodes = {0};
  list_push(p->program, &nodes, first);
  while (parser_accept(p, ",")) list_push(p->program, &nodes, parse_expression(p));
  return nodes;
}

static Node *operator(Parser *p) {
  bool equals = parser_sees(p, "=");
  Token token = parser_take(p);
  return equals ? node_builtin(p->program, token.place, "==")
                : node_name(p->program, token.place, token.text);
}

// right_section = operator operators
static Node *right_section(Parser *p, Place start) {
  Node *function = operator(p);
  Node *args[] = {named(p, start, "(operand)"), operators(p, 0)};
  Nodes patterns = {0};
  list_push(p->program, &patterns, named(p, start, "(operand)"));
  Node *lambda = node_new(p->program, NODE_LAMBDA, start, NULL, 0);
  Node *body = node_apply(p->program, function, args, 2);
  list_push(p->program, &lambda->equations, equation_new(p->program, start, patterns, body));
  return spanning(p, start, lambda);
}

// parenthesised = "(" (right_section | expression operator | expressions) ")"
static Node *parenthesised(Parser *p) {
  Place start = parser_take(p).place;
  bool section = parser_peek(p).kind == TOKEN_OPERATOR && !parser_sees(p, "-");
  Node *node = section ? right_section(p, start) : parse_expression(p);
  if (sees_operator_at(p, 0)) {
    node = node_apply(p->program, operator(p), &node, 1);
  } else if (parser_sees(p, ",")) {
    Nodes parts = expressions(p, node);
    Node *tuple = node_name(p->program, start, parser_tuple_name(p, parts.len, start));
    node = node_apply(p->program, tuple, parts.at, parts.len);
    parser_expect(p, ")");
    return spanning(p, start, node);
  }
  parser_expect(p, ")");
  return node;
}

// list = "[" expressions "]"
static Node *list(Parser *p) {
  Place start = parser_take(p).place;
  Nodes elements = expressions(p, parse_expression(p));
  if (parser_sees(p, "..") || parser_sees(p, "|"))
    guard_error(p->program->guard, start, "the language has no ranges or list comprehensions");
  parser_expect(p, "]");
  Node *node = named(p, start, "[]");
  while (elements.len) {
    Node *args[] = {vec_pop(&elements), node};
    node = node_apply(p->program, named(p, args[0]->place, ":"), args, 2);
  }
  return spanning(p, start, node);
}

// record = "{" (field ("," field)*)? "}"      field = name ("=" expression)?
static Node *record(Parser *p, Node *subject) {
  Nodes parts = {0};
  list_push(p->program, &parts, subject);
  parser_take(p);
  while (!parser_accept(p, "}")) {
    if (parts.len > 1) parser_expect(p, ",");
    Token name = parser_name(p, "the name of a field");
    Node *value =
        parser_accept(p, "=") ? parse_expression(p) : node_name(p->program, name.place, name.text);
    list_push(p->program, &parts, node_new(p->program, NODE_FIELD, name.place, &value, 1));
    vec_last(&parts)->name = name.text;
  }
  return node_new(p->program, NODE_RECORD, subject->place, parts.at, parts.len);
}

// primary = any_name ("@" atom)? | integer | string | "_" | parenthesised | list
static Node *primary(Parser *p) {
  Token token = parser_peek(p);
  if (parser_name_length(p, 0)) {
    Node *name = node_name(p->program, token.place, parse_any_name(p, "a name").text);
    if (token.kind != TOKEN_NAME || !parser_accept(p, "@")) return name;
    Node *pattern = parse_atom(p);
    Node *both = node_new(p->program, NODE_AS, token.place, &pattern, 1);
    both->name = name->name;
    return both;
  }
  if (parser_sees(p, "(")) return parenthesised(p);
  if (parser_sees(p, "[")) return list(p);
  if (parser_accept(p, "_")) return node_new(p->program, NODE_WILDCARD, token.place, NULL, 0);
  if (token.kind != TOKEN_INTEGER && token.kind != TOKEN_STRING)
    parser_expected(p, "an expression");
  NodeKind kind = token.kind == TOKEN_INTEGER ? NODE_INTEGER : NODE_STRING;
  Node *literal = node_new(p->program, kind, token.place, NULL, 0);
  literal->name = parser_take(p).text;
  return literal;
}

// atom = primary record*
Node *parse_atom(Parser *p) {
  guard_check(p->program->guard);
  Node *node = primary(p);
  while (!p->cursor.in_predicate && parser_sees(p, "{")) node = record(p, node);
  return node;
}

static Nodes atoms(Parser *p) {
  Nodes nodes = {0};
  while (sees_atom(p)) list_push(p->program, &nodes, parse_atom(p));
  return nodes;
}

// guard = condition ("," condition)*      condition = (pattern "<-")? operators
// Truth values in a row become one, so that they fail in one place.
// Appends to `scopes` the token at which the scope of each pattern starts.
static void guard(Parser *p, Guarded *guarded, Ids *scopes) {
  do {
    Condition condition = {NULL, operators(p, 0)};
    if (parser_accept(p, "<-")) condition = (Condition){condition.subject, operators(p, 0)};
    if (condition.pattern) list_push(p->program, scopes, p->cursor.next);
    Condition *last = guarded->conditions.len ? &vec_last(&guarded->conditions) : NULL;
    if (!last || last->pattern || condition.pattern) {
      list_push(p->program, &guarded->conditions, condition);
      continue;
    }
    Node *args[] = {last->subject, condition.subject};
    last->subject = node_apply(p->program, node_builtin(p->program, args[0]->place, "&&"), args, 2);
  } while (parser_accept(p, ","));
}

// right_side = (separator expression | ("|" guard separator expression)+) ("where" bindings)?
Equation *parse_right_side(Parser *p, Place place, Nodes patterns, const char *separator) {
  Equation *equation = equation_new(p->program, place, patterns, NULL);
  uint32_t start = p->cursor.next;
  do {
    Guarded guarded = {0};
    Ids scopes = {0};
    if (parser_accept(p, "|")) guard(p, &guarded, &scopes);
    parser_expect(p, separator);
    parser_allow_outdent(p);
    guarded.body = parse_expression(p);
    for (uint32_t i = guarded.conditions.len; i-- > 0;) {
      const Node *pattern = guarded.conditions.at[i].pattern;
      if (pattern) fixities_of_pattern(p, pattern, vec_pop(&scopes));
    }
    list_push(p->program, &equation->bodies, guarded);
  } while (equation->bodies.at[0].conditions.len && parser_sees(p, "|"));
  if (parser_accept(p, "where")) equation->where = parse_bindings(p);
  if (equation->where) fixities_of_bindings(p, equation->where, start);
  vec_each (pattern, &patterns) fixities_of_pattern(p, *pattern, start);
  return equation;
}

// alternative = pattern right_side
static void alternative(Parser *p, void *data) {
  Node *node = data;
  Nodes patterns = {0};
  list_push(p->program, &patterns, parse_pattern(p));
  list_push(p->program, &node->equations,
            parse_right_side(p, patterns.at[0]->place, patterns, "->"));
}

// case = "case" expression "of" block(alternative)
static Node *case_of(Parser *p, Place start) {
  Node *subject = parse_expression(p);
  parser_expect(p, "of");
  Node *node = node_new(p->program, NODE_CASE, start, &subject, 1);
  parse_block(p, alternative, node);
  if (!node->equations.len) parser_expected(p, "a pattern");
  return node;
}

// lambda = "\" atom+ "->" expression
static Node *lambda(Parser *p, Place start) {
  Nodes patterns = atoms(p);
  if (!patterns.len) parser_expected(p, "a parameter");
  parser_expect(p, "->");
  Node *node = node_new(p->program, NODE_LAMBDA, start, NULL, 0);
  uint32_t scope = p->cursor.next;
  Node *body = parse_expression(p);
  vec_each (pattern, &patterns) fixities_of_pattern(p, *pattern, scope);
  list_push(p->program, &node->equations, equation_new(p->program, start, patterns, body));
  return spanning(p, start, node);
}

// let = "let" bindings "in" expression
static Node *let(Parser *p, Place start) {
  uint32_t scope = p->cursor.next;
  Bindings *bindings = parse_bindings(p);
  parser_expect(p, "in");
  Node *body = parse_expression(p);
  fixities_of_bindings(p, bindings, scope);
  Node *node = node_new(p->program, NODE_LET, start, &body, 1);
  node->bindings = bindings;
  return node;
}

// if = "if" expression "then" expression "else" expression
static Node *if_then_else(Parser *p, Place start) {
  Node *args[3];
  args[0] = parse_expression(p);
  parser_expect(p, "then");
  args[1] = parse_expression(p);
  parser_expect(p, "else");
  args[2] = parse_expression(p);
  return node_new(p->program, NODE_IF, start, args, 3);
}

// negation = "-" operators
static Node *negation(Parser *p, Place start) {
  Program *program = p->program;
  Node *node = operators(p, 6 * FIXITY_SCALE + 1);
  const char *digits = program_text(program, node->name);
  if (node->kind != NODE_INTEGER || *digits == '-')
    return spanning(p, start,
                    node_apply(program, node_builtin(program, start, "negate"), &node, 1));
  if (*digits != '0')
    node->name = symbol_of(program->symbols, arena_format(program->arena, "-%s", digits));
  node->place = start;
  return node;
}

// operand = lambda | let | if | case | negation | atom+
static Node *operand(Parser *p) {
  Place start = parser_peek(p).place;
  if (parser_accept(p, "\\")) return lambda(p, start);
  if (parser_accept(p, "let")) return let(p, start);
  if (parser_accept(p, "if")) return if_then_else(p, start);
  if (parser_accept(p, "case")) return case_of(p, start);
  if (parser_accept(p, "-")) return negation(p, start);
  Node *function = parse_atom(p);
  Nodes args = atoms(p);
  return args.len ? spanning(p, start, node_apply(p->program, function, args.at, args.len))
                  : function;
}

// operators = operand (operator operand)*, taking operators that bind at least as tightly as
// `lowest`
static Node *operators(Parser *p, uint32_t lowest) {
  guard_check(p->program->guard);
  Place start = parser_peek(p).place;
  Node *left = operand(p);
  uint32_t barred = UINT32_MAX;
  while (sees_operator_at(p, 0) && !parser_sees_at(p, 1, ")")) {
    Token token = parser_peek(p);
    Fixity fixity = parser_fixity(p);
    if (fixity.precedence < lowest) break;
    const char *text = p->program->problem->source->text + token.place;
    if (parser_sees(p, "!") && text[-1] == ' ' && text[1] > ' ')
      guard_error(p->program->guard, token.place,
                  "there are no bang patterns: evaluation is always strict");
    p->guess_may_be_wrong |= fixity.precedence == barred;
    if (fixity.precedence == barred && p->fixities_settled)
      guard_error(p->program->guard, token.place, "`%s` does not chain: add parentheses",
                  program_text(p->program, token.text));
    Node *function = operator(p);
    Node *args[] = {left,
                    operators(p, fixity.precedence + (fixity.associativity != ASSOCIATES_RIGHT))};
    left = spanning(p, start, node_apply(p->program, function, args, 2));
    if (fixity.associativity == ASSOCIATES_NOT) barred = fixity.precedence;
  }
  return left;
}

Node *parse_pattern(Parser *p) {
  return operators(p, 0);
}

// `e :: T` is short for `let x :: T; x = e in x`.
static Node *annotated(Parser *p, Node *node) {
  Program *program = p->program;
  Node *name = named(p, node->place, "(annotated)");
  Definition *definition = arena_new(program->arena, Definition);
  *definition =
      (Definition){name->name, node->place, .signature = parse_signature(p), .body = node};
  Node *result = node_new(program, NODE_LET, node->place, &name, 1);
  result->bindings = arena_new(program->arena, Bindings);
  list_push(program, &result->bindings->definitions, definition);
  return result;
}

// expression = operators ("::" signature)?
Node *parse_expression(Parser *p) {
  Node *node = operators(p, 0);
  return parser_accept(p, "::") ? annotated(p, node) : node;
}

Node *parse_predicate(Parser *p, Node *(*rule)(Parser *)) {
  bool outer = p->cursor.in_predicate;
  p->cursor.in_predicate = true;
  Node *node = rule(p);
  p->cursor.in_predicate = outer;
  return node;
}
