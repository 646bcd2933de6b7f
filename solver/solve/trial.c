#include "solve/trial.h"

#include "solve/advice.h"
#include "solve/needs.h"
#include "solve/premises.h"
#include "solve/proof.h"
#include "solve/query.h"

// Selecting the premises is what marks their instances as needed.
static bool seems_to_hold(Worker *w) {
  if (!advice_begin(w)) return false;
  if (w->advice.keep != KEEP_USED) return proof_attempt(w) == GOAL_PROVED;
  premises_select(w);
  return true;
}

static void try_goal(Worker *w, uint32_t index) {
  Solver *solver = w->solver;
  if (atomic_load(&solver->trial_failed)) return;
  uint32_t clause = solver->open_goals.at[index];
  query_gather_goal(w, clause, GATHER_UNTIL_FALSE);
  if (!seems_to_hold(w) && proof_by_evaluation(w, clause, GOAL_FAILED) != GOAL_PROVED)
    atomic_store(&solver->trial_failed, true);
}

// The fixpoint has just shown that these instances hold, so only their own needs are of interest.
static void follow_needs(Worker *w, uint32_t component) {
  needs_check(w, component, seems_to_hold);
}

bool trial_verifies(Solver *solver) {
  atomic_store(&solver->trial_failed, false);
  needs_clear(solver);
  run_tasks(solver, solver->open_goals.len, NULL, try_goal);
  if (atomic_load(&solver->trial_failed)) return false;
  run_on_components(solver, true, follow_needs);
  return true;
}
