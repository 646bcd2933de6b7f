#include "cluster/slurm.h"

#include "process/process.h"
#include "process/program.h"
#include "store/results.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/strings.h"

#include <math.h>

enum { HARNESS_MB = 256, SBATCH_OUTPUT_MB = 16 };

static const char *write_script(const Plan *plan, const Submission *submission,
                                const char *folder) {
  Text script = new_text();
  text_printf(&script, "#!/bin/sh\ncd %s || exit 2\nexec %s run", quote_shell(path_absolute(".")),
              quote_shell(path_absolute("/proc/self/exe")));
  vec_each (word, &submission->run_arguments) text_printf(&script, " %s", quote_shell(*word));
  text_printf(&script,
              " --no-report --jobs %u \\\n  --shard \"$SLURM_ARRAY_TASK_ID/%u\" "
              "--out %s/shards/\"$SLURM_ARRAY_TASK_ID\"\n",
              plan->config.jobs, submission->shards, quote_shell(folder));
  const char *path = path_join(folder, "job.sh");
  write_file(path, &script);
  return path;
}

// Slurm ends a whole task that passes its memory, so the task asks for all that its runs may use.
// The user's own request wins, and Slurm refuses two kinds of request at once.
static void ask_for_memory(Words *command, const Plan *plan, const Submission *submission) {
  vec_each (option, &submission->sbatch_options) {
    if (starts_with(*option, "--mem") && !starts_with(*option, "--mem-bind")) return;
  }
  double for_runs = plan->config.jobs * plan->config.memory;
  push(command, format("--mem=%.0fM", ceil(for_runs) + HARNESS_MB));
}

// sbatch prints the id as soon as the job is queued, long before it ends.
static void announce_job(Text *output) {
  static bool is_announced;
  const char *text = text_string(output);
  if (is_announced || !strchr(text, '\n')) return;
  is_announced = true;
  notice("Slurm job %.*s is queued", (int)strcspn(text, ";\n"), text);
}

static Outcome run_sbatch(const Words *command, const char *folder) {
  Runner runner = {.on_output = announce_job};
  Outcome outcome =
      runner_run(&runner, command, folder, (Limits){INFINITY, INFINITY, SBATCH_OUTPUT_MB});
  runner_stop(&runner);
  return outcome;
}

Words slurm_submit(const Plan *plan, const Submission *submission, const char *folder) {
  const char *sbatch = tool_path("sbatch", ".");
  if (!sbatch) fail("sbatch is not on the PATH: submit needs Slurm's client commands");
  folder = path_absolute(folder);
  make_folder(path_join(folder, "shards"));
  Words command = split("sbatch --parsable --job-name=fusion-bench --output=shards/%a.log", ' ');
  command.at[0] = sbatch;
  push(&command, format("--array=1-%u", submission->shards));
  push(&command, format("--cpus-per-task=%u", plan->config.jobs));
  ask_for_memory(&command, plan, submission);
  if (submission->wait) push(&command, "--wait");
  vec_each (option, &submission->sbatch_options) push(&command, *option);
  push(&command, write_script(plan, submission, folder));

  notice("Submitting %s. The job goes on if this command ends; to collect it then, run: "
         "fusion-bench merge %s/shards/*/ --out %s",
         counted(submission->shards, "shard"), quote_shell(folder), quote_shell(folder));
  Outcome outcome = run_sbatch(&command, folder);
  // With --wait, sbatch exits as the job did. A shard exits 1 for a crash among its runs.
  const char *job = trimmed(text_string(&outcome.out));
  if (!*job && !outcome_succeeded(&outcome))
    fail("sbatch ended with %s: %s", outcome_end(&outcome), trimmed(text_string(&outcome.err)));
  if (submission->wait) notice("Slurm job %.*s has ended", (int)strcspn(job, ";\n"), job);

  Words parts = {0};
  for (unsigned i = 1; i <= submission->shards && submission->wait; i++) {
    const char *part = format("%s/shards/%u", folder, i);
    if (is_file(path_join(part, RESULTS_FILE)))
      push(&parts, part);
    else
      notice("Shard %u wrote no results: see %s.log", i, part);
  }
  return parts;
}
