// Substitution cannot capture: what is put in mentions only variables that an Env binds, or the
// parameters of another type, and no Env binds the parameter of a function type.
#include "lang/type.h"

#include "lang/instance.h"
#include "lang/vocabulary.h"

Type *type_copy(Checker *c, const Type *type) {
  program_step(c->program);
  return arena_copy(c->arena, type, sizeof *type);
}

Type *type_apply(Checker *c, TypeName *head, Type *const *args, uint32_t count) {
  Shape **shapes = arena_array(c->arena, Shape *, count + 1);
  for (uint32_t i = 0; i < count; i++) shapes[i] = args[i]->shape;
  Type *type = arena_new(c->arena, Type);
  type->shape = shape_apply(c->program, head, shapes, count);
  if (count) type->args = arena_copy(c->arena, args, count * sizeof *args);
  return type;
}

Type *type_function(Checker *c, Expr *parameter, Type *domain, Type *range) {
  Type *type = type_apply(c, c->program->arrow, (Type *[]){domain, range}, 2);
  type->parameter = parameter;
  return type;
}

Type *type_trivial(Checker *c, Shape *shape) {
  Type *type = type_copy(c, &(Type){.shape = shape_settle(c, shape)});
  uint32_t count = type->shape->count;
  if (count) type->args = arena_array(c->arena, Type *, count);
  for (uint32_t i = 0; i < count; i++) type->args[i] = type_trivial(c, type->shape->args[i]);
  if (type_is_function(c, type))
    type->parameter = checker_variable(c, checker_symbol(c, UNNAMED), type->shape->args[0]);
  return type;
}

bool type_is_refined(Checker *c, const Type *type) {
  program_step(c->program);
  for (uint32_t i = 0; i < type->shape->count; i++)
    if (type_is_refined(c, type->args[i])) return true;
  return type->refinement.formula;
}

Type *type_strengthen(Checker *c, Type *type, Claim claim) {
  if (!claim.formula) return type;
  Type *stronger = type_copy(c, type);
  stronger->refinement = (Claim){formula_and(c, type->refinement.formula, claim.formula),
                                 formula_and(c, type->refinement.given, claim.given)};
  return stronger;
}

Type *type_equate(Checker *c, Type *type, Expr *term) {
  return type_strengthen(c, type, (Claim){formula_binary(c, EXPR_EQ, c->self, term), NULL});
}

Type *type_of_value(Checker *c, Value value) {
  if (!value.term) return value.type;
  Type *bare = type_copy(c, value.type);
  bare->refinement = (Claim){0};
  return type_equate(c, bare, value.term);
}

Type *type_after(Checker *c, Type *type, uint32_t count, Exprs *parameters) {
  for (uint32_t i = 0; i < count; i++, type = type->args[1])
    if (parameters) list_push(c->program, parameters, type->parameter);
  return type;
}

static Type *with_args(Checker *c, const Type *type, Type *const *args, uint32_t count) {
  Type *changed = type_apply(c, type->shape->head, args, count);
  *changed = (Type){changed->shape,  changed->args,  type->refinement,
                    type->parameter, type->decrease, type->about};
  return changed;
}

Type *type_with_rest(Checker *c, const Type *type, uint32_t count, Type *rest) {
  program_step(c->program);
  if (!count) return rest;
  return with_args(c, type,
                   (Type *[]){type->args[0], type_with_rest(c, type->args[1], count - 1, rest)}, 2);
}

static uint64_t type_key(const Shape *variable) {
  return key_pair(1, variable->id);
}

void substitution_term(Substitution *s, const Expr *variable, Expr *term) {
  list_push(s->checker->program, &s->terms, term);
  map_put(s->checker->arena, &s->index, variable->variable, s->terms.len);
}

void substitution_type(Substitution *s, const Shape *variable, Type *type) {
  list_push(s->checker->program, &s->types, type);
  map_put(s->checker->arena, &s->index, type_key(variable), s->types.len);
}

