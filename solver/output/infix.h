// Expressions and terms as a person reads them. Very long ones are cut short with `...`.
#pragma once

#include "horn/problem.h"

typedef struct {
  Text *out;
  const Problem *problem;
  const Terms *terms;
  Map names; // from a variable of `terms` to the position of its name in `spellings`, plus one
  VEC(const char *) spellings;
  uint32_t end; // of the text that there is room for
} InfixWriter;

InfixWriter infix_writer(Text *out, const Problem *problem, const Terms *terms);
void infix_name(InfixWriter *w, Term variable, const char *name);

void write_expr(InfixWriter *w, const Expr *expr);
void write_term(InfixWriter *w, Term term);
void write_qualifier(InfixWriter *w, const Qualifier *qualifier);

// How tightly the operators bind.
typedef enum {
  LOOSEST,
  IMPLICATION,
  DISJUNCTION,
  CONJUNCTION,
  RELATION,
  SUM,
  PRODUCT,
  APPLICATION,
  ATOM
} Precedence;

// For the two writers: starts a new budget, and tells whether there is room left in it.
void infix_begin(InfixWriter *w);
bool infix_has_room(InfixWriter *w);
void infix_symbol(InfixWriter *w, Symbol symbol);
