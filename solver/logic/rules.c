// Elaborates each equation at the sorts at which its function is used.
#include "logic/rules.h"

#include "base/graph.h"
#include "logic/loss.h"
#include "logic/unify.h"

#include <assert.h>

// A function that calls itself at ever larger sorts has rules only up to these bounds.
enum { LARGEST_SORT = 400, MOST_USES = 50000 };

// Whether the sort, as a tree, has no more nodes than there is room for.
static bool fits_in(const Sorts *sorts, Sort sort, int *room) {
  SortNode node = sort_node(sorts, sort);
  if (--*room < 0) return false;
  if (sort_a_is_sort(node.kind) && !fits_in(sorts, node.a, room)) return false;
  return !sort_b_is_sort(node.kind) || fits_in(sorts, node.b, room);
}

void rules_note_use(Logic *logic, const Typed *name, Term value) {
  if (!rules_are_open(logic)) return;
  if (!value && logic->declarations.at[name->declaration].kind != DECLARES_CONSTANT) return;
  Rulebook *book = logic->rulebook;
  FunctionUse use = {name->declaration, unify_ground(logic, name->sort), value};
  if (!map_add(logic->arena, &book->listed_uses, key_pair(use.declaration, use.sort))) return;
  map_add(logic->arena, &book->used_functions, use.declaration);
  if (fits_in(&logic->sorts, use.sort, &(int){LARGEST_SORT}))
    vec_push(logic->arena, &book->uses, use);
}

void rules_try(Logic *logic, void (*make)(void *), void *data) {
  uint32_t names = logic->shadowed.len;
  uint32_t stack = terms_mark(&logic->terms);
  bool was_in_body = logic->rulebook->is_in_body;
  GuardStatus status = guard_try(logic->guard, make, data);
  if (status == GUARD_GAVE_UP) guard_rethrow(logic->guard, logic->guard);
  logic_unbind(logic, names);
  logic->terms.stack.len = stack;
  logic->rulebook->is_in_body = was_in_body;
}

// `if c then true else false` is just `c`, and so is no reason to wait.
static bool is_its_guard(const Expr *choice) {
  return choice->args[1]->kind == EXPR_TRUE && choice->args[2]->kind == EXPR_FALSE;
}

// Returns the number of the new branch, and mixes its terms into `hash`.
static uint32_t add_branch(Logic *logic, const Typed *body, Sort sort, uint64_t *hash) {
  guard_check(logic->guard);
  Rulebook *book = logic->rulebook;
  bool is_split = body->expr->kind == EXPR_ITE && !body->stands_for && !is_its_guard(body->expr);
  Branch branch = {0};
  if (is_split) {
    branch.term = lower(logic, body->args[0], false);
    branch.yes = add_branch(logic, body->args[1], sort, hash);
    branch.no = add_branch(logic, body->args[2], sort, hash);
    book->branches.at[branch.yes].parent = book->branches.len;
    book->branches.at[branch.no].parent = book->branches.len;
  } else {
    branch.term = widen_or_recode(logic, lower(logic, body, false), sort);
  }
  *hash = hash_mix(*hash, branch.term);
  vec_push(logic->arena, &book->branches, branch);
  return book->branches.len - 1;
}

// Many source sorts give the same rule, which is kept once.
void rules_add(Logic *logic, Rule rule, const Typed *body) {
  Rulebook *book = logic->rulebook;
  uint64_t hash = hash_mix(hash_mix(0, key_pair(rule.equation, rule.left)), rule.precondition);
  book->is_in_body = true;
  rule.root = add_branch(logic, body, term_sort(&logic->terms, rule.left), &hash);
  if (map_add(logic->arena, &book->listed_rules, hash)) vec_push(logic->arena, &book->rules, rule);
}

// One equation at one use.
typedef struct {
  Logic *logic;
  FunctionUse use;
  uint32_t number;
  StatedEquation equation;
  SortInstance sorts;
  Sort *parameter_sorts;
  bool is_settled; // inference has found all that it can about the sorts
} Making;

static Expr *name_expr(Logic *logic, Symbol name) {
  return expr_leaf(&logic->scratch, EXPR_NAME, NOWHERE, name);
}

static Expr *applied_to_parameters(Logic *logic, Symbol function, const StatedEquation *equation) {
  Expr *call = name_expr(logic, function);
  for (uint32_t i = 0; i < equation->parameter_count; i++) {
    Expr *parameter = name_expr(logic, equation->parameters[i].name);
    call = expr_binary(&logic->scratch, EXPR_APPLY, NOWHERE, call, parameter);
  }
  return call;
}

