// liquid-fixpoint's command line. Its versions spell a flag with different case and dashes, and all
// take any prefix that names one flag, so names are compared in that way here.
#include "cli/fixpoint.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum {
  PRAGMA,   // the library gets it as a `fixpoint` line
  OPTION,   // an option of Fusion's solver
  HARMLESS, // it only tunes how liquid-fixpoint works, or what it logs
  SKIPPED,  // it asks for something beside the answer, which is not given
  REFUSED,  // it asks for another answer, which cannot be given
  CORES,
  SOLVER,
  STDIN,
  JSON,
  QUIET,
  HELP,
  VERSION,
  NUMERIC_VERSION,
} Effect;

// `values` is NULL for a switch, NUMBER, ANY_TEXT, or a list of words.
typedef struct {
  const char *name;
  Effect effect;
  const char *values;
  const char *other_name; // in another version
} Flag;

static const char NUMBER[] = "N", ANY_TEXT[] = "TEXT";

static const Flag flags[] = {
    {"allowho", PRAGMA, NULL, NULL},
    {"allowhoqs", PRAGMA, NULL, NULL},
    {"auto-kuts", PRAGMA, NULL, NULL},
    {"elimbound", PRAGMA, NUMBER, NULL},
    {"eliminate", PRAGMA, "none|some|all|horn|existentials", NULL},
    {"extensionality", PRAGMA, NULL, NULL},
    {"fuel", PRAGMA, NUMBER, NULL},
    {"linear", PRAGMA, NULL, NULL},
    {"no-string-theory", PRAGMA, NULL, NULL},
    {"non-lin-cuts", PRAGMA, NULL, NULL},
    {"eta-elim", PRAGMA, NULL, NULL},
    {"etabeta", PRAGMA, NULL, NULL},
    {"local-rewrites", PRAGMA, NULL, NULL},
    {"ple-with-undecided-guards", PRAGMA, NULL, "ple-undec-guards"},
    {"rewrite-axioms", PRAGMA, NULL, "ple"},
    {"scrape", PRAGMA, "no|head|both", NULL},
    {"string-theory", PRAGMA, NULL, NULL},

    {"timeout", OPTION, ANY_TEXT, NULL},
    {"size-limit", OPTION, ANY_TEXT, NULL},
    {"smt-limit", OPTION, ANY_TEXT, NULL},

    {"cores", CORES, NUMBER, NULL},
    {"solver", SOLVER, "z3|z3mem|cvc4|cvc5|mathsat", NULL},
    {"stdin", STDIN, NULL, NULL},
    {"json", JSON, NULL, NULL},
    {"quiet", QUIET, NULL, NULL},
    {"help", HELP, NULL, NULL},
    {"version", VERSION, NULL, NULL},
    {"numeric-version", NUMERIC_VERSION, NULL, NULL},

    {"defunction", HARMLESS, NULL, NULL},
    {"explicit-kvars", HARMLESS, NULL, NULL},
    {"inline-anf-binds", HARMLESS, NULL, "inline-anf-bindings"},
    {"interpreter", HARMLESS, NULL, NULL},
    {"max-part-size", HARMLESS, NUMBER, NULL},
    {"min-part-size", HARMLESS, NUMBER, NULL},
    {"no-env-reduction", HARMLESS, NULL, "no-environment-reduction"},
    {"no-incr-ple", HARMLESS, NULL, NULL},
    {"no-lazy-ple", HARMLESS, NULL, NULL},
    {"no-slice", HARMLESS, NULL, NULL},
    {"no-smt-horn", HARMLESS, NULL, NULL},
    {"old-ple", HARMLESS, NULL, NULL},
    {"rest-ordering", HARMLESS, ANY_TEXT, NULL},
    {"rw-termination", HARMLESS, NULL, "rw-termination-check"},
    {"sorted-solution", HARMLESS, NULL, NULL},
    {"verbose", HARMLESS, NULL, NULL},

    {"elim-stats", SKIPPED, NULL, NULL},
    {"metadata", SKIPPED, NULL, NULL},
    {"minimal-sol", SKIPPED, NULL, NULL},
    {"save", SKIPPED, NULL, NULL},
    {"save-bfq-on-error", SKIPPED, NULL, NULL},
    {"save-dir", SKIPPED, ANY_TEXT, NULL},
    {"smt-timeout", SKIPPED, NUMBER, NULL},
    {"solver-stats", SKIPPED, NULL, NULL},

    {"check-cstr", REFUSED, NUMBER, NULL},
    {"ginteractive", REFUSED, NULL, NULL},
    {"gradual", REFUSED, NULL, NULL},
    {"minimize", REFUSED, NULL, NULL},
    {"minimize-ks", REFUSED, NULL, NULL},
    {"minimize-qs", REFUSED, NULL, NULL},
    {"parts", REFUSED, NULL, NULL},
    {"stats", REFUSED, NULL, NULL},
};
enum { FLAG_COUNT = sizeof flags / sizeof *flags, MOST_CORES = 256 };

