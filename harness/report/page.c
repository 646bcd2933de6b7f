#include "report/page.h"

#include "report/template.h"
#include "store/machine.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

// The other runs wait in a template element, which costs a browser no layout.
enum { RUNS_AT_FIRST = 500 };

static void write_base64(Text *out, const Text *content) {
  static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const unsigned char *bytes = (const unsigned char *)content->bytes.at;
  for (size_t i = 0, length = content->bytes.len; i < length; i += 3) {
    uint32_t group = 0;
    for (size_t j = i; j < i + 3; j++) group = group << 8 | (j < length ? bytes[j] : 0u);
    char digits[] = "====";
    for (size_t j = 0; j < 4 && i + j <= length; j++)
      digits[j] = alphabet[group >> (18 - 6 * j) & 63];
    text_write(out, digits, 4);
  }
}

// As an image, a chart can run no script, and its ids cannot clash with another's.
static const char *figures(const char *folder, const Charts *charts, const char *problem) {
  if (problem) return format("<p class=\"problem\">%s</p>", escape_xml(problem));
  Text out = new_text();
  vec_each (chart, charts) {
    Text svg = read_bytes(format("%s/%s.svg", folder, chart->name));
    text_printf(
        &out, "<figure><img alt=\"%s\" width=\"%d\" height=\"%d\" src=\"data:image/svg+xml;base64,",
        escape_xml(chart->title), chart->width, chart->height);
    write_base64(&out, &svg);
    text_printf(&out, "\"><figcaption>%s</figcaption></figure>\n", escape_xml(chart->caption));
  }
  return text_string(&out);
}

static void fact(Text *out, const char *label, const char *text) {
  if (*text) text_printf(out, "<dt>%s</dt><dd>%s</dd>\n", escape_xml(label), escape_xml(text));
}

// A setting is a list if parts of the sweep ran with different values.
static const char *setting_text(const json_t *value, const char *unit) {
  if (json_is_number(value)) return format("%.10g%s", json_number_value(value), unit);
  if (json_is_string(value)) return json_string_value(value);
  Words parts = {0};
  for (size_t i = 0; i < json_array_size(value); i++)
    push(&parts, format("%s for %s", setting_text(json_array_get(value, i), unit),
                        i ? "others" : "some runs"));
  return joined(&parts, ", ");
}

static const char *facts(const json_t *sweep) {
  if (!json_object_size(sweep))
    return "<dt>Machine</dt><dd>unknown: there is no " SWEEP_FILE "</dd>";
  static const char *const shown[][3] = {
      {"Date", "date", ""},
      {"Commit", "commit", ""},
      {"Z3", "z3", ""},
      {"Corpus", "corpus", ""},
      {"Time limit", "timeout", " s"},
      {"Memory limit", "memory", " MB"},
      {"Repeats", "repeat", ""},
      {"Runs at a time", "jobs", ""},
      {"Instructions counted by", "instructions", ""},
      {"fusion-bench", "fusion_bench", ""},
  };
  Text out = new_text();
  fact(&out, "Machine", machines_text(json_object_get(sweep, "machines")));
  for (size_t i = 0; i < COUNT_OF(shown); i++)
    fact(&out, shown[i][0], setting_text(json_object_get(sweep, shown[i][1]), shown[i][2]));
  const char *name;
  json_t *variant;
  json_object_foreach(json_object_get(sweep, "variants"), name, variant) {
    const char *version = json_text(variant, "version");
    fact(
        &out, format("Variant %s", name),
        format("%s%s%s", json_text(variant, "command"), *version ? " \xe2\x80\x94 " : "", version));
  }
  return text_string(&out);
}

static void write_run(Text *out, const Row *row) {
  const char *const cells[] = {
      row->suite,
      row->file,
      row->variant,
      row_outcome(row),
      show_count(row->repeat),
      show_real(row->wall_s),
      show_real(row->cpu_s),
      show_count(row->peak_rss_kb / 1024),
      show_count(row->smt_queries),
      show_count(row->vc_nodes),
      show_count(row->qualifiers_needed),
      row->reason,
  };
  text_add(out, row_wrong(row) || row_crashed(row)           ? "<tr class=\"bad\">"
                : !row_answered(row) || row_false_alarm(row) ? "<tr class=\"weak\">"
                                                             : "<tr>");
  for (size_t i = 0; i < COUNT_OF(cells); i++) {
    text_add(out, "<td>");
    text_add(out, escape_xml(cells[i]));
    text_add(out, "</td>");
  }
  text_add(out, "</tr>\n");
}

void page_write(const Results *results, const Tables *tables, const Charts *charts,
                const char *problem) {
  Text body = new_text(), first = new_text(), rest = new_text(), page = new_text();
  vec_each (table, tables) table_write_html(&body, table);
  for (uint32_t i = 0; i < results->rows.len; i++)
    write_run(i < RUNS_AT_FIRST ? &first : &rest, &results->rows.at[i]);
  const char *title = json_text(results->sweep, "title");
  const Slot slots[] = {
      {"title", escape_xml(*title ? title : "Results")},
      {"tables", text_string(&body)},
      {"charts", figures(results->folder, charts, problem)},
      {"facts", facts(results->sweep)},
      {"config", escape_xml(json_text(results->sweep, "config"))},
      {"first_runs", text_string(&first)},
      {"other_runs", text_string(&rest)},
      {0},
  };
  template_fill(&page, page_template, slots);
  write_file(path_join(results->folder, "report.html"), &page);
}
