#include "plan/dependencies.h"

#include "process/program.h"
#include "util/files.h"
#include "util/strings.h"

#include <stdlib.h>
#include <unistd.h>

// What may stand between two words of a shell's command, or between a switch and its value.
static const char SEPARATORS[] = " \t\n;&|()<>'\"`=";

void depend_on(Variant *variant, const char *path) {
  push(&variant->stamps, stamp_of(path));
  variant->digest = digest_file(variant->digest, path);
}

// Other files that a command names may be its logs, so only programs and scripts count.
static bool is_program(const char *path) {
  static const char *const endings[] = {".sh", ".bash", ".py", ".pl", ".rb", ".js", ".jar", ".awk"};
  if (!is_file(path)) return false;
  for (size_t i = 0; i < COUNT_OF(endings); i++)
    if (ends_with(path, endings[i])) return true;
  return !access(path, X_OK);
}

// The program that a name may stand for: a file in the folder, or else one on the search path.
static const char *program_named(const char *name, const char *folder, const char *search) {
  const char *path = path_join(folder, name);
  if (is_program(path)) return path;
  return strchr(name, '/') ? NULL : program_on_path(name, search, folder);
}

static void depend_on_parts(Variant *variant, const char *word, const char *folder,
                            const char *search) {
  for (const char *at = word; *(at += strspn(at, SEPARATORS));) {
    size_t length = strcspn(at, SEPARATORS);
    const char *path = program_named(arena_string(pool, at, length), folder, search);
    if (path) depend_on(variant, path);
    at += length;
  }
}

void depend_on_programs(Variant *variant, const Words *command, const char *folder) {
  const char *search = getenv("PATH");
  vec_each (word, command) {
    if (starts_with(*word, "PATH=")) search = *word + strlen("PATH=");
    const char *path = program_named(*word, folder, search);
    if (path)
      depend_on(variant, path);
    else
      depend_on_parts(variant, *word, folder, search);
  }
}
