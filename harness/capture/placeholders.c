#include "capture/placeholders.h"

#include "process/program.h"
#include "util/files.h"
#include "util/strings.h"

static const char *const module_placeholders[] = {"{file}", "{dir}", "{base}", "{stem}"};

// The placeholder that starts here, known or not, or NULL. Other braces are plain text.
static const char *placeholder_at(const char *at) {
  if (*at != '{') return NULL;
  size_t letters = strspn(at + 1, "abcdefghijklmnopqrstuvwxyz");
  if (!letters || at[letters + 1] != '}') return NULL;
  return arena_string(pool, at, letters + 2);
}

bool word_names_module(const char *word) {
  for (size_t i = 0; i < COUNT_OF(module_placeholders); i++)
    if (strstr(word, module_placeholders[i])) return true;
  return false;
}

void placeholders_check(const char *word, const char *place) {
  for (const char *at = word; *at; at++) {
    const char *name = placeholder_at(at);
    if (!name || same(name, "{program}") || word_names_module(name)) continue;
    if (!same(name, "{flags}") && !same(name, "{mode}"))
      fail("%s: unknown placeholder %s; there are {program}, {flags}, {mode}, {file}, {dir}, "
           "{base} and {stem}",
           place, name);
    if (!same(word, name)) fail("%s: %s must be a word of its own in a command", place, name);
  }
}

const char *path_without_extension(const char *path) {
  const char *name = path_name(path);
  const char *dot = strrchr(name, '.');
  return dot && dot != name ? arena_string(pool, path, (size_t)(dot - path)) : path;
}

// No program may take a path for an option, or for a file of options.
static const char *as_operand(const char *path) {
  return strchr("-+@", *path) ? format("./%s", path) : path;
}

// NULL if the filling has nothing for that name.
static const char *value_of(const char *name, const Filling *filling) {
  if (same(name, "{program}")) return filling->program;
  if (!filling->module) return NULL;
  if (same(name, "{file}")) return as_operand(filling->module);
  if (same(name, "{dir}")) return as_operand(path_folder(filling->module));
  if (same(name, "{base}")) return path_name(filling->module);
  if (same(name, "{stem}")) return path_without_extension(path_name(filling->module));
  return NULL;
}

const char *placeholders_fill(const char *word, const Filling *filling) {
  Text filled = new_text();
  for (const char *at = word; *at;) {
    const char *name = placeholder_at(at);
    const char *value = name ? value_of(name, filling) : NULL;
    if (value) {
      text_add(&filled, value);
      at += strlen(name);
    } else {
      text_write(&filled, at++, 1);
    }
  }
  return text_string(&filled);
}

Words placeholders_fill_command(const Command *command, const Filling *filling) {
  Words filled = {0};
  vec_each (word, &command->words) {
    if (same(*word, "{flags}")) {
      vec_each (flag, &filling->flags) push(&filled, *flag);
    } else if (same(*word, "{mode}")) {
      vec_each (flag, &filling->mode) push(&filled, *flag);
    } else {
      push(&filled, placeholders_fill(*word, filling));
    }
  }
  if (!filled.len) fail("%s: the command is empty", command->place);
  const char *name = filled.at[0];
  if (!strchr(name, '/')) filled.at[0] = tool_path(name, ".");
  if (!filled.at[0]) fail("%s: the program '%s' is not on the PATH", command->place, name);
  return filled;
}
