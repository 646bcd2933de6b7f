// Declarations of types. A constructor is kept as the signature of a function from its fields, so
// that a field's refinement sees the fields before it just as a parameter's does.
#include "lang/parser.h"

void parser_find_types(Parser *p) {
  while (parser_peek(p).kind != TOKEN_END) {
    bool declares = parser_sees(p, "type") || parser_sees(p, "data") || parser_sees(p, "newtype");
    uint32_t keyword = p->cursor.next;
    parser_take(p);
    Token name = parser_peek(p);
    if (!declares || name.kind != TOKEN_NAME) continue;
    if (map_get(&p->site_of_name, name.text))
      guard_error(p->program->guard, name.place, "the type `%s` is declared twice",
                  program_text(p->program, name.text));
    list_push(p->program, &p->sites, (TypeSite){.token = keyword});
    map_put(p->program->arena, &p->site_of_name, name.text, p->sites.len);
  }
  p->cursor.next = 0;
}

// head = name name*
static TypeName *head(Parser *p) {
  Token name = p->is_prelude ? parse_any_name(p, "a type") : parser_name(p, "the name of a type");
  TypeName *type = arena_new(p->program->arena, TypeName);
  *type = (TypeName){.name = name.text, .place = name.place, .builtin = p->is_prelude};
  while (parser_peek(p).kind == TOKEN_NAME) {
    Token parameter = parser_take(p);
    vec_each (earlier, &type->parameters) {
      program_step(p->program);
      if (earlier->name == parameter.text)
        guard_error(p->program->guard, parameter.place, "the parameter `%s` is named twice",
                    program_text(p->program, parameter.text));
    }
    list_push(p->program, &type->parameters,
              (TypeParameter){parameter.text, .place = parameter.place});
  }
  return type;
}

// alias = "type" head "=" type
// A parameter is a value if the body mentions it, but never as a type.
static void alias(Parser *p, TypeSite *site) {
  parser_take(p);
  TypeName *type = p->cursor.declared = site->type = head(p);
  parser_expect(p, "=");
  uint32_t start = p->cursor.next;
  for (; parser_peek(p).kind != TOKEN_END; parser_take(p)) {
    vec_each (parameter, &type->parameters) {
      program_step(p->program);
      parameter->is_value |= parameter->name == parser_peek(p).text;
    }
  }
  p->cursor.next = start;
  type->body = parse_type(p);
  site->end = p->cursor.next;
  list_push(p->program, &p->module.types, type); // after every alias that it mentions
}

TypeName *parser_alias(Parser *p, Token name) {
  uint32_t number = map_get(&p->site_of_name, name.text);
  if (!number) return NULL;
  TypeSite *site = &p->sites.at[number - 1];
  const Token *keyword = &p->tokens.at[site->token];
  if (keyword->text != symbol_of(p->program->symbols, "type")) return NULL;
  if (site->type && !site->type->body)
    guard_error(p->program->guard, name.place, "the alias `%s` is defined in terms of itself",
                program_text(p->program, name.text));
  if (site->type) return site->type;
  Cursor outer = p->cursor;
  p->cursor =
      (Cursor){site->token, site->token, .indent = keyword->starts_line ? keyword->column : 1};
  alias(p, site);
  p->cursor = outer;
  return site->type;
}

void parse_alias(Parser *p) {
  parser_take(p);
  Token name = parser_name(p, "the name of a type");
  parser_alias(p, name);
  p->cursor.next = p->sites.at[map_get(&p->site_of_name, name.text) - 1].end;
}

static void add_field(Parser *p, Variant *variant, Annotations *types, Token name,
                      Annotation *type) {
  list_push(p->program, &variant->members, (Member){name.text, .place = name.place});
  list_push(p->program, types, type);
}

static bool sees_field_name(const Parser *p, uint32_t ahead) {
  return parser_peek_at(p, ahead).kind == TOKEN_NAME &&
         (parser_sees_at(p, ahead + 1, "::") || parser_sees_at(p, ahead + 1, ":"));
}

// record = "{" (fields ("," fields)*)? "}"      fields = name ("," name)* "::" "!"? type
static void record(Parser *p, Variant *variant, Annotations *types) {
  variant->is_record = true;
  parser_take(p);
  while (!parser_accept(p, "}")) {
    if (types->len && !parser_accept(p, ",")) parser_expected(p, "`,` or `}`");
    Tokens names = {0};
    do {
      list_push(p->program, &names, parser_name(p, "the name of a field"));
    } while (parser_accept(p, ","));
    if (!parser_accept(p, ":")) parser_expect(p, "::");
    parser_accept(p, "!");
    uint32_t start = p->cursor.next;
    vec_each (name, &names) {
      p->cursor.next = start;
      add_field(p, variant, types, *name, parse_type(p));
    }
  }
}

