// A lambda becomes a closure: an uninterpreted function, named after the shape of the body, of the
// largest parts of the body that do not mention the parameter. So two lambdas are equal if they
// differ only in their parameter's name, or in parts that are equal.
#include "logic/loss.h"
#include "logic/typed.h"

typedef struct {
  Logic *logic;
  uint32_t parameter; // binders inside the lambda have later declarations
  Text shape;
  Ids captured;
} Closure;

static bool is_inside(const Closure *closure, const Typed *t) {
  return t->newest_local >= closure->parameter;
}

static void capture(Closure *closure, Term term) {
  vec_push(&closure->logic->scratch, &closure->captured, term);
  text_add(&closure->shape, " _");
}

static void describe_node(Closure *closure, const Typed *t);

static void describe(Closure *closure, const Typed *t) {
  if (is_inside(closure, t))
    describe_node(closure, t);
  else
    capture(closure, lower(closure->logic, t, false));
}

static void describe_node(Closure *closure, const Typed *t) {
  Logic *logic = closure->logic;
  guard_check(logic->guard);
  if (t->expr->kind == EXPR_KVAR) lower(logic, t, false); // which refuses it
  uint32_t binder = t->declaration ? t->declaration - closure->parameter + 1 : 0;
  Sort written = t->expr->kind == EXPR_LAMBDA ? SORT_NONE : t->expr->sort;
  text_printf(&closure->shape, " (%d %u %u %u", (int)t->expr->kind, binder, written,
              lower_sort(logic, t->sort));
  if (t->expr->kind == EXPR_LAMBDA)
    text_printf(&closure->shape, " %u", lower_sort(logic, t->expr->sort));
  uint32_t next = 0;
  if (t->expr->kind == EXPR_APPLY) {
    while (next < t->count && !is_inside(closure, t->args[next])) next++;
    if (next) capture(closure, lower_prefix(logic, t, next - 1));
  }
  for (; next < t->count; next++) describe(closure, t->args[next]);
  text_add(&closure->shape, ")");
}

Term lower_lambda(Logic *logic, const Typed *lambda) {
  Closure closure = {logic, lambda->declaration, {.arena = &logic->scratch}, {0}};
  text_add(&closure.shape, "lambda");
  describe_node(&closure, lambda);
  const char *shape = text_string(&closure.shape);
  return lose_meaning(logic, LOSS_LAMBDA, shape, SORT_INT, closure.captured.at,
                      closure.captured.len);
}
