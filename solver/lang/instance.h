// Functions whose value may depend on the type at which they are used.
//
// The logic forgets types: `Proxy` at Int and `Proxy` at Bool are one term. That is right for code,
// which cannot ask what its type is. But `assume sizeOf :: Proxy a -> Int` may differ from type to
// type, and so may every definition that mentions it, or that handles a datatype whose invariants
// do.
//
// Invariant: such a function has one constant for each instance, and whatever replaces a type
// variable in a formula also replaces the constants whose instance mentions it.
#pragma once

#include "lang/type.h"

typedef struct Instance {
  Binder *binder;
  Shape **shapes; // one for each variable of the binder's scheme
} Instance;

// Marks the top-level definitions and the datatypes that depend on types, and sets
// `c->has_instances`. Without that, nothing here has any effect.
void instances_find(Checker *c);

// Whether the definition is polymorphic, and may behave differently at different types.
bool depends_on_types(Checker *c, const Definition *definition);

// The constant for one use of a name.
Expr *constant_at_use(Checker *c, const Node *name);

// The constant at the variables of the binder's own scheme, for `instance_match` to replace.
Expr *constant_in_general(Checker *c, Binder *binder);

// The binder of which a constant is an instance, or NULL.
const Binder *instance_binder(const Checker *c, Symbol constant);

// The constant after the type variables of `s` are replaced in its instance.
Expr *instance_substitute(Substitution *s, Expr *constant);

// The formula with the type variables of a name replaced as they are at this use of it.
Expr *instance_at_use(Checker *c, const Node *name, Expr *formula);

// Whether the formula has an instance at a type variable that no signature names.
bool instance_has_inferred_variable(Checker *c, const Expr *formula);

// Adds to `s` the type variables of `general`, as they are in `shape`, which is an instance of it.
void instance_match(Substitution *s, Shape *general, Shape *shape);
