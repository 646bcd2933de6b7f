#include "gate/history.h"

#include "report/curves.h"
#include "report/table.h"
#include "report/tally.h"
#include "store/machine.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <stdio.h>

enum { SHORT_COMMIT = 8 };

typedef VEC(json_t *) Entries;

// What an entry holds for each variant, besides counts of outcomes, and what the trend shows.
static const struct {
  const char *key, *title, *axis;
} measures[] = {
    {"safe", "Proofs", "Files found safe"},
    {"wall_s", "Time", "Wall time (s)"},
    {"smt_queries", "SMT queries", "Queries"},
    {"smt_work", "SMT work", "Z3 resource count"},
    {"vc_nodes", "Constraint size", "VC nodes"},
    {"qualifiers_needed", "Qualifiers needed", "Qualifiers"},
};

static Entries read_entries(const char *path) {
  Entries entries = {0};
  Words lines = split(read_text(path), '\n');
  for (uint32_t i = 0; i < lines.len; i++) {
    if (!*trimmed(lines.at[i])) continue;
    json_t *entry = stored_object(lines.at[i], path, i + 1);
    if (!*json_text(entry, "commit") || !json_is_object(json_object_get(entry, "variants")))
      fail("%s:%u: an entry of a history needs a commit and variants", path, i + 1);
    push(&entries, entry);
  }
  return entries;
}

static json_t *totals_of(const Summary *summary, uint32_t variant) {
  Outcomes outcomes = tally_outcomes(summary, &summary->all, variant);
  json_t *totals =
      json_pack("{si si si si si}", "files", (int)summary->files.len, "safe",
                (int)outcomes.by_status[STATUS_SAFE], "false_alarms", (int)outcomes.false_alarms,
                "wrong", (int)outcomes.wrong, "unanswered", (int)outcomes.unanswered);
  for (size_t i = 0; i < COUNT_OF(measures); i++) {
    const Column *column = column_named(measures[i].key);
    double sum = column ? tally_total(summary, &summary->all, variant, column->field).sum : NAN;
    if (!isnan(sum)) json_object_set(totals, measures[i].key, json_real(sum));
  }
  return totals;
}

void history_record(const char *path, const Results *results, const char *commit) {
  if (!commit) commit = json_text(results->sweep, "commit");
  if (!*commit) fail("%s: the sweep recorded no commit; give one with --commit", results->folder);
  Summary summary = summary_of(results);
  json_t *variants = json_object();
  for (uint32_t v = 0; v < summary.variants.len; v++)
    json_object_set(variants, summary.variants.at[v], totals_of(&summary, v));
  json_t *entry =
      json_pack("{si ss ss ss ss sO}", "format", FORMAT_VERSION, "commit", one_line(commit), "date",
                json_text(results->sweep, "date"), "z3", json_text(results->sweep, "z3"), "machine",
                machines_text(json_object_get(results->sweep, "machines")), "variants", variants);

  make_folder(path_folder(path));
  Entries entries = is_file(path) ? read_entries(path) : (Entries){0};
  uint32_t place = 0;
  while (place < entries.len &&
         !same(json_text(entries.at[place], "commit"), json_text(entry, "commit")))
    place++;
  bool replaces = place < entries.len;
  vec_extend(pool, &entries, place + 1);
  entries.at[place] = entry;
  Text out = new_text();
  vec_each (each, &entries) text_printf(&out, "%s\n", json_dumps(*each, JSON_REAL_PRECISION(15)));
  write_file_durably(path, &out);
  printf("%s the entry for %s; %s now has %s\n", replaces ? "Replaced" : "Added", one_line(commit),
         one_line(path), counted(entries.len, "commit"));
}

static double total_in(const json_t *entry, const char *variant, const char *key) {
  const json_t *value =
      json_object_get(json_object_get(json_object_get(entry, "variants"), variant), key);
  return json_is_number(value) ? json_number_value(value) : NAN;
}

// A star marks a commit whose machine or Z3 is not that of the one before.
static Words commit_labels(const Entries *entries) {
  Words labels = {0};
  for (uint32_t i = 0; i < entries->len; i++) {
    const json_t *entry = entries->at[i], *before = entries->at[i ? i - 1 : 0];
    bool moved = !json_agree(entry, before, "z3") || !json_agree(entry, before, "machine");
    const char *commit = json_text(entry, "commit");
    size_t digits = strspn(commit, "0123456789abcdef");
    if (digits > SHORT_COMMIT) commit = format("%.*s%s", SHORT_COMMIT, commit, commit + digits);
    push(&labels, format("%s%s", shortened(commit, 14), moved ? "*" : ""));
  }
  return labels;
}

static void print_trend(const Entries *entries, const Words *labels, const Words *variants) {
  Table table = {.title = "History"};
  table_text_column(&table, "Commit");
  table_text_column(&table, "Variant");
  table_column(&table, "", "No answer");
  for (size_t i = 0; i < COUNT_OF(measures); i++) table_column(&table, "", measures[i].title);
  for (uint32_t e = 0; e < entries->len; e++) {
    vec_each (variant, variants) {
      table_line(&table, false);
      table_cell(&table, labels->at[e]);
      table_cell(&table, *variant);
      table_cell(&table, show_count(total_in(entries->at[e], *variant, "unanswered")));
      for (size_t i = 0; i < COUNT_OF(measures); i++)
        table_cell(&table, (same(measures[i].key, "wall_s") ? show_real : show_count)(
                               total_in(entries->at[e], *variant, measures[i].key)));
    }
  }
  push(&table.notes, "Totals over the files with an answer; time in seconds. * another machine or "
                     "Z3 than the commit before.");
  Text out = new_text();
  table_write_text(&out, &table);
  fputs(text_string(&out), stdout);
}

static Panel trend_panel(const Entries *entries, const Words *labels, const Words *variants,
                         size_t measure) {
  Panel panel = {.title = measures[measure].title,
                 .x_label = "Commit (*: other machine or Z3)",
                 .y_label = measures[measure].axis,
                 .x_names = *labels};
  vec_each (variant, variants) {
    Curve curve = {0};
    for (uint32_t e = 0; e < entries->len; e++) {
      double value = total_in(entries->at[e], *variant, measures[measure].key);
      if (!isnan(value)) push(&curve, (Point){e, value});
      if (same(measures[measure].key, "wall_s") &&
          total_in(entries->at[e], *variant, "unanswered") > 0)
        push(&curve, (Point){e, NAN});
    }
    push(&panel.curves, curve);
  }
  return panel;
}

void history_trend(const char *path, const char *folder) {
  Entries entries = read_entries(path);
  if (!entries.len) fail("%s: the history is empty", path);
  Words labels = commit_labels(&entries), variants = {0};
  vec_each (entry, &entries) {
    const char *name;
    json_t *totals;
    json_object_foreach(json_object_get(*entry, "variants"), name, totals) {
      if (words_find(&variants, name) < 0) push(&variants, name);
    }
  }
  print_trend(&entries, &labels, &variants);
  Panels panels = {0};
  for (size_t i = 0; i < COUNT_OF(measures); i++)
    push(&panels, trend_panel(&entries, &labels, &variants, i));
  Charts charts = {0};
  curves_chart(&charts, "trend", "Totals by commit", "", &variants, &panels);
  make_folder(folder);
  const char *problem = charts_draw(&charts, folder);
  if (problem)
    notice("%s", problem);
  else if (charts.len)
    printf("Chart: %s\n", one_line(path_join(folder, "trend.svg")));
}
