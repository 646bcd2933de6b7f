#include "report/summary.h"

#include "store/baseline.h"
#include "store/completeness.h"
#include "util/number.h"
#include "util/strings.h"

static unsigned badness(const Row *row) {
  return row_wrong(row) ? STATUS_COUNT : row->status;
}

static void fold(Cell *cell, Numbers *scratch) {
  const Row *worst = cell->runs.at[0];
  vec_each (run, &cell->runs) {
    if (badness(*run) > badness(worst)) worst = *run;
  }
  cell->row = *worst;
  if (cell->runs.len == 1) return;
  for (size_t i = 0; i < column_count(); i++) {
    const Column *column = column_at(i);
    if (!column_is_number(column)) continue;
    scratch->len = 0;
    vec_each (run, &cell->runs) {
      double value = row_number(*run, column->field);
      if (badness(*run) == badness(worst) && !isnan(value)) push(scratch, value);
    }
    ROW_AT(double, &cell->row, column->field) = median(scratch);
  }
  vec_each (run, &cell->runs) {
    if ((*run)->minimize_status > cell->row.minimize_status)
      cell->row.minimize_status = (*run)->minimize_status;
  }
}

// Where the word L or F stands in a name, or NULL.
static const char *mode_in(const char *name) {
  const char *l = find_word(name, "L");
  const char *f = find_word(name, "F");
  if (l && f) return l < f ? l : f;
  return l ? l : f;
}

static bool same_mode(const char *left, const char *right) {
  const char *a = mode_in(left);
  const char *b = mode_in(right);
  return a && b && *a == *b;
}

// Of several baselines, a variant gets the first one of its mode.
static void find_ablations(Summary *summary) {
  const Words *names = &summary->variants;
  Ids baselines = baselines_among(names, json_text(summary->results->sweep, BASELINE_KEY));
  for (uint32_t i = 0; i < names->len && baselines.len; i++) {
    bool is_baseline = false;
    const uint32_t *of_mode = NULL;
    vec_each (baseline, &baselines) {
      is_baseline |= *baseline == i;
      if (!of_mode && same_mode(names->at[*baseline], names->at[i])) of_mode = baseline;
    }
    if (!is_baseline) push(&summary->ablations, (Pair){of_mode ? *of_mode : baselines.at[0], i});
  }
}

static bool is_paired(const Summary *summary, uint32_t left, uint32_t right) {
  vec_each (pair, &summary->pairs) {
    if (pair->base == left && pair->other == right) return true;
    if (pair->base == right && pair->other == left) return true;
  }
  return false;
}

static void find_pairs(Summary *summary) {
  const Words *names = &summary->variants;
  bool *paired = arena_array(pool, bool, names->len);
  for (uint32_t i = 0; i < names->len; i++) {
    const char *name = names->at[i];
    const char *mode = mode_in(name);
    if (!mode || !strchr("Ll", *mode)) continue;
    int other = words_find(
        names, format("%.*s%c%s", (int)(mode - name), name, *mode == 'L' ? 'F' : 'f', mode + 1));
    if (other < 0) continue;
    push(&summary->pairs, (Pair){i, (uint32_t)other});
    paired[i] = paired[other] = true;
  }
  summary->mode_pairs = summary->pairs.len;
  vec_each (pair, &summary->ablations) {
    if (!is_paired(summary, pair->base, pair->other)) push(&summary->pairs, *pair);
  }
  if (summary->ablations.len) return;
  for (uint32_t i = 1; i < names->len; i++) {
    uint32_t base = 0;
    while (base < i && !same_mode(names->at[base], names->at[i])) base++;
    if (base < i || !paired[i]) push(&summary->pairs, (Pair){base < i ? base : 0, i});
  }
}

typedef struct {
  Symbols suites, files, variants;
  Map runs;
} Index;

static uint32_t variant_at(Summary *summary, Index *index, const char *name) {
  Symbol variant = symbol_of(&index->variants, name);
  if (variant > summary->variants.len) push(&summary->variants, name);
  return variant - 1;
}

static uint32_t file_at(Summary *summary, Index *index, const Row *row) {
  Symbol suite = symbol_of(&index->suites, lower_case(row->suite));
  if (suite > summary->suites.len) push(&summary->suites, (Suite){.name = row->suite});
  Symbol file = symbol_of(&index->files, format("%u %s", suite, row->file));
  if (file > summary->files.len) {
    push(&summary->files, row);
    push(&summary->suites.at[suite - 1].files, file - 1);
    push(&summary->all.files, file - 1);
  }
  return file - 1;
}

static void add_run(Summary *summary, Index *index, const Row *row) {
  uint64_t key = key_pair(file_at(summary, index, row), variant_at(summary, index, row->variant));
  uint32_t cell = map_get(&summary->cell_at, key);
  if (!cell) {
    push(&summary->cells, (Cell){0});
    map_put(pool, &summary->cell_at, key, cell = summary->cells.len);
  }
  if (row->repeat < UINT32_MAX &&
      !map_add(pool, &index->runs, key_pair(cell, (uint32_t)row->repeat)))
    fail("%s:%u: %s is in the file twice", summary->results->path, row->line,
         run_name(row->file, row->variant, row->repeat));
  push(&summary->cells.at[cell - 1].runs, row);
}

// Variants keep the order of their config, whatever the order of the rows.
static void order_variants(Summary *summary, Index *index) {
  Symbols present = {.arena = pool};
  vec_each (row, &summary->results->rows) symbol_of(&present, row->variant);
  const char *name;
  json_t *entry;
  json_object_foreach(json_object_get(summary->results->sweep, "variants"), name, entry) {
    if (symbol_find(&present, name, strlen(name))) variant_at(summary, index, name);
  }
}

Summary summary_of(const Results *results) {
  Summary summary = {.results = results, .all.name = "Total"};
  Index index = {.suites.arena = pool, .files.arena = pool, .variants.arena = pool};
  summary.incomplete = incomplete_text(results);
  order_variants(&summary, &index);
  vec_each (row, &results->rows) add_run(&summary, &index, row);
  Numbers scratch = {0};
  vec_each (cell, &summary.cells) fold(cell, &scratch);
  find_ablations(&summary);
  find_pairs(&summary);
  return summary;
}

const Cell *summary_cell(const Summary *summary, uint32_t file, uint32_t variant) {
  uint32_t cell = map_get(&summary->cell_at, key_pair(file, variant));
  return cell ? &summary->cells.at[cell - 1] : NULL;
}

const Row *summary_row(const Summary *summary, uint32_t file, uint32_t variant) {
  const Cell *cell = summary_cell(summary, file, variant);
  return cell ? &cell->row : NULL;
}

double summary_value(const Summary *summary, uint32_t file, uint32_t variant, Field field) {
  const Row *row = summary_row(summary, file, variant);
  return row && row_answered(row) ? row_number(row, field) : NAN;
}

bool summary_has(const Summary *summary, Field field) {
  vec_each (cell, &summary->cells) {
    if (row_answered(&cell->row) && !isnan(row_number(&cell->row, field))) return true;
  }
  return false;
}
