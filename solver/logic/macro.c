#include "logic/macro.h"

#include "logic/loss.h"
#include "logic/rewrite.h"
#include "logic/typed.h"

#include <assert.h>

// The sort that each variable of a macro's sort stands for at one call.
typedef struct {
  Logic *logic;
  Map sort_of_variable;
} Instance;

// `sort` is `pattern` with a sort in the place of each variable.
static void match(Instance *instance, Sort pattern, Sort sort) {
  Logic *logic = instance->logic;
  guard_check(logic->guard);
  SortNode wanted = sort_node(&logic->sorts, pattern);
  SortNode given = sort_node(&logic->sorts, sort);
  if (wanted.kind == SORT_VARIABLE && given.kind != SORT_VARIABLE)
    map_put(&logic->scratch, &instance->sort_of_variable, pattern, sort);
  if (!wanted.has_variable || wanted.kind != given.kind) return;
  if (sort_a_is_sort(wanted.kind)) match(instance, wanted.a, given.a);
  if (sort_b_is_sort(wanted.kind)) match(instance, wanted.b, given.b);
}

static Sort sort_of_leaf(void *data, Sort leaf, const Sorts *sorts) {
  (void)sorts;
  const Instance *instance = data;
  Sort sort = map_get(&instance->sort_of_variable, leaf);
  return sort ? sort : leaf;
}

static Sort specialised(Instance *instance, Sort sort) {
  return sort_replace(&instance->logic->sorts, sort, sort_of_leaf, instance);
}

static void specialise_sorts(Instance *instance, Expr *expr) {
  guard_check(instance->logic->guard);
  expr->sort = specialised(instance, expr->sort);
  for (uint32_t i = 0; i < expr->count; i++) specialise_sorts(instance, expr->args[i]);
}

// Elaborates `body` as that of the macro, with its sorts as `instance` says.
static Term template_of(Instance *instance, const Macro *macro, Expr *body) {
  Logic *logic = instance->logic;
  uint32_t mark = logic->shadowed.len;
  for (uint32_t i = 0; i < macro->parameter_count; i++) {
    const Field *parameter = &macro->parameters[i];
    bind_placeholder(logic, parameter->name, specialised(instance, parameter->sort), i);
  }
  Term template = elaborate_at(logic, body, specialised(instance, macro->result), false, false);
  logic_unbind(logic, mark);
  return template;
}

static void note_meanings(Logic *logic, const Expr *expr, Map *seen, Ids *meanings) {
  guard_check(logic->guard);
  if (expr->kind == EXPR_NAME && map_add(&logic->scratch, seen, expr->name)) {
    vec_push(logic->arena, meanings, expr->name);
    vec_push(logic->arena, meanings, logic_meaning(logic, expr->name));
  }
  for (uint32_t i = 0; i < expr->count; i++) note_meanings(logic, expr->args[i], seen, meanings);
}

void macro_declare(Logic *logic, Macro macro) {
  Sort sort = macro.result;
  for (uint32_t i = macro.parameter_count; i-- > 0;)
    sort = sort_make(&logic->sorts, SORT_FUNCTION, macro.parameters[i].sort, sort);

  // The template of a polymorphic macro is never used. Making it checks the body, and notes which
  // functions and strings it has.
  uint32_t losses = logic->losses;
  Term template = template_of(&(Instance){logic, {0}}, &macro, macro.body);
  if (sort_node(&logic->sorts, sort).has_variable) {
    discard_losses_since(logic, losses);
    note_meanings(logic, macro.body, &(Map){0}, &macro.meanings);
  }

  Declaration declaration = {DECLARES_MACRO, macro.name, sort, template,
                             .index = logic->macros.len};
  vec_push(logic->arena, &logic->macros, macro);
  logic_bind(logic, macro.name, logic_declare(logic, declaration));
}

// Declares the instance of a polymorphic macro as a macro without a name.
static uint32_t declare_instance(Logic *logic, Declaration generic, Sort sort) {
  Macro macro = logic->macros.at[generic.index];
  Instance instance = {logic, {0}};
  match(&instance, sort_without_forall(&logic->sorts, generic.sort), sort);
  Expr *body = expr_copy(&logic->scratch, macro.body);
  specialise_sorts(&instance, body);

  uint32_t mark = logic->shadowed.len;
  for (uint32_t i = 0; i < macro.meanings.len; i += 2)
    logic_bind(logic, macro.meanings.at[i], macro.meanings.at[i + 1]);
  Term template = template_of(&instance, &macro, body);
  logic_unbind(logic, mark);

  Declaration special = {DECLARES_MACRO, .sort = sort, .term = template, .index = generic.index};
  return logic_declare(logic, special);
}

Term macro_apply(Logic *logic, uint32_t declaration, Sort instance, const Term *args) {
  Declaration callee = logic->declarations.at[declaration];
  assert(callee.kind == DECLARES_MACRO);
  if (sort_node(&logic->sorts, callee.sort).has_variable) {
    uint64_t key = key_pair(declaration, instance);
    uint32_t special = map_get(&logic->macro_instances, key);
    if (!special) {
      special = declare_instance(logic, callee, instance);
      map_put(logic->arena, &logic->macro_instances, key, special);
    }
    callee = logic->declarations.at[special];
  }
  return term_instantiate(&logic->terms, callee.term, args, &logic->memo);
}
