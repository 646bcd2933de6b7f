// CSV files, also after a trip through a spreadsheet: any of the usual separators, a title above
// the header, empty rows, other letter case in the header, decimal commas and grouped digits.
#pragma once

#include "util/pool.h"

typedef struct {
  Words cells;
  uint32_t line;
} Record;

typedef struct {
  const char *path;
  Words header; // in lower case, with _ for a space or a hyphen
  VEC(Record) records;
  uint32_t lines;
  char separator;
  char decimal;     // the decimal mark, or 0 if nothing shows it
  bool ends_line;   // the text ends with a line break
  bool ends_quoted; // the text ends inside a quoted cell
} Sheet;

// The header is the first row that has the column `required`.
Sheet sheet_parse(const char *path, const char *text, const char *required);

// Parses a file that must be whole.
Sheet sheet_read(const char *path, const char *required);
void sheet_check_quotes(const Sheet *sheet);

// The position of a column, or -1. The readers of cells take -1 for a column of empty cells.
int sheet_column(const Sheet *sheet, const char *name);

// Looks in a column of numbers for the decimal mark. Call it for each before reading numbers.
void sheet_find_decimal(Sheet *sheet, int column);

const char *sheet_text(const Sheet *sheet, const Record *record, int column);
double sheet_number(const Sheet *sheet, const Record *record, int column, bool whole);

// The same by the name of a column, for a sheet that is known to be well formed.
const char *sheet_text_named(const Sheet *sheet, const Record *record, const char *column);
double sheet_number_named(const Sheet *sheet, const Record *record, const char *column);

// Appends one row. A cell that a spreadsheet would run as a formula gets a leading apostrophe,
// which sheet_text takes off again.
void sheet_write_row(Text *out, const Words *cells);
