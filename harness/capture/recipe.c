#include "capture/recipe.h"

#include "capture/placeholders.h"
#include "plan/config.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <stdlib.h>

enum { DEFAULT_TIMEOUT = 900, DEFAULT_MEMORY = 8192, LARGEST_EXIT = 255 };

static const Key recipe_keys[] = {
    {"program", KEY_TEXT, offsetof(Recipe, program), 0, 0},
    {"version", KEY_COMMAND, offsetof(Recipe, version), 0, 0},
    {"timeout", KEY_REAL, offsetof(Recipe, timeout), 0.001, 1e7},
    {"memory", KEY_REAL, offsetof(Recipe, memory), 1, 1e8},
    {"jobs", KEY_WHOLE, offsetof(Recipe, jobs), 1, 1024},
    {"filter", KEY_PATTERN, offsetof(Recipe, filter), 0, 0},
    {0},
};

#define SUITE_KEY(name, kind)                                                                      \
  { #name, kind, offsetof(Suite, name), 0, 0 }

// `modules` and `setup` are not here, since they may be given several times.
static const Key suite_keys[] = {
    SUITE_KEY(folder, KEY_TEXT),     SUITE_KEY(skip, KEY_COMMAND),
    SUITE_KEY(prefix, KEY_TEXT),     SUITE_KEY(expected, KEY_TEXT),
    SUITE_KEY(command, KEY_COMMAND), SUITE_KEY(flags, KEY_COMMAND),
    SUITE_KEY(mode_f, KEY_COMMAND),  SUITE_KEY(mode_l, KEY_COMMAND),
    SUITE_KEY(prepare, KEY_COMMAND), SUITE_KEY(saved, KEY_TEXT),
    SUITE_KEY(sign, KEY_TEXT),       SUITE_KEY(exits, KEY_COMMAND),
    SUITE_KEY(reuse, KEY_FLAG),      {0},
};

bool suite_runs_each_module(const Suite *suite) {
  vec_each (word, &suite->command.words) {
    if (word_names_module(*word)) return true;
  }
  return false;
}

bool suite_saves_each_module(const Suite *suite) {
  return word_names_module(suite->saved);
}

bool suite_has_modes(const Suite *suite) {
  return words_find(&suite->command.words, "{mode}") >= 0;
}

bool suite_accepts_exit(const Suite *suite, int status) {
  if (!suite->exits.place) return status == 0 || status == 1;
  vec_each (word, &suite->exits.words) {
    if (strtol(*word, NULL, 10) == status) return true;
  }
  return false;
}

// Returns the path without "./" and doubled slashes. Fails if it could lead out of the copy.
static const char *inner_path(const char *path, const char *place) {
  Words parts = split(path, '/');
  if (*path == '/' || words_find(&parts, "..") >= 0)
    fail("%s: '%s' must be a relative path without '..'", place, path);
  Words kept = {0};
  vec_each (part, &parts) {
    if (**part && !same(*part, ".")) push(&kept, *part);
  }
  return kept.len ? joined(&kept, "/") : ".";
}

static void check_command(const Command *command) {
  if (!command->words.len) fail("%s: the command is missing", command->place);
  vec_each (word, &command->words) placeholders_check(*word, command->place);
}

static void check_without_module(const Command *command) {
  vec_each (word, &command->words) {
    if (word_names_module(*word))
      fail("%s: '%s' names a module, but this command is not run for one", command->place, *word);
  }
}

// Checks the value that the setting has just stored, and brings its paths into normal form.
static void check_suite_value(Suite *suite, const Setting *setting) {
  const char *key = setting->key;
  const char *place = setting->place;
  if (same(key, "folder")) {
    suite->folder = inner_path(suite->folder, place);
    suite->folder_place = place;
  } else if (same(key, "saved")) {
    placeholders_check(suite->saved, place);
    suite->saved = inner_path(suite->saved, place);
  } else if (same(key, "command")) {
    check_command(&suite->command);
  } else if (same(key, "prepare") && suite->prepare.words.len) {
    check_command(&suite->prepare);
  } else if (same(key, "exits")) {
    if (!suite->exits.words.len) fail("%s: the value is missing", place);
    vec_each (word, &suite->exits.words) number_setting(*word, 0, LARGEST_EXIT, true, place);
  } else if (same(key, "expected")) {
    Status status = status_named(suite->expected);
    if (status != STATUS_SAFE && status != STATUS_UNSAFE)
      fail("%s: must be safe or unsafe, not '%s'", place, suite->expected);
    suite->expected = status_name(status);
  }
}

// False if suites have no such key.
static bool set_suite(Suite *suite, const Setting *setting) {
  if (same(setting->key, "setup")) {
    Command setup = {setting_words(setting), setting->place};
    check_command(&setup);
    check_without_module(&setup);
    push(&suite->setup, setup);
    return true;
  }
  if (same(setting->key, "modules")) {
    Words words = setting_words(setting);
    if (!words.len) fail("%s: the value is missing", setting->place);
    vec_each (word, &words) push(&suite->modules.words, inner_path(*word, setting->place));
    suite->modules.place = setting->place;
    return true;
  }
  if (!key_store(suite_keys, setting, suite)) return false;
  check_suite_value(suite, setting);
  return true;
}

static bool set_recipe(Recipe *recipe, const Setting *setting) {
  if (!key_store(recipe_keys, setting, recipe)) return false;
  if (same(setting->key, "program")) recipe->program_place = setting->place;
  if (same(setting->key, "version")) {
    check_command(&recipe->version);
    check_without_module(&recipe->version);
  }
  return true;
}

static void check_repeats(const Section *section) {
  vec_each (setting, &section->settings) {
    if (same(setting->key, "modules") || same(setting->key, "setup")) continue;
    for (const Setting *other = section->settings.at; other < setting; other++)
      if (same(other->key, setting->key))
        fail("%s: the key is given twice in this section", setting->place);
  }
}

static bool uses(const Command *command, const char *placeholder) {
  vec_each (word, &command->words) {
    if (strstr(*word, placeholder)) return true;
  }
  return false;
}

// Words that no command would receive are a mistake, which would give other constraints in silence.
static void check_is_used(const Suite *suite, const Command *words, const char *placeholder) {
  if (words->words.len && !uses(&suite->command, placeholder))
    fail("%s: the command at %s has no %s to take these words", words->place, suite->command.place,
         placeholder);
}

static void check_suite(const Suite *suite) {
  const char *lacking = !suite->command.place       ? "command"
                        : !suite->modules.words.len ? "modules"
                        : !suite->saved             ? "saved"
                                                    : NULL;
  if (lacking)
    fail("%s: [suite %s] needs the key '%s', there or under [capture]", suite->place, suite->name,
         lacking);
  check_is_used(suite, &suite->flags, "{flags}");
  check_is_used(suite, &suite->mode_f, "{mode}");
  check_is_used(suite, &suite->mode_l, "{mode}");
  if (suite_has_modes(suite) && !suite->mode_f.words.len && !suite->mode_l.words.len)
    fail("%s: the command has {mode}, but neither mode_F nor mode_L is set", suite->command.place);
  if (!suite_runs_each_module(suite)) {
    check_without_module(&suite->prepare);
  } else if (!suite_saves_each_module(suite)) {
    fail("%s: [suite %s] runs its command for each module, so 'saved' must name the module, as in "
         "{dir}/.liquid/{base}.fq",
         suite->place, suite->name);
  }
}

static Suite read_suite(const Section *section, const Suite *defaults) {
  if (!*section->name) fail("%s: the suite has no name; write [suite NAME]", section->place);
  Suite suite = *defaults;
  suite.name = section->name;
  suite.place = section->place;
  // The lists are copied, since the suite may add to them.
  suite.modules.words = (Words){0};
  vec_each (word, &defaults->modules.words) push(&suite.modules.words, *word);
  suite.setup = (Commands){0};
  vec_each (setup, &defaults->setup) push(&suite.setup, *setup);
  vec_each (setting, &section->settings) {
    if (!set_suite(&suite, setting)) key_unknown(suite_keys, setting, ", modules, setup");
  }
  check_suite(&suite);
  return suite;
}

// Reads [capture], wherever it stands, and returns the defaults that it gives to the suites.
static Suite read_defaults(Recipe *recipe, const Sections *sections) {
  Suite defaults = {.folder = ".", .folder_place = "--from", .prefix = "", .expected = ""};
  const Section *first = NULL;
  vec_each (section, sections) {
    check_repeats(section);
    if (same(section->kind, "suite")) continue;
    if (!same(section->kind, "capture") || *section->name)
      fail("%s: unknown section [%s]; a capture config has [capture] and [suite NAME]",
           section->place, trimmed(format("%s %s", section->kind, section->name)));
    if (first) fail("%s: [capture] is already at %s", section->place, first->place);
    first = section;
    vec_each (setting, &section->settings) {
      if (!set_recipe(recipe, setting) && !set_suite(&defaults, setting))
        key_unknown(recipe_keys, setting, ", and the keys of [suite NAME]");
    }
  }
  return defaults;
}

Recipe recipe_read(const char *name) {
  Recipe recipe = {.path = config_locate(name, "configs/capture/"),
                   .timeout = DEFAULT_TIMEOUT,
                   .memory = DEFAULT_MEMORY};
  recipe.folder = path_absolute(path_folder(recipe.path));
  Sections sections = sections_parse(recipe.path, read_text(recipe.path));
  Suite defaults = read_defaults(&recipe, &sections);
  vec_each (section, &sections) {
    if (same(section->kind, "suite")) push(&recipe.suites, read_suite(section, &defaults));
  }
  if (!recipe.suites.len) fail("%s: there is no [suite NAME], so nothing to capture", recipe.path);
  if (!recipe.program)
    fail("%s: [capture] needs the key 'program', which names the front end", recipe.path);
  return recipe;
}

void recipe_override(Recipe *recipe, const char *key, const char *value) {
  set_recipe(recipe, &(Setting){key, value, NULL, format("--%s", key)});
}
