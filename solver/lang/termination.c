// Termination. A function's own type is its induction hypothesis, so inside its group it may only
// be applied to arguments with a smaller metric. That is made part of the type, and so it also
// holds where the function is passed on instead of called.
//
// Metrics are compared in lexicographic order: one part goes down from a value that is not
// negative, and no part before it goes up. Where no metric is written, a group whose calls are all
// on parts of one argument needs none; otherwise the first integer or measured argument serves.
#include "lang/cons.h"

#include "lang/instance.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"

// Whether `arg` is a proper part of the function's argument: a variable from inside its pattern,
// or an inner constructor pattern put together again.
static bool is_part(const Node *arg, const Node *function, uint32_t position) {
  bool rebuilt = arg->kind == NODE_APPLY;
  const Node *variable = rebuilt ? arg->args[1] : arg;
  if (variable->kind != NODE_NAME) return false;
  Origin origin = variable->binder->origin;
  if (origin.function != function || origin.argument != position || origin.depth < 1u + rebuilt)
    return false;
  for (uint32_t i = 0; rebuilt && i < arg->count; i++)
    if (arg->count != origin.parent->count || arg->args[i]->kind != NODE_NAME ||
        arg->args[i]->binder != origin.parent->args[i]->binder)
      return false;
  return true;
}

enum { FIRST_DATA = UINT32_MAX };

static uint32_t position_in(const Definition *d, uint32_t position) {
  if (position != FIRST_DATA) return position;
  const Type *type = d->declared;
  for (position = 0; position < definition_arity(d); position++, type = type->args[1])
    if (type->args[0]->shape->head && type->args[0]->shape->head->variants.len) break;
  return position;
}

static bool descends_on(Checker *c, const Group *group, uint32_t position) {
  vec_each (member, &group->members) {
    vec_each (use, &(*member)->uses) {
      program_step(c->program);
      if (use->target->group != group) continue;
      uint32_t theirs = position_in(use->target, position);
      if (!use->call || theirs >= definition_arity(use->target) || theirs + 1 >= use->call->count ||
          !is_part(use->call->args[theirs + 1], (*member)->body, position_in(*member, position)))
        return false;
    }
  }
  return true;
}

static bool is_structural(Checker *c, const Group *group) {
  for (uint32_t i = 0; i < definition_arity(group->members.at[0]); i++)
    if (descends_on(c, group, i)) return true;
  return descends_on(c, group, FIRST_DATA);
}

// The constant of a measure, for an argument of this shape.
static Expr *measure_at(Checker *c, const Definition *measure, Shape *shape) {
  Substitution s = {.checker = c};
  instance_match(&s, shape_arg(measure->binder->scheme.shape, 0), shape);
  Expr *constant = substitute_in_formula(&s, constant_in_general(c, measure->binder));
  substitution_free(&s);
  return constant;
}

static Expr *size_of(Checker *c, const Type *function) {
  Shape *shape = function->args[0]->shape;
  if (shape->head == c->program->integer) return function->parameter;
  if (!shape->head) return NULL;
  vec_each (measure, &shape->head->measures) {
    const Scheme *scheme = &(*measure)->binder->scheme;
    if (shape_is(shape_arg(scheme->shape, 1), c->program->integer) &&
        shape_matches(c->program, &scheme->variables, shape_arg(scheme->shape, 0), shape))
      return formula_apply(c, measure_at(c, *measure, shape), &function->parameter, 1);
  }
  return NULL;
}

// A metric must be known when the body starts, and may not lean on what it is to justify.
static bool is_usable(Checker *c, const Definition *d, const Expr *part) {
  program_step(c->program);
  vec_each (member, &d->group->members) {
    if (part->kind != EXPR_NAME) break;
    const Binder *binder = (*member)->binder;
    if (part->name == binder->constant || instance_binder(c, part->name) == binder) return false;
  }
  const Type *rest = type_after(c, d->declared, definition_arity(d), NULL);
  for (; part->kind == EXPR_VARIABLE && type_is_function(c, rest); rest = rest->args[1])
    if (rest->parameter->variable == part->variable) return false;
  for (uint32_t i = 0; i < part->count; i++)
    if (!is_usable(c, d, part->args[i])) return false;
  return true;
}

