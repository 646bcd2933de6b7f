// Elaboration turns an expression into a term: infer.c finds the sort of every part, and lower.c
// builds the term over erased sorts. An unbound name or a sort error is a guard_error at its place.
#pragma once

#include "logic/logic.h"

Term elaborate_formula(Logic *logic, Expr *formula);

// The source sort of an expression without polymorphism.
Sort elaborate_sort(Logic *logic, Expr *expr);

// For the body of a qualifier, whose parameters are bound: checks the names, and notes which
// functions it uses as values.
void elaborate_prepare(Logic *logic, const Expr *body);

// The body as a template whose placeholders have these source sorts, or 0 if it is then not well
// sorted. Comparisons are checked more strictly than in elaborate_formula.
Term elaborate_template(Logic *logic, Expr *body, const Symbol *names, const Sort *sorts,
                        uint32_t count);

// Declares a function that stands for its body.
void elaborate_macro(Logic *logic, Symbol name, const Field *parameters, uint32_t count,
                     Sort result, Expr *body);
