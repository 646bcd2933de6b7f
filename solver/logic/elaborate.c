#include "logic/elaborate.h"

#include "logic/family.h"
#include "logic/loss.h"
#include "logic/macro.h"
#include "logic/typed.h"
#include "logic/unify.h"

static void begin(Logic *logic) {
  arena_reuse(&logic->scratch);
  logic->metas.len = 0;
}

Term elaborate_at(Logic *logic, Expr *expr, Sort sort, bool strict, bool positive) {
  const Typed *typed = infer(logic, expr, strict);
  Sort wanted = unify_instantiate(logic, sort);
  infer_expect(logic, typed, wanted);
  return widen_or_recode(logic, lower(logic, typed, positive), lower_sort(logic, wanted));
}

static Term elaborate(Logic *logic, Expr *expr, Sort sort, bool strict, bool positive) {
  begin(logic);
  return elaborate_at(logic, expr, sort, strict, positive);
}

Term elaborate_formula(Logic *logic, Expr *formula) {
  return elaborate(logic, formula, SORT_BOOL, false, true);
}

Sort elaborate_sort(Logic *logic, Expr *expr) {
  begin(logic);
  const Typed *typed = infer(logic, expr, false);
  unify_settle_numbers(logic);
  Sort sort = unify_resolve(logic, typed->sort);
  if (sort_node(&logic->sorts, sort).has_meta)
    guard_error(logic->guard, expr->place,
                "sort error: the sort of this expression is not determined");
  return sort;
}

static void bind_local(Logic *logic, Symbol name, Sort sort, Term term) {
  logic_bind(logic, name,
             logic_declare(logic, (Declaration){DECLARES_LOCAL, name, sort, .term = term}));
}

void bind_placeholder(Logic *logic, Symbol name, Sort sort, uint32_t position) {
  Sort erased = erase_value(logic, sort);
  Term placeholder = term_raw(&logic->terms, OP_PLACEHOLDER, erased, position, NULL, 0);
  bind_local(logic, name, sort, placeholder);
}

// `given` counts the arguments that `expr` is applied to.
static void prepare(Logic *logic, const Expr *expr, uint32_t given, bool in_lambda) {
  guard_check(logic->guard);
  if (expr->kind == EXPR_KVAR)
    guard_error(logic->guard, expr->place, "a qualifier cannot hold a kvar");
  if (expr->kind == EXPR_STRING) lower_literal(logic, expr, SORT_NONE);
  if (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) {
    uint32_t index = expr->kind == EXPR_NAME
                         ? logic_meaning(logic, expr->name)
                         : (uint32_t)term_node(&logic->terms, expr->variable).value;
    const Declaration *known = &logic->declarations.at[index];
    bool is_marker =
        given && expr->kind == EXPR_NAME && expr_marks_index(logic_text(logic, expr->name));
    if (known->kind == DECLARES_VARIABLE && !is_marker)
      guard_error(logic->guard, expr->place,
                  "unbound name `%s`: it is not a parameter of the qualifier",
                  logic_text(logic, index ? known->name : expr->name));
    if (known->kind == DECLARES_CONSTANT &&
        (in_lambda || given < sort_arity(&logic->sorts, known->sort)))
      logic_make_curried(logic, index);
    return;
  }
  uint32_t mark = logic->shadowed.len;
  bool is_let = expr->kind == EXPR_LET;
  for (uint32_t i = 1; is_let && i < expr->count; i += 2)
    prepare(logic, expr->args[i], 0, in_lambda);
  for (uint32_t i = 1; is_let && i < expr->count; i += 2)
    bind_local(logic, expr->args[i - 1]->name, 0, 0);
  if (expr->kind >= EXPR_LAMBDA && expr->kind <= EXPR_EXISTS) bind_local(logic, expr->name, 0, 0);
  for (uint32_t i = is_let ? expr->count - 1 : 0; i < expr->count; i++) {
    bool is_head = expr->kind == EXPR_APPLY && i == 0;
    prepare(logic, expr->args[i], is_head ? given + expr->count - 1 : 0,
            in_lambda || expr->kind == EXPR_LAMBDA);
  }
  logic_unbind(logic, mark);
}

void elaborate_prepare(Logic *logic, const Expr *body) {
  prepare(logic, body, 0, false);
}

typedef struct {
  Logic *logic;
  Expr *body;
  Term template;
} Attempt;

static void attempt_template(void *data) {
  Attempt *attempt = data;
  attempt->template = elaborate(attempt->logic, attempt->body, SORT_BOOL, true, false);
}

Term elaborate_template(Logic *logic, Expr *body, const Symbol *names, const Sort *sorts,
                        uint32_t count) {
  uint32_t mark = logic->shadowed.len;
  uint32_t stack = terms_mark(&logic->terms);
  for (uint32_t i = 0; i < count; i++) bind_placeholder(logic, names[i], sorts[i], i);
  Attempt attempt = {logic, body, 0};
  uint32_t losses = logic->losses; // which are about the constraints alone
  GuardStatus status = guard_try(logic->guard, attempt_template, &attempt);
  logic_unbind(logic, mark);
  logic->terms.stack.len = stack;
  discard_losses_since(logic, losses);
  if (status == GUARD_GAVE_UP) guard_rethrow(logic->guard, logic->guard);
  return attempt.template;
}

void elaborate_macro(Logic *logic, Symbol name, const Field *parameters, uint32_t count,
                     Sort result, Expr *body) {
  begin(logic);
  macro_declare(logic, (Macro){name, parameters, count, result, .body = body});
}
