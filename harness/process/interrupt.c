#include "process/interrupt.h"

#include "util/pool.h"

#include <errno.h>
#include <signal.h>
#include <sys/eventfd.h>

static atomic_int caught;
static int descriptor = -1;

static void note(int signal) {
  int saved = errno;
  caught = signal;
  eventfd_write(descriptor, 1);
  errno = saved;
}

void interrupt_catch(void) {
  descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  struct sigaction action = {.sa_handler = note, .sa_flags = SA_RESTART};
  struct sigaction hangup;
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  sigaction(SIGHUP, NULL, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, NULL); // unless under nohup
}

int interrupt_signal(void) {
  return caught;
}

int interrupt_descriptor(void) {
  return descriptor;
}
