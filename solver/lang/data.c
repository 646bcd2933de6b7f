// Constructors, selectors and measures.
#include "lang/data.h"

#include "lang/instance.h"
#include "lang/reflect.h"
#include "lang/type.h"
#include "lang/vocabulary.h"

enum { FIELD_DEPTH = 2 };

// With more constructors than this, the cases are stated only of the parameters of functions.
enum { MOST_ROUTINE_CASES = 32 };

static Shape *measured_shape(const Definition *measure) {
  return shape_arg(measure->binder->scheme.shape, 0);
}

static bool applies_to(Checker *c, const Definition *measure, Shape *shape) {
  return shape_matches(c->program, &measure->binder->scheme.variables, measured_shape(measure),
                       shape);
}

void data_register_measures(Checker *c) {
  vec_each (item, &c->program->module.bindings->definitions) {
    Definition *d = *item;
    if (d->role != ROLE_MEASURE) continue;
    TypeName *type =
        shape_is(d->binder->scheme.shape, c->program->arrow) ? measured_shape(d)->head : NULL;
    if (d->body && (definition_arity(d) != 1 || !type || !type->variants.len))
      d->role = ROLE_REFLECT;
    else if (type && type != c->program->arrow)
      list_push(c->program, &type->measures, d);
  }
  // These come last, so that a measure of the file is preferred as a metric.
  vec_each (item, &c->program->prelude.bindings->definitions) {
    Definition *d = *item;
    if (d->role != ROLE_MEASURE || !d->named_by_file) continue;
    list_push(c->program, &measured_shape(d)->head->measures, d);
    d->declared = type_of_annotation(c, d->signature);
    data_trust_measure(c, d);
  }
}

// Whether every refined type of this shape is a subtype of the unrefined one.
static bool is_covariant(Checker *c, Shape *shape) {
  program_step(c->program);
  if (shape->head == c->program->arrow) return false;
  for (uint32_t i = 0; i < shape->count; i++)
    if (shape->head->parameters.at[i].variance != COVARIANT ||
        !is_covariant(c, shape_arg(shape, i)))
      return false;
  return true;
}

// Whether the arguments are distinct variables, which any refined types can take the place of.
static bool is_generic(Checker *c, Shape *shape) {
  for (uint32_t i = 0; i < shape->count; i++) {
    if (shape_arg(shape, i)->kind != SHAPE_RIGID) return false;
    for (uint32_t j = 0; j < i; j++) {
      program_step(c->program);
      if (shape_arg(shape, i) == shape_arg(shape, j)) return false;
    }
  }
  return true;
}

void data_trust_measure(Checker *c, Definition *measure) {
  const Type *type = measure->declared;
  if (!type_is_function(c, type) || type_is_refined(c, type->args[0])) return;
  Shape *shape = measured_shape(measure);
  measure->holds_globally = !measure->body || is_generic(c, shape) || is_covariant(c, shape);
}

static Expr *measure_invariants(Checker *c, Shape *shape, Expr *term) {
  Expr *all = NULL;
  vec_each (item, &shape->head->measures) {
    const Definition *measure = *item;
    if (!measure->holds_globally || !applies_to(c, measure, shape)) continue;
    Substitution s = {.checker = c};
    substitution_term(&s, measure->declared->parameter, term);
    instance_match(&s, measured_shape(measure), shape);
    Expr *function = substitute_in_formula(&s, constant_in_general(c, measure->binder));
    substitution_term(&s, c->self, formula_apply(c, function, &term, 1));
    all = formula_and(c, all,
                      substitute_in_formula(&s, measure->declared->args[1]->refinement.formula));
    substitution_free(&s);
  }
  return all;
}

// The constructor's shape at this instance of its datatype.
static Shape *constructor_shape(Checker *c, const Variant *variant, const Shape *instance) {
  const Scheme *scheme = &variant->binder->scheme;
  return shape_substitute(c->program, scheme->shape, &scheme->variables, instance->args);
}

static Expr *invariants(Checker *c, Shape *shape, Expr *term, uint32_t depth);

