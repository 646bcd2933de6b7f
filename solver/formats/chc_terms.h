// From resolved SMT-LIB terms (see chc_names.h) to expressions, with their binders moved outward.
//
// A quantifier that is universal in its effect on the assertion binds a variable of the clause. So
// does a `let`, with the fact that the variable equals its value. A `let` value or a definition
// that holds a predicate is instead read at each of its uses.
#pragma once

#include "formats/chc_clauses.h"
#include "formats/sexp.h"

// A term that is read where it is used.
typedef struct {
  const Field *parameters;
  uint32_t parameter_count;
  const Sexp *body;
} Deferred;

typedef struct {
  SexpReader reader;
  ChcClauses clauses;
  Map kvar_of_declaration;     // plus one
  Map deferred_of_declaration; // an index into `deferred`, plus one
  VEC(Deferred) deferred;
  uint32_t opaque; // how many binders that stay in their expression enclose the reader
} ChcTerms;

// `terms` must stay where it is from then on.
void chc_terms_init(ChcTerms *terms, Problem *problem, ChcSorts *sorts);

// Makes the unique name of a predicate stand for its kvar.
void chc_name_predicate(ChcTerms *terms, Symbol name, uint32_t kvar);

// Enters a resolved `define-fun`.
void chc_define(ChcTerms *terms, const Sexp *definition);

// Adds the clauses which say that the resolved term is true.
void chc_assert(ChcTerms *terms, const Sexp *term);
