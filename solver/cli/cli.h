// The fusion command. It uses nothing of the library but fusion.h.
#pragma once

#include "fusion.h"

#include <jansson.h>
#include <stdio.h>

typedef enum { COMMAND_SOLVE, COMMAND_MINIMIZE, COMMAND_DUMP } Command;

typedef struct {
  Command command;
  const char *file, *format, *certificate, *model;
  bool json, solution, suggest, help, version, liquid;
  double timeout;
  char error[1024]; // the first mistake in the arguments
} Arguments;

// Sets the solver's options on `problem`.
Arguments parse_arguments(int argc, char **argv, FusionProblem *problem);
void print_help(void);

// Call first.
void prepare_heap(void);

// Soon after `timeout` seconds, exits with the status that `answer` returns, from another thread.
// A timeout of 0 is none.
void start_watchdog(double timeout, int (*answer)(void));

// The command `fusion fixpoint`, given the words that follow its name. Returns the exit status.
int fixpoint_main(int count, char **words);

// What there is to say about a run.
typedef struct {
  const FusionProblem *problem; // for its counts
  bool minimizing;
  FusionResult result;
  const char *message, *excerpt;
  const FusionSolution *solution;
  bool suggesting;
  const FusionSuggestion *suggestion; // NULL if there was no search, or if `message` ended it
} Report;

void print_text(const Report *report);
void print_json(const Report *report);

// The part of a report that --suggest asks for.
void print_suggestion(const Report *report);
json_t *suggestion_json(const Report *report);

// A JSON string, or null for NULL. The library's text is valid UTF-8, but the command line's need
// not be.
json_t *json_text(const char *text);
