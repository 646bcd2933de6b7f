// The infix syntax of sorts and expressions, in .fq files and in the older Horn dialect.
#pragma once

#include "formats/declarations.h"
#include "formats/scanner.h"

typedef struct {
  Scanner s;
  uint32_t brackets; // outside all brackets, a keyword ends an application
  bool is_saved;     // the text is as `liquid --save` prints it
  Exprs stack;

  // An `=` or `!=` that turned out to join two predicates, and its right side: see infix.c.
  ExprKind held_operator;
  Place held_place;
  Expr *held_operand;
} Infix;

Sort infix_sort(Infix *p);

// A kvar comes back as an EXPR_KVAR with its name, and pairs of an EXPR_NAME and an actual.
Expr *infix_expression(Infix *p);

// `[p; q]`, as a conjunction.
Expr *infix_conjunction(Infix *p);

// Whether an argument, of a sort or of a function, cannot start here.
bool infix_at_keyword(const Infix *p);

// `x : sort`
Field infix_field(Infix *p);

// Parses a declaration that both formats spell alike, after its keyword. False if there is none.
bool infix_shared_declaration(Infix *p, Declarations *declarations);
