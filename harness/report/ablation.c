#include "report/ablation.h"

#include "report/speedup.h"
#include "report/tally.h"
#include "util/number.h"
#include "util/strings.h"

#include <assert.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 4 };

typedef struct {
  const Column *column;
  bool is_measured, differs;
  double size; // the logarithm of the largest factor between a variant's total and its baseline's
} Change;

// Memory and instructions differ a little between any two runs, so they would always seem changed.
static bool repeats_exactly(const Column *column) {
  if (column->kind == KIND_COUNTER || column->field == FIELD(input_lines)) return true;
  return column->kind == KIND_COUNT && column->json;
}

static Change change_in(const Summary *summary, const Column *column) {
  Change change = {.column = column};
  vec_each (pair, &summary->ablations) {
    Duel forth = tally_duel(summary, &summary->all, *pair, column->field);
    Duel back = tally_duel(summary, &summary->all, (Pair){pair->other, pair->base}, column->field);
    change.is_measured |= forth.files > 0;
    change.differs |= forth.other_larger || back.other_larger;
    change.size = fmax(change.size, fabs(log((forth.other + 1) / (forth.base + 1))));
  }
  return change;
}

static int largest_first(const void *left, const void *right) {
  const Change *a = left;
  const Change *b = right;
  if (a->size != b->size) return a->size > b->size ? -1 : 1;
  return strcmp(a->column->name, b->column->name);
}

Ablation ablation_of(const Summary *summary) {
  VEC(Change) changes = {0};
  for (size_t i = 0; i < column_count(); i++)
    if (repeats_exactly(column_at(i))) push(&changes, change_in(summary, column_at(i)));
  sort(&changes, largest_first);
  Ablation ablation = {.summary = summary};
  vec_each (change, &changes) {
    if (change->differs)
      push(&ablation.changed, change->column);
    else if (change->is_measured)
      push(&ablation.unchanged, change->column);
  }
  return ablation;
}

typedef enum {
  FALSE_ALARMS,
  WRONG_ANSWERS,
  NO_ANSWER,
  PROOFS,
  KIND_OF_OUTCOME_COUNT
} KindOfOutcome;

static uint32_t files_with(const Summary *summary, uint32_t variant, KindOfOutcome kind) {
  Outcomes outcomes = tally_outcomes(summary, &summary->all, variant);
  const uint32_t counts[] = {outcomes.false_alarms, outcomes.wrong, outcomes.unanswered,
                             outcomes.by_status[STATUS_SAFE]};
  return counts[kind];
}

static bool outcome_changes(const Summary *summary, KindOfOutcome kind) {
  vec_each (pair, &summary->ablations) {
    if (files_with(summary, pair->base, kind) != files_with(summary, pair->other, kind))
      return true;
  }
  return false;
}

static uint32_t files_with_other_outcome(const Summary *summary, Pair pair) {
  uint32_t count = 0;
  vec_each (file, &summary->all.files) {
    const Row *base = summary_row(summary, *file, pair.base);
    const Row *other = summary_row(summary, *file, pair.other);
    count += base && other && !same(row_outcome(base), row_outcome(other));
  }
  return count;
}

// "+12.5%", a factor once the count has more than doubled, or the difference if it is tiny.
static const char *show_change(Duel duel) {
  if (duel.other == duel.base) return "same";
  if (duel.base == 0) return "from 0";
  double factor = duel.other / duel.base;
  if (fabs(factor - 1) < 0.001) return format("%+g", duel.other - duel.base);
  return factor > 2 ? show_ratio(factor) : format("%+.1f%%", 100 * (factor - 1));
}

typedef struct {
  const Summary *summary;
  bool shows_outcome[KIND_OF_OUTCOME_COUNT];
  Columns counts;
  Table table;
} Builder;