typedef struct {
  FixpointCall call;
  FusionProblem *problem;
  // By flag, for the pragmas: the last value given, "" for a switch that is on, or else NULL.
  const char *settings[FLAG_COUNT];
} Parser;

__attribute__((format(printf, 2, 3))) static void refuse(Parser *p, const char *format, ...) {
  if (p->call.error[0]) return;
  va_list args;
  va_start(args, format);
  vsnprintf(p->call.error, sizeof p->call.error, format, args);
  va_end(args);
}

typedef enum { NO_MATCH, PREFIX_MATCH, WHOLE_MATCH } Match;

// `given` ends at its `=`, if it has one.
static Match match_name(const char *given, const char *name) {
  if (!name) return NO_MATCH;
  for (;; given++, name++) {
    given += strspn(given, "-");
    name += strspn(name, "-");
    if (!*given || *given == '=') return *name ? PREFIX_MATCH : WHOLE_MATCH;
    if (tolower((unsigned char)*given) != *name) return NO_MATCH;
  }
}

// NULL if there is no such flag, or if the name is a prefix of several.
static const Flag *flag_named(const char *given) {
  const Flag *completion = NULL;
  size_t completions = 0;
  for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++) {
    Match by_name = match_name(given, flag->name);
    Match by_other_name = match_name(given, flag->other_name);
    if (by_name == WHOLE_MATCH || by_other_name == WHOLE_MATCH) return flag;
    if (by_name == NO_MATCH && by_other_name == NO_MATCH) continue;
    completion = flag;
    completions++;
  }
  return completions == 1 ? completion : NULL;
}

static bool is_among(const char *word, const char *list) {
  while (*list) {
    size_t length = strcspn(list, "|");
    if (strlen(word) == length && !strncasecmp(word, list, length)) return true;
    list += length + (list[length] == '|');
  }
  return false;
}

static bool is_valid(const Flag *flag, const char *value) {
  enum { MOST_DIGITS = 9 };
  if (flag->values == ANY_TEXT) return true;
  if (flag->values != NUMBER) return is_among(value, flag->values);
  size_t digits = strspn(value, "0123456789");
  return digits > 0 && digits <= MOST_DIGITS && !value[digits];
}

static void set_option(Parser *p, const char *name, const char *value) {
  if (p->problem && !fusion_set_option(p->problem, name, value))
    refuse(p, "%s", fusion_message(p->problem));
  if (!strcmp(name, "timeout")) p->call.timeout = strtod(value, NULL);
}

static void set_cores(Parser *p, const char *value) {
  long cores = strtol(value, NULL, 10);
  char threads[24];
  snprintf(threads, sizeof threads, "%ld", cores < 1 ? 1 : cores > MOST_CORES ? MOST_CORES : cores);
  set_option(p, "threads", threads);
}

