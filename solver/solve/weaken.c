// One visit to a clause whose head is a cut kvar.
//
// A counter-model is tried on all of the remaining instances, so most never get a query of their
// own. Those that are among the hypotheses, word for word, need none either.
#include "solve/assignment.h"
#include "solve/query.h"

// Another counter-model is worth finding while the last one dropped this many instances.
enum { WORTHWHILE_DROP = 3 };

static Value choice_value(Worker *w, const Term *actuals, uint32_t choice) {
  if (!(choice & CONSTANT_CHOICE)) return w->values.at[choice];
  return search_evaluate(w->search, assignment_choice(w, actuals, choice), NULL);
}

// Drops the instances that the search's model falsifies, by their templates. Returns how many.
static uint32_t drop_by_model(Worker *w, Assignment *a, TermNode head) {
  search_reroll(w->search);
  w->values.len = 0;
  for (uint32_t i = 0; i < head.arity; i++)
    vec_push(&w->arena, &w->values, search_evaluate(w->search, head.args[i], NULL));
  uint32_t kept = 0, before = a->alive.len, current = UINT32_MAX;
  Term template = 0;
  vec_each (instance, &a->alive) {
    const InstanceGroup *group = &a->groups.at[instance->group];
    if (instance->group != current) template = assignment_template(w, group);
    current = instance->group;
    uint32_t choices[MOST_QUALIFIER_PARAMETERS];
    Value values[MOST_QUALIFIER_PARAMETERS];
    instance_choices(group, instance->number, choices);
    for (uint32_t i = 0; i < group->arity; i++) values[i] = choice_value(w, head.args, choices[i]);
    Value value = search_evaluate(w->search, template, values);
    if (value.number || !value.known) a->alive.at[kept++] = *instance;
  }
  assignment_shrink(a, kept);
  return before - kept;
}

// The first visit with hypotheses that can hold drops most instances. False if they cannot hold.
static bool thin_out(Worker *w, Assignment *a, Term head) {
  SearchAnswer answer = query_search(w, TERM_TRUE);
  for (uint32_t misses = 0; answer == SEARCH_MODEL && a->alive.len && misses < 2;) {
    answer = search_vary(w->search);
    if (answer == SEARCH_MODEL)
      misses += drop_by_model(w, a, term_node(&w->terms, head)) < WORTHWHILE_DROP;
  }
  return answer != SEARCH_NO_MODEL;
}

// w->marks is the set of candidates, with this value for those that do not hold.
enum { REFUTED = 2 };

static void refute(Worker *w, Term candidate) {
  map_put(&w->arena, &w->marks, candidate, REFUTED);
}

static uint32_t refute_by_search_model(Worker *w, Ids *candidates) {
  uint32_t kept = 0, before = candidates->len;
  search_reroll(w->search);
  vec_each (candidate, candidates) {
    Value value = search_evaluate(w->search, *candidate, NULL);
    if (value.known && !value.number)
      refute(w, *candidate);
    else
      candidates->at[kept++] = *candidate;
  }
  candidates->len = kept;
  return before - kept;
}

// Leaves in w->doubtful the candidates that the search cannot decide.
static void refute_with_search(Worker *w) {
  while (w->candidates.len) {
    Term candidate = vec_pop(&w->candidates);
    SearchAnswer answer = query_search(w, term_not(&w->terms, candidate));
    if (answer == SEARCH_UNSURE) vec_push(&w->arena, &w->doubtful, candidate);
    if (answer != SEARCH_MODEL) continue;
    refute(w, candidate);
    refute_by_search_model(w, &w->doubtful);
    while (refute_by_search_model(w, &w->candidates) >= WORTHWHILE_DROP &&
           search_vary(w->search) == SEARCH_MODEL)
      continue;
  }
}

// Asks about all the candidates at once, until Z3 has no counter-model. Leaves those that it cannot
// decide that way.
static void refute_together(Worker *w, Ids *candidates) {
  while (candidates->len > 1) {
    Term all = term_make(&w->terms, OP_AND, SORT_BOOL, 0, candidates->at, candidates->len);
    SmtAnswer answer = query_check(w, term_not(&w->terms, all));
    if (answer == SMT_UNSAT) candidates->len = 0;
    if (answer != SMT_SAT) return;
    uint32_t kept = 0;
    vec_each (candidate, candidates) {
      if (smt_model_falsifies(w->smt, *candidate))
        refute(w, *candidate);
      else
        candidates->at[kept++] = *candidate;
    }
    if (kept == candidates->len) return;
    candidates->len = kept;
  }
}

static void refute_with_z3(Worker *w, Assignment *a, Ids *candidates) {
  if (!candidates->len) return;
  query_open(w);
  if (w->solver->plan.options.fixpoint == FIXPOINT_MODEL) refute_together(w, candidates);
  vec_each (candidate, candidates) {
    SmtAnswer answer = query_check(w, term_not(&w->terms, *candidate));
    if (answer != SMT_UNSAT) refute(w, *candidate);
    a->imprecise |= answer == SMT_UNKNOWN;
  }
  query_close(w);
}

bool weaken(Worker *w, uint32_t clause) {
  const Plan *plan = &w->solver->plan;
  const Clause *source = &plan->problem->clauses.at[clause];
  Assignment *a = &w->solver->assignments[problem_head_kvar(plan->problem, source)];
  uint32_t before = a->alive.len;
  bool classical = plan->options.fixpoint == FIXPOINT_CLASSICAL;
  if (!before) return false;
  w->visits++;
  query_gather(w, source->env, false);
  if (w->query.absurd && !classical) return false;
  Term head = elim_head(&w->elim, clause);
  if (plan->options.search && a->status != OPEN && !thin_out(w, a, head))
    return a->alive.len < before;

  Ids instances = assignment_expand(w, head);
  w->candidates.len = w->doubtful.len = 0;
  map_clear(&w->marks);
  vec_each (instance, &instances)
    if ((classical || !query_has(w, *instance)) && map_add(&w->arena, &w->marks, *instance))
      vec_push(&w->arena, &w->candidates, *instance);
  if (w->candidates.len) query_slice(w, &w->candidates);
  if (plan->options.search) refute_with_search(w);
  refute_with_z3(w, a, plan->options.search ? &w->doubtful : &w->candidates);

  uint32_t kept = 0;
  for (uint32_t i = 0; i < instances.len; i++)
    if (map_get(&w->marks, instances.at[i]) != REFUTED) a->alive.at[kept++] = a->alive.at[i];
  assignment_shrink(a, kept);
  return kept < before;
}
