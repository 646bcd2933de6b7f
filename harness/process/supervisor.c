// The supervisor is a process of its own for three reasons. It is the subreaper of one run only, so
// every orphan and all CPU time that it collects belong to that run. It outlives a `kill -9` of the
// harness, and ends the run when its socket closes. And it is small: the kernel counts the memory
// of a parent toward the peak of the child.
#include "process/supervisor.h"

#include "process/hardware_count.h"
#include "process/protocol.h"
#include "process/tree.h"
#include "util/files.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SAMPLE_SECONDS 0.02
#define SAMPLE_CPU_SHARE 0.05

enum { SOCKET = STDIN_FILENO, CHUNK = 1 << 16, CANNOT_RUN = 127 };
enum { WATCH_OUT = FRAME_OUT, WATCH_ERR = FRAME_ERR, WATCH_SIGNALS, WATCH_SOCKET, WATCH_COUNT };

typedef struct {
  Limits limits;
  struct pollfd watched[WATCH_COUNT];
  pid_t root;
  int counter; // of instructions, or -1
  double start, output_bytes;
  bool over;      // usage.end is settled
  bool dismissed; // the worker is gone, or we were told to end
  Usage usage;
} Run;

static void end_as(Run *run, End end, int code) {
  if (run->over) return;
  run->over = true;
  run->usage.end = end;
  run->usage.code = code;
  run->usage.wall_s = seconds_now() - run->start;
}

// Returns 0 or the error. posix_spawn copies no page tables, which a short run would notice.
static int spawn(pid_t *process, char **words, const char *folder, int out, int err) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, err, STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addchdir_np(&actions, folder);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  int error = posix_spawn(process, words[0], &actions, &attributes, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return error;
}

static void start(Run *run, char **words, const char *folder) {
  int out[2];
  int err[2];
  if (pipe2(out, O_CLOEXEC) || pipe2(err, O_CLOEXEC))
    fail("cannot make a pipe: %s", strerror(errno));
  fcntl(out[0], F_SETFL, O_NONBLOCK);
  fcntl(err[0], F_SETFL, O_NONBLOCK);
  run->watched[WATCH_OUT] = (struct pollfd){.fd = out[0], .events = POLLIN};
  run->watched[WATCH_ERR] = (struct pollfd){.fd = err[0], .events = POLLIN};
  run->start = seconds_now();
  int error = spawn(&run->root, words, folder, out[1], err[1]);
  if (error == EAGAIN || error == ENOMEM) fail("cannot start a process: %s", strerror(error));
  if (error) {
    dprintf(err[1], "cannot run %s: %s\n", path_name(words[0]), strerror(error));
    end_as(run, END_EXITED, CANNOT_RUN);
  }
  close(out[1]);
  close(err[1]);
}

static void send_frame(Run *run, FrameKind kind, const void *bytes, size_t length) {
  Frame frame = {kind, (uint32_t)length};
  if (!write_all(SOCKET, &frame, sizeof frame) || !write_all(SOCKET, bytes, length))
    run->dismissed = true;
}

static bool flooded(const Run *run) {
  return run->output_bytes > run->limits.output_mb * 1024 * 1024;
}

static void stop_reading(struct pollfd *stream) {
  if (stream->fd >= 0) close(stream->fd);
  stream->fd = -1;
}

// Passes on one chunk of output. False if there is none now.
static bool forward(Run *run, FrameKind kind) {
  static char chunk[CHUNK];
  struct pollfd *stream = &run->watched[kind];
  ssize_t length = stream->fd < 0 ? 0 : read(stream->fd, chunk, sizeof chunk);
  if (!length) stop_reading(stream);
  if (length <= 0) return false;
  send_frame(run, kind, chunk, (size_t)length);
  run->output_bytes += (double)length;
  return true;
}

