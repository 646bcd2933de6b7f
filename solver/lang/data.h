// What the logic is told about values of datatypes. No axiom has a quantifier: each is stated of a
// particular term, where that term is built or taken apart.
#pragma once

#include "lang/checker.h"

// Makes each measure known to its datatype. One that does not take a value of a datatype apart is
// an ordinary reflected function.
void data_register_measures(Checker *c);

// Lets a measure's result refinement hold of every value from now on, if that follows from its
// signature.
void data_trust_measure(Checker *c, Definition *measure);

// All that is known of `term` for having this type: its refinement, those of its measures, and
// those of its fields if there is only one constructor.
Expr *data_known(Checker *c, const Type *type, Expr *term);

// The tag and the fields of `value`, which is the constructor applied to `fields`. With a shape,
// also the equations of the measures on that shape.
Expr *data_axioms(Checker *c, Variant *variant, Shape *shape, Expr *value, Expr *const *fields);

// `value = C fields`, with its axioms.
Expr *data_built(Checker *c, Variant *variant, Shape *shape, Expr *value, Expr *const *fields);

// The same where the fields have no names but their selectors.
Expr *data_opened(Checker *c, Variant *variant, Shape *shape, Expr *value);

// That the value is one of its constructors, or NULL if its type has none.
Expr *data_cases(Checker *c, Shape *shape, Expr *value);

// Whether `data_known` says so. It does for a type that has a few constructors and is not
// recursive. To say it of every list would slow every proof.
bool data_cases_are_routine(const Shape *shape);

// Says so of a value with a term, unless `data_known` does.
void data_assume_cases(Checker *c, Value value);

// The type of a constructor as it is declared, and of a record's selector.
Type *data_constructor_type(Checker *c, Variant *variant);
Type *data_selector_type(Checker *c, const Binder *selector);
