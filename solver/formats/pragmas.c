// The spellings of one option differ only in case and in dashes: `--nonlincuts`, `--non-lin-cuts`,
// and the field `nonLinCuts = True`.
#include "formats/pragmas.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is(const char *text, const char *word) {
  for (;; text++, word++) {
    text += strspn(text, "-");
    word += strspn(word, "-");
    if (tolower((unsigned char)*text) != tolower((unsigned char)*word)) return false;
    if (!*text) return true;
  }
}

static void set_string_theory(Problem *problem, bool is_on) {
  problem->logic.string_theory = is_on;
  problem->pragmas.no_string_theory = !is_on;
}

static void set_valued(Problem *problem, const char *name, const char *value, Place place) {
  Pragmas *pragmas = &problem->pragmas;
  if (is(name, "eliminate")) {
    if (!is(value, "none") && !is(value, "some") && !is(value, "all") && !is(value, "horn") &&
        !is(value, "existentials"))
      guard_error(problem->guard, place,
                  "--eliminate takes none, some, all, horn or existentials, not `%s`", value);
    pragmas->liquid = is(value, "none");
  } else if (is(name, "scrape")) {
    if (!is(value, "no") && !is(value, "head") && !is(value, "both"))
      guard_error(problem->guard, place, "--scrape takes no, head or both, not `%s`", value);
    pragmas->scrape = is(value, "head")   ? SCRAPE_HEADS
                      : is(value, "both") ? SCRAPE_BOTH
                                          : SCRAPE_NOTHING;
  } else if (is(name, "fuel")) {
    const char *digits = value + strcspn(value, "0123456789");
    unsigned long long fuel = strtoull(digits, NULL, 10);
    pragmas->has_fuel = *digits && fuel < UINT32_MAX;
    pragmas->fuel = (uint32_t)fuel;
  } else if (is(name, "elimbound")) {
    pragmas->elimination_depth = (uint32_t)strtoul(value + strcspn(value, "0123456789"), NULL, 10);
  }
}

static void set(Problem *problem, const char *name, const char *value, Place place) {
  Pragmas *pragmas = &problem->pragmas;
  set_valued(problem, name, value, place);
  if (*value && !is(value, "true")) return;
  pragmas->higher_order |= is(name, "allowho");
  pragmas->higher_order_qualifiers |= is(name, "allowhoqs");
  pragmas->nonlinear_cuts |= is(name, "nonlincuts");
  pragmas->ignore_declared_cuts |= is(name, "autokuts");
  pragmas->never_exact |= is(name, "inexact");
  pragmas->any_value |= is(name, "anyvalue");
  problem->logic.linear |= is(name, "linear");
  pragmas->as_fixpoint |= is(name, "asfixpoint");
  if (is(name, "stringtheory")) set_string_theory(problem, true);
  if (is(name, "nostringtheory")) set_string_theory(problem, false);
  pragmas->ple |= is(name, "rewrite") || is(name, "rewriteaxioms") || is(name, "ple");
  pragmas->undecided_guards |= is(name, "plewithundecidedguards");
  pragmas->extensionality |=
      is(name, "extensionality") || is(name, "etabeta") || is(name, "etaelim");
  pragmas->local_rewrites |= is(name, "localrewrites");
  if (is(name, "incomplete"))
    pragmas->missing_feature = "one that the source of this dump asks for";
}

void pragma_apply(Problem *problem, const char *options, Place place) {
  char *at = arena_string(problem->arena, options, strlen(options));
  while ((at = strstr(at, "--"))) {
    char *name = at + 2;
    char *end = name + strcspn(name, "= ");
    char *value = end + strspn(end, "= ");
    size_t length = *value == '-' ? 0 : strcspn(value, " ");
    at = value + length;
    set(problem, arena_string(problem->arena, name, (size_t)(end - name)),
        arena_string(problem->arena, value, length), place);
  }
}

void pragma_apply_config(Problem *problem, Place place) {
  const char *at = problem->source->text + place;
  const char *end = strchrnul(at, '\n');
  for (at = strchr(at, '{'); at && at < end; at += strcspn(at, ",\n")) {
    const char *name = at + 1 + strspn(at + 1, " ");
    const char *name_end = name + strcspn(name, " =,\n");
    const char *value = name_end + strspn(name_end, " =");
    at = *value == '"' ? value + 1 + strcspn(value + 1, "\"\n") : value + strcspn(value, ",}\n");
    if (at > value)
      set(problem, arena_string(problem->arena, name, (size_t)(name_end - name)),
          arena_string(problem->arena, value, (size_t)(at - value)), place);
  }
}

// A cut kvar keeps the instance `false` just when no clause can reach it. The instance is proved
// like any other before a goal may rest on it.
void pragma_add_qualifiers(Problem *problem) {
  if (!problem->pragmas.as_fixpoint) return;
  Logic *logic = &problem->logic;
  QualifierParameter *value = arena_new(problem->arena, QualifierParameter);
  value->name = symbol_of(&logic->symbols, "v");
  value->sort = sort_make(&logic->sorts, SORT_VARIABLE, 0, 0);
  Symbol name = symbol_of(&logic->symbols, "Unreached");
  Expr *body = expr_leaf(problem->arena, EXPR_FALSE, NOWHERE, 0);
  problem_qualifier(problem, (Qualifier){name, NOWHERE, value, 1, body});
}
