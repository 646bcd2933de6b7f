// Builds the constraint of a counting loop term by term, solves it, and prints the invariant.
//
//   cc count.c $(pkg-config --cflags --libs fusion)
#include <fusion.h>
#include <stdio.h>

static FusionTerm binary(FusionProblem *p, const char *name, FusionTerm a, FusionTerm b) {
  return fusion_apply(p, name, (FusionTerm[]){a, b}, 2);
}

int main(void) {
  FusionProblem *p = fusion_new();
  if (!p) return FUSION_UNKNOWN;
  FusionTerm zero = fusion_int(p, 0);
  FusionTerm v = fusion_variable(p, "v", "int");
  fusion_qualifier(p, "Nat", &v, 1, binary(p, "<=", zero, v));

  // The counter starts at 0. Whatever it can be, so can one more, and it is never -1.
  FusionKvar counter = fusion_kvar(p, "counter", (const char *[]){"int"}, 1, false);
  fusion_require(p, FUSION_TOP, fusion_kvar_apply(p, counter, &zero, 1), 1);
  FusionTerm i = fusion_variable(p, "i", "int");
  FusionTerm next = binary(p, "+", i, fusion_int(p, 1));
  FusionScope loop = fusion_forall(p, FUSION_TOP, i, fusion_kvar_apply(p, counter, &i, 1));
  fusion_require(p, loop, fusion_kvar_apply(p, counter, &next, 1), 2);
  fusion_require(p, loop, binary(p, "!=", i, fusion_int(p, -1)), 3);

  FusionVerdict verdict = fusion_solve(p);
  printf("%s\n", verdict <= FUSION_UNSAFE ? fusion_verdict_name(verdict) : fusion_message(p));
  const FusionSolution *solution = fusion_solution(p);
  for (size_t k = 0; solution && k < solution->kvar_count; k++)
    printf("%s(%s) := %s\n", solution->kvars[k].name, solution->kvars[k].parameters,
           solution->kvars[k].formula);
  fusion_free(p);
  return (int)verdict;
}
