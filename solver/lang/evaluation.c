// States a program's definitions as the equations of logic/equations.h.
#include "lang/evaluation.h"

#include "lang/instance.h"
#include "lang/prelude.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"
#include "logic/equations.h"

// A function that calls itself at ever larger types has no end of instances.
enum { MOST_NEW_INSTANCES = 200 };

// No name of a program has a space in it.
Expr *evaluation_parameter(Checker *c, uint32_t position) {
  Symbol name = checker_symbol(c, arena_format(c->arena, "parameter %u", position + 1));
  return expr_leaf(c->arena, EXPR_NAME, NOWHERE, name);
}

static Exprs parameter_names(Checker *c, uint32_t count) {
  Exprs names = {0};
  for (uint32_t i = 0; i < count; i++) list_push(c->program, &names, evaluation_parameter(c, i));
  return names;
}

static Field *parameter_fields(Checker *c, uint32_t count) {
  Field *fields = arena_array(c->arena, Field, count + 1);
  for (uint32_t i = 0; i < count; i++) fields[i].name = evaluation_parameter(c, i)->name;
  return fields;
}

// `constant parameters = body`, at every sort of the constant.
static void state_definition(Checker *c, Symbol constant, uint32_t arity, Expr *body, Expr *guard) {
  const Sorts *sorts = &c->logic->sorts;
  Sort declared = c->logic->declarations.at[logic_meaning(c->logic, constant)].sort;
  Sort rest = sort_without_forall(sorts, declared);
  Field *parameters = parameter_fields(c, arity);
  for (uint32_t i = 0; i < arity; i++) {
    SortNode function = sort_node(sorts, rest);
    parameters[i].sort = function.a;
    rest = function.b;
  }
  StatedEquation equation = {.kind = EQUATION_DEFINITION,
                             .name = constant,
                             .parameters = parameters,
                             .parameter_count = arity,
                             .result = rest,
                             .body = body,
                             .precondition = guard};
  equations_add(c->logic, &equation, 1);
}

// `constant (Variant parameters) = body`
static void state_case(Checker *c, Symbol constant, Variant *variant, Expr *body) {
  StatedEquation equation = {.kind = EQUATION_MEASURE,
                             .name = constant,
                             .constructor = constant_of(c, variant->binder)->name,
                             .parameters = parameter_fields(c, variant->members.len),
                             .parameter_count = variant->members.len,
                             .body = body};
  equations_add(c->logic, &equation, 1);
}

static bool is_reflected(const Definition *d) {
  return d->role == ROLE_REFLECT || d->role == ROLE_INLINE;
}

static bool recurs_in_lambda(Checker *c, const Group *group) {
  vec_each (member, &group->members) {
    vec_each (use, &(*member)->uses) {
      program_step(c->program);
      if (use->target->group == group && use->in_lambda) return true;
    }
  }
  return false;
}

// Whether the bodies of a group define functions on all arguments, without any proof. A lambda
// leaves out the tests that cannot fail, so a call inside one is not plainly on a part.
static bool ends_plainly(Checker *c, const Group *group) {
  return !group->recursive || (group->structural && !recurs_in_lambda(c, group));
}

void evaluation_release(Checker *c, Group *group) {
  if (!c->program->uses_ple) return;
  vec_each (member, &group->members) {
    if (!is_reflected(*member)) continue;
    const char *wanted = arena_format(c->arena, "%s.checked", checker_text(c, (*member)->name));
    Symbol name = unused_name(c, wanted);
    logic_constant(c->logic, name, SORT_BOOL, NOWHERE);
    group->checked = expr_leaf(c->arena, EXPR_NAME, NOWHERE, name);
    group->checked->routine = true;
    checker_assume(c, group->checked);
    return;
  }
}

bool evaluation_forbids_equation(Checker *c, const Definition *d) {
  if (!d->body || !definition_is_logical(d) || ends_plainly(c, d->group)) return false;
  if (closures_may_expose_recursion(c, d->group)) return true;
  if (!c->program->uses_ple) return false;
  if (d->role == ROLE_MEASURE && !recurs_in_lambda(c, d->group)) return false;
  if (d->role == ROLE_MEASURE && !reflect_is_total(c, d)) return true;
  return domain_may_hold_partial_function(c, type_after(c, d->declared, definition_arity(d), NULL));
}

// Whether the guard says all that the proof of termination may have assumed. Without a signature,
// that proof covers only the calls in the code.
static bool ends_under_guard(Checker *c, const Definition *d) {
  if (ends_plainly(c, d->group)) return true;
  if (!d->signature || evaluation_forbids_equation(c, d)) return false;
  const Type *rest = d->declared;
  for (uint32_t i = 0; i < definition_arity(d); i++, rest = rest->args[1])
    if (!domain_is_stated(c, rest->args[0])) return false;
  return true;
}