static Exprs metric_of(Checker *c, const Definition *d) {
  Exprs metric = {0};
  vec_each (node, &d->metric) {
    Expr *part = reflect_expression(c, *node).formula;
    if (!definition_arity(d) || !is_usable(c, d, part)) return (Exprs){0};
    list_push(c->program, &metric, part);
  }
  const Type *type = d->declared;
  for (uint32_t i = 0; i < definition_arity(d) && !metric.len; i++, type = type->args[1]) {
    Expr *size = size_of(c, type);
    if (size) list_push(c->program, &metric, size);
  }
  return metric;
}

// The equations of a measure are assumed everywhere, even where it is checked, so they must be
// consistent on their face.
static void refuse_measure(Checker *c, const Definition *measure) {
  Env outer = c->env;
  c->env = ENV_ROOT;
  const char *about =
      arena_format(c->arena, "the measure `%s` only recurs on parts of its argument",
                   checker_text(c, measure->name));
  checker_require(c, (Claim){formula_constant(c, false), NULL}, (Blame){measure->place, about});
  c->env = outer;
}

void termination_plan(Checker *c, Group *group) {
  const Definition *measure = NULL;
  bool written = false;
  vec_each (member, &group->members) {
    if ((*member)->role == ROLE_MEASURE) measure = *member;
    written |= (*member)->metric.len > 0;
    (*member)->size = metric_of(c, *member);
  }
  group->structural = (measure || !written) && is_structural(c, group);
  if (!measure || group->structural) return;
  refuse_measure(c, measure);
  group->structural = true; // one failing goal is enough
}

void termination_enter(Checker *c, const Definition *definition, Substitution *s) {
  Group *group = definition->group;
  group->caller_size = (Exprs){0};
  vec_each (part, &definition->size)
    list_push(c->program, &group->caller_size, substitute_in_formula(s, *part));
}

static Expr *is_smaller(Checker *c, const Exprs *callee, const Exprs *caller) {
  Expr *later = NULL;
  for (uint32_t i = callee->len < caller->len ? callee->len : caller->len; i-- > 0;) {
    Expr *ours = callee->at[i];
    Expr *theirs = caller->at[i];
    Expr *falls = formula_and(c, formula_binary(c, EXPR_LT, ours, theirs),
                              formula_binary(c, EXPR_LE, formula_number(c, 0), theirs));
    Expr *stays = formula_binary(c, EXPR_LE, ours, theirs);
    later = later ? formula_binary(c, EXPR_OR, falls, formula_and(c, stays, later)) : falls;
  }
  return later;
}

Type *termination_restrict(Checker *c, const Node *name, Type *type) {
  const Definition *d = name->binder->definition;
  if (!d || !d->group->open || d->group->structural) return type;
  const char *text = checker_text(c, d->name);
  Exprs callee_size = {0};
  vec_each (part, &d->size) list_push(c->program, &callee_size, instance_at_use(c, name, *part));
  Expr *smaller = is_smaller(c, &callee_size, &d->group->caller_size);
  if (!smaller) {
    const char *about = arena_format(
        c->arena, "the recursion through `%s` ends, but it has no usable metric", text);
    checker_require(c, (Claim){formula_constant(c, false), NULL}, (Blame){name->place, about});
    return type;
  }
  uint32_t before = definition_arity(d) - 1;
  Type *last = type_copy(c, type_after(c, type, before, NULL));
  last->decrease = smaller;
  last->about =
      arena_format(c->arena, "the recursion through `%s` ends: its metric decreases", text);
  return type_with_rest(c, type, before, last);
}
