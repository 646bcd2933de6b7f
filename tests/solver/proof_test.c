// No oracle can make a goal proved that does not hold.
#include "api/handle.h"
#include "solve/oracle.h"
#include "solver/outcome.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

static void keeps_everything(Worker *w, uint32_t clause, Assignment *head) {
  (void)w;
  (void)clause;
  (void)head;
}

static bool always(Worker *w, uint32_t id) {
  (void)w;
  (void)id;
  return true;
}

static bool never(Worker *w, uint32_t id) {
  return !always(w, id);
}

static Hint all_hold(Worker *w, const Ids *goals) {
  (void)w;
  (void)goals;
  return HINT_HOLDS;
}

typedef struct {
  const Oracle *oracle;
  Verdict verdict;
} Deception;

static void decide_with_oracle(FusionProblem *h, void *data) {
  Deception *deception = data;
  solver_init(&h->solver, &h->problem, &h->run, h->options, &h->result.counts);
  h->solver.oracle = deception->oracle;
  decide(&h->solver, &h->result);
  deception->verdict = h->result.verdict;
}

static Verdict verdict_with(const Oracle *oracle, const char *text) {
  FusionProblem *problem = fusion_new();
  if (!problem || !fusion_read_text(problem, "test", text, strlen(text))) abort();
  Deception deception = {oracle, VERDICT_ERROR};
  CU_ASSERT_EQUAL(handle_run(problem, decide_with_oracle, &deception), FUSION_SAFE);
  fusion_free(problem);
  return deception.verdict;
}

#define COUNTER(step)                                                                              \
  "(qualif Nat ((v int)) (<= 0 v)) (var $k (int)) (constraint (and ($k 0)"                         \
  " (forall ((i int) ($k i)) (and ($k (" step " i 1)) ((<= 0 i))))))"

TEST(proof, a_lying_oracle_cannot_prove_a_false_goal) {
  static const Oracle drops_nothing = {keeps_everything, never, all_hold, always};
  static const Oracle calls_all_false = {keeps_everything, always, all_hold, never};
  CU_ASSERT_EQUAL(verdict_with(&drops_nothing, COUNTER("+")), VERDICT_SAFE);
  CU_ASSERT_EQUAL(verdict_with(&drops_nothing, COUNTER("-")), VERDICT_UNKNOWN);
  CU_ASSERT_EQUAL(verdict_with(&calls_all_false, COUNTER("-")), VERDICT_UNKNOWN);
  CU_ASSERT_EQUAL(verdict_with(&drops_nothing, "(constraint (forall ((x int) (true)) ((< 0 x))))"),
                  VERDICT_UNSAFE);
}
