// Terms over erased sorts, hash-consed: equal terms of one table have equal handles.
//
// The constructors keep terms in a normal form, so that most facts that mean the same are the same
// term. Integer arithmetic is linear.h's. The form depends on the structure of terms and never on
// their handles, so every table gives a formula the same shape.
#pragma once

#include "logic/operators.h"
#include "logic/sort.h"

typedef uint32_t Term;
enum { TERM_TRUE = 1, TERM_FALSE };

typedef enum {
  OP_NONE,
  OP_TRUE,
  OP_FALSE,
  OP_INT,         // value
  OP_VARIABLE,    // value: its declaration, which copies of the variable share
  OP_PLACEHOLDER, // value: a position among the parameters of a template
  OP_BOUND,       // the variable of a quantifier. value: its declaration
  OP_NOT,
  OP_AND,
  OP_OR,
  OP_IFF,
  OP_ITE,
  OP_SUM,    // value + the sum of args[2i] * args[2i+1], where args[2i] is an OP_INT
  OP_LE,     // args[0] <= value
  OP_INT_EQ, // args[0] = value
  OP_CALL,   // value: an uninterpreted function
  OP_KVAR,   // value: the kvar. For its args see problem.h
  OP_EQ,     // on sorts other than Int and Bool
  OP_MUL,
  OP_ADD,     // on reals, and on integers where an OP_SUM would overflow or be too long
  OP_LITERAL, // value: a Symbol, the digits of a number or the text of a string
  OP_FORALL,  // args: an OP_BOUND and the body
  OP_STORE,
  OP_CONSTANT_ARRAY,
  OP_MAP,       // value: AND, OR, NOT, ITE, ADD or RAW_LE, applied to arrays pointwise
  OP_SHIFT,     // args: n and an array over Int. The result has at i what that has at i - n
  OP_CONSTRUCT, // value: the constructor's position in its datatype
  OP_TEST,      // likewise
  OP_FIELD,     // value: key_pair(constructor, field)
  OP_EXTRACT,   // value: key_pair(high, low)
  OP_BITS_TO_INT,
  OP_SUBSTRING,
  OP_STRING_CONCAT,
#define X(name, text, z3) OP_##name,
  UNARY_OPERATORS(X) BINARY_OPERATORS(X) INDEXED_OPERATORS(X)
#undef X
} Op;

// Whether the operator is beyond booleans, 64-bit integers and uninterpreted functions.
static inline bool op_is_of_theory(Op op) {
  return op > OP_MUL && op != OP_DIV && op != OP_MOD;
}

// A flag holds of a term if it holds of any part.
enum {
  HAS_KVAR = 1,
  HAS_VARIABLE = 2,
  HAS_PLACEHOLDER = 4,
  HAS_BOUND = 8,
  HAS_CALL = 16,
  HAS_THEORY = 32,   // something beyond booleans, 64-bit integers and uninterpreted functions
  HAS_DISTINCT = 64, // a constant that differs from the others of its sort; set by elim.c
};

typedef struct {
  int64_t value;
  const Term *args; // never moves
  uint32_t arity;
  uint32_t hash; // of the structure
  Sort sort;
  uint8_t op, flags;
  uint16_t size; // as a tree, up to UINT16_MAX
} TermNode;

typedef struct {
  Term leaf;
  int64_t coefficient;
} Monomial;

typedef struct {
  Arena *arena;
  VEC(TermNode) nodes;
  Handles table;           // of all terms but the variables
  Ids stack;               // arguments being gathered: see terms_mark
  VEC(Monomial) monomials; // linear.c's
} Terms;

void terms_init(Terms *terms, Arena *arena);

static inline TermNode term_node(const Terms *terms, Term term) {
  return terms->nodes.at[term];
}
static inline Op term_op(const Terms *terms, Term term) {
  return (Op)terms->nodes.at[term].op;
}
static inline Sort term_sort(const Terms *terms, Term term) {
  return terms->nodes.at[term].sort;
}
static inline bool term_has(const Terms *terms, Term term, unsigned flags) {
  return terms->nodes.at[term].flags & flags;
}

// The node as given, which the caller has put in normal form.
Term term_raw(Terms *terms, Op op, Sort sort, int64_t value, const Term *args, uint32_t arity);

// The normal form of any node.
Term term_make(Terms *terms, Op op, Sort sort, int64_t value, const Term *args, uint32_t arity);

// Arguments can be gathered on the table's stack, also by nested calls: take a mark, push, and
// then make the node from all that lies above the mark.
static inline uint32_t terms_mark(const Terms *terms) {
  return terms->stack.len;
}
static inline void terms_push(Terms *terms, Term term) {
  vec_push(terms->arena, &terms->stack, term);
}
Term term_from_stack(Terms *terms, Op op, Sort sort, int64_t value, uint32_t mark);

// A variable that differs from every other. `hash` stands for its identity in normal forms.
Term term_variable(Terms *terms, Sort sort, uint32_t declaration, uint32_t hash);

Term term_int(Terms *terms, int64_t value);
Term term_not(Terms *terms, Term a);
Term term_and(Terms *terms, Term a, Term b);
Term term_or(Terms *terms, Term a, Term b);
Term term_implies(Terms *terms, Term a, Term b);
Term term_ite(Terms *terms, Term condition, Term yes, Term no);
Term term_equal(Terms *terms, Term a, Term b);
Term term_unary(Terms *terms, Op op, Sort sort, Term a);
Term term_binary(Terms *terms, Op op, Sort sort, Term a, Term b);

// Whether `a` sorts before `b` in normal forms.
static inline bool term_before(const Terms *terms, Term a, Term b) {
  uint32_t left = terms->nodes.at[a].hash;
  uint32_t right = terms->nodes.at[b].hash;
  return left != right ? left < right : a < b;
}
