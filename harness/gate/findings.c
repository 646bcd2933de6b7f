#include "gate/findings.h"

#include "util/escape.h"
#include "util/strings.h"

// A comment on a pull request has room for about 65,000 characters.
enum { MOST_MARKDOWN_LINES = 150 };

static void add_lines(Table *table, const Subject *subject, bool regressions) {
  vec_each (finding, &subject->findings) {
    if (finding->regression != regressions) continue;
    table_line(table, false);
    table_cell(table, finding->kind);
    table_cell(table, subject->file);
    table_cell(table, subject->variant);
    table_cell(table, finding->size);
  }
}

Table findings_table(const Comparison *comparison, bool regressions, uint32_t most_lines) {
  Table table = {.title = regressions ? "Regressions" : "Improvements"};
  const char *const labels[] = {"What", "File", "Variant", "Change"};
  for (size_t i = 0; i < COUNT_OF(labels); i++) table_text_column(&table, labels[i]);
  vec_each (track, &comparison->tracks) {
    add_lines(&table, &track->all, regressions);
    vec_each (subject, &track->files) add_lines(&table, subject, regressions);
  }
  if (table.lines.len > most_lines) {
    push(&table.notes, format("And %u more.", table.lines.len - most_lines));
    table.lines.len = most_lines;
  }
  return table;
}

size_t findings_count(const Comparison *comparison, bool regressions) {
  return findings_table(comparison, regressions, UINT32_MAX).lines.len;
}

const char *findings_headline(const Comparison *comparison) {
  size_t compared = 0;
  size_t added = 0;
  size_t regressions = findings_count(comparison, true);
  vec_each (track, &comparison->tracks) {
    vec_each (subject, &track->files) *(subject->old ? &compared : &added) += 1;
  }
  return format(
      "%s: %s and %s in %s%s.", regressions ? "FAIL" : "PASS", counted(regressions, "regression"),
      counted(findings_count(comparison, false), "improvement"), counted(compared, "case"),
      added ? format(", and %s", counted(added, "new case")) : "");
}

void findings_write_text(Text *out, const Comparison *comparison) {
  for (int regressions = 0; regressions <= 1; regressions++) {
    Table table = findings_table(comparison, regressions, UINT32_MAX);
    if (table.lines.len) table_write_text(out, &table);
  }
  vec_each (note, &comparison->notes) text_printf(out, "Note: %s\n", one_line(*note));
  text_printf(out, "%s\n", findings_headline(comparison));
}

void findings_write_markdown(Text *out, const Comparison *comparison) {
  text_printf(out, "## %s\n\n", findings_headline(comparison));
  for (int regressions = 1; regressions >= 0; regressions--) {
    Table table = findings_table(comparison, regressions, MOST_MARKDOWN_LINES);
    if (table.lines.len) table_write_markdown(out, &table);
  }
  vec_each (note, &comparison->notes) text_printf(out, "- %s\n", escape_markdown(*note));
}

static const char *findings_text(const Subject *subject, bool regressions) {
  Words parts = {0};
  vec_each (finding, &subject->findings) {
    if (finding->regression == regressions)
      push(&parts, format("%s: %s", finding->kind, finding->size));
  }
  return escape_xml(joined(&parts, "; "));
}

// Returns whether the case fails.
static bool write_case(Text *out, const Subject *subject) {
  const char *failure = findings_text(subject, true);
  const char *improvement = findings_text(subject, false);
  text_printf(out, "    <testcase classname=\"%s%s%s\" name=\"%s\">", escape_xml(subject->variant),
              *subject->suite ? "." : "", escape_xml(subject->suite), escape_xml(subject->file));
  if (*failure)
    text_printf(out, "<failure type=\"regression\" message=\"%s\">%s</failure>", failure, failure);
  if (*improvement) text_printf(out, "<system-out>%s</system-out>", improvement);
  text_add(out, "</testcase>\n");
  return *failure;
}

void findings_write_junit(Text *out, const Comparison *comparison) {
  text_add(
      out,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"fusion-bench compare\">\n");
  vec_each (track, &comparison->tracks) {
    Text cases = new_text();
    unsigned failures = write_case(&cases, &track->all);
    vec_each (subject, &track->files) failures += write_case(&cases, subject);
    text_printf(out,
                "  <testsuite name=\"%s\" tests=\"%u\" failures=\"%u\" errors=\"0\">\n%s"
                "    <system-out>%s</system-out>\n  </testsuite>\n",
                escape_xml(track->name), track->files.len + 1, failures, text_string(&cases),
                escape_xml(joined(&comparison->notes, "\n")));
  }
  text_add(out, "</testsuites>\n");
}
