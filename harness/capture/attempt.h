// Carries out one job on a copy of its sources: runs the front end in each mode, and takes the
// files that are known to be fresh and whole.
#pragma once

#include "capture/jobs.h"
#include "capture/ledger.h"
#include "process/process.h"

// One for each thread.
typedef struct {
  const Worklist *worklist;
  const char *scratch; // an absolute folder that is this bench's alone
  const Origin *held;  // whose copy is there and fit to be used again, or NULL
  Runner runner;
} Bench;

// Returns at least one entry. Their files are staged in the scratch folder until the next attempt.
// The commands and their output are added to `log`.
Entries attempt_job(Bench *bench, const Job *job, Text *log);
