// Declarations. The signature, the role and the clauses of a name may stand apart in their block,
// and are gathered here into one Definition.
#include "lang/parser.h"

#include <string.h>

typedef struct {
  Bindings *bindings;
  Map index_of_name;    // + 1
  Definition *previous; // whose clause was the item before, so that it may have another
} Gatherer;

static const char *const ROLES[] = {[ROLE_ASSUME] = "assume",
                                    [ROLE_MEASURE] = "measure",
                                    [ROLE_REFLECT] = "reflect",
                                    [ROLE_INLINE] = "inline"};

static _Noreturn void refuse(const Parser *p, Place place, Symbol name, const char *problem) {
  guard_error(p->program->guard, place, "`%s` %s", program_text(p->program, name), problem);
}

static Definition *definition_for(Parser *p, Gatherer *g, Symbol name, Place place) {
  Definitions *definitions = &g->bindings->definitions;
  uint32_t number = name ? map_get(&g->index_of_name, name) : 0;
  if (number) return definitions->at[number - 1];
  Definition *definition = arena_new(p->program->arena, Definition);
  *definition = (Definition){.name = name, .place = place};
  list_push(p->program, definitions, definition);
  if (name) map_put(p->program->arena, &g->index_of_name, name, definitions->len);
  return definition;
}

// metric = "/" "[" predicate ("," predicate)* "]"
static void metric(Parser *p, Definition *definition) {
  parser_expect(p, "[");
  do {
    list_push(p->program, &definition->metric, parse_predicate(p, parse_expression));
  } while (parser_accept(p, ","));
  parser_expect(p, "]");
}

// signatures = any_name ("," any_name)* ("::" signature metric?)?
// A word before the names may give them a role, or ask for PLE.
static void signatures(Parser *p, Gatherer *g, Role role, bool evaluates) {
  Tokens names = {0};
  do {
    list_push(p->program, &names, parse_any_name(p, "a name"));
  } while (parser_accept(p, ","));
  bool needs_type = role <= ROLE_ASSUME && !evaluates;
  bool typed = needs_type || parser_sees(p, "::");
  if (typed) parser_expect(p, "::");
  uint32_t start = p->cursor.next;
  vec_each (name, &names) {
    Definition *definition = definition_for(p, g, name->text, name->place);
    if (role && definition->role) refuse(p, name->place, name->text, "is declared twice");
    if (role) definition->role = role;
    definition->evaluates |= evaluates;
    if (!typed) continue;
    if (definition->signature) refuse(p, name->place, name->text, "has two signatures");
    p->cursor.next = start;
    definition->signature = parse_signature(p);
    if (parser_accept(p, "/")) metric(p, definition);
  }
}

static bool names_constructor(const Parser *p, Symbol name) {
  const char *text = program_text(p->program, name);
  return is_capitalised(text) || strchr(":([", *text);
}

// The value of an equation without parameters.
static Node *value_of(Parser *p, Equation *equation) {
  Node *node = equation_plain_body(equation);
  if (node) return node;
  node = node_new(p->program, NODE_CASE, equation->place, NULL, 0);
  list_push(p->program, &node->equations, equation);
  return node;
}

// clause = pattern right_side, where the pattern may be a function applied to patterns
static void clause(Parser *p, Gatherer *g, const Definition *previous) {
  Node *left = parse_pattern(p);
  const Node *head = node_head(left);
  bool is_function = head->kind == NODE_NAME && !head->builtin && !names_constructor(p, head->name);
  Nodes patterns = {0};
  for (uint32_t i = 1; is_function && i < left->count; i++)
    list_push(p->program, &patterns, left->args[i]);
  Equation *equation = parse_right_side(p, left->place, patterns, "=");

  Definition *definition = definition_for(p, g, is_function ? head->name : 0, head->place);
  if (!is_function) definition->pattern = left;
  if (definition->body && (definition != previous || !patterns.len))
    refuse(p, head->place, head->name, "is defined twice");
  if (!patterns.len) {
    definition->body = value_of(p, equation);
    return;
  }
  if (!definition->body) definition->body = node_new(p->program, NODE_LAMBDA, left->place, NULL, 0);
  list_push(p->program, &definition->body->equations, equation);
  if (definition_arity(definition) != patterns.len)
    refuse(p, head->place, head->name, "has clauses with different numbers of parameters");
  g->previous = definition;
}

static bool sees_signature(const Parser *p, uint32_t ahead) {
  uint32_t length = parser_name_length(p, ahead);
  return length &&
         (parser_sees_at(p, ahead + length, "::") || parser_sees_at(p, ahead + length, ","));
}

// binding = signatures | clause | fixity
static void binding(Parser *p, void *data) {
  Gatherer *g = data;
  const Definition *previous = g->previous;
  g->previous = NULL;
  if (parser_sees_fixity(p)) {
    parse_fixity(p, &g->bindings->fixities);
  } else if (sees_signature(p, 0)) {
    signatures(p, g, ROLE_PLAIN, false);
  } else {
    clause(p, g, previous);
  }
}