// What is known of the fields of `term`, if it has this constructor.
static Expr *field_invariants(Checker *c, Variant *variant, const Shape *shape, Expr *term,
                              uint32_t depth) {
  Substitution s = {.checker = c};
  const Type *declared = data_constructor_type(c, variant);
  Shape *rest = constructor_shape(c, variant, shape);
  for (uint32_t i = 0; i < shape->count; i++)
    instance_match(&s, variant->owner->variables.at[i], shape->args[i]);
  Expr *all = NULL;
  for (uint32_t i = 0; i < variant->members.len; i++) {
    Expr *field = selector_of(c, variant, i, term);
    substitution_term(&s, c->self, field);
    all = formula_and(c, all, substitute_in_formula(&s, declared->args[0]->refinement.formula));
    all = formula_and(c, all, invariants(c, shape_arg(rest, 0), field, depth));
    substitution_term(&s, declared->parameter, field);
    declared = declared->args[1];
    rest = shape_arg(rest, 1);
  }
  substitution_free(&s);
  return all;
}

// What holds of every value of this shape. A type with one constructor need not be taken apart for
// its fields to be known, down to `depth` levels.
static Expr *invariants(Checker *c, Shape *shape, Expr *term, uint32_t depth) {
  program_step(c->program);
  if (!shape->head) return NULL;
  Expr *all = measure_invariants(c, shape, term);
  if (depth && data_cases_are_routine(shape))
    return formula_and(c, all, data_cases(c, shape, term));
  if (!depth || shape->head->variants.len != 1) return all;
  return formula_and(c, all,
                     field_invariants(c, shape->head->variants.at[0], shape, term, depth - 1));
}

Expr *data_known(Checker *c, const Type *type, Expr *term) {
  Claim claim = type_claim(c, type, term);
  return formula_and(
      c, formula_and(c, claim.formula, invariants(c, type->shape, term, FIELD_DEPTH)), claim.given);
}

// `measure value = what its clause for this constructor says`
static Expr *equation(Checker *c, Definition *measure, Variant *variant, Shape *shape, Expr *value,
                      Expr *const *fields) {
  const Unfolding *unfolding = reflect_measure(c, measure, variant);
  if (!unfolding->value.formula) return NULL;
  Substitution s = {.checker = c};
  substitution_term(&s, c->self, value);
  for (uint32_t i = 0; i < variant->members.len; i++)
    substitution_term(&s, unfolding->fields.at[i], fields[i]);
  instance_match(&s, measured_shape(measure), shape);
  Claim claim = substitute_in_claim(&s, unfolding->value);
  Expr *function = substitute_in_formula(&s, constant_in_general(c, measure->binder));
  substitution_free(&s);
  Expr *call = formula_apply(c, function, &value, 1);
  return formula_and(c, formula_binary(c, EXPR_EQ, call, claim.formula), claim.given);
}

static Expr *routine(Expr *fact) {
  if (fact) fact->routine = true;
  return fact;
}

static Expr *tag_and_measures(Checker *c, Variant *variant, Shape *shape, Expr *value,
                              Expr *const *fields) {
  Expr *all = NULL;
  vec_each (measure, &variant->owner->measures)
    if (shape && (*measure)->body && applies_to(c, *measure, shape))
      all = formula_and(c, all, equation(c, *measure, variant, shape, value, fields));
  return formula_and(c, all, routine(is_variant(c, variant, value)));
}

Expr *data_axioms(Checker *c, Variant *variant, Shape *shape, Expr *value, Expr *const *fields) {
  Expr *all = tag_and_measures(c, variant, shape, value, fields);
  for (uint32_t i = 0; i < variant->members.len; i++)
    all = formula_and(
        c, all, routine(formula_binary(c, EXPR_EQ, selector_of(c, variant, i, value), fields[i])));
  return all;
}

static Expr *is_built(Checker *c, Variant *variant, Expr *value, Expr *const *fields) {
  Expr *term = formula_apply(c, constant_of(c, variant->binder), fields, variant->members.len);
  return formula_binary(c, EXPR_EQ, value, term);
}

Expr *data_built(Checker *c, Variant *variant, Shape *shape, Expr *value, Expr *const *fields) {
  Expr *built = is_built(c, variant, value, fields);
  return formula_and(c, built, data_axioms(c, variant, shape, value, fields));
}

