// Lambda lifting. The logic has no binders, so `\x -> f x + g y` becomes `lambda1 f (g y)`: a
// constant for the form `\x -> _ x + _`, applied to the largest parts that do not mention `x`. Two
// lambdas of one form are then equal wherever their parts are.
#include "lang/reflect.h"
#include "lang/vocabulary.h"

typedef struct {
  Checker *checker;
  const Exprs *parameters;
  Text form;
  Exprs parts;
} Lifting;

// Writes the form of `expr`, and says whether it mentions a parameter.
static bool write_form(Lifting *l, Expr *expr) {
  const Logic *logic = l->checker->logic;
  program_step(l->checker->program);
  for (uint32_t i = 0; expr->kind == EXPR_VARIABLE && i < l->parameters->len; i++) {
    if (l->parameters->at[i]->variable != expr->variable) continue;
    text_printf(&l->form, "p%u ", i);
    return true;
  }
  if (expr->kind == EXPR_NAME &&
      logic->declarations.at[logic_meaning(logic, expr->name)].kind == DECLARES_BUILTIN) {
    text_printf(&l->form, "b%u ", expr->name); // a theory's function is not a value
    return false;
  }
  uint32_t length = l->form.bytes.len, part_count = l->parts.len;
  bool mentions = false;
  text_printf(&l->form, "(%d ", (int)expr->kind);
  for (uint32_t i = 0; i < expr->count; i++) mentions |= write_form(l, expr->args[i]);
  if (!mentions) {
    l->form.bytes.len = length;
    l->parts.len = part_count;
    list_push(l->checker->program, &l->parts, expr);
  }
  text_add(&l->form, mentions ? ")" : "_");
  return mentions;
}

Expr *lift_lambda(Checker *c, const Exprs *parameters, Expr *body) {
  Lifting l = {.checker = c, .parameters = parameters, .form = {.arena = c->arena}};
  text_printf(&l.form, "%u:", parameters->len);
  write_form(&l, body);
  Symbol form = checker_symbol(c, text_string(&l.form)), constant = map_get(&c->lambdas, form);
  vec_free(c->arena, &l.form.bytes);
  if (!constant) {
    const char *name = arena_format(c->arena, "lambda%u", c->lambdas.len + 1);
    constant = declare_generic(c, name, l.parts.len + parameters->len);
    show_constant_as(c, constant, arena_format(c->arena, "<lambda %u>", c->lambdas.len + 1));
    map_put(c->arena, &c->lambdas, form, constant);
  }
  return formula_apply(c, expr_leaf(c->arena, EXPR_NAME, NOWHERE, constant), l.parts.at,
                       l.parts.len);
}
