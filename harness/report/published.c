// The figures are in configs/published.csv, and the claims with their bounds in configs/claims.csv.
#include "report/published.h"

#include "report/tally.h"
#include "report/template.h"
#include "util/number.h"
#include "util/sheet.h"
#include "util/strings.h"

typedef struct {
  const Summary *summary;
  Pair modes;
  Sheet figures;
} Comparison;

static const char *text_at(const Sheet *sheet, const Record *record, const char *column) {
  return sheet_text(sheet, record, sheet_column(sheet, column));
}

static double number_at(const Sheet *sheet, const Record *record, const char *column) {
  return sheet_number(sheet, record, sheet_column(sheet, column), false);
}

// The measured suite that has the name of a published one, or NULL.
static const Suite *measured_suite(const Comparison *comparison, const Record *record) {
  vec_each (suite, &comparison->summary->suites) {
    if (!strcasecmp(suite->name, text_at(&comparison->figures, record, "suite"))) return suite;
  }
  return NULL;
}

static void figures_line(Table *table, const Comparison *comparison, const Record *record,
                         const Suite *suite) {
  const Sheet *figures = &comparison->figures;
  const Summary *summary = comparison->summary;
  const uint32_t modes[] = {comparison->modes.base, comparison->modes.other};
  const char *mark = number_at(figures, record, "false_alarms_l") > 0 ? "*" : "";
  table_cell(table, suite->name);
  table_cell(table, *mark ? mark : text_at(figures, record, "qualifiers_l"));
  table_cell(table, text_at(figures, record, "qualifiers_f"));
  for (size_t i = 0; i < COUNT_OF(modes); i++)
    table_cell(table, marked_qualifiers(summary, suite, modes[i], FIELD(qualifiers_needed)));
  table_cell(table, format("%s%s", mark, text_at(figures, record, "seconds_l")));
  table_cell(table, text_at(figures, record, "seconds_f"));
  for (size_t i = 0; i < COUNT_OF(modes); i++)
    table_cell(table, marked_time(summary, suite, modes[i]));
  table_cell(table, show_ratio(ratio(number_at(figures, record, "seconds_l"),
                                     number_at(figures, record, "seconds_f"))));
  Duel time = tally_duel(summary, suite, comparison->modes, FIELD(wall_s));
  table_cell(table, show_ratio(ratio(time.base, time.other)));
}

static Table figures_table(const Comparison *comparison) {
  Table table = {.title = "Beside the published figures"};
  table_text_column(&table, "Suite");
  const char *const groups[] = {"Qualifiers, paper", "Qualifiers, here", "Time (s), paper",
                                "Time (s), here"};
  for (size_t i = 0; i < COUNT_OF(groups); i++) {
    table_column(&table, groups[i], "L");
    table_column(&table, groups[i], "F");
  }
  table_column(&table, "Speed-up", "paper");
  table_column(&table, "Speed-up", "here");
  const char *group = "";
  vec_each (record, &comparison->figures.records) {
    const Suite *suite = measured_suite(comparison, record);
    if (!suite) continue;
    table_line(&table, !same(group, text_at(&comparison->figures, record, "group")));
    group = text_at(&comparison->figures, record, "group");
    figures_line(&table, comparison, record, suite);
  }
  push(&table.notes,
       "Published figures: Cosman and Jhala, Local Refinement Typing, ICFP 2017. They time all of "
       "LiquidHaskell, GHC included, on the modules of 2017 and another machine; ours time the "
       "solver on the corpus of this sweep. Compare the ratios, not the seconds.");
  return table;
}

typedef struct {
  double published, measured;
  uint32_t files, left_out;
} Evidence;

// The published sum of a column over a group, weighted by files if the column is a mean.
static double published_sum(const Comparison *comparison, const char *group, const char *column,
                            bool is_mean) {
  const Sheet *figures = &comparison->figures;
  double sum = 0;
  vec_each (record, &figures->records) {
    if (same(group, "all") || same(group, text_at(figures, record, "group")))
      sum +=
          number_at(figures, record, column) * (is_mean ? number_at(figures, record, "files") : 1);
  }
  return sum;
}

