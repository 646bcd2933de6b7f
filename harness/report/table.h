// A table of text, and the formats that it is written in. Cells hold plain text: each format
// escapes it.
#pragma once

#include "util/pool.h"

typedef struct {
  const char *group; // a heading over neighbouring columns that share it, or ""
  const char *label;
  bool left;
} Heading;

typedef struct {
  Words cells;
  bool ruled; // has a line above it
} Line;

typedef struct {
  const char *title;
  VEC(Heading) headings;
  VEC(Line) lines;
  Words notes;        // small print, as one paragraph
  const char *remark; // a paragraph of ordinary text after the notes, or NULL
} Table;

typedef VEC(Table) Tables;

void table_text_column(Table *table, const char *label);
void table_column(Table *table, const char *group, const char *label);
void table_line(Table *table, bool ruled);
void table_cell(Table *table, const char *text);
void table_blanks(Table *table, uint32_t count);

bool table_has_groups(const Table *table);

// How many columns share the group that starts at `column`.
uint32_t table_span(const Table *table, uint32_t column);

void table_write_text(Text *out, const Table *table);
void table_write_markdown(Text *out, const Table *table);
void table_write_html(Text *out, const Table *table);
void table_write_csv(Text *out, const Table *table);

// Only the tabular, of `count` lines from `first`. It needs the package booktabs.
void table_write_tabular(Text *out, const Table *table, uint32_t first, uint32_t count);

// A whole document.
void tables_write_latex(Text *out, const Tables *tables);
