// Makes nested constraints, for the Horn format and for SMT-LIB.
#include "text/system.h"

static void add_macro(System *system, const Scope *scope) {
  Dice *dice = &system->dice;
  Macro macro = {.is_numeric = !system->has.generics || one_in(dice, 2)};
  if (system->has.generics && macro.is_numeric) system->may_be_refused = true;
  for (int i = 0; i < 2; i++) {
    Sort sort = system->has.generics ? GENERIC : random_sort(system);
    macro.parameters[i] = new_binder(dice, sort, macro.parameters[0]);
    scope = extend(dice, scope, macro.parameters[i]);
  }
  Sort result = one_in(dice, 2) ? BOOL : macro.parameters[0]->sort;
  system->is_generic_numeric = macro.is_numeric;
  macro.body = random_term(system, result, scope, 2);
  macro.result = result;
  system->is_generic_numeric = true;
  system->macros[system->macro_count++] = macro;
}

static void add_kvar(System *system) {
  Kvar *kvar = &system->kvars[system->kvar_count++];
  int arity = between(&system->dice, 1, 2);
  for (int i = 0; i < arity; i++)
    kvar->parameters[i] = new_binder(&system->dice, random_sort(system), kvar->parameters[0]);
  kvar->is_cut = one_in(&system->dice, 8);
}

// `value` is the first argument, or NULL for a random one.
static Term *apply_kvar(System *system, int index, Term *value, const Scope *scope) {
  Dice *dice = &system->dice;
  Binder *const *parameters = system->kvars[index].parameters;
  if (!value) value = random_term(system, parameters[0]->sort, scope, below(dice, 2));
  Term *second = parameters[1] ? random_term(system, parameters[1]->sort, scope, 0) : NULL;
  Term *term = node(system, KVAR, BOOL, value, second);
  term->index = index;
  return term;
}

static Term *random_kvar(System *system, const Scope *scope) {
  return apply_kvar(system, below(&system->dice, system->kvar_count), NULL, scope);
}

// The fact of a new binder, which is the innermost of the scope that is given back.
static Term *bind_variable(System *system, const Scope **scope) {
  Dice *dice = &system->dice;
  int index = system->kvar_count && below(dice, 5) < 2 ? below(dice, system->kvar_count) : -1;
  Sort sort = index < 0 ? random_sort(system) : system->kvars[index].parameters[0]->sort;
  Binder *binder = new_binder(dice, sort, NULL);
  *scope = extend(dice, *scope, binder);
  if (index < 0) return random_bound(system, *scope);
  Term *kvar = apply_kvar(system, index, variable(system, binder), *scope);
  return conjoin(system, whole_domain(system, binder), kvar);
}

// Likewise, for a binder that has the sort of the first kvar's value and assumes no kvar.
static Term *bind_shared_variable(System *system, const Scope **scope) {
  Binder *binder = new_binder(&system->dice, system->kvars[0].parameters[0]->sort, NULL);
  *scope = extend(&system->dice, *scope, binder);
  if (!one_in(&system->dice, 2)) return random_bound(system, *scope);
  if (binder->sort == REAL) system->is_incomplete = true;
  return whole_domain(system, binder);
}

// A further hypothesis, or NULL.
static Term *random_premise(System *system, const Scope *scope) {
  Dice *dice = &system->dice;
  Binder *named = visible(dice, scope, PREMISE);
  if (named) return variable(system, named);
  if (!one_in(dice, 3)) return NULL;
  if (!system->kvar_count || one_in(dice, 2)) return random_term(system, BOOL, scope, 1);
  if (system->format == CHC && one_in(dice, 2)) {
    Term *fact = bind_variable(system, &scope);
    Term *exists = node(system, EXISTS, BOOL, fact, random_kvar(system, scope));
    exists->binders[0] = scope->binder;
    return exists;
  }
  Term *kvar = random_kvar(system, scope);
  if (!one_in(dice, 3)) return kvar;
  return node(system, OR, BOOL, kvar, random_term(system, BOOL, scope, 1));
}

static Term *random_constraint(System *system, const Scope *scope, int depth, bool is_goal);

