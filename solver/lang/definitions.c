// Definitions, a group at a time. A definition is checked against its signature, or against a
// template if it has none, and only then may the rest of the program assume anything of it.
#include "lang/cons.h"

#include "lang/data.h"
#include "lang/evaluation.h"
#include "lang/instance.h"
#include "lang/prelude.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"

// The type at which a definition is used.
static Type *exported(Checker *c, const Definition *d, Type *declared) {
  const Primitive *primitive = d->binder->primitive;
  if (d->role == ROLE_REFLECT || d->role == ROLE_INLINE)
    return reflect_into_type(c, declared, d->body, definition_arity(d));
  if (!binder_is_operator(d->binder)) return declared;
  Exprs parameters = {0};
  Type *result = type_after(c, declared, primitive->arity, &parameters);
  result = type_equate(c, result, reflect_operator(c, primitive, NOWHERE, parameters.at));
  return type_with_rest(c, declared, primitive->arity, result);
}

// The prelude is not checked, so its names get their types at their first use.
Type *type_of_binder(Checker *c, Binder *binder) {
  if (binder->type) return binder->type;
  const Definition *d = binder->definition;
  binder->type =
      d ? exported(c, d, type_of_annotation(c, d->signature)) : data_selector_type(c, binder);
  return binder->type;
}

static bool is_function(const Checker *c, const Definition *d) {
  return shape_is(d->binder->scheme.shape, c->program->arrow);
}

// As in the paper's evaluation, the kvars of a top-level function are cuts. So are those of a
// recursive one, which is where its cycles are best broken. An exact solution would be shared by
// all instances, so a definition that depends on types cannot have one.
static bool is_cut(Checker *c, const Definition *d) {
  if (depends_on_types(c, d)) return true;
  return d->group->recursive || (d->block->top_level && is_function(c, d));
}

// Whether the definition can simply have the type of its body.
static bool is_direct(Checker *c, const Definition *d) {
  if (d->signature || is_cut(c, d) || d->role != ROLE_PLAIN) return false;
  return definition_arity(d) || !d->binder->scheme.variables.len;
}

static void declare(Checker *c, Definition *d) {
  if (d->signature) {
    d->declared = type_of_annotation(c, d->signature);
    if (d->role != ROLE_ASSUME) qualifiers_scrape(c, d->declared, d->name, d->place);
  } else {
    Template template = {.env = c->env, .place = d->place, .cut = is_cut(c, d)};
    template.role = arena_format(c->arena, "`%s`", checker_text(c, d->name));
    d->declared = fresh(c, template, d->binder->scheme.shape);
  }
  d->binder->type = exported(c, d, d->declared);
}

// Nothing proves the result of a measure without equations. It is taken on trust only for an
// abstract type of the file's own, whose values can only come from what the file assumes.
static void check_uninterpreted(Checker *c, const Definition *d) {
  const Type *type = d->declared;
  const TypeName *subject = type_is_function(c, type) ? type->args[0]->shape->head : NULL;
  if (subject && subject != c->program->arrow && !subject->builtin && !subject->variants.len)
    return;
  while (type_is_function(c, type) && !type->refinement.formula) type = type->args[1];
  const TypeName *result = type->shape->head;
  bool inhabited =
      result == c->program->integer || result == c->program->boolean || result == c->program->set;
  if (inhabited && !type_is_refined(c, type)) return;
  const char *about =
      arena_format(c->arena, "`%s` has equations that prove its result", checker_text(c, d->name));
  checker_require(c, (Claim){formula_constant(c, false), NULL}, (Blame){d->place, about});
}

// A local definition is evaluated if the top-level one around it is.
static void choose_evaluation(Checker *c, const Definition *d) {
  if (d->block->top_level) c->evaluates = d->evaluates || c->program->module.evaluates;
}

