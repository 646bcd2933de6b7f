// Makes random, well-sorted terms.
#include "text/system.h"

System new_system(uint64_t seed, Format format) {
  System system = {.dice = {.state = scramble(seed * 4 + format)}, .format = format};
  Dice *dice = &system.dice;
  Features *has = &system.has;
  has->reals = one_in(dice, 2);
  has->numerals = has->reals && !one_in(dice, 3);
  has->lets = format != FQ && one_in(dice, 2);
  has->quantifiers = format != FQ && one_in(dice, 8);
  has->macros = format != FQ && one_in(dice, 3);
  has->generics = format != CHC && one_in(dice, 3);
  has->uninterpreted = format != CHC && one_in(dice, 5);
  has->data = one_in(dice, 4);
  has->collections = one_in(dice, 5);
  has->chains = one_in(dice, 3);
  dice->is_crowded = one_in(dice, 4);
  system.is_data_parametric = one_in(dice, 3);
  system.has_qualifiers = one_in(dice, 2);
  system.is_generic_numeric = true;
  return system;
}

Term *node(System *system, Kind kind, Sort sort, Term *first, Term *second) {
  Term *term = allocate(&system->dice, sizeof *term);
  *term = (Term){.kind = kind, .sort = sort, .parts = {first, second}};
  term->spelling = below(&system->dice, 60);
  return term;
}

Term *literal(System *system, Sort sort, double value) {
  bool is_whole = value == (int)value;
  bool as_numeral = sort == REAL && is_whole && system->has.numerals && !one_in(&system->dice, 4);
  // A numeral that nothing around it makes real may be taken for an integer, and then refused.
  const Features *has = &system->has;
  if (as_numeral && (has->lets || has->macros || has->uninterpreted || has->collections))
    system->may_be_refused = true;
  Term *term = node(system, LITERAL, as_numeral ? INT : sort, NULL, NULL);
  term->value = value;
  return term;
}

Term *variable(System *system, Binder *binder) {
  Term *term = node(system, VARIABLE, binder->sort, NULL, NULL);
  term->binders[0] = binder;
  return term;
}

Term *conjoin(System *system, Term *left, Term *right) {
  if (!left || !right) return left ? left : right;
  return node(system, AND, BOOL, left, right);
}

static Sort number_sort(System *system) {
  return system->has.reals && !one_in(&system->dice, 3) ? REAL : INT;
}

Sort random_sort(System *system) {
  if (system->has.chains) return system->has.reals ? REAL : INT;
  if (system->has.data && one_in(&system->dice, 3)) return DATA;
  return one_in(&system->dice, 7) ? BOOL : number_sort(system);
}

static Term *random_literal(System *system, Sort sort) {
  Dice *dice = &system->dice;
  if (sort == BOOL) return literal(system, BOOL, below(dice, 2));
  if (sort == DATA && one_in(dice, 2)) return literal(system, DATA, NONE);
  if (sort == DATA) return node(system, SOME, DATA, random_literal(system, INT), NULL);
  double half = sort == REAL && one_in(dice, 2) ? 0.5 : 0;
  return literal(system, sort, between(dice, -1, 2) + half);
}

static Term *leaf(System *system, Sort sort, const Scope *scope) {
  Dice *dice = &system->dice;
  Binder *integer = visible(dice, scope, INT);
  if (sort == REAL && integer && system->has.numerals && one_in(dice, 6)) {
    if (system->format != CHC) system->may_be_refused = true;
    return node(system, WIDEN, REAL, variable(system, integer), NULL);
  }
  Binder *binder = visible(dice, scope, sort);
  bool has_literals = sort != GENERIC || system->is_generic_numeric;
  if (binder && (!has_literals || !one_in(dice, 4))) return variable(system, binder);
  return random_literal(system, sort);
}

// A node whose parts are random terms of the listed sorts.
static Term *compound(System *system, Kind kind, Sort sort, const Sort *sorts, int count,
                      const Scope *scope, int depth) {
  Term *term = node(system, kind, sort, NULL, NULL);
  for (int i = 0; i < count; i++) term->parts[i] = random_term(system, sorts[i], scope, depth - 1);
  // A numeral that comes first must not fix the sort of a polymorphic function.
  bool is_polymorphic = kind == PICK || kind == LOOKUP || kind == MEMBER || kind == CALL;
  if (is_polymorphic && sorts[0] == REAL && system->has.numerals && one_in(&system->dice, 2))
    term->parts[0] = literal(system, REAL, below(&system->dice, 3));
  return term;
}

static Term *binary(System *system, Kind kind, Sort sort, Sort of, const Scope *scope, int depth) {
  return compound(system, kind, sort, (Sort[]){of, of}, 2, scope, depth);
}

