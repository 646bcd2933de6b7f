#include "solve/verdict.h"

#include "logic/loss.h"
#include "solve/proof.h"

#include <stdlib.h>

enum { MOST_COUNTEREXAMPLES = 100 };

static const Label *label_of(const Problem *problem, uint32_t clause) {
  return &problem->labels.at[problem->clauses.at[clause].label];
}

// By the ids of their labels, and then by their numbers.
static int compare_goals(const void *left, const void *right, void *problem) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  int64_t first = label_of(problem, a)->id;
  int64_t second = label_of(problem, b)->id;
  if (first != second) return first < second ? -1 : 1;
  return (a > b) - (a < b);
}

static Ids unproved_goals(const Solver *solver) {
  Ids unproved = {0};
  vec_each (goal, &solver->goals) {
    if (proof_status(solver, *goal) != GOAL_PROVED) vec_push(solver->arena, &unproved, *goal);
  }
  if (unproved.len)
    qsort_r(unproved.at, unproved.len, sizeof *unproved.at, compare_goals, solver->plan.problem);
  return unproved;
}

// A goal is refuted only if it has a counter-model, and Z3 gave up on nothing that it depends on.
// Any other that is not proved is undecided. The clauses of one source constraint make one failure.
static void list_failures(Solver *solver, Result *result, const Ids *unproved,
                          bool with_undecided) {
  const Problem *problem = solver->plan.problem;
  result->failures.len = 0;
  vec_each (goal, unproved) {
    bool has_model = proof_status(solver, *goal) == GOAL_FAILED;
    bool is_listed =
        result->failures.len &&
        label_of(problem, vec_last(&result->failures).clause) == label_of(problem, *goal);
    if (is_listed || !(has_model || with_undecided)) continue;
    Failure failure = {.clause = *goal};
    bool imprecise = false;
    explain_dependencies(solver, &failure, &imprecise);
    if (imprecise && !with_undecided) continue;
    failure.exact &= has_model;
    vec_push(solver->arena, &result->failures, failure);
    result->exact |= failure.exact;
  }
}

typedef struct {
  Result *result;
  bool all_fail;
} Explaining;

static void explain_failures(Worker *w, void *data) {
  Explaining *explaining = data;
  Result *result = explaining->result;
  for (uint32_t i = 0; i < result->failures.len && i < MOST_COUNTEREXAMPLES; i++)
    if (!explain(w, &result->failures.at[i])) explaining->all_fail = false;
}

// Z3's models depend on what it was asked before, and the counterexamples must be the same for any
// number of threads. That takes a new worker, unless there can only ever have been one.
static Worker *explaining_worker(Solver *solver) {
  return solver->plan.is_small ? solver->workers.at[0] : worker_new(solver);
}

static const char *unknown_reason(const Solver *solver) {
  const char *feature = solver->plan.problem->pragmas.missing_feature;
  if (feature) return arena_format(solver->arena, "missing feature: %s", feature);
  const char *reason = "no reason given";
  vec_each (worker, &solver->workers) {
    if ((*worker)->met_ple_limit)
      return arena_format(solver->arena,
                          "unfolding limit: PLE has not ended after %u steps (--ple-limit)",
                          solver->plan.options.ple_limit);
    if ((*worker)->unknown_reason) reason = (*worker)->unknown_reason;
  }
  return arena_format(solver->arena, "Z3 gave up: %s", reason);
}

bool give_verdict(Solver *solver, Result *result) {
  Ids unproved = unproved_goals(solver);
  result->failures.len = 0;
  result->exact = !unproved.len;
  const char *voiding = loss_that_voids_proofs(&solver->plan.problem->logic);
  // Flux takes each goal that is not listed for proved, even when others fail.
  bool must_list_all = solver->plan.problem->pragmas.as_fixpoint;
  if (voiding && (!unproved.len || must_list_all)) {
    result->exact = false;
    result->verdict = VERDICT_UNKNOWN;
    result->reason = arena_format(solver->arena, "missing feature: %s", voiding);
    return true;
  }
  if (!unproved.len) {
    result->verdict = VERDICT_SAFE;
    return true;
  }
  list_failures(solver, result, &unproved, false);
  if (result->failures.len && must_list_all) list_failures(solver, result, &unproved, true);
  Explaining explaining = {result, true};
  if (result->failures.len && solver->plan.options.explain)
    worker_run(explaining_worker(solver), explain_failures, &explaining);
  bool is_unsafe = result->failures.len && !solver->plan.problem->pragmas.missing_feature;
  result->verdict = is_unsafe ? VERDICT_UNSAFE : VERDICT_UNKNOWN;
  if (!is_unsafe) result->reason = unknown_reason(solver);
  return explaining.all_fail;
}