Expr *data_opened(Checker *c, Variant *variant, Shape *shape, Expr *value) {
  Expr **fields = arena_array(c->arena, Expr *, variant->members.len + 1);
  for (uint32_t i = 0; i < variant->members.len; i++) fields[i] = selector_of(c, variant, i, value);
  Expr *all = is_built(c, variant, value, fields);
  all = formula_and(c, all, tag_and_measures(c, variant, shape, value, fields));
  if (variant->owner->variants.len == 1) return all; // its fields are known already
  return formula_and(c, all, field_invariants(c, variant, shape, value, 0));
}

static bool mentions_type(Shape *shape, const TypeName *type) {
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++)
    if (mentions_type(shape->args[i], type)) return true;
  return shape->head == type;
}

bool data_cases_are_routine(const Shape *shape) {
  const TypeName *type = shape->head;
  if (!type || type->variants.len < 2 || type->variants.len > MOST_ROUTINE_CASES) return false;
  vec_each (variant, &type->variants) {
    Shape *rest = (*variant)->binder->scheme.shape;
    for (uint32_t i = 0; i < (*variant)->members.len; i++, rest = shape_arg(rest, 1))
      if (mentions_type(shape_arg(rest, 0), type)) return false;
  }
  return true;
}

Expr *data_cases(Checker *c, Shape *shape, Expr *value) {
  if (!shape->head) return NULL;
  Expr *cases = NULL;
  vec_each (variant, &shape->head->variants)
    cases = formula_either(c, cases, data_opened(c, *variant, shape, value));
  return routine(cases);
}

void data_assume_cases(Checker *c, Value value) {
  Shape *shape = value.type->shape;
  if (!data_cases_are_routine(shape)) checker_assume(c, data_cases(c, shape, value.term));
}

Type *data_constructor_type(Checker *c, Variant *variant) {
  Binder *binder = variant->binder;
  if (!binder->type) binder->type = type_of_annotation(c, variant->signature);
  return binder->type;
}

// The type of the field in this constructor of `record`, or NULL if it has no such field.
static Type *field_type(Checker *c, Variant *variant, const Binder *selector, Expr *record) {
  Substitution s = {.checker = c};
  Type *rest = data_constructor_type(c, variant);
  Type *type = NULL;
  for (uint32_t i = 0; i < variant->members.len && !type; i++, rest = rest->args[1]) {
    if (variant->members.at[i].selector == selector) type = substitute_in_type(&s, rest->args[0]);
    substitution_term(&s, rest->parameter, selector_of(c, variant, i, record));
  }
  substitution_free(&s);
  return type;
}

static void check_shared(Checker *c, const Binder *selector, const Type *one, const Type *other) {
  for (uint32_t i = 0; i < one->shape->count; i++)
    if (type_is_refined(c, one->args[i]) || type_is_refined(c, other->args[i]))
      guard_error(
          c->program->guard, selector->place,
          "`%s` is a field of several constructors, so the parts of its type cannot be refined",
          checker_text(c, selector->name));
}

// The selector requires one of the constructors that have the field, and its result has the
// refinement that it has in one of them.
Type *data_selector_type(Checker *c, const Binder *selector) {
  Shape *shape = shape_arg(selector->scheme.shape, 0);
  Expr *record = checker_variable(c, checker_symbol(c, "record"), shape);
  Claim required = {0};
  Expr *known = NULL;
  Type *result = NULL;
  bool partial = false;
  vec_each (variant, &shape->head->variants) {
    required.given = formula_either(c, required.given, data_opened(c, *variant, shape, c->self));
    Type *type = (*variant)->is_record ? field_type(c, *variant, selector, record) : NULL;
    partial |= !type;
    if (!type) continue;
    if (result) check_shared(c, selector, result, type);
    required.formula = formula_either(c, required.formula, is_variant(c, *variant, c->self));
    known = formula_either(
        c, known,
        formula_and(c, type->refinement.formula, data_opened(c, *variant, shape, record)));
    result = type_copy(c, type);
    result->refinement.formula = known;
  }
  Type *domain = type_trivial(c, shape);
  return type_function(c, record, partial ? type_strengthen(c, domain, required) : domain, result);
}