Expr *equation_left_side(Logic *logic, const StatedEquation *equation) {
  if (equation->kind == EQUATION_REWRITE) return equation->left;
  if (equation->kind == EQUATION_DEFINITION)
    return applied_to_parameters(logic, equation->name, equation);
  Expr *argument = applied_to_parameters(logic, equation->constructor, equation);
  return expr_binary(&logic->scratch, EXPR_APPLY, NOWHERE, name_expr(logic, equation->name),
                     argument);
}

// Takes the sorts of the parameters off a function sort, and returns the rest or SORT_NONE.
static Sort take_parameter_sorts(Making *m, Sort sort) {
  for (uint32_t i = 0; i < m->equation.parameter_count; i++) {
    SortNode function = sort_node(&m->logic->sorts, sort);
    if (function.kind != SORT_FUNCTION) return SORT_NONE;
    m->parameter_sorts[i] = function.a;
    sort = function.b;
  }
  return sort;
}

// The first place where the expression names the declaration, or NULL.
static const Typed *find_name(const Typed *typed, uint32_t declaration) {
  if (typed->expr->kind == EXPR_NAME) return typed->declaration == declaration ? typed : NULL;
  for (uint32_t i = 0; i < typed->count; i++) {
    const Typed *found = find_name(typed->args[i], declaration);
    if (found) return found;
  }
  return NULL;
}

static void specialise_sorts(Making *m, Expr *expr) {
  guard_check(m->logic->guard);
  if (expr->sort) expr->sort = sort_instance_open(&m->sorts, expr->sort);
  if (expr->sort && m->is_settled) expr->sort = unify_ground(m->logic, expr->sort);
  for (uint32_t i = 0; i < expr->count; i++) specialise_sorts(m, expr->args[i]);
}

static Typed *infer_specialised(Making *m, const Expr *expr) {
  Expr *copy = expr_copy(&m->logic->scratch, expr);
  specialise_sorts(m, copy);
  return infer(m->logic, copy, false);
}

static bool has_sort_of_use(Making *m, const Typed *left) {
  const Typed *function = find_name(left, m->use.declaration);
  return function && unify_exactly(m->logic, function->sort, m->use.sort);
}

// Each of the next three finds the sorts of the parameters. It returns false if the equation does
// not speak of this use.
static bool open_definition(Making *m) {
  bool covers = definition_covers(&m->sorts, &m->equation, m->use.sort);
  bool must_cover = m->logic->declarations.at[m->use.declaration].by_source_sort;
  return (covers || !must_cover) && take_parameter_sorts(m, m->use.sort);
}

static bool open_measure(Making *m) {
  Logic *logic = m->logic;
  uint32_t constructor = logic_meaning(logic, m->equation.constructor);
  SortNode measure = sort_node(&logic->sorts, m->use.sort);
  if (!constructor || measure.kind != SORT_FUNCTION) return false;
  Sort declared = logic->declarations.at[constructor].sort;
  Sort constructed = take_parameter_sorts(m, unify_instantiate(logic, declared));
  return constructed && unify_exactly(logic, constructed, measure.a);
}

static bool open_rewrite(Making *m) {
  for (uint32_t i = 0; i < m->equation.parameter_count; i++)
    m->parameter_sorts[i] = sort_instance_open(&m->sorts, m->equation.parameters[i].sort);
  return true;
}

static bool open_equation(Making *m) {
  switch (m->equation.kind) {
  case EQUATION_DEFINITION: return open_definition(m);
  case EQUATION_MEASURE: return open_measure(m);
  default: return open_rewrite(m);
  }
}

// Infers both sides with the sorts still open, since either may be what determines one. False if
// the left side cannot have the sort of the use.
static bool settle_sorts(Making *m, const Expr *written) {
  Logic *logic = m->logic;
  for (uint32_t i = 0; i < m->equation.parameter_count; i++) {
    Symbol name = m->equation.parameters[i].name;
    Declaration local = {DECLARES_LOCAL, name, .sort = m->parameter_sorts[i]};
    logic_bind(logic, name, logic_declare(logic, local));
  }
  const Typed *left = infer_specialised(m, written);
  if (!has_sort_of_use(m, left)) return false;
  infer_expect(logic, infer_specialised(m, m->equation.body), left->sort);
  m->is_settled = true;
  return true;
}

