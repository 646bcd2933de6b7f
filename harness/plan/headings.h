// Unknown columns of corpus.csv are ignored, so a misspelt one would silently turn its checks off.
#pragma once

#include "util/sheet.h"

// Looks for columns that seem to be meant for one that the sheet lacks. Fails if that would lose
// the expected verdicts, and else prints a warning.
void check_headings(const Sheet *sheet);
