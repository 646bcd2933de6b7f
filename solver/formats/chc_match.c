// SMT-LIB's `match`, written out as tests of constructors and selections of fields:
//
//   (match l ((nil A) ((cons h t) B)))
//   (let ((m l)) (ite ((_ is nil) m) A (let ((h (hd m)) (t (tl m))) B)))
#include "formats/chc_names.h"

typedef struct {
  ChcNames *names;
  Sexp subject;             // the name of the value that is matched
  const Datatype *datatype; // of the constructors so far
  Ids covered;              // their positions
  bool has_default;
} Match;

typedef struct {
  Sexp test, body;
} Case;

static void cover(Match *m, const Sexp *pattern, const Binding *constructor) {
  const SexpReader *r = m->names->reader;
  if (m->datatype && m->datatype != constructor->datatype)
    sexp_expected(r, pattern, "a constructor of the same datatype as in the cases before");
  m->datatype = constructor->datatype;
  if (!ids_contain(&m->covered, constructor->position))
    vec_push(r->problem->arena, &m->covered, constructor->position);
}

static const Constructor *declaration_of(const Binding *constructor) {
  return &constructor->datatype->constructors[constructor->position];
}

// Binds the variables of `(constructor variable ...)`, and returns them with their values.
static Sexp bind_fields(Match *m, const Sexp *pattern, const Constructor *constructor) {
  const SexpReader *r = m->names->reader;
  uint32_t count = pattern->count ? pattern->count - 1 : 0;
  if (count != constructor->field_count)
    sexp_expected(r, pattern, "one variable for each field of the constructor");
  Sexp *pairs = arena_array(r->problem->arena, Sexp, count);
  for (uint32_t i = 0; i < count; i++) {
    const Sexp *variable = &pattern->items[i + 1];
    Sexp selector = {SEXP_QUOTED, variable->place, .text = constructor->fields[i].name};
    Sexp value = SEXP_LIST_OF(r, variable->place, selector, m->subject);
    Sexp name = chc_bind(m->names, variable, value.holds_predicate);
    pairs[i] = SEXP_LIST_OF(r, variable->place, name, value);
  }
  return sexp_make_list(r, pattern->place, pairs, count);
}

// case = (pattern term)
// pattern = variable | constructor | (constructor variable+)
static Case resolve_case(Match *m, const Sexp *sexp) {
  ChcNames *names = m->names;
  const SexpReader *r = names->reader;
  const Sexp *pattern = sexp_items(r, sexp, 2, "(PATTERN TERM)");
  const Sexp *head = pattern->count ? pattern->items : pattern;
  const Binding *constructor = chc_constructor(names, sexp_name(r, head, "a pattern"));
  if (!constructor && pattern->count) sexp_expected(r, head, "a constructor");

  Place place = sexp->place;
  uint32_t mark = names->bindings.len;
  Sexp test;
  Sexp bindings;
  if (constructor && (pattern->count || !declaration_of(constructor)->field_count)) {
    cover(m, head, constructor);
    test = SEXP_LIST_OF(r, place, chc_tester(names, place, constructor), m->subject);
    bindings = bind_fields(m, pattern, declaration_of(constructor));
  } else {
    m->has_default = true;
    test = sexp_word(r, place, "true");
    Sexp name = chc_bind(names, pattern, m->subject.holds_predicate);
    bindings = SEXP_LIST_OF(r, place, SEXP_LIST_OF(r, place, name, m->subject));
  }
  Sexp body = chc_resolve(names, &sexp->items[1]);
  chc_unbind(names, mark);
  return (Case){test, SEXP_LIST_OF(r, place, sexp_word(r, place, "let"), bindings, body)};
}

Sexp chc_resolve_match(ChcNames *names, const Sexp *match) {
  const SexpReader *r = names->reader;
  Place place = match->place;
  const Sexp *items = sexp_items(r, match, 3, "(match TERM ((PATTERN TERM) ...))");
  uint32_t count = items[2].count;
  if (!count) sexp_expected(r, &items[2], "a list of (PATTERN TERM)");
  Sexp value = chc_resolve(names, &items[1]);
  Match m = {names, .subject = {SEXP_QUOTED, items[1].place, chc_fresh_name(names, "matched"),
                                .holds_predicate = value.holds_predicate}};

  Case *cases = arena_array(r->problem->arena, Case, count);
  for (uint32_t i = 0; i < count; i++) cases[i] = resolve_case(&m, &items[2].items[i]);
  bool covers_all = m.datatype && m.covered.len == m.datatype->constructor_count;
  if (!m.has_default && !covers_all)
    guard_error(r->problem->guard, place, "this `match` lacks a case for some constructor");

  // The cases cover every value, so the last one needs no test. A lone constructor without fields
  // keeps it for its sort: on a value of another sort, that pattern would be a variable.
  bool is_lone_constant = count == 1 && m.datatype && !m.datatype->constructors->field_count;
  uint32_t tested = is_lone_constant ? count : count - 1;
  Sexp body = cases[count - 1].body;
  for (uint32_t i = tested; i-- > 0;)
    body = SEXP_LIST_OF(r, place, sexp_word(r, place, "ite"), cases[i].test, cases[i].body, body);
  Sexp bindings = SEXP_LIST_OF(r, place, SEXP_LIST_OF(r, place, m.subject, value));
  return SEXP_LIST_OF(r, place, sexp_word(r, place, "let"), bindings, body);
}