static Suite measured_group(const Comparison *comparison, const char *group) {
  Suite files = {.name = group};
  vec_each (record, &comparison->figures.records) {
    const Suite *suite = measured_suite(comparison, record);
    if (suite &&
        (same(group, "all") || same(group, text_at(&comparison->figures, record, "group"))))
      ids_append(pool, &files.files, suite->files.at, suite->files.len);
  }
  return files;
}

static Evidence gather(const Comparison *comparison, const char *group, const char *measure) {
  Suite suite = measured_group(comparison, group);
  Evidence evidence;
  if (same(measure, "time L/F")) {
    Duel duel = tally_duel(comparison->summary, &suite, comparison->modes, FIELD(wall_s));
    evidence = (Evidence){ratio(published_sum(comparison, group, "seconds_l", false),
                                published_sum(comparison, group, "seconds_f", false)),
                          ratio(duel.base, duel.other), duel.files, 0};
  } else if (same(measure, "qualifiers F/L")) {
    Duel duel =
        tally_duel(comparison->summary, &suite, comparison->modes, FIELD(qualifiers_needed));
    evidence = (Evidence){ratio(published_sum(comparison, group, "qualifiers_f", true),
                                published_sum(comparison, group, "qualifiers_l", true)),
                          ratio(duel.other, duel.base), duel.files, 0};
  } else if (same(measure, "false alarms in F")) {
    Outcomes outcomes = tally_outcomes(comparison->summary, &suite, comparison->modes.other);
    uint32_t answered = suite.files.len - outcomes.unanswered;
    evidence = (Evidence){published_sum(comparison, group, "false_alarms_f", false),
                          answered ? (double)outcomes.false_alarms : NAN, answered, 0};
  } else {
    fail("claims.csv: unknown measure '%s'", measure);
  }
  evidence.left_out = suite.files.len - evidence.files;
  return evidence;
}

static const char *show_figure(double value) {
  return isnan(value) || value == floor(value) ? show_count(value) : format("%.2f", value);
}

static Table claims_table(const Comparison *comparison) {
  Sheet claims = sheet_parse("claims.csv", published_claims, "claim");
  Table table = {.title = "The paper's claims"};
  table_text_column(&table, "Claim");
  table_text_column(&table, "Taken to mean");
  table_column(&table, "", "Paper");
  table_column(&table, "", "Here");
  table_column(&table, "", "Files");
  table_text_column(&table, "Finding");
  vec_each (claim, &claims.records) {
    const char *measure = text_at(&claims, claim, "measure");
    double least = number_at(&claims, claim, "at_least"),
           most = number_at(&claims, claim, "at_most");
    Evidence evidence = gather(comparison, text_at(&claims, claim, "group"), measure);
    bool holds = isnan(least) ? evidence.measured <= most : evidence.measured >= least;
    table_line(&table, false);
    table_cell(&table, text_at(&claims, claim, "claim"));
    table_cell(&table, format("%s at %s %g", measure, isnan(least) ? "most" : "least",
                              isnan(least) ? most : least));
    table_cell(&table, show_figure(evidence.published));
    table_cell(&table, show_figure(evidence.measured));
    table_cell(&table, format("%u of %u", evidence.files, evidence.files + evidence.left_out));
    table_cell(&table, isnan(evidence.measured) ? "not measured"
                       : holds                  ? "holds"
                                                : "does not hold");
  }
  push(&table.notes, "Each bound is one that the paper's own table meets. A ratio counts the files "
                     "for which both modes have a figure.");
  return table;
}

void published_tables(Tables *tables, const Summary *summary) {
  if (!summary->mode_pairs) return;
  Comparison comparison = {summary, summary->pairs.at[0],
                           sheet_parse("published.csv", published_figures, "suite")};
  Table figures = figures_table(&comparison);
  if (!figures.lines.len) return;
  const char *l = summary->variants.at[comparison.modes.base],
             *f = summary->variants.at[comparison.modes.other];
  if (!same(l, "L")) push(&figures.notes, format("L is the variant %s, and F is %s.", l, f));
  push(tables, figures);
  push(tables, claims_table(&comparison));
}
