#include "report/published.h"

#include "report/speedup.h"
#include "report/tally.h"
#include "util/number.h"
#include "util/strings.h"

static const char *const MODE_NAMES[MODE_COUNT] = {"L", "F"};

static const char SOURCE_NOTE[] =
    "Published figures: Cosman and Jhala, Local Refinement Typing, ICFP 2017.";

static const char TUNING_REMARK[] =
    "What tuning changes. The paper's algorithm sends Z3 one query for each qualifier instance at "
    "each visit to a clause, for every cut kvar that a goal reads. L cuts all kvars, so it pays "
    "that far more often than F, and this is the cost that elimination saves. The tuned solver "
    "reaches the same fixpoint, but drops many instances with each counter-model, finds most "
    "counter-models without Z3, and solves a kvar only if a goal fails without it. That removes "
    "most of this cost from both modes, and leaves less for elimination to save. In F it also "
    "eliminates the non-linear kvars that a file asks to have cut, so it may need fewer "
    "qualifiers.";

// The measured parts of a table, in order.
typedef struct {
  const char *name;
  Pair pair;
} Part;

typedef VEC(Part) Parts;

static Parts measured_parts(const Experiment *experiment) {
  Parts parts = {0};
  if (experiment->as_published)
    push(&parts, (Part){"Paper's algorithm", *experiment->as_published});
  if (experiment->tuned)
    push(&parts, (Part){experiment->as_published ? "Tuned" : "Here", *experiment->tuned});
  return parts;
}

static void mode_columns(Table *table, const char *group) {
  for (int mode = MODE_L; mode < MODE_COUNT; mode++) table_column(table, group, MODE_NAMES[mode]);
}

// A sum is set off by a rule above it, and by one below.
static void start_line(Table *table, const Experiment *experiment, const ExperimentRow *row) {
  bool follows_sum = row > experiment->rows.at && row[-1].is_sum;
  table_line(table, row->is_sum || follows_sum);
  table_cell(table, row->suite.name);
}

static const char *variants_note(const Experiment *experiment, const Parts *parts) {
  const Words *names = &experiment->summary->variants;
  Words sentences = {0};
  vec_each (part, parts)
    push(&sentences, format("%s: the variants %s and %s.", part->name, names->at[part->pair.base],
                            names->at[part->pair.other]));
  return joined(&sentences, " ");
}

static void size_cells(Table *table, const Summary *summary, const Suite *suite) {
  table_cell(table, show_count(suite->files.len));
  table_cell(table, show_count(tally_label(summary, suite, FIELD(code))));
  table_cell(table, show_count(tally_label(summary, suite, FIELD(spec))));
}

static void published_time_cells(Table *table, const Published *published) {
  for (int mode = MODE_L; mode < MODE_COUNT; mode++) {
    const char *mark = published->false_alarms[mode] > 0 ? "*" : "";
    const char *seconds = format("%s%s", mark, show_count(published->seconds[mode]));
    table_cell(table, published->files > 0 ? seconds : "-");
  }
  table_cell(table, show_ratio(published_speedup(published)));
}

static void measured_time_cells(Table *table, const Summary *summary, const Suite *suite,
                                Pair pair) {
  table_cell(table, marked_time(summary, suite, pair.base));
  table_cell(table, marked_time(summary, suite, pair.other));
  table_cell(table, show_speedup(speedup_of(summary, suite, pair)));
}

static void floor_line(Table *table, const Summary *summary, const Parts *parts) {
  enum { COLUMNS_OF_A_PART = 3 };
  table_line(table, true);
  table_cell(table, FLOOR_LABEL);
  table_blanks(table, table->headings.len - 1 - COLUMNS_OF_A_PART * parts->len);
  vec_each (part, parts) {
    table_cell(table, show_real(tally_floor(summary, part->pair.base)));
    table_cell(table, show_real(tally_floor(summary, part->pair.other)));
    table_blanks(table, 1);
  }
}

static void time_columns(Table *table, const char *name) {
  const char *group = format("%s (s)", name);
  mode_columns(table, group);
  table_column(table, group, "L/F");
}

Table published_times(const Experiment *experiment) {
  const Summary *summary = experiment->summary;
  Parts parts = measured_parts(experiment);
  Table table = {.title =
                     experiment->has_published ? "Time, beside the published figures" : "Time"};
  table_text_column(&table, "Suite");
  table_column(&table, "", "Files");
  table_column(&table, "", "Code");
  table_column(&table, "", "Spec");
  if (experiment->has_published) time_columns(&table, "Published");
  vec_each (part, &parts) time_columns(&table, part->name);

  vec_each (row, &experiment->rows) {
    start_line(&table, experiment, row);
    size_cells(&table, summary, &row->suite);
    if (experiment->has_published) published_time_cells(&table, &row->published);
    vec_each (part, &parts) measured_time_cells(&table, summary, &row->suite, part->pair);
  }
  if (tally_has_floor(summary)) floor_line(&table, summary, &parts);

  push(&table.notes, marks_note(summary));
  push(&table.notes, TIME_NOTE " " INTERVAL_NOTE);
  push(&table.notes, variants_note(experiment, &parts));
  if (experiment->has_published) {
    push(&table.notes, SOURCE_NOTE);
    push(&table.notes, "They time all of LiquidHaskell, GHC included, on the modules of 2017 and "
                       "another machine; ours time the solver on the corpus of this sweep. "
                       "Compare the ratios, not the seconds.");
  }
  if (experiment->as_published && experiment->tuned) table.remark = TUNING_REMARK;
  return table;
}

// The paper gives a suite's mean as a whole number.
static const char *published_qualifiers(const ExperimentRow *row, int mode) {
  const Published *published = &row->published;
  if (published->files == 0) return "-";
  if (published->false_alarms[mode] > 0) return "*";
  return format("%.*f", row->is_sum ? 1 : 0, published->qualifiers[mode] / published->files);
}

Table published_counts(const Experiment *experiment) {
  const Summary *summary = experiment->summary;
  Parts parts = measured_parts(experiment);
  Field needed = FIELD(qualifiers_needed);
  Table table = {.title = "Qualifiers needed, and SMT queries"};
  table_text_column(&table, "Suite");
  if (experiment->has_published) mode_columns(&table, "Qualifiers, published");
  vec_each (part, &parts) mode_columns(&table, format("Qualifiers, %s", lower_case(part->name)));
  vec_each (part, &parts) mode_columns(&table, format("Queries, %s", lower_case(part->name)));

  vec_each (row, &experiment->rows) {
    const Suite *suite = &row->suite;
    start_line(&table, experiment, row);
    for (int mode = MODE_L; mode < MODE_COUNT && experiment->has_published; mode++)
      table_cell(&table, published_qualifiers(row, mode));
    vec_each (part, &parts) {
      table_cell(&table, marked_qualifiers(summary, suite, part->pair.base, needed));
      table_cell(&table, marked_qualifiers(summary, suite, part->pair.other, needed));
    }
    vec_each (part, &parts) {
      table_cell(&table, marked_count(summary, suite, part->pair.base, FIELD(smt_queries)));
      table_cell(&table, marked_count(summary, suite, part->pair.other, FIELD(smt_queries)));
    }
  }
  push(&table.notes, "Qualifiers are the mean size, for a file, of a minimal set with which it "
                     "verifies; * means that some file does not verify with all of them.");
  if (experiment->has_published) push(&table.notes, SOURCE_NOTE);
  return table;
}
