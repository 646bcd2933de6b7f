// An expression with the sort of every part: what infer.c gives to lower.c. It lives in
// logic->scratch, and its sorts may hold unknowns.
#pragma once

#include "logic/logic.h"

typedef struct Typed Typed;
struct Typed {
  Expr *expr;
  Sort sort;
  bool is_numeral; // an Int made of numerals alone, which leaves the choice of sort to its context
  uint32_t declaration;  // of a name, or of the variable that a binder introduces
  uint32_t newest_local; // the latest DECLARES_LOCAL that it mentions
  uint32_t count;
  Typed **args; // of an application, the head of the whole spine and then every argument

  // While the rule of a lambda is made, a part that it captures is a placeholder. The part is the
  // whole expression, or the first `prefix_count` args of an application.
  Term stands_for, prefix_stands_for;
  uint32_t prefix_count;

  Sort *steps; // of an application, the function sort at which each argument is taken
};

Typed *infer(Logic *logic, Expr *expr, bool strict);

// Requires that the expression can stand where `sort` is wanted: it has that sort, or it is an
// integer and a real is wanted.
void infer_expect(Logic *logic, const Typed *typed, Sort sort);

// Infers and lowers an expression of this sort, and keeps the state of any elaboration under way.
Term elaborate_at(Logic *logic, Expr *expr, Sort sort, bool strict, bool positive);

// Binds `name` to the parameter of a template at this position.
void bind_placeholder(Logic *logic, Symbol name, Sort sort, uint32_t position);

// `positive` says that a kvar may stand here.
Term lower(Logic *logic, const Typed *typed, bool positive);

// The head of an application with its first `count` arguments.
Term lower_prefix(Logic *logic, const Typed *application, uint32_t count);

// The erasure of an inferred sort.
Sort lower_sort(Logic *logic, Sort sort);

Term lower_lambda(Logic *logic, const Typed *lambda);

// `sort` is erased, and matters only for an EXPR_LITERAL.
Term lower_literal(Logic *logic, const Expr *literal, Sort sort);

// The value of an EXPR_INTEGER that fits an index of a bit-vector operation, or -1.
int64_t literal_index(const Logic *logic, const Expr *expr);
