// Tables for a terminal.
#include "report/table.h"

#include "util/strings.h"

#include <stdlib.h>
#include <wchar.h>

enum { GAP = 2, NOTE_WIDTH = 100 };

static int width_of(const char *text) {
  text = one_line(text);
  size_t length = strlen(text);
  wchar_t *wide = arena_array(pool, wchar_t, length + 1);
  int width = mbstowcs(wide, text, length + 1) == (size_t)-1 ? -1 : wcswidth(wide, length);
  return width < 0 ? (int)length : width;
}

static int span_width(const int *widths, uint32_t count) {
  int width = -GAP;
  for (uint32_t i = 0; i < count; i++) width += widths[i] + GAP;
  return width;
}

static int *column_widths(const Table *table) {
  int *widths = arena_array(pool, int, table->headings.len);
  for (uint32_t i = 0; i < table->headings.len; i++) {
    widths[i] = width_of(table->headings.at[i].label);
    vec_each (line, &table->lines) {
      int width = width_of(line->cells.at[i]);
      if (width > widths[i]) widths[i] = width;
    }
  }
  for (uint32_t i = 0, span; i < table->headings.len; i += span) {
    span = table_span(table, i);
    int lacking = width_of(table->headings.at[i].group) - span_width(widths + i, span);
    for (uint32_t turn = 0; lacking > 0; lacking--) widths[i + turn++ % span]++;
  }
  return widths;
}

static void write_padded(Text *out, const char *text, int width, bool left) {
  int padding = width - width_of(text);
  text_printf(out, "%*s%s%*s", left ? 0 : padding, "", one_line(text), (left ? padding : 0) + GAP,
              "");
}

static void end_line(Text *out) {
  while (out->bytes.len && vec_last(&out->bytes) == ' ') out->bytes.len--;
  text_add(out, "\n");
}

static void write_rule(Text *out, int width) {
  for (int i = 0; i < width; i++) text_add(out, "-");
  end_line(out);
}

static void write_paragraph(Text *out, const char *paragraph) {
  Words words = split(paragraph, ' ');
  int column = 0;
  vec_each (word, &words) {
    if (column && column + width_of(*word) > NOTE_WIDTH) {
      end_line(out);
      column = 0;
    }
    text_printf(out, "%s ", one_line(*word));
    column += width_of(*word) + 1;
  }
  end_line(out);
  text_add(out, "\n");
}

void table_write_text(Text *out, const Table *table) {
  const Heading *headings = table->headings.at;
  uint32_t count = table->headings.len;
  const int *widths = column_widths(table);
  text_printf(out, "%s\n\n", one_line(table->title));
  if (table_has_groups(table)) {
    for (uint32_t i = 0; i < count; i += table_span(table, i))
      write_padded(out, headings[i].group, span_width(widths + i, table_span(table, i)), false);
    end_line(out);
  }
  for (uint32_t i = 0; i < count; i++)
    write_padded(out, headings[i].label, widths[i], headings[i].left);
  end_line(out);
  vec_each (line, &table->lines) {
    if (line->ruled || line == table->lines.at) write_rule(out, span_width(widths, count));
    for (uint32_t i = 0; i < count; i++)
      write_padded(out, line->cells.at[i], widths[i], headings[i].left);
    end_line(out);
  }
  text_add(out, "\n");
  if (table->notes.len) write_paragraph(out, joined(&table->notes, " "));
  if (table->remark) write_paragraph(out, table->remark);
}
