#include "plan/replay.h"

#include "process/program.h"
#include "store/results.h"
#include "util/files.h"
#include "util/strings.h"

#include <unistd.h>

typedef struct {
  const Config *config;
  const char *start;
  bool is_portable;
} Namer;

// The path from `folder` down to `path`, or NULL if it is not inside. Both are absolute. Nothing is
// inside the root, since such a path would be the absolute one in all but name.
static const char *path_inside(const char *folder, const char *path) {
  if (same(path, folder)) return ".";
  const char *prefix = format("%s/", folder);
  return starts_with(path, prefix) ? path + strlen(prefix) : NULL;
}

// An absolute path as it is named from the config's folder, or NULL if it has no such name.
static const char *from_config(const Namer *namer, const char *path) {
  const char *below_config = path_inside(namer->config->folder, path);
  if (below_config) return same(below_config, ".") ? "." : format("./%s", below_config);
  const char *below_start = path_inside(namer->start, path);
  const char *config = path_inside(namer->start, namer->config->folder);
  if (!below_start || !config) return NULL;
  uint32_t depth = split(config, '/').len;
  for (uint32_t i = 0; i < depth; i++) below_start = format("../%s", below_start);
  return below_start;
}

// Where an absolute path starts in a word such as /bin/sh or HOME=/root, or NULL.
static const char *path_in_word(const char *word) {
  if (*word == '/') return word;
  const char *assignment = strstr(word, "=/");
  return assignment ? assignment + 1 : NULL;
}

// The solver's path, which stands for {fusion}, can be anywhere in a word.
static const char *with_solver_as(const Config *config, const char *word, const char *name) {
  const char *solver = strchr(word, '/') ? tool_path("fusion", config->folder) : NULL;
  return solver ? replaced(word, solver, name) : word;
}

const char *word_without_folder(const Config *config, const char *word) {
  word = with_solver_as(config, word, "fusion");
  const char *path = path_in_word(word);
  if (!path || strstr(config->text, path)) return word;
  return format("%.*s%s", (int)(path - word), word, path_name(path));
}

static const char *word_for(const Namer *namer, const char *word) {
  const char *solver = tool_path("fusion", namer->config->folder);
  const char *near_solver = solver ? from_config(namer, solver) : NULL;
  if (near_solver) word = with_solver_as(namer->config, word, near_solver);
  const char *path = path_in_word(word);
  const char *near = path ? from_config(namer, path) : NULL;
  if (near) return format("%.*s%s", (int)(path - word), word, near);
  return namer->is_portable ? word_without_folder(namer->config, word) : word;
}

static json_t *words_for(const Namer *namer, const Words *words) {
  json_t *list = json_array();
  vec_each (word, words) {
    const char *named = word_for(namer, *word);
    json_array_append(list, json_string(is_utf8(named) ? named : printable(named, "\n\t")));
  }
  return list;
}

static void set_place(const Namer *namer, json_t *replay, const char *key, const char *near,
                      const char *absolute) {
  if (near || !namer->is_portable) json_set_text(replay, key, near ? near : absolute);
}

static json_t *replay_of(const Plan *plan, bool is_portable) {
  const Config *config = &plan->config;
  Namer namer = {config, path_absolute("."), is_portable};
  json_t *replay = json_object();
  const char *corpus = plan->corpus.folder;
  set_place(&namer, replay, "folder", path_inside(namer.start, config->folder), config->folder);
  set_place(&namer, replay, "corpus", from_config(&namer, corpus), corpus);
  json_t *variants = json_object();
  vec_each (variant, &config->variants) {
    json_t *commands = json_pack("{so}", "solve", words_for(&namer, &variant->solve));
    if (variant->conversion.len) {
      json_object_set(commands, "convert", words_for(&namer, &variant->conversion));
      json_object_set(commands, "suffixes", words_for(&namer, &variant->suffixes.words));
    }
    json_object_set(variants, variant->name, commands);
  }
  json_object_set(replay, "variants", variants);
  return replay;
}

json_t *replay_portable(const Plan *plan) {
  return replay_of(plan, true);
}

void replay_save_local(const Plan *plan, const char *folder) {
  const char *path = path_join(folder, LOCAL_REPLAY_FILE);
  json_t *local = replay_of(plan, false);
  if (json_equal(local, replay_portable(plan))) {
    unlink(path);
    return;
  }
  json_set_text(local, "plan", plan_identity(plan));
  Text content = new_text();
  text_printf(&content, "%s\n", json_dumps(local, JSON_INDENT(1)));
  make_folder(path_folder(path));
  write_file(path, &content);
}
