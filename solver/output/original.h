// The names and sorts of an SMT-LIB file, spelled so that the file's own declarations give them
// their meaning.
#pragma once

#include "logic/logic.h"

// The name as a symbol of SMT-LIB, between bars if it needs them.
const char *smtlib_quoted(Arena *arena, const char *name);

// Whether the file has a sort from `declare-sort`, which terms do not tell from Int.
bool has_declared_sort(const Logic *logic);

void write_source_sort(Text *out, const Logic *logic, Sort sort);

// Writes the one source sort that has this erasure, and gives up if there may be several.
void write_unerased_sort(Text *out, const Logic *logic, Sort erased);
