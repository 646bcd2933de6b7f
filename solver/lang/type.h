// Refined types, and substitution in them.
#pragma once

#include "lang/checker.h"

// What a parameter is called if its type does not name it.
#define UNNAMED "_"

static inline bool type_is_function(const Checker *c, const Type *type) {
  return type->shape->head == c->program->arrow;
}

Type *type_apply(Checker *c, TypeName *head, Type *const *args, uint32_t count);
Type *type_function(Checker *c, Expr *parameter, Type *domain, Type *range);
Type *type_copy(Checker *c, const Type *type);

// The shape with `true` for every refinement.
Type *type_trivial(Checker *c, Shape *shape);

// Whether there is a refinement anywhere in it.
bool type_is_refined(Checker *c, const Type *type);

Type *type_strengthen(Checker *c, Type *type, Claim claim);

// The type with the refinement `v = term` added.
Type *type_equate(Checker *c, Type *type, Expr *term);

// The most precise type of a value.
Type *type_of_value(Checker *c, Value value);

// What is left of a function type after `count` parameters, which are appended if asked for.
Type *type_after(Checker *c, Type *type, uint32_t count, Exprs *parameters);

// The function type with `rest` in place of what is left after `count` parameters.
Type *type_with_rest(Checker *c, const Type *type, uint32_t count, Type *rest);

// Replaces variables by terms and type variables by types, all at once. Ready for use as {c}.
typedef struct {
  Checker *checker;
  Map index; // + 1
  Exprs terms;
  VEC(Type *) types;
} Substitution;

void substitution_term(Substitution *s, const Expr *variable, Expr *term);
void substitution_type(Substitution *s, const Shape *variable, Type *type);
void substitution_free(Substitution *s);
Expr *substitute_in_formula(Substitution *s, Expr *formula);
Claim substitute_in_claim(Substitution *s, Claim claim);
Type *substitute_in_type(Substitution *s, Type *type);

// The type of an annotation again, with new variables for the parameters of its functions.
Type *type_rename_parameters(Checker *c, Type *type);

// The refinement of a type, said of `term`.
Claim type_claim(Checker *c, const Type *type, Expr *term);

// annotation.c: the type that an annotation stands for, given the terms of the locals in scope.
Type *type_of_annotation(Checker *c, const Annotation *annotation);
Type *type_of_alias(Checker *c, TypeName *alias);
