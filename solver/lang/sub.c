// The paper's `sub`. Refinements are related by implication, functions contravariantly in the
// domain, and the arguments of a datatype by the variance of its parameters.
#include "lang/cons.h"

void sub_argument(Checker *c, Substitution *s, const Type *function, Value argument, Blame blame) {
  if (argument.type) sub(c, argument, substitute_in_type(s, function->args[0]), blame);
  substitution_term(s, function->parameter, argument.term);
  Claim decrease = {substitute_in_formula(s, function->decrease), NULL};
  checker_require(c, decrease, (Blame){blame.place, function->about});
}

static Type *range_at(Checker *c, const Type *function, Expr *argument) {
  Substitution s = {.checker = c};
  substitution_term(&s, function->parameter, argument);
  Type *range = substitute_in_type(&s, function->args[1]);
  substitution_free(&s);
  return range;
}

static void sub_functions(Checker *c, Value actual, const Type *expected, Blame blame) {
  Symbol name = logic_declaration_of(c->logic, expected->parameter->variable)->name;
  Value argument = checker_bind(c, name, (Value){NULL, expected->args[0]});
  Substitution s = {.checker = c};
  sub_argument(c, &s, actual.type, argument, blame);
  substitution_free(&s);
  Type *result = range_at(c, actual.type, argument.term);
  if (actual.term)
    result = type_equate(c, result, formula_apply(c, actual.term, &argument.term, 1));
  sub(c, (Value){NULL, result}, range_at(c, expected, argument.term), blame);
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
