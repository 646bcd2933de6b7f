#include "report/experiment.h"

#include "report/tally.h"
#include "report/template.h"
#include "util/sheet.h"
#include "util/strings.h"

// The command shows it. Results that come without their commands can only show it by a name.
static bool runs_as_published(const Summary *summary, uint32_t variant) {
  const char *name = summary->variants.at[variant];
  const char *command = json_text(sweep_variant(summary->results->sweep, name), "command");
  if (*command) return find_word(replaced(command, "'", ""), "fixpoint classical") != NULL;
  return find_word(name, "as-published") || find_word(name, "classical");
}

static void find_modes(Experiment *experiment) {
  const Summary *summary = experiment->summary;
  for (uint32_t i = 0; i < summary->mode_pairs; i++) {
    const Pair *pair = &summary->pairs.at[i];
    bool as_published =
        runs_as_published(summary, pair->base) && runs_as_published(summary, pair->other);
    const Pair **role = as_published ? &experiment->as_published : &experiment->tuned;
    if (!*role) *role = pair;
  }
}

static Published read_figures(const Sheet *sheet, const Record *record) {
  Published figures = {.files = sheet_number_named(sheet, record, "files"),
                       .code = sheet_number_named(sheet, record, "code"),
                       .spec = sheet_number_named(sheet, record, "spec")};
  for (int mode = MODE_L; mode < MODE_COUNT; mode++) {
    const char *letter = mode == MODE_L ? "l" : "f";
    double mean = sheet_number_named(sheet, record, format("qualifiers_%s", letter));
    figures.qualifiers[mode] = mean * figures.files;
    figures.seconds[mode] = sheet_number_named(sheet, record, format("seconds_%s", letter));
    figures.false_alarms[mode] =
        sheet_number_named(sheet, record, format("false_alarms_%s", letter));
  }
  return figures;
}

static void read_table(Experiment *experiment) {
  Sheet sheet = sheet_parse("published.csv", published_figures, "suite");
  vec_each (record, &sheet.records) {
    PublishedSuite suite = {sheet_text_named(&sheet, record, "suite"),
                            sheet_text_named(&sheet, record, "group"),
                            read_figures(&sheet, record)};
    push(&experiment->table, suite);
  }
}

static void add_figures(Published *sum, const Published *figures) {
  sum->files += figures->files;
  sum->code += figures->code;
  sum->spec += figures->spec;
  for (int mode = MODE_L; mode < MODE_COUNT; mode++) {
    sum->qualifiers[mode] += figures->qualifiers[mode];
    sum->seconds[mode] += figures->seconds[mode];
    sum->false_alarms[mode] += figures->false_alarms[mode];
  }
}

static void add_files(Suite *sum, const Suite *suite) {
  ids_append(pool, &sum->files, suite->files.at, suite->files.len);
}

// The measured suite of that name, or NULL.
static const Suite *measured_suite(const Experiment *experiment, const char *name) {
  vec_each (suite, &experiment->summary->suites) {
    if (!strcasecmp(suite->name, name)) return suite;
  }
  return NULL;
}

static bool is_published(const Experiment *experiment, const char *name) {
  vec_each (suite, &experiment->table) {
    if (!strcasecmp(suite->name, name)) return true;
  }
  return false;
}

// Adds the measured suites of a group, and their sum if there are several.
static void add_group(Experiment *experiment, const char *group, Published *total) {
  ExperimentRow sum = {.suite.name = format("All %s", group), .is_sum = true};
  uint32_t suites = 0;
  vec_each (published, &experiment->table) {
    const Suite *suite = measured_suite(experiment, published->name);
    if (!suite || !same(published->group, group)) continue;
    push(&experiment->rows, (ExperimentRow){*suite, published->figures, false});
    add_files(&sum.suite, suite);
    add_figures(&sum.published, &published->figures);
    suites++;
  }
  if (suites > 1) push(&experiment->rows, sum);
  add_figures(total, &sum.published);
}

static void list_rows(Experiment *experiment) {
  Published total = {0};
  Words groups = {0};
  vec_each (published, &experiment->table) {
    if (words_find(&groups, published->group) < 0) push(&groups, published->group);
  }
  vec_each (group, &groups) add_group(experiment, *group, &total);
  experiment->has_published = experiment->rows.len > 0;
  vec_each (suite, &experiment->summary->suites) {
    if (is_published(experiment, suite->name)) continue;
    push(&experiment->rows, (ExperimentRow){.suite = *suite});
    total = (Published){0};
  }
  push(&experiment->rows, (ExperimentRow){experiment->summary->all, total, true});
}

Experiment experiment_of(const Summary *summary) {
  Experiment experiment = {.summary = summary};
  find_modes(&experiment);
  read_table(&experiment);
  list_rows(&experiment);
  return experiment;
}

const Pair *experiment_judged(const Experiment *experiment) {
  return experiment->as_published ? experiment->as_published : experiment->tuned;
}

ExperimentRow experiment_group(const Experiment *experiment, const char *group) {
  ExperimentRow sum = {.suite.name = group, .is_sum = true};
  vec_each (published, &experiment->table) {
    if (!same(group, "all") && !same(group, published->group)) continue;
    const Suite *suite = measured_suite(experiment, published->name);
    if (suite) add_files(&sum.suite, suite);
    add_figures(&sum.published, &published->figures);
  }
  return sum;
}

double published_speedup(const Published *published) {
  return ratio(published->seconds[MODE_L], published->seconds[MODE_F]);
}
