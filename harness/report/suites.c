#include "report/suites.h"

#include "report/speedup.h"
#include "report/tally.h"
#include "util/number.h"
#include "util/strings.h"

enum { MOST_SIDE_BY_SIDE = 3, LONGEST_SIDE_BY_SIDE_NAME = 12 };

// A count that is summed for each suite and variant.
typedef struct {
  const char *label;
  Field field;
} Count;

typedef struct {
  const Summary *summary;
  Field qualifiers;
  bool has_lines, has_qualifiers, has_nodes;
  VEC(Count) counts;
  Table table;
} Builder;

static void label_columns(Builder *builder) {
  table_text_column(&builder->table, "Suite");
  table_column(&builder->table, "", "Files");
  if (!builder->has_lines) return;
  table_column(&builder->table, "", "Code");
  table_column(&builder->table, "", "Spec");
}

static void label_cells(Builder *builder, const Suite *suite, bool shown) {
  table_cell(&builder->table, shown ? suite->name : "");
  table_cell(&builder->table, shown ? show_count(suite->files.len) : "");
  if (!builder->has_lines) return;
  table_cell(&builder->table,
             shown ? show_count(tally_label(builder->summary, suite, FIELD(code))) : "");
  table_cell(&builder->table,
             shown ? show_count(tally_label(builder->summary, suite, FIELD(spec))) : "");
}

static void side_by_side_columns(Builder *builder) {
  const Summary *summary = builder->summary;
  Words groups = {0};
  if (builder->has_qualifiers) push(&groups, qualifier_label(builder->qualifiers));
  vec_each (count, &builder->counts) push(&groups, count->label);
  push(&groups, "Time (s)");
  vec_each (group, &groups)
    vec_each (name, &summary->variants) table_column(&builder->table, *group, *name);
  vec_each (pair, &summary->pairs)
    table_column(
        &builder->table, "Speed-up",
        format("%s/%s", summary->variants.at[pair->base], summary->variants.at[pair->other]));
}

static void side_by_side_line(Builder *builder, const Suite *suite) {
  const Summary *summary = builder->summary;
  Table *table = &builder->table;
  table_line(table, suite == &summary->all);
  label_cells(builder, suite, true);
  for (uint32_t v = 0; v < summary->variants.len && builder->has_qualifiers; v++)
    table_cell(table, marked_qualifiers(summary, suite, v, builder->qualifiers));
  vec_each (count, &builder->counts)
    for (uint32_t v = 0; v < summary->variants.len; v++)
      table_cell(table, marked_count(summary, suite, v, count->field));
  for (uint32_t v = 0; v < summary->variants.len; v++)
    table_cell(table, marked_time(summary, suite, v));
  vec_each (pair, &summary->pairs)
    table_cell(table, show_speedup(speedup_of(summary, suite, *pair)));
}

static void side_by_side_floor(Builder *builder) {
  const Summary *summary = builder->summary;
  Table *table = &builder->table;
  table_line(table, true);
  table_cell(table, FLOOR_LABEL);
  table_blanks(table, table->headings.len - 1 - summary->variants.len - summary->pairs.len);
  for (uint32_t v = 0; v < summary->variants.len; v++)
    table_cell(table, show_real(tally_floor(summary, v)));
  table_blanks(table, summary->pairs.len);
}

static void stacked_columns(Builder *builder) {
  table_text_column(&builder->table, "Variant");
  if (builder->has_qualifiers)
    table_column(&builder->table, "", qualifier_label(builder->qualifiers));
  vec_each (count, &builder->counts) table_column(&builder->table, "", count->label);
  if (builder->has_nodes) table_column(&builder->table, "", "VC nodes");
  table_column(&builder->table, "", "Time (s)");
  table_column(&builder->table, "", "Speed-up");
  table_text_column(&builder->table, "Over");
}

// The last pair in which the variant is measured, which is that of its own mode if there is one.
static const Pair *pair_of(const Summary *summary, uint32_t variant) {
  const Pair *found = NULL;
  vec_each (pair, &summary->pairs) {
    if (pair->other == variant) found = pair;
  }
  return found;
}

static void stacked_lines(Builder *builder, const Suite *suite) {
  const Summary *summary = builder->summary;
  Table *table = &builder->table;
  for (uint32_t v = 0; v < summary->variants.len; v++) {
    table_line(table, v == 0);
    label_cells(builder, suite, v == 0);
    table_cell(table, summary->variants.at[v]);
    if (builder->has_qualifiers)
      table_cell(table, marked_qualifiers(summary, suite, v, builder->qualifiers));
    vec_each (count, &builder->counts)
      table_cell(table, marked_count(summary, suite, v, count->field));
    if (builder->has_nodes) table_cell(table, marked_count(summary, suite, v, FIELD(vc_nodes)));
    table_cell(table, marked_time(summary, suite, v));
    const Pair *pair = pair_of(summary, v);
    table_cell(table, pair ? show_speedup(speedup_of(summary, suite, *pair)) : "");
    table_cell(table, pair ? summary->variants.at[pair->base] : "");
  }
}

static bool fits_side_by_side(const Summary *summary) {
  vec_each (name, &summary->variants) {
    if (strlen(*name) > LONGEST_SIDE_BY_SIDE_NAME) return false;
  }
  return summary->variants.len <= MOST_SIDE_BY_SIDE;
}

