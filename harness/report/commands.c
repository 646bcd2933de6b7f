#include "report/commands.h"

#include "plan/variant.h"
#include "util/files.h"
#include "util/strings.h"

// The copy among the logs names more places, but counts only if it is of this very sweep.
static const json_t *replay_of(const Results *results) {
  const char *path = path_join(path_folder(results->path), LOCAL_REPLAY_FILE);
  json_t *local = is_file(path) ? json_load_file(path, 0, NULL) : NULL;
  bool is_current = local && json_agree(local, results->sweep, "plan");
  return is_current ? local : json_object_get(results->sweep, "replay");
}

typedef struct {
  const char *config, *variant;
  Text conversion; // JSON, in the caller's pool
} Recovery;

static json_t *conversion_of(const Variant *variant) {
  json_t *convert = json_array();
  json_t *suffixes = json_array();
  vec_each (word, &variant->convert.words)
    json_array_append(convert, json_string(replaced(*word, "{fusion}", "fusion")));
  if (!strstr(joined(&variant->convert.words, " "), "{file}"))
    json_array_append(convert, json_string("{file}"));
  vec_each (suffix, &variant->suffixes.words) json_array_append(suffixes, json_string(*suffix));
  return json_pack("{so so}", "convert", convert, "suffixes", suffixes);
}

static void recover_conversion(void *data) {
  Recovery *recovery = data;
  Sections sections = sections_parse("the stored config", recovery->config);
  Variants variants = {0};
  vec_each (section, &sections) {
    if (same(section->kind, "variant")) variants_add(&variants, section);
  }
  vec_each (variant, &variants) {
    if (same(variant->name, recovery->variant) && variant->convert.words.len)
      text_add(&recovery->conversion, json_dumps(conversion_of(variant), 0));
  }
}

// A sweep without a `replay` has its conversions only in its config. One with variables is not
// read, since they would get the values of today and not those of the sweep.
static void add_stored_conversion(json_t *commands, const char *config, const char *variant) {
  if (!strstr(config, "convert")) return;
  Recovery recovery = {config, variant, new_text()};
  Failure failure;
  if (strstr(config, "${") || !pool_run(recover_conversion, &recovery, &failure))
    json_object_set(commands, "mayConvert", json_true());
  else if (recovery.conversion.bytes.len)
    json_object_update(commands, json_loads(text_string(&recovery.conversion), 0, NULL));
}

json_t *commands_of(const Results *results, const char *variant) {
  const json_t *sweep = results->sweep;
  const json_t *replay = replay_of(results);
  json_t *commands = json_object();
  json_set_text(commands, "corpusName", json_text(sweep, "corpus"));
  json_set_text(commands, "configName", json_text(sweep, "config_file"));
  json_set_text(commands, "folder", json_text(replay, "folder"));
  json_set_text(commands, "corpus", json_text(replay, "corpus"));
  json_t *words = sweep_variant(replay, variant);
  if (words) {
    json_object_update(commands, words);
  } else {
    json_set_text(commands, "line", json_text(sweep_variant(sweep, variant), "command"));
    add_stored_conversion(commands, json_text(sweep, "config"), variant);
  }
  return commands;
}
