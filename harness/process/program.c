#include "process/program.h"

#include "util/files.h"
#include "util/strings.h"

#include <stdlib.h>
#include <unistd.h>

// Links are kept, since a program may go by the name that it is called under.
static const char *program_in(const char *folder, const char *name) {
  const char *path = path_join(folder, name);
  if (!is_file(path) || access(path, X_OK)) return NULL;
  return path_join(path_absolute(path_folder(path)), path_name(path));
}

const char *program_on_path(const char *name, const char *search, const char *base) {
  Words folders = split(search ? search : "/usr/bin:/bin", ':');
  vec_each (folder, &folders) {
    const char *path = program_in(path_join(base, *folder), name);
    if (path) return path;
  }
  return NULL;
}

const char *tool_path(const char *name, const char *folder) {
  if (strchr(name, '/')) {
    const char *path = program_in(folder, name);
    return path ? path : program_in(".", name);
  }
  const char *beside = same(name, "fusion") ? program_in(own_folder(), name) : NULL;
  return beside ? beside : program_on_path(name, getenv("PATH"), ".");
}
