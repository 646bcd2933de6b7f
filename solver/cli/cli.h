// The fusion command. It uses nothing of the library but fusion.h.
#pragma once

#include "fusion.h"

#include <stdio.h>

typedef enum { COMMAND_SOLVE, COMMAND_MINIMIZE, COMMAND_DUMP } Command;

typedef struct {
  Command command;
  const char *file, *format, *certificate, *model;
  bool json, solution, help, version, liquid;
  double timeout;
  char error[1024]; // the first mistake in the arguments
} Arguments;

// Sets the solver's options on `problem`.
Arguments parse_arguments(int argc, char **argv, FusionProblem *problem);
void print_help(void);

// Call first.
void prepare_heap(void);

// What there is to say about a run.
typedef struct {
  const FusionProblem *problem; // for its counts
  bool minimizing;
  FusionResult result;
  const char *message, *excerpt;
  const FusionSolution *solution;
} Report;

void print_text(const Report *report);
void print_json(const Report *report);
