// Compares the text of a program with that of its twin, in which one line is changed.
#pragma once

#include <stdbool.h>

// The number, from 1, of the only line in which the texts differ. It is 0 if they are the same, or
// if they differ in more than that.
int only_changed_line(const char *program, const char *twin);

// Whether the line with this number is code: part of a clause of a function that is not a measure.
// Signatures, annotations, aliases, datatypes, measures, qualifiers and assumptions are not code.
bool is_line_of_code(const char *text, int number);
