// From a type as it is written to a Type. An alias is translated once, and then substituted into.
#include "lang/instance.h"
#include "lang/reflect.h"
#include "lang/type.h"

Type *type_of_alias(Checker *c, TypeName *alias) {
  if (alias->expansion) return alias->expansion;
  vec_each (parameter, &alias->parameters) {
    Binder *binder = parameter->binder;
    if (binder) binder->term = checker_variable(c, binder->name, binder->scheme.shape);
  }
  alias->expansion = type_of_annotation(c, alias->body);
  return alias->expansion;
}

static Type *expand(Checker *c, const Annotation *annotation) {
  // In `F (F Int)`, the two copies of an arrow must not share their parameter.
  Type *type = type_rename_parameters(c, type_of_alias(c, annotation->head));
  Substitution s = {.checker = c};
  // The values may have type variables of their own. Those of the type arguments follow, and win.
  for (uint32_t i = 0; i < annotation->count; i++) {
    const Binder *value = annotation->head->parameters.at[i].binder;
    if (value) instance_match(&s, value->scheme.shape, annotation->args[i]->node->shape);
  }
  Expr *given = NULL;
  for (uint32_t i = 0; i < annotation->count; i++) {
    const TypeParameter *parameter = &annotation->head->parameters.at[i];
    if (!parameter->binder) {
      substitution_type(&s, parameter->rigid, type_of_annotation(c, annotation->args[i]));
      continue;
    }
    Claim value = reflect_expression(c, annotation->args[i]->node);
    substitution_term(&s, parameter->binder->term, value.formula);
    given = formula_and(c, given, value.given);
  }
  type = substitute_in_type(&s, type);
  substitution_free(&s);
  return given && type->refinement.formula
             ? type_strengthen(c, type, (Claim){formula_constant(c, true), given})
             : type;
}

static Type *function(Checker *c, const Annotation *annotation) {
  Type *domain = type_of_annotation(c, annotation->args[0]);
  Binder *binder = annotation->binder;
  Expr *parameter =
      checker_variable(c, binder->name ? binder->name : checker_symbol(c, UNNAMED), domain->shape);
  binder->term = parameter;
  return type_function(c, parameter, domain, type_of_annotation(c, annotation->args[1]));
}

Type *type_of_annotation(Checker *c, const Annotation *annotation) {
  program_step(c->program);
  if (annotation->kind == ANNOTATION_VARIABLE) return type_trivial(c, annotation->shape);
  if (annotation->kind == ANNOTATION_FUNCTION) return function(c, annotation);
  if (annotation->kind == ANNOTATION_REFINED) {
    Type *base = type_of_annotation(c, annotation->args[0]);
    annotation->binder->term = c->self;
    return type_strengthen(c, base, reflect_expression(c, annotation->node));
  }
  if (annotation->head->body) return expand(c, annotation);
  Type **args = arena_array(c->arena, Type *, annotation->count + 1);
  for (uint32_t i = 0; i < annotation->count; i++)
    args[i] = type_of_annotation(c, annotation->args[i]);
  return type_apply(c, annotation->head, args, annotation->count);
}
