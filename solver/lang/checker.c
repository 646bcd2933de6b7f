// Builds formulas, and adds binders and goals to the problem.
#include "lang/checker.h"

#include "lang/data.h"
#include "lang/type.h"
#include "lang/vocabulary.h"

Expr *formula_constant(Checker *c, bool truth) {
  return expr_leaf(c->arena, truth ? EXPR_TRUE : EXPR_FALSE, NOWHERE, 0);
}

Expr *formula_number(Checker *c, uint32_t number) {
  return expr_leaf(c->arena, EXPR_INTEGER, NOWHERE,
                   checker_symbol(c, arena_format(c->arena, "%u", number)));
}

Expr *formula_not(Checker *c, Expr *a) {
  static const ExprKind opposite[] = {
      [EXPR_EQ] = EXPR_NE, [EXPR_NE] = EXPR_EQ, [EXPR_LT] = EXPR_GE,
      [EXPR_LE] = EXPR_GT, [EXPR_GT] = EXPR_LE, [EXPR_GE] = EXPR_LT};
  if (a->kind == EXPR_TRUE || a->kind == EXPR_FALSE)
    return formula_constant(c, a->kind == EXPR_FALSE);
  if (a->kind == EXPR_NOT) return a->args[0];
  if (a->kind >= EXPR_EQ && a->kind <= EXPR_GE)
    return expr_new(c->arena, opposite[a->kind], a->place, a->args, 2);
  return expr_unary(c->arena, EXPR_NOT, a->place, a);
}

Expr *formula_binary(Checker *c, ExprKind kind, Expr *a, Expr *b) {
  program_step(c->program);
  return expr_binary(c->arena, kind, a->place, a, b);
}

Expr *formula_and(Checker *c, Expr *a, Expr *b) {
  if (!a || a->kind == EXPR_TRUE) return b;
  if (!b || b->kind == EXPR_TRUE) return a;
  Expr *both = formula_binary(c, EXPR_AND, a, b);
  both->routine = a->routine && b->routine;
  return both;
}

Expr *formula_either(Checker *c, Expr *a, Expr *b) {
  return a && b ? formula_binary(c, EXPR_OR, a, b) : a ? a : b;
}

Expr *formula_all(Checker *c, const Exprs *conjuncts) {
  Expr *all = NULL;
  vec_each (conjunct, conjuncts) all = formula_and(c, all, *conjunct);
  return all;
}

Expr *formula_apply(Checker *c, Expr *function, Expr *const *args, uint32_t count) {
  if (!count) return function;
  bool flatten = function->kind == EXPR_APPLY;
  Exprs parts = {0};
  for (uint32_t i = 0; i < (flatten ? function->count : 1); i++) {
    program_step(c->program);
    list_push(c->program, &parts, flatten ? function->args[i] : function);
  }
  for (uint32_t i = 0; i < count; i++) list_push(c->program, &parts, args[i]);
  return expr_new(c->arena, EXPR_APPLY, function->place, parts.at, parts.len);
}

bool formula_mentions(Checker *c, const Expr *formula, const Expr *variable) {
  program_step(c->program);
  if (formula->kind == EXPR_VARIABLE) return formula->variable == variable->variable;
  for (uint32_t i = 0; i < formula->count; i++)
    if (formula_mentions(c, formula->args[i], variable)) return true;
  return false;
}

Expr *checker_variable(Checker *c, Symbol name, Shape *shape) {
  return expr_variable(c->arena, NOWHERE, logic_variable(c->logic, name, sort_of_shape(c, shape)));
}

void checker_assume(Checker *c, Expr *fact) {
  program_step(c->program);
  if (fact && fact->kind != EXPR_TRUE) c->env = problem_assume(c->problem, c->env, fact);
}

void checker_require(Checker *c, Claim claim, Blame blame) {
  if (!claim.formula) return;
  Env outer = c->env;
  checker_assume(c, claim.given);
  Label label = {.id = c->problem->labels.len + 1, .place = blame.place, .tag = blame.about};
  label.evaluates = c->evaluates;
  problem_head(c->problem, c->env, claim.formula, problem_label(c->problem, label));
  c->env = outer;
}

Value checker_bind(Checker *c, Symbol name, Value value) {
  Expr *variable = checker_variable(c, name, value.type->shape);
  Expr *fact = value.term ? formula_binary(c, EXPR_EQ, variable, value.term)
                          : data_known(c, value.type, variable);
  c->env = problem_forall(c->problem, c->env, variable->variable, fact);
  return (Value){variable, value.type};
}

Value checker_name(Checker *c, Symbol name, Value value) {
  return value.term ? value : checker_bind(c, name, value);
}
