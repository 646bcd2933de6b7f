// What to do when one use of a kvar unfolds to far more than the problem has.
//
// That takes kvars whose solutions are copied more than once, nested in each other. Among those
// that the use depends on, each one whose solution is large is cut, from the innermost outward. A
// long chain in which every kvar is copied once stays eliminated.
#include "solve/plan.h"

// A solution of more nodes than this is large.
enum { LARGE_SOLUTION = 2000 };

// After this many explosions, all kvars are dealt with at once. Each explosion costs a fresh start.
enum { MOST_LOCAL_REPAIRS = 3 };

static bool is_eliminated(void *plan, uint32_t vertex) {
  return !plan_is_cut(plan, vertex);
}

// By vertex: unfolding the kvar copies it.
static bool *find_suspects(Plan *plan, uint32_t kvar) {
  const Deps *deps = &plan->deps;
  bool *suspects = arena_array(plan->arena, bool, deps->vertex_count);
  Ids found = {0};
  reach(&deps->predecessors, kvar, is_eliminated, plan, plan->arena, suspects, &found);
  vec_free(plan->arena, &found);
  for (uint32_t vertex = 0; plan->explosions > MOST_LOCAL_REPAIRS && vertex < deps->vertex_count;
       vertex++)
    suspects[vertex] = true;
  return suspects;
}

// By kvar: how often it is assumed in the solutions of the suspects.
static uint32_t *count_copies(Plan *plan, const bool *suspects) {
  const Problem *problem = plan->problem;
  uint32_t *copies = arena_array(plan->arena, uint32_t, plan->deps.kvar_count);
  Ids binders = {0};
  for (uint32_t kvar = 0; kvar < plan->deps.kvar_count; kvar++) {
    if (!suspects[kvar] || plan->cut[kvar]) continue;
    guard_check(plan->arena->guard);
    binders.len = 0;
    plan_list_copied_binders(plan, kvar, plan->arena, &binders);
    vec_each (env, &binders)
      group_each (application, &plan->deps.applications, problem->envs.at[*env].bind)
        copies[term_node(&problem->logic.terms, *application).value]++;
  }
  vec_free(plan->arena, &binders);
  return copies;
}

bool defuse_explosion(Plan *plan, uint32_t kvar) {
  if (!plan_budget(plan)) return false;
  plan->explosions++;
  const bool *suspects = find_suspects(plan, kvar);
  const uint32_t *copies = count_copies(plan, suspects);
  uint64_t *bounds = arena_array(plan->arena, uint64_t, plan->deps.kvar_count);
  for (uint32_t other = 0; other < plan->deps.kvar_count; other++)
    if (suspects[other] && copies[other] > 1) bounds[other] = LARGE_SOLUTION;
  uint32_t cut = cut_oversized(plan, bounds);
  plan->explosion_cuts += cut;

  // If nothing is to blame, the use is simply large. One more try may then run up to --size-limit.
  if (!cut) plan->is_unbounded = true;
  plan_settle(plan);
  return true;
}
