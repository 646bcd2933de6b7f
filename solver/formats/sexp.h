// S-expressions, and the sorts and expressions that the Horn format and SMT-LIB write with them.
#pragma once

#include "formats/declarations.h"

typedef enum { SEXP_ATOM, SEXP_QUOTED, SEXP_STRING, SEXP_LIST } SexpKind;

typedef struct Sexp Sexp;
struct Sexp {
  SexpKind kind;
  Place place;
  Symbol text; // unless it is a list
  uint32_t count;
  Sexp *items;
  bool holds_predicate; // see chc_names.h
};

typedef struct ChcSorts ChcSorts;

typedef struct {
  Problem *problem;
  bool smtlib;
  Exprs stack;
  bool has_literal_form; // some `(lit "text" sort)` has been read

  // In the Horn format only: the set of names that start an expression in parentheses, and the
  // local names that may be functions.
  Map heads;
  VEC(NameAt) locals;

  // In SMT-LIB only: the names that mean something else than the logic says. See chc_terms.c.
  Expr *(*special)(void *data, const Sexp *sexp);
  void *data;
  ChcSorts *sorts;
} SexpReader;

// The whole source, as one list.
Sexp sexp_read(Problem *problem, bool smtlib);

// New S-expressions: an atom, and a list with a copy of these items.
Sexp sexp_word(const SexpReader *r, Place place, const char *word);
Sexp sexp_make_list(const SexpReader *r, Place place, const Sexp *items, uint32_t count);
#define SEXP_LIST_OF(r, place, ...)                                                                \
  sexp_make_list(r, place, (Sexp[]){__VA_ARGS__}, sizeof((Sexp[]){__VA_ARGS__}) / sizeof(Sexp))

const char *sexp_text(const SexpReader *r, const Sexp *sexp);
bool sexp_is(const SexpReader *r, const Sexp *sexp, const char *word);
bool sexp_starts(const SexpReader *r, const Sexp *sexp, const char *word);

// Each of these says that `what` was expected if the S-expression is something else.
_Noreturn void sexp_expected(const SexpReader *r, const Sexp *sexp, const char *what);
const Sexp *sexp_items(const SexpReader *r, const Sexp *sexp, uint32_t count, const char *what);
const Sexp *sexp_list(const SexpReader *r, const Sexp *sexp, const char *what);
Symbol sexp_name(const SexpReader *r, const Sexp *sexp, const char *what);

// The name that a declaration or a binder gives to a value. In the Horn format it cannot be `true`
// or `false`, whose uses would be read as the literals.
Symbol sexp_new_name(const SexpReader *r, const Sexp *sexp, const char *what);

uint32_t sexp_index(const SexpReader *r, const Sexp *sexp, const char *what);
NameAt sexp_kvar_name(const SexpReader *r, const Sexp *sexp);

Sort sexp_sort(const SexpReader *r, const Sexp *sexp);
Sort *sexp_sorts(const SexpReader *r, const Sexp *list);

// `(name sort)`, and a list of those that starts at `first`.
Field sexp_field(const SexpReader *r, const Sexp *sexp);
Field *sexp_fields(const SexpReader *r, const Sexp *list, uint32_t first);

// In the Horn format a kvar comes back as an EXPR_KVAR with its name and its actuals.
Expr *sexp_expression(SexpReader *r, const Sexp *sexp);

bool sexp_is_operator(const SexpReader *r, const char *name);

// The operator of this name applied to the operands, or NULL if there is no such operator.
Expr *sexp_operation(SexpReader *r, const char *name, Place place, Expr *const *operands,
                     uint32_t count);

// A `let` or a quantifier, without a call of r->special for the whole of it.
bool sexp_is_binder(const SexpReader *r, const Sexp *sexp);
Expr *sexp_binder(SexpReader *r, const Sexp *sexp);

// `(keyword name ((x sort) ...) sort body)`
Macro sexp_macro(SexpReader *r, const Sexp *sexp);

// Gives up on a string or a quoted name of SMT-LIB that may have held a carriage return. That is a
// character like any other there, but the text of a source no longer has it.
void sexp_refuse_changed_line_end(const SexpReader *r, const Sexp *sexp);
_Noreturn void sexp_refuse_line_end(const SexpReader *r, const Sexp *sexp);
