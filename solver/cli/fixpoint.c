// One run of `fusion fixpoint`: take the query, solve it, and reply.
#include "cli/fixpoint.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_ROOM = 1 << 16, MOST_INPUT = 1 << 30 };

typedef struct {
  char *bytes;
  size_t length, room;
  const char *failure; // why `bytes` is not the whole input, or NULL
} Input;

// The problem is not freed, since the process ends anyway.
static FusionProblem *problem;

static void append(Input *input, const char *bytes, size_t count) {
  if (input->failure) return;
  if (input->length + count > input->room) {
    input->room = input->room ? 2 * input->room : FIRST_ROOM;
    bool is_too_large = input->room > MOST_INPUT;
    char *grown = is_too_large ? NULL : realloc(input->bytes, input->room);
    if (!grown) {
      input->failure = is_too_large ? "size limit: the query is too large" : "out of memory";
      return;
    }
    input->bytes = grown;
  }
  memcpy(input->bytes + input->length, bytes, count);
  input->length += count;
}

// Flux writes the whole query before it reads, and fails if the pipe closes early. So this reads to
// the end, even once the input cannot be kept.
static Input read_standard_input(void) {
  Input input = {0};
  char block[FIRST_ROOM];
  for (;;) {
    ssize_t count = read(STDIN_FILENO, block, sizeof block);
    if (count == 0) return input;
    if (count > 0) {
      append(&input, block, (size_t)count);
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, -1);
    } else if (errno != EINTR) {
      input.failure = "cannot read standard input";
      return input;
    }
  }
}

static int print_version(bool is_numeric) {
  char z3[32];
  fusion_z3_version(z3, sizeof z3);
  if (is_numeric)
    puts(fusion_version());
  else
    printf("fusion %s (Z3 %s), standing in for liquid-fixpoint\n", fusion_version(), z3);
  return FIXPOINT_SAFE;
}

static int reply_timeout(void) {
  return reply_crash("timeout");
}

// Stray text may happen to be a source program without a goal, which would be safe.
static bool is_query(const char *format) {
  return strcmp(format, "program") != 0;
}

static int read_and_solve(const FixpointCall *call, const Input *input) {
  start_watchdog(call->timeout, reply_timeout);
  fusion_add_pragma(problem, "--as-fixpoint");
  for (size_t i = 0; i < call->pragma_count; i++) fusion_add_pragma(problem, call->pragmas[i]);
  if (call->from_stdin)
    fusion_read_text(problem, "<stdin>", input->bytes, input->length);
  else
    fusion_read_file(problem, call->file);
  if (!is_query(fusion_format(problem)))
    return reply_crash("the input is neither a Horn query nor a .fq file");

  // The query is kept first, since one that never ends is the most worth having.
  const char *corpus = getenv("FUSION_CORPUS");
  if (corpus && *corpus) keep_query(corpus, call, problem);
  // The reply has no room for a counterexample, and most of Z3's work would go into those.
  fusion_set_option(problem, "explain", "off");
  fusion_solve(problem);
  return reply_verdict(problem);
}

int fixpoint_main(int count, char **words) {
  problem = fusion_new();
  FixpointCall call = parse_fixpoint_call(count, words, problem);
  if (call.help) {
    print_fixpoint_help();
    return FIXPOINT_SAFE;
  }
  if (call.version || call.numeric_version) return print_version(call.numeric_version);

  reply_prepare(&call);
  Input input = call.from_stdin ? read_standard_input() : (Input){0};
  const char *failure = call.error[0] ? call.error : problem ? input.failure : "out of memory";
  int status = failure ? reply_crash(failure) : read_and_solve(&call, &input);
  free(input.bytes);
  return status;
}
