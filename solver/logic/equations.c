// Takes in equations, and finds the functions whose instances must be told apart.
//
// The encoding makes one symbol of a polymorphic function at all sorts with one erasure. That is
// wrong for a function that is defined at only some of them, or differently at each. Such a
// function gets a symbol for each source sort.
#include "logic/equations.h"

#include "base/graph.h"
#include "logic/rules.h"
#include "logic/unify.h"

#include <assert.h>

void equations_enable(Logic *logic) {
  if (logic->rulebook) return;
  logic->rulebook = arena_new(logic->arena, Rulebook);
  vec_extend(logic->arena, &logic->rulebook->branches, 1);
}

void equations_allow_rewrite(Logic *logic, uint32_t label_id, uint32_t equation) {
  map_add(logic->arena, &logic->rulebook->allowed, key_pair(label_id, equation));
}

static Sort unknown_for(void *data, Sort leaf, const Sorts *sorts) {
  (void)sorts;
  SortInstance *instance = data;
  Logic *logic = instance->logic;
  if (!map_get(&instance->unknowns, leaf))
    map_put(&logic->scratch, &instance->unknowns, leaf, unify_unknown(logic));
  return map_get(&instance->unknowns, leaf);
}

Sort sort_instance_open(SortInstance *instance, Sort sort) {
  return sort_replace(&instance->logic->sorts, sort, unknown_for, instance);
}

static void collect_variables(Logic *logic, Sort sort, Map *variables) {
  guard_check(logic->guard);
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind == SORT_VARIABLE) map_add(&logic->scratch, variables, sort);
  if (sort_a_is_sort(node.kind)) collect_variables(logic, node.a, variables);
  if (sort_b_is_sort(node.kind)) collect_variables(logic, node.b, variables);
}

// Whether the sorts of the first `count` parameters determine the instance of a declared sort.
static bool parameters_determine(Logic *logic, Sort declared, uint32_t count) {
  Map variables = {0};
  SortNode node = sort_node(&logic->sorts, sort_without_forall(&logic->sorts, declared));
  for (uint32_t i = 0; i < count && node.kind == SORT_FUNCTION; i++) {
    collect_variables(logic, node.a, &variables);
    node = sort_node(&logic->sorts, node.b);
  }
  uint32_t in_parameters = variables.len;
  collect_variables(logic, declared, &variables);
  return variables.len == in_parameters;
}

// liquid-fixpoint never reads the result sort of a definition, so files can have a wrong one. It
// counts only where the parameters leave the instance open.
bool definition_covers(SortInstance *instance, const StatedEquation *definition, Sort sort) {
  Logic *logic = instance->logic;
  bool covers = true;
  for (uint32_t i = 0; i < definition->parameter_count; i++) {
    SortNode function = sort_node(&logic->sorts, sort);
    if (function.kind != SORT_FUNCTION) return false;
    Sort written = sort_instance_open(instance, definition->parameters[i].sort);
    covers &= unify_exactly(logic, written, function.a);
    sort = function.b;
  }
  bool result_agrees = unify_exactly(logic, sort_instance_open(instance, definition->result), sort);
  Sort declared = logic->declarations.at[logic_meaning(logic, definition->name)].sort;
  return covers &&
         (result_agrees || parameters_determine(logic, declared, definition->parameter_count));
}

static void note_meaning(Logic *logic, StatedEquation *equation, Symbol name, Map *seen) {
  if (!name || !map_add(&logic->scratch, seen, name)) return;
  vec_push(logic->arena, &equation->meanings, name);
  vec_push(logic->arena, &equation->meanings, logic_meaning(logic, name));
}

static void note_meanings(Logic *logic, StatedEquation *equation, const Expr *expr, Map *seen) {
  if (!expr) return;
  guard_check(logic->guard);
  if (expr->kind == EXPR_NAME) note_meaning(logic, equation, expr->name, seen);
  for (uint32_t i = 0; i < expr->count; i++) note_meanings(logic, equation, expr->args[i], seen);
}

static bool is_polymorphic(const Logic *logic, uint32_t declaration) {
  return sort_node(&logic->sorts, logic->declarations.at[declaration].sort).has_variable;
}

// Whether a name means unrelated things at two sorts with one erasure.
static bool depends_on_sort(const Logic *logic, uint32_t declaration) {
  const Sorts *sorts = &logic->sorts;
  const Declaration *declared = &logic->declarations.at[declaration];
  Sort head = sort_head(sorts, sort_without_forall(sorts, declared->sort));
  return declared->by_source_sort || sort_node(sorts, head).kind == SORT_VARIABLE;
}