// A baseline's line is that of the variant paired with itself.
static void add_line(Builder *builder, Pair pair) {
  const Summary *summary = builder->summary;
  Table *table = &builder->table;
  bool is_baseline = pair.base == pair.other;
  const char *name = summary->variants.at[pair.other];
  table_line(table, is_baseline);
  table_cell(table, is_baseline ? format("%s (baseline)", name) : name);
  for (KindOfOutcome kind = 0; kind < KIND_OF_OUTCOME_COUNT; kind++)
    if (builder->shows_outcome[kind])
      table_cell(table, show_count(files_with(summary, pair.other, kind)));
  vec_each (column, &builder->counts) {
    Field field = (*column)->field;
    Duel duel = tally_duel(summary, &summary->all, pair, field);
    table_cell(table, marked_count(summary, &summary->all, pair.other, field));
    table_cell(table, is_baseline ? "" : duel.files ? show_change(duel) : "-");
  }
  Speedup speedup = speedup_of(summary, &summary->all, pair);
  bool lacks_interval = !isnan(speedup.value) && isnan(speedup.low);
  const char *ratio_text = show_speedup(speedup);
  if (lacks_interval) ratio_text = format("%s (no interval)", ratio_text);
  table_cell(table, marked_time(summary, &summary->all, pair.other));
  table_cell(table, is_baseline ? "" : ratio_text);
}

static void add_columns(Builder *builder) {
  static const char *const outcomes[] = {"false alarms", "wrong", "no answer", "safe"};
  Table *table = &builder->table;
  table_text_column(table, "Variant");
  for (KindOfOutcome kind = 0; kind < KIND_OF_OUTCOME_COUNT; kind++) {
    // The number of proofs follows from the other columns, if there are any.
    bool is_implied = kind == PROOFS && table->headings.len > 1;
    builder->shows_outcome[kind] = !is_implied && outcome_changes(builder->summary, kind);
    if (builder->shows_outcome[kind]) table_column(table, "Files", outcomes[kind]);
  }
  vec_each (column, &builder->counts) {
    table_column(table, (*column)->name, "total");
    table_column(table, (*column)->name, "change");
  }
  table_column(table, "Time", "seconds");
  table_column(table, "Time", "speed-up");
}

static const char *names_from(const Columns *columns, uint32_t first) {
  Words names = {0};
  for (uint32_t i = first; i < columns->len; i++) push(&names, columns->at[i]->name);
  return joined(&names, ", ");
}

static const char *remark_on(const Ablation *ablation) {
  const Summary *summary = ablation->summary;
  Words sentences = {0};
  vec_each (pair, &summary->ablations) {
    uint32_t files = files_with_other_outcome(summary, *pair);
    if (files)
      push(&sentences, format("%s changes the outcome of %s.", summary->variants.at[pair->other],
                              counted(files, "file")));
  }
  if (!sentences.len) push(&sentences, "No outcome changes.");
  if (ablation->changed.len > MOST_COLUMNS)
    push(&sentences, format("Smaller changes: %s.", names_from(&ablation->changed, MOST_COLUMNS)));
  if (ablation->unchanged.len)
    push(&sentences, format("The same on every file: %s.", names_from(&ablation->unchanged, 0)));
  return joined(&sentences, " ");
}

Table ablation_table(const Ablation *ablation) {
  const Summary *summary = ablation->summary;
  assert(summary->ablations.len);
  Builder builder = {summary, .counts = ablation->changed,
                     .table.title = "What the switch changes"};
  if (builder.counts.len > MOST_COLUMNS) builder.counts.len = MOST_COLUMNS;
  add_columns(&builder);
  for (uint32_t base = 0; base < summary->variants.len; base++) {
    uint32_t first_line = builder.table.lines.len;
    vec_each (pair, &summary->ablations) {
      if (pair->base != base) continue;
      if (builder.table.lines.len == first_line) add_line(&builder, (Pair){base, base});
      add_line(&builder, *pair);
    }
  }
  push(&builder.table.notes, "A change is against the baseline, over the files that both answer. "
                             "A speed-up is the baseline's time over the variant's.");
  push(&builder.table.notes, interval_note(summary));
  push(&builder.table.notes, marks_note(summary));
  builder.table.remark = remark_on(ablation);
  return builder.table;
}
