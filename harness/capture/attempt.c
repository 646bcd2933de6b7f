#include "capture/attempt.h"

#include "capture/placeholders.h"
#include "capture/saved.h"
#include "capture/sources.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/strings.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OUTPUT_MB = 256, LOGGED_BYTES = 1 << 18 };

// A shell script that becomes the command in its later arguments, and has it killed once the file
// in its first is there. The supervisor ends the loop if the command ends first.
static const char UNTIL_SIGN[] =
    "sign=$1; shift; (until [ -e \"$sign\" ]; do sleep 0.1; done; kill -KILL $$) & exec \"$@\"";

// A file that the front end is to save.
typedef struct {
  Entry entry;
  const char *saved; // absolute
  Digest meaning;    // in mode F
} Product;

typedef struct {
  Bench *bench;
  const Job *job;
  const Suite *suite;
  const char *root;   // of the copy; it stands for the top of the sources
  const char *folder; // the suite's folder in the copy
  const char *stage;
  Filling filling;
  Text *log;
  VEC(Product) products;
} Attempt;

// Commands

// Keeps the start and the end of a long output.
static void log_output(Text *log, const char *title, const Text *output) {
  size_t length = output->bytes.len;
  if (!length) return;
  size_t head = length > LOGGED_BYTES ? LOGGED_BYTES / 2 : length;
  text_printf(log, "--- %s\n", title);
  text_write(log, output->bytes.at, head);
  if (head < length) {
    text_printf(log, "\n--- %zu bytes left out\n", length - 2 * head);
    text_write(log, output->bytes.at + length - head, head);
  }
  text_add(log, "\n");
}

// `sign` may be NULL. The command is stopped as soon as that file is there.
static Outcome run(Attempt *attempt, const Command *command, const char *sign) {
  Words words = placeholders_fill_command(command, &attempt->filling);
  Words launched = {0};
  if (sign) {
    const char *watcher[] = {"/bin/sh", "-c", UNTIL_SIGN, "sh", sign};
    for (size_t i = 0; i < COUNT_OF(watcher); i++) push(&launched, watcher[i]);
  }
  text_add(attempt->log, "$");
  vec_each (word, &words) {
    push(&launched, *word);
    text_printf(attempt->log, " %s", quote_shell(*word));
  }
  const Recipe *recipe = attempt->bench->worklist->recipe;
  Limits limits = {recipe->timeout, recipe->memory, OUTPUT_MB};
  Outcome outcome = runner_run(&attempt->bench->runner, &launched, attempt->folder, limits);
  const char *end = sign && is_file(sign) ? "the file is saved" : outcome_end(&outcome);
  text_printf(attempt->log, "\n--- %s, after %.3f s\n", end, outcome.usage.wall_s);
  log_output(attempt->log, "standard output", &outcome.out);
  log_output(attempt->log, "standard error", &outcome.err);
  return outcome;
}

// Each of the next three returns what went wrong, or NULL.
static const char *run_step(Attempt *attempt, const Command *command, const char *key) {
  if (!command->words.len) return NULL;
  Outcome outcome = run(attempt, command, NULL);
  return outcome_succeeded(&outcome) ? NULL : format("%s failed: %s", key, outcome_end(&outcome));
}

static const char *make_copy(Attempt *attempt) {
  const Origin *origin = attempt->job->origin;
  remove_tree(attempt->root);
  if (!access(attempt->root, F_OK)) fail("%s: cannot remove the old copy", attempt->root);
  sources_copy(origin->folder, &origin->files, attempt->folder);
  vec_each (setup, &attempt->suite->setup) {
    const char *problem = run_step(attempt, setup, "setup");
    if (problem) return problem;
  }
  return NULL;
}

static const char *get_ready(Attempt *attempt, bool is_first_mode) {
  bool can_reuse = attempt->suite->reuse && attempt->bench->held == attempt->job->origin;
  attempt->bench->held = NULL;
  const char *problem = can_reuse ? NULL : make_copy(attempt);
  if (problem || (can_reuse && !is_first_mode)) return problem;
  return run_step(attempt, &attempt->suite->prepare, "prepare");
}

// Products

// NULL if the suite has no sign.
static const char *sign_of(const Attempt *attempt, const char *saved) {
  return attempt->suite->sign ? format("%s%s", saved, attempt->suite->sign) : NULL;
}

static const char *saved_path(const Attempt *attempt, const char *module) {
  const char *saved = placeholders_fill(attempt->suite->saved, &(Filling){.module = module});
  return path_join(attempt->folder, saved);
}

static void expect_modules(Attempt *attempt) {
  vec_each (module, &attempt->job->modules) {
    Entry entry = {.file = module->file, .source = module_source(attempt->suite, module->path)};
    if (!module->exists) entry.reason = "the sources have no such file";
    push(&attempt->products, (Product){entry, saved_path(attempt, module->path), 0});
  }
}

static bool is_name_taken(const Attempt *attempt, const char *file) {
  vec_each (product, &attempt->products) {
    const char *other = product->entry.file;
    if (same(other, file)) return true;
    if (!suite_has_modes(attempt->suite)) continue;
    if (same(corpus_name_for_l(other), file) || same(other, corpus_name_for_l(file))) return true;
  }
  return false;
}

