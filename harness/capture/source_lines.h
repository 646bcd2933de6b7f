// Counts the lines of a front end's source, as the table's Code and Spec columns show them.
#pragma once

#include "plan/lines.h"

#include <stdbool.h>

// Spec is the lines that hold part of an annotation: {-@ ... @-} in Haskell, and in Rust an
// attribute or a macro of Flux. Code is the lines that hold more than annotations, comments and
// spaces. The language is told by the extension of `name`. False if it is not .hs, .lhs or .rs.
bool source_lines_count(const char *name, const char *text, LineCounts *counts);
