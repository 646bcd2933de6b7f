#include "solve/outer.h"

#include <assert.h>

void outer_init(OuterVariables *outer, const Plan *plan, Arena *arena) {
  uint32_t kvars = plan->problem->kvars.len;
  *outer = (OuterVariables){.plan = plan, .arena = arena};
  outer->of_kvar = arena_array(arena, Ids, kvars);
  outer->is_known = arena_array(arena, bool, kvars);
}

static void add_term(OuterVariables *outer, Term term, Ids *found);

static void add_all(OuterVariables *outer, const Ids *terms, Ids *found) {
  vec_each (term, terms) add_term(outer, *term, found);
}

// All that unfolding the application will look up.
static void add_application(OuterVariables *outer, Term application, Ids *found) {
  const Plan *plan = outer->plan;
  uint32_t kvar = (uint32_t)term_node(&plan->problem->logic.terms, application).value;
  vec_each (parameter, plan_formals(plan, kvar))
    add_term(outer, problem_actual(plan->problem, application, *parameter), found);
  if (plan->cut[kvar]) return;
  add_all(outer, &plan->problem->kvars.at[kvar].shared, found);
  assert(outer->is_known[kvar]);
  add_all(outer, &outer->of_kvar[kvar], found);
}

// Appends the variables of the term that are not in `seen`. Constants are the same in every copy.
static void add_term(OuterVariables *outer, Term term, Ids *found) {
  const Logic *logic = &outer->plan->problem->logic;
  TermNode node = term_node(&logic->terms, term);
  if (!(node.flags & (HAS_VARIABLE | HAS_KVAR))) return;
  if (!map_add(outer->arena, &outer->seen, term)) return;
  guard_check(outer->arena->guard);
  if (node.op == OP_KVAR) {
    add_application(outer, term, found);
  } else if (node.op != OP_VARIABLE) {
    for (uint32_t i = 0; i < node.arity; i++) add_term(outer, node.args[i], found);
  } else if (logic_declaration_of(logic, term)->kind != DECLARES_CONSTANT) {
    vec_push(outer->arena, found, term);
  }
}

// The kvars that the binders assume come first, since they need the scratch space too.
static void find_those_assumed(OuterVariables *outer, uint32_t first_binder) {
  const Plan *plan = outer->plan;
  for (uint32_t i = first_binder; i < outer->binders.len; i++) {
    uint32_t bind = plan->problem->envs.at[outer->binders.at[i]].bind;
    group_each (application, &plan->deps.applications, bind) {
      uint32_t assumed = (uint32_t)term_node(&plan->problem->logic.terms, *application).value;
      if (!plan->cut[assumed]) outer_variables(outer, assumed);
    }
  }
}

static void find_mentioned(OuterVariables *outer, uint32_t kvar, Ids *found) {
  const Plan *plan = outer->plan;
  const Problem *problem = plan->problem;
  uint32_t mark = outer->binders.len;
  plan_list_copied_binders(plan, kvar, outer->arena, &outer->binders);
  find_those_assumed(outer, mark);

  // The variables that the copy declares itself count as seen.
  map_clear(&outer->seen);
  for (uint32_t i = mark; i < outer->binders.len; i++) {
    Env env = outer->binders.at[i];
    if (problem->envs.at[env].declares)
      map_add(outer->arena, &outer->seen, problem_bind_at(problem, env)->variable);
  }
  while (outer->binders.len > mark)
    add_term(outer, plan_fact(plan, vec_pop(&outer->binders)), found);
  group_each (clause, &plan->deps.definitions, kvar)
    vec_each (formal, &plan->scopes[kvar].formals)
      add_term(outer, problem_actual(problem, problem->clauses.at[*clause].head, *formal), found);
  add_all(outer, &problem->kvars.at[kvar].shared, found);
}

static void find_whole_scope(OuterVariables *outer, uint32_t kvar, Ids *found) {
  const Problem *problem = outer->plan->problem;
  for (Env env = outer->plan->scopes[kvar].env; env != ENV_ROOT; env = problem->envs.at[env].parent)
    if (problem->envs.at[env].declares)
      vec_push(outer->arena, found, problem_bind_at(problem, env)->variable);
}

Ids outer_variables(OuterVariables *outer, uint32_t kvar) {
  assert(!outer->plan->cut[kvar]);
  if (outer->is_known[kvar]) return outer->of_kvar[kvar];
  guard_check(outer->arena->guard);
  if (outer->plan->options.scope)
    find_mentioned(outer, kvar, &outer->of_kvar[kvar]);
  else
    find_whole_scope(outer, kvar, &outer->of_kvar[kvar]);
  outer->is_known[kvar] = true;
  return outer->of_kvar[kvar];
}
