#include "formats/chc_terms.h"

#include "logic/elaborate.h"

#include <assert.h>

// Whether making a part of an assertion true helps to make the assertion true, or false, or either.
typedef enum { SIGN_NEGATIVE = -1, SIGN_MIXED, SIGN_POSITIVE } Sign;

static Logic *logic_of(const ChcTerms *t) {
  return &t->reader.problem->logic;
}

static uint32_t bind_local(ChcTerms *t, Symbol name) {
  uint32_t declaration = logic_declare(logic_of(t), (Declaration){DECLARES_LOCAL, .name = name});
  logic_bind(logic_of(t), name, declaration);
  return declaration;
}

static void defer(ChcTerms *t, Symbol name, Deferred deferred) {
  Arena *arena = logic_of(t)->arena;
  vec_push(arena, &t->deferred, deferred);
  map_put(arena, &t->deferred_of_declaration, bind_local(t, name), t->deferred.len);
}

// A variable of the clause that equals the term, or 0 if the term holds a predicate. With
// SORT_NONE, it has the sort of the term.
static Term variable_for(ChcTerms *t, Symbol name, Sort sort, const Sexp *term) {
  if (term->holds_predicate) return 0;
  Logic *logic = logic_of(t);
  Expr *value = sexp_expression(&t->reader, term);
  if (sort) value = expr_sorted(logic->arena, EXPR_CAST, term->place, 0, sort, value);
  Term variable = logic_variable(logic, name, sort ? sort : elaborate_sort(logic, value));
  Expr *named = expr_variable(logic->arena, term->place, variable);
  chc_forall(&t->clauses, variable, expr_binary(logic->arena, EXPR_EQ, term->place, named, value));
  return variable;
}

static void bind_value(ChcTerms *t, Symbol name, Term variable, const Sexp *term) {
  if (variable)
    logic_bind_variable(logic_of(t), name, variable);
  else
    defer(t, name, (Deferred){.body = term});
}

// Binds the names of `(let (...) body)`, and returns the body.
static const Sexp *open_let(ChcTerms *t, const Sexp *let) {
  const Sexp *pairs = &let->items[1];
  for (uint32_t i = 0; i < pairs->count; i++) {
    const Sexp *name = &pairs->items[i].items[0];
    const Sexp *value = &pairs->items[i].items[1];
    assert(name->kind == SEXP_QUOTED); // so it hides nothing from the values that follow
    bind_value(t, name->text, variable_for(t, name->text, SORT_NONE, value), value);
  }
  return &let->items[2];
}

// Binds the variables of `(forall (...) body)`, and returns the body.
static const Sexp *open_quantifier(ChcTerms *t, const Sexp *quantifier) {
  const Sexp *list = &quantifier->items[1];
  const Field *fields = sexp_fields(&t->reader, list, 0);
  for (uint32_t i = 0; i < list->count; i++) {
    Term variable = logic_variable(logic_of(t), fields[i].name, fields[i].sort);
    logic_bind_variable(logic_of(t), fields[i].name, variable);
    chc_forall(&t->clauses, variable, NULL);
  }
  return &quantifier->items[2];
}

// The declaration of a name of the file, or of the one that the term applies. Otherwise 0.
static uint32_t meaning_of_head(const ChcTerms *t, const Sexp *term) {
  const Sexp *head = term->count ? term->items : term;
  return head->kind == SEXP_QUOTED ? logic_meaning(logic_of(t), head->text) : 0;
}

static uint32_t deferred_number(const ChcTerms *t, const Sexp *term) {
  return map_get(&t->deferred_of_declaration, meaning_of_head(t, term));
}

// Binds the parameters of a deferred term to the arguments of `use`, and returns its body.
static const Sexp *open_deferred(ChcTerms *t, const Sexp *use) {
  Deferred deferred = t->deferred.at[deferred_number(t, use) - 1];
  uint32_t given = use->count ? use->count - 1 : 0;
  if (given != deferred.parameter_count)
    guard_error(logic_of(t)->guard, use->place, "wrong arity: expected %u arguments, but found %u",
                deferred.parameter_count, given);
  for (uint32_t i = 0; i < given; i++) {
    Field parameter = deferred.parameters[i];
    const Sexp *argument = &use->items[i + 1];
    // Such an argument is read only where it is used, so nothing else may check its sort.
    if (argument->holds_predicate && parameter.sort != SORT_BOOL)
      guard_give_up(logic_of(t)->guard, "missing feature: a predicate inside a term (in `%s`)",
                    sexp_text(&t->reader, use->items));
    Term variable = variable_for(t, parameter.name, parameter.sort, argument);
    bind_value(t, parameter.name, variable, argument);
  }
  return deferred.body;
}

static bool is_connective(const SexpReader *r, const Sexp *term) {
  return sexp_starts(r, term, "and") || sexp_starts(r, term, "or") || sexp_starts(r, term, "not") ||
         sexp_starts(r, term, "=>") || sexp_starts(r, term, "ite");
}

static Sign sign_of_operand(const SexpReader *r, const Sexp *term, uint32_t position, Sign sign) {
  if (sexp_starts(r, term, "ite") && position == 1) return SIGN_MIXED;
  bool is_premise = sexp_starts(r, term, "=>") && position + 1 < term->count;
  return is_premise || sexp_starts(r, term, "not") ? (Sign)-sign : sign;
}

static Expr *formula(ChcTerms *t, const Sexp *term, Sign sign);

