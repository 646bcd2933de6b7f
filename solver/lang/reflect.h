// Turns code into terms of the logic: refinements, and the bodies of measures and of reflected
// functions. What cannot be said in the logic is an error at its place.
#pragma once

#include "lang/checker.h"

Claim reflect_expression(Checker *c, const Node *node);

// A lambda or a local function as a term, or NULL if its body cannot be said in the logic.
Expr *reflect_function(Checker *c, const Node *node);

// The type of `body`, a function of `arity` parameters or a value, with the defining equation
// added to its result. The body must be one that can be said in the logic.
Type *reflect_into_type(Checker *c, Type *type, const Node *body, uint32_t arity);

// The value of a definition at these arguments, of which nothing is assumed: every test stays, and
// a branch without a value is `undefined`. The formula is NULL if no branch has a value.
Claim reflect_definition(Checker *c, const Definition *d, const Exprs *arguments);

// What a measure gives for `self` if that is built by this constructor.
const Unfolding *reflect_measure(Checker *c, Definition *measure, Variant *variant);

Expr *reflect_literal(Checker *c, const Node *node);
Expr *reflect_operator(Checker *c, const Primitive *primitive, Place place, Expr *const *args);

// lift.c: the term for `\parameters -> body`.
Expr *lift_lambda(Checker *c, const Exprs *parameters, Expr *body);

// Whether the body of the definition is checked for all arguments.
bool reflect_is_total(Checker *c, const Definition *d);
