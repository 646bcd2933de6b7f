// The symbols of SMT-LIB's theories: those that we read, and those that we only know by name. One
// of the second kind makes the verdict `unknown`, and any other name is an error.
#pragma once

#include "formats/sexp.h"

// The SEXP_ATOM for a name that the file does not declare, whether it is quoted or not.
Sexp chc_theory_symbol(const SexpReader *r, const Sexp *name, bool is_applied);

// Checks `(_ symbol index ...)`, and returns it with the symbol unquoted.
Sexp chc_theory_indexed(const SexpReader *r, const Sexp *term);

// Fails on the name of a sort that is not declared.
_Noreturn void chc_unknown_sort(const SexpReader *r, const Sexp *name);

// Gives up if a call of this constructor of a datatype with parameters may also be read as a call
// of a theory's function of the same name, which is the one that Z3 then takes.
void chc_refuse_ambiguous_constructor(const SexpReader *r, const Sexp *name,
                                      const Constructor *constructor);
