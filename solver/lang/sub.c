// The paper's `sub`. Refinements are related by implication, functions contravariantly in the
// domain, and the arguments of a datatype by the variance of its parameters.
#include "lang/cons.h"

void pass_argument(Substitution *s, const Type *function, Expr *argument, Place place) {
  substitution_term(s, function->parameter, argument);
  Claim decrease = {substitute_in_formula(s, function->decrease), NULL};
  checker_require(s->checker, decrease, (Blame){place, function->about});
}

static Type *range_at(Checker *c, const Type *function, Expr *argument, Place place) {
  Substitution s = {.checker = c};
  pass_argument(&s, function, argument, place);
  Type *range = substitute_in_type(&s, function->args[1]);
  substitution_free(&s);
  return range;
}

static void sub_functions(Checker *c, Value actual, const Type *expected, Blame blame) {
  Symbol name = logic_declaration_of(c->logic, expected->parameter->variable)->name;
  if (name == checker_symbol(c, UNNAMED)) name = checker_symbol(c, "argument");
  Value argument = checker_bind(c, name, (Value){NULL, expected->args[0]});
  sub(c, argument, actual.type->args[0], blame);
  Type *result = range_at(c, actual.type, argument.term, blame.place);
  if (actual.term)
    result = type_equate(c, result, formula_apply(c, actual.term, &argument.term, 1));
  sub(c, (Value){NULL, result}, range_at(c, expected, argument.term, blame.place), blame);
}

void sub(Checker *c, Value actual, Type *expected, Blame blame) {
  program_step(c->program);
  if (actual.type == expected && !actual.term) return;
  Env outer = c->env;
  bool is_function = type_is_function(c, expected);
  if (expected->refinement.formula || (is_function && actual.type->refinement.formula)) {
    actual = checker_name(c, checker_symbol(c, "v"), actual);
    checker_require(c, type_claim(c, expected, actual.term), blame);
  }
  if (is_function) sub_functions(c, actual, expected, blame);
  for (uint32_t i = 0; !is_function && i < expected->shape->count; i++) {
    unsigned variance = expected->shape->head->parameters.at[i].variance;
    Type *ours = actual.type->args[i], *theirs = expected->args[i];
    if (variance & COVARIANT) sub(c, (Value){NULL, ours}, theirs, blame);
    if (variance & CONTRAVARIANT) sub(c, (Value){NULL, theirs}, ours, blame);
  }
  c->env = outer;
}
