#include "run/resume.h"

#include "base/symbol.h"
#include "plan/describe.h"
#include "store/machine.h"
#include "store/results.h"
#include "util/strings.h"

#include <math.h>

// A row outside the filter or the shard is kept too, as long as it is not stale.
static Rows current_rows(Plan *plan, const Rows *stored, Symbols *done) {
  Symbols files = {.arena = pool};
  Symbols variants = {.arena = pool};
  vec_each (input, &plan->corpus.inputs) symbol_of(&files, input->file.name);
  vec_each (variant, &plan->config.variants) symbol_of(&variants, variant->name);
  Rows kept = {0};
  vec_each (row, stored) {
    Symbol file = symbol_find(&files, row->file, strlen(row->file));
    Symbol variant = symbol_find(&variants, row->variant, strlen(row->variant));
    const char *run = run_name(row->file, row->variant, row->repeat);
    if (!file || !variant || symbol_find(done, run, strlen(run))) continue;
    Input *input = &plan->corpus.inputs.at[file - 1];
    const Variant *run_by = &plan->config.variants.at[variant - 1];
    input_inspect(input);
    if (strcasecmp(row->key, plan_key(input, run_by)) != 0) continue;
    input_label(input, run_by, row);
    symbol_of(done, run);
    push(&kept, *row);
  }
  return kept;
}

// A floor belongs to one build of a variant.
static void carry_over_floors(json_t *sweep, const json_t *before) {
  const char *name;
  json_t *variant;
  json_object_foreach(json_object_get(sweep, "variants"), name, variant) {
    const json_t *earlier = sweep_variant(before, name);
    json_t *floor = json_object_get(earlier, FLOOR_KEY);
    if (floor && json_agree(variant, earlier, "digest")) json_object_set(variant, FLOOR_KEY, floor);
  }
}

// The description must hold for the rows that were kept as well as for those to come.
static void carry_over(json_t *sweep, const json_t *before, bool more_to_run) {
  json_t *machines = json_array();
  machines_add(machines, json_object_get(before, "machines"));
  if (more_to_run || !json_array_size(machines))
    machines_add(machines, json_object_get(sweep, "machines"));
  json_object_set(sweep, "machines", machines);
  carry_over_floors(sweep, before);
  if (more_to_run) {
    sweep_add_jobs(sweep, before);
    return;
  }
  json_object_set(sweep, "date", json_object_get(before, "date"));
  json_object_set(sweep, "jobs", json_object_get(before, "jobs"));
}

// Rows of later repeats are kept when fewer are asked for, and count in every median.
static void cover_kept_repeats(json_t *sweep, const Rows *kept) {
  double most = json_number_value(json_object_get(sweep, "repeat"));
  vec_each (row, kept) most = fmax(most, row->repeat);
  json_object_set(sweep, "repeat", json_integer((json_int_t)most));
}

Tasks resume(Plan *plan, Shard shard, const char *folder) {
  Results results = results_read_or_start(folder);
  if (results.torn_line)
    notice("%s:%u: the row was cut off, so its run is done again", results.path, results.torn_line);
  Symbols done = {.arena = pool};
  Rows kept = current_rows(plan, &results.rows, &done);
  if (kept.len < results.rows.len)
    notice("The solver, the config or an input changed: %s set aside in %s",
           counted(results.rows.len - kept.len, "old row"), results_archive(&results));
  else if (results.extra_columns)
    notice("%s has columns of its own; a copy with them is in %s", results.path,
           results_archive(&results));

  Tasks all = plan_tasks(plan, shard);
  Tasks pending = {0};
  vec_each (task, &all) {
    const char *run = run_name(task->input->file.name, task->variant->name, task->repeat);
    if (!symbol_find(&done, run, strlen(run))) push(&pending, *task);
  }
  if (pending.len < all.len)
    notice("Resuming: %u of %s done", all.len - pending.len, counted(all.len, "run"));

  json_t *sweep = describe_sweep(plan, shard);
  if (kept.len) carry_over(sweep, results.sweep, pending.len > 0);
  cover_kept_repeats(sweep, &kept);
  results.rows = kept;
  results.sweep = sweep;
  results_save(&results);
  return pending;
}