static Expr *connective(ChcTerms *t, const Sexp *term, Sign sign) {
  SexpReader *r = &t->reader;
  uint32_t count = term->count - 1;
  Expr **operands = arena_array(r->problem->arena, Expr *, count);
  for (uint32_t i = 0; i < count; i++)
    operands[i] = formula(t, &term->items[i + 1], sign_of_operand(r, term, i + 1, sign));
  return sexp_operation(r, sexp_text(r, term->items), term->place, operands, count);
}

// A binder that stays in the expression. So do all binders under it, which may mention its names.
static Expr *opaque_binder(ChcTerms *t, const Sexp *term) {
  if (term->holds_predicate)
    guard_give_up(logic_of(t)->guard,
                  "missing feature: a clause that is not Horn (a predicate under an existential "
                  "quantifier)");
  t->opaque++;
  Expr *expr = sexp_binder(&t->reader, term);
  t->opaque--;
  return expr;
}

static bool is_universal(const SexpReader *r, const Sexp *term, Sign sign) {
  return sign != SIGN_MIXED && sexp_starts(r, term, sign == SIGN_POSITIVE ? "forall" : "exists");
}

static Expr *formula(ChcTerms *t, const Sexp *term, Sign sign) {
  SexpReader *r = &t->reader;
  Logic *logic = logic_of(t);
  guard_check(logic->guard);
  assert(!t->opaque);
  uint32_t mark = logic->shadowed.len;
  Expr *expr;
  if (is_connective(r, term))
    expr = connective(t, term, sign);
  else if (sexp_starts(r, term, "let"))
    expr = formula(t, open_let(t, term), sign);
  else if (is_universal(r, term, sign))
    expr = formula(t, open_quantifier(t, term), sign);
  else if (deferred_number(t, term))
    expr = formula(t, open_deferred(t, term), sign);
  else
    expr = sexp_expression(r, term);
  logic_unbind(logic, mark);
  return expr;
}

static Expr *predicate(ChcTerms *t, uint32_t kvar, const Sexp *term) {
  uint32_t count = term->count ? term->count - 1 : 0;
  Expr **actuals = arena_array(logic_of(t)->arena, Expr *, count);
  for (uint32_t i = 0; i < count; i++)
    actuals[i] = sexp_expression(&t->reader, &term->items[i + 1]);
  return positional_application(t->reader.problem, kvar, term->place, actuals, count);
}

// What sexp_expression leaves to us: binders, predicates, deferred terms and variables.
static Expr *special(void *data, const Sexp *term) {
  ChcTerms *t = data;
  const SexpReader *r = &t->reader;
  Logic *logic = logic_of(t);
  bool opens = (sexp_starts(r, term, "let") && !t->opaque) || deferred_number(t, term);
  if (opens) return formula(t, term, SIGN_MIXED);
  if (sexp_is_binder(r, term)) return opaque_binder(t, term);

  uint32_t meaning = meaning_of_head(t, term);
  uint32_t kvar = map_get(&t->kvar_of_declaration, meaning);
  if (kvar) return predicate(t, kvar - 1, term);
  if (term->count || !meaning) return NULL;
  const Declaration *known = &logic->declarations.at[meaning];
  bool is_value = known->kind == DECLARES_VARIABLE || known->kind == DECLARES_CONSTANT;
  return is_value ? expr_variable(logic->arena, term->place, known->term) : NULL;
}

void chc_terms_init(ChcTerms *terms, Problem *problem, ChcSorts *sorts) {
  *terms = (ChcTerms){
      .reader = {problem, .smtlib = true, .special = special, .data = terms, .sorts = sorts},
      .clauses = {.problem = problem}};
}

void chc_name_predicate(ChcTerms *terms, Symbol name, uint32_t kvar) {
  map_put(logic_of(terms)->arena, &terms->kvar_of_declaration, bind_local(terms, name), kvar + 1);
}

void chc_define(ChcTerms *terms, const Sexp *definition) {
  SexpReader *r = &terms->reader;
  const Sexp *items = definition->items;
  if (definition->holds_predicate) {
    if (sexp_sort(r, &items[3]) != SORT_BOOL)
      guard_give_up(r->problem->guard, "missing feature: a predicate inside a term (in `%s`)",
                    sexp_text(r, &items[1]));
    defer(terms, items[1].text,
          (Deferred){sexp_fields(r, &items[2], 0), items[2].count, &items[4]});
    return;
  }
  terms->opaque++;
  Macro macro = sexp_macro(r, definition);
  terms->opaque--;
  elaborate_macro(logic_of(terms), macro.name, macro.parameters, macro.parameter_count,
                  macro.result, macro.body);
}

// The conjuncts of an assertion are read one by one, so that none gets the variables of another.
void chc_assert(ChcTerms *terms, const Sexp *term) {
  const SexpReader *r = &terms->reader;
  Logic *logic = logic_of(terms);
  guard_check(logic->guard);
  uint32_t names = logic->shadowed.len;
  uint32_t path = terms->clauses.path.len;
  if (sexp_starts(r, term, "forall")) {
    chc_assert(terms, open_quantifier(terms, term));
  } else if (sexp_starts(r, term, "let")) {
    chc_assert(terms, open_let(terms, term));
  } else if (sexp_starts(r, term, "and")) {
    for (uint32_t i = 1; i < term->count; i++) chc_assert(terms, &term->items[i]);
  } else {
    chc_conclude(&terms->clauses, formula(terms, term, SIGN_POSITIVE));
  }
  terms->clauses.path.len = path;
  logic_unbind(logic, names);
}