static bool mentions_dependent_name(const Logic *logic, const StatedEquation *equation) {
  for (uint32_t i = 1; i < equation->meanings.len; i += 2)
    if (depends_on_sort(logic, equation->meanings.at[i])) return true;
  return false;
}

typedef struct {
  Logic *logic;
  const StatedEquation *equation;
  bool is_general;
} Generality;

// A cast leaves no trace in a term, so it cannot narrow what a left side matches.
static Expr *without_casts(Logic *logic, Expr *expr) {
  guard_check(logic->guard);
  while (expr->kind == EXPR_CAST || expr->kind == EXPR_COERCE) expr = expr->args[0];
  for (uint32_t i = 0; i < expr->count; i++) expr->args[i] = without_casts(logic, expr->args[i]);
  return expr;
}

static const Typed *infer_left_side(Logic *logic, const StatedEquation *equation) {
  Expr *copy = expr_copy(&logic->scratch, equation_left_side(logic, equation));
  return infer(logic, without_casts(logic, copy), false);
}

static void open_written_sorts(SortInstance *instance, Expr *expr) {
  guard_check(instance->logic->guard);
  if (expr->sort) expr->sort = sort_instance_open(instance, expr->sort);
  for (uint32_t i = 0; i < expr->count; i++) open_written_sorts(instance, expr->args[i]);
}

static void expect_sort(SortInstance *instance, const Expr *expr, Sort sort) {
  Logic *logic = instance->logic;
  Expr *copy = expr_copy(&logic->scratch, expr);
  open_written_sorts(instance, copy);
  infer_expect(logic, infer(logic, copy, false), sort);
}

// Binds each parameter to a value of an unknown sort, and returns those sorts.
static Sort *bind_unsorted_parameters(Logic *logic, const StatedEquation *equation) {
  Sort *sorts = arena_array(&logic->scratch, Sort, equation->parameter_count);
  for (uint32_t i = 0; i < equation->parameter_count; i++) {
    Symbol name = equation->parameters[i].name;
    sorts[i] = unify_unknown(logic);
    logic_bind(logic, name,
               logic_declare(logic, (Declaration){DECLARES_LOCAL, name, .sort = sorts[i]}));
  }
  return sorts;
}

// Infers the sorts of the parameters from the left side alone. The equation is general if the given
// sorts, the body and the precondition all fit those. A sort error leaves the answer as it is then.
static void test_generality(void *data) {
  Generality *test = data;
  Logic *logic = test->logic;
  const StatedEquation *equation = test->equation;
  const Sort *inferred = bind_unsorted_parameters(logic, equation);
  const Typed *left = infer_left_side(logic, equation);
  test->is_general = false;

  // What is still open becomes rigid, so that nothing can narrow it.
  for (uint32_t i = 0; i < logic->metas.len; i++) {
    Sort unknown = sort_make(&logic->sorts, SORT_META, i, 0);
    if (unify_shallow(logic, unknown) != unknown) continue;
    Symbol name = symbol_of(&logic->symbols, arena_format(&logic->scratch, "any sort %u", i));
    unify_exactly(logic, unknown, sort_make(&logic->sorts, SORT_NAME, name, 0));
  }
  SortInstance instance = {logic, {0}};
  for (uint32_t i = 0; equation->kind == EQUATION_REWRITE && i < equation->parameter_count; i++) {
    Sort given = sort_instance_open(&instance, equation->parameters[i].sort);
    if (!unify_exactly(logic, given, inferred[i])) return;
  }
  expect_sort(&instance, equation->body, left->sort);
  if (equation->precondition) expect_sort(&instance, equation->precondition, SORT_BOOL);
  test->is_general = true;
}

// Whether the equation only gives a number or a field of a constructor. That holds at every
// outline.
static bool is_projection(const StatedEquation *equation) {
  if (equation->kind != EQUATION_MEASURE) return false;
  for (uint32_t i = 0; i < equation->parameter_count; i++)
    if (equation->body->kind == EXPR_NAME && equation->body->name == equation->parameters[i].name)
      return true;
  return equation->body->kind == EXPR_INTEGER;
}