Table suites_table(const Summary *summary) {
  Field qualifiers = qualifier_field(summary);
  bool lines_differ = tally_lines_differ(summary);
  Builder builder = {
      .summary = summary,
      .qualifiers = qualifiers,
      .has_lines = !lines_differ && !isnan(tally_label(summary, &summary->all, FIELD(code))),
      .has_qualifiers = summary_has(summary, FIELD(qualifiers)) || summary_has(summary, qualifiers),
      .has_nodes = summary_has(summary, FIELD(vc_nodes)),
      .table.title = "Results by suite",
  };
  if (lines_differ) push(&builder.counts, (Count){"Lines", FIELD(input_lines)});
  if (summary_has(summary, FIELD(smt_queries)))
    push(&builder.counts, (Count){"SMT queries", FIELD(smt_queries)});
  if (tally_has_unfoldings(summary))
    push(&builder.counts, (Count){"Unfoldings", FIELD(unfoldings)});
  push(&builder.table.notes, marks_note(summary));
  if (lines_differ)
    push(&builder.table.notes,
         "Lines are code and specification, of the files that the variant got.");
  if (builder.has_qualifiers) push(&builder.table.notes, "Qualifiers are the mean for a file.");
  push(&builder.table.notes, TIME_NOTE);
  push(&builder.table.notes, interval_note(summary));
  bool wide = fits_side_by_side(summary);
  label_columns(&builder);
  (wide ? side_by_side_columns : stacked_columns)(&builder);
  vec_each (suite, &summary->suites) (wide ? side_by_side_line : stacked_lines)(&builder, suite);
  (wide ? side_by_side_line : stacked_lines)(&builder, &summary->all);
  if (wide && tally_has_floor(summary)) side_by_side_floor(&builder);
  return builder.table;
}

// The first line also gives the columns their names.
static void put(Table *table, const char *group, const char *label, const char *cell) {
  if (table->lines.len == 1) table_column(table, group, label);
  table_cell(table, cell);
}

static void variant_data(Table *table, const Summary *summary, const Suite *suite, uint32_t v,
                         Field qualifiers) {
  const char *name = summary->variants.at[v];
  Outcomes outcomes = tally_outcomes(summary, suite, v);
  bool needed = qualifiers == FIELD(qualifiers_needed);
  put(table, needed ? "qualifiers_needed" : "qualifiers_given", name,
      needed && outcomes.false_alarms
          ? "*"
          : store_number(tally_total(summary, suite, v, qualifiers).mean));
  put(table, "smt_queries", name,
      store_number(tally_total(summary, suite, v, FIELD(smt_queries)).sum));
  put(table, "time_s", name, store_number(tally_total(summary, suite, v, FIELD(wall_s)).sum));
  put(table, "mark", name,
      format("%s%s", outcomes.wrong ? "!" : "", outcomes.false_alarms ? "*" : ""));
  put(table, "safe", name, store_number(outcomes.by_status[STATUS_SAFE]));
  put(table, "false_alarms", name, store_number(outcomes.false_alarms));
  put(table, "wrong", name, store_number(outcomes.wrong));
  put(table, "unanswered", name, store_number(outcomes.unanswered));
}

static void pair_data(Table *table, const Summary *summary, const Suite *suite, Pair pair) {
  const Words *names = &summary->variants;
  const char *name = format("%s_over_%s", names->at[pair.other], names->at[pair.base]);
  Speedup speedup = speedup_of(summary, suite, pair);
  put(table, "speedup", name, store_number(speedup.value));
  put(table, "low_speedup", name, store_number(speedup.low));
  put(table, "high_speedup", name, store_number(speedup.high));
}

static void sum_data(Table *table, const Summary *summary, const Suite *suite, const char *name,
                     Field field) {
  for (uint32_t v = 0; v < summary->variants.len; v++)
    put(table, name, summary->variants.at[v],
        store_number(tally_total(summary, suite, v, field).sum));
}

static void floor_data(Table *table, const Summary *summary, const Suite *suite, uint32_t v) {
  const char *name = summary->variants.at[v];
  double floor = tally_floor(summary, v);
  const char *mostly = is_mostly_floor(summary, suite, v) ? "yes" : "no";
  put(table, "floor_s", name, store_number(floor));
  put(table, "mostly_floor", name, isnan(floor) ? "" : mostly);
}

Table suites_data(const Summary *summary) {
  Table table = {0};
  Field qualifiers = qualifier_field(summary);
  bool lines_differ = tally_lines_differ(summary);
  bool has_unfoldings = tally_has_unfoldings(summary);
  vec_each (suite, &summary->suites) {
    table_line(&table, false);
    put(&table, "", "suite", suite->name);
    put(&table, "", "files", store_number(suite->files.len));
    put(&table, "", "code", store_number(tally_label(summary, suite, FIELD(code))));
    put(&table, "", "spec", store_number(tally_label(summary, suite, FIELD(spec))));
    for (uint32_t v = 0; v < summary->variants.len; v++)
      variant_data(&table, summary, suite, v, qualifiers);
    vec_each (pair, &summary->pairs) pair_data(&table, summary, suite, *pair);
    for (uint32_t v = 0; v < summary->variants.len; v++) floor_data(&table, summary, suite, v);
    put(&table, "", "complete", summary->incomplete ? "no" : "yes");
    if (lines_differ) sum_data(&table, summary, suite, "input_lines", FIELD(input_lines));
    if (has_unfoldings) sum_data(&table, summary, suite, "unfoldings", FIELD(unfoldings));
  }
  return table;
}
