#include "formats/fq_saved.h"

#include "logic/elaborate.h"
#include "logic/loss.h"

#include <string.h>

typedef struct {
  Problem *problem;
  Term variable;
  Expr *fact;
} Attempt;

static void attempt_bind(void *data) {
  const Attempt *attempt = data;
  problem_bind(attempt->problem, attempt->variable, attempt->fact);
}

static void attempt_formula(void *data) {
  const Attempt *attempt = data;
  elaborate_formula(&attempt->problem->logic, attempt->fact);
}

// Returns false on an error in the fact, whose message the guard then has.
static bool succeeds(void (*work)(void *), Attempt attempt) {
  Guard *guard = attempt.problem->guard;
  Logic *logic = &attempt.problem->logic;
  uint32_t names = logic->shadowed.len;
  uint32_t stack = terms_mark(&logic->terms);
  GuardStatus status = guard_try(guard, work, &attempt);
  if (status == GUARD_GAVE_UP) guard_rethrow(guard, guard);
  logic_unbind(logic, names);
  logic->terms.stack.len = stack;
  return status == GUARD_OK;
}

// Any other error, such as an unbound name, means that the file is damaged.
static void allow_only_sort_error(Guard *guard) {
  static const char prefix[] = "sort error";
  if (strncmp(guard->message, prefix, strlen(prefix)) != 0) guard_rethrow(guard, guard);
}

static void gather_well_sorted(Problem *problem, Expr *fact, Exprs *conjuncts) {
  guard_check(problem->guard);
  if (fact->kind == EXPR_AND) {
    for (uint32_t i = 0; i < fact->count; i++)
      gather_well_sorted(problem, fact->args[i], conjuncts);
  } else if (succeeds(attempt_formula, (Attempt){problem, .fact = fact})) {
    vec_push(problem->arena, conjuncts, fact);
  } else {
    allow_only_sort_error(problem->guard);
  }
}

// liquid-fixpoint never looks at a fact that reaches no goal, so it says nothing about sorts
// either.
static uint32_t bind_unused_fact(Problem *problem, Term variable, Expr *fact) {
  bool presumed = problem->logic.presumes_numbers;
  problem->logic.presumes_numbers = false;
  bool is_bound = succeeds(attempt_bind, (Attempt){problem, variable, fact});
  problem->logic.presumes_numbers = presumed;
  return is_bound ? problem->binds.len - 1 : problem_bind(problem, variable, NULL);
}

uint32_t fq_saved_bind(Problem *problem, Term variable, Expr *fact, bool live) {
  if (!live) return bind_unused_fact(problem, variable, fact);
  if (succeeds(attempt_bind, (Attempt){problem, variable, fact})) return problem->binds.len - 1;

  note_loss(&problem->logic, LOSS_ILL_SORTED);
  Exprs conjuncts = {0};
  gather_well_sorted(problem, fact, &conjuncts);
  if (!conjuncts.len) return problem_bind(problem, variable, NULL);
  Expr *rest = expr_new(problem->arena, EXPR_AND, fact->place, conjuncts.at, conjuncts.len);
  return problem_bind(problem, variable, rest);
}

static bool is_fractional_class(const Logic *logic, Sort sort) {
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind != SORT_CONSTRUCTOR) return false;
  const char *name = logic_text(logic, node.a);
  return !strcmp(name, "GHC.Real.Fractional") || !strcmp(name, "GHC.Internal.Real.Fractional");
}

static bool is_declared_as_data(const Declarations *declarations, Symbol name) {
  vec_each (datatype, &declarations->datatypes)
    if (datatype->name == name && datatype->constructor_count) return true;
  return false;
}

void fq_saved_fractional_sorts(Problem *problem, Declarations *declarations) {
  const Sorts *sorts = &problem->logic.sorts;
  vec_each (node, &sorts->nodes) {
    if (node->kind != SORT_APPLY || !is_fractional_class(&problem->logic, node->a)) continue;
    SortNode head = sort_node(sorts, sort_head(sorts, node->b));
    if (head.kind == SORT_CONSTRUCTOR && !is_declared_as_data(declarations, head.a))
      vec_push(problem->arena, &declarations->sort_names, (Field){head.a, SORT_FRAC});
  }
}