// Whether the equation is stated for all the sorts at which its left side can stand.
static bool is_general(Logic *logic, const StatedEquation *equation) {
  if (is_projection(equation)) return true;
  logic->metas.len = 0;
  Sort declared = logic->declarations.at[logic_meaning(logic, equation->name)].sort;
  Sort widest = sort_without_forall(&logic->sorts, declared);
  bool is_definition = equation->kind == EQUATION_DEFINITION;
  if (is_definition && !definition_covers(&(SortInstance){logic, {0}}, equation, widest))
    return false;
  logic->metas.len = 0;
  Generality test = {logic, equation, .is_general = equation->kind != EQUATION_REWRITE};
  rules_try(logic, test_generality, &test);
  return test.is_general;
}

// Settles the unknowns in the sort of each name that has a symbol for each source sort.
static void settle_shown_sorts(Logic *logic, const Typed *typed) {
  guard_check(logic->guard);
  if (typed->expr->kind == EXPR_NAME && depends_on_sort(logic, typed->declaration))
    unify_exactly(logic, typed->sort, unify_ground(logic, typed->sort));
  for (uint32_t i = 0; i < typed->count; i++) settle_shown_sorts(logic, typed->args[i]);
}

typedef struct {
  Logic *logic;
  const StatedEquation *equation;
  bool shows_sorts;
} Showing;

static void test_showing(void *data) {
  Showing *test = data;
  Logic *logic = test->logic;
  const StatedEquation *equation = test->equation;
  const Sort *sorts = bind_unsorted_parameters(logic, equation);
  settle_shown_sorts(logic, infer_left_side(logic, equation));
  test->shows_sorts = true;
  for (uint32_t i = 0; i < equation->parameter_count; i++)
    test->shows_sorts &= !sort_node(&logic->sorts, unify_resolve(logic, sorts[i])).has_meta;
}

// Whether a term that matches the left side tells the source sort of every parameter. If not, the
// rule for one sort would be used at all others with the same erasure.
static bool left_side_shows_sorts(Logic *logic, const StatedEquation *equation) {
  logic->metas.len = 0;
  Showing test = {logic, equation, false};
  rules_try(logic, test_showing, &test);
  return test.shows_sorts;
}

// Gives a function a symbol for each source sort. If it is too late for that, the equation goes.
static bool separate(Logic *logic, StatedEquation *equation, Symbol name) {
  uint32_t index = logic_meaning(logic, name);
  Declaration *function = &logic->declarations.at[index];
  if (function->by_source_sort || !is_polymorphic(logic, index)) return false;
  if (function->kind != DECLARES_CONSTANT || map_get(&logic->rulebook->used_functions, index)) {
    equation->name = 0;
    return false;
  }
  function->by_source_sort = function->curried = true;
  logic->rulebook->has_function_by_source_sort = true;
  return true;
}

// Gives a function a symbol for each outline. If it is too late for that, the equation goes.
static void separate_outlines(Logic *logic, StatedEquation *equation) {
  uint32_t index = logic_meaning(logic, equation->name);
  Declaration *function = &logic->declarations.at[index];
  if (function->by_outline || function->by_source_sort || !is_polymorphic(logic, index)) return;
  if (map_get(&logic->rulebook->used_functions, index))
    equation->name = 0;
  else
    function->by_outline = true;
}

// A constructor that is an argument needs no symbols of its own, since what it is given to fixes
// its sort.
static void separate_all_in(Logic *logic, StatedEquation *equation, const Expr *expr,
                            bool is_argument) {
  guard_check(logic->guard);
  if (expr->kind == EXPR_NAME) {
    DeclarationKind kind = logic->declarations.at[logic_meaning(logic, expr->name)].kind;
    if (kind != DECLARES_CONSTRUCTOR || !is_argument) separate(logic, equation, expr->name);
  }
  for (uint32_t i = 0; i < expr->count; i++) {
    bool is_given = expr->kind == EXPR_APPLY && (i > 0 || is_argument);
    separate_all_in(logic, equation, expr->args[i], is_given);
  }
}

static Symbol head_name(const Expr *expr) {
  while (expr->kind == EXPR_APPLY || expr->kind == EXPR_CAST) expr = expr->args[0];
  return expr->kind == EXPR_NAME ? expr->name : 0;
}

// The first function in the left side of a rewrite. Its uses tell at which sorts to make the rule.
static Symbol first_function(const Logic *logic, const Expr *expr) {
  guard_check(logic->guard);
  Symbol name = head_name(expr);
  if (logic->declarations.at[logic_meaning(logic, name)].kind == DECLARES_CONSTANT) return name;
  for (uint32_t i = 0; i < expr->count; i++) {
    name = first_function(logic, expr->args[i]);
    if (name) return name;
  }
  return 0;
}

