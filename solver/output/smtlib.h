// Terms in SMT-LIB. The writer notes what it mentions, so write the body of a file first and its
// declarations afterwards.
#pragma once

#include "horn/problem.h"
#include "output/names.h"

typedef enum {
  SMTLIB_SCRIPT,
  // An uninterpreted function returns Int for Bool, lest it be taken for a predicate. A test is
  // spelled `is-C`, since Z3 does not know `(_ is C)` in the logic HORN.
  SMTLIB_CLAUSES,
  // Constants, functions, datatypes and sorts are those of the SMT-LIB file that was read.
  SMTLIB_MODEL,
} SmtlibStyle;

typedef struct Smtlib Smtlib;
struct Smtlib {
  Text *out;
  const Problem *problem;
  const Terms *terms;
  void (*write_kvar)(Smtlib *w, Term application);
  void *data;
  SmtlibStyle style;
  Map quantified; // the set of functions that are variables: arrays, unless they take no argument

  Names names;
  Map renamed; // from a variable to a position in `spellings`, plus one; others go by declaration
  VEC(const char *) spellings;
  Map mentioned;
  Ids functions, constants, datatypes;
  Map uses, shared;
  bool nested; // within smtlib_term
};

Smtlib smtlib_writer(Text *out, const Problem *problem);

// Sets the style SMTLIB_MODEL. No name that the writer makes up is then one of the file's.
void smtlib_keep_names(Smtlib *w);

void smtlib_term(Smtlib *w, Term term);
void smtlib_sort(Smtlib *w, Sort erased);
const char *smtlib_variable(Smtlib *w, Term variable);
const char *smtlib_declaration(Smtlib *w, uint32_t index);
const char *smtlib_kvar(Smtlib *w, uint32_t kvar);
void smtlib_rename(Smtlib *w, Term variable, const char *name);

// A constructor or a field. Each instance of a datatype has its own.
const char *smtlib_part(Smtlib *w, Sort instance, Symbol part);

// What is applied to the node's arguments.
void smtlib_head(Smtlib *w, TermNode node);

// ` (name sort)`
void smtlib_binder(Smtlib *w, const char *name, Sort erased);

// The same for an OP_VARIABLE or an OP_BOUND.
void smtlib_variable_binder(Smtlib *w, Term variable);

// The name of a function, and its sort as one of the `quantified`.
const char *smtlib_function(Smtlib *w, uint32_t function);
void smtlib_function_sort(Smtlib *w, uint32_t function);

// What is known of these constants: each fact between `before` and `after`.
void smtlib_axioms(Smtlib *w, const Ids *constants, const char *before, const char *after);

// Declares the datatypes and functions mentioned so far, and the constants too if asked.
void smtlib_declarations(Smtlib *w, bool constants);

// The head of a node whose name does not depend on the problem.
void smtlib_operator(Text *out, TermNode node);

const char *function_name(const Logic *logic, uint32_t function);
Symbol datatype_part_name(const Logic *logic, const Terms *terms, TermNode node);
