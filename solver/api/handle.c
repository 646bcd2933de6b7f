// The life of a problem: making, reading, solving and freeing it.
#include "api/handle.h"

#include "formats/pragmas.h"
#include "formats/read.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *fusion_version(void) {
  return FUSION_VERSION;
}

void fusion_z3_version(char *text, size_t size) {
  smt_version(text, size);
}

const char *fusion_verdict_name(FusionVerdict verdict) {
  static const char *const names[] = {"safe", "unsafe", "error", "unknown"};
  return names[verdict <= FUSION_UNKNOWN ? verdict : FUSION_UNKNOWN];
}

FusionProblem *fusion_new(void) {
  FusionProblem *h = calloc(1, sizeof *h);
  if (!h) return NULL;
  h->arena.guard = h->run.guard = &h->guard;
  h->source.name = "problem";
  h->options = options_default();
  h->shown = (FusionResult){FUSION_UNKNOWN, .mode = "F"};
  return h;
}

static void forget_run(FusionProblem *h) {
  solver_free(&h->solver);
  solver_free(&h->fresh);
  arena_free(&h->run);
  h->solver = h->fresh = (Solver){0};
  double reading = h->result.seconds.parse;
  h->result = (Result){.seconds = {.parse = reading, .total = reading}};
  h->solved = h->solved_completely = false;
}

void fusion_free(FusionProblem *h) {
  if (!h) return;
  forget_run(h);
  logic_free(&h->problem.logic);
  arena_free(&h->arena);
  source_free(&h->source);
  free(h);
}

const char *fusion_message(const FusionProblem *h) {
  return h->message;
}

const char *fusion_excerpt(const FusionProblem *h) {
  return h->excerpt;
}

bool fusion_set_option(FusionProblem *h, const char *name, const char *value) {
  char error[sizeof h->message];
  if (options_set(&h->options, name, value, error, sizeof error)) return true;
  if (h->stage != STAGE_BROKEN) memcpy(h->message, error, sizeof error);
  return false;
}

bool fusion_option(size_t index, const char **name, const char **values, const char **help) {
  return options_describe(index, name, values, help);
}

void fusion_cancel(FusionProblem *h) {
  atomic_store(&h->guard.stop, STOP_CANCELLED);
}

const char *printable(Arena *arena, const char *text) {
  Text copy = {.arena = arena};
  text_write_printable(&copy, text, strlen(text));
  return text_string(&copy);
}

typedef struct {
  FusionProblem *handle;
  Arena arena;
} Describing;

static void describe_failure(void *data) {
  Describing *d = data;
  FusionProblem *h = d->handle;
  Text message = {.arena = &d->arena};
  Text excerpt = {.arena = &d->arena};
  if (h->guard.status == GUARD_ERROR && (h->source.text || h->stage == STAGE_EMPTY)) {
    source_write_place(&message, &h->source, h->guard.place);
    text_add(&message, ": ");
    source_write_excerpt(&excerpt, &h->source, h->guard.place);
  }
  text_add(&message, h->guard.message);
  size_t length = strlen(text_string(&message));
  message.bytes.at[length < sizeof h->message / 2 ? length : sizeof h->message / 2 - 1] =
      '\0'; // cleaning may double it
  snprintf(h->message, sizeof h->message, "%s", printable(&d->arena, message.bytes.at));
  snprintf(h->excerpt, sizeof h->excerpt, "%s", text_string(&excerpt));
}

// Describing takes memory, so it has a guard of its own.
static FusionVerdict verdict_of_failure(FusionProblem *h) {
  Guard guard = {0};
  Describing d = {h, {.guard = &guard}};
  if (guard_try(&guard, describe_failure, &d) != GUARD_OK)
    snprintf(h->message, sizeof h->message, "out of memory");
  arena_free(&d.arena);
  return h->guard.status == GUARD_ERROR ? FUSION_ERROR : FUSION_UNKNOWN;
}

typedef struct {
  FusionProblem *handle;
  Work work;
  void *data;
} Call;

static void do_call(void *data) {
  const Call *call = data;
  FusionProblem *h = call->handle;
  if (!h->problem.arena) problem_init(&h->problem, &h->arena, &h->source);
  call->work(h, call->data);
}

FusionVerdict handle_run(FusionProblem *h, Work work, void *data) {
  if (h->stage == STAGE_BROKEN) return h->broken_as;
  double start = seconds_now();
  h->guard.deadline = h->options.timeout ? start + h->options.timeout / 1000.0 - h->spent : 0;
  GuardStatus status = guard_run(&h->guard, do_call, &(Call){h, work, data});
  h->spent += seconds_now() - start;
  // A time-out has had its effect or came too late. A cancellation that came too late is for the
  // next call.
  if (status != GUARD_OK) atomic_store(&h->guard.stop, STOP_NONE);
  atomic_compare_exchange_strong(&h->guard.stop, &(int){STOP_TIMEOUT}, STOP_NONE);
  return status == GUARD_OK ? FUSION_SAFE : verdict_of_failure(h);
}