static bool has_cast(Guard *guard, const Expr *expr) {
  guard_check(guard);
  if (expr->kind == EXPR_CAST) return true;
  for (uint32_t i = 0; i < expr->count; i++)
    if (has_cast(guard, expr->args[i])) return true;
  return false;
}

// An equation that cannot be used is left without a name.
static void add_equation(Logic *logic, StatedEquation equation) {
  if (equation.kind == EQUATION_REWRITE) equation.name = first_function(logic, equation.left);
  // A cast may narrow a lemma to one sort, which the terms that it matches would not show.
  if (equation.left && has_cast(logic->guard, equation.left)) equation.name = 0;
  uint32_t function = logic_meaning(logic, equation.name);
  if (!function || logic->declarations.at[function].kind != DECLARES_CONSTANT) equation.name = 0;

  Map seen = {0};
  equation.meanings = (Ids){0};
  note_meaning(logic, &equation, equation.name, &seen);
  for (uint32_t i = 0; i < equation.parameter_count; i++)
    map_add(&logic->scratch, &seen, equation.parameters[i].name);
  note_meaning(logic, &equation, equation.constructor, &seen);
  note_meanings(logic, &equation, equation.left, &seen);
  note_meanings(logic, &equation, equation.body, &seen);
  note_meanings(logic, &equation, equation.precondition, &seen);

  if (equation.name && !is_general(logic, &equation)) {
    if (equation.left)
      separate_all_in(logic, &equation, equation.left, false);
    else
      separate(logic, &equation, equation.name);
  }
  if (equation.name && !is_projection(&equation)) separate_outlines(logic, &equation);
  vec_push(logic->arena, &logic->rulebook->equations, equation);
}

// Whether two definitions are for different sorts, and yet both could be taken for one call. That
// is so for `int` and a numeric sort, which agree.
static bool compete(Logic *logic, const StatedEquation *one, const StatedEquation *other) {
  bool are_definitions = one->kind == EQUATION_DEFINITION && other->kind == EQUATION_DEFINITION;
  if (!are_definitions || one->name != other->name) return false;
  if (!logic->declarations.at[logic_meaning(logic, one->name)].by_source_sort) return false;
  logic->metas.len = 0;
  SortInstance ones = {logic, {0}};
  SortInstance others = {logic, {0}};
  bool differ = false;
  for (uint32_t i = 0; i < one->parameter_count && i < other->parameter_count; i++) {
    Sort a = one->parameters[i].sort;
    Sort b = other->parameters[i].sort;
    if (!unify_exactly(logic, sort_instance_open(&ones, a), sort_instance_open(&others, b)))
      return false;
    differ |= a != b;
  }
  return differ;
}

static void drop_competing_definitions(Logic *logic, uint32_t first) {
  Rulebook *book = logic->rulebook;
  Ids dropped = {0};
  for (uint32_t i = first; book->has_function_by_source_sort && i < book->equations.len; i++)
    for (uint32_t j = 0; book->equations.at[i].name && j < i; j++)
      if (compete(logic, &book->equations.at[i], &book->equations.at[j]))
        push_pair(&logic->scratch, &dropped, i, j);
  vec_each (number, &dropped) book->equations.at[*number].name = 0;
}

uint32_t equations_add(Logic *logic, const StatedEquation *equations, uint32_t count) {
  assert(rules_are_open(logic));
  Rulebook *book = logic->rulebook;
  uint32_t first = book->equations.len;
  for (uint32_t i = 0; i < count; i++) add_equation(logic, equations[i]);
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (uint32_t i = first; i < book->equations.len; i++) {
      StatedEquation *equation = &book->equations.at[i];
      if (equation->name && mentions_dependent_name(logic, equation))
        has_changed |= separate(logic, equation, equation->name);
    }
  }
  for (uint32_t i = first; i < book->equations.len; i++) {
    StatedEquation *equation = &book->equations.at[i];
    if (!equation->name || equation->kind == EQUATION_DEFINITION) continue;
    bool differs_by_sort = mentions_dependent_name(logic, equation) || !is_general(logic, equation);
    if (differs_by_sort && !left_side_shows_sorts(logic, equation)) equation->name = 0;
  }
  drop_competing_definitions(logic, first);
  return first;
}
