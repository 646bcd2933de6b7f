// Solves inputs and corpora through the library, and asserts their verdicts.
#pragma once

#include "fusion.h"

// The whole of a file, from malloc.
char *whole_file(const char *path);

// The problem after it has been solved in a mode. The caller frees it.
FusionProblem *solved_problem(const char *text, const char *mode);
FusionVerdict verdict_in_mode(const char *text, const char *mode);

// Asserts the verdict, and says which program it was if that fails.
void expect_verdict(const char *name, const char *text, const char *mode, FusionVerdict expected);

// The verdict that a word such as `unsafe` at the start of the text names.
FusionVerdict verdict_named(const char *text);

// Calls `check` with the cells of each row of folder/corpus.csv, and the text of its file. Returns
// the number of rows.
typedef void (*RowCheck)(const char *const *cells, const char *text);
int each_corpus_row(const char *folder, RowCheck check);
