// Uses of kvars that say nothing new.
//
// Flux writes a join of n values as n kvars: the first relates all the values, and each of the
// others a suffix of them. They are always defined together and assumed together, so the first
// one's solution implies those of the others. Copying all n at each level of nested joins would
// take n copies to the power of the depth.
//
// A use is *subsumed* by another that is assumed with it or above it, if both kvars are eliminated
// and have the same scope, their definitions stand pairwise under the same binders, and each of its
// actuals is an actual of the other use for a formal that every definition treats in the same way.
// Leaving it out changes no verdict. Even if it did, a missing hypothesis could only lose a proof.
#include "solve/plan.h"

#include <assert.h>

// How far up the tree a use looks for one that subsumes it, and with how many it is compared.
enum { MOST_READERS_ABOVE = 64, MOST_COMPARISONS = 256 };

typedef struct {
  Plan *plan;
  const Terms *terms;
  uint32_t *family; // by kvar: equal for those that may subsume each other; 0 if there is no other
  Ids assumed;      // the conjuncts that may subsume a use at the current binder
} Finder;

static uint32_t kvar_of(const Finder *f, Term application) {
  return (uint32_t)term_node(f->terms, application).value;
}

// A hash of the kvar's scope and the places of its definitions, or 0 if it takes no part.
static uint32_t family_of(const Plan *plan, uint32_t kvar) {
  if (plan->cut[kvar] || plan->problem->kvars.at[kvar].shared.len) return 0;
  uint64_t hash = hash_mix(0, plan->scopes[kvar].env);
  group_each (clause, &plan->deps.definitions, kvar)
    hash = hash_mix(hash + 1, plan->problem->clauses.at[*clause].env);
  return (uint32_t)hash | 1;
}

// False if no two kvars are of one family.
static bool find_families(Finder *f) {
  Plan *plan = f->plan;
  uint32_t kvars = plan->deps.kvar_count;
  Map sizes = {0};
  for (uint32_t kvar = 0; kvar < kvars; kvar++) {
    uint32_t family = f->family[kvar] = family_of(plan, kvar);
    if (family) map_put(plan->arena, &sizes, family, map_get(&sizes, family) + 1);
  }
  bool has_any = false;
  for (uint32_t kvar = 0; kvar < kvars; kvar++) {
    if (map_get(&sizes, f->family[kvar]) < 2) f->family[kvar] = 0;
    has_any |= f->family[kvar] != 0;
  }
  map_free(plan->arena, &sizes);
  return has_any;
}

static bool are_defined_together(const Plan *plan, uint32_t one, uint32_t other) {
  const Clause *clauses = plan->problem->clauses.at;
  Ids ones = group(&plan->deps.definitions, one);
  Ids others = group(&plan->deps.definitions, other);
  if (plan->scopes[one].env != plan->scopes[other].env || ones.len != others.len) return false;
  for (uint32_t i = 0; i < ones.len && i < others.len; i++)
    if (clauses[ones.at[i]].env != clauses[others.at[i]].env) return false;
  return true;
}

// A formal of the kvar in one use.
typedef struct {
  Term use, formal;
} Argument;

// Both get the same term at their uses, and in each pair of definitions.
static bool always_agree(const Finder *f, Argument one, Argument other) {
  const Problem *problem = f->plan->problem;
  if (problem_actual(problem, one.use, one.formal) !=
      problem_actual(problem, other.use, other.formal))
    return false;
  Ids ones = group(&f->plan->deps.definitions, kvar_of(f, one.use));
  Ids others = group(&f->plan->deps.definitions, kvar_of(f, other.use));
  assert(ones.len == others.len);
  for (uint32_t i = 0; i < ones.len && i < others.len; i++) {
    Term given = problem_actual(problem, problem->clauses.at[ones.at[i]].head, one.formal);
    if (given != problem_actual(problem, problem->clauses.at[others.at[i]].head, other.formal))
      return false;
  }
  return true;
}

static bool has_counterpart(const Finder *f, Argument argument, Term stronger) {
  vec_each (formal, &f->plan->scopes[kvar_of(f, stronger)].formals) {
    if (always_agree(f, argument, (Argument){stronger, *formal})) return true;
  }
  return false;
}

