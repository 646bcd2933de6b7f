#include "formats/chc_clauses.h"

#include <assert.h>

static bool has_predicate(const ChcClauses *c, const Expr *expr) {
  return expr_find_kvar(c->problem->guard, expr) != NULL;
}

static _Noreturn void not_horn(const ChcClauses *c, const Expr *expr, const char *feature) {
  const Problem *problem = c->problem;
  const Expr *kvar = expr_find_kvar(problem->guard, expr);
  Position position = source_position(problem->source, kvar->place);
  guard_give_up(problem->guard, "missing feature: %s (`%s` at %u:%u)", feature,
                logic_text(&problem->logic, kvar->name), position.line, position.column);
}

static Expr *normal_form(const ChcClauses *c, Expr *expr, bool negated);

// `(ite a b c)` is `(and (or (not a) b) (or a c))`. The two branches are in normal form already.
static Expr *choice(const ChcClauses *c, Expr *condition, Expr *then, Expr *otherwise) {
  Arena *arena = c->problem->arena;
  Place place = condition->place;
  if (condition->kind == EXPR_TRUE) return then;
  if (condition->kind == EXPR_FALSE) return otherwise;
  Expr *first = expr_binary(arena, EXPR_OR, place, normal_form(c, condition, true), then);
  Expr *second = expr_binary(arena, EXPR_OR, place, normal_form(c, condition, false), otherwise);
  return expr_binary(arena, EXPR_AND, place, first, second);
}

static bool is_formula(const Expr *expr) {
  while (expr->kind == EXPR_ITE) expr = expr->args[1];
  bool is_constant = expr->kind == EXPR_TRUE || expr->kind == EXPR_FALSE;
  return is_constant || expr->kind == EXPR_KVAR ||
         (expr->kind >= EXPR_EQ && expr->kind <= EXPR_IFF);
}

static Expr *equivalence(const ChcClauses *c, Expr *expr, bool negated) {
  bool is_on_the_left = has_predicate(c, expr->args[0]);
  Expr *side = expr->args[is_on_the_left ? 0 : 1];
  Expr *condition = expr->args[is_on_the_left ? 1 : 0];
  if (!is_formula(side)) not_horn(c, expr, "a predicate inside a term");
  bool differ = negated != (expr->kind == EXPR_NE);
  return choice(c, condition, normal_form(c, side, differ), normal_form(c, side, !differ));
}

static Expr *connective(const ChcClauses *c, const Expr *expr, bool negated) {
  bool is_conjunction = (expr->kind == EXPR_AND) != negated;
  Expr *result = expr_new(c->problem->arena, is_conjunction ? EXPR_AND : EXPR_OR, expr->place,
                          expr->args, expr->count);
  for (uint32_t i = 0; i < expr->count; i++) {
    bool is_premise = expr->kind == EXPR_IMPLIES && i == 0;
    result->args[i] = normal_form(c, expr->args[i], negated != is_premise);
  }
  return result;
}

// The formula, or its negation, with only `and`, `or` and at last one `not` above each predicate.
static Expr *normal_form(const ChcClauses *c, Expr *expr, bool negated) {
  guard_check(c->problem->guard);
  if (expr->kind == EXPR_NOT) return normal_form(c, expr->args[0], !negated);
  if (expr->kind == EXPR_KVAR)
    for (uint32_t i = 0; i < expr->count; i++)
      if (has_predicate(c, expr->args[i])) not_horn(c, expr->args[i], "a predicate inside a term");
  if (expr->kind == EXPR_KVAR || !has_predicate(c, expr))
    return negated ? expr_unary(c->problem->arena, EXPR_NOT, expr->place, expr) : expr;

  switch (expr->kind) {
  case EXPR_AND:
  case EXPR_OR:
  case EXPR_IMPLIES: return connective(c, expr, negated);
  case EXPR_EQ:
  case EXPR_NE: return equivalence(c, expr, negated);
  case EXPR_ITE: {
    Expr *then = normal_form(c, expr->args[1], negated);
    return choice(c, expr->args[0], then, normal_form(c, expr->args[2], negated));
  }
  default: not_horn(c, expr, "a predicate inside a term");
  }
}

