// Z3 does not always stop when it is told to. Shortly after the timeout, we leave without it.
#include "cli/cli.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

#define GRACE_SECONDS 0.6
enum { SMALL_STACK = 1 << 18, LONGEST_WAIT = 1 << 22 };

typedef struct {
  double seconds;
  int (*answer)(void);
} Watch;

static void *enforce_timeout(void *data) {
  const Watch *watch = data;
  time_t whole = (time_t)watch->seconds;
  struct timespec wait = {whole, (long)((watch->seconds - (double)whole) * 1e9)};
  while (nanosleep(&wait, &wait)) continue;
  _exit(watch->answer());
}

void start_watchdog(double timeout, int (*answer)(void)) {
  static Watch watch;
  if (timeout <= 0 || timeout > LONGEST_WAIT) return;
  watch = (Watch){timeout + GRACE_SECONDS, answer};
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, SMALL_STACK);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_create(&thread, &attributes, enforce_timeout, &watch);
  pthread_attr_destroy(&attributes);
}
