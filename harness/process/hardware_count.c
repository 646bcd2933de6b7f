#include "process/hardware_count.h"

#include <linux/perf_event.h>
#include <math.h>
#include <stdint.h>
#include <sys/syscall.h>
#include <unistd.h>

// The counter stays off in this process. Each child inherits a copy, which its exec turns on.
int hardware_count_start(void) {
  enum { THIS_PROCESS = 0, ANY_CPU = -1, NO_GROUP = -1 };
  struct perf_event_attr event = {
      .type = PERF_TYPE_HARDWARE,
      .size = sizeof event,
      .config = PERF_COUNT_HW_INSTRUCTIONS,
      .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING,
      .disabled = 1,
      .inherit = 1,
      .enable_on_exec = 1,
      .exclude_kernel = 1,
      .exclude_hv = 1,
  };
  return (int)syscall(SYS_perf_event_open, &event, THIS_PROCESS, ANY_CPU, NO_GROUP,
                      PERF_FLAG_FD_CLOEXEC);
}

double hardware_count_finish(int counter) {
  if (counter < 0) return NAN;
  struct {
    uint64_t count, time_enabled, time_running;
  } reading;
  bool was_read = read(counter, &reading, sizeof reading) == sizeof reading;
  close(counter);
  bool is_exact = was_read && reading.count > 0 && reading.time_running == reading.time_enabled;
  return is_exact ? (double)reading.count : NAN;
}

bool hardware_count_works(void) {
  int counter = hardware_count_start();
  if (counter >= 0) close(counter);
  return counter >= 0;
}
