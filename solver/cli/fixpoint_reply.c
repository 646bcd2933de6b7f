// The reply of `fusion fixpoint`: liquid-fixpoint's JSON or its lines.
//
// Flux takes anything on standard output but one JSON value for an internal error. So the JSON is
// made whole in memory before any of it is written, and there is a reply that needs no memory.
#include "cli/fixpoint.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CRASH_JSON(sentence)                                                                       \
  "{\"status\":{\"tag\":\"Crash\",\"contents\":[[],\"" sentence "\"]},"                            \
  "\"solution\":[],\"nonCutsSolution\":[]}\n"
#define NO_MEMORY "out of memory"
#define NO_ANSWER "Fusion stopped without an answer, for lack of memory or time or through a bug"

enum { SENTENCE_ROOM = 2560 };

static bool as_json, is_quiet;
static atomic_bool has_begun_reply;

// Safe to call in a signal handler.
static bool write_whole(int file, const char *text) {
  for (size_t left = strlen(text); left > 0;) {
    ssize_t count = write(file, text, left);
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return false;
    text += count;
    left -= (size_t)count;
  }
  return true;
}

// Returns only in the first thread that calls it.
static void begin_reply(void) {
  if (!atomic_exchange(&has_begun_reply, true)) return;
  for (;;) pause();
}

static void reply_if_silent(void) {
  if (atomic_exchange(&has_begun_reply, true)) return;
  if (as_json)
    write_whole(STDOUT_FILENO, CRASH_JSON(NO_ANSWER));
  else
    write_whole(is_quiet ? STDERR_FILENO : STDOUT_FILENO, "Crash!: " NO_ANSWER "\n");
  _exit(FIXPOINT_NOT_SAFE);
}

static void on_fatal_signal(int number) {
  (void)number;
  reply_if_silent();
  _exit(FIXPOINT_NOT_SAFE);
}

// Jansson would leave out whatever it has no memory for, and the rest would pass for the reply.
static void *allocate_or_leave(size_t size) {
  void *memory = malloc(size);
  if (memory) return memory;
  begin_reply();
  write_whole(STDOUT_FILENO, CRASH_JSON(NO_MEMORY));
  _exit(FIXPOINT_NOT_SAFE);
}

void reply_prepare(const FixpointCall *call) {
  static const int fatal[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGXCPU};
  as_json = call->json;
  is_quiet = call->quiet;
  json_set_alloc_funcs(allocate_or_leave, free);
  struct sigaction action = {.sa_handler = on_fatal_signal};
  for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) sigaction(fatal[i], &action, NULL);
  signal(SIGXFSZ, SIG_IGN); // a query that is too large to keep is still answered
  atexit(reply_if_silent);
}

static int finish(bool is_written, int status) {
  if (is_written) return status;
  fprintf(stderr, "fusion fixpoint: cannot write the reply: %s\n", strerror(errno));
  return FIXPOINT_NOT_SAFE;
}

static json_t *solution_list(const FusionSolution *solution, bool cut) {
  json_t *list = json_array();
  for (size_t i = 0; solution && i < solution->kvar_count; i++) {
    const FusionKvarSolution *kvar = &solution->kvars[i];
    if (kvar->cut != cut) continue;
    json_array_append_new(list, json_pack("{ss ss}", "kvar", kvar->name, "val", kvar->formula));
  }
  return list;
}

static int send_json(const char *tag, json_t *contents, const FusionSolution *solution,
                     int status) {
  json_t *reply =
      json_pack("{s{ss so} so so}", "status", "tag", tag, "contents", contents, "solution",
                solution_list(solution, true), "nonCutsSolution", solution_list(solution, false));
  char *text = json_dumps(reply, JSON_COMPACT);
  json_decref(reply);
  if (!text) reply_if_silent();
  begin_reply();
  bool is_written = text && write_whole(STDOUT_FILENO, text) && write_whole(STDOUT_FILENO, "\n");
  free(text);
  return finish(is_written, status);
}

