// The older Horn dialect: the same nesting, around the infix expressions of .fq files.
#include "formats/horn.h"
#include "formats/infix.h"

// field = "(" name sort ")"
static Field field(Infix *p) {
  expect(&p->s, "(");
  Symbol name = scan_new_name(&p->s, "a name");
  Field result = {name, infix_sort(p)};
  expect(&p->s, ")");
  return result;
}

static bool at_wrapped_kvar(const Infix *p) {
  const char *at = p->s.at;
  while (*at == '(' || *at == ' ') at++;
  return *p->s.at == '(' && *at == '$';
}

static Expr *predicate(Infix *p);

// predicate_body = "$" name name* | "and" predicate* | expression
static Expr *predicate_body(Infix *p) {
  Scanner *s = &p->s;
  Place place = scan_place(s);
  uint32_t mark = p->stack.len;
  if (accept_word(s, "and")) {
    while (*s->at == '(') vec_push(s->arena, &p->stack, predicate(p));
    return expr_from_stack(s->arena, EXPR_AND, place, &p->stack, mark);
  }
  if (at_wrapped_kvar(p)) return predicate(p);
  if (!accept(s, "$")) return infix_expression(p);
  Symbol name = scan_name(s, "the name of a kvar");
  while (*s->at != ')') {
    Place at = scan_place(s);
    vec_push(s->arena, &p->stack, expr_leaf(s->arena, EXPR_NAME, at, scan_name(s, "a variable")));
  }
  Expr *kvar = expr_from_stack(s->arena, EXPR_KVAR, place, &p->stack, mark);
  kvar->name = name;
  return kvar;
}

// predicate = "(" predicate_body ")"
static Expr *predicate(Infix *p) {
  scan_enter(&p->s);
  expect(&p->s, "(");
  Expr *body = predicate_body(p);
  expect(&p->s, ")");
  scan_leave(&p->s);
  return body;
}

// constraint = "(" ("and" constraint* | ("forall" | "exists") "(" field predicate ")" constraint
//                  | "tag" predicate string | predicate) ")"
static void constraint(Infix *p, HornFile *file) {
  Scanner *s = &p->s;
  scan_enter(s);
  expect(s, "(");
  bool existential = at_word(s, "exists");
  if (accept_word(s, "and")) {
    while (*s->at == '(') constraint(p, file);
  } else if (accept_word(s, "forall") || accept_word(s, "exists")) {
    expect(s, "(");
    HornStep step = {HORN_FORALL, .binder = field(p)};
    step.predicate = predicate(p);
    expect(s, ")");
    horn_enter(s->arena, file, step, existential);
    constraint(p, file);
    vec_push(s->arena, &file->steps, (HornStep){.kind = HORN_END});
  } else {
    bool tagged = accept_word(s, "tag");
    HornStep step = {HORN_HEAD, .predicate = predicate(p)};
    if (tagged) step.tag = scan_string(s, false);
    vec_push(s->arena, &file->steps, step);
  }
  expect(s, ")");
  scan_leave(s);
}

// qualifier = name "(" field* ")" expression
static Qualifier qualifier(Infix *p) {
  Scanner *s = &p->s;
  NameAt name = {.place = scan_place(s)};
  name.name = scan_name(s, "the name of the qualifier");
  VEC(Field) fields = {0};
  expect(s, "(");
  while (!accept(s, ")")) vec_push(s->arena, &fields, field(p));
  return horn_qualifier(s->arena, name, fields.at, fields.len, infix_expression(p));
}

// kvar = "$" name "(" ("(" sort ")")* ")"
static HornKvar kvar(Infix *p) {
  Scanner *s = &p->s;
  NameAt name = {.place = scan_place(s)};
  expect(s, "$");
  name.name = scan_name(s, "the name of a kvar");
  Ids sorts = {0};
  expect(s, "(");
  while (accept(s, "(")) {
    vec_push(s->arena, &sorts, infix_sort(p));
    expect(s, ")");
  }
  expect(s, ")");
  return (HornKvar){name, sorts.at, sorts.len};
}

void horn_parse_old(Problem *problem, HornFile *file) {
  Infix p = {.s = scanner_start(problem, COMMENTS_INFIX), .brackets = 1};
  Scanner *s = &p.s;
  Declarations *d = &file->declarations;
  while (*s->at) {
    accept(s, FOR_FUSION_ONLY); // a kept query starts with such lines, whatever its dialect
    expect(s, "(");
    if (accept_word(s, "constraint")) {
      file->has_constraint = true;
      constraint(&p, file);
    } else if (accept_word(s, "var")) {
      vec_push(s->arena, &file->kvars, kvar(&p));
    } else if (accept_word(s, "qualif")) {
      vec_push(s->arena, &d->qualifiers, qualifier(&p));
    } else if (accept_word(s, "numeric")) {
      vec_push(s->arena, &d->sort_names, (Field){scan_name(s, "a sort"), SORT_NUM});
    } else if (!infix_shared_declaration(&p, d)) {
      expected(s, "a declaration such as `var`, `qualif` or `constraint`");
    }
    expect(s, ")");
  }
}
