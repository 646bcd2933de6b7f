// Makes the goals of a system, and turns their settled claims into formulas.
#include "text/system.h"

#include <assert.h>
#include <math.h>

Term *random_goal(System *system, const Scope *scope) {
  Dice *dice = &system->dice;
  bool is_about_innermost = scope && !one_in(dice, 3) && scope->binder->sort != PREMISE;
  Sort sort = is_about_innermost ? scope->binder->sort : random_sort(system);
  if (sort == DATA) sort = one_in(dice, 2) ? BOOL : INT;
  Term *goal =
      node(system, GOAL, sort, random_term(system, sort, scope, (below(dice, 4) + 1) / 2), NULL);
  goal->claim = open_claim(dice, &system->claims);
  assert(system->goal_count < MOST_GOALS);
  system->goals[system->goal_count++] = goal;
  return goal;
}

static Term *truth_claim(System *system, const Claim *claim, Term *subject) {
  if (claim->form == CLAIM_RANGE && claim->low < claim->high) return literal(system, BOOL, true);
  bool is_true = claim->form == CLAIM_RANGE ? claim->low != 0 : claim->witness == 0;
  return is_true ? subject : node(system, NOT, BOOL, subject, NULL);
}

static Term *number_claim(System *system, const Claim *claim, Term *subject, Sort sort) {
  // A generic number has only whole literals, so a half is put between two of those.
  bool is_range = claim->form == CLAIM_RANGE;
  double low = is_range ? claim->low : claim->witness;
  double high = is_range ? claim->high : claim->witness;
  Term *from = literal(system, sort, sort == GENERIC ? floor(low) : low);
  Term *to = literal(system, sort, sort == GENERIC ? ceil(high) : high);
  if (from->value == to->value) return node(system, is_range ? EQUAL : UNEQUAL, BOOL, subject, to);
  Kind order = is_range ? AT_MOST : LESS;
  Term *above = node(system, order, BOOL, from, subject);
  Term *within = conjoin(system, above, node(system, order, BOOL, subject, to));
  return is_range ? within : node(system, NOT, BOOL, within, NULL);
}

static Term *formula_of(System *system, const Term *goal) {
  const Claim *claim = goal->claim;
  if (claim->form == CLAIM_ANYTHING || claim->form == CLAIM_NOTHING)
    return literal(system, BOOL, claim->form == CLAIM_ANYTHING);
  if (goal->sort == BOOL) return truth_claim(system, claim, goal->parts[0]);
  return number_claim(system, claim, goal->parts[0], goal->sort);
}

Sample settle_system(System *system) {
  // The open claims record the values that reach them.
  has_counter_example(system);
  settle_claims(&system->dice, system->claims);
  for (int i = 0; i < system->goal_count; i++) {
    Term *goal = system->goals[i];
    goal->parts[0] = formula_of(system, goal);
    goal->sort = BOOL;
    goal->claim = NULL;
  }
  return (Sample){.has_counter_example = has_counter_example(system),
                  .is_complete = !system->is_incomplete,
                  .may_be_refused = system->may_be_refused};
}
