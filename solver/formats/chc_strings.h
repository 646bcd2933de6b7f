// SMT-LIB writes a character beyond ASCII as an escape, and gives no meaning to one that stands raw
// in a literal. Some solvers see one character there, and others one for each byte. All agree on
// which literals are equal, as long as the file writes such characters in just one way.
#pragma once

#include "formats/sexp.h"

// What the terms of a file do with strings.
typedef struct {
  bool has_utf8;       // a literal has a raw character beyond ASCII, in UTF-8
  bool has_other_byte; // a literal has a raw byte that is not UTF-8
  bool has_escape;     // a literal has an escape, and a character beyond ASCII
  bool has_operation;  // a term uses a function of the theory of strings
  Place raw_literal;   // the latest literal with raw bytes of either kind
} ChcStrings;

void chc_note_string(ChcStrings *strings, const SexpReader *r, const Sexp *literal);

// Gives up if the answer may depend on how raw bytes are read. Call it after the last term.
void chc_refuse_ambiguous_strings(const ChcStrings *strings, const SexpReader *r);
