// The type of a binder as `--solution` shows it: pieces of text, and between them formulas whose
// kvars are filled in once they are solved.
#include "lang/cons.h"

enum { MOST_PIECES = 200 };

typedef struct {
  Checker *checker;
  VEC(TypePiece) pieces;
} Showing;

static void put(Showing *s, const char *text, Expr *formula) {
  if (s->pieces.len > MOST_PIECES) return;
  TypePiece piece =
      s->pieces.len < MOST_PIECES ? (TypePiece){text, formula} : (TypePiece){" ...", NULL};
  list_push(s->checker->program, &s->pieces, piece);
}

static void show_conjuncts(Showing *s, const char *before, Expr *formula) {
  guard_check(s->checker->program->guard);
  if (formula->kind != EXPR_AND) put(s, before, formula);
  for (uint32_t i = 0, shown = 0; formula->kind == EXPR_AND && i < formula->count; i++)
    if (formula->routine || !formula->args[i]->routine)
      show_conjuncts(s, shown++ ? " && " : before, formula->args[i]);
}

static void show_type(Showing *s, const Type *type, bool enclose);

static void show_base(Showing *s, const Type *type, bool enclose) {
  Checker *c = s->checker;
  const Shape *shape = type->shape;
  const char *name = checker_text(c, shape->head ? shape->head->name : shape->name);
  bool is_tuple = *name == '(' && shape->count;
  if (is_tuple || (enclose && shape->count)) put(s, "(", NULL);
  if (type_is_function(c, type)) {
    Symbol parameter = logic_declaration_of(c->logic, type->parameter->variable)->name;
    if (parameter != checker_symbol(c, UNNAMED))
      put(s, arena_format(c->arena, "%s:", checker_text(c, parameter)), NULL);
    show_type(s, type->args[0], true);
    put(s, " -> ", NULL);
    show_type(s, type->args[1], false);
  } else {
    if (!is_tuple) put(s, name, NULL);
    for (uint32_t i = 0; i < shape->count; i++) {
      put(s, !is_tuple ? " " : i ? ", " : "", NULL);
      show_type(s, type->args[i], !is_tuple);
    }
  }
  if (is_tuple || (enclose && shape->count)) put(s, ")", NULL);
}

static void show_type(Showing *s, const Type *type, bool enclose) {
  if (s->pieces.len > MOST_PIECES) return;
  Expr *formula = type->refinement.formula;
  if (formula) put(s, "{v:", NULL);
  show_base(s, type, formula ? type_is_function(s->checker, type) : enclose);
  if (!formula) return;
  show_conjuncts(s, " | ", formula);
  put(s, "}", NULL);
}

void show_binder(Checker *c, const Binder *binder, const Type *type) {
  if (*checker_text(c, binder->name) == '(') return; // the program did not write it
  Showing s = {.checker = c};
  show_type(&s, type, false);
  LocalBinder shown = {binder->name, binder->place, s.pieces.at, s.pieces.len};
  vec_push(c->arena, &c->problem->local_binders, shown);
}