int reply_crash(const char *sentence) {
  if (!as_json) {
    begin_reply();
    fprintf(is_quiet ? stderr : stdout, "Crash!: %s\n", sentence);
    return finish(!fflush(stdout), FIXPOINT_NOT_SAFE);
  }
  json_t *contents = json_pack("[[] o]", json_text(sentence));
  return send_json("Crash", contents, NULL, FIXPOINT_NOT_SAFE);
}

// Flux reads each count as a signed number of 32 bits.
static json_int_t small_count(uint64_t count) {
  return count < INT32_MAX ? (json_int_t)count : INT32_MAX;
}

static json_t *statistics(const FusionProblem *problem) {
  uint64_t goals = fusion_count_of(problem, "goals");
  uint64_t failures = fusion_result(problem)->failure_count;
  return json_pack("{sI sI sI sI}", "numCstr", small_count(goals), "numIter",
                   small_count(fusion_count_of(problem, "clause_visits")), "numChck",
                   small_count(fusion_count_of(problem, "smt_queries")), "numVald",
                   small_count(goals - failures));
}

static bool is_horn(const FusionProblem *problem) {
  return !strcmp(fusion_format(problem), "horn");
}

// Flux finds the place of an error by its tag, and cannot read a failure without one. The other
// formats have no tags, so there a failure is called by its id.
static json_t *tagged_failures(const FusionProblem *problem) {
  const FusionResult *result = fusion_result(problem);
  json_t *list = json_array();
  for (size_t i = 0; i < result->failure_count; i++) {
    const FusionFailure *failure = &result->failures[i];
    char id[24];
    snprintf(id, sizeof id, "%" PRId64, failure->id);
    const char *tag = is_horn(problem) ? failure->tag : id;
    if (!tag) continue;
    json_int_t number = failure->id < 0 ? -1 : small_count((uint64_t)failure->id);
    json_array_append_new(list, json_pack("[Io]", number, json_text(tag)));
  }
  return list;
}

// Flux would take an `Unsafe` with an empty list for no error.
static int reply_untagged(const FusionResult *result) {
  char sentence[SENTENCE_ROOM];
  const char *place = result->failure_count ? result->failures[0].place : "the query";
  snprintf(sentence, sizeof sentence, "%s: a goal fails, and has no tag to report it by", place);
  return reply_crash(sentence);
}

static int reply_in_json(FusionProblem *problem) {
  const FusionResult *result = fusion_result(problem);
  json_t *failures = tagged_failures(problem);
  bool is_safe = result->verdict == FUSION_SAFE;
  bool has_tag = json_array_size(failures) > 0;
  if (!has_tag) json_decref(failures);
  if (!is_safe && !has_tag) return reply_untagged(result);

  bool wants_solution = is_horn(problem) && fusion_count_of(problem, "kvars") > 0;
  const FusionSolution *solution = wants_solution ? fusion_flux_solution(problem) : NULL;
  if (!has_tag) return send_json("Safe", statistics(problem), solution, FIXPOINT_SAFE);
  json_t *contents = json_pack("[oo]", statistics(problem), failures);
  return send_json("Unsafe", contents, solution, FIXPOINT_NOT_SAFE);
}

static void print_lines(const FusionProblem *problem) {
  const FusionResult *result = fusion_result(problem);
  if (result->verdict == FUSION_SAFE) {
    printf("Safe ( %" PRIu64 "  constraints checked)\n", fusion_count_of(problem, "goals"));
    return;
  }
  puts("Unsafe:");
  for (size_t i = 0; i < result->failure_count; i++) {
    const FusionFailure *failure = &result->failures[i];
    printf("WARNING: %" PRId64, failure->id);
    if (is_horn(problem)) printf(" : \"%s\"", failure->tag ? failure->tag : "");
    putchar('\n');
  }
}

int reply_verdict(FusionProblem *problem) {
  FusionVerdict verdict = fusion_result(problem)->verdict;
  if (verdict > FUSION_UNSAFE) return reply_crash(fusion_message(problem));
  if (as_json) return reply_in_json(problem);
  begin_reply();
  if (!is_quiet) print_lines(problem);
  bool is_written = !fflush(stdout) && !ferror(stdout);
  return finish(is_written, verdict == FUSION_SAFE ? FIXPOINT_SAFE : FIXPOINT_NOT_SAFE);
}
