#include "command/arguments.h"

#include "util/strings.h"

#include <stdio.h>

#define OPTION_ENTRY(id, name, value, help) {name, value, help},
static const struct { const char *name, *value, *help; } options[] = {OPTIONS(OPTION_ENTRY)};

const char *option_name(Option option) {
  return options[option].name;
}

const char *option_value(const Arguments *arguments, Option option) {
  return arguments->values[option].len ? vec_last(&arguments->values[option]) : NULL;
}

static const char *option_usage(Option option) {
  return trimmed(
      format("--%s %s", options[option].name, options[option].value ? options[option].value : ""));
}

static const char *usage(const Subcommand *command) {
  const char *line = format("fusion-bench %s %s", command->name, command->operands);
  for (Option option = 0; option < OPTION_COUNT; option++)
    if (command->required >> option & 1) line = format("%s %s", line, option_usage(option));
  return format("%s%s", line, command->options & ~command->required ? " [options]" : "");
}

static void print_command_help(const Subcommand *command) {
  printf("Usage: %s\n\n%s.\n\n", usage(command), command->summary);
  for (Option option = 0; option < OPTION_COUNT; option++)
    if (command->options >> option & 1)
      printf("  %-29s %s\n", option_usage(option), options[option].help);
  printf("%s%s", command->options ? "\n" : "", command->details);
}

static void print_help(const Subcommand *commands, size_t count, FILE *stream) {
  fputs("fusion-bench runs experiments with fusion and other solvers, and reports on "
        "them.\n\nUsage:\n",
        stream);
  for (size_t i = 0; i < count; i++)
    fprintf(stream, "  %s\n      %s\n", usage(&commands[i]), commands[i].summary);
  fputs("  fusion-bench COMMAND --help\n"
        "  fusion-bench --version\n\n"
        "Examples:\n"
        "  fusion-bench run table --out results            the paper's table, on our programs\n"
        "  fusion-bench run table --out mine --corpus DIR  the same on your files\n"
        "  fusion-bench compare baseline results           exits 1 on a regression\n",
        stream);
}

// Reads the option at `next`, and returns the position after it.
static uint32_t read_option(Arguments *arguments, const Subcommand *command, const Words *words,
                            uint32_t next) {
  const char *word = words->at[next++];
  const char *name = arena_string(pool, word, strcspn(word, "="));
  const char *value = strchr(word, '=');
  Option option = 0;
  while (option < OPTION_COUNT && !same(name, format("--%s", options[option].name))) option++;
  if (option == OPTION_COUNT || !(command->options >> option & 1))
    fail("%s has no option %s; see fusion-bench %s --help", command->name, name, command->name);
  if (value && !options[option].value) fail("%s takes no value", name);
  value = value ? value + 1 : options[option].value && next < words->len ? words->at[next++] : "";
  if (options[option].value && !*value) fail("%s needs a value: %s", name, option_usage(option));
  push(&arguments->values[option], value);
  return next;
}

static bool asks_help(const char *word) {
  return same(word, "--help") || same(word, "-h");
}

static int run_command(const Subcommand *command, const Words *words) {
  Arguments arguments = {0};
  bool only_operands = false;
  for (uint32_t next = 1; next < words->len;) {
    const char *word = words->at[next];
    if (only_operands || word[0] != '-') {
      push(&arguments.operands, words->at[next++]);
    } else if (same(word, "--")) {
      only_operands = true;
      next++;
    } else if (asks_help(word)) {
      print_command_help(command);
      return 0;
    } else {
      next = read_option(&arguments, command, words, next);
    }
  }
  if (arguments.operands.len < command->fewest || arguments.operands.len > command->most)
    fail("usage: %s", usage(command));
  for (Option option = 0; option < OPTION_COUNT; option++)
    if (command->required >> option & 1 && !option_value(&arguments, option))
      fail("%s needs %s; usage: %s", command->name, option_usage(option), usage(command));
  return command->run(&arguments);
}

int dispatch(const Subcommand *commands, size_t count, const Words *words) {
  if (!words->len || asks_help(words->at[0]) || same(words->at[0], "help")) {
    print_help(commands, count, words->len ? stdout : stderr);
    return words->len ? 0 : 2;
  }
  if (same(words->at[0], "--version")) {
    puts("fusion-bench " FUSION_VERSION);
    return 0;
  }
  for (size_t i = 0; i < count; i++)
    if (same(words->at[0], commands[i].name)) return run_command(&commands[i], words);
  fail("there is no command '%s'; see fusion-bench --help", words->at[0]);
}
