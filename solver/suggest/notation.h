// A qualifier as a line that can be pasted into an input. Unlike messages, such a line must be read
// back, so whatever a notation cannot say is refused and not approximated.
#pragma once

#include "horn/problem.h"

typedef enum {
  NOTATION_FQ,
  NOTATION_HORN,
  NOTATION_OLD_HORN,
  NOTATION_PROGRAM,
  NOTATION_FLUX, // a declaration for a Rust crate's `defs`
} Notation;

// That of the problem's input, which is not SMT-LIB. A problem that was built has the Horn
// format's.
Notation notation_of(const Problem *problem);

// Writes the declaration. Returns false if the notation cannot express it; the text is then
// useless.
bool notation_write(Text *out, const Problem *problem, Notation notation,
                    const Qualifier *qualifier);

// Writes a sort that has no names, for notation.c. Returns false likewise.
bool notation_write_sort(Text *out, const Problem *problem, Notation notation, Sort sort);
