#include "store/machine.h"

#include "store/results.h"
#include "util/files.h"
#include "util/pattern.h"
#include "util/strings.h"

#include <sys/utsname.h>
#include <unistd.h>

static const char *processor(const char *fallback) {
  if (access("/proc/cpuinfo", R_OK)) return fallback;
  Text info = read_bytes("/proc/cpuinfo");
  const char *model = pattern_last_line(pattern_compile("^model name\\s*: (.+)", "cpuinfo"), &info);
  return model ? model : fallback;
}

json_t *machine_here(void) {
  struct utsname system = {0};
  uname(&system);
  json_t *machine = json_object();
  json_set_text(machine, "host", system.nodename);
  json_set_text(machine, "cpu", processor(system.machine));
  json_object_set(machine, "cores", json_integer(sysconf(_SC_NPROCESSORS_ONLN)));
  json_int_t bytes = (json_int_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  json_object_set(machine, "memory_gb", json_integer((bytes + (1 << 29)) >> 30));
  json_set_text(machine, "system",
                format("%s %s %s", system.sysname, system.release, system.machine));
  return machine;
}

void machines_add(json_t *machines, const json_t *more) {
  for (size_t i = 0; i < json_array_size(more); i++) {
    bool known = false;
    for (size_t j = 0; j < json_array_size(machines); j++)
      known |= json_equal(json_array_get(machines, j), json_array_get(more, i));
    if (!known) json_array_append(machines, json_array_get(more, i));
  }
}

bool machines_agree(const json_t *left, const json_t *right) {
  return json_array_size(left) == 1 && json_equal(left, right);
}

const char *machines_text(const json_t *machines) {
  Words lines = {0};
  for (size_t i = 0; i < json_array_size(machines); i++) {
    const json_t *machine = json_array_get(machines, i);
    push(&lines,
         format("%s (%s, %.0f cores, %.0f GB, %s)", json_text(machine, "host"),
                json_text(machine, "cpu"), json_number_value(json_object_get(machine, "cores")),
                json_number_value(json_object_get(machine, "memory_gb")),
                json_text(machine, "system")));
  }
  return joined(&lines, "; ");
}
