#include "logic/expr.h"

#include <string.h>

Expr *expr_new(Arena *arena, ExprKind kind, Place place, Expr *const *args, uint32_t count) {
  Expr *expr = arena_alloc(arena, sizeof(Expr) + count * sizeof(Expr *));
  expr->kind = kind;
  expr->place = place;
  expr->count = count;
  for (uint32_t i = 0; i < count; i++) expr->args[i] = args[i];
  return expr;
}

Expr *expr_leaf(Arena *arena, ExprKind kind, Place place, Symbol name) {
  Expr *expr = expr_new(arena, kind, place, NULL, 0);
  expr->name = name;
  return expr;
}

Expr *expr_variable(Arena *arena, Place place, Term variable) {
  Expr *expr = expr_new(arena, EXPR_VARIABLE, place, NULL, 0);
  expr->variable = variable;
  return expr;
}

Expr *expr_unary(Arena *arena, ExprKind kind, Place place, Expr *a) {
  return expr_new(arena, kind, place, &a, 1);
}

Expr *expr_binary(Arena *arena, ExprKind kind, Place place, Expr *a, Expr *b) {
  return expr_new(arena, kind, place, (Expr *[]){a, b}, 2);
}

Expr *expr_copy(Arena *arena, const Expr *expr) {
  guard_check(arena->guard);
  Expr *copy = arena_copy(arena, expr, sizeof(Expr) + expr->count * sizeof(Expr *));
  for (uint32_t i = 0; i < expr->count; i++) copy->args[i] = expr_copy(arena, expr->args[i]);
  return copy;
}

const Expr *expr_find_kvar(Guard *guard, const Expr *expr) {
  guard_check(guard);
  if (expr->kind == EXPR_KVAR) return expr;
  const Expr *found = NULL;
  for (uint32_t i = 0; i < expr->count && !found; i++) found = expr_find_kvar(guard, expr->args[i]);
  return found;
}

Expr *expr_sorted(Arena *arena, ExprKind kind, Place place, Symbol name, Sort sort, Expr *a) {
  Expr *expr = expr_unary(arena, kind, place, a);
  expr->name = name;
  expr->sort = sort;
  return expr;
}

Expr *expr_from_stack(Arena *arena, ExprKind kind, Place place, Exprs *stack, uint32_t mark) {
  uint32_t count = stack->len - mark;
  stack->len = mark;
  return expr_new(arena, kind, place, count ? stack->at + mark : NULL, count);
}

bool expr_marks_index(const char *name) {
  return !strcmp(name, "_") || !strcmp(name, "app");
}

const char *expr_operator(ExprKind kind) {
  static const char *const spelling[EXPR_KVAR + 1] = {
      [EXPR_NEGATE] = "-", [EXPR_ADD] = "+",       [EXPR_SUB] = "-",   [EXPR_MUL] = "*",
      [EXPR_DIV] = "/",    [EXPR_MOD] = "mod",     [EXPR_EQ] = "=",    [EXPR_NE] = "!=",
      [EXPR_LT] = "<",     [EXPR_LE] = "<=",       [EXPR_GT] = ">",    [EXPR_GE] = ">=",
      [EXPR_SAME] = "~~",  [EXPR_NOT_SAME] = "!~", [EXPR_NOT] = "not", [EXPR_AND] = "and",
      [EXPR_OR] = "or",    [EXPR_IMPLIES] = "=>",  [EXPR_IFF] = "<=>", [EXPR_ITE] = "if"};
  return spelling[kind];
}
