#include "solve/plan.h"

#include <assert.h>

// A use may copy this many binders for each that the problem has, on top of --elim-budget.
enum { BUDGET_PER_BINDER = 8 };

static Options resolve(Options options, const Pragmas *pragmas) {
  if (options.mode == MODE_AUTO) options.mode = pragmas->liquid ? MODE_L : MODE_F;
  if (options.declared_cuts == AUTO) options.declared_cuts = !pragmas->ignore_declared_cuts;
  if (!options.elim_depth) options.elim_depth = pragmas->elimination_depth;
  if (options.undecided_guards == AUTO) options.undecided_guards = pragmas->undecided_guards;
  if (options.fuel == UINT32_MAX && pragmas->has_fuel) options.fuel = pragmas->fuel;
  if (options.fixpoint == FIXPOINT_CLASSICAL) options.slice = options.demand = 0;
  if (options.elimination == ELIMINATION_PRINTED) options.scope = 1;

  // A file asks for non-linear cuts to guard against an explosion, which the budget does better.
  if (options.nonlinear_cuts == AUTO && options.elim_budget) options.nonlinear_cuts = 0;
  if (options.nonlinear_cuts == AUTO || options.nonlinear_cuts == AS_FILE_SAYS)
    options.nonlinear_cuts = pragmas->nonlinear_cuts;
  return options;
}

void plan_init(Plan *plan, Problem *problem, Arena *arena, Options options) {
  uint32_t kvars = problem->kvars.len;
  *plan = (Plan){problem, arena, .options = resolve(options, &problem->pragmas)};
  // Each worker starts Z3 for itself, which takes longer than most small problems do.
  plan->is_small = (uint64_t)problem->envs.len + problem->clauses.len < options.parallel_from;
  if (plan->is_small) plan->options.threads = 1;
  plan->cut = arena_array(arena, bool, kvars);
  plan->scopes = arena_array(arena, Scope, kvars);
  plan->parameters = arena_array(arena, Ids, kvars);
  find_dependencies(plan);
  choose_cuts(plan);
  for (uint32_t kvar = 0; kvar < kvars; kvar++)
    if (!plan->cut[kvar]) plan->scopes[kvar] = find_scope(plan, kvar);
  if (plan->options.elim_depth || plan->options.elim_size) cut_oversized(plan, NULL);
  plan_settle(plan);
}

void plan_settle(Plan *plan) {
  drop_subsumed_uses(plan);
  measure_elimination(plan);
}

void plan_list_parameters(Plan *plan, uint32_t kvar) {
  guard_check(plan->arena->guard);
  if (!plan->parameters[kvar].len)
    problem_parameters(plan->problem, kvar, plan->arena, &plan->parameters[kvar]);
}

// The definitions are in depth-first order, so each shares its upper binders with the one before.
void plan_list_copied_binders(const Plan *plan, uint32_t kvar, Arena *arena, Ids *binders) {
  const Problem *problem = plan->problem;
  Env listed = plan->options.scope ? plan->scopes[kvar].env : ENV_ROOT;
  group_each (clause, &plan->deps.definitions, kvar) {
    Env start = problem->clauses.at[*clause].env;
    for (Env env = start; !encloses(&plan->deps.order, env, listed);
         env = problem->envs.at[env].parent)
      vec_push(arena, binders, env);
    listed = start;
  }
}

Ids plan_elimination_order(const Plan *plan) {
  const Deps *deps = &plan->deps;
  Ids uncut = {0};
  for (uint32_t vertex = 0; vertex < deps->vertex_count; vertex++)
    if (!plan_is_cut(plan, vertex)) vec_push(plan->arena, &uncut, vertex);

  // The cuts break every cycle, so each component is one vertex.
  Tarjan tarjan = tarjan_new(plan->arena, &deps->successors);
  Groups sorted = tarjan_components(&tarjan, plan->arena, &uncut);
  assert(sorted.count == uncut.len);
  Ids order = {0};
  for (uint32_t i = 0; i < uncut.len; i++)
    if (sorted.members[i] < deps->kvar_count) vec_push(plan->arena, &order, sorted.members[i]);
  return order;
}

uint64_t plan_budget(const Plan *plan) {
  // Without scoping, the explosion is what is being measured.
  if (!plan->options.elim_budget || !plan->options.scope || plan->is_unbounded) return 0;
  return plan->options.elim_budget + (uint64_t)BUDGET_PER_BINDER * plan->problem->envs.len;
}
