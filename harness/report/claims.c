#include "report/claims.h"

#include "report/speedup.h"
#include "report/tally.h"
#include "report/template.h"
#include "util/number.h"
#include "util/sheet.h"
#include "util/strings.h"

// What one pair of variants shows about a claim. A count is exact, so its interval is one point. A
// time without repeats has no interval, and then both ends are NAN.
typedef struct {
  double value; // NAN if it was not measured
  double low, high;
  uint32_t files; // those that it rests on
  const char *text;
} Evidence;

static const char *show_figure(double value) {
  return isnan(value) || value == floor(value) ? show_count(value) : format("%.2f", value);
}

static Evidence exactly(double value, uint32_t files) {
  return (Evidence){value, value, value, files, show_figure(value)};
}

static Evidence measured_time(const Summary *summary, const Suite *suite, Pair modes) {
  Speedup speedup = speedup_of(summary, suite, modes);
  bool has_floor =
      is_mostly_floor(summary, suite, modes.base) || is_mostly_floor(summary, suite, modes.other);
  const char *text = format("%s%s", show_speedup(speedup), has_floor ? FLOOR_MARK : "");
  return (Evidence){speedup.value, speedup.low, speedup.high, speedup.files, text};
}

static Evidence measured_qualifiers(const Summary *summary, const Suite *suite, Pair modes) {
  Duel duel = tally_duel(summary, suite, modes, FIELD(qualifiers_needed));
  return exactly(ratio(duel.other, duel.base), duel.files);
}

static Evidence measured_false_alarms(const Summary *summary, const Suite *suite, Pair modes) {
  Outcomes outcomes = tally_outcomes(summary, suite, modes.other);
  uint32_t answered = suite->files.len - outcomes.unanswered;
  return exactly(answered ? (double)outcomes.false_alarms : NAN, answered);
}

static const char *published_time(const Published *published) {
  return show_ratio(published_speedup(published));
}

static const char *published_qualifiers(const Published *published) {
  return show_figure(ratio(published->qualifiers[MODE_F], published->qualifiers[MODE_L]));
}

static const char *published_false_alarms(const Published *published) {
  return show_figure(published->false_alarms[MODE_F]);
}

typedef struct {
  const char *name;
  const char *(*published)(const Published *published);
  Evidence (*measured)(const Summary *summary, const Suite *suite, Pair modes);
} Measure;

static const Measure *measure_named(const char *name) {
  static const Measure measures[] = {
      {"time L/F", published_time, measured_time},
      {"qualifiers F/L", published_qualifiers, measured_qualifiers},
      {"false alarms in F", published_false_alarms, measured_false_alarms},
  };
  for (size_t i = 0; i < COUNT_OF(measures); i++)
    if (same(measures[i].name, name)) return &measures[i];
  fail("claims.csv: unknown measure '%s'", name);
}

typedef struct {
  bool is_least; // otherwise it is the most that the claim allows
  double value;
} Bound;

static Bound read_bound(const Sheet *claims, const Record *claim) {
  double least = sheet_number_named(claims, claim, "at_least");
  if (!isnan(least)) return (Bound){true, least};
  return (Bound){false, sheet_number_named(claims, claim, "at_most")};
}

static bool meets(double value, Bound bound) {
  return bound.is_least ? value >= bound.value : value <= bound.value;
}

// A claim is decided only if its whole interval lies on one side of the bound.
static const char *finding(Evidence evidence, Bound bound) {
  if (isnan(evidence.value)) return "not measured";
  if (isnan(evidence.low)) return "undecided";
  bool low_meets = meets(evidence.low, bound);
  bool high_meets = meets(evidence.high, bound);
  if (low_meets != high_meets) return "undecided";
  return low_meets ? "holds" : "does not hold";
}

static bool has_both_algorithms(const Experiment *experiment) {
  return experiment->as_published && experiment->tuned;
}

static void claim_line(Table *table, const Experiment *experiment, const Sheet *claims,
                       const Record *claim) {
  const Summary *summary = experiment->summary;
  const Measure *measure = measure_named(sheet_text_named(claims, claim, "measure"));
  ExperimentRow group = experiment_group(experiment, sheet_text_named(claims, claim, "group"));
  Bound bound = read_bound(claims, claim);
  Evidence evidence = measure->measured(summary, &group.suite, *experiment_judged(experiment));
  table_line(table, false);
  table_cell(table, sheet_text_named(claims, claim, "claim"));
  table_cell(table,
             format("%s at %s %g", measure->name, bound.is_least ? "least" : "most", bound.value));
  table_cell(table, measure->published(&group.published));
  table_cell(table, evidence.text);
  table_cell(table, format("%u of %u", evidence.files, group.suite.files.len));
  table_cell(table, summary->incomplete ? "incomplete" : finding(evidence, bound));
  if (has_both_algorithms(experiment))
    table_cell(table, measure->measured(summary, &group.suite, *experiment->tuned).text);
}

Table claims_table(const Experiment *experiment) {
  Table table = {.title = "The paper's claims"};
  table_text_column(&table, "Claim");
  table_text_column(&table, "Taken to mean");
  table_column(&table, "", "Published");
  table_column(&table, "", experiment->as_published ? "Paper's algorithm" : "Here");
  table_column(&table, "", "Files");
  table_text_column(&table, "Finding");
  if (has_both_algorithms(experiment)) table_column(&table, "", "Tuned");
  Sheet claims = sheet_parse("claims.csv", published_claims, "claim");
  vec_each (claim, &claims.records) claim_line(&table, experiment, &claims, claim);

  push(&table.notes,
       experiment->as_published
           ? "The findings are for the paper's algorithm."
           : "This sweep does not show that it ran the paper's algorithm, so the findings are only "
             "for its own L and F. The configs table and as-published run it.");
  push(&table.notes, "Each bound is one that the paper's own table meets. A ratio counts the files "
                     "for which both modes have a figure. A claim about time is left open if its "
                     "95% interval spans the bound, or if there are no repeats to give one.");
  if (tally_has_floor(experiment->summary))
    push(&table.notes, FLOOR_MARK " marks a ratio with a side that is mostly floor, which brings "
                                  "the ratio nearer to 1.");
  return table;
}
