// Runs the shards of a sweep as a Slurm job array.
#pragma once

#include "plan/plan.h"

typedef struct {
  unsigned shards;
  Words run_arguments;  // for `fusion-bench run`, but for --out and --shard
  Words sbatch_options; // these come last, so they win over ours
  bool wait;
} Submission;

// Writes job.sh in `folder` and submits it. Returns the folders of the shards that have results.
Words slurm_submit(const Plan *plan, const Submission *submission, const char *folder);
