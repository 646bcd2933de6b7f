// Sorts, and the declarations that are made of sorts, in the infix syntax.
#include "formats/infix.h"

static Sorts *sorts_of(const Infix *p) {
  return &p->s.problem->logic.sorts;
}

bool infix_at_keyword(const Infix *p) {
  static const char *const always[] = {"then", "else", "mod", "in"};
  static const char *const declarations[] = {
      "qualif",     "constant", "distinct", "data",        "bind",        "ebind",
      "constraint", "wf",       "cut",      "pack",        "fixpoint",    "define",
      "match",      "expand",   "rewrite",  "autorewrite", "defineLocal", "sort"};
  for (size_t i = 0; i < sizeof always / sizeof *always; i++)
    if (*p->s.at == *always[i] && at_word(&p->s, always[i])) return true;
  for (size_t i = 0; !p->brackets && i < sizeof declarations / sizeof *declarations; i++)
    if (at_word(&p->s, declarations[i])) return true;
  return false;
}

// function_sort = "func" "(" number "," "[" sort (";" sort)* "]" ")"
static Sort function_sort(Infix *p) {
  Scanner *s = &p->s;
  expect(s, "(");
  uint32_t variables = scan_index(s, "the number of sort variables");
  expect(s, ",");
  expect(s, "[");
  Ids parts = {0};
  do vec_push(s->arena, &parts, infix_sort(p));
  while (accept(s, ";") || accept(s, ","));
  expect(s, "]");
  expect(s, ")");
  Sort sort = sort_function(sorts_of(p), variables, parts.at, parts.len);
  vec_free(s->arena, &parts);
  return sort;
}

static bool at_sort(const Infix *p) {
  char next = *p->s.at;
  return next == '(' || next == '[' || next == '@' ||
         (scan_name_length(&p->s) && !infix_at_keyword(p));
}

// simple_sort = "(" sort simple_sort* ")" | "[" sort "]" | "@" "(" number ")" | function_sort |
// name
static Sort simple_sort(Infix *p) {
  Scanner *s = &p->s;
  Sort sort;
  scan_enter(s);
  p->brackets++;
  if (accept(s, "(")) {
    sort = infix_sort(p);
    // Between parentheses, any sort may be applied.
    while (at_sort(p)) sort = sort_apply(sorts_of(p), sort, simple_sort(p));
    expect(s, ")");
  } else if (accept(s, "[")) {
    sort = sort_list(sorts_of(p), infix_sort(p));
    expect(s, "]");
  } else if (accept(s, "@")) {
    expect(s, "(");
    sort = sort_make(sorts_of(p), SORT_VARIABLE, scan_index(s, "the number of a sort variable"), 0);
    expect(s, ")");
  } else if (accept_word(s, "func")) {
    sort = function_sort(p);
  } else {
    sort = sort_named(sorts_of(p), scan_name(s, "a sort"));
  }
  p->brackets--;
  scan_leave(s);
  return sort;
}

// sort = simple_sort simple_sort*
Sort infix_sort(Infix *p) {
  bool applicable = *p->s.at != '(' && *p->s.at != '[';
  Sort sort = simple_sort(p);
  applicable &= sort > SORT_FRAC && !sort_is_function(sorts_of(p), sort);
  while (applicable && at_sort(p)) sort = sort_apply(sorts_of(p), sort, simple_sort(p));
  return sort;
}

// field = name ":" sort
Field infix_field(Infix *p) {
  Symbol name = scan_new_name(&p->s, "a name");
  expect(&p->s, ":");
  p->brackets++;
  Field field = {name, infix_sort(p)};
  p->brackets--;
  return field;
}

// constructor = name "{" (field ("," field)*)? "}"
static Constructor constructor(Infix *p) {
  Scanner *s = &p->s;
  Symbol name = scan_new_name(s, "a constructor");
  VEC(Field) fields = {0};
  expect(s, "{");
  if (*s->at != '}') do
      vec_push(s->arena, &fields, infix_field(p));
    while (accept(s, ","));
  expect(s, "}");
  return (Constructor){name, fields.at, fields.len};
}

// datatype = name number "=" "[" ("|" constructor)* "]"
static Datatype datatype(Infix *p) {
  Scanner *s = &p->s;
  Datatype data = {.place = scan_place(s)};
  data.name = scan_name(s, "the name of a datatype");
  data.arity = scan_index(s, "the number of its parameters");
  expect(s, "=");
  expect(s, "[");
  VEC(Constructor) constructors = {0};
  while (accept(s, "|")) vec_push(s->arena, &constructors, constructor(p));
  expect(s, "]");
  data.constructors = constructors.at;
  data.constructor_count = constructors.len;
  return data;
}

// constant = name ":" sort
static Constant constant(Infix *p, bool distinct) {
  Constant declared = {.place = scan_place(&p->s), .distinct = distinct};
  declared.name = scan_new_name(&p->s, "the name of a constant");
  accept(&p->s, ":"); // which the Horn dialect leaves out
  declared.sort = infix_sort(p);
  return declared;
}

// equation = name "(" (field ("," field)*)? ")" ":" sort "=" ("{" expression "}" | expression)
static StatedEquation equation(Infix *p) {
  Scanner *s = &p->s;
  StatedEquation defined = {EQUATION_DEFINITION, .name = scan_name(s, "the name of a function")};
  VEC(Field) parameters = {0};
  expect(s, "(");
  if (*s->at != ')') do
      vec_push(s->arena, &parameters, infix_field(p));
    while (accept(s, ","));
  expect(s, ")");
  defined.parameters = parameters.at;
  defined.parameter_count = parameters.len;
  expect(s, ":");
  defined.result = infix_sort(p);
  expect(s, "=");
  bool braced = accept(s, "{");
  p->brackets += braced;
  defined.body = infix_expression(p);
  p->brackets -= braced;
  if (braced) expect(s, "}");
  return defined;
}

// measure = name name name* "=" expression
static StatedEquation measure(Infix *p) {
  Scanner *s = &p->s;
  StatedEquation matched = {EQUATION_MEASURE, .name = scan_name(s, "the name of a measure")};
  matched.constructor = scan_name(s, "a constructor");
  VEC(Field) parameters = {0};
  while (!accept(s, "="))
    vec_push(s->arena, &parameters, (Field){.name = scan_name(s, "a name or `=`")});
  matched.parameters = parameters.at;
  matched.parameter_count = parameters.len;
  matched.body = infix_expression(p);
  return matched;
}

bool infix_shared_declaration(Infix *p, Declarations *d) {
  Scanner *s = &p->s;
  if (accept_word(s, "constant")) {
    vec_push(s->arena, &d->constants, constant(p, false));
  } else if (accept_word(s, "distinct")) {
    vec_push(s->arena, &d->constants, constant(p, true));
  } else if (accept_word(s, "data")) {
    vec_push(s->arena, &d->datatypes, datatype(p));
  } else if (accept_word(s, "cut")) {
    NameAt cut = {.place = scan_place(s)};
    expect(s, "$");
    cut.name = scan_name(s, "a kvar");
    vec_push(s->arena, &d->cuts, cut);
  } else if (accept_word(s, "fixpoint")) {
    NameAt option = {.place = scan_place(s)};
    option.name = scan_string(s, false);
    vec_push(s->arena, &d->options, option);
  } else if (accept_word(s, "define")) {
    vec_push(s->arena, &d->equations, equation(p));
  } else if (accept_word(s, "match")) {
    vec_push(s->arena, &d->equations, measure(p));
  } else {
    return false;
  }
  return true;
}
