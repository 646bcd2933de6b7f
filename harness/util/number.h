// Numbers as people and spreadsheets write them. NAN stands for a missing number throughout.
#pragma once

#include "util/pool.h"

#include <math.h>

typedef VEC(double) Numbers;

typedef enum { NUMBER_OK, NUMBER_BAD, NUMBER_AMBIGUOUS } NumberStatus;

// Reads a number that is not negative, with either decimal mark and with or without grouping.
// 1,234 and 1.234 need `mark`, the decimal mark of their file, which is 0 if unknown.
NumberStatus number_read(const char *text, char mark, double *value);

// The decimal mark that `text` shows beyond doubt, or 0.
char number_mark(const char *text);

// A setting in a config or on the command line. Fails with `place` unless it is in the range.
double number_setting(const char *text, double least, double most, bool whole, const char *place);

// For people: "-" if missing, else grouped by thousands, or to about three digits.
const char *show_count(double value);
const char *show_real(double value);

// For files: empty if missing, else to the microsecond and without grouping.
const char *store_number(double value);

void numbers_sort(Numbers *numbers);

// Sorts the numbers. NAN if there are none.
double median(Numbers *numbers);
