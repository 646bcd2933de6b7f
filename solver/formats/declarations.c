#include "formats/declarations.h"

#include "formats/pragmas.h"
#include "logic/builtin.h"
#include "logic/elaborate.h"
#include "logic/erase.h"

#include <string.h>

typedef struct {
  Problem *problem;
  const Declarations *declarations;
  Map waiting; // the macros not yet begun: from name to position plus one
} Macros;

static void enter_macro(Macros *macros, Symbol name);

// `bound` holds the names that a parameter or a binder hides here.
static void enter_macros_in(Macros *macros, const Expr *expr, Ids *bound) {
  Arena *arena = macros->problem->arena;
  guard_check(arena->guard);
  bool is_waiting = expr->kind == EXPR_NAME && map_get(&macros->waiting, expr->name);
  if (is_waiting && !ids_contain(bound, expr->name)) enter_macro(macros, expr->name);

  uint32_t mark = bound->len;
  uint32_t body = expr->kind == EXPR_LET ? expr->count - 1 : 0;
  for (uint32_t i = 1; i < body; i += 2) enter_macros_in(macros, expr->args[i], bound);
  for (uint32_t i = 0; i < body; i += 2) vec_push(arena, bound, expr->args[i]->name);
  if (expr->kind >= EXPR_LAMBDA && expr->kind <= EXPR_EXISTS) vec_push(arena, bound, expr->name);
  for (uint32_t i = body; i < expr->count; i++) enter_macros_in(macros, expr->args[i], bound);
  bound->len = mark;
}

// Enters the macros that this one uses, and then itself.
static void enter_macro(Macros *macros, Symbol name) {
  uint32_t number = map_get(&macros->waiting, name);
  if (!number) return;
  map_put(macros->problem->arena, &macros->waiting, name, 0);
  const Macro *macro = &macros->declarations->macros.at[number - 1];
  Ids bound = {0};
  for (uint32_t i = 0; i < macro->parameter_count; i++)
    vec_push(macros->problem->arena, &bound, macro->parameters[i].name);
  enter_macros_in(macros, macro->body, &bound);
  elaborate_macro(&macros->problem->logic, name, macro->parameters, macro->parameter_count,
                  macro->result, macro->body);
}

static void enter_macros(Problem *problem, const Declarations *d) {
  Macros macros = {problem, d, {0}};
  for (uint32_t i = 0; i < d->macros.len; i++) {
    const Macro *macro = &d->macros.at[i];
    if (map_get(&macros.waiting, macro->name))
      guard_error(problem->guard, macro->body->place, "`%s` is defined twice",
                  logic_text(&problem->logic, macro->name));
    map_put(problem->arena, &macros.waiting, macro->name, i + 1);
  }
  vec_each (macro, &d->macros) enter_macro(&macros, macro->name);
}

// Flux's names for the operations on strings, which it expects to be interpreted without an option.
static bool uses_string_theory(const Logic *logic, const Declarations *d) {
  static const char *const names[] = {"strConcat", "strPrefixOf", "strSuffixOf", "strContains"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    Symbol used = symbol_find(&logic->symbols, names[i], strlen(names[i]));
    vec_each (constant, &d->constants)
      if (constant->name == used) used = 0;
    if (used) return true;
  }
  return false;
}

// LiquidHaskell names a string by a constant such as `lit$cat`, which is the literal "cat" only
// without the theory.
static bool names_strings(const Logic *logic, const Declarations *d) {
  vec_each (constant, &d->constants)
    if (!strncmp(logic_text(logic, constant->name), "lit$", strlen("lit$"))) return true;
  return false;
}

static bool has_string_theory_by_default(const Problem *problem, const Declarations *d) {
  if (problem->pragmas.no_string_theory) return false;
  if (problem->pragmas.as_fixpoint && !names_strings(&problem->logic, d)) return true;
  return uses_string_theory(&problem->logic, d);
}

static Sort final_result(const Sorts *sorts, Sort sort) {
  while (sort_is_function(sorts, sort)) sort = sort_node(sorts, sort).b;
  return sort;
}

// The sort that `restated` has for the first parameter that `declared` gives the sort `variable`,
// or SORT_NONE.
static Sort parameter_for(const Sorts *sorts, Sort declared, Sort restated, Sort variable) {
  for (;;) {
    SortNode left = sort_node(sorts, sort_without_forall(sorts, declared));
    SortNode right = sort_node(sorts, sort_without_forall(sorts, restated));
    if (left.kind != SORT_FUNCTION || right.kind != SORT_FUNCTION) return SORT_NONE;
    if (left.a == variable) return right.a;
    declared = left.b;
    restated = right.b;
  }
}

