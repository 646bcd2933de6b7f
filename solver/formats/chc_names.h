// Name resolution for SMT-LIB. Each term passes through here once, before any part of it is moved.
//
// Invariant of a resolved term:
// - A SEXP_ATOM is a literal, a keyword or a symbol of a theory, and nothing can hide it.
// - A SEXP_QUOTED is a name that the file declares or binds. No other binder or declaration that is
//   in scope there has that name, and no builtin has it. So a part of the term may be moved under
//   any binder inside its own scope, and none of its names changes its meaning.
// - Sorts stand as they were written, since their names live apart.
// - `holds_predicate` is set on each part that mentions a predicate, directly or through a name.
// - Annotations, `match`, `divisible` and Z3's other spellings are written out.
//
// A name keeps its spelling unless that would break the invariant. It then gets a suffix, as `x!1`.
#pragma once

#include "formats/chc_strings.h"
#include "formats/sexp.h"

typedef enum {
  BINDING_VALUE,
  BINDING_CONSTRUCTOR,
  BINDING_RULE_VARIABLE, // of `declare-var`: each clause that mentions it binds it
} BindingKind;

typedef struct {
  BindingKind kind;
  Symbol written, unique;
  bool holds_predicate;
  uint32_t hidden;          // the binding of the same spelling that this one hides, plus one
  const Sexp *sort;         // of a rule variable
  const Datatype *datatype; // of a constructor
  uint32_t position;        // of a constructor in its datatype
} Binding;

typedef struct {
  const SexpReader *reader;
  VEC(Binding) bindings; // the declarations, and then the binders in scope from the outside in
  Map innermost;         // from a spelling to its binding, plus one
  Map labels;            // the set of names that `:named` has given
  Ids rule_variables;    // the bindings of those that the current clause mentions
  uint32_t suffix;       // the latest one given out
  bool rename_all;       // every binder gets a suffix
  ChcStrings strings;    // of the terms so far
} ChcNames;

// Declares a name for the rest of the file, and returns its unique spelling. Of `binding`, the
// caller fills in the kind and what belongs to that.
Symbol chc_declare(ChcNames *names, const Sexp *name, Binding binding);

// Resolves a term, and binds the rule variables that it mentions by a `forall` around it.
Sexp chc_resolve_clause(ChcNames *names, const Sexp *term);

// Resolves `(define-fun name parameters sort body)`, and declares the name. A body that holds a
// predicate is read again at each call, under the caller's binders. So all of its own binders get
// names that occur nowhere else in the file.
Sexp chc_resolve_definition(ChcNames *names, const Sexp *definition);

// Checks that the items from `first` on are attributes: keywords, each with at most one value.
void chc_attributes(ChcNames *names, const Sexp *list, uint32_t first);

// For chc_match.c, which writes out `(match term (case ...))`.
Sexp chc_resolve_match(ChcNames *names, const Sexp *match);
Sexp chc_resolve(ChcNames *names, const Sexp *term);
Sexp chc_bind(ChcNames *names, const Sexp *name, bool holds_predicate);
void chc_unbind(ChcNames *names, uint32_t mark);
Symbol chc_fresh_name(ChcNames *names, const char *stem);
const Binding *chc_constructor(const ChcNames *names, Symbol written); // or NULL
Sexp chc_tester(const ChcNames *names, Place place, const Binding *constructor);