static Expr *guard_of(Checker *c, const Definition *d, const Exprs *parameters) {
  Expr *guard = d->group->checked;
  if (!d->signature) return guard;
  Substitution s = {.checker = c};
  const Type *rest = type_of_annotation(c, d->signature);
  vec_each (parameter, parameters) {
    Expr *refinement = type_claim(c, rest->args[0], *parameter).formula;
    guard = formula_and(c, guard, substitute_in_formula(&s, refinement));
    substitution_term(&s, rest->parameter, *parameter);
    rest = rest->args[1];
  }
  substitution_free(&s);
  return guard;
}

// A formula that is true, and has the functions of `facts` in it. The logic makes rules only for
// the sorts at which a function is mentioned, and the values that a body builds need the rules of
// their tags and fields in order to be told apart.
static Expr *only_mentioned(Checker *c, Expr *facts) {
  return facts ? formula_binary(c, EXPR_OR, facts, formula_constant(c, true)) : NULL;
}

// Here and below, `instance` replaces the type variables of the definition.
static void state_function(Checker *c, const Definition *d, Substitution *instance) {
  if (!ends_under_guard(c, d)) return;
  Exprs parameters = parameter_names(c, definition_arity(d));
  Claim body = substitute_in_claim(instance, reflect_definition(c, d, &parameters));
  if (!body.formula) return;
  Expr *guard = substitute_in_formula(instance, guard_of(c, d, &parameters));
  guard = formula_and(c, guard, only_mentioned(c, body.given));
  Expr *constant = substitute_in_formula(instance, constant_in_general(c, d->binder));
  state_definition(c, constant->name, parameters.len, body.formula, guard);
}

static void state_measure(Checker *c, Definition *measure, Substitution *instance) {
  Expr *constant = substitute_in_formula(instance, constant_in_general(c, measure->binder));
  const TypeName *type = shape_arg(measure->binder->scheme.shape, 0)->head;
  vec_each (variant, &type->variants) {
    const Unfolding *unfolding = reflect_measure(c, measure, *variant);
    if (!unfolding->value.formula) continue;
    Exprs fields = parameter_names(c, (*variant)->members.len);
    Substitution s = {.checker = c};
    Expr *constructor = constant_of(c, (*variant)->binder);
    substitution_term(&s, c->self, formula_apply(c, constructor, fields.at, fields.len));
    for (uint32_t i = 0; i < fields.len; i++)
      substitution_term(&s, unfolding->fields.at[i], fields.at[i]);
    Expr *body = substitute_in_formula(&s, unfolding->value.formula);
    substitution_free(&s);
    state_case(c, constant->name, *variant, substitute_in_formula(instance, body));
  }
}

static void state_operator(Checker *c, const Binder *binder) {
  const Primitive *primitive = binder->primitive;
  Exprs operands = parameter_names(c, primitive->arity);
  Expr *body = reflect_operator(c, primitive, NOWHERE, operands.at);
  state_definition(c, binder->constant, operands.len, body, NULL);
}

static void state(Checker *c, Definition *d, Substitution *instance) {
  if (binder_is_operator(d->binder))
    state_operator(c, d->binder);
  else if (is_reflected(d))
    state_function(c, d, instance);
  else if (d->role == ROLE_MEASURE && d->body)
    state_measure(c, d, instance);
}

// An equation may bring in further instances, which the loop then reaches.
static void state_instances(Checker *c) {
  uint32_t most = c->instances.len + MOST_NEW_INSTANCES;
  for (uint32_t i = 0; i < c->instances.len && i < most; i++) {
    const Instance *instance = c->instances.at[i];
    const Shapes *variables = &instance->binder->scheme.variables;
    Substitution s = {.checker = c};
    for (uint32_t v = 0; v < variables->len; v++)
      instance_match(&s, variables->at[v], instance->shapes[v]);
    state(c, instance->binder->definition, &s);
    substitution_free(&s);
  }
}

// The tag and the fields of each constructor that some formula mentions.
static void state_constructors(Checker *c, const Module *module) {
  vec_each (type, &module->types) {
    vec_each (item, &(*type)->variants) {
      Variant *variant = *item;
      if (!variant->binder->constant) continue;
      if ((*type)->tag) state_case(c, (*type)->tag, variant, formula_number(c, variant->index));
      for (uint32_t i = 0; i < variant->members.len; i++) {
        Expr *selection = selector_of(c, variant, i, c->self);
        state_case(c, selection->args[0]->name, variant, evaluation_parameter(c, i));
      }
    }
  }
}

// Each step may mention things that only a later one states. What the prelude defines mentions
// nothing that has an equation, but for constructors.
void evaluation_state_equations(Checker *c) {
  const Program *program = c->program;
  Substitution general = {.checker = c};
  vec_each (d, &program->module.bindings->definitions)
    if (!(*d)->pattern && !depends_on_types(c, *d)) state(c, *d, &general);
  state_instances(c);
  vec_each (d, &program->prelude.bindings->definitions)
    if ((*d)->binder->constant) state(c, *d, &general);
  vec_each (form, &c->lambda_forms)
    state_definition(c, form->constant, form->arity, form->body, NULL);
  state_constructors(c, &program->prelude);
  state_constructors(c, &program->module);
}