static Term *comparison(System *system, const Scope *scope, int depth) {
  Dice *dice = &system->dice;
  bool is_generic = visible(dice, scope, GENERIC) && !one_in(dice, 4);
  Sort sort = is_generic ? GENERIC : random_sort(system);
  bool is_ordered = sort == INT || sort == REAL || (is_generic && system->is_generic_numeric);
  Kind kind = (Kind)between(dice, EQUAL, is_ordered ? AT_MOST : UNEQUAL);
  return binary(system, kind, BOOL, sort, scope, depth);
}

// Whether a number is strictly between another and its successor, which no integer is.
static Term *gap(System *system, const Scope *scope) {
  Sort sort = visible(&system->dice, scope, GENERIC) ? GENERIC : number_sort(system);
  Term *inner = leaf(system, sort, scope);
  Term *low = leaf(system, sort, scope);
  Term *high = node(system, ADD, sort, low, literal(system, sort, 1));
  Term *above = node(system, LESS, BOOL, low, inner);
  return conjoin(system, above, node(system, LESS, BOOL, inner, high));
}

static Term *let(System *system, Sort sort, const Scope *scope, int depth) {
  Dice *dice = &system->dice;
  Term *term = node(system, LET, sort, NULL, NULL);
  const Scope *inner = scope;
  int count = between(dice, 1, 2);
  for (int i = 0; i < count; i++) {
    Binder *binder = new_binder(dice, random_sort(system), term->binders[0]);
    term->binders[i] = binder;
    term->parts[i] = random_term(system, binder->sort, scope, depth - 1);
    inner = extend(dice, inner, binder);
  }
  term->parts[2] = random_term(system, sort, inner, depth - 1);
  return term;
}

static Term *quantifier(System *system, const Scope *scope, int depth) {
  Dice *dice = &system->dice;
  Binder *binder = new_binder(dice, INT, NULL);
  const Scope *inner = extend(dice, scope, binder);
  Term *fact = random_bound(system, inner);
  Term *body = comparison(system, inner, depth);
  Term *term = node(system, one_in(dice, 2) ? FORALL : EXISTS, BOOL, fact, body);
  term->binders[0] = binder;
  return term;
}

// NULL if the macro that is drawn cannot have that sort.
static Term *call(System *system, Sort sort, const Scope *scope, int depth) {
  int index = below(&system->dice, system->macro_count);
  const Macro *macro = &system->macros[index];
  Sort result = macro->result;
  Sort instance = macro->is_numeric ? number_sort(system) : random_sort(system);
  if (result == GENERIC) instance = sort;
  bool fits_instance = !macro->is_numeric || instance == INT || instance == REAL;
  if (result == GENERIC ? !fits_instance : result != sort) return NULL;
  Sort sorts[2];
  for (int i = 0; i < 2; i++) {
    Sort declared = macro->parameters[i]->sort;
    sorts[i] = declared == GENERIC ? instance : declared;
  }
  Term *term = compound(system, CALL, sort, sorts, 2, scope, depth);
  term->index = index;
  return term;
}

static Term *uninterpreted(System *system, Sort sort, const Scope *scope, int depth) {
  system->is_incomplete = true;
  Binder *argument = visible(&system->dice, scope, random_sort(system));
  if (sort == INT && argument) return node(system, WEIGHT, INT, variable(system, argument), NULL);
  return binary(system, PICK, sort, sort, scope, depth);
}

static Term *collection(System *system, Sort sort, const Scope *scope, int depth) {
  Sort key = number_sort(system);
  if (sort == BOOL && system->format != CHC)
    return compound(system, MEMBER, BOOL, (Sort[]){key, key, key}, 3, scope, depth);
  Term *term = compound(system, LOOKUP, sort, (Sort[]){sort, key, sort, key}, 4, scope, depth);
  term->index = (int)key;
  return term;
}

// NULL for a sort that no operation on the datatype gives.
static Term *data_operation(System *system, Sort sort, const Scope *scope, int depth) {
  if (sort == DATA) return compound(system, SOME, DATA, (Sort[]){INT}, 1, scope, depth);
  if (sort != BOOL && sort != INT) return NULL;
  Term *test = compound(system, IS_SOME, BOOL, (Sort[]){DATA}, 1, scope, depth);
  if (sort == BOOL) return test;
  Term *content = node(system, CONTENT, INT, test->parts[0], NULL);
  Term *choice = node(system, IF, INT, test, content);
  choice->parts[2] = leaf(system, INT, scope);
  return choice;
}

