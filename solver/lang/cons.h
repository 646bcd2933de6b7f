// Constraint generation: the paper's `fresh`, `sub` and `cons`, and what a whole language adds.
#pragma once

#include "lang/type.h"

// fresh.c

// A template under construction: its kvars take the variables of `env`, and `parameters`.
typedef struct {
  Env env;
  Exprs parameters;
  Place place;
  const char *role; // what it is the type of, for messages
  bool cut;         // its kvars are declared cuts
  bool independent; // there are too many parameters to depend on
} Template;

// A type of this shape with a new kvar for each refinement.
Type *fresh(Checker *c, Template template, Shape *shape);

static inline Template template_here(const Checker *c, Place place, const char *role) {
  return (Template){.env = c->env, .place = place, .role = role};
}

// Adds a function's parameter, which later kvars of the template may depend on.
Expr *template_parameter(Checker *c, Template *template, Symbol name, Shape *shape);

// sub.c

// Requires the value to have the type.
void sub(Checker *c, Value actual, Type *expected, Blame blame);

// Maps a function's parameter to its argument, which must be smaller if the call is recursive.
void pass_argument(Substitution *s, const Type *function, Expr *argument, Place place);

// cons.c

// The value of an expression. Its intermediate results stay in scope.
Value cons(Checker *c, const Node *node);

// Checks an expression against a type that is known, and leaves the scope as it was.
void cons_against(Checker *c, const Node *node, Type *expected, const char *about);

// The same for a NODE_LAMBDA, which may be the body of a definition.
void cons_function(Checker *c, const Node *node, Type *expected, const char *about,
                   const Definition *definition);

// anf.c

// The value of an operand, with a term.
Value anf(Checker *c, const Node *node);
Symbol anf_name(Checker *c, const Node *node);

// A name, or an application.
Value cons_application(Checker *c, const Node *node);

// match.c

// Checks the equations of a NODE_LAMBDA or NODE_CASE, and that they cover the subjects.
void cons_match(Checker *c, const Node *node, const Value *subjects, Type *expected,
                const char *about);

// Brings the variables of a pattern into scope, and requires that it matches.
void cons_destructure(Checker *c, const Node *pattern, Value subject);

// definitions.c

// Checks the definitions, and brings them into scope.
void cons_bindings(Checker *c, const Bindings *bindings);

// The type of a name, before its type variables are instantiated.
Type *type_of_binder(Checker *c, Binder *binder);

// termination.c

// Decides how a recursive group is shown to end, once its members have their `declared` types.
void termination_plan(Checker *c, Group *group);

// Notes that the body of a member is being checked, with its parameters mapped by `s`.
void termination_enter(Checker *c, const Definition *definition, Substitution *s);

// The type that a name has inside its own group: it may only be called on smaller arguments.
// `type` is instantiated already, because the caller's metric must stay at the caller's types.
Type *termination_restrict(Checker *c, const Node *name, Type *type);

// qualifiers.c

void qualifiers_scrape(Checker *c, const Type *type, Symbol source, Place place);
void qualifiers_hint(Checker *c, const Hint *hint);
void qualifiers_finish(Checker *c);

// show.c

// Records the type of a binder for `--solution`.
void show_binder(Checker *c, const Binder *binder, const Type *type);
