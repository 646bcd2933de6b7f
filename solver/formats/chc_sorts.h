// SMT-LIB's sorts, and the commands that declare them.
#pragma once

#include "formats/chc_names.h"

struct ChcSorts {
  Map sort_of_name; // over @(0), @(1), ... for the parameters of the name
  Map arity_of_name;
  const Sexp *parameters;  // the list of those in scope, or NULL
  bool implicit_arguments; // a datatype may be named without them, as in Z3's older syntax
  bool has_uninterpreted;  // there was a `declare-sort`
};

Sort chc_sort(const SexpReader *r, const Sexp *sexp);

// Reads the command if it declares or defines sorts. Otherwise false.
bool chc_sort_command(ChcNames *names, const Sexp *command);