// NULL for a sort that has no arithmetic.
static Term *arithmetic(System *system, Sort sort, const Scope *scope, int depth) {
  Dice *dice = &system->dice;
  if (sort == DATA || (sort == GENERIC && !system->is_generic_numeric)) return NULL;
  if (sort != INT || !one_in(dice, 4))
    return binary(system, one_in(dice, 2) ? ADD : SUBTRACT, sort, sort, scope, depth);
  Kind kind = (Kind)between(dice, MULTIPLY, MODULO);
  Term *left = random_term(system, INT, scope, depth - 1);
  return node(system, kind, INT, left, literal(system, INT, one_in(dice, 4) ? -2 : 2));
}

static Term *condition(System *system, const Scope *scope, int depth) {
  bool has_gaps = system->has.reals && system->is_generic_numeric;
  if (has_gaps && one_in(&system->dice, 3)) return gap(system, scope);
  if (!one_in(&system->dice, 3)) return comparison(system, scope, depth);
  Kind kind = (Kind)between(&system->dice, NOT, IMPLIES);
  return compound(system, kind, BOOL, (Sort[]){BOOL, BOOL}, kind == NOT ? 1 : 2, scope, depth);
}

// NULL if the production that is drawn does not apply.
static Term *production(System *system, Sort sort, const Scope *scope, int depth) {
  const Features *has = &system->has;
  // A sort variable without literals needs its variables, so nothing may hide them.
  bool may_bind = system->is_generic_numeric;
  bool is_known = sort != GENERIC;
  switch (below(&system->dice, 14)) {
  case 0: return leaf(system, sort, scope);
  case 1: return compound(system, IF, sort, (Sort[]){BOOL, sort, sort}, 3, scope, depth);
  case 2: return has->lets && may_bind ? let(system, sort, scope, depth) : NULL;
  case 3:
    return has->quantifiers && may_bind && sort == BOOL ? quantifier(system, scope, depth) : NULL;
  case 4:
  case 5:
  case 6: return system->macro_count && is_known ? call(system, sort, scope, depth) : NULL;
  case 7:
  case 8: return has->uninterpreted && is_known ? uninterpreted(system, sort, scope, depth) : NULL;
  case 9:
  case 10: return has->collections && is_known ? collection(system, sort, scope, depth) : NULL;
  case 11: return has->data ? data_operation(system, sort, scope, depth) : NULL;
  default:
    return sort == BOOL ? condition(system, scope, depth) : arithmetic(system, sort, scope, depth);
  }
}

Term *random_term(System *system, Sort sort, const Scope *scope, int depth) {
  if (depth <= 0) return leaf(system, sort, scope);
  Term *term = NULL;
  while (!term) term = production(system, sort, scope, depth);
  return term;
}

static Term *range(System *system, Term *term, int low, int high) {
  Term *above = node(system, AT_MOST, BOOL, literal(system, term->sort, low), term);
  Term *under = node(system, AT_MOST, BOOL, term, literal(system, term->sort, high));
  return conjoin(system, above, under);
}

Term *whole_domain(System *system, Binder *binder) {
  Term *self = variable(system, binder);
  if (binder->sort == BOOL) return literal(system, BOOL, true);
  if (binder->sort != DATA) return range(system, self, LEAST, GREATEST);
  Term *content = node(system, CONTENT, INT, self, NULL);
  Term *is_some = node(system, IS_SOME, BOOL, self, NULL);
  return node(system, IMPLIES, BOOL, is_some, range(system, content, LEAST, GREATEST));
}

Term *random_bound(System *system, const Scope *scope) {
  Dice *dice = &system->dice;
  Binder *binder = scope->binder;
  Sort sort = binder->sort;
  Term *self = variable(system, binder);
  const Scope *others = without_name(dice, scope, binder);
  if (sort != GENERIC && system->has.uninterpreted && one_in(dice, 3)) {
    system->is_incomplete = true;
    Term *is_any = node(system, EQUAL, BOOL, self, node(system, CONSTANT, sort, NULL, NULL));
    return conjoin(system, is_any, whole_domain(system, binder));
  }
  if (others && below(dice, 6) < (system->has.chains ? 5 : 2)) {
    Term *value = random_term(system, sort, others, below(dice, 2));
    Kind relation = sort == INT && !one_in(dice, 3) ? LESS : EQUAL;
    Term *definition = node(system, relation, BOOL, value, self);
    return conjoin(system, definition, whole_domain(system, binder));
  }
  if (sort == GENERIC || (sort == INT && one_in(dice, 2))) {
    int low = between(dice, LEAST, GREATEST - 2);
    return range(system, self, low, low + between(dice, 1, 2));
  }
  Term *first = node(system, EQUAL, BOOL, self, random_literal(system, sort));
  if (one_in(dice, 2)) return first;
  Term *second = node(system, EQUAL, BOOL, random_literal(system, sort), self);
  return node(system, OR, BOOL, first, second);
}
