// What the things of a program are called in the logic.
//
// Datatypes are uninterpreted sorts, with a constant for each constructor and selector and a `tag`
// that numbers the constructors; data.c supplies the facts. Everything is declared at its first
// use.
#pragma once

#include "lang/checker.h"

// The shape with an unknown at its top taken to be Int: nothing depends on which type it is.
Shape *shape_settle(Checker *c, Shape *shape);

Sort sort_of_shape(Checker *c, Shape *shape);

// A name like `wanted` that no constant has.
Symbol unused_name(Checker *c, const char *wanted);

// Whether the logic has a constant for the binder, and that constant.
bool has_constant(const Checker *c, const Binder *binder);
Expr *constant_of(Checker *c, Binder *binder);

// A new constant, with a name like `wanted`.
Symbol declare_constant(Checker *c, const char *wanted, Scheme scheme);

// One more constant with the name and the sort of the binder.
Symbol declare_another(Checker *c, const Binder *binder);

Expr *selector_of(Checker *c, Variant *variant, uint32_t field, Expr *value);

// `tag value = the number of the constructor`, or NULL if it is the only one.
Expr *is_variant(Checker *c, const Variant *variant, Expr *value);

// For a polymorphic constant that PLE may unfold, before any formula mentions it. See
// logic/family.h.
void separate_by_outline(Checker *c, Symbol constant);

// A new function of `arity` arguments of any sorts.
Symbol declare_generic(Checker *c, const char *wanted, uint32_t arity);

// Messages call the constant by this text.
void show_constant_as(Checker *c, Symbol constant, const char *text);

// Marks the problem as a program, and gives the functions of the logic their names in the prelude.
void vocabulary_init(Checker *c);
