#include "run/task.h"

#include "plan/tools.h"
#include "process/interrupt.h"
#include "run/answer.h"
#include "run/callgrind.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/strings.h"

#include <ctype.h>
#include <poll.h>
#include <signal.h>

enum { LOG_PART_BYTES = 32 * 1024, LONGEST_REASON = 300, CONVERTED_MB = 1024, BAD_INPUT_EXIT = 2 };

enum { LONGEST_PLACE_LIST = 2000 };

#define USAGE_ERROR_PREFIX "fusion: "

static void log_stream(Text *log, const char *title, const Text *stream) {
  size_t length = stream->bytes.len;
  size_t part = LOG_PART_BYTES;
  if (!length) return;
  text_printf(log, "--- %s\n", title);
  if (length > 2 * part) {
    text_write(log, stream->bytes.at, part);
    text_printf(log, "\n--- %zu bytes left out\n", length - 2 * part);
    text_write(log, stream->bytes.at + length - part, part);
  } else {
    text_write(log, stream->bytes.at, length);
  }
  text_add(log, "\n");
}

static Outcome run_step(Worker *worker, const Words *step, const char *path, Limits limits,
                        Text *log) {
  Words command = command_for(step, path);
  Outcome outcome = runner_run(&worker->runner, &command, worker->plan->config.folder, limits);
  // A scheduler that ends a job may signal the tool just before us. That is no crash of the tool.
  if (outcome.usage.end == END_SIGNALLED && outcome.usage.code == SIGTERM &&
      poll(&(struct pollfd){.fd = interrupt_descriptor(), .events = POLLIN}, 1, 200))
    fail("interrupted");
  text_add(log, "$");
  vec_each (word, &command) text_printf(log, " %s", quote_shell(*word));
  text_printf(log, "\n--- %s, after %.3f s\n", outcome_end(&outcome), outcome.usage.wall_s);
  log_stream(log, "standard output", &outcome.out);
  log_stream(log, "standard error", &outcome.err);
  return outcome;
}

static const char *converted_name(const Variant *variant, const char *path) {
  const char *name = path_name(path);
  if (ends_with(name, ".gz")) name = arena_string(pool, name, strlen(name) - strlen(".gz"));
  const Words *suffixes = &variant->suffixes.words;
  vec_each (suffix, suffixes) {
    if (ends_with(name, *suffix)) return name;
  }
  return suffixes->len ? format("%s%s", name, suffixes->at[0]) : name;
}

// Returns the converted file, or NULL with the status in `row`. The tool has not run then, so the
// row has no time.
static const char *convert(Worker *worker, const Task *task, const char *source, Row *row,
                           Text *log) {
  const Config *config = &worker->plan->config;
  Outcome outcome = run_step(worker, &task->variant->conversion, source,
                             (Limits){config->timeout, config->memory, CONVERTED_MB}, log);
  if (outcome_succeeded(&outcome)) {
    make_folder(worker->scratch);
    const char *path = path_join(worker->scratch, converted_name(task->variant, source));
    write_file(path, &outcome.out);
    return path;
  }
  bool bad_input = outcome.usage.end == END_EXITED && outcome.usage.code == BAD_INPUT_EXIT;
  row->status = outcome.usage.end == END_SIGNALLED ? STATUS_CRASH
                : bad_input                        ? STATUS_ERROR
                                                   : STATUS_UNKNOWN;
  row->reason = format("not converted: %s",
                       outcome.err.bytes.len ? outcome_message(&outcome) : outcome_end(&outcome));
  return NULL;
}

// The solver's message starts with its own name only if the command line is at fault. Every other
// run of the variant would then be the same, so the sweep stops.
static void check_switches(const Variant *variant, const Row *row) {
  if (variant->has_patterns || row->status != STATUS_ERROR) return;
  if (!starts_with(row->reason, USAGE_ERROR_PREFIX)) return;
  const char *place = variant->args.place ? variant->args.place : variant->place;
  fail("%s: the solver refuses the switches of the variant %s: %s", place, variant->name,
       row->reason + strlen(USAGE_ERROR_PREFIX));
}

static Limits limits_of(const Config *config) {
  return (Limits){config->timeout, config->memory, config->output};
}

static void minimize(Worker *worker, const Variant *variant, const char *path, Row *row,
                     Text *log) {
  Limits limits = limits_of(&worker->plan->config);
  limits.seconds = worker->plan->config.minimize_timeout;
  Outcome outcome = run_step(worker, &variant->minimize, path, limits, log);
  Row minimized = row_empty();
  answer_read(variant, &outcome, &minimized);
  check_switches(variant, &minimized);
  row->minimize_status = minimized.status;
  row->minimize_s = minimized.wall_s;
  if (minimized.status == STATUS_SAFE)
    row->qualifiers_needed = minimized.qualifiers_needed;
  else
    row->reason = format("minimize: %s",
                         *minimized.reason ? minimized.reason : status_name(minimized.status));
}

