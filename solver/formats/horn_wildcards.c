// Flux marks a qualifier's parameter as a wildcard by a `#` after its name, which the body leaves
// out. Such a qualifier stands for one copy for each choice of the constraint's literals.
#include "formats/horn.h"

#include <string.h>

enum { MOST_COPIES = 100000 };

typedef struct {
  Problem *problem;
  Exprs literals;
  Map seen;
  VEC(Qualifier) expanded;
} Expander;

static Sort literal_sort(const Expr *expr) {
  if (expr->kind == EXPR_NEGATE) expr = expr->args[0];
  switch (expr->kind) {
  case EXPR_INTEGER: return SORT_INT;
  case EXPR_DECIMAL: return SORT_REAL;
  case EXPR_STRING: return SORT_STRING;
  case EXPR_LITERAL: return expr->sort;
  default: return SORT_NONE;
  }
}

static void gather_literals(Expander *e, Expr *expr) {
  guard_check(e->problem->guard);
  bool negated = expr->kind == EXPR_NEGATE;
  Sort sort = literal_sort(expr);
  if (sort && map_add(e->problem->arena, &e->seen,
                      key_pair(2 * sort + negated, (negated ? expr->args[0] : expr)->name)))
    vec_push(e->problem->arena, &e->literals, expr);
  for (uint32_t i = 0; i < expr->count; i++) gather_literals(e, expr->args[i]);
}

static bool mentions(Guard *guard, const Expr *expr, Symbol name) {
  guard_check(guard);
  for (uint32_t i = 0; i < expr->count; i++)
    if (mentions(guard, expr->args[i], name)) return true;
  return expr->kind == EXPR_NAME && expr->name == name;
}

// The name of a wildcard in the body, or 0 if the parameter is none.
static Symbol wildcard_name(Problem *problem, const Qualifier *q, uint32_t parameter) {
  Symbol name = q->parameters[parameter].name;
  const char *text = logic_text(&problem->logic, name);
  size_t length = strlen(text);
  if (length < 2 || text[length - 1] != '#' || mentions(problem->guard, q->body, name)) return 0;
  Symbol bare = symbol_intern(&problem->logic.symbols, text, length - 1);
  bool is_unused_value = parameter == 0 && !mentions(problem->guard, q->body, bare);
  return is_unused_value ? 0 : bare;
}

// A copy of the expression, with a literal for a name.
static Expr *replaced(Arena *arena, const Expr *expr, Symbol name, const Expr *literal) {
  guard_check(arena->guard);
  if (expr->kind == EXPR_NAME && expr->name == name) return expr_copy(arena, literal);
  Expr *copy = arena_copy(arena, expr, sizeof(Expr) + expr->count * sizeof(Expr *));
  bool hidden = expr->kind >= EXPR_LAMBDA && expr->kind <= EXPR_EXISTS && expr->name == name;
  for (uint32_t i = 0; i < expr->count; i++)
    copy->args[i] = replaced(arena, expr->args[i], hidden ? 0 : name, literal);
  return copy;
}

// Flux allows a qualifier that speaks only of constants. It then suits a kvar of any sort.
static void add_unused_value(Problem *problem, Qualifier *q) {
  Logic *logic = &problem->logic;
  q->parameters = arena_new(problem->arena, QualifierParameter);
  q->parameters->name = symbol_of(&logic->symbols, "_$");
  q->parameters->sort = sort_make(&logic->sorts, SORT_VARIABLE, 0, 0);
  q->parameter_count = 1;
}

static void expand(Expander *e, const HornFile *file, Qualifier q) {
  Arena *arena = e->problem->arena;
  uint32_t at = 0;
  Symbol name = 0;
  while (at < q.parameter_count && !(name = wildcard_name(e->problem, &q, at))) at++;
  if (!name) {
    if (!q.parameter_count && e->problem->pragmas.as_fixpoint) add_unused_value(e->problem, &q);
    vec_push(arena, &e->expanded, q);
    if (e->expanded.len > file->declarations.qualifiers.len + MOST_COPIES)
      guard_give_up(arena->guard, "wildcards make more than %d qualifiers", MOST_COPIES);
    return;
  }
  if (!e->literals.len)
    vec_each (step, &file->steps)
      if (step->predicate) gather_literals(e, step->predicate);
  Qualifier copy = q;
  copy.parameters = arena_copy(arena, q.parameters, q.parameter_count * sizeof *q.parameters);
  memmove(copy.parameters + at, copy.parameters + at + 1,
          (--copy.parameter_count - at) * sizeof *q.parameters);
  vec_each (literal, &e->literals) {
    if (literal_sort(*literal) != q.parameters[at].sort) continue;
    copy.body = replaced(arena, q.body, name, *literal);
    expand(e, file, copy);
  }
}

void horn_expand_wildcards(Problem *problem, HornFile *file) {
  Expander e = {.problem = problem};
  vec_each (qualifier, &file->declarations.qualifiers) expand(&e, file, *qualifier);
  file->declarations.qualifiers.len = 0;
  vec_each (qualifier, &e.expanded)
    vec_push(problem->arena, &file->declarations.qualifiers, *qualifier);
}
