// Each command returns its exit status, or fails, which is status 2.
#pragma once

#include "command/arguments.h"

// These override the keys of the same name under [experiment].
#define EXPERIMENT_OPTIONS                                                                         \
  (WITH(CORPUS) | WITH(FILTER) | WITH(JOBS) | WITH(REPEAT) | WITH(TIMEOUT) | WITH(MEMORY) |        \
   WITH(MINIMIZE) | WITH(INSTRUCTIONS))

// These override the keys of the same name under [capture].
#define CAPTURE_OPTIONS (WITH(PROGRAM) | WITH(FILTER) | WITH(JOBS) | WITH(TIMEOUT) | WITH(MEMORY))

// capturing.c
int command_capture(const Arguments *arguments);

// sweeping.c
int command_run(const Arguments *arguments);
int command_report(const Arguments *arguments);
int command_merge(const Arguments *arguments);
int command_submit(const Arguments *arguments);

// tracking.c
int command_compare(const Arguments *arguments);
int command_history(const Arguments *arguments);
int command_trend(const Arguments *arguments);
