// What a .fq file says about PLE beside its equations: `expand`, `rewrite` and `defineLocal`.
#include "formats/fq.h"

// A local equation holds wherever its bind is in scope, so it is one more fact of that bind.
static void add_local_equation(Problem *problem, FqFile *file, FqLocal local) {
  Expr **fact = &file->binds.at[local.bind].refinement.fact;
  *fact = expr_binary(problem->arena, EXPR_AND, (*fact)->place, *fact, local.equation);
}

// The file's equations are the first that the logic has, so their positions are their numbers.
void fq_enter_ple(Problem *problem, FqFile *file) {
  if (!problem->pragmas.ple) return;
  vec_each (constraint, &file->constraints)
    constraint->label.evaluates = map_get(&file->expanded, (uint64_t)constraint->label.id);
  vec_each (rewrite, &file->rewrites) {
    guard_check(problem->guard);
    vec_each (rule, &file->rules)
      if (rule->id == rewrite->rule)
        equations_allow_rewrite(&problem->logic, rewrite->constraint, rule->equation);
  }
  if (!problem->pragmas.local_rewrites) return;
  vec_each (local, &file->locals) add_local_equation(problem, file, *local);
}