static Bindings *finish(Parser *p, Gatherer *g) {
  vec_each (item, &g->bindings->definitions) {
    Definition *d = *item;
    if (d->role == ROLE_ASSUME && d->body)
      refuse(p, d->place, d->name, "is both assumed and defined");
    if (d->role == ROLE_MEASURE && !d->signature) refuse(p, d->place, d->name, "needs a signature");
    if (!d->body && d->role != ROLE_ASSUME && d->role != ROLE_MEASURE)
      refuse(p, d->place, d->name, "has no definition: a primitive is declared with `assume`");
  }
  map_free(p->program->arena, &g->index_of_name);
  return g->bindings;
}

// bindings = block(binding)
Bindings *parse_bindings(Parser *p) {
  Gatherer g = {.bindings = arena_new(p->program->arena, Bindings)};
  parse_block(p, binding, &g);
  return finish(p, &g);
}

// parameters = name ":" type ("," parameters | ")" ("=" | ":") predicate)
static Annotation *parameters(Parser *p) {
  Token name = parser_name(p, "a parameter");
  if (!parser_accept(p, "::")) parser_expect(p, ":");
  Annotation *parts[2] = {parse_type(p)};
  if (parser_accept(p, ",")) {
    parts[1] = parameters(p);
  } else {
    parser_expect(p, ")");
    if (!parser_accept(p, ":")) parser_expect(p, "=");
    parts[1] = annotation_proof(p, name.place, parse_predicate(p, parse_expression));
  }
  return annotation_new(p, ANNOTATION_FUNCTION, name.place, name.text, parts, 2);
}

// qualifier = "qualif" name "(" parameters
static void qualifier(Parser *p) {
  parser_take(p);
  Token name = parser_take(p);
  parser_expect(p, "(");
  list_push(p->program, &p->module.hints, (Hint){name.text, name.place, parameters(p)});
}

// Whether the next word is followed by names that it can declare, and so starts no clause.
static bool sees_declared_names(const Parser *p) {
  uint32_t length = parser_name_length(p, 1);
  return length && (sees_signature(p, 1) || parser_peek_at(p, 1 + length).kind == TOKEN_END);
}

// `ple` is a keyword only where it starts neither a clause nor a signature of its own.
static bool sees_ple(const Parser *p) {
  if (!parser_sees(p, "ple")) return false;
  return parser_peek_at(p, 1).kind == TOKEN_END || sees_declared_names(p);
}

// ple = "ple" signatures?
static void ple(Parser *p, Gatherer *g) {
  parser_take(p);
  p->program->uses_ple = true;
  if (parser_peek(p).kind == TOKEN_END)
    p->module.evaluates = true;
  else
    signatures(p, g, ROLE_PLAIN, true);
}

// The words that give a role are keywords only at the start of a declaration.
static Role role(Parser *p) {
  if (!sees_declared_names(p)) return ROLE_PLAIN;
  for (Role found = ROLE_ASSUME; found <= ROLE_INLINE; found++)
    if (parser_accept(p, ROLES[found])) return found;
  return ROLE_PLAIN;
}

// declaration = alias | data | qualifier | role signatures | ple | binding | import
static void declaration(Parser *p, void *data) {
  Gatherer *g = data;
  Role given = role(p);
  if (given) {
    signatures(p, g, given, false);
  } else if (sees_ple(p)) {
    ple(p, g);
  } else if (parser_sees(p, "type")) {
    parse_alias(p);
  } else if (parser_sees(p, "data") || parser_sees(p, "newtype")) {
    parse_data(p);
  } else if (parser_sees(p, "qualif") && parser_peek_at(p, 1).kind == TOKEN_NAME) {
    qualifier(p);
  } else if (parser_sees(p, "import")) {
    parse_import(p);
  } else if (parser_sees(p, "class") || parser_sees(p, "instance")) {
    guard_error(p->program->guard, parser_peek(p).place, "the language has no type classes");
  } else {
    binding(p, g);
  }
}

// module = header block(declaration)
static void module(Parser *p) {
  Program *program = p->program;
  parser_find_types(p);
  parse_header(p);
  if (parser_peek(p).kind == TOKEN_END) parser_expected(p, "a declaration");
  Gatherer g = {.bindings = arena_new(program->arena, Bindings)};
  g.bindings->top_level = true;
  parse_block(p, declaration, &g);
  Token rest = parser_peek(p);
  if (rest.kind != TOKEN_END)
    refuse(p, rest.place, rest.text,
           rest.starts_line ? "is not expected here: check its indentation"
                            : "is not expected here");
  p->module.bindings = finish(p, &g);
}

Module parse_module(Program *program, const char *text, bool is_prelude) {
  Tokens tokens = lex_program(program, text, !is_prelude);
  Parser parser = {program, tokens, .is_prelude = is_prelude};
  fixities_guess(&parser);
  module(&parser);
  if (parser.guess_may_be_wrong) {
    Parser first = parser;
    parser = (Parser){program, tokens, .is_prelude = is_prelude};
    fixities_settle(&parser, &first);
    module(&parser);
  }
  vec_free(program->arena, &tokens);
  return parser.module;
}