// Whether a formula in normal form has a predicate that is negated, or one that is not.
static bool has_literal(const ChcClauses *c, const Expr *normal, bool negated) {
  guard_check(c->problem->guard);
  if (normal->kind == EXPR_KVAR) return !negated;
  if (normal->kind == EXPR_NOT) return negated && normal->args[0]->kind == EXPR_KVAR;
  if (normal->kind != EXPR_AND && normal->kind != EXPR_OR) return false;
  for (uint32_t i = 0; i < normal->count; i++)
    if (has_literal(c, normal->args[i], negated)) return true;
  return false;
}

void chc_forall(ChcClauses *clauses, Term variable, Expr *fact) {
  vec_push(clauses->problem->arena, &clauses->path, problem_bind(clauses->problem, variable, fact));
}

// Puts the formula on the path, unless a predicate in it is negated.
static bool try_to_assume(ChcClauses *c, Expr *formula, bool negated) {
  Expr *fact = has_predicate(c, formula) || negated ? normal_form(c, formula, negated) : formula;
  if (has_literal(c, fact, true)) return false;
  vec_push(c->problem->arena, &c->path, problem_bind(c->problem, 0, fact));
  return true;
}

static void add_clause(ChcClauses *c, Expr *head) {
  Problem *problem = c->problem;
  Env env = ENV_ROOT;
  vec_each (bind, &c->path) {
    bool declares = problem->binds.at[*bind].variable != 0;
    env = problem_env(problem, env, *bind, declares);
  }
  uint32_t before = problem->clauses.len;
  problem_head(problem, env, head, c->label);
  assert(problem->clauses.len <= before + 1);
  (void)before;
}

// `(or a (not p) q)` is `(not a) and p => q`. Assumes what it can, and finds the one other
// disjunct.
static void split_disjunction(ChcClauses *c, Expr *normal, Expr **conclusion) {
  guard_check(c->problem->guard);
  if (normal->kind == EXPR_OR && has_predicate(c, normal)) {
    for (uint32_t i = 0; i < normal->count; i++) split_disjunction(c, normal->args[i], conclusion);
  } else if (!try_to_assume(c, normal, true)) {
    if (*conclusion) not_horn(c, normal, "a clause that is not Horn");
    *conclusion = normal;
  }
}

static void conclude_normal_form(ChcClauses *c, Expr *normal) {
  if (normal->kind == EXPR_KVAR) {
    add_clause(c, normal);
  } else if (normal->kind == EXPR_AND) {
    for (uint32_t i = 0; i < normal->count; i++) chc_conclude(c, normal->args[i]);
  } else {
    Expr *conclusion = NULL;
    split_disjunction(c, normal, &conclusion);
    if (!conclusion) conclusion = expr_leaf(c->problem->arena, EXPR_FALSE, normal->place, 0);
    chc_conclude(c, conclusion);
  }
}

void chc_conclude(ChcClauses *clauses, Expr *formula) {
  guard_check(clauses->problem->guard);
  uint32_t mark = clauses->path.len;
  if (formula->kind == EXPR_IMPLIES && try_to_assume(clauses, formula->args[0], false)) {
    chc_conclude(clauses, formula->args[1]);
  } else if (formula->kind == EXPR_AND) {
    for (uint32_t i = 0; i < formula->count; i++) chc_conclude(clauses, formula->args[i]);
  } else if (!has_predicate(clauses, formula)) {
    add_clause(clauses, formula);
  } else if (formula->kind == EXPR_NOT && try_to_assume(clauses, formula->args[0], false)) {
    add_clause(clauses, expr_leaf(clauses->problem->arena, EXPR_FALSE, formula->place, 0));
  } else {
    conclude_normal_form(clauses, normal_form(clauses, formula, false));
  }
  clauses->path.len = mark;
}
