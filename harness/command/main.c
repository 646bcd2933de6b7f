#include "command/commands.h"
#include "process/interrupt.h"
#include "process/protocol.h"
#include "process/supervisor.h"
#include "util/strings.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_BAD_INPUT = 2 };

static const Subcommand commands[] = {
    {"run", "CONFIG", 1, 1, WITH(OUT) | EXPERIMENT_OPTIONS | WITH(SHARD) | WITH(NO_REPORT),
     WITH(OUT), command_run,
     "Run every file under every variant, or resume doing so, and write the report",
     "CONFIG is a file, or the name of one that comes with Fusion, such as table.\n"
     "Exits 1 if a run crashed, gave a wrong answer or contradicts another, or if a variant\n"
     "refuses every file. Exits 2 on bad input.\n\n"
     "Examples:\n"
     "  fusion-bench run table --out results\n"
     "  fusion-bench run my.ini --out results --filter '^text/' --repeat 5 --jobs 1\n"},
    {"capture", "CONFIG", 1, 1, WITH(OUT) | WITH(FROM) | CAPTURE_OPTIONS, WITH(OUT) | WITH(FROM),
     command_capture,
     "Make a corpus by running LiquidHaskell or Flux on a copy of the sources, or resume doing so",
     "CONFIG is a file, or one that comes with Fusion: paper, liquidhaskell,\n"
     "liquidhaskell-cabal or flux.\n"
     "Exits 1 if a module gave no file, and 2 on bad input.\n\n"
     "Examples:\n"
     "  fusion-bench capture paper --from liquidhaskell --out modules\n"
     "  fusion-bench capture flux --from my-crate --out mine\n"},
    {"report", "DIR", 1, 1, WITH(OUT) | WITH(BASELINE), 0, command_report,
     "Write the tables, the charts and report.html from stored results",
     "Example:\n  fusion-bench report results\n"},
    {"compare", "OLD NEW", 1, 2,
     WITH(OLD) | WITH(NEW) | WITH(CONFIG) | WITH(FORMAT) | WITH(MARKDOWN) | WITH(JUNIT) |
         WITH(HTML),
     0, command_compare,
     "Name the regressions and improvements between two sweeps, or two variants of one",
     "Exits 0 without a regression, 1 with one, and 2 on bad input.\n\n"
     "Examples:\n"
     "  fusion-bench compare baseline results --junit gate.xml\n"
     "  fusion-bench compare results --old old --new new\n"},
    {"history", "DIR FILE", 2, 2, WITH(COMMIT), 0, command_history,
     "Record the figures of a sweep in a history, which has one entry for each commit",
     "Example:\n  fusion-bench history results history.jsonl\n"},
    {"trend", "FILE", 1, 1, WITH(OUT), 0, command_trend,
     "Print a history with its steps, and write trend.html, trend.svg and trend.pdf",
     "Example:\n  fusion-bench trend history.jsonl --out charts\n"},
    {"merge", "SHARD...", 1, UINT32_MAX, WITH(OUT) | WITH(NO_REPORT), WITH(OUT), command_merge,
     "Join the shards of a sweep, and name the runs that are missing or doubled",
     "Exits 1 if a run is missing, doubled, crashed or wrong, and 2 on bad input.\n\n"
     "Example:\n  fusion-bench merge part1 part2 --out results\n"},
    {"submit", "CONFIG", 1, 1,
     WITH(OUT) | EXPERIMENT_OPTIONS | WITH(SHARDS) | WITH(SBATCH) | WITH(NO_WAIT) | WITH(NO_REPORT),
     WITH(OUT) | WITH(SHARDS), command_submit,
     "Run a sweep as a Slurm job array, wait for it, and merge its shards",
     "Exits as merge does. The same command resumes.\n\n"
     "Example:\n  fusion-bench submit table --out results --shards 8 --sbatch=--time=2:00:00\n"},
};

typedef struct {
  char **words;
  int status;
} Invocation;

static void invoke(void *data) {
  Invocation *invocation = data;
  Words words = {0};
  for (char **word = invocation->words; *word; word++) push(&words, *word);
  invocation->status = dispatch(commands, COUNT_OF(commands), &words);
}

static bool is_leaving_by_main;

// The OpenMP run-time exits with 1 if the system refuses it a thread. That status would say that a
// run was wrong, or that there is a regression.
static void correct_foreign_exit(void) {
  if (is_leaving_by_main) return;
  fputs("fusion-bench: the run-time failed; try fewer --jobs. The same command resumes.\n", stderr);
  _exit(EXIT_BAD_INPUT);
}

int main(int argc, char **argv) {
  if (argc < 1) return EXIT_BAD_INPUT;
  if (same(argv[0], SUPERVISOR_NAME)) return supervisor_main();
  setlocale(LC_CTYPE, "C.UTF-8"); // for the widths of characters
  signal(SIGPIPE, SIG_IGN);       // these two become errors of the write
  signal(SIGXFSZ, SIG_IGN);
  signal(SIGCHLD, SIG_DFL);
  Invocation invocation = {argv + 1, EXIT_BAD_INPUT};
  Failure failure;
  atexit(correct_foreign_exit);
  bool done = pool_run(invoke, &invocation, &failure);
  is_leaving_by_main = true;
  fflush(stdout);
  if (!done) fprintf(stderr, "fusion-bench: %s\n", failure.message);
  if (!interrupt_signal()) return invocation.status;
  // Ending by the signal tells a calling shell or make to stop as well.
  signal(interrupt_signal(), SIG_DFL);
  raise(interrupt_signal());
  return EXIT_BAD_INPUT;
}