// This is a run of its own, since it is too slow to be timed. Its count is kept only if it gives
// the same answer: a tool with a time limit of its own may stop early.
static void count_with_valgrind(Worker *worker, const Variant *variant, const char *path, Row *row,
                                Text *log) {
  const char *folder = path_join(worker->scratch, "profiles");
  remove_tree(folder);
  make_folder(folder);
  Limits limits = limits_of(&worker->plan->config);
  limits.seconds *= CALLGRIND_SLOWDOWN;
  limits.memory_mb += CALLGRIND_EXTRA_MB;
  Words command = callgrind_command(worker->plan->valgrind, &variant->solve, folder);
  Outcome outcome = run_step(worker, &command, path, limits, log);
  Text messages = callgrind_messages(folder);
  log_stream(log, "Valgrind's messages", &messages);
  Row counted = row_empty();
  answer_read(variant, &outcome, &counted);
  if (counted.status == row->status)
    callgrind_read(folder, row);
  else
    row->reason = format("no count of instructions: under Valgrind the run ends as %s",
                         status_name(counted.status));
}

static void solve(Worker *worker, const Task *task, const char *path, Row *row, Text *log) {
  const Config *config = &worker->plan->config;
  const Variant *variant = task->variant;
  worker->runner.counts_instructions = config->counting == COUNT_BY_HARDWARE;
  Outcome outcome = run_step(worker, &variant->solve, path, limits_of(config), log);
  answer_read(variant, &outcome, row);
  check_switches(variant, row);

  // These counts repeat, so once is enough. An unsafe file has no set of qualifiers to find.
  if (task->repeat != 1) return;
  if (variant->minimize.len && row->status == STATUS_SAFE)
    minimize(worker, variant, path, row, log);
  if (config->counting == COUNT_BY_VALGRIND && row_answered(row))
    count_with_valgrind(worker, variant, path, row, log);
}

// A page embeds logs and may be published, so a log names paths from where the sweep was started.
static Text from_start_folder(const Text *log) {
  const char *start = path_absolute(".");
  if (same(start, "/")) return *log;
  const char *prefix = format("%s/", start);
  const char *at = log->bytes.at;
  const char *end = at + log->bytes.len;
  Text out = new_text();
  for (const char *found; (found = memmem(at, (size_t)(end - at), prefix, strlen(prefix)));) {
    text_write(&out, at, (size_t)(found - at));
    at = found + strlen(prefix);
  }
  text_write(&out, at, (size_t)(end - at));
  return out;
}

// Without the folders, a row reads the same wherever it was run.
static const char *without_folders(const Worker *worker, const char *text) {
  if (!strchr(text, '/')) return text;
  const char *const folders[] = {worker->scratch, worker->plan->corpus.folder,
                                 worker->plan->config.folder, own_folder(), path_absolute(".")};
  for (size_t i = 0; i < COUNT_OF(folders); i++)
    if (!same(folders[i], "/")) text = replaced(text, format("%s/", folders[i]), "");
  return text;
}

static void keep_log(const Worker *worker, Row *row, const Text *log) {
  const char *run = run_name(row->file, row->variant, row->repeat);
  char *stem = format("%.60s.%.30s", path_name(row->file), row->variant);
  for (char *c = stem; *c; c++)
    if (!isalnum((unsigned char)*c) && (c == stem || *c != '.')) *c = '_';
  row->log =
      format("logs/%s.%s.log", stem, digest_name(digest_text(digest_text(0, run), row->key)));
  make_folder(path_join(worker->out, "logs"));
  Text content = from_start_folder(log);
  write_file(path_join(worker->out, row->log), &content);
}

static void check_unchanged(const Stamp *stamp) {
  if (stamp_of(stamp->path).state != stamp->state)
    fail("%s changed while the sweep was running", stamp->path);
}

Row task_run(Worker *worker, const Task *task) {
  Row row = row_empty();
  input_label(task->input, task->variant, &row);
  row.repeat = task->repeat;
  row.key = plan_key(task->input, task->variant);

  Text log = new_text();
  const InputFile *given = input_file_for(task->input, task->variant);
  bool converts = task->variant->conversion.len > 0;
  const char *path = converts ? convert(worker, task, given->path, &row, &log) : given->path;
  if (path) solve(worker, task, path, &row, &log);
  if (converts || worker->plan->valgrind) remove_tree(worker->scratch);

  check_unchanged(&given->stamp);
  vec_each (stamp, &task->variant->stamps) check_unchanged(stamp);
  row.reason = shortened(without_folders(worker, row.reason), LONGEST_REASON);
  row.failed_at = shortened(without_folders(worker, row.failed_at), LONGEST_PLACE_LIST);
  bool needs_log = row.status != STATUS_SAFE || row_wrong(&row) || *row.reason;
  if (task->repeat != WARM_UP && needs_log) keep_log(worker, &row, &log);
  return row;
}