// field = "!"? (type_atom | "(" name ":" type ")")
static void field(Parser *p, Variant *variant, Annotations *types) {
  parser_accept(p, "!");
  Token name = {.place = parser_peek(p).place};
  if (!parser_sees(p, "(") || !sees_field_name(p, 1)) {
    add_field(p, variant, types, name, parse_type_atom(p));
    return;
  }
  uint32_t start = p->cursor.next;
  name = parser_peek_at(p, 1);
  p->cursor.next += 3;
  Annotation *type = parse_type_application(p);
  if (!parser_accept(p, ")")) { // it was the parameter of a function
    p->cursor.next = start;
    name.text = 0;
    type = parse_type_atom(p);
  }
  add_field(p, variant, types, name, type);
}

// Whether the constructor ahead is an operator between two fields.
static bool sees_infix(Parser *p) {
  uint32_t start = p->cursor.next;
  uint32_t depth = 0;
  if (parser_name_length(p, 0) > 1) return false;
  while (parser_peek(p).kind != TOKEN_END) {
    bool is_operator = parser_peek(p).kind == TOKEN_OPERATOR && !parser_sees(p, "!");
    if (!depth && (is_operator || parser_sees(p, "|") || parser_sees(p, ";"))) break;
    depth += parser_sees(p, "(") || parser_sees(p, "[") || parser_sees(p, "{");
    depth -= parser_sees(p, ")") || parser_sees(p, "]") || parser_sees(p, "}");
    parser_take(p);
  }
  bool found = parser_peek(p).kind == TOKEN_OPERATOR;
  p->cursor.next = start;
  return found;
}

static Annotation *own_type(Parser *p, const TypeName *type) {
  Annotations args = {0};
  vec_each (parameter, &type->parameters)
    list_push(p->program, &args,
              annotation_new(p, ANNOTATION_VARIABLE, parameter->place, parameter->name, NULL, 0));
  return annotation_new(p, ANNOTATION_NAMED, type->place, type->name, args.at, args.len);
}

// constructor = any_name (record | field*) | type_application operator type_application
static void constructor(Parser *p, TypeName *type) {
  Variant *variant = arena_new(p->program->arena, Variant);
  Annotations types = {0};
  Token name;
  Token unnamed = {.place = parser_peek(p).place};
  if (sees_infix(p)) {
    add_field(p, variant, &types, unnamed, parse_type_application(p));
    if (parser_peek(p).kind != TOKEN_OPERATOR) parser_expected(p, "an operator");
    name = parser_take(p);
    add_field(p, variant, &types, unnamed, parse_type_application(p));
  } else {
    name = parse_any_name(p, "a constructor");
    if (parser_sees(p, "{") && !parser_peek(p).holds_bar &&
        (sees_field_name(p, 1) || parser_sees_at(p, 2, ",") || parser_sees_at(p, 1, "}")))
      record(p, variant, &types);
    while (!variant->is_record && (parser_sees_type(p) || parser_sees(p, "!")))
      field(p, variant, &types);
  }
  const char *text = program_text(p->program, name.text);
  if (!p->is_prelude && (*text == '(' || (*text >= 'a' && *text <= 'z')))
    guard_error(p->program->guard, name.place, "`%s` cannot be the name of a constructor", text);
  variant->name = name.text;
  variant->place = name.place;
  variant->owner = type;
  variant->index = type->variants.len;
  variant->signature = own_type(p, type);
  for (uint32_t i = types.len; i-- > 0;) {
    Annotation *parts[] = {types.at[i], variant->signature};
    const Member *member = &variant->members.at[i];
    Symbol field_name = member->name ? member->name : types.at[i]->label;
    variant->signature =
        annotation_new(p, ANNOTATION_FUNCTION, member->place, field_name, parts, 2);
  }
  list_push(p->program, &type->variants, variant);
}

// data = ("data" | "newtype") head ("=" constructor ("|" constructor)*)? deriving?
void parse_data(Parser *p) {
  parser_take(p);
  TypeName *type = head(p);
  p->cursor.declared = type; // its parameters hide the types of the same name
  for (const char *separator = "="; parser_accept(p, separator); separator = "|")
    constructor(p, type);
  p->cursor.declared = NULL;
  parse_deriving(p);
  list_push(p->program, &p->module.types, type);
}
