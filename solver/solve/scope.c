// The scope of a kvar: the binders that enclose every occurrence of it. A binder whose own fact
// mentions the kvar is not among them. This is what the paper's `scope` finds, without a walk over
// the whole constraint.
#include "solve/plan.h"

Env common_ancestor(const Plan *plan, Env a, Env b) {
  while (!encloses(&plan->deps.order, a, b)) a = plan->problem->envs.at[a].parent;
  return a;
}

static void add_substituted(const Plan *plan, uint32_t kvar, Term application, Ids *formals) {
  TermNode node = term_node(&plan->problem->logic.terms, application);
  for (uint32_t i = 0; node.value == kvar && i < node.arity; i += 2)
    if (!ids_contain(formals, node.args[i])) vec_push(plan->arena, formals, node.args[i]);
}

Scope find_scope(const Plan *plan, uint32_t kvar) {
  const Problem *problem = plan->problem;
  const Deps *deps = &plan->deps;
  Scope result = {.env = ENV_ROOT};
  bool first = true;
  guard_check(plan->arena->guard);
  vec_push(plan->arena, &result.formals, problem->kvars.at[kvar].value);
  group_each (number, &deps->definitions, kvar) {
    const Clause *clause = &problem->clauses.at[*number];
    result.env = first ? clause->env : common_ancestor(plan, result.env, clause->env);
    first = false;
    add_substituted(plan, kvar, clause->head, &result.formals);
  }
  group_each (reader, &deps->successors, kvar) {
    EnvNode node = problem->envs.at[deps->env_of_reader.at[*reader - deps->kvar_count]];
    result.env = first ? node.parent : common_ancestor(plan, result.env, node.parent);
    first = false;
    group_each (application, &deps->applications, node.bind)
      add_substituted(plan, kvar, *application, &result.formals);
  }
  for (Env env = problem->kvars.at[kvar].env; !encloses(&deps->order, env, result.env);
       env = problem->envs.at[env].parent) {
    Term variable = problem_bind_at(problem, env)->variable;
    if (problem->envs.at[env].declares && problem_is_parameter(problem, kvar, variable) &&
        !ids_contain(&result.formals, variable))
      vec_push(plan->arena, &result.formals, variable);
  }
  return result;
}
