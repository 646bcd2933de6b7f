// The command `fusion fixpoint`, which stands in for liquid-fixpoint. docs/flux.md describes it.
#pragma once

#include "cli/cli.h"

enum { FIXPOINT_SAFE = 0, FIXPOINT_NOT_SAFE = 1 }; // the exit statuses
enum { PRAGMA_ROOM = 64, MOST_PRAGMAS = 16 };

// What the command line asks for.
typedef struct {
  const char *file;
  bool from_stdin, json, quiet, help, version, numeric_version;
  double timeout;
  // The flags that bear on the meaning of the query, each once, as a file would give them.
  char pragmas[MOST_PRAGMAS][PRAGMA_ROOM];
  size_t pragma_count;
  char error[512]; // the first mistake in the flags
} FixpointCall;

// Reads all the words even after a mistake, since a later one may ask for JSON. Sets the solver's
// options on `problem`, unless that is NULL, but not the pragmas.
FixpointCall parse_fixpoint_call(int count, char **words, FusionProblem *problem);
void print_fixpoint_help(void);

// A process gives exactly one reply. Call this before anything can go wrong: from then on, even a
// fatal signal or an exit inside Z3 gives one.
void reply_prepare(const FixpointCall *call);

// These give the reply and return the exit status. Any thread may call them. If another has begun
// to reply, they wait for it to end the process.
int reply_crash(const char *sentence);
int reply_verdict(FusionProblem *problem);

// Saves a Horn query that has been read in the corpus `folder`. A failure is only reported, on
// standard error.
void keep_query(const char *folder, const FixpointCall *call, const FusionProblem *problem);