bool handle_fill(FusionProblem *h, Work work, void *data, bool deep) {
  if (h->stage == STAGE_BROKEN) return false;
  if (deep)
    h->broken_as = handle_run(h, work, data);
  else
    h->broken_as = guard_try(&h->guard, do_call, &(Call){h, work, data}) == GUARD_OK
                       ? FUSION_SAFE
                       : verdict_of_failure(h);
  if (h->broken_as != FUSION_SAFE) h->stage = STAGE_BROKEN;
  return h->stage != STAGE_BROKEN;
}

static void add_pragma(FusionProblem *h, void *pragma) {
  if (h->stage != STAGE_EMPTY)
    guard_error(&h->guard, NOWHERE, "a pragma must be added before the problem is read");
  const char *text = *(const char **)pragma;
  pragma_apply(&h->problem, text, NOWHERE);
  vec_push(&h->arena, &h->pragmas, arena_string(&h->arena, text, strlen(text)));
}

bool fusion_add_pragma(FusionProblem *h, const char *pragma) {
  return handle_fill(h, add_pragma, &pragma, false);
}

const char *fusion_format(const FusionProblem *h) {
  static const char *const names[] = {[FORMAT_NONE] = "",
                                      [FORMAT_FQ] = "fq",
                                      [FORMAT_HORN] = "horn",
                                      [FORMAT_CHC] = "chc",
                                      [FORMAT_PROGRAM] = "program"};
  return names[h->problem.format];
}

const char *fusion_input_text(const FusionProblem *h) {
  return h->problem.format == FORMAT_NONE ? NULL : h->source.text;
}

typedef struct {
  const char *name, *text;
  size_t length;
} Input;

static void read_input(FusionProblem *h, void *data) {
  const Input *input = data;
  if (h->stage != STAGE_EMPTY)
    guard_error(&h->guard, NOWHERE, "only an empty problem can be read into");
  h->source.name = !input->text && !strcmp(input->name, "-")
                       ? "<stdin>"
                       : arena_string(&h->arena, input->name, strlen(input->name));
  if (input->text)
    source_copy(&h->source, &h->guard, input->text, input->length);
  else
    source_read(&h->source, &h->guard, input->name);
  Pragmas *pragmas = &h->problem.pragmas;
  pragmas->ple = h->options.ple == 1;
  pragmas->extensionality = h->options.extensionality == 1;
  pragmas->no_extensionality = h->options.extensionality == 0;
  read_problem(&h->problem);
  problem_finish(&h->problem);
  h->stage = STAGE_COMPLETE;
}

static bool timed_read(FusionProblem *h, Input input) {
  result_phase(&h->result, &h->result.seconds.parse);
  bool read = handle_fill(h, read_input, &input, true);
  result_phase(&h->result, NULL);
  return read;
}

bool fusion_read_file(FusionProblem *h, const char *path) {
  return timed_read(h, (Input){.name = path});
}

bool fusion_map_file(FusionProblem *h, const char *path) {
  h->source.may_map = true;
  return fusion_read_file(h, path);
}

bool fusion_read_text(FusionProblem *h, const char *name, const char *text, size_t length) {
  return timed_read(h, (Input){name, text ? text : "", text ? length : 0});
}

static void complete(FusionProblem *h, void *data) {
  (void)data;
  if (h->stage == STAGE_EMPTY) guard_error(&h->guard, NOWHERE, "the problem is empty");
  check_built_scopes(h);
  problem_finish(&h->problem);
  h->stage = STAGE_COMPLETE;
}

void handle_complete(FusionProblem *h) {
  if (h->stage != STAGE_COMPLETE) handle_fill(h, complete, NULL, true);
}

static void solve_problem(FusionProblem *h, void *minimizing) {
  result_phase(&h->result, &h->result.seconds.prepare);
  solver_init(&h->solver, &h->problem, &h->run, h->options, &h->result.counts);
  decide(&h->solver, &h->result);
  if (*(bool *)minimizing && h->result.verdict == VERDICT_SAFE) {
    result_phase(&h->result, &h->result.seconds.minimize);
    minimize(&h->solver, &h->fresh, 0, &h->result);
  }
  show_result(h);
}

static FusionVerdict run(FusionProblem *h, bool minimizing) {
  forget_run(h);
  h->spent = h->result.seconds.parse;
  handle_complete(h);

  bool liquid =
      h->options.mode == MODE_L || (h->options.mode == MODE_AUTO && h->problem.pragmas.liquid);
  h->shown = (FusionResult){.mode = liquid ? "L" : "F"};
  FusionVerdict failure = handle_run(h, solve_problem, &minimizing);
  result_phase(&h->result, NULL);
  if (failure != FUSION_SAFE) h->shown = (FusionResult){failure, .mode = h->shown.mode};
  h->solved = h->shown.verdict <= FUSION_UNSAFE;
  solver_count(&h->fresh);
  solver_count(&h->solver);
  h->result.counts.kvars = h->problem.kvars.len;
  h->result.counts.qualifiers = h->problem.qualifiers.len;
  return h->shown.verdict;
}

FusionVerdict fusion_solve(FusionProblem *h) {
  return run(h, false);
}

FusionVerdict fusion_minimize(FusionProblem *h) {
  return run(h, true);
}
