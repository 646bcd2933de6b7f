// Expressions as a front end reads or builds them: untyped, polymorphic, and with their places.
// elaborate.h turns them into terms. They are kept, because they are what a person recognises.
#pragma once

#include "logic/term.h"

typedef enum {
  EXPR_TRUE,
  EXPR_FALSE,
  EXPR_INTEGER,  // name: its decimal digits
  EXPR_DECIMAL,  // name: digits with a point
  EXPR_STRING,   // name: its text
  EXPR_LITERAL,  // name: a number, `#x1f` or `#b101`, taken to be of `sort`
  EXPR_NAME,     // name: a variable, constant, constructor, field, `is$C`, or built-in function
  EXPR_VARIABLE, // variable
  EXPR_APPLY,    // args[0] applied to the other args
  EXPR_NEGATE,
  EXPR_ADD,
  EXPR_SUB,
  EXPR_MUL,
  EXPR_DIV,
  EXPR_MOD,
  EXPR_EQ,
  EXPR_NE,
  EXPR_LT,
  EXPR_LE,
  EXPR_GT,
  EXPR_GE,
  EXPR_SAME,     // ~~, equality across sorts
  EXPR_NOT_SAME, // !~
  EXPR_NOT,
  EXPR_AND, // of any number of args
  EXPR_OR,  // likewise
  EXPR_IMPLIES,
  EXPR_IFF,
  EXPR_ITE,
  EXPR_CAST,   // args[0] has `sort`
  EXPR_COERCE, // args[0], a cast, is converted to `sort`
  EXPR_LAMBDA, // binds `name` of `sort` in args[0]
  EXPR_FORALL, // likewise
  EXPR_EXISTS, // likewise
  EXPR_LET,    // args: pairs of an EXPR_NAME and its value, then the body
  EXPR_KVAR,   // name, kvar. args: pairs of a parameter (EXPR_VARIABLE) and its actual
} ExprKind;

typedef struct Expr Expr;
struct Expr {
  ExprKind kind : 16;
  bool routine; // a conjunct that follows from the declarations, which messages leave out
  Place place;
  Symbol name;
  Sort sort;
  union {
    Term variable; // also set by elaboration where a name, or a binder, stands for a variable
    uint32_t kvar;
  };
  uint32_t count;
  Expr *args[];
};

typedef VEC(Expr *) Exprs;

Expr *expr_new(Arena *arena, ExprKind kind, Place place, Expr *const *args, uint32_t count);
Expr *expr_leaf(Arena *arena, ExprKind kind, Place place, Symbol name);
Expr *expr_variable(Arena *arena, Place place, Term variable);
Expr *expr_unary(Arena *arena, ExprKind kind, Place place, Expr *a);
Expr *expr_binary(Arena *arena, ExprKind kind, Place place, Expr *a, Expr *b);

Expr *expr_copy(Arena *arena, const Expr *expr);

// The first kvar in the expression, or NULL.
const Expr *expr_find_kvar(Guard *guard, const Expr *expr);

// A node of one argument that has a sort and perhaps a name: a cast, a lambda, a quantifier.
Expr *expr_sorted(Arena *arena, ExprKind kind, Place place, Symbol name, Sort sort, Expr *a);

// The node whose arguments lie on `stack` above `mark`. Pops them.
Expr *expr_from_stack(Arena *arena, ExprKind kind, Place place, Exprs *stack, uint32_t mark);

// Whether `name` is one of the words that can only mark an indexed operator, `_` and `app`.
bool expr_marks_index(const char *name);

// The usual spelling of an operator, or NULL.
const char *expr_operator(ExprKind kind);
