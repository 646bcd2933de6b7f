// The commands that track regressions.
#include "command/commands.h"
#include "gate/comparison_page.h"
#include "gate/findings.h"
#include "gate/history.h"
#include "gate/trend.h"
#include "plan/config.h"
#include "store/completeness.h"
#include "util/files.h"
#include "util/strings.h"

#include <stdio.h>

static const struct {
  const char *name;
  Option file; // the option that writes it to a file
  void (*write)(Text *, const Comparison *);
} formats[] = {
    {"text", OPTION_COUNT, findings_write_text},
    {"markdown", OPTION_MARKDOWN, findings_write_markdown},
    {"junit", OPTION_JUNIT, findings_write_junit},
};

static Results whole_results(const char *path) {
  Results results = results_read_some(path);
  if (results.torn_line)
    fail("%s:%u: the row is cut off; resume the sweep first", results.path, results.torn_line);
  return results;
}

static size_t printed_format(const Arguments *arguments) {
  const char *name = option_value(arguments, OPTION_FORMAT);
  for (size_t i = 0; i < COUNT_OF(formats); i++)
    if (!name || same(name, formats[i].name)) return i;
  fail("--format: expected text, markdown or junit, not '%s'", name);
}

int command_compare(const Arguments *arguments) {
  const char *old_name = option_value(arguments, OPTION_OLD);
  const char *new_name = option_value(arguments, OPTION_NEW);
  bool one_sweep = arguments->operands.len == 1;
  if (!old_name != !new_name || (one_sweep && !old_name))
    fail("compare needs two sweeps, OLD NEW, or two variants of one: DIR --old VARIANT --new "
         "VARIANT");
  size_t printed = printed_format(arguments);
  const char *config_name = option_value(arguments, OPTION_CONFIG);
  Config config = config_name ? config_read(config_name) : (Config){0};
  Results old = whole_results(arguments->operands.at[0]);
  Results new = one_sweep ? old : whole_results(arguments->operands.at[1]);
  config_check_gates(&config);
  const json_t *thresholds = config_name ? config.thresholds : json_object_get(new.sweep, "gate");
  Comparison comparison = compare(&old, one_sweep ? &old : &new, old_name, new_name, thresholds);
  for (size_t i = 0; i < COUNT_OF(formats); i++) {
    const char *path =
        formats[i].file < OPTION_COUNT ? option_value(arguments, formats[i].file) : NULL;
    Text out = new_text();
    if (path || i == printed) formats[i].write(&out, &comparison);
    if (path) write_file(path, &out);
    if (i == printed) fputs(text_string(&out), stdout);
  }
  const char *page = option_value(arguments, OPTION_HTML);
  if (page) comparison_page_write(&comparison, page);
  return findings_count(&comparison, true) > 0;
}

int command_history(const Arguments *arguments) {
  Results results = whole_results(arguments->operands.at[0]);
  const char *incomplete = incomplete_text(&results);
  if (incomplete)
    fail("%s: the sweep is %s. A history takes only whole sweeps.", results.folder, incomplete);
  history_record(arguments->operands.at[1], &results, option_value(arguments, OPTION_COMMIT));
  return 0;
}

int command_trend(const Arguments *arguments) {
  const char *path = arguments->operands.at[0];
  const char *folder = option_value(arguments, OPTION_OUT);
  trend_write(path, folder ? folder : path_folder(path));
  return 0;
}
