// The commands that produce results and reports.
#include "cluster/merge.h"
#include "cluster/slurm.h"
#include "command/commands.h"
#include "plan/replay.h"
#include "process/interrupt.h"
#include "report/report.h"
#include "report/summary.h"
#include "run/floor.h"
#include "run/resume.h"
#include "run/sweep.h"
#include "store/baseline.h"
#include "store/faults.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#define MOST_SHARDS 1e6

static Config read_config(const Arguments *arguments) {
  Config config = config_read(arguments->operands.at[0]);
  for (Option option = 0; option < OPTION_COUNT; option++)
    if (EXPERIMENT_OPTIONS >> option & 1 && option_value(arguments, option))
      config_override(&config, option_name(option), option_value(arguments, option));
  return config;
}

static Shard read_shard(const char *text) {
  if (!text) return (Shard){1, 1};
  Words parts = split(text, '/');
  if (parts.len != 2) fail("--shard: expected I/N, such as 1/4, not '%s'", text);
  double count = number_setting(parts.at[1], 1, MOST_SHARDS, true, "--shard: N of I/N");
  return (Shard){(unsigned)number_setting(parts.at[0], 1, count, true, "--shard: I of I/N"),
                 (unsigned)count};
}

static int conclude(const Results *results, const Arguments *arguments) {
  if (results->rows.len && !option_value(arguments, OPTION_NO_REPORT)) report_write(results);
  return results_name_faults(results);
}

int command_run(const Arguments *arguments) {
  const char *folder = option_value(arguments, OPTION_OUT);
  Shard shard = read_shard(option_value(arguments, OPTION_SHARD));
  Plan plan = plan_make(read_config(arguments));
  lock_folder(folder);
  Tasks tasks = resume(&plan, shard, folder);
  replay_save_local(&plan, folder);
  interrupt_catch();
  if (plan.config.floor) floor_record(&plan, folder);
  sweep_run(&plan, &tasks, folder);
  Results results = results_read(folder);
  results_save(&results);
  return conclude(&results, arguments);
}

static void name_baseline(Results *results, const char *name) {
  Summary summary = summary_of(results);
  baseline_check(&summary.variants, name, "--baseline");
  json_set_text(results->sweep, BASELINE_KEY, name);
}

int command_report(const Arguments *arguments) {
  Results results = results_read_some(arguments->operands.at[0]);
  if (results.torn_line)
    notice("%s:%u: the row is cut off, and is left out", results.path, results.torn_line);
  const char *baseline = option_value(arguments, OPTION_BASELINE);
  if (baseline) name_baseline(&results, baseline);
  if (option_value(arguments, OPTION_OUT))
    make_folder(results.folder = option_value(arguments, OPTION_OUT));
  report_write(&results);
  return 0;
}

static int collect(const Words *parts, const char *plan, const Arguments *arguments) {
  Merged merged = merge(parts, option_value(arguments, OPTION_OUT), plan);
  return conclude(&merged.results, arguments) || !merged.complete;
}

int command_merge(const Arguments *arguments) {
  lock_folder(option_value(arguments, OPTION_OUT));
  return collect(&arguments->operands, NULL, arguments);
}

int command_submit(const Arguments *arguments) {
  const char *folder = option_value(arguments, OPTION_OUT);
  Submission submission = {
      .shards = (unsigned)number_setting(option_value(arguments, OPTION_SHARDS), 1, MOST_SHARDS,
                                         true, "--shards"),
      .sbatch_options = arguments->values[OPTION_SBATCH],
      .wait = !option_value(arguments, OPTION_NO_WAIT),
  };
  Config config = read_config(arguments);
  if (!config.jobs) config.jobs = 1;
  Plan plan = plan_make(config);
  push(&submission.run_arguments, path_join(config.folder, path_name(config.path)));
  for (Option option = 0; option < OPTION_COUNT; option++)
    if (EXPERIMENT_OPTIONS >> option & 1 && option_value(arguments, option))
      push(&submission.run_arguments,
           format("--%s=%s", option_name(option), option_value(arguments, option)));
  lock_folder(folder);
  Words parts = slurm_submit(&plan, &submission, folder);
  return submission.wait ? collect(&parts, plan_identity(&plan), arguments) : 0;
}