static void check(Checker *c, Definition *d) {
  choose_evaluation(c, d);
  const char *about = arena_format(c->arena, "the result of `%s`", checker_text(c, d->name));
  if (definition_arity(d))
    cons_function(c, d->body, d->declared, about, d);
  else if (d->body) {
    termination_enter(c, d, NULL);
    cons_against(c, d->body, d->declared, about);
  } else if (d->role == ROLE_MEASURE)
    check_uninterpreted(c, d);
  if (d->role != ROLE_MEASURE || !d->body) return;
  vec_each (variant, &d->declared->args[0]->shape->head->variants) reflect_measure(c, d, *variant);
}

// A value with one type gets a name in the logic. A polymorphic one is a new value at each use.
static void publish(Checker *c, Definition *d, Value value) {
  Binder *binder = d->binder;
  binder->type = value.type;
  if (!d->signature || !binder->top_level) show_binder(c, binder, type_of_value(c, value));
  if (d->role == ROLE_MEASURE) data_trust_measure(c, d);
  if (binder->scheme.variables.len || definition_arity(d)) return;
  if (!binder->top_level) {
    binder->term = checker_bind(c, d->name, value).term;
  } else if (!is_function(c, d)) {
    binder->term = constant_of(c, binder);
    checker_assume(c, value.term ? formula_binary(c, EXPR_EQ, binder->term, value.term)
                                 : data_known(c, value.type, binder->term));
  }
}

// A top-level function with no signature and no caller is an entry point, and gets any argument.
static void check_entry(Checker *c, const Definition *d) {
  if (!d->block->top_level || d->signature || d->group->used || !is_function(c, d)) return;
  choose_evaluation(c, d);
  const char *about = arena_format(c->arena, "`%s` accepts any argument", checker_text(c, d->name));
  sub(c, (Value){NULL, d->declared}, type_trivial(c, d->declared->shape), (Blame){d->place, about});
}

static void show_variables(Checker *c, const Node *pattern) {
  program_step(c->program);
  if (pattern->binder && pattern->binder->kind == BINDS_LOCAL)
    show_binder(c, pattern->binder, pattern->binder->type);
  for (uint32_t i = 0; i < pattern->count; i++) show_variables(c, pattern->args[i]);
}

// A measure cannot do without its equations, which are assumed everywhere.
static void withhold_equation(Checker *c, Definition *d) {
  d->binder->type = d->declared;
  if (d->role != ROLE_MEASURE) return;
  if (closures_may_expose_recursion(c, d->group))
    guard_error(c->program->guard, d->place,
                "`%s` recurs inside a lambda and may compare functions, so it cannot be a measure",
                checker_text(c, d->name));
  guard_error(c->program->guard, d->place,
              "`%s` recurs inside a lambda and has a precondition, so with PLE it cannot be a "
              "measure: declare it with `reflect`",
              checker_text(c, d->name));
}

static void cons_group(Checker *c, Group *group) {
  Definition *first = group->members.at[0];
  choose_evaluation(c, first);
  if (first->pattern) {
    cons_destructure(c, first->pattern, anf(c, first->body));
    show_variables(c, first->pattern);
    return;
  }
  // A body may be checked once for each path that reaches it, and nothing carries over.
  vec_each (d, &group->members) (*d)->binder->term = NULL;
  if (is_direct(c, first)) {
    publish(c, first, cons(c, first->body));
    return;
  }
  vec_each (d, &group->members) declare(c, *d);
  if (group->recursive) termination_plan(c, group);
  vec_each (d, &group->members)
    if (evaluation_forbids_equation(c, *d)) withhold_equation(c, *d);
  group->open = true;
  vec_each (d, &group->members) check(c, *d);
  group->open = false;
  vec_each (d, &group->members) check_entry(c, *d);
  vec_each (d, &group->members) publish(c, *d, (Value){NULL, (*d)->binder->type});
  evaluation_release(c, group);
}

void cons_bindings(Checker *c, const Bindings *bindings) {
  vec_each (group, &bindings->groups) cons_group(c, *group);
}