// The last word on the theory of strings wins, whichever of the two flags it is.
static void set_pragma(Parser *p, const Flag *flag, const char *value) {
  const Flag *theory = flag_named("string-theory");
  const Flag *no_theory = flag_named("no-string-theory");
  if (flag != theory && flag != no_theory) {
    p->settings[flag - flags] = value;
    return;
  }
  bool wants_theory = (flag == theory) == (value != NULL);
  p->settings[theory - flags] = wants_theory ? "" : NULL;
  p->settings[no_theory - flags] = wants_theory ? NULL : "";
}

// For a switch, `value` is "" if it is on and NULL if it is off.
static void apply(Parser *p, const Flag *flag, const char *value) {
  FixpointCall *call = &p->call;
  bool is_on = value != NULL;
  switch (flag->effect) {
  case PRAGMA: set_pragma(p, flag, value); break;
  case OPTION:
    if (is_on) set_option(p, flag->name, value);
    break;
  case CORES:
    if (is_on) set_cores(p, value);
    break;
  case SOLVER:
    if (is_on && !is_among(value, "z3|z3mem"))
      fprintf(stderr, "fusion fixpoint: --solver=%s is ignored, since Fusion uses Z3\n", value);
    break;
  case SKIPPED:
    if (is_on) fprintf(stderr, "fusion fixpoint: --%s is ignored\n", flag->name);
    break;
  case REFUSED:
    if (is_on) refuse(p, "Fusion does not implement --%s", flag->name);
    break;
  case STDIN: call->from_stdin = is_on; break;
  case JSON: call->json = is_on; break;
  case QUIET: call->quiet = is_on; break;
  case HELP: call->help = is_on; break;
  case VERSION: call->version = is_on; break;
  case NUMERIC_VERSION: call->numeric_version = is_on; break;
  case HARMLESS: break;
  }
}

static void take_switch(Parser *p, const Flag *flag, const char *value) {
  if (!value || is_among(value, "true|yes|on|enabled|1"))
    apply(p, flag, "");
  else if (is_among(value, "false|no|off|disabled|0"))
    apply(p, flag, NULL);
  else
    refuse(p, "--%s takes true or false, not `%s`", flag->name, value);
}

// `attached` is the value that came in the same word, or NULL. Returns whether it used `next`.
static bool take_flag(Parser *p, const Flag *flag, const char *attached, const char *next) {
  if (!flag->values) {
    take_switch(p, flag, attached);
    return false;
  }
  bool uses_next = !attached && next && next[0] != '-';
  const char *value = uses_next ? next : attached;
  if (!value)
    refuse(p, "--%s needs a value", flag->name);
  else if (is_valid(flag, value))
    apply(p, flag, value);
  else
    refuse(p, "--%s takes %s, not `%s`", flag->name,
           flag->values == NUMBER ? "a whole number" : flag->values, value);
  return uses_next;
}

// Takes `--name`, `--name=value` or `--name value`. Returns whether it used `next`.
static bool take_long_flag(Parser *p, const char *word, const char *next) {
  const Flag *flag = flag_named(word);
  const char *equals = strchr(word, '=');
  if (flag) return take_flag(p, flag, equals ? equals + 1 : NULL, next);
  refuse(p, "there is no flag %s", word);
  return false;
}

static const char *long_name_of(char letter) {
  switch (letter) {
  case 'q': return "quiet";
  case 'v': return "verbose";
  case 'j': return "json";
  case 'd': return "defunction";
  case 'f': return "fuel";
  case 'o': return "old-ple";
  case 'V': return "version";
  case 'h':
  case '?': return "help";
  default: return NULL;
  }
}

// Takes switches such as `-qj`, and a last letter with a value, as in `-f3` and `-f 3`. Returns
// whether it used `next`.
static bool take_letters(Parser *p, const char *word, const char *next) {
  for (const char *letter = word + 1; *letter; letter++) {
    const char *name = long_name_of(*letter);
    const Flag *flag = name ? flag_named(name) : NULL;
    if (!flag) {
      refuse(p, "there is no flag %s", word);
      return false;
    }
    const char *rest = letter + 1 + (letter[1] == '=');
    if (flag->values) return take_flag(p, flag, *rest ? rest : NULL, next);
    take_switch(p, flag, NULL);
  }
  return false;
}