static bool mentions_reals(Logic *logic, Sort sort) {
  guard_check(logic->guard);
  if (erase(logic, sort) == SORT_REAL) return true;
  SortNode node = sort_node(&logic->sorts, sort);
  if (sort_a_is_sort(node.kind) && mentions_reals(logic, node.a)) return true;
  return sort_b_is_sort(node.kind) && mentions_reals(logic, node.b);
}

bool sort_restates(Logic *logic, Sort declared, Sort restated) {
  const Sorts *sorts = &logic->sorts;
  if (declared == restated) return true;
  if (!sort_is_function(sorts, declared) || !sort_is_function(sorts, restated)) return false;
  Sort result = final_result(sorts, declared);
  if (sort_node(sorts, result).kind == SORT_VARIABLE)
    result = parameter_for(sorts, declared, restated, result);
  Sort restated_result = final_result(sorts, restated);
  // A bit-vector of an open width is erased like a list, but a `concat` of lists is not ours.
  SortKind kind = sort_node(sorts, restated_result).kind;
  bool has_same_arity = sort_arity(sorts, declared) == sort_arity(sorts, restated);
  bool may_be_bits = kind == SORT_BITVEC || (kind == SORT_VARIABLE && has_same_arity);
  if (sort_node(sorts, result).kind == SORT_BITVEC && !may_be_bits) return false;
  // Uses get the declared sort, where an open variable would turn these reals into integers.
  if (mentions_reals(logic, restated_result)) return result == restated_result;
  return !result || erase(logic, result) == erase(logic, restated_result);
}

// Whether the constant is the function of a theory or a datatype that has its name already.
static bool restates_known(Logic *logic, const Constant *constant, const Declaration *known) {
  static const char own_prefix[] = "smt$"; // of the names that only Fusion interprets
  const Sorts *sorts = &logic->sorts;
  if (sort_without_forall(sorts, known->sort) == sort_without_forall(sorts, constant->sort))
    return true;
  if (!strncmp(logic_text(logic, constant->name), own_prefix, strlen(own_prefix))) return false;
  return sort_restates(logic, known->sort, constant->sort);
}

// A constant with the name of a theory's function, but another sort, is a function of its own.
static void enter_constant(Logic *logic, const Constant *constant) {
  uint32_t meaning = logic_meaning(logic, constant->name);
  Declaration known = logic->declarations.at[meaning];
  if (meaning && known.kind != DECLARES_CONSTANT && !restates_known(logic, constant, &known)) {
    if (known.kind != DECLARES_BUILTIN)
      guard_error(logic->guard, constant->place,
                  "`%s` is declared again, with another sort than %s",
                  logic_text(logic, constant->name), logic_sort_text(logic, known.sort));
    logic_bind(logic, constant->name, 0);
  }
  logic_constant(logic, constant->name, constant->sort, constant->place);
  if (constant->distinct) logic_distinct(logic, constant->name, constant->sort, constant->place);
}

// Wherever such a datatype was named, the built-in sort would be read.
static void refuse_built_in_sort(Logic *logic, const Datatype *datatype) {
  static const char *const theories[] = {"Set_Set", "Bag_t",  "Map_t",
                                         "Array_t", "BitVec", SORT_FIRST};
  const char *name = logic_text(logic, datatype->name);
  bool is_built_in = sort_named(&logic->sorts, datatype->name) <= SORT_FRAC;
  for (size_t i = 0; i < sizeof theories / sizeof *theories; i++)
    is_built_in |= !strcmp(name, theories[i]);
  if (is_built_in && datatype->constructor_count)
    guard_error(logic->guard, datatype->place, "the sort `%s` is built in; rename this datatype",
                name);

  // No sort could name such a datatype, so one that seems to would be taken for infinite.
  SortNode named = sort_node(&logic->sorts, sort_named(&logic->sorts, datatype->name));
  bool is_nameable = named.kind == SORT_CONSTRUCTOR && named.a == datatype->name;
  if (!is_nameable && datatype->constructor_count)
    guard_give_up(logic->guard,
                  "missing feature: a datatype named `%s`, which reads as another sort", name);
}

void declarations_enter(Problem *problem, const Declarations *d) {
  Logic *logic = &problem->logic;
  vec_each (option, &d->options)
    pragma_apply(problem, logic_text(logic, option->name), option->place);
  logic->string_theory |= has_string_theory_by_default(problem, d);
  logic->extensional = problem->pragmas.extensionality && !problem->pragmas.no_extensionality;
  builtins_declare(logic, BUILTINS_FIXPOINT);
  vec_each (name, &d->sort_names) logic_sort_name(logic, name->name, name->sort);
  vec_each (constant, &d->constants)
    if (constant->sort == SORT_NUM || constant->sort == SORT_FRAC)
      logic_sort_name(logic, constant->name, constant->sort);
  vec_each (datatype, &d->datatypes) refuse_built_in_sort(logic, datatype);
  logic_datatypes(logic, d->datatypes.at, d->datatypes.len);
  vec_each (constant, &d->constants) enter_constant(logic, constant);
  if (problem->pragmas.ple) equations_enable(logic);
  enter_macros(problem, d);
  vec_each (qualifier, &d->qualifiers) problem_qualifier(problem, *qualifier);
}

