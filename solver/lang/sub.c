// The paper's `sub`. Refinements are related by implication, functions contravariantly in the
// domain, and the arguments of a datatype by the variance of its parameters.
#include "lang/cons.h"

void pass_argument(Substitution *s, const Type *function, Expr *argument, Place place) {
  substitution_term(s, function->parameter, argument);
  Claim decrease = {substitute_in_formula(s, function->decrease), NULL};
  checker_require(s->checker, decrease, (Blame){place, function->about});
}

// Takes parameters for as long as nothing is said of the functions in between.
static void sub_functions(Checker *c, Value actual, Type *expected, Blame blame) {
  Substitution ours = {.checker = c};
  Substitution theirs = {.checker = c};
  do {
    Symbol name = logic_declaration_of(c->logic, expected->parameter->variable)->name;
    if (name == checker_symbol(c, UNNAMED)) name = checker_symbol(c, "argument");
    Value argument =
        checker_bind(c, name, (Value){NULL, substitute_in_type(&theirs, expected->args[0])});
    sub(c, argument, substitute_in_type(&ours, actual.type->args[0]), blame);
    pass_argument(&ours, actual.type, argument.term, blame.place);
    pass_argument(&theirs, expected, argument.term, blame.place);
    if (actual.term) actual.term = formula_apply(c, actual.term, &argument.term, 1);
    actual.type = actual.type->args[1];
    expected = expected->args[1];
  } while (type_is_function(c, expected) && !expected->refinement.formula &&
           !actual.type->refinement.formula);
  Type *result = substitute_in_type(&ours, actual.type);
  expected = substitute_in_type(&theirs, expected);
  substitution_free(&ours);
  substitution_free(&theirs);
  sub(c, (Value){NULL, actual.term ? type_equate(c, result, actual.term) : result}, expected,
      blame);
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
    Type *ours = actual.type->args[i];
    Type *theirs = expected->args[i];
    if (variance & COVARIANT) sub(c, (Value){NULL, ours}, theirs, blame);
    if (variance & CONTRAVARIANT) sub(c, (Value){NULL, theirs}, ours, blame);
  }
  c->env = outer;
}
