// The most general shape of a lambda's form. PLE needs it to tell at which types the parts of a
// lambda are used, since nothing else relates a polymorphic part to the lambda's argument.
#include "lang/evaluation.h"

#include <assert.h>

// The unknowns are one level deep, so that all of them are generalised.
enum { OUTER_LEVEL, INNER_LEVEL };

typedef struct {
  Program *program;
  Shape **parameters;
  Map position_of_name; // + 1
} Inference;

static Shape *unknown(const Inference *inference) {
  return shape_variable(inference->program, SHAPE_UNKNOWN, 0, INNER_LEVEL);
}

static Shape *shape_of(Inference *inference, const Expr *expr);

// This cannot fail, because the lambda that the form came from is well typed.
static void equate(const Inference *inference, Shape *a, Shape *b) {
  Unification outcome = shape_unify(inference->program, a, b);
  assert(outcome == UNIFIED);
  (void)outcome;
}

// Gives the arguments from `first` on one shape, and returns it.
static Shape *all_alike(Inference *inference, const Expr *expr, uint32_t first, Shape *shape) {
  for (uint32_t i = first; i < expr->count; i++)
    equate(inference, shape_of(inference, expr->args[i]), shape);
  return shape;
}

static Shape *application_shape(Inference *inference, const Expr *expr) {
  Shape *function = shape_of(inference, expr->args[0]);
  for (uint32_t i = 1; i < expr->count; i++) {
    Shape *argument = shape_of(inference, expr->args[i]);
    Shape *result = unknown(inference);
    equate(inference, function, shape_arrow(inference->program, argument, result));
    function = result;
  }
  return function;
}

// A name that is no parameter is a function on sets, whose shape is left open.
static Shape *shape_of(Inference *inference, const Expr *expr) {
  Program *program = inference->program;
  program_step(program);
  Shape *integer = shape_apply(program, program->integer, NULL, 0);
  Shape *boolean = shape_apply(program, program->boolean, NULL, 0);
  if (expr->kind == EXPR_NAME) {
    uint32_t position = map_get(&inference->position_of_name, expr->name);
    return position ? inference->parameters[position - 1] : unknown(inference);
  }
  if (expr->kind == EXPR_APPLY) return application_shape(inference, expr);
  if (expr->kind >= EXPR_NEGATE && expr->kind <= EXPR_MOD)
    return all_alike(inference, expr, 0, integer);
  if (expr->kind >= EXPR_NOT && expr->kind <= EXPR_IFF)
    return all_alike(inference, expr, 0, boolean);
  if (expr->kind == EXPR_ITE) {
    equate(inference, shape_of(inference, expr->args[0]), boolean);
    return all_alike(inference, expr, 1, unknown(inference));
  }
  assert(expr->kind >= EXPR_EQ && expr->kind <= EXPR_GE);
  all_alike(inference, expr, 0, unknown(inference));
  return boolean;
}

Scheme form_scheme(Checker *c, uint32_t arity, const Expr *body) {
  Inference inference = {c->program, .parameters = arena_array(c->arena, Shape *, arity)};
  for (uint32_t i = 0; i < arity; i++) {
    inference.parameters[i] = unknown(&inference);
    map_put(c->arena, &inference.position_of_name, evaluation_parameter(c, i)->name, i + 1);
  }
  Scheme scheme = {.shape = shape_of(&inference, body)};
  for (uint32_t i = arity; i-- > 0;)
    scheme.shape = shape_arrow(c->program, inference.parameters[i], scheme.shape);
  shape_generalise(c->program, scheme.shape, OUTER_LEVEL, &scheme.variables);
  map_free(c->arena, &inference.position_of_name);
  return scheme;
}
