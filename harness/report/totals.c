#include "report/totals.h"

#include "report/speedup.h"
#include "report/tally.h"
#include "util/number.h"

// A status that no run had gets no column.
static void outcome_columns(Table *table, const Summary *summary, bool shown[STATUS_COUNT]) {
  for (uint32_t v = 0; v < summary->variants.len; v++) {
    Outcomes outcomes = tally_outcomes(summary, &summary->all, v);
    for (Status status = STATUS_NONE; status < STATUS_COUNT; status++)
      shown[status] |= outcomes.by_status[status] > 0;
  }
  for (Status status = STATUS_SAFE; status < STATUS_COUNT; status++)
    if (shown[status]) table_column(table, "Files", status_name(status));
  if (shown[STATUS_NONE]) table_column(table, "Files", "not run");
}

Table totals_table(const Summary *summary) {
  const Suite *all = &summary->all;
  bool shown[STATUS_COUNT] = {[STATUS_SAFE] = true, [STATUS_UNSAFE] = true};
  bool has_cuts = summary_has(summary, FIELD(cut_kvars)),
       has_minimize = summary_has(summary, FIELD(minimize_s));
  bool has_floor = tally_has_floor(summary);
  Table table = {.title = "Totals by variant"};
  table_text_column(&table, "Variant");
  outcome_columns(&table, summary, shown);
  table_column(&table, "Of which", "false alarms");
  table_column(&table, "Of which", "wrong");
  if (has_cuts) table_column(&table, "", "Cut kvars");
  table_column(&table, "", "SMT queries");
  table_column(&table, "", "Time (s)");
  if (has_floor) table_column(&table, "", "Floor (s)");
  if (has_minimize) table_column(&table, "", "Minimising (s)");
  table_column(&table, "", "Peak (MB)");
  for (uint32_t v = 0; v < summary->variants.len; v++) {
    Outcomes outcomes = tally_outcomes(summary, all, v);
    table_line(&table, false);
    table_cell(&table, summary->variants.at[v]);
    for (Status status = STATUS_SAFE; status < STATUS_COUNT; status++)
      if (shown[status]) table_cell(&table, show_count(outcomes.by_status[status]));
    if (shown[STATUS_NONE]) table_cell(&table, show_count(outcomes.by_status[STATUS_NONE]));
    table_cell(&table, show_count(outcomes.false_alarms));
    table_cell(&table, show_count(outcomes.wrong));
    if (has_cuts) table_cell(&table, marked_count(summary, all, v, FIELD(cut_kvars)));
    table_cell(&table, marked_count(summary, all, v, FIELD(smt_queries)));
    table_cell(&table, marked_time(summary, all, v));
    if (has_floor) table_cell(&table, show_real(tally_floor(summary, v)));
    if (has_minimize)
      table_cell(&table, show_real(tally_total(summary, all, v, FIELD(minimize_s)).sum));
    table_cell(&table, show_count(tally_total(summary, all, v, FIELD(peak_rss_kb)).most / 1024));
  }
  return table;
}

// So that the ratio reads as a speed-up.
static Pair slower_first(const Summary *summary, Pair pair) {
  Duel time = tally_duel(summary, &summary->all, pair, FIELD(wall_s));
  return time.other > time.base ? (Pair){pair.other, pair.base} : pair;
}

Table duels_table(const Summary *summary) {
  Table table = {.title = "Head to head"};
  table_text_column(&table, "A");
  table_text_column(&table, "B");
  table_column(&table, "", "Files");
  table_column(&table, "Time (s)", "A");
  table_column(&table, "Time (s)", "B");
  table_column(&table, "A/B", "time");
  table_column(&table, "A/B", "queries");
  table_column(&table, "", "Files where B is slower");
  vec_each (given, &summary->pairs) {
    Pair pair = slower_first(summary, *given);
    Duel time = tally_duel(summary, &summary->all, pair, FIELD(wall_s));
    Duel queries = tally_duel(summary, &summary->all, pair, FIELD(smt_queries));
    table_line(&table, false);
    table_cell(&table, summary->variants.at[pair.base]);
    table_cell(&table, summary->variants.at[pair.other]);
    table_cell(&table, show_count(time.files));
    table_cell(&table, show_real(time.files ? time.base : NAN));
    table_cell(&table, show_real(time.files ? time.other : NAN));
    table_cell(&table, show_speedup(speedup_of(summary, &summary->all, pair)));
    table_cell(&table, show_ratio(ratio(queries.base, queries.other)));
    table_cell(&table, show_count(time.other_larger));
  }
  push(&table.notes, "A is the slower in total.");
  push(&table.notes, interval_note(summary));
  return table;
}
