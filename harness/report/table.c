#include "report/table.h"

#include "util/escape.h"
#include "util/sheet.h"
#include "util/strings.h"

void table_text_column(Table *table, const char *label) {
  push(&table->headings, (Heading){"", label, true});
}

void table_column(Table *table, const char *group, const char *label) {
  push(&table->headings, (Heading){group, label, false});
}

void table_line(Table *table, bool ruled) {
  push(&table->lines, (Line){.ruled = ruled && table->lines.len});
}

void table_cell(Table *table, const char *text) {
  push(&vec_last(&table->lines).cells, text);
}

void table_blanks(Table *table, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) table_cell(table, "");
}

bool table_has_groups(const Table *table) {
  vec_each (heading, &table->headings) {
    if (*heading->group) return true;
  }
  return false;
}

uint32_t table_span(const Table *table, uint32_t column) {
  const Heading *headings = table->headings.at;
  uint32_t end = column + 1;
  while (end < table->headings.len && *headings[end].group &&
         same(headings[end].group, headings[column].group))
    end++;
  return end - column;
}

void table_write_csv(Text *out, const Table *table) {
  Words header = {0};
  vec_each (heading, &table->headings)
    push(&header,
         *heading->group ? format("%s_%s", heading->group, heading->label) : heading->label);
  sheet_write_row(out, &header);
  vec_each (line, &table->lines) sheet_write_row(out, &line->cells);
}

void table_write_markdown(Text *out, const Table *table) {
  text_printf(out, "### %s\n\n", escape_markdown(table->title));
  vec_each (heading, &table->headings)
    text_printf(out, "| %s ",
                escape_markdown(trimmed(format("%s %s", heading->group, heading->label))));
  text_add(out, "|\n");
  vec_each (heading, &table->headings) text_add(out, heading->left ? "| --- " : "| ---: ");
  text_add(out, "|\n");
  vec_each (line, &table->lines) {
    vec_each (cell, &line->cells) text_printf(out, "| %s ", escape_markdown(*cell));
    text_add(out, "|\n");
  }
  if (table->notes.len) text_printf(out, "\n%s\n", escape_markdown(joined(&table->notes, " ")));
  if (table->remark) text_printf(out, "\n%s\n", escape_markdown(table->remark));
  text_add(out, "\n");
}

static const char *alignment(const Heading *heading) {
  return heading->left ? " class=\"text\"" : "";
}

void table_write_html(Text *out, const Table *table) {
  text_printf(out, "<h2>%s</h2>\n<div class=\"wide\"><table>\n<thead>", escape_xml(table->title));
  if (table_has_groups(table)) {
    text_add(out, "<tr class=\"groups\">");
    for (uint32_t i = 0; i < table->headings.len; i += table_span(table, i))
      text_printf(out, "<th colspan=\"%u\">%s</th>", table_span(table, i),
                  escape_xml(table->headings.at[i].group));
    text_add(out, "</tr>");
  }
  text_add(out, "<tr>");
  vec_each (heading, &table->headings)
    text_printf(out, "<th%s>%s</th>", alignment(heading), escape_xml(heading->label));
  text_add(out, "</tr></thead>\n<tbody>\n");
  vec_each (line, &table->lines) {
    text_add(out, line->ruled ? "<tr class=\"ruled\">" : "<tr>");
    for (uint32_t i = 0; i < line->cells.len; i++)
      text_printf(out, "<td%s>%s</td>", alignment(&table->headings.at[i]),
                  escape_xml(line->cells.at[i]));
    text_add(out, "</tr>\n");
  }
  text_printf(out, "</tbody></table></div>\n<p class=\"note\">%s</p>\n",
              escape_xml(joined(&table->notes, " ")));
  if (table->remark) text_printf(out, "<p class=\"remark\">%s</p>\n", escape_xml(table->remark));
}
