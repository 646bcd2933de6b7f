#include "plan/config.h"

#include "store/results.h"
#include "store/thresholds.h"
#include "util/files.h"
#include "util/strings.h"

#include <unistd.h>

#define KEY(name, kind, least, most)                                                               \
  { #name, kind, offsetof(Config, name), least, most }

static const Key keys[] = {
    KEY(corpus, KEY_TEXT, 0, 0),
    KEY(timeout, KEY_REAL, 0.001, 1e7),
    KEY(memory, KEY_REAL, 1, 1e8),
    KEY(output, KEY_REAL, 0.001, 1024),
    KEY(repeat, KEY_WHOLE, 1, 1e6),
    KEY(warmup, KEY_WHOLE, 0, 100),
    KEY(jobs, KEY_WHOLE, 1, 1024),
    KEY(minimize, KEY_FLAG, 0, 0),
    KEY(minimize_timeout, KEY_REAL, 0.001, 1e7),
    KEY(floor, KEY_FLAG, 0, 0),
    KEY(filter, KEY_PATTERN, 0, 0),
    KEY(inputs, KEY_PATTERN, 0, 0),
    KEY(baseline, KEY_TEXT, 0, 0),
    KEY(title, KEY_TEXT, 0, 0),
    KEY(format, KEY_WHOLE, 1, 1e6),
    {0},
};

// The configs are beside the build folder in a checkout, and under share/ once installed.
const char *config_locate(const char *name, const char *shelf) {
  if (!is_folder(name) && !access(name, F_OK)) return name;
  static const char *const homes[] = {"../share/fusion", ".."};
  const char *bare = starts_with(name, shelf) ? name + strlen(shelf) : name;
  for (size_t i = 0; i < COUNT_OF(homes) && !strchr(bare, '/'); i++) {
    const char *path = format("%s/%s/%s%s%s", own_folder(), homes[i], shelf, bare,
                              ends_with(bare, ".ini") ? "" : ".ini");
    if (is_file(path)) return path_absolute(path);
  }
  fail("%s: no such config file, and none of that name comes with Fusion", name);
}

const char *counting_name(Counting counting) {
  static const char *const names[] = {"no", "yes", "hardware", "valgrind"};
  return names[counting];
}

static Counting read_counting(const Setting *setting) {
  const char *value = setting_plain(setting);
  Flag flag = flag_named(value);
  if (flag) return flag == FLAG_YES ? COUNT_EITHER : COUNT_NOT;
  if (!strcasecmp(value, counting_name(COUNT_BY_HARDWARE))) return COUNT_BY_HARDWARE;
  if (!strcasecmp(value, counting_name(COUNT_BY_VALGRIND))) return COUNT_BY_VALGRIND;
  fail("%s: expected yes, no, hardware or valgrind, not '%s'", setting->place, value);
}

static void set_experiment(Config *config, const Setting *setting) {
  if (same(setting->key, "instructions"))
    config->counting = read_counting(setting);
  else if (!key_store(keys, setting, config))
    key_unknown(keys, setting, ", instructions");
  if (config->format > FORMAT_VERSION)
    fail("%s: version %u needs a newer fusion-bench; this one reads up to %d", setting->place,
         config->format, FORMAT_VERSION);
  if (same(setting->key, "corpus")) config->corpus_place = setting->place;
  if (same(setting->key, "baseline")) config->baseline_place = setting->place;
}

static void check_repeats(const Sections *sections, const Section *section) {
  for (const Section *other = sections->at; other < section; other++)
    if (same(other->kind, section->kind) && !same(section->kind, "variant"))
      fail("%s: [%s] is already at %s", section->place, section->kind, other->place);
  vec_each (setting, &section->settings) {
    for (const Setting *other = section->settings.at; other < setting; other++)
      if (same(other->key, setting->key) && !same(setting->key, "cross"))
        fail("%s: the key is given twice in this section", setting->place);
  }
}

static void read_section(Config *config, const Section *section) {
  if (same(section->kind, "variant")) {
    variants_add(&config->variants, section);
  } else if (same(section->kind, "experiment") && !*section->name) {
    vec_each (setting, &section->settings) set_experiment(config, setting);
  } else if (same(section->kind, "gate") && !*section->name) {
    vec_each (setting, &section->settings) {
      threshold_set(config->thresholds, setting->key, setting_plain(setting), setting->place);
      push(&config->gates, *setting);
    }
  } else {
    fail("%s: unknown section [%s]; there are [experiment], [variant NAME] and [gate]",
         section->place, trimmed(format("%s %s", section->kind, section->name)));
  }
}

Config config_read(const char *name) {
  Config config = {.path = config_locate(name, "configs/"),
                   .timeout = 300,
                   .memory = 4096,
                   .output = 64,
                   .repeat = 1,
                   .thresholds = json_object()};
  config.folder = path_absolute(path_folder(config.path));
  config.text = read_text(config.path);
  config.title = path_name(config.path);
  Sections sections = sections_parse(config.path, config.text);
  vec_each (section, &sections) {
    check_repeats(&sections, section);
    read_section(&config, section);
  }
  if (config.corpus) config.corpus = path_join(config.folder, config.corpus);
  return config;
}

void config_check_gates(const Config *config) {
  vec_each (gate, &config->gates) threshold_check_name(gate->key, gate->place);
}

void config_override(Config *config, const char *key, const char *value) {
  set_experiment(config, &(Setting){key, value, NULL, format("--%s", key)});
}