static void take_file(Parser *p, const char *word) {
  if (p->call.file) refuse(p, "one input file at a time: fusion-bench runs many");
  p->call.file = word;
  if (!strcmp(word, "-")) p->call.from_stdin = true;
}

// The names lose their dashes, which is the spelling that liquid-fixpoint 0.9.6 reads.
static void list_pragmas(Parser *p) {
  for (size_t i = 0; i < FLAG_COUNT; i++) {
    const char *value = p->settings[i];
    if (!value) continue;
    char name[PRAGMA_ROOM / 2] = {0};
    size_t length = 0;
    for (const char *letter = flags[i].name; *letter; letter++)
      if (*letter != '-') name[length++] = *letter;
    char *pragma = p->call.pragmas[p->call.pragma_count++];
    snprintf(pragma, PRAGMA_ROOM, "--%s%s%s", name, *value ? "=" : "", value);
  }
}

FixpointCall parse_fixpoint_call(int count, char **words, FusionProblem *problem) {
  Parser p = {.problem = problem};
  const char *timeout = getenv("FUSION_TIMEOUT");
  if (timeout && *timeout) set_option(&p, "timeout", timeout);
  if (p.call.error[0])
    snprintf(p.call.error, sizeof p.call.error,
             "FUSION_TIMEOUT must be a number of seconds, not `%s`", timeout);

  bool only_files = false;
  for (int i = 0; i < count; i++) {
    const char *word = words[i];
    const char *next = i + 1 < count ? words[i + 1] : NULL;
    if (only_files || word[0] != '-' || !word[1])
      take_file(&p, word);
    else if (!strcmp(word, "--"))
      only_files = true;
    else if (word[1] == '-')
      i += take_long_flag(&p, word, next);
    else
      i += take_letters(&p, word, next);
  }
  if (!p.call.file && !p.call.from_stdin) refuse(&p, "there is no input: give a file or --stdin");
  list_pragmas(&p);
  return p.call;
}

static void print_flags(const char *title, Effect effect) {
  enum { WIDTH = 78 };
  printf("\n%s:\n ", title);
  int column = 1;
  for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++) {
    if (flag->effect != effect) continue;
    char usage[PRAGMA_ROOM];
    int length = snprintf(usage, sizeof usage, " --%s%s%s", flag->name, flag->values ? "=" : "",
                          flag->values ? flag->values : "");
    if (column + length > WIDTH) column = printf("\n ") - 1;
    column += printf("%s", usage);
  }
  putchar('\n');
}

void print_fixpoint_help(void) {
  puts("Stands in for liquid-fixpoint. The program does the same when it is called `fixpoint`.\n\n"
       "Usage:\n"
       "  fusion fixpoint [flags] FILE       a Horn file or a .fq file\n"
       "  fusion fixpoint [flags] --stdin\n\n"
       "  --json             print one JSON reply, as Flux reads it\n"
       "  -q, --quiet        do not print the lines Safe, Unsafe and Crash\n"
       "  --cores=N          use this many threads on a large query\n"
       "  --solver=NAME      accepted, though the solver is always Z3\n"
       "  --timeout=SECONDS, --size-limit=N, --smt-limit=N    as for `fusion solve`");
  print_flags("Honoured", PRAGMA);
  print_flags("Accepted, with no effect", HARMLESS);
  print_flags("Ignored, with a note on standard error", SKIPPED);
  print_flags("Refused", REFUSED);
  puts("\nEnvironment:\n"
       "  FUSION_CORPUS=DIR        keep each Horn query in DIR, as a corpus for fusion-bench\n"
       "  FUSION_TIMEOUT=SECONDS   the default of --timeout\n\n"
       "Exit status: 0 for Safe, 1 for Unsafe and for Crash.");
}
