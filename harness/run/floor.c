#include "run/floor.h"

#include "run/task.h"
#include "store/results.h"
#include "util/files.h"
#include "util/number.h"

enum { FLOOR_RUNS = 15 };

// It has no kvar and no qualifier. Its one goal is there so that the solver starts Z3, as it does
// for every real file.
static const char EMPTY_PROBLEM[] = "(constraint (forall ((x int) ((> x 0))) ((>= x 0))))\n";

static Input write_empty_problem(const char *folder) {
  InputFile file = {.name = "empty.smt2", .path = path_join(folder, "empty.smt2")};
  Text text = new_text();
  text_add(&text, EMPTY_PROBLEM);
  make_folder(folder);
  write_file(file.path, &text);
  Input input = input_new(file, "");
  input_inspect(&input);
  return input;
}

// The median of the runs, or NAN. They count as warm-ups, so they leave no row and no log.
static double measure(Worker *worker, const Input *empty, const Variant *variant) {
  Numbers times = {0};
  while (times.len < FLOOR_RUNS) {
    Row row = task_run(worker, &(Task){empty, variant, WARM_UP});
    if (row.status != STATUS_SAFE) {
      notice("The variant %s has no floor, since its answer to an empty problem is %s",
             variant->name, status_name(row.status));
      return NAN;
    }
    push(&times, row.wall_s);
  }
  return median(&times);
}

void floor_record(const Plan *plan, const char *folder) {
  const char *scratch = path_join(path_absolute(folder), SCRATCH_FOLDER);
  Input empty = write_empty_problem(scratch);
  Worker worker = {.plan = plan, .out = folder, .scratch = path_join(scratch, "floor")};
  Results results = results_read(folder);
  vec_each (variant, &plan->config.variants) {
    json_t *description = sweep_variant(results.sweep, variant->name);
    if (json_object_get(description, FLOOR_KEY)) continue;
    double seconds = measure(&worker, &empty, variant);
    if (!isnan(seconds)) json_object_set(description, FLOOR_KEY, json_real(seconds));
  }
  runner_stop(&worker.runner);
  remove_tree(scratch);
  results_save(&results);
}
