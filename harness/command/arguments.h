// The command line. An option is one line of OPTIONS and a command one entry of `commands`; parsing
// and help follow from these.
#pragma once

#include "util/pool.h"

// X(id, name, what its value is called or NULL, help)
#define OPTIONS(X)                                                                                 \
  X(OUT, "out", "DIR", "the folder to write to")                                                   \
  X(CORPUS, "corpus", "DIR", "this corpus, not the config's")                                      \
  X(FROM, "from", "SOURCES", "the folder of sources, which is only read")                          \
  X(PROGRAM, "program", "PROGRAM", "this front end, not the config's")                             \
  X(FILTER, "filter", "REGEX", "only the files whose path in the corpus matches")                  \
  X(JOBS, "jobs", "N", "runs at a time (default: one for each core; in a Slurm task, 1)")          \
  X(REPEAT, "repeat", "N", "runs of each file under each variant")                                 \
  X(TIMEOUT, "timeout", "SECONDS", "the time limit of a run")                                      \
  X(MEMORY, "memory", "MB", "the limit on the resident memory of a run")                           \
  X(MINIMIZE, "minimize", "yes|no", "also count the qualifiers needed")                            \
  X(INSTRUCTIONS, "instructions", "yes|no|hardware|valgrind",                                      \
    "also count each run's instructions")                                                          \
  X(SHARD, "shard", "I/N", "only part I of N, from 1")                                             \
  X(SHARDS, "shards", "N", "the number of tasks in the job array")                                 \
  X(SBATCH, "sbatch", "OPTION", "pass this to sbatch; may be given again")                         \
  X(NO_WAIT, "no-wait", NULL, "return once the job is queued")                                     \
  X(NO_REPORT, "no-report", NULL, "write only the results")                                        \
  X(OLD, "old", "VARIANT", "compare this variant, or those whose names start with it,")            \
  X(NEW, "new", "VARIANT", "with this one")                                                        \
  X(CONFIG, "config", "FILE", "take [gate] from this config, not from that of NEW")                \
  X(FORMAT, "format", "text|markdown|junit", "what to print (default: text)")                      \
  X(MARKDOWN, "markdown", "FILE", "also write Markdown, for a pull request")                       \
  X(JUNIT, "junit", "FILE", "also write JUnit XML")                                                \
  X(HTML, "html", "FILE", "also write a page, with old beside new for each file")                  \
  X(BASELINE, "baseline", "VARIANT", "lead with what the other variants change against this one")  \
  X(COMMIT, "commit", "NAME", "the name of the entry (default: the commit of the sweep)")

#define OPTION_ID(id, name, value, help) OPTION_##id,
typedef enum { OPTIONS(OPTION_ID) OPTION_COUNT } Option;
#define WITH(id) (1u << OPTION_##id)

typedef struct {
  Words operands;
  Words values[OPTION_COUNT]; // each time that an option was given
} Arguments;

typedef struct {
  const char *name, *operands;
  uint32_t fewest, most;      // operands
  unsigned options, required; // sets of WITH(id)
  int (*run)(const Arguments *);
  const char *summary, *details;
} Subcommand;

const char *option_name(Option option);

// The last value that was given, or NULL.
const char *option_value(const Arguments *arguments, Option option);

// Runs the command that the words name, or prints help. Returns the exit status.
int dispatch(const Subcommand *commands, size_t count, const Words *words);
