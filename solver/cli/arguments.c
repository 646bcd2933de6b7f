#include "cli/cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

__attribute__((format(printf, 2, 3))) static void refuse(Arguments *a, const char *format, ...) {
  if (a->error[0]) return;
  va_list args;
  va_start(args, format);
  vsnprintf(a->error, sizeof a->error, format, args);
  va_end(args);
}

static bool is_solver_option(const char *wanted) {
  const char *name;
  const char *values;
  const char *help;
  for (size_t i = 0; fusion_option(i, &name, &values, &help); i++)
    if (!strcmp(name, wanted)) return true;
  return false;
}

static bool *flag_named(Arguments *a, const char *name) {
  if (!strcmp(name, "json")) return &a->json;
  if (!strcmp(name, "solution")) return &a->solution;
  if (!strcmp(name, "suggest")) return &a->suggest;
  if (!strcmp(name, "help")) return &a->help;
  return strcmp(name, "version") ? NULL : &a->version;
}

static const char **text_named(Arguments *a, const char *name) {
  if (!strcmp(name, "as")) return &a->format;
  if (!strcmp(name, "certificate")) return &a->certificate;
  return strcmp(name, "model") ? NULL : &a->model;
}

// The switches that say how to read the input, as a `fixpoint` line in it would.
static bool is_pragma(const char *name) {
  static const char *const names[] = {"allowho",       "allowhoqs",        "stringtheory",
                                      "string-theory", "no-string-theory", "as-fixpoint"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (!strcmp(name, names[i])) return true;
  return false;
}

static void take_pragma(FusionProblem *problem, const char *name) {
  char pragma[32];
  snprintf(pragma, sizeof pragma, "--%s", name);
  fusion_add_pragma(problem, pragma); // a failure is final, so solving reports it
}

// Takes `--name`, `--name=value` or `--name value`. Returns whether it used `next`.
static bool take_option(Arguments *a, FusionProblem *problem, char *name, const char *next) {
  char *equals = strchr(name, '=');
  if (equals) *equals = '\0';
  bool *flag = flag_named(a, name);
  const char **text = text_named(a, name);
  const char *value = equals ? equals + 1 : next;
  if (flag || is_pragma(name)) {
    if (flag)
      *flag = true;
    else
      take_pragma(problem, name);
    if (equals) refuse(a, "--%s takes no value", name);
    return false;
  }
  if (!text && !is_solver_option(name)) {
    refuse(a, "there is no option --%s", name);
    return false;
  }
  if (!value || (!equals && !strncmp(value, "--", 2))) {
    refuse(a, "--%s needs a value", name);
    return false;
  }
  if (text)
    *text = value;
  else if (!fusion_set_option(problem, name, value))
    refuse(a, "%s", fusion_message(problem));
  if (!strcmp(name, "timeout")) a->timeout = strtod(value, NULL);
  if (!strcmp(name, "mode")) a->liquid = *value == 'L' || *value == 'l';
  return !equals;
}

static void take_command(Arguments *a, const char *word) {
  static const char *const commands[] = {"solve", "minimize", "dump"};
  for (a->command = COMMAND_SOLVE; a->command <= COMMAND_DUMP; a->command++)
    if (!strcmp(word, commands[a->command])) return;
  a->command = COMMAND_SOLVE;
  a->help |= !strcmp(word, "help");
  refuse(a, "the commands are solve, minimize, dump and fixpoint, not `%s`", word);
}

static void check_combination(Arguments *a) {
  if (!a->file) refuse(a, "no input file");
  if (a->model && !*a->model) refuse(a, "--model needs a value");
  if (a->model && a->certificate && !strcmp(a->model, a->certificate))
    refuse(a, "--model and --certificate name the same file");
  if (a->suggest && a->command != COMMAND_SOLVE) refuse(a, "--suggest goes with `fusion solve`");
  if (a->command != COMMAND_DUMP) {
    if (a->format) refuse(a, "--as goes with `fusion dump`");
    return;
  }
  if (a->json || a->solution || a->certificate || a->model)
    refuse(a, "`fusion dump` takes no --json, --solution, --certificate or --model");
  if (!a->format) refuse(a, "`fusion dump` needs --as horn, chc, vc or dot");
}

Arguments parse_arguments(int argc, char **argv, FusionProblem *problem) {
  Arguments a = {0};
  bool has_command = false, only_files = false;
  for (int i = 1; i < argc; i++) {
    char *word = argv[i];
    if (!only_files && !strcmp(word, "--")) {
      only_files = true;
    } else if (!only_files && !strncmp(word, "--", 2)) {
      i += take_option(&a, problem, word + 2, argv[i + 1]);
    } else if (!only_files && word[0] == '-' && word[1]) {
      a.help |= !strcmp(word, "-h");
      refuse(&a, "there is no option %s", word);
    } else if (!has_command) {
      has_command = true;
      take_command(&a, word);
    } else {
      if (a.file) refuse(&a, "one input file at a time: fusion-bench runs many");
      a.file = word;
    }
  }
  if (!has_command) refuse(&a, "no command: solve, minimize, dump or fixpoint");
  check_combination(&a);
  return a;
}

void print_help(void) {
  puts("Decides refinement-type constraints by local elimination (F) or liquid inference (L).\n\n"
       "Usage:\n"
       "  fusion solve FILE [options]       is every goal proved?\n"
       "  fusion minimize FILE [options]    which qualifiers does that take?\n"
       "  fusion dump FILE --as horn|chc|vc|dot [options]\n"
       "  fusion fixpoint [flags]           stand in for liquid-fixpoint; it has its own --help\n\n"
       "FILE is a .fq file, a Horn file, SMT-LIB Horn clauses or a .lam program; - is standard "
       "input.\n\n"
       "Output:\n"
       "  --json\n      one JSON object on standard output, for every verdict\n"
       "  --solution\n      also show what was inferred for each kvar and each local binder\n"
       "  --suggest\n      if a failure is not exact, look for qualifiers that prove the goal\n"
       "  --certificate OUT.smt2\n      write the solution as an SMT-LIB script that checks it\n"
       "  --model OUT.smt2\n      for safe SMT-LIB clauses, write a define-fun for each "
       "predicate\n\n"
       "Input:\n"
       "  --allowho\n      functions may be parameters of kvars\n"
       "  --allowhoqs\n      functions may stand for parameters of qualifiers\n"
       "  --string-theory, --no-string-theory\n      interpret the operations on strings, or not\n"
       "  --as-fixpoint\n      read the input with the defaults of `fusion fixpoint`\n\n"
       "Solver:");
  const char *name;
  const char *values;
  const char *help;
  for (size_t i = 0; fusion_option(i, &name, &values, &help); i++)
    printf("  --%s %s\n      %s\n", name, values, help);
  puts("\nExit status: 0 safe, 1 unsafe, 2 bad input or usage, 3 unknown.\n\n"
       "Examples:\n"
       "  fusion solve Sort.hs.fq --mode L --json\n"
       "  fusion solve sort.lam --solution\n"
       "  fusion solve loop.smt2 --certificate proof.smt2 && z3 proof.smt2\n"
       "  fusion dump sort.lam --as dot | dot -Tsvg > kvars.svg");
}
