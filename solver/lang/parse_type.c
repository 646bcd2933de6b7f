// Refined types. An alias may take values as well as types, and `Range 0 (n + 1)` can only be read
// by knowing which is which, so the declaration of an alias is parsed when it is first mentioned.
#include "lang/parser.h"

Annotation *annotation_new(Parser *p, AnnotationKind kind, Place place, Symbol name,
                           Annotation *const *args, uint32_t count) {
  program_step(p->program);
  Annotation *annotation = arena_new(p->program->arena, Annotation);
  *annotation = (Annotation){.kind = kind, .place = place, .name = name, .count = count};
  if (count) annotation->args = arena_copy(p->program->arena, args, count * sizeof *args);
  for (uint32_t i = 0; i < count; i++)
    annotation->holds_label |= args[i]->label || args[i]->holds_label;
  return annotation;
}

static Annotation *tuple(Parser *p, Place place, Annotation *const *parts, uint32_t count) {
  return annotation_new(p, ANNOTATION_NAMED, place, parser_tuple_name(p, count, place), parts,
                        count);
}

Annotation *annotation_proof(Parser *p, Place place, Node *predicate) {
  Annotation *unit = tuple(p, place, NULL, 0);
  Annotation *proof = annotation_new(p, ANNOTATION_REFINED, place, 0, &unit, 1);
  proof->node = predicate;
  return proof;
}

static bool sees_binder(const Parser *p) {
  return parser_peek(p).kind == TOKEN_NAME && parser_sees_at(p, 1, ":");
}

// binder = name ":"
static Symbol binder(Parser *p) {
  if (!sees_binder(p)) return 0;
  Symbol name = parser_take(p).text;
  parser_take(p);
  return name;
}

// refined = "{" binder? type "|" predicate "}" | "{" predicate "}"
static Annotation *refined(Parser *p) {
  Token brace = parser_take(p);
  Annotation *annotation;
  if (brace.holds_bar) {
    Symbol name = binder(p);
    Annotation *base = parse_type(p);
    parser_expect(p, "|");
    Symbol value = name ? name : symbol_of(p->program->symbols, "v");
    annotation = annotation_new(p, ANNOTATION_REFINED, brace.place, value, &base, 1);
    annotation->names_value = name != 0;
    annotation->node = parse_predicate(p, parse_expression);
  } else {
    annotation = annotation_proof(p, brace.place, parse_predicate(p, parse_expression));
  }
  parser_expect(p, "}");
  return annotation;
}

// value = atom | "{" predicate "}"
static Annotation *value(Parser *p) {
  Annotation *annotation = annotation_new(p, ANNOTATION_VALUE, parser_peek(p).place, 0, NULL, 0);
  bool braces = parser_accept(p, "{");
  annotation->node = parse_predicate(p, braces ? parse_expression : parse_atom);
  if (braces) parser_expect(p, "}");
  return annotation;
}

// Whether the name is a type variable. If it is a parameter of the type being declared, that
// parameter is now known to be a type.
static bool note_variable(Parser *p, Symbol name) {
  TypeName *declared = p->cursor.declared;
  for (uint32_t i = 0; declared && i < declared->parameters.len; i++) {
    program_step(p->program);
    if (declared->parameters.at[i].name != name) continue;
    declared->parameters.at[i].is_value = false;
    return true;
  }
  return !is_capitalised(program_text(p->program, name)) && !map_get(&p->site_of_name, name);
}

bool parser_sees_type(const Parser *p) {
  return parser_peek(p).kind == TOKEN_NAME || parser_sees(p, "(") || parser_sees(p, "[") ||
         parser_sees(p, "{");
}

// named = name (type_atom | value)*
static Annotation *named(Parser *p, bool applied) {
  Token name = parser_take(p);
  if (note_variable(p, name.text))
    return annotation_new(p, ANNOTATION_VARIABLE, name.place, name.text, NULL, 0);
  const TypeName *alias = parser_alias(p, name);
  Annotations args = {0};
  while (applied && (parser_sees_type(p) || parser_peek(p).kind == TOKEN_INTEGER)) {
    bool is_value =
        alias && args.len < alias->parameters.len && alias->parameters.at[args.len].is_value;
    list_push(p->program, &args, is_value ? value(p) : parse_type_atom(p));
  }
  return annotation_new(p, ANNOTATION_NAMED, name.place, name.text, args.at, args.len);
}

// type_atom = name | refined | "[" type "]" | "(" (type ("," type)*)? ")"
Annotation *parse_type_atom(Parser *p) {
  Token token = parser_peek(p);
  if (token.kind == TOKEN_NAME) return named(p, false);
  if (parser_sees(p, "{")) return refined(p);
  if (parser_accept(p, "[")) {
    Annotation *element = parse_type(p);
    parser_expect(p, "]");
    Symbol nil = symbol_of(p->program->symbols, "[]");
    return annotation_new(p, ANNOTATION_NAMED, token.place, nil, &element, 1);
  }
  if (!parser_accept(p, "(")) parser_expected(p, "a type");
  Annotations parts = {0};
  while (!parser_accept(p, ")")) {
    if (parts.len && !parser_accept(p, ",")) parser_expected(p, "`)`");
    list_push(p->program, &parts, parse_type(p));
  }
  return parts.len == 1 ? parts.at[0] : tuple(p, token.place, parts.at, parts.len);
}

// type_application = named | type_atom
Annotation *parse_type_application(Parser *p) {
  return parser_peek(p).kind == TOKEN_NAME ? named(p, true) : parse_type_atom(p);
}

// type = binder? type_application ("->" type)?
Annotation *parse_type(Parser *p) {
  guard_check(p->program->guard);
  Place start = parser_peek(p).place;
  Symbol name = binder(p);
  Annotation *domain = parse_type_application(p);
  if (!parser_accept(p, "->")) {
    if (name) domain->label = name;
    return domain;
  }
  if (!name) name = domain->label; // `(x:T) -> t` is `x:T -> t`
  uint32_t scope = p->cursor.next;
  Annotation *parts[] = {domain, parse_type(p)};
  if (name) fixities_of_name(p, name, scope);
  return annotation_new(p, ANNOTATION_FUNCTION, start, name, parts, 2);
}

// signature = ("forall" name* ".")? context? type
Annotation *parse_signature(Parser *p) {
  if (parser_accept(p, "forall")) {
    while (parser_peek(p).kind == TOKEN_NAME) parser_take(p);
    parser_expect(p, ".");
  }
  parse_context(p);
  return parse_type(p);
}