static bool subsumes(const Finder *f, Term stronger, Term use) {
  uint32_t kvar = kvar_of(f, use);
  if (f->family[kvar] != f->family[kvar_of(f, stronger)]) return false;
  if (!are_defined_together(f->plan, kvar, kvar_of(f, stronger))) return false;
  guard_check(f->plan->arena->guard);
  vec_each (formal, &f->plan->scopes[kvar].formals) {
    if (!has_counterpart(f, (Argument){use, *formal}, stronger)) return false;
  }
  return true;
}

// Appends the conjuncts of a fact that are uses of kvars with a family.
static void list_assumed(Finder *f, Term fact) {
  TermNode node = term_node(f->terms, fact);
  guard_check(f->plan->arena->guard);
  if (node.op == OP_KVAR && f->family[node.value]) vec_push(f->plan->arena, &f->assumed, fact);
  if (node.op != OP_AND || !(node.flags & HAS_KVAR)) return;
  for (uint32_t i = 0; i < node.arity && f->assumed.len < MOST_COMPARISONS; i++)
    list_assumed(f, node.args[i]);
}

static void list_assumed_above(Finder *f, Env env) {
  const Plan *plan = f->plan;
  const Deps *deps = &plan->deps;
  for (uint32_t count = 0; count < MOST_READERS_ABOVE; count++) {
    uint32_t reader = deps->vertex_of_env[plan->problem->envs.at[env].parent];
    if (reader == NO_VERTEX || f->assumed.len >= MOST_COMPARISONS) return;
    env = deps->env_of_reader.at[reader - deps->kvar_count];
    list_assumed(f, plan_fact(plan, env));
  }
}

static bool is_subsumed(const Finder *f, Term use) {
  vec_each (other, &f->assumed) {
    if (*other != TERM_TRUE && *other != use && subsumes(f, *other, use)) return true;
  }
  return false;
}

// A use that is left out no longer subsumes others, or two that say the same would both go. That
// holds for every copy of it among the binder's own uses, which are the first in the list.
static void stop_assuming(Finder *f, Term use, uint32_t own) {
  for (uint32_t i = 0; i < own; i++)
    if (f->assumed.at[i] == use) f->assumed.at[i] = TERM_TRUE;
}

static Term without(Finder *f, Term fact, const Ids *dropped) {
  Terms *terms = &f->plan->problem->logic.terms;
  if (ids_contain(dropped, fact)) return TERM_TRUE;
  TermNode node = term_node(terms, fact);
  if (node.op != OP_AND || !(node.flags & HAS_KVAR)) return fact;
  guard_check(f->plan->arena->guard);
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < node.arity; i++) terms_push(terms, without(f, node.args[i], dropped));
  return term_from_stack(terms, OP_AND, SORT_BOOL, 0, mark);
}

static void prune_binder(Finder *f, Env env, Ids *dropped) {
  Plan *plan = f->plan;
  Term fact = plan_fact(plan, env);
  f->assumed.len = dropped->len = 0;
  list_assumed(f, fact);
  uint32_t own = f->assumed.len;
  if (!own) return;
  list_assumed_above(f, env);
  for (uint32_t i = own; i-- > 0;) {
    Term use = f->assumed.at[i];
    if (use == TERM_TRUE || !is_subsumed(f, use)) continue;
    stop_assuming(f, use, own);
    vec_push(plan->arena, dropped, use);
  }
  if (dropped->len) map_put(plan->arena, &plan->pruned_facts, env, without(f, fact, dropped));
}

void drop_subsumed_uses(Plan *plan) {
  map_clear(&plan->pruned_facts);
  if (!plan->options.scope) return;
  Finder f = {plan, &plan->problem->logic.terms,
              .family = arena_array(plan->arena, uint32_t, plan->deps.kvar_count)};
  if (!find_families(&f)) return;
  Ids dropped = {0};
  vec_each (env, &plan->deps.env_of_reader) prune_binder(&f, *env, &dropped);
}
