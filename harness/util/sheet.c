#include "util/sheet.h"

#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <csv.h>

enum { MOST_TITLE_LINES = 50 };

typedef struct {
  Sheet *sheet;
  Record current;
  bool has_content;
  uint32_t line;
} Parser;

static void end_cell(void *bytes, size_t length, void *data) {
  Parser *parser = data;
  const char *cell = length ? arena_string(pool, bytes, length) : "";
  push(&parser->current.cells, cell);
  parser->has_content = parser->has_content || *trimmed(cell);
}

static void end_record(int terminator, void *data) {
  (void)terminator;
  Parser *parser = data;
  if (parser->has_content) push(&parser->sheet->records, parser->current);
  parser->current = (Record){.line = parser->line + 1};
  parser->has_content = false;
}

static int is_space(unsigned char c) {
  return c == ' ';
}

// Feeds libcsv a line at a time, so that each record knows where it starts.
static Sheet parse(const char *text, char separator, uint32_t most_lines) {
  Sheet sheet = {0};
  Parser parser = {.sheet = &sheet, .current.line = 1};
  struct csv_parser csv;
  csv_init(&csv, CSV_REPALL_NL);
  csv_set_delim(&csv, (unsigned char)separator);
  if (separator == '\t') csv_set_space_func(&csv, is_space);
  while (*text && parser.line++ < most_lines) {
    size_t length = strcspn(text, "\n");
    sheet.ends_line = text[length] == '\n';
    length += sheet.ends_line;
    if (csv_parse(&csv, text, length, end_cell, end_record, &parser) != length)
      fail("out of memory");
    text += length;
  }
  csv_set_opts(&csv, CSV_STRICT | CSV_STRICT_FINI);
  sheet.ends_quoted = csv_fini(&csv, end_cell, end_record, &parser) != 0;
  if (sheet.ends_quoted) push(&sheet.records, parser.current);
  csv_free(&csv);
  sheet.lines = parser.line;
  return sheet;
}

static Words as_header(const Record *record) {
  Words header = {0};
  vec_each (cell, &record->cells)
    push(&header, replaced(replaced(lower_case(trimmed(*cell)), " ", "_"), "-", "_"));
  return header;
}

// Moves the header out of the records, and drops what stands above it.
static bool take_header(Sheet *sheet, const char *required) {
  for (uint32_t i = 0; i < sheet->records.len; i++) {
    Words header = as_header(&sheet->records.at[i]);
    if (words_find(&header, required) < 0) continue;
    sheet->header = header;
    sheet->records.len -= i + 1;
    memmove(sheet->records.at, sheet->records.at + i + 1, sheet->records.len * sizeof(Record));
    return true;
  }
  return false;
}

static char find_separator(const char *path, const char *text, const char *required) {
  char best = 0;
  uint32_t most_columns = 0;
  for (const char *separator = ",;\t|"; *separator; separator++) {
    Sheet start = parse(text, *separator, MOST_TITLE_LINES);
    if (!take_header(&start, required) || start.header.len <= most_columns) continue;
    best = *separator;
    most_columns = start.header.len;
  }
  if (!best && !*trimmed(text)) fail("%s:1: the file is empty", path);
  if (!best) fail("%s:1: there is no header row with the column '%s'", path, required);
  return best;
}

static void check_widths(const Sheet *sheet) {
  vec_each (record, &sheet->records) {
    for (uint32_t i = sheet->header.len; i < record->cells.len; i++)
      if (*record->cells.at[i])
        fail("%s:%u: the row has %u cells and the header %u; quote a cell that holds the separator",
             sheet->path, record->line, record->cells.len, sheet->header.len);
  }
}

Sheet sheet_parse(const char *path, const char *text, const char *required) {
  char separator = find_separator(path, text, required);
  Sheet sheet = parse(text, separator, UINT32_MAX);
  take_header(&sheet, required);
  sheet.path = path;
  sheet.separator = separator;
  check_widths(&sheet);
  return sheet;
}

