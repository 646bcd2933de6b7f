// What the tests of the language share.
#pragma once

#include "fusion.h"

// The whole of a file, from malloc.
char *lang_read(const char *path);

// The problem after it has been solved in a mode. The caller frees it.
FusionProblem *lang_solve(const char *text, const char *mode);
FusionVerdict lang_verdict(const char *text, const char *mode);

// Asserts the verdict, and says which program it was if that fails.
void lang_expect(const char *name, const char *text, const char *mode, FusionVerdict expected);

// The verdict that a word such as `unsafe` at the start of the text names.
FusionVerdict lang_verdict_named(const char *text);

// Calls `check` with the cells of each row of folder/corpus.csv, and the text of its file. Returns
// the number of rows.
typedef void (*RowCheck)(const char *const *cells, const char *text);
int lang_each_row(const char *folder, RowCheck check);
