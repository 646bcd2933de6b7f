#include "solve/plan.h"

static Options resolve(Options options, const Pragmas *pragmas) {
  if (options.mode == MODE_AUTO) options.mode = pragmas->liquid ? MODE_L : MODE_F;
  if (options.declared_cuts == AUTO) options.declared_cuts = !pragmas->ignore_declared_cuts;
  if (options.nonlinear_cuts == AUTO) options.nonlinear_cuts = pragmas->nonlinear_cuts;
  if (!options.elim_depth) options.elim_depth = pragmas->elimination_depth;
  if (options.fixpoint == FIXPOINT_CLASSICAL) options.search = options.slice = options.demand = 0;
  return options;
}

void plan_init(Plan *plan, Problem *problem, Arena *arena, Options options) {
  uint32_t kvars = problem->kvars.len;
  *plan = (Plan){problem, arena, .options = resolve(options, &problem->pragmas)};
  plan->cut = arena_array(arena, bool, kvars);
  plan->scopes = arena_array(arena, Scope, kvars);
  plan->parameters = arena_array(arena, Ids, kvars);
  find_dependencies(plan);
  choose_cuts(plan);
  for (uint32_t kvar = 0; kvar < kvars; kvar++)
    if (!plan->cut[kvar]) plan->scopes[kvar] = scope(plan, kvar);
  measure_elimination(plan);
}

void plan_list_parameters(Plan *plan, uint32_t kvar) {
  guard_check(plan->arena->guard);
  if (!plan->parameters[kvar].len)
    problem_parameters(plan->problem, kvar, plan->arena, &plan->parameters[kvar]);
}
