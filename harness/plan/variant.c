#include "plan/variant.h"

#include "util/strings.h"

enum { MOST_VARIANTS = 1000 };

#define KEY(name, kind)                                                                            \
  { #name, kind, offsetof(Variant, name), 0, 0 }

static const Key keys[] = {
    KEY(args, KEY_COMMAND),          KEY(solver, KEY_COMMAND),
    KEY(command, KEY_COMMAND),       KEY(convert, KEY_COMMAND),
    KEY(suffixes, KEY_COMMAND),      KEY(version, KEY_COMMAND),
    KEY(depends, KEY_COMMAND),       KEY(exact, KEY_FLAG),
    KEY(minimize_args, KEY_COMMAND), {0},
};

static bool store_pattern(Variant *variant, const Setting *setting) {
  Status status = status_named(setting->key);
  const Column *column = column_named(setting->key);
  bool is_verdict = status != STATUS_NONE && status != STATUS_COUNT;
  if (!is_verdict && !(column && column->json)) return false;
  if (!*setting->value) fail("%s: the regular expression is missing", setting->place);
  Pattern *pattern = pattern_compile(setting->value, setting->place);
  if (is_verdict) {
    variant->verdicts[status] = pattern;
    variant->has_patterns = true;
  } else if (pattern_has_group(pattern)) {
    push(&variant->counters, (Counter){column, pattern});
  } else {
    fail("%s: the expression needs a group around the number, such as (\\d+)", setting->place);
  }
  return true;
}

static void check(const Variant *variant) {
  const Command *const commands[] = {&variant->command, &variant->solver, &variant->convert,
                                     &variant->version};
  for (size_t i = 0; i < COUNT_OF(commands); i++)
    if (commands[i]->place && !commands[i]->words.len)
      fail("%s: the command is missing", commands[i]->place);
  if (variant->command.place && variant->solver.place)
    fail("%s: a variant has either a command or a solver, not both", variant->solver.place);
  if (!variant->command.place && (variant->has_patterns || variant->counters.len))
    fail("%s: patterns read the output of a command, and this variant has none", variant->place);
  if (variant->command.place && variant->minimize_args.place)
    fail("%s: these are switches of `fusion minimize`, and this variant runs another command",
         variant->minimize_args.place);
  if (variant->suffixes.place && !variant->convert.place)
    fail("%s: this names what `convert` writes, and the variant has none", variant->suffixes.place);
  vec_each (suffix, &variant->suffixes.words) {
    if (**suffix != '.' || strchr(*suffix, '/'))
      fail("%s: expected endings such as .smt2, not '%s'", variant->suffixes.place, *suffix);
  }
}

static void add(Variants *variants, const Variant *variant) {
  if (!*variant->name) fail("%s: the variant needs a name, as in [variant F]", variant->place);
  if (variants->len == MOST_VARIANTS)
    fail("%s: more than %d variants", variant->place, MOST_VARIANTS);
  vec_each (other, variants) {
    if (same(other->name, variant->name))
      fail("%s: the variant '%s' is already defined at %s", variant->place, variant->name,
           other->place);
  }
  push(variants, *variant);
}

static Words with_pair(const Words *switches, const char *option, const char *value) {
  Words words = {0};
  vec_each (word, switches) push(&words, *word);
  push(&words, option);
  push(&words, value);
  return words;
}

// The mode stands alone in a name, so that reports can pair L with F.
static Variant with_switch(const Variant *base, const char *option, const char *value) {
  Variant variant = *base;
  const char *label =
      same(option, "--mode") ? value : format("%s=%s", option + strspn(option, "-"), value);
  variant.name = *base->name ? format("%s %s", base->name, label) : label;
  variant.args.words = with_pair(&base->args.words, option, value);
  variant.minimize_args.words = with_pair(&base->minimize_args.words, option, value);
  variant.definition = format("%s%s %s\n", base->definition, option, value);
  return variant;
}

// Crosses `base` with the `cross` lines from the setting `next` on.
static void cross(Variants *variants, const Variant *base, const Section *section, uint32_t next) {
  while (next < section->settings.len && !same(section->settings.at[next].key, "cross")) next++;
  if (next == section->settings.len) {
    add(variants, base);
    return;
  }
  const Setting *setting = &section->settings.at[next];
  Words words = setting_words(setting);
  if (words.len < 2 || words.at[0][0] != '-' || strchr(setting->value, ','))
    fail("%s: expected a switch and its values between spaces, as in --mode L F", setting->place);
  for (uint32_t i = 1; i < words.len; i++) {
    Variant variant = with_switch(base, words.at[0], words.at[i]);
    cross(variants, &variant, section, next + 1);
  }
}

void variants_add(Variants *variants, const Section *section) {
  Variant variant = {.name = section->name, .place = section->place, .definition = ""};
  vec_each (setting, &section->settings) {
    if (same(setting->key, "cross")) continue;
    const char *value = setting->value;
    if (key_store(keys, setting, &variant)) {
      Words words = setting_words(setting);
      value = joined(&words, "\t");
    } else if (!store_pattern(&variant, setting)) {
      key_unknown(keys, setting,
                  ", cross, statuses such as safe and unsafe, and counts such as smt_queries");
    }
    variant.definition = format("%s%s=%s\n", variant.definition, setting->key, value);
  }
  check(&variant);
  cross(variants, &variant, section, 0);
}
