#include "plan/tools.h"

#include "plan/dependencies.h"
#include "process/process.h"
#include "util/files.h"
#include "util/strings.h"

enum { VERSION_SECONDS = 10 };

static const char *require_tool(const char *name, const char *folder, const char *place) {
  const char *path = tool_path(name, folder);
  if (path) return path;
  fail("%s: the program '%s' is not found: %s", place, name,
       strchr(name, '/')      ? "there is no such executable file"
       : same(name, "fusion") ? "it is neither beside fusion-bench nor on the PATH"
                              : "it is not on the PATH");
}

static bool is_assignment(const char *word) {
  size_t length = variable_name_length(word);
  return length && word[length] == '=';
}

// The command with its program as an absolute path. As in a shell, it may start with NAME=value.
static Words resolve(Variant *variant, const Words *words, const char *folder, const char *place) {
  Words command = {0};
  if (is_assignment(words->at[0])) push(&command, require_tool("env", folder, place));
  bool has_program = false, sets_path = false;
  vec_each (given, words) {
    const char *word = *given;
    if (strstr(word, "{fusion}"))
      word = replaced(word, "{fusion}", require_tool("fusion", folder, place));
    if (!has_program && !is_assignment(word)) {
      has_program = true;
      if (!sets_path) word = require_tool(word, folder, place);
    }
    sets_path |= starts_with(word, "PATH=");
    push(&command, word);
  }
  if (!has_program) fail("%s: the command sets variables, but names no program", place);
  depend_on_programs(variant, &command, folder);
  return command;
}

// The switches go before the file, which is last unless the command says where.
static Words with_arguments(const Words *start, const Words *switches) {
  Words command = {0};
  bool has_file = false, has_switches = false;
  vec_each (word, start) {
    if (same(*word, "{file}") && !has_switches) {
      vec_each (option, switches) push(&command, *option);
      has_switches = true;
    }
    has_file |= strstr(*word, "{file}") != NULL;
    push(&command, *word);
  }
  if (!has_switches)
    vec_each (option, switches) push(&command, *option);
  if (!has_file) push(&command, "{file}");
  return command;
}

static Words fusion_command(const Words *solver, const char *action, const Words *switches) {
  Words command = {0};
  vec_each (word, solver) push(&command, *word);
  push(&command, action);
  push(&command, "{file}");
  push(&command, "--json");
  vec_each (option, switches) push(&command, *option);
  return command;
}

static const char *ask_version(const Words *command, const char *folder) {
  Outcome outcome = process_run(command, folder, VERSION_SECONDS);
  if (!outcome_succeeded(&outcome)) return "";
  return shortened(trimmed(text_string(outcome.out.bytes.len ? &outcome.out : &outcome.err)), 200);
}

// Crossed variants share their solver, so the last answer is kept.
static const char *fusion_version(const Words *solver, const char *folder) {
  static const char *asked;
  static const char *answer;
  const char *question = joined(solver, "\n");
  if (asked && same(asked, question)) return answer;
  Words command = {0};
  vec_each (word, solver) push(&command, *word);
  push(&command, "--version");
  asked = question;
  return answer = ask_version(&command, folder);
}

static const char *z3_in(const char *version) {
  Text text = new_text();
  text_add(&text, version);
  const char *found =
      pattern_last_line(pattern_compile("Z3 (?:version )?([\\d.]*\\d)", "z3"), &text);
  return found ? found : "";
}

static Words one_word(const char *word) {
  Words words = {0};
  push(&words, word);
  return words;
}

const char *tools_default_z3(void) {
  const char *fusion = tool_path("fusion", ".");
  if (!fusion) return "";
  Words solver = one_word(fusion);
  return z3_in(fusion_version(&solver, "."));
}

static void find_solver(Variant *variant, const Config *config) {
  const Command *given = &variant->solver;
  Words named = given->place ? given->words : one_word("fusion");
  Words solver =
      resolve(variant, &named, config->folder, given->place ? given->place : variant->place);
  variant->solve = fusion_command(&solver, "solve", &variant->args.words);
  const Command *switches = variant->minimize_args.place ? &variant->minimize_args : &variant->args;
  if (config->minimize) variant->minimize = fusion_command(&solver, "minimize", &switches->words);
  variant->version_text = fusion_version(&solver, config->folder);
}

static void find_command(Variant *variant, const Config *config) {
  Words command = resolve(variant, &variant->command.words, config->folder, variant->command.place);
  variant->solve = with_arguments(&command, &variant->args.words);
  depend_on_programs(variant, &variant->args.words, config->folder);
  Words program = one_word(variant->solve.at[0]);
  bool is_fusion = same(path_name(program.at[0]), "fusion");
  variant->version_text = is_fusion ? fusion_version(&program, config->folder) : "";
}

void tools_find(Variant *variant, const Config *config) {
  (variant->command.place ? find_command : find_solver)(variant, config);
  if (variant->convert.place) {
    Words command =
        resolve(variant, &variant->convert.words, config->folder, variant->convert.place);
    variant->conversion = with_arguments(&command, &(Words){0});
  }
  if (variant->version.place) {
    Words command =
        resolve(variant, &variant->version.words, config->folder, variant->version.place);
    variant->version_text = ask_version(&command, config->folder);
  }
  vec_each (name, &variant->depends.words) {
    const char *path = path_join(config->folder, *name);
    depend_on(variant,
              is_file(path) ? path : require_tool(*name, config->folder, variant->depends.place));
  }
  variant->z3 = z3_in(variant->version_text);
  double minimize_timeout = variant->minimize.len ? config->minimize_timeout : 0;
  variant->digest = digest_text(
      variant->digest, format("%s%s\n%g %g %g %g", variant->definition, variant->version_text,
                              config->timeout, config->memory, config->output, minimize_timeout));
  if (config->counting)
    variant->digest = digest_text(variant->digest, counting_name(config->counting));
}

Words command_for(const Words *command, const char *path) {
  Words words = {0};
  vec_each (word, command) push(&words, replaced(*word, "{file}", path));
  return words;
}
