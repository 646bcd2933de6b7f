#include "formats/read.h"

#include "formats/chc.h"
#include "formats/fq.h"
#include "formats/horn.h"
#include "formats/pragmas.h"
#include "formats/scanner.h"
#include "lang/program.h"

#include <string.h>

static const char *after_space(const char *at) {
  for (;; at += 2) {
    at += strspn(at, " \t\n\f\v");
    if (strncmp(at, "\xc2\xa0", 2) != 0) return at;
  }
}

static bool starts(const char *text, const char *prefix) {
  return !strncmp(text, prefix, strlen(prefix));
}

// Whether the text holds `constraint: env`, as only a .fq file does.
static bool has_fq_constraint(const char *text) {
  static const char keyword[] = "constraint";
  for (const char *at = text; (at = strstr(at, keyword));) {
    at = after_space(at + sizeof keyword - 1);
    if (*at == ':' && starts(after_space(at + 1), "env")) return true;
  }
  return false;
}

// Whether the parenthesis at `at` opens the left side of a definition or of a signature, as in
// `(a, b) = ...` and `(+++) :: ...`. No S-expression is followed by such text.
static bool opens_definition(const char *at) {
  size_t depth = 0;
  do {
    if (!*at || *at == '"' || *at == ';' || *at == '\n') return false;
    if (*at == '|' && name_length(at + 1)) return false; // a quoted symbol may hold anything
    depth += *at == '(';
    depth -= *at == ')';
    at++;
  } while (depth);
  at += strspn(at, " \t");
  return *at == '=' || *at == ':' || *at == '`';
}

static bool is_smtlib_command(const char *word) {
  static const char *const prefixes[] = {"set-", "get-",  "declare-", "define-", "check-", "assert",
                                         "rule", "query", "push",     "reset",   "echo",   "exit"};
  for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
    if (starts(word, prefixes[i])) return true;
  return false;
}

static Format format_of(const Source *source) {
  const char *at = after_space(source->text);
  bool has_slash_comment = false;
  while (*at == ';' || starts(at, "//") || starts(at, "/*")) {
    const char *end = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
    has_slash_comment |= *at == '/';
    at = after_space(end ? end + 2 : strchrnul(at, '\n'));
  }
  if (!*at) return FORMAT_NONE;
  const char *word = after_space(at + 1);
  while (*word == ';') word = after_space(strchrnul(word, '\n'));
  if (*at == '(' && starts(word, "set-")) return FORMAT_CHC;
  if (*at == '(' && at == after_space(source->text) && opens_definition(at)) return FORMAT_PROGRAM;
  if (*at == '(' && is_smtlib_command(word)) return FORMAT_CHC;
  if (*at == '(' && name_length(word)) return FORMAT_HORN;
  if (starts(at, "--") || starts(at, "{-")) return FORMAT_PROGRAM;
  if (has_slash_comment || has_fq_constraint(at)) return FORMAT_FQ;
  // The text is a program, or is broken. Its name tells which errors will make sense.
  const char *name = strrchr(source->name, '/') ? strrchr(source->name, '/') : source->name;
  if (strstr(name, ".lam")) return FORMAT_PROGRAM;
  if (strstr(name, ".fq") || starts(at, "fixpoint \"")) return FORMAT_FQ;
  return strstr(name, ".smt2") ? FORMAT_HORN : FORMAT_PROGRAM;
}

static void read_fq(Problem *problem) {
  FqFile file = {0};
  fq_parse(problem, &file);
  fq_build(problem, &file);
}

void read_problem(Problem *problem) {
  problem->format = format_of(problem->source);
  switch (problem->format) {
  case FORMAT_NONE: guard_error(problem->guard, 0, "the file is empty, or holds only comments");
  case FORMAT_FQ: read_fq(problem); break;
  case FORMAT_HORN: read_horn(problem); break;
  case FORMAT_CHC: read_chc(problem); break;
  case FORMAT_PROGRAM: read_program(problem); break;
  }
  pragma_add_qualifiers(problem);
}
