// Counts the lines of a .lam program, as the table's Code and Spec columns show them.
#pragma once

typedef struct {
  unsigned code, spec;
} LineCounts;

// Spec is signatures, and the declarations that start with type, measure, assume, qualif,
// reflect or ple. Code is every other line that holds more than comments and spaces.
LineCounts lines_count(const char *program);
