// Guesses that the problem spells out somewhere: its conjuncts, and the atoms inside them.
#include "suggest/guess.h"

// A goal is rewritten with at most this many equalities, in all the orders that the binders allow.
enum { MOST_REWRITINGS = 48 };

// The rank of a formula as it stands, and that of its variants. RANK_COUNT is for none.
typedef struct {
  Rank own, variants;
} Ranks;

static bool is_comparison(const Expr *expr) {
  return expr->kind >= EXPR_EQ && expr->kind <= EXPR_GE;
}

static bool is_connective(const Expr *expr) {
  return expr->kind >= EXPR_NOT && expr->kind <= EXPR_ITE;
}

// Whether the expression is plainly a number. An order on anything else is rarely what is missing.
static bool looks_numeric(const Guesses *guesses, const Expr *expr) {
  if (guess_is_variable(guesses, expr)) {
    Sort sort = logic_declaration_of(&guesses->problem->logic, expr->variable)->sort;
    return sort == SORT_INT || sort == SORT_REAL;
  }
  bool is_arithmetic = expr->kind >= EXPR_NEGATE && expr->kind <= EXPR_MOD;
  return is_arithmetic || expr->kind == EXPR_INTEGER || expr->kind == EXPR_DECIMAL;
}

// An invariant is often a goal or a guard with another relation: `i <= n` for `i < n`.
static void guess_variants(Guesses *guesses, Expr *atom, Rank rank) {
  if (rank == RANK_COUNT) return;
  bool is_order = is_comparison(atom) && atom->kind >= EXPR_LT;
  bool is_of_numbers = is_comparison(atom) && (looks_numeric(guesses, atom->args[0]) ||
                                               looks_numeric(guesses, atom->args[1]));
  if (!is_order && !is_of_numbers) {
    guess_formula(guesses, expr_unary(guesses->arena, EXPR_NOT, NOWHERE, atom), rank);
    return;
  }
  for (ExprKind kind = EXPR_EQ; kind <= EXPR_GE; kind++)
    guess_formula(guesses, expr_new(guesses->arena, kind, NOWHERE, atom->args, 2), rank);
}

static bool is_predicate(const Expr *expr) {
  return expr->kind >= EXPR_EQ && expr->kind <= EXPR_IFF;
}

// Adds a fact, or its conjuncts, and the formulas inside them.
static void guess_parts(Guesses *guesses, Expr *fact, Ranks ranks) {
  guard_check(guesses->arena->guard);
  if (fact->kind > EXPR_ITE) return;
  if (fact->kind != EXPR_AND) guess_formula(guesses, fact, ranks.own);
  if (!is_connective(fact)) guess_variants(guesses, fact, ranks.variants);
  for (uint32_t i = 0; i < fact->count; i++)
    if (is_connective(fact) || is_predicate(fact->args[i]))
      guess_parts(guesses, fact->args[i], ranks);
}

static bool mentions(Guard *guard, const Expr *expr, Term variable) {
  guard_check(guard);
  if (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) return expr->variable == variable;
  for (uint32_t i = 0; i < expr->count; i++)
    if (mentions(guard, expr->args[i], variable)) return true;
  return false;
}

// Appends what each of the `goals` becomes under the equalities in a fact that define `variable`,
// or a measure of it, by older variables.
static void rewrite_with(Guesses *guesses, const Expr *fact, Term variable, Exprs *goals) {
  Guard *guard = guesses->arena->guard;
  guard_check(guard);
  for (uint32_t i = 0; fact->kind == EXPR_AND && i < fact->count; i++)
    rewrite_with(guesses, fact->args[i], variable, goals);
  if (fact->kind != EXPR_EQ && fact->kind != EXPR_IFF && fact->kind != EXPR_SAME) return;
  bool is_on_left = mentions(guard, fact->args[0], variable);
  if (is_on_left == mentions(guard, fact->args[1], variable)) return;

  const Expr *defined = fact->args[is_on_left ? 0 : 1];
  Expr *definition = fact->args[is_on_left ? 1 : 0];
  uint32_t count = goals->len;
  for (uint32_t i = 0; i < count && goals->len <= MOST_REWRITINGS; i++) {
    Expr *rewritten = guess_replace(guesses, goals->at[i], defined, definition);
    if (rewritten != goals->at[i]) vec_push(guesses->arena, goals, rewritten);
  }
}

void guess_from_goal(Guesses *guesses, const Clause *goal) {
  const Problem *problem = guesses->problem;
  Exprs forms = {0};
  vec_push(guesses->arena, &forms, goal->source);
  for (Env env = goal->env; env != ENV_ROOT; env = problem->envs.at[env].parent) {
    const Bind *bind = problem_bind_at(problem, env);
    if (bind->source && bind->variable) rewrite_with(guesses, bind->source, bind->variable, &forms);
  }
  guess_parts(guesses, goal->source, (Ranks){RANK_GOAL, RANK_COMPARISON});
  vec_each (form, &forms) guess_parts(guesses, *form, (Ranks){RANK_NEARBY, RANK_NEARBY});
  vec_free(guesses->arena, &forms);
}

void guess_from_facts(Guesses *guesses, const Exprs *nearby) {
  vec_each (fact, nearby) guess_parts(guesses, *fact, (Ranks){RANK_NEARBY, RANK_OFFSET});
  const Ranks far = {RANK_OFFSET, RANK_COUNT};
  vec_each (clause, &guesses->problem->clauses) guess_parts(guesses, clause->source, far);
  vec_each (bind, &guesses->problem->binds)
    if (bind->source) guess_parts(guesses, bind->source, far);
}