// SMT-LIB's `let` around a clause, which may name a predicate.
static Term *let_around(System *system, const Scope *scope, int depth, bool is_goal) {
  Dice *dice = &system->dice;
  bool is_premise = system->kvar_count && !one_in(dice, 3);
  const Binder *spared = scope && !one_in(dice, 3) ? scope->binder : NULL;
  Binder *binder = new_binder(dice, is_premise ? PREMISE : random_sort(system), spared);
  Term *value =
      is_premise ? random_kvar(system, scope) : random_term(system, binder->sort, scope, 1);
  Term *let = node(system, LET, BOOL, value, NULL);
  let->binders[0] = binder;
  let->parts[2] = random_constraint(system, extend(dice, scope, binder), depth - 1, is_goal);
  // A random application seldom holds, unless it is also required.
  return is_premise && one_in(dice, 2) ? conjoin(system, value, let) : let;
}

// Its last head is a goal if `is_goal`, and otherwise a kvar.
static Term *random_constraint(System *system, const Scope *scope, int depth, bool is_goal) {
  Dice *dice = &system->dice;
  if (depth <= 0) return is_goal ? random_goal(system, scope) : random_kvar(system, scope);
  if (system->format == CHC && system->has.lets && one_in(dice, 2))
    return let_around(system, scope, depth, is_goal);
  if (one_in(dice, 4)) {
    Term *first = random_constraint(system, scope, below(dice, depth), !system->kvar_count);
    return conjoin(system, first, random_constraint(system, scope, depth - 1, is_goal));
  }
  Term *fact = bind_variable(system, &scope);
  fact = conjoin(system, fact, random_premise(system, scope));
  Term *body = random_constraint(system, scope, depth - 1, is_goal);
  Term *forall = node(system, FORALL, BOOL, fact, body);
  forall->binders[0] = scope->binder;
  return forall;
}

static bool is_suffix(const Scope *suffix, const Scope *scope) {
  while (scope && scope != suffix) scope = scope->outer;
  return scope == suffix;
}

// In the Horn format, a kvar's scope is the binders around all of its occurrences.
static void find_scopes(System *system, const Term *term, const Scope *around) {
  if (term->kind == FORALL) around = extend(&system->dice, around, term->binders[0]);
  if (term->kind == KVAR) {
    Kvar *kvar = &system->kvars[term->index];
    if (!kvar->is_used) kvar->scope = around;
    kvar->is_used = true;
    while (kvar->scope && !is_suffix(kvar->scope, around)) kvar->scope = kvar->scope->outer;
  }
  for (int i = 0; i < MOST_PARTS; i++)
    if (term->parts[i]) find_scopes(system, term->parts[i], around);
}

static Sample nested_sample(uint64_t seed, Format format, Style style) {
  System system = new_system(seed, format);
  Dice *dice = &system.dice;
  const Scope *scope = NULL;
  if (one_in(dice, 2)) {
    system.global = new_binder(dice, random_sort(&system), NULL);
    system.global_value = random_term(&system, system.global->sort, NULL, 0);
    scope = extend(dice, scope, system.global);
  }
  int macros = system.has.macros ? between(dice, 1, MOST_MACROS) : 0;
  for (int i = 0; i < macros; i++) add_macro(&system, scope);
  int kvars = below(dice, MOST_KVARS + 1);
  for (int i = 0; i < kvars; i++) add_kvar(&system);

  // A binder around everything is in the scope of each Horn kvar, and of no SMT-LIB predicate.
  Term *shared_fact = kvars > 0 && one_in(dice, 3) ? bind_shared_variable(&system, &scope) : NULL;
  system.constraint = random_constraint(&system, scope, between(dice, 1, 3), true);
  for (int i = below(dice, 2); i <= kvars && kvars > 0; i++) {
    Term *definition = random_constraint(&system, scope, below(dice, 3), false);
    system.constraint = conjoin(&system, definition, system.constraint);
  }
  if (shared_fact) {
    system.constraint = node(&system, FORALL, BOOL, shared_fact, system.constraint);
    system.constraint->binders[0] = scope->binder;
  }
  if (format == HORN) find_scopes(&system, system.constraint, NULL);

  Sample sample = settle_system(&system);
  sample.text = write_sexp_system(&system, STYLE_PLAIN);
  sample.restyled = write_sexp_system(&system, style);
  dice_free(dice);
  return sample;
}

Sample horn_sample(uint64_t seed, Style style) {
  return nested_sample(seed, HORN, style);
}

Sample chc_sample(uint64_t seed, Style style) {
  return nested_sample(seed, CHC, style);
}