void sheet_check_quotes(const Sheet *sheet) {
  if (sheet->ends_quoted)
    fail("%s:%u: a quote is not closed", sheet->path,
         sheet->records.len ? vec_last(&sheet->records).line : 1);
}

Sheet sheet_read(const char *path, const char *required) {
  Sheet sheet = sheet_parse(path, read_text(path), required);
  sheet_check_quotes(&sheet);
  return sheet;
}

int sheet_column(const Sheet *sheet, const char *name) {
  int column = words_find(&sheet->header, name);
  for (uint32_t i = (uint32_t)(column + 1); column >= 0 && i < sheet->header.len; i++)
    if (same(sheet->header.at[i], name))
      fail("%s: the header has the column '%s' twice", sheet->path, name);
  return column;
}

static const char *cell_at(const Record *record, int column) {
  return column >= 0 && (uint32_t)column < record->cells.len ? record->cells.at[column] : "";
}

void sheet_find_decimal(Sheet *sheet, int column) {
  for (uint32_t i = 0; i < sheet->records.len && !sheet->decimal; i++)
    sheet->decimal = number_mark(trimmed(cell_at(&sheet->records.at[i], column)));
}

static bool looks_like_formula(const char *cell) {
  cell += strspn(cell, "' ");
  return *cell && strchr("=+-@\t\r", *cell);
}

const char *sheet_text(const Sheet *sheet, const Record *record, int column) {
  const char *cell = cell_at(record, column);
  if (!is_utf8(cell))
    fail("%s:%u: '%s' is in a legacy code page; save the file as UTF-8", sheet->path, record->line,
         cell);
  return cell + (*cell == '\'' && looks_like_formula(cell));
}

double sheet_number(const Sheet *sheet, const Record *record, int column, bool whole) {
  const char *cell = trimmed(cell_at(record, column));
  static const char *const missing[] = {"", "-", "NA", "N/A", "NaN"};
  for (size_t i = 0; i < COUNT_OF(missing); i++)
    if (!strcasecmp(cell, missing[i])) return NAN;
  double value;
  NumberStatus status = number_read(cell, sheet->decimal, &value);
  if (status == NUMBER_AMBIGUOUS && whole && !ends_with(cell, "000")) // so it must be grouping
    status = number_read(cell, strchr(cell, ',') ? '.' : ',', &value);
  else if (status == NUMBER_AMBIGUOUS && !strchr(cell, ',') && sheet->separator == ',')
    status = number_read(cell, '.', &value);
  if (status == NUMBER_OK && (!whole || value == floor(value))) return value;
  const char *place = format("%s:%u: %s", sheet->path, record->line, sheet->header.at[column]);
  if (status == NUMBER_AMBIGUOUS)
    fail("%s: '%s' is ambiguous, as nothing shows whether the mark is a decimal mark or a "
         "thousands separator; save the file with commas, decimal points and no grouping",
         place, cell);
  fail("%s: expected a %snumber that is not negative, not '%s'", place, whole ? "whole " : "",
       cell);
}

static void write_cell(Text *out, const char *cell) {
  if (looks_like_formula(cell)) cell = format("'%s", cell);
  if (strpbrk(cell, ",;\"\n\r\t") || *cell == ' ' || ends_with(cell, " "))
    text_printf(out, "\"%s\"", replaced(cell, "\"", "\"\""));
  else
    text_add(out, cell);
}

void sheet_write_row(Text *out, const Words *cells) {
  for (uint32_t i = 0; i < cells->len; i++) {
    if (i) text_add(out, ",");
    write_cell(out, cells->at[i]);
  }
  text_add(out, "\n");
}

const char *sheet_text_named(const Sheet *sheet, const Record *record, const char *column) {
  return sheet_text(sheet, record, sheet_column(sheet, column));
}

double sheet_number_named(const Sheet *sheet, const Record *record, const char *column) {
  return sheet_number(sheet, record, sheet_column(sheet, column), false);
}
