#include "report/page.h"

#include "report/template.h"
#include "store/machine.h"
#include "store/results.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

Page page_start(const char *title) {
  return (Page){.title = title, .links = new_text(), .body = new_text(), .data = new_text()};
}

void page_section(Page *page, const char *id, const char *title) {
  text_printf(&page->links, "<a href=\"#%s\">%s</a>\n", id, escape_xml(title));
  text_printf(&page->body, "<h2 id=\"%s\">%s</h2>\n", id, escape_xml(title));
}

void page_paragraph(Page *page, const char *style, const char *text) {
  text_printf(&page->body, "<p class=\"%s\">%s</p>\n", style, escape_xml(text));
}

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
void page_chart(Page *page, const Chart *chart, const char *folder) {
  Text *out = &page->body;
  Text svg = read_bytes(format("%s/%s.svg", folder, chart->name));
  text_printf(out, "<figure><img alt=\"%s\" width=\"%d\" height=\"%d\"", escape_xml(chart->title),
              chart->width, chart->height);
  if (chart->scatter) text_printf(out, " data-scatter=\"%s\"", escape_xml(chart->scatter));
  text_add(out, " src=\"data:image/svg+xml;base64,");
  write_base64(out, &svg);
  text_printf(out, "\"><figcaption>%s</figcaption></figure>\n", escape_xml(chart->caption));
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
  if (!json_object_get(sweep, "format"))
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

void page_facts(Page *page, const json_t *sweep) {
  text_printf(&page->body, "<dl>\n%s</dl>\n", facts(sweep));
  const char *config = json_text(sweep, "config");
  if (!*config) return;
  text_printf(&page->body, "<details><summary>Config</summary><pre>%s</pre></details>\n",
              escape_xml(config));
}

void page_list(Page *page) {
  text_add(&page->body, list_template);
}

// The data stands in a script element, which only a < can end. Being ASCII, it also holds no
// character that HTML would refuse or change.
void page_data_json(Page *page, const json_t *value) {
  const char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
  text_add(&page->data, replaced(text, "<", "\\u003c"));
}

void page_data_text(Page *page, const char *text) {
  if (!*text)
    text_add(&page->data, "\"\"");
  else
    page_data_json(page, json_string(is_utf8(text) ? text : printable(text, "\n\t")));
}

void page_data_number(Page *page, double value) {
  if (isfinite(value))
    text_printf(&page->data, "%.15g", value);
  else
    text_add(&page->data, "null");
}

void page_data_next(Page *page) {
  if (vec_last(&page->data.bytes) != '[') text_add(&page->data, ",");
}

void page_write(Page *page, const char *path) {
  const Slot slots[] = {
      {"title", escape_xml(page->title)},
      {"style", page_style},
      {"links", text_string(&page->links)},
      {"body", text_string(&page->body)},
      {"data", text_string(&page->data)},
      {"list_script", list_script},
      {"script", page->script},
      {0},
  };
  Text out = new_text();
  template_fill(&out, page_template, slots);
  write_file(path, &out);
}
