// Carries out one task: converts the input, runs the tool, minimises, and keeps a log if anything
// went wrong.
#pragma once

#include "plan/plan.h"
#include "process/process.h"

// In a folder of results, the folder that holds files only while a sweep runs.
#define SCRATCH_FOLDER ".work"

typedef struct {
  const Plan *plan;
  const char *out;     // the folder of results
  const char *scratch; // an absolute folder that is this worker's alone
  Runner runner;
} Worker;

Row task_run(Worker *worker, const Task *task);
