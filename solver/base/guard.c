// The work runs in a thread with a large stack. The calling thread waits for it and is its
// watchdog: it raises the stop flag at the deadline, and interrupts whatever cannot poll that flag.
#include "base/guard.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#define MEGABYTE ((size_t)1 << 20)
#define LARGEST_STACK (1024 * MEGABYTE)
#define SMALLEST_STACK (4 * MEGABYTE)
#define WATCH_NANOSECONDS 20000000L

double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static _Noreturn void land(Guard *guard, GuardStatus status, Place place) {
  guard->status = status;
  guard->place = place;
  longjmp(*guard->landing, 1);
}

void guard_error(Guard *guard, Place place, const char *format, ...) {
  va_list args;
  va_start(args, format);
  vsnprintf(guard->message, sizeof guard->message, format, args);
  va_end(args);
  land(guard, GUARD_ERROR, place);
}

void guard_give_up(Guard *guard, const char *format, ...) {
  va_list args;
  va_start(args, format);
  vsnprintf(guard->message, sizeof guard->message, format, args);
  va_end(args);
  land(guard, GUARD_GAVE_UP, NOWHERE);
}

void guard_rethrow(Guard *guard, const Guard *from) {
  memmove(guard->message, from->message, sizeof guard->message);
  land(guard, from->status, from->place);
}

void guard_trip(Guard *guard) {
  switch (atomic_load(&guard->stop)) {
  case STOP_TIMEOUT: guard_give_up(guard, "timeout");
  case STOP_CANCELLED: guard_give_up(guard, "cancelled");
  default: guard_give_up(guard, "nesting limit: the input is nested too deeply");
  }
}

GuardStatus guard_try(Guard *guard, void (*work)(void *), void *data) {
  jmp_buf landing;
  jmp_buf *outer = guard->landing;
  guard->landing = &landing;
  if (!setjmp(landing)) {
    work(data);
    guard->status = GUARD_OK;
  }
  guard->landing = outer;
  return guard->status;
}

typedef struct {
  Guard *guard;
  void (*work)(void *);
  void *data;
  size_t stack_size;
} Job;

static void *run_job(void *data) {
  Job *job = data;
  // Half is left for libraries, whose recursion we cannot check.
  job->guard->stack_floor = (uintptr_t)__builtin_frame_address(0) - job->stack_size / 2;
  guard_try(job->guard, job->work, job->data);
  job->guard->stack_floor = 0;
  return NULL;
}

// The stack is only address space until it is used, but a cap on memory counts address space.
static size_t affordable_stack(void) {
  size_t size = LARGEST_STACK;
  const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
  for (int i = 0; i < 2; i++) {
    struct rlimit limit;
    if (!getrlimit(resources[i], &limit) && limit.rlim_cur / 8 < size) size = limit.rlim_cur / 8;
  }
  return size < SMALLEST_STACK ? SMALLEST_STACK : size / MEGABYTE * MEGABYTE;
}

static bool start(pthread_t *thread, Job *job) {
  for (size_t size = affordable_stack(); size >= SMALLEST_STACK; size /= 2) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    job->stack_size = size;
    int failed = pthread_create(thread, &attributes, run_job, job);
    pthread_attr_destroy(&attributes);
    if (!failed) return true;
  }
  return false;
}

static void watch(Guard *guard) {
  if (guard->parent && atomic_load(&guard->parent->stop))
    atomic_store(&guard->stop, atomic_load(&guard->parent->stop));
  if (guard->deadline > 0 && seconds_now() >= guard->deadline)
    atomic_store(&guard->stop, STOP_TIMEOUT);
  if (atomic_load(&guard->stop) && guard->interrupt) guard->interrupt(guard->interrupt_data);
}

static bool joined_soon(pthread_t thread) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += WATCH_NANOSECONDS;
  until.tv_sec += until.tv_nsec / 1000000000L;
  until.tv_nsec %= 1000000000L;
  return !pthread_timedjoin_np(thread, NULL, &until);
}

GuardStatus guard_run(Guard *guard, void (*work)(void *), void *data) {
  Job job = {guard, work, data, 0};
  pthread_t thread;
  watch(guard);
  if (!start(&thread, &job)) {
    snprintf(guard->message, sizeof guard->message, "out of memory");
    guard->place = NOWHERE;
    return guard->status = GUARD_GAVE_UP;
  }
  while (!joined_soon(thread)) watch(guard);
  return guard->status;
}
