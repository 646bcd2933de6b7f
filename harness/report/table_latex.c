// Tables for LaTeX.
#include "report/table.h"

#include "base/decode.h"
#include "base/map.h"
#include "report/template.h"
#include "util/escape.h"
#include "util/strings.h"

enum { LINES_ON_A_PAGE = 44 };

static void write_groups(Text *out, const Table *table) {
  Text rules = new_text();
  for (uint32_t i = 0, span; i < table->headings.len; i += span) {
    span = table_span(table, i);
    const char *group = table->headings.at[i].group;
    text_add(out, i ? " & " : "");
    if (!*group) continue;
    text_printf(out, "\\multicolumn{%u}{c}{%s}", span, escape_latex(group));
    text_printf(&rules, "\\cmidrule(lr){%u-%u}", i + 1, i + span);
  }
  text_printf(out, " \\\\\n%s\n", text_string(&rules));
}

static void write_cells(Text *out, const Words *cells) {
  for (uint32_t i = 0; i < cells->len; i++)
    text_printf(out, "%s%s", i ? " & " : "", escape_latex(cells->at[i]));
  text_add(out, " \\\\\n");
}

void table_write_tabular(Text *out, const Table *table, uint32_t first, uint32_t count) {
  Words labels = {0};
  text_add(out, "\\begin{tabular}{@{}");
  vec_each (heading, &table->headings) {
    text_add(out, heading->left ? "l" : "r");
    push(&labels, heading->label);
  }
  text_add(out, "@{}}\n\\toprule\n");
  if (table_has_groups(table)) write_groups(out, table);
  write_cells(out, &labels);
  for (uint32_t i = first; i < table->lines.len && i - first < count; i++) {
    if (i == first || table->lines.at[i].ruled) text_add(out, "\\midrule\n");
    write_cells(out, &table->lines.at[i].cells);
  }
  text_add(out, "\\bottomrule\n\\end{tabular}%\n");
}

// pdfLaTeX stops at a character that it has no glyph for, unless it is told what to print.
static const char *fallbacks(const char *body) {
  Text out = new_text();
  Map seen = {0};
  for (size_t length; (length = utf8_length(body)) && *body; body += length) {
    if (length == 1) continue;
    uint32_t code = (unsigned char)*body & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) code = code << 6 | ((unsigned char)body[i] & 0x3fu);
    if (map_add(pool, &seen, code))
      text_printf(&out, "\\fallback{%.*s}{%04X}\n", (int)length, body, code);
  }
  return text_string(&out);
}

void tables_write_latex(Text *out, const Tables *tables) {
  Text body = new_text();
  vec_each (table, tables) {
    text_printf(&body, "\\subsection*{%s}\n", escape_latex(table->title));
    for (uint32_t first = 0; first < table->lines.len; first += LINES_ON_A_PAGE) {
      text_add(&body, "\\fit{%\n");
      table_write_tabular(&body, table, first, LINES_ON_A_PAGE);
      text_add(&body, "}\n");
    }
    text_printf(&body, "{\\footnotesize %s\\par}\n\n", escape_latex(joined(&table->notes, " ")));
    if (table->remark) text_printf(&body, "\\medskip\n%s\\par\n\n", escape_latex(table->remark));
  }
  const Slot slots[] = {
      {"fallbacks", fallbacks(text_string(&body))}, {"tables", text_string(&body)}, {0}};
  template_fill(out, latex_template, slots);
}
