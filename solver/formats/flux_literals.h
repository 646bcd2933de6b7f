// The literals that Flux prints in ways of its own, in a Horn file.
//
// Some of them have two readings, and the text does not tell which is meant. With the defaults of
// `fusion fixpoint`, such a literal is `if UNKNOWN then ONE else OTHER`, so a goal is proved only
// if it holds either way.
#pragma once

#include "formats/sexp.h"

// A number in Rust's spelling, such as `2.` or `1_0.5`, or NULL if the text is none.
Expr *flux_number(Problem *problem, const char *text, Place place);

// Flux prints a string from a specification with the escapes that its author typed, and one from
// the code with no escapes. Its length is also that of its bytes in Rust, and of its characters in
// the solver. Of a string with more than two readings, nothing is known.
Expr *flux_string(const SexpReader *r, const Sexp *string);

// What a `(lit "TEXT" SORT)` stands for. If the width of a bit-vector is no multiple of 4, Flux
// writes `#b` and as many digits as it has bits, but the digits are hexadecimal.
Expr *flux_sorted_literal(Problem *problem, Expr *literal);
