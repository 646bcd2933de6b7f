#include "solver/model_check.h"

#include "solver/outcome.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The end of the comment, quoted name or string at `at`, or else the next character.
static const char *after_token(const char *at) {
  if (*at == ';') return strchrnul(at, '\n');
  if (*at != '|' && *at != '"') return at + 1;
  const char *closing = strchrnul(at + 1, *at);
  return *closing ? closing + 1 : closing;
}

// The next command of the text, from malloc, or NULL at its end.
static char *next_command(const char **text) {
  const char *at = *text;
  while (*at && *at != '(') at = after_token(at);
  if (!*at) return NULL;
  const char *start = at;
  for (int depth = 0; *at && (depth || at == start); at = after_token(at))
    depth += (*at == '(') - (*at == ')');
  *text = at;
  return strndup(start, (size_t)(at - start));
}

static bool is_command(const char *command, const char *word) {
  return !strncmp(command + 1 + strspn(command + 1, " \n"), word, strlen(word));
}

static bool declares_predicate(const char *command) {
  size_t end = strlen(command) - 1;
  while (strchr(" \t\r\n", command[end - 1])) end--;
  bool is_declaration = is_command(command, "declare-fun") || is_command(command, "declare-const");
  return is_declaration && !strncmp(command + end - strlen("Bool"), "Bool", strlen("Bool"));
}

// How many definitions the model has, or -1 if it has anything else.
static int count_definitions(const char *model) {
  int count = 0;
  for (char *command; count >= 0 && (command = next_command(&model)); free(command))
    count = is_command(command, "define-fun") ? count + 1 : -1;
  return count;
}

// Writes the declarations that stay, and returns how many predicates there are.
static int write_declarations(FILE *script, const char *clauses) {
  int predicates = 0;
  for (char *command; (command = next_command(&clauses)); free(command)) {
    if (declares_predicate(command))
      predicates++;
    else if (is_command(command, "declare-") || is_command(command, "define-"))
      fprintf(script, "%s\n", command);
  }
  return predicates;
}

// Returns how many assertions there are.
static int write_checks(FILE *script, const char *clauses) {
  int count = 0;
  for (char *command; (command = next_command(&clauses)); free(command)) {
    if (!is_command(command, "assert")) continue;
    const char *formula = strstr(command, "assert") + strlen("assert");
    fprintf(script, "(push 1)\n(assert (not %s)\n(check-sat)\n(pop 1)\n", formula);
    count++;
  }
  return count;
}

ModelCheck check_model(const char *title, const char *clauses, const char *model) {
  char *text = NULL;
  size_t size = 0;
  FILE *script = open_memstream(&text, &size);
  if (!script) abort();
  int predicates = write_declarations(script, clauses);
  fputs(model, script);
  int assertions = write_checks(script, clauses);
  if (!assertions) abort(); // nothing would be checked
  fclose(script);

  char *printed = run_on_script("z3 rlimit=50000000", text);
  bool has_sat = !strncmp(printed, "sat\n", 4) || strstr(printed, "\nsat\n");
  bool is_wrong = has_sat || strstr(printed, "error") || count_definitions(model) != predicates;
  bool all_proved = all_unsat(printed) && strlen(printed) == (size_t)assertions * strlen("unsat\n");
  ModelCheck check = all_proved ? MODEL_CONFIRMED : MODEL_UNDECIDED;
  if (is_wrong) check = MODEL_REFUTED;
  if (check != MODEL_CONFIRMED && title) fprintf(stderr, "%s: z3 prints\n%s", title, printed);
  free(printed);
  free(text);
  return check;
}