void declarations_enter_cuts(Problem *problem, const Declarations *d, const Map *kvar_of_name) {
  vec_each (cut, &d->cuts) {
    uint32_t number = map_get(kvar_of_name, cut->name);
    if (number) problem->kvars.at[number - 1].declared_cut = true;
  }
}

Expr *resolve_kvars(Arena *arena, Expr *expr, KvarResolver resolve, void *data) {
  guard_check(arena->guard);
  Expr *result = expr;
  for (uint32_t i = 0; i < expr->count; i++) {
    if (!expr->args[i]->count && expr->args[i]->kind != EXPR_KVAR) continue;
    Expr *arg = resolve_kvars(arena, expr->args[i], resolve, data);
    if (arg == expr->args[i]) continue;
    if (result == expr)
      result = arena_copy(arena, expr, sizeof(Expr) + expr->count * sizeof(Expr *));
    result->args[i] = arg;
  }
  return expr->kind == EXPR_KVAR ? resolve(data, result) : result;
}

// Its parameters are `value` and a chain of binders. One without parameters has a value all the
// same, which is never named and always 0.
uint32_t positional_kvar(Problem *problem, NameAt name, const Sort *sorts, uint32_t count) {
  Logic *logic = &problem->logic;
  Term value = logic_variable(logic, count ? symbol_of(&logic->symbols, "v") : 0,
                              count ? sorts[0] : SORT_INT);
  Env env = ENV_ROOT;
  for (uint32_t i = 1; i < count; i++) {
    Symbol parameter = symbol_of(&logic->symbols, arena_format(problem->arena, "v%u", i));
    env = problem_forall(problem, env, logic_variable(logic, parameter, sorts[i]), NULL);
  }
  return problem_kvar(problem, name.name, name.place, value, env);
}

Expr *positional_application(Problem *problem, uint32_t kvar, Place place, Expr *const *actuals,
                             uint32_t count) {
  Logic *logic = &problem->logic;
  Arena *arena = problem->arena;
  const Kvar *declared = &problem->kvars.at[kvar];
  uint32_t arity = logic_declaration_of(logic, declared->value)->name
                       ? problem->envs.at[declared->env].depth + 1
                       : 0;
  if (count != arity)
    guard_error(problem->guard, place,
                "wrong arity: the kvar $%s takes %u argument%s, but is given %u",
                logic_text(logic, declared->name), arity, arity == 1 ? "" : "s", count);
  Expr *expr = arena_alloc(arena, sizeof(Expr) + 2 * sizeof(Expr *) * (count ? count : 1));
  *expr = (Expr){.kind = EXPR_KVAR,
                 .place = place,
                 .name = declared->name,
                 .kvar = kvar,
                 .count = count ? 2 * count : 2};
  Expr **pair = expr->args + expr->count;
  for (Env env = declared->env; env != ENV_ROOT && count; env = problem->envs.at[env].parent) {
    *--pair = actuals[--count];
    *--pair = expr_variable(arena, place, problem_bind_at(problem, env)->variable);
  }
  expr->args[0] = expr_variable(arena, place, declared->value);
  expr->args[1] =
      count ? actuals[0] : expr_leaf(arena, EXPR_INTEGER, place, symbol_of(&logic->symbols, "0"));
  return expr;
}

bool expr_mentions_sort(const Logic *logic, const Expr *expr, Symbol name) {
  guard_check(logic->guard);
  if (expr->sort && sort_mentions(logic, expr->sort, name)) return true;
  for (uint32_t i = 0; i < expr->count; i++)
    if (expr_mentions_sort(logic, expr->args[i], name)) return true;
  return false;
}

static bool fields_mention_sort(const Logic *logic, const Field *fields, uint32_t count,
                                Symbol name) {
  for (uint32_t i = 0; i < count; i++)
    if (sort_mentions(logic, fields[i].sort, name)) return true;
  return false;
}

bool declarations_mention_sort(const Logic *logic, const Declarations *d, Symbol name) {
  vec_each (constant, &d->constants)
    if (sort_mentions(logic, constant->sort, name)) return true;
  vec_each (datatype, &d->datatypes)
    for (uint32_t c = 0; c < datatype->constructor_count; c++) {
      const Constructor *constructor = &datatype->constructors[c];
      if (fields_mention_sort(logic, constructor->fields, constructor->field_count, name))
        return true;
    }
  vec_each (macro, &d->macros) {
    if (fields_mention_sort(logic, macro->parameters, macro->parameter_count, name)) return true;
    if (sort_mentions(logic, macro->result, name)) return true;
    if (expr_mentions_sort(logic, macro->body, name)) return true;
  }
  return false;
}
