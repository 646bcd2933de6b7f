// Lambda lifting. The logic has no binders, so `\x -> f x + g y` becomes `lambda1 f (g y)`: a
// constant for the form `\x -> _ x + _`, applied to the largest parts that do not mention `x`. Two
// lambdas of one form are then equal wherever their parts are.
#include "lang/evaluation.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"

#include <assert.h>

typedef struct {
  Checker *checker;
  const Exprs *parameters;
  Text form;
  Exprs parts;
} Lifting;

static bool is_builtin(const Checker *c, const Expr *expr) {
  if (expr->kind != EXPR_NAME) return false;
  return c->logic->declarations.at[logic_meaning(c->logic, expr->name)].kind == DECLARES_BUILTIN;
}

// Writes the form of `expr`, and says whether it mentions a parameter.
static bool write_form(Lifting *l, Expr *expr) {
  program_step(l->checker->program);
  for (uint32_t i = 0; expr->kind == EXPR_VARIABLE && i < l->parameters->len; i++) {
    if (l->parameters->at[i]->variable != expr->variable) continue;
    text_printf(&l->form, "p%u ", i);
    return true;
  }
  if (is_builtin(l->checker, expr)) {
    text_printf(&l->form, "b%u ", expr->name); // a theory's function is not a value
    return false;
  }
  uint32_t length = l->form.bytes.len;
  uint32_t part_count = l->parts.len;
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

// The body over the parameters of its constant, which are the parts and then the lambda's own.
// It meets the parts in the order in which write_form listed them.
static Expr *abstracted(const Lifting *l, Expr *expr, uint32_t *next_part) {
  Checker *c = l->checker;
  program_step(c->program);
  if (*next_part < l->parts.len && l->parts.at[*next_part] == expr)
    return evaluation_parameter(c, (*next_part)++);
  for (uint32_t i = 0; expr->kind == EXPR_VARIABLE && i < l->parameters->len; i++)
    if (l->parameters->at[i]->variable == expr->variable)
      return evaluation_parameter(c, l->parts.len + i);
  assert(expr->count || is_builtin(c, expr));
  Expr *copy = arena_copy(c->arena, expr, sizeof(Expr) + expr->count * sizeof(Expr *));
  for (uint32_t i = 0; i < expr->count; i++)
    copy->args[i] = abstracted(l, expr->args[i], next_part);
  return copy;
}

// The constant for a new form. With PLE it has an equation, by which it is applied.
static Symbol declare_form(const Lifting *l, const char *name, Expr *body) {
  Checker *c = l->checker;
  LambdaForm form = {.arity = l->parts.len + l->parameters->len};
  if (!c->program->uses_ple) return declare_generic(c, name, form.arity);
  uint32_t next_part = 0;
  form.body = abstracted(l, body, &next_part);
  assert(next_part == l->parts.len);
  form.constant = declare_constant(c, name, form_scheme(c, form.arity, form.body));
  separate_by_outline(c, form.constant);
  list_push(c->program, &c->lambda_forms, form);
  return form.constant;
}

Expr *lift_lambda(Checker *c, const Exprs *parameters, Expr *body) {
  Lifting l = {.checker = c, .parameters = parameters, .form = {.arena = c->arena}};
  text_printf(&l.form, "%u:", parameters->len);
  write_form(&l, body);
  Symbol form = checker_symbol(c, text_string(&l.form));
  Symbol constant = map_get(&c->lambdas, form);
  vec_free(c->arena, &l.form.bytes);
  if (!constant) {
    const char *name = arena_format(c->arena, "lambda%u", c->lambdas.len + 1);
    constant = declare_form(&l, name, body);
    show_constant_as(c, constant, arena_format(c->arena, "<lambda %u>", c->lambdas.len + 1));
    map_put(c->arena, &c->lambdas, form, constant);
  }
  return formula_apply(c, expr_leaf(c->arena, EXPR_NAME, NOWHERE, constant), l.parts.at,
                       l.parts.len);
}