void substitution_free(Substitution *s) {
  map_free(s->checker->arena, &s->index);
}

Expr *substitute_in_formula(Substitution *s, Expr *formula) {
  if (!formula || (!s->terms.len && !s->checker->has_instances)) return formula;
  program_step(s->checker->program);
  if (formula->kind == EXPR_NAME) return instance_substitute(s, formula);
  if (formula->kind == EXPR_VARIABLE) {
    uint32_t number = map_get(&s->index, formula->variable);
    return number ? s->terms.at[number - 1] : formula;
  }
  Expr *result = formula;
  bool is_kvar = formula->kind == EXPR_KVAR; // whose args alternate between parameter and actual
  for (uint32_t i = is_kvar; i < formula->count; i += 1 + is_kvar) {
    Expr *arg = substitute_in_formula(s, formula->args[i]);
    if (arg == formula->args[i]) continue;
    if (result == formula)
      result =
          arena_copy(s->checker->arena, formula, sizeof(Expr) + formula->count * sizeof(Expr *));
    result->args[i] = arg;
  }
  return result;
}

Claim substitute_in_claim(Substitution *s, Claim claim) {
  Expr *formula = substitute_in_formula(s, claim.formula);
  return (Claim){formula, substitute_in_formula(s, claim.given)};
}

Type *substitute_in_type(Substitution *s, Type *type) {
  Checker *c = s->checker;
  if (!s->index.len) return type;
  program_step(c->program);
  Claim refinement = substitute_in_claim(s, type->refinement);
  uint32_t number = map_get(&s->index, type_key(type->shape));
  uint32_t count = type->shape->count;
  if (number) return type_strengthen(c, s->types.at[number - 1], refinement);

  Type **args = count ? arena_array(c->arena, Type *, count) : NULL;
  uint32_t hidden = type->parameter ? map_get(&s->index, type->parameter->variable) : 0;
  bool changed = false;
  for (uint32_t i = 0; i < count; i++) {
    if (i && hidden) map_put(c->arena, &s->index, type->parameter->variable, 0);
    args[i] = substitute_in_type(s, type->args[i]);
    changed |= args[i] != type->args[i];
  }
  Expr *decrease = substitute_in_formula(s, type->decrease);
  if (hidden) map_put(c->arena, &s->index, type->parameter->variable, hidden);
  if (!changed && decrease == type->decrease && refinement.formula == type->refinement.formula &&
      refinement.given == type->refinement.given)
    return type;
  Type *result = changed ? with_args(c, type, args, count) : type_copy(c, type);
  result->refinement = refinement;
  result->decrease = decrease;
  return result;
}

static Type *renamed(Substitution *s, Type *type) {
  Checker *c = s->checker;
  program_step(c->program);
  uint32_t count = type->shape->count;
  Type *result = type_copy(c, type);
  result->refinement = substitute_in_claim(s, type->refinement);
  if (count) result->args = arena_array(c->arena, Type *, count);
  for (uint32_t i = 0; i < count; i++) {
    result->args[i] = renamed(s, type->args[i]);
    if (i || !type->parameter) continue;
    Symbol name = logic_declaration_of(c->logic, type->parameter->variable)->name;
    result->parameter = checker_variable(c, name, type->args[0]->shape);
    substitution_term(s, type->parameter, result->parameter);
  }
  return result;
}

Type *type_rename_parameters(Checker *c, Type *type) {
  Substitution s = {.checker = c};
  type = renamed(&s, type);
  substitution_free(&s);
  return type;
}

Claim type_claim(Checker *c, const Type *type, Expr *term) {
  if (!type->refinement.formula) return (Claim){0};
  Substitution s = {.checker = c};
  substitution_term(&s, c->self, term);
  Claim claim = substitute_in_claim(&s, type->refinement);
  substitution_free(&s);
  return claim;
}
