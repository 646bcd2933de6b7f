#include "process/process.h"

#include "process/interrupt.h"
#include "util/files.h"
#include "util/strings.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { HELPER_OUTPUT_MB = 16 };

// With OMP_PROC_BIND or OMP_PLACES, OpenMP pins each of our threads to one CPU as it starts, and a
// child would inherit that. So the CPUs that we were given are noted before any library starts.
static cpu_set_t given_cpus;

static void note_given_cpus(void) {
  if (sched_getaffinity(0, sizeof given_cpus, &given_cpus)) CPU_ZERO(&given_cpus);
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(void) = note_given_cpus;

// In a session of its own, the supervisor is out of reach of signals for our process group.
static void start_supervisor(Runner *runner) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
    fail("cannot start a supervisor: %s", strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
  char name[] = SUPERVISOR_NAME;
  char *const words[] = {name, NULL};
  pid_t supervisor;
  int error = posix_spawn(&supervisor, "/proc/self/exe", &actions, &attributes, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  close(ends[1]);
  if (error) {
    close(ends[0]);
    fail("cannot start a supervisor: %s", strerror(error));
  }
  runner->supervisor = supervisor;
  runner->socket = ends[0];
}

void runner_stop(Runner *runner) {
  if (!runner->supervisor) return;
  close(runner->socket);
  waitpid(runner->supervisor, NULL, 0);
  runner->supervisor = 0;
}

static _Noreturn void give_up(Runner *runner) {
  runner_stop(runner);
  fail(interrupt_signal() ? "interrupted" : "the process that supervises the runs has ended");
}

static void send_request(Runner *runner, const Words *command, const char *folder, Limits limits) {
  Text strings = new_text();
  Text message = new_text();
  text_write(&strings, folder, strlen(folder) + 1);
  vec_each (word, command) text_write(&strings, *word, strlen(*word) + 1);
  Request request = {limits, strings.bytes.len, runner->counts_instructions, given_cpus};
  text_write(&message, (const char *)&request, sizeof request);
  text_write(&message, strings.bytes.at, strings.bytes.len);
  if (!write_all(runner->socket, message.bytes.at, message.bytes.len)) give_up(runner);
}

static void receive(Runner *runner, void *bytes, size_t length) {
  struct pollfd watched[] = {{.fd = runner->socket, .events = POLLIN},
                             {.fd = interrupt_descriptor(), .events = POLLIN}};
  while (poll(watched, COUNT_OF(watched), -1) < 0 && errno == EINTR) continue;
  if (interrupt_signal() || !read_all(runner->socket, bytes, length)) give_up(runner);
}

Outcome runner_run(Runner *runner, const Words *command, const char *folder, Limits limits) {
  if (!runner->supervisor) start_supervisor(runner);
  send_request(runner, command, folder, limits);
  Outcome outcome = {.out = new_text(), .err = new_text()};
  Frame frame;
  for (receive(runner, &frame, sizeof frame); frame.kind != FRAME_USAGE;
       receive(runner, &frame, sizeof frame)) {
    Text *stream = frame.kind == FRAME_OUT ? &outcome.out : &outcome.err;
    vec_reserve(pool, &stream->bytes, (size_t)stream->bytes.len + frame.length + 1);
    receive(runner, stream->bytes.at + stream->bytes.len, frame.length);
    stream->bytes.len += frame.length;
    if (runner->on_output && frame.kind == FRAME_OUT) runner->on_output(stream);
  }
  receive(runner, &outcome.usage, sizeof outcome.usage);
  return outcome;
}

Outcome process_run(const Words *command, const char *folder, double seconds) {
  Runner runner = {0};
  Outcome outcome =
      runner_run(&runner, command, folder, (Limits){seconds, INFINITY, HELPER_OUTPUT_MB});
  runner_stop(&runner);
  return outcome;
}

const char *outcome_end(const Outcome *outcome) {
  int code = outcome->usage.code;
  switch (outcome->usage.end) {
  case END_EXITED: return format("exit status %d", code);
  case END_SIGNALLED: return format("killed by signal %d (%s)", code, strsignal(code));
  case END_TIMEOUT: return "over the time limit";
  case END_MEMOUT: return "over the memory limit";
  default: return "a flood of output, over the output limit";
  }
}

const char *outcome_message(Outcome *outcome) {
  const char *text = trimmed(text_string(outcome->err.bytes.len ? &outcome->err : &outcome->out));
  size_t length = strcspn(text, "\n");
  return one_line(arena_string(pool, text, length < 1000 ? length : 1000));
}