// For a suite whose `saved` is a pattern.
static void expect_matches(Attempt *attempt) {
  Words matches = files_matching(attempt->folder, attempt->suite->saved);
  vec_each (saved, &matches) {
    Entry entry = {.file = corpus_name_of_saved(attempt->suite, *saved),
                   .source = module_source(attempt->suite, *saved)};
    if (is_name_taken(attempt, entry.file))
      entry.reason = "another file has its name in the corpus";
    push(&attempt->products, (Product){entry, path_join(attempt->folder, *saved), 0});
  }
}

static void remove_with_sign(const Attempt *attempt, const char *saved) {
  const char *paths[] = {saved, sign_of(attempt, saved)};
  for (size_t i = 0; i < COUNT_OF(paths); i++)
    if (paths[i] && unlink(paths[i]) && is_file(paths[i]))
      fail("%s: cannot remove the old file: %s", paths[i], strerror(errno));
}

// Afterwards, whatever stands where the front end saves must be the work of the next command.
static void remove_stale(const Attempt *attempt) {
  if (suite_saves_each_module(attempt->suite)) {
    vec_each (product, &attempt->products) remove_with_sign(attempt, product->saved);
    return;
  }
  Words stale = files_matching(attempt->folder, attempt->suite->saved);
  vec_each (saved, &stale) remove_with_sign(attempt, path_join(attempt->folder, *saved));
}

static bool ended_in_order(const Attempt *attempt, const Outcome *outcome) {
  return outcome->usage.end == END_EXITED &&
         suite_accepts_exit(attempt->suite, outcome->usage.code);
}

// Why the saved file cannot be used, or NULL.
static const char *flaw_of(const Attempt *attempt, const char *saved, const Outcome *outcome) {
  struct stat status;
  if (stat(saved, &status) || !S_ISREG(status.st_mode))
    return format("nothing was saved: %s", outcome_end(outcome));
  const char *sign = sign_of(attempt, saved);
  bool is_whole = sign ? is_file(sign) : ended_in_order(attempt, outcome);
  if (!is_whole) return format("the saved file may be cut off: %s", outcome_end(outcome));
  return status.st_size ? NULL : "the saved file is empty";
}

static void take(const Attempt *attempt, Product *product, bool is_l) {
  const char *staged =
      format("%s/%td%s", attempt->stage, product - attempt->products.at, is_l ? "L" : "F");
  Digest meaning = saved_stage(product->saved, staged, path_join(attempt->root, ""));
  if (!is_l) {
    product->meaning = meaning;
    product->entry.staged = staged;
  } else if (meaning != product->meaning) {
    product->entry.file_l = corpus_name_for_l(product->entry.file);
    product->entry.staged_l = staged;
  }
}

// Gives the reason to each product that has none. Without products, it is that of the whole job.
static void give_up(Attempt *attempt, const char *reason) {
  if (!attempt->products.len) {
    Entry whole_job = {.file = attempt->job->name,
                       .source = module_source(attempt->suite, attempt->suite->saved)};
    push(&attempt->products, (Product){.entry = whole_job});
  }
  vec_each (product, &attempt->products) {
    if (!product->entry.reason) product->entry.reason = reason;
  }
}

static uint32_t count_hopeful(const Attempt *attempt) {
  uint32_t count = 0;
  vec_each (product, &attempt->products) count += !product->entry.reason;
  return count;
}

// Modes

static void run_mode(Attempt *attempt, bool is_l) {
  const Suite *suite = attempt->suite;
  attempt->filling.mode = is_l ? suite->mode_l.words : suite->mode_f.words;
  const char *problem = get_ready(attempt, !is_l);
  if (problem) {
    give_up(attempt, problem);
    return;
  }
  remove_stale(attempt);
  // A command that is run for one module has done its work once that module's file is whole.
  const char *module = attempt->filling.module;
  const char *last_sign = module ? sign_of(attempt, saved_path(attempt, module)) : NULL;
  Outcome outcome = run(attempt, &suite->command, last_sign);
  if (!is_l && !suite_saves_each_module(suite)) expect_matches(attempt);
  if (!attempt->products.len)
    give_up(attempt, format("nothing was saved: %s", outcome_end(&outcome)));
  vec_each (product, &attempt->products) {
    if (product->entry.reason) continue;
    const char *flaw = flaw_of(attempt, product->saved, &outcome);
    if (flaw)
      product->entry.reason = is_l ? format("in mode L, %s", flaw) : flaw;
    else
      take(attempt, product, is_l);
  }
  // A run that failed may have left half of a cache behind.
  if (count_hopeful(attempt) == attempt->products.len) attempt->bench->held = attempt->job->origin;
}

Entries attempt_job(Bench *bench, const Job *job, Text *log) {
  const Suite *suite = job->origin->suite;
  Attempt attempt = {.bench = bench, .job = job, .suite = suite, .log = log};
  attempt.root = path_join(bench->scratch, "copy");
  attempt.folder = same(suite->folder, ".") ? attempt.root : path_join(attempt.root, suite->folder);
  attempt.stage = path_join(bench->scratch, "stage");
  attempt.filling = (Filling){.program = bench->worklist->program, .flags = suite->flags.words};
  if (suite_runs_each_module(suite)) attempt.filling.module = job->modules.at[0].path;
  make_folder(attempt.stage);

  if (suite_saves_each_module(suite)) expect_modules(&attempt);
  if (count_hopeful(&attempt) || !suite_saves_each_module(suite)) run_mode(&attempt, false);
  if (count_hopeful(&attempt) && suite_has_modes(suite)) run_mode(&attempt, true);

  Entries entries = {0};
  vec_each (product, &attempt.products) push(&entries, product->entry);
  return entries;
}