static double seconds_of(struct timeval time) {
  return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

// Collects one child, and returns what wait4 does.
static pid_t reap(Run *run, int options) {
  int status;
  struct rusage used;
  pid_t child = wait4(-1, &status, options, &used);
  if (child <= 0) return child;
  run->usage.cpu_s += seconds_of(used.ru_utime) + seconds_of(used.ru_stime);
  run->usage.peak_rss_kb = fmax(run->usage.peak_rss_kb, (double)used.ru_maxrss);
  if (child == run->root && WIFEXITED(status)) end_as(run, END_EXITED, WEXITSTATUS(status));
  if (child == run->root && WIFSIGNALED(status)) end_as(run, END_SIGNALLED, WTERMSIG(status));
  return child;
}

static void take_signals(Run *run) {
  struct signalfd_siginfo signal;
  while (read(run->watched[WATCH_SIGNALS].fd, &signal, sizeof signal) > 0)
    run->dismissed |= signal.ssi_signo != SIGCHLD;
  while (reap(run, WNOHANG) > 0) continue;
}

static bool out_of_memory(const Run *run) {
  return run->usage.peak_rss_kb > run->limits.memory_mb * 1024;
}

// Returns how long to wait for the next sample. A sample of several large processes walks their
// pages, and at the usual rate that would take as much CPU time as the run itself.
static double sample_memory(Run *run) {
  clock_t before = clock();
  run->usage.peak_rss_kb = tree_peak_kb(run->root, run->usage.peak_rss_kb);
  double cost = (double)(clock() - before) / CLOCKS_PER_SEC;
  return fmax(SAMPLE_SECONDS, cost / SAMPLE_CPU_SHARE);
}

static void watch(Run *run) {
  double deadline = run->start + run->limits.seconds;
  double sample = run->start + SAMPLE_SECONDS;
  while (!run->over && !run->dismissed) {
    double wait = fmax(fmin(deadline, sample) - seconds_now(), 0);
    poll(run->watched, WATCH_COUNT, (int)ceil(wait * 1000));
    if (run->watched[WATCH_SIGNALS].revents) take_signals(run);
    if (run->watched[WATCH_OUT].revents) forward(run, FRAME_OUT);
    if (run->watched[WATCH_ERR].revents) forward(run, FRAME_ERR);
    run->dismissed |= run->watched[WATCH_SOCKET].revents != 0;
    double now = seconds_now();
    if (now >= sample && !run->over) sample = now + sample_memory(run);
    if (out_of_memory(run)) end_as(run, END_MEMOUT, 0);
    if (flooded(run)) end_as(run, END_FLOOD, 0);
    if (now >= deadline) end_as(run, END_TIMEOUT, 0);
  }
}

// Most runs leave nothing behind, and then this costs one call.
static void end_tree(Run *run) {
  for (pid_t child; (child = reap(run, WNOHANG)) >= 0;) {
    if (child) continue;
    bool killed = run->root > 0 && !kill(-run->root, SIGKILL);
    if (!tree_kill() && !killed) return;
    reap(run, 0);
  }
}

static void finish(Run *run) {
  end_tree(run);
  run->usage.instructions = hardware_count_finish(run->counter);
  for (FrameKind kind = FRAME_OUT; kind <= FRAME_ERR; kind++) {
    while (!flooded(run) && forward(run, kind)) continue;
    stop_reading(&run->watched[kind]);
  }
  // A limit holds even if the run ended before the next look at it.
  if (run->usage.end <= END_SIGNALLED && out_of_memory(run)) run->usage.end = END_MEMOUT;
  if (run->usage.end <= END_SIGNALLED && flooded(run)) run->usage.end = END_FLOOD;
  if (!run->dismissed) send_frame(run, FRAME_USAGE, &run->usage, sizeof run->usage);
}

typedef struct {
  int signals;
  bool dismissed;
} Supervisor;

static void serve_one(void *data) {
  Supervisor *supervisor = data;
  supervisor->dismissed = true;
  Request request;
  if (!read_all(SOCKET, &request, sizeof request)) return;
  char *folder = arena_alloc(pool, request.length + 1);
  if (!read_all(SOCKET, folder, request.length)) return;
  VEC(char *) words = {0};
  for (char *word = strchr(folder, 0) + 1; word < folder + request.length; word += strlen(word) + 1)
    push(&words, word);
  if (!words.len) return;
  push(&words, NULL);

  if (CPU_COUNT(&request.cpus)) sched_setaffinity(0, sizeof request.cpus, &request.cpus);
  Run run = {.limits = request.limits};
  run.watched[WATCH_SIGNALS] = (struct pollfd){.fd = supervisor->signals, .events = POLLIN};
  run.watched[WATCH_SOCKET] = (struct pollfd){.fd = SOCKET, .events = POLLIN};
  run.counter = request.counts_instructions ? hardware_count_start() : -1;
  start(&run, words.at, folder);
  watch(&run);
  finish(&run);
  supervisor->dismissed = run.dismissed;
}

int supervisor_main(void) {
  prctl(PR_SET_NAME, SUPERVISOR_NAME);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); // a sweep of crashes must not fill the disk
  static const int taken[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGPIPE};
  sigset_t signals;
  sigemptyset(&signals);
  for (size_t i = 0; i < COUNT_OF(taken); i++) sigaddset(&signals, taken[i]);
  sigprocmask(SIG_BLOCK, &signals, NULL);
  Supervisor supervisor = {.signals = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK)};
  for (Failure failure; !supervisor.dismissed;) {
    if (pool_run(serve_one, &supervisor, &failure)) continue;
    fprintf(stderr, "fusion-bench: %s\n", failure.message);
    return 2;
  }
  return 0;
}
