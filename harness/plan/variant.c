#include "plan/variant.h"

#include "util/strings.h"

enum { MOST_VARIANTS = 1000 };

#define COUNTER_KEY "count "

#define KEY(name, kind)                                                                            \
  { #name, kind, offsetof(Variant, name), 0, 0 }

static const Key keys[] = {
    KEY(args, KEY_COMMAND),          KEY(solver, KEY_COMMAND),
    KEY(command, KEY_COMMAND),       KEY(convert, KEY_COMMAND),
    KEY(suffixes, KEY_COMMAND),      KEY(version, KEY_COMMAND),
    KEY(depends, KEY_COMMAND),       KEY(exact, KEY_FLAG),
    KEY(minimize_args, KEY_COMMAND), {0},
};

// With `safe = result ; sat`, the line "result ; unsat" would pass for safe.
static void add_doubt(Variant *variant, const char *expression, const char *place) {
  Pattern *sign = pattern_compile(format("(?:%s)\\s;", expression), place);
  const char *reason =
      format("%s: the pattern ends at ' ;', which the output has too; put it in quotes", place);
  push(&variant->doubts, (Doubt){sign, reason});
}

// The column that a key such as `smt_queries` or `count iterations` fills, or NULL.
static const Column *counted_column(const Setting *setting) {
  if (starts_with(setting->key, COUNTER_KEY))
    return column_for_counter(trimmed(setting->key + strlen(COUNTER_KEY)), setting->place);
  const Column *column = column_named(setting->key);
  return column && column->json ? column : NULL;
}

// Returns the regular expression, or NULL if the key takes none.
static const char *store_pattern(Variant *variant, const Setting *setting) {
  Status status = status_named(setting->key);
  const Column *column = counted_column(setting);
  bool is_verdict = status != STATUS_NONE && status != STATUS_COUNT;
  if (!is_verdict && !column) return NULL;
  Expression expression = setting_expression(setting);
  if (!*expression.text) fail("%s: the regular expression is missing", setting->place);
  Pattern *pattern = pattern_compile(expression.text, setting->place);
  if (is_verdict) {
    variant->verdicts[status] = pattern;
    variant->has_patterns = true;
    if (expression.may_be_cut) add_doubt(variant, expression.text, setting->place);
  } else if (pattern_has_group(pattern)) {
    push(&variant->counters, (Counter){column, pattern});
  } else {
    fail("%s: the expression needs a group around the number, such as (\\d+)", setting->place);
  }
  return expression.text;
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

// The switch of a `cross` line. It is joined to each value by = if the line writes it that way.
typedef struct {
  const char *name;
  bool is_joined;
  Words values;
} Switch;

// Reads `--cut first dfs`, `--eliminate=none some` or `--eliminate=none --eliminate=some`.
static Switch read_switch(const Setting *setting) {
  Words words = setting_words(setting);
  const char *first = words.len ? words.at[0] : "";
  size_t length = strcspn(first, "=");
  Switch option = {arena_string(pool, first, length), .is_joined = first[length] == '='};
  const char *prefix = format("%s=", option.name);
  for (uint32_t i = option.is_joined ? 0 : 1; i < words.len; i++) {
    const char *word = words.at[i];
    if (option.is_joined && same(word, prefix)) continue;
    bool has_prefix = option.is_joined && starts_with(word, prefix);
    push(&option.values, has_prefix ? word + strlen(prefix) : word);
  }
  bool is_quoted_whole = words.len == 1 && strchr(first, ' ');
  if (is_quoted_whole)
    fail("%s: the quotes make one word of the switch and its values; take them off",
         setting->place);
  if (*first != '-' || !option.values.len || strchr(setting->value, ','))
    fail("%s: expected a switch and its values between spaces, as in --mode L F or "
         "--eliminate=none some",
         setting->place);
  return option;
}

static Words with_value(const Words *switches, const Switch *option, const char *value) {
  Words words = {0};
  vec_each (word, switches) push(&words, *word);
  if (!option->is_joined) push(&words, option->name);
  push(&words, option->is_joined ? format("%s=%s", option->name, value) : value);
  return words;
}

// The mode stands alone in a name, so that reports can pair L with F.
static Variant with_switch(const Variant *base, const Switch *option, const char *value) {
  Variant variant = *base;
  const char *bare_name = option->name + strspn(option->name, "-");
  const char *label = same(option->name, "--mode") ? value : format("%s=%s", bare_name, value);
  variant.name = *base->name ? format("%s %s", base->name, label) : label;
  variant.args.words = with_value(&base->args.words, option, value);
  variant.minimize_args.words = with_value(&base->minimize_args.words, option, value);
  variant.definition =
      format("%s%s%s%s\n", base->definition, option->name, option->is_joined ? "=" : " ", value);
  return variant;
}

// Crosses `base` with the `cross` lines from the setting `next` on.
static void cross(Variants *variants, const Variant *base, const Section *section, uint32_t next) {
  while (next < section->settings.len && !same(section->settings.at[next].key, "cross")) next++;
  if (next == section->settings.len) {
    add(variants, base);
    return;
  }
  Switch option = read_switch(&section->settings.at[next]);
  vec_each (value, &option.values) {
    Variant variant = with_switch(base, &option, *value);
    cross(variants, &variant, section, next + 1);
  }
}

void variants_add(Variants *variants, const Section *section) {
  Variant variant = {.name = section->name, .place = section->place, .definition = ""};
  vec_each (setting, &section->settings) {
    if (same(setting->key, "cross")) continue;
    const char *value;
    if (key_store(keys, setting, &variant)) {
      Words words = setting_words(setting);
      value = joined(&words, "\t");
    } else {
      value = store_pattern(&variant, setting);
    }
    if (!value)
      key_unknown(keys, setting,
                  ", cross, statuses such as safe and unsafe, counts such as smt_queries, and "
                  "`count NAME` for a counter of your own");
    variant.definition = format("%s%s=%s\n", variant.definition, setting->key, value);
  }
  check(&variant);
  cross(variants, &variant, section, 0);
}
