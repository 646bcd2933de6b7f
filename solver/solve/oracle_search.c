// The oracle that asks our own search first.
//
// A counter-model is tried on all of the remaining instances, so most never get a query of their
// own. Those that are among the hypotheses, word for word, need none either.
#include "solve/assignment.h"
#include "solve/candidates.h"
#include "solve/oracle.h"
#include "solve/query.h"

// Another counter-model is worth finding while the last one dropped this many instances.
enum { WORTHWHILE_DROP = 4 };

// While thinning out, it must also have dropped one for every this many that are left, since each
// model is tried on them all.
enum { WORTHWHILE_SHARE = 16 };

// How many instances are tried together in the search for a contradiction, at first and at most.
enum { FIRST_BATCH = 12, LARGEST_BATCH = 4096 };

static bool is_known_false(Value value) {
  return value.known && !value.number;
}

static Value choice_value(Worker *w, const Term *actuals, uint32_t choice) {
  if (!(choice & CONSTANT_CHOICE)) return w->actual_values.at[choice];
  return search_evaluate(w->search, assignment_choice(w, actuals, choice), NULL);
}

// The value of an instance in the search's model, from its template, so that no term is built.
static Value instance_value(Worker *w, const InstanceGroup *group, uint32_t number, Term template,
                            const Term *actuals) {
  uint32_t choices[MOST_QUALIFIER_PARAMETERS];
  Value values[MOST_QUALIFIER_PARAMETERS];
  instance_choices(group, number, choices);
  for (uint32_t i = 0; i < group->arity; i++) values[i] = choice_value(w, actuals, choices[i]);
  return search_evaluate(w->search, template, values);
}

// Drops the instances that the search's model falsifies. Returns how many.
static uint32_t drop_by_model(Worker *w, Assignment *a, TermNode head) {
  search_reroll(w->search);
  w->actual_values.len = 0;
  for (uint32_t i = 0; i < head.arity; i++)
    vec_push(&w->arena, &w->actual_values, search_evaluate(w->search, head.args[i], NULL));
  uint32_t before = a->alive.len;
  uint32_t kept = 0;
  const InstanceGroup *group = NULL;
  Term template = 0;
  vec_each (instance, &a->alive) {
    if (group != &a->groups.at[instance->group]) {
      group = &a->groups.at[instance->group];
      template = assignment_template(w, group);
    }
    Value value = instance_value(w, group, instance->number, template, head.args);
    if (!is_known_false(value)) a->alive.at[kept++] = *instance;
  }
  assignment_shrink(a, kept);
  return before - kept;
}

// The first visit with hypotheses that can hold drops most instances. False if they cannot hold.
static bool thin_out(Worker *w, Assignment *a, Term head) {
  SearchAnswer answer = query_search(w, TERM_TRUE);
  while (answer == SEARCH_MODEL && a->alive.len) {
    answer = search_vary(w->search);
    if (answer != SEARCH_MODEL) break;
    uint32_t dropped = drop_by_model(w, a, term_node(&w->terms, head));
    if (dropped < WORTHWHILE_DROP + a->alive.len / WORTHWHILE_SHARE) break;
  }
  return answer != SEARCH_NO_MODEL;
}

static bool is_false_in_model(Worker *w, Term candidate) {
  return is_known_false(search_evaluate(w->search, candidate, NULL));
}

static uint32_t refute_by_model(Worker *w, Ids *candidates) {
  search_reroll(w->search);
  return candidates_refute_if(w, candidates, is_false_in_model);
}

// Makes the most of a counter-model, and of others near it.
static void exploit_model(Worker *w) {
  refute_by_model(w, &w->candidates.undecided);
  while (refute_by_model(w, &w->candidates.open) >= WORTHWHILE_DROP)
    if (search_vary(w->search) != SEARCH_MODEL) return;
}

static void decide_open_candidates(Worker *w) {
  while (w->candidates.open.len) {
    Term candidate = vec_pop(&w->candidates.open);
    SearchAnswer answer = query_search(w, term_not(&w->terms, candidate));
    if (answer == SEARCH_UNSURE) vec_push(&w->arena, &w->candidates.undecided, candidate);
    if (answer != SEARCH_MODEL) continue;
    candidates_refute(w, candidate);
    exploit_model(w);
  }
}

static void weaken(Worker *w, uint32_t clause, Assignment *assignment) {
  query_gather(w, clause, GATHER_UNTIL_FALSE);
  if (w->query.absurd) return;
  Term head = query_head(w, clause);
  if (assignment->status != OPEN && !thin_out(w, assignment, head)) return;
  candidates_list(w, head, true);
  decide_open_candidates(w);
  z3_refute(w, assignment, &w->candidates.undecided);
  candidates_drop_refuted(w, head, assignment);
}

// Notes the qualifiers of those among the first `count` instances that the contradiction used.
static void note_witness(Worker *w, Assignment *a, uint32_t count, const Term *actuals) {
  search_close_core(w->search);
  a->witness = (Ids){0};
  for (uint32_t i = 0; i < count; i++) {
    Instance instance = a->alive.at[i];
    if (search_used(w->search, assignment_instance(w, a, instance, actuals)))
      vec_push(&w->arena, &a->witness, a->groups.at[instance.group].qualifier);
  }
}

// A few instances usually show a contradiction, which spares building thousands at every use.
static bool finds_contradiction(Worker *w, uint32_t kvar) {
  Assignment *a = &w->solver->assignments[kvar];
  const Term *actuals = term_node(&w->terms, assignment_identity(w, kvar)).args;
  uint32_t added = 0;
  search_reset(w->search);
  for (uint32_t batch = FIRST_BATCH; added < a->alive.len && batch <= LARGEST_BATCH; batch *= 2) {
    for (; added < batch && added < a->alive.len; added++)
      search_add(w->search, assignment_instance(w, a, a->alive.at[added], actuals));
    if (search_solve(w->search, TERM_TRUE) != SEARCH_NO_MODEL) continue;
    note_witness(w, a, added, actuals);
    return true;
  }
  return false;
}

static Hint hint(Worker *w, const Ids *goals) {
  Hint result = HINT_HOLDS;
  vec_each (goal, goals) {
    SearchAnswer answer = query_search(w, term_not(&w->terms, *goal));
    if (answer == SEARCH_MODEL) return HINT_FAILS;
    if (answer == SEARCH_UNSURE) result = HINT_UNSURE;
  }
  search_close_core(w->search);
  return result;
}

static bool was_used(Worker *w, Term formula) {
  return search_used(w->search, formula);
}

const Oracle SEARCH_ORACLE = {weaken, finds_contradiction, hint, was_used};
