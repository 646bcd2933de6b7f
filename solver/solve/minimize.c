// A minimal set of qualifiers, by deletion.
//
// Each proof says which qualifiers it used, and the rest go at once. Fewer qualifiers give a subset
// of the instances that held before, so a trial starts from the last fixpoint that verified. A
// qualifier that cannot go from a set cannot go from any subset, so each is tried once.
#include "solve/decide.h"
#include "solve/fixpoint.h"
#include "solve/trial.h"

#include <string.h>

typedef struct {
  Solver *solver;
  Assignment *saved; // the last fixpoint that verified
  uint32_t first;    // the qualifiers before this one all stay
  uint32_t *uses;    // by qualifier: how many needed instances it has
} Minimizer;

static void save(Minimizer *m) {
  Solver *solver = m->solver;
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++) {
    const Assignment *a = &solver->assignments[kvar];
    Assignment *saved = &m->saved[kvar];
    vec_reserve(solver->arena, &saved->alive, a->alive.len);
    if (a->alive.len) memcpy(saved->alive.at, a->alive.at, a->alive.len * sizeof(Instance));
    saved->alive.len = a->alive.len;
    saved->status = a->status;
    saved->witness = a->witness;
  }
}

static void restore(Minimizer *m) {
  for (uint32_t kvar = 0; kvar < m->solver->plan.deps.kvar_count; kvar++) {
    Assignment *a = &m->solver->assignments[kvar];
    const Assignment *saved = &m->saved[kvar];
    if (!a->listed) continue;
    if (saved->alive.len) memcpy(a->alive.at, saved->alive.at, saved->alive.len * sizeof(Instance));
    a->version += a->alive.len != saved->alive.len;
    a->alive.len = saved->alive.len;
    a->status = saved->status;
    a->witness = saved->witness;
  }
}

// Disables the qualifiers that the latest proof did not use.
static void keep_only_used(Minimizer *m) {
  Solver *solver = m->solver;
  uint32_t count = solver->plan.problem->qualifiers.len;
  memset(m->uses, 0, count * sizeof *m->uses);
  for (uint32_t kvar = 0; kvar < solver->plan.deps.kvar_count; kvar++) {
    const Assignment *a = &solver->assignments[kvar];
    for (uint32_t i = 0; i < a->alive.len; i++)
      m->uses[a->groups.at[a->alive.at[i].group].qualifier] +=
          atomic_load(&a->needs[i]) != UNNEEDED;
    if (a->listed && atomic_load(&a->needs[a->alive.len]) != UNNEEDED)
      vec_each (qualifier, &a->witness) m->uses[*qualifier]++;
  }
  for (uint32_t q = m->first; q < count; q++) solver->disabled[q] |= !m->uses[q];
}

static bool verifies(Minimizer *m) {
  restore(m);
  fixpoint_solve(m->solver);
  if (!trial_verifies(m->solver)) return false;
  save(m);
  keep_only_used(m);
  return true;
}

// The untried qualifier that the proof uses least, or the number of qualifiers if there is none.
static uint32_t next_to_try(const Minimizer *m, const bool *necessary) {
  uint32_t count = m->solver->plan.problem->qualifiers.len;
  uint32_t best = count;
  for (uint32_t q = m->first; q < count; q++)
    if (!m->solver->disabled[q] && !necessary[q] && (best == count || m->uses[q] <= m->uses[best]))
      best = q;
  return best;
}

static void confirm_afresh(const Solver *solver, Solver *fresh) {
  Result result = {0};
  solver_init(fresh, solver->plan.problem, solver->arena, solver->plan.options, solver->counts);
  fresh->goals = solver->goals;
  fresh->disabled = solver->disabled;
  decide(fresh, &result);
  if (result.verdict != VERDICT_SAFE)
    guard_give_up(solver->arena->guard, "%s",
                  result.reason ? result.reason : "the minimal set did not verify on its own");
}

void minimize(Solver *solver, Solver *fresh, uint32_t first, Result *result) {
  uint32_t count = solver->plan.problem->qualifiers.len;
  Minimizer m = {solver, arena_array(solver->arena, Assignment, solver->plan.deps.kvar_count),
                 first, arena_array(solver->arena, uint32_t, count)};
  solver_settle_cuts(solver);
  bool *necessary = arena_array(solver->arena, bool, count);
  solver->disabled = arena_array(solver->arena, bool, count);
  save(&m);
  verifies(&m);
  for (uint32_t q; (q = next_to_try(&m, necessary)) < count;) {
    solver->disabled[q] = true;
    necessary[q] = !verifies(&m);
    solver->disabled[q] = !necessary[q];
  }
  confirm_afresh(solver, fresh);
  for (uint32_t q = 0; q < count; q++)
    if (necessary[q]) vec_push(solver->arena, &result->needed, q);
  result->minimized = true;
}
