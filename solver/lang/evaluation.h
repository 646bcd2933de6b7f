// What proof by logical evaluation (PLE) may unfold in a program: reflected and inline functions,
// measures, lambdas, operators that stand as values, and the tags and fields of constructors.
//
// PLE unfolds calls in refinements, which nothing has checked. So each equation must be true of all
// arguments that its guard admits, and the guard of a reflected function has two parts.
//
// - The refinements of its parameters.
// - A proposition that is assumed only once its group has been checked. So no
//   function can prove from its own equation that it ends, and nor can a lemma that it rests on.
//
// The first part leaves out what no formula can say, such as the `Nat` of `List Nat`. That does no
// harm if the function is not recursive, or recurs on parts of an argument: its body then defines a
// function on all values, with `undefined` for the missing cases. But a metric may fall only thanks
// to what was left out, and then the function gets no equation. See domain.c.
#pragma once

#include "lang/type.h"

// The name by which the body of an equation refers to its parameter at this position.
Expr *evaluation_parameter(Checker *c, uint32_t position);

// Lets the goals from here on unfold the functions of a group, which has just been checked.
void evaluation_release(Checker *c, Group *group);

// Whether a reflected function must do without its equation even at its calls in the code. That is
// so if it does not plainly end and may return a function with a precondition: PLE would apply that
// function to anything, and the recursive calls in it need not end there. With or without PLE,
// it is also so if closures_may_expose_recursion.
bool evaluation_forbids_equation(Checker *c, const Definition *d);

// Gives the equations to the logic, once all constraints are generated.
void evaluation_state_equations(Checker *c);

// form_shape.c: the scheme of a function with this body, whose names are its parameters.
Scheme form_scheme(Checker *c, uint32_t arity, const Expr *body);

// closures.c: whether the group uses itself in a lambda or as a value, and may compare closures.
bool closures_may_expose_recursion(Checker *c, const Group *group);

// domain.c

// Whether every term that meets the type's own refinement can be taken to have the type.
bool domain_is_stated(Checker *c, const Type *type);

// Whether a value of the type may be, or may contain, a function that is not defined everywhere.
bool domain_may_hold_partial_function(Checker *c, const Type *type);
