#include "plan/dependencies.h"

#include "process/program.h"
#include "util/files.h"
#include "util/strings.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// What may stand between two words of a shell's command, or between a switch and its value.
static const char SEPARATORS[] = " \t\n;&|()<>'\"`=";

void depend_on(Variant *variant, const char *path) {
  push(&variant->stamps, stamp_of(path));
  variant->digest = digest_file(variant->digest, path);
}

// Finds the programs behind one command.
typedef struct {
  Variant *variant;
  const char *folder; // in which the command runs
  const char *search; // its PATH
  Words seen;         // the real paths of the programs so far
} Finder;

static bool has_script_ending(const char *path) {
  static const char *const endings[] = {".sh", ".bash", ".py", ".pl", ".rb", ".js", ".jar", ".awk"};
  for (size_t i = 0; i < COUNT_OF(endings); i++)
    if (ends_with(path, endings[i])) return true;
  return false;
}

// Other files that a command names may be its logs, so only programs and scripts count.
static bool is_program(const char *path) {
  return is_file(path) && (has_script_ending(path) || !access(path, X_OK));
}

static bool is_script(const char *path) {
  if (has_script_ending(path)) return true;
  FILE *file = fopen(path, "rbe");
  if (!file) return false;
  char start[2];
  bool has_interpreter = fread(start, 1, sizeof start, file) == 2 && !memcmp(start, "#!", 2);
  fclose(file);
  return has_interpreter;
}

// Many an English word in a script is the name of one of these.
static bool belongs_to_system(const char *path) {
  static const char *const folders[] = {"/bin", "/sbin", "/usr/bin", "/usr/sbin"};
  for (size_t i = 0; i < COUNT_OF(folders); i++)
    if (same(path_folder(path), folders[i])) return true;
  return false;
}

// The program that a name may stand for: a file in the folder, or else one on the search path.
static const char *program_named(const Finder *finder, const char *name) {
  const char *path = path_join(finder->folder, name);
  if (is_program(path)) return path;
  return strchr(name, '/') ? NULL : program_on_path(name, finder->search, finder->folder);
}

static void add_parts(Words *parts, const char *text, const char *separators) {
  for (const char *at = text; *(at += strspn(at, separators));) {
    size_t length = strcspn(at, separators);
    push(parts, arena_string(pool, at, length));
    at += length;
  }
}

// The names that may be programs in a line of shell code. A quoted one may have spaces in it.
static Words names_in(const char *line) {
  Words names = {0};
  Words stretches = {0};
  add_parts(&names, line, SEPARATORS);
  add_parts(&stretches, line, "'\"");
  vec_each (stretch, &stretches) {
    if (strchr(*stretch, ' ')) push(&names, *stretch);
  }
  return names;
}

static bool is_first_sight(Finder *finder, const char *path) {
  const char *real_path = path_absolute(path);
  if (words_find(&finder->seen, real_path) >= 0) return false;
  push(&finder->seen, real_path);
  return true;
}

// A script often finds its tool beside itself, as in "$here/tool".
static const char *program_in_script(const Finder *finder, const char *script, const char *name) {
  const char *path = program_named(finder, name);
  if (path || !strchr(name, '/')) return path;
  const char *beside = path_join(path_folder(script), strchr(name, '/') + 1);
  return is_program(beside) ? beside : NULL;
}

// What a wrapper script names goes into the digest. It gets no stamp, since the script may be the
// one that writes it, and that must not stop the sweep.
static void follow_script(Finder *finder, const char *script) {
  if (belongs_to_system(script) || !is_script(script)) return;
  const char *text = read_text_if_any(script);
  Words lines = split(text ? text : "", '\n');
  vec_each (line, &lines) {
    if (*trimmed(*line) == '#') continue;
    Words names = names_in(*line);
    vec_each (name, &names) {
      const char *path = program_in_script(finder, script, *name);
      if (!path || belongs_to_system(path) || access(path, R_OK)) continue;
      if (!is_first_sight(finder, path)) continue;
      finder->variant->digest = digest_file(finder->variant->digest, path);
      follow_script(finder, path);
    }
  }
}

// Returns whether the name is a program's.
static bool depend_on_name(Finder *finder, const char *name) {
  const char *path = program_named(finder, name);
  if (!path) return false;
  depend_on(finder->variant, path);
  if (is_first_sight(finder, path)) follow_script(finder, path);
  return true;
}

void depend_on_programs(Variant *variant, const Words *command, const char *folder) {
  Finder finder = {.variant = variant, .folder = folder, .search = getenv("PATH")};
  vec_each (word, command) {
    if (starts_with(*word, "PATH=")) finder.search = *word + strlen("PATH=");
    if (depend_on_name(&finder, *word)) continue;
    Words names = names_in(*word);
    vec_each (name, &names) depend_on_name(&finder, *name);
  }
}