static void make_rule(void *data) {
  Making *m = data;
  Logic *logic = m->logic;
  const StatedEquation *equation = &m->equation;
  for (uint32_t i = 0; i < equation->meanings.len; i += 2)
    logic_bind(logic, equation->meanings.at[i], equation->meanings.at[i + 1]);
  m->parameter_sorts = arena_array(&logic->scratch, Sort, equation->parameter_count);
  if (!open_equation(m)) return;
  const Expr *written = equation_left_side(logic, equation);
  if (!settle_sorts(m, written)) return;
  for (uint32_t i = 0; i < equation->parameter_count; i++) {
    Sort sort = unify_ground(logic, m->parameter_sorts[i]);
    bind_placeholder(logic, equation->parameters[i].name, sort, i);
  }
  const Typed *left = infer_specialised(m, written);
  if (!has_sort_of_use(m, left)) return;
  const Typed *body = infer_specialised(m, equation->body);
  infer_expect(logic, body, left->sort);

  Rule rule = {equation->kind,
               m->number,
               equation->name,
               equation->parameter_count,
               .left = lower(logic, left, false),
               .precondition = TERM_TRUE};
  if (equation->kind == EQUATION_MEASURE) rule.constructed = lower(logic, left->args[1], false);
  if (equation->precondition) {
    const Typed *precondition = infer_specialised(m, equation->precondition);
    infer_expect(logic, precondition, SORT_BOOL);
    rule.precondition = lower(logic, precondition, false);
  }
  rules_add(logic, rule, body);
}

// An interpreted function that stands as a value gives what a direct call of it does.
static void make_value_rule(void *data) {
  Making *m = data;
  Logic *logic = m->logic;
  Declaration function = logic->declarations.at[m->use.declaration];
  Rule rule = {EQUATION_DEFINITION, .left = m->use.value, .precondition = TERM_TRUE};
  uint32_t arity = function.kind == DECLARES_FIELD ? 1 : sort_arity(&logic->sorts, function.sort);
  logic_bind(logic, function.name, m->use.declaration);
  Expr *call = name_expr(logic, function.name);
  for (Sort sort = m->use.sort; rule.arity < arity; rule.arity++) {
    SortNode step = sort_node(&logic->sorts, sort);
    if (step.kind != SORT_FUNCTION) return;
    Symbol name = symbol_of(&logic->symbols, arena_format(&logic->scratch, " %u", rule.arity));
    bind_placeholder(logic, name, step.a, rule.arity);
    Term args[] = {rule.left, logic->declarations.at[logic_meaning(logic, name)].term};
    rule.left = logic_call(logic, FUNCTION_APPLY, 0, lower_sort(logic, step.b), args, 2);
    call = expr_binary(&logic->scratch, EXPR_APPLY, NOWHERE, call, name_expr(logic, name));
    sort = step.b;
  }
  const Typed *body = infer(logic, call, false);
  if (has_sort_of_use(m, body)) rules_add(logic, rule, body);
}

static void attempt(Logic *logic, void (*make)(void *), Making making) {
  arena_reuse(&logic->scratch);
  logic->metas.len = 0;
  making.logic = making.sorts.logic = logic;
  rules_try(logic, make, &making);
}

static Groups equations_by_declaration(Logic *logic) {
  const Rulebook *book = logic->rulebook;
  Ids pairs = {0};
  for (uint32_t i = 0; i < book->equations.len; i++) {
    const StatedEquation *equation = &book->equations.at[i];
    if (!equation->name) continue;
    assert(equation->meanings.at[0] == equation->name);
    push_pair(logic->arena, &pairs, equation->meanings.at[1], i);
  }
  return groups_from_pairs(logic->arena, logic->declarations.len, &pairs);
}

void rules_close(Logic *logic) {
  if (!rules_are_open(logic)) return;
  Rulebook *book = logic->rulebook;
  Groups equations = equations_by_declaration(logic);
  uint32_t most_uses = book->uses.len + MOST_USES;
  for (uint32_t i = 0; i < book->uses.len && i < most_uses; i++) {
    FunctionUse use = book->uses.at[i];
    if (use.value) attempt(logic, make_value_rule, (Making){.use = use});
    if (use.declaration >= equations.count) continue;
    group_each (number, &equations, use.declaration) {
      Making making = {.use = use, .number = *number, .equation = book->equations.at[*number]};
      attempt(logic, make_rule, making);
    }
  }
  rules_compare_lambdas(logic);
  book->is_closed = true;
}

void rules_recurry(Logic *logic, Map *memo) {
  if (!logic->rulebook) return;
  vec_each (rule, &logic->rulebook->rules) {
    rule->left = logic_recurry(logic, rule->left, memo);
    rule->precondition = logic_recurry(logic, rule->precondition, memo);
    if (rule->constructed) rule->constructed = logic_recurry(logic, rule->constructed, memo);
  }
  vec_each (branch, &logic->rulebook->branches)
    if (branch->term) branch->term = logic_recurry(logic, branch->term, memo);
}
