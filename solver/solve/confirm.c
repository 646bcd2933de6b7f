#include "solve/confirm.h"

#include "solve/assignment.h"
#include "solve/query.h"

// Which parts of the hypotheses a proof is given.
typedef enum { KEEP_USED, KEEP_SLICE, KEEP_ALL } Keep;

typedef struct {
  Worker *w;
  Keep keep;
  bool searched;
} Pruner;

static void need(Assignment *a, uint32_t position) {
  unsigned char unneeded = UNNEEDED;
  atomic_compare_exchange_strong(&a->needs[position], &unneeded, NEEDED);
}

static bool is_used(const Pruner *p, Term formula) {
  return formula == TERM_FALSE || (p->searched && search_used(p->w->search, formula));
}

// A hypothesis with its cut kvars replaced, and without the conjuncts that were not used, unless it
// is to be kept `whole`. So it is implied by the hypothesis under the needed instances.
static Term prune(const Pruner *p, Term hypothesis, bool whole) {
  Worker *w = p->w;
  TermNode node = term_node(&w->terms, hypothesis);
  bool is_connective = node.op == OP_AND || node.op == OP_OR;
  if (node.op != OP_KVAR && (!is_connective || (whole && !(node.flags & HAS_KVAR))))
    return hypothesis;
  if (node.op == OP_KVAR && w->query.ignore_kvars) return TERM_TRUE;
  Term known = map_get(&w->pruned, key_pair(whole, hypothesis));
  if (known) return known;
  guard_check(&w->guard);
  uint32_t mark = terms_mark(&w->terms);
  if (node.op == OP_KVAR) {
    Assignment *a = &w->solver->assignments[node.value];
    if (a->status == CONTRADICTORY) {
      need(a, a->alive.len);
      return TERM_FALSE;
    }
    Ids instances = assignment_expand(w, hypothesis);
    for (uint32_t i = 0; i < instances.len; i++) {
      if (instances.at[i] == TERM_TRUE || (!whole && !is_used(p, instances.at[i]))) continue;
      need(a, i);
      terms_push(&w->terms, instances.at[i]);
    }
  } else {
    bool is_false = node.op == OP_AND && query_expand(w, hypothesis) == TERM_FALSE;
    for (uint32_t i = 0; i < node.arity; i++) {
      Term expanded = query_expand(w, node.args[i]);
      if (is_false ? expanded != TERM_FALSE : node.op == OP_AND && !whole && !is_used(p, expanded))
        continue;
      terms_push(&w->terms, prune(p, node.args[i], whole));
      if (is_false) break;
    }
  }
  Term pruned = term_from_stack(&w->terms, node.op == OP_OR ? OP_OR : OP_AND, SORT_BOOL, 0, mark);
  map_put(&w->arena, &w->pruned, key_pair(whole, hypothesis), pruned);
  return pruned;
}

// How much of a fact of the query is wanted. Only the first hypothesis to supply it is asked.
enum { WANT_USED = 1, WANT_WHOLE };

static uint32_t claim(Worker *w, Term fact) {
  uint32_t want = map_get(&w->marks, fact);
  if (want) map_put(&w->arena, &w->marks, fact, 0);
  return want;
}

static void supply(const Pruner *p, Term hypothesis, Ids *kept) {
  Worker *w = p->w;
  TermNode node = term_node(&w->terms, hypothesis);
  Assignment *a =
      node.op == OP_KVAR && !w->query.ignore_kvars ? &w->solver->assignments[node.value] : NULL;
  if (!a || a->status == CONTRADICTORY) {
    uint32_t want = claim(w, query_expand(w, hypothesis));
    if (want) vec_push(&w->arena, kept, prune(p, hypothesis, want == WANT_WHOLE));
    return;
  }
  Ids instances = assignment_expand(w, hypothesis);
  for (uint32_t i = 0; i < instances.len; i++) {
    if (!claim(w, instances.at[i])) continue;
    need(a, i);
    vec_push(&w->arena, kept, instances.at[i]);
  }
}

// Fills w->scratch with hypotheses for the facts in w->marks, preferring those without kvars.
static void supply_all(const Pruner *p) {
  Worker *w = p->w;
  w->scratch.len = 0;
  map_clear(&w->pruned);
  for (int with_kvars = 0; with_kvars < 2; with_kvars++)
    for (Env env = w->query.env; env != ENV_ROOT; env = w->elim.nodes[env].previous) {
      Ids hypotheses = elim_conjuncts(&w->elim, env);
      vec_each (hypothesis, &hypotheses)
        if (term_has(&w->terms, *hypothesis, HAS_KVAR) == with_kvars)
          supply(p, *hypothesis, &w->scratch);
    }
}

// Asks Z3 whether part of the hypotheses implies all the goals. `repeated` are facts to keep
// anyway.
static SmtAnswer check_part(Pruner *p, const Ids *repeated, const Ids *goals) {
  Worker *w = p->w;
  const Query *q = &w->query;
  map_clear(&w->marks);
  for (uint32_t i = 0; goals->len && i < q->facts.len; i++) {
    bool whole = p->keep == KEEP_ALL || (p->keep == KEEP_SLICE && i < q->sliced);
    if (whole || (i < q->loaded && is_used(p, q->facts.at[i])))
      map_put(&w->arena, &w->marks, q->facts.at[i], whole ? WANT_WHOLE : WANT_USED);
  }
  vec_each (fact, repeated) map_put(&w->arena, &w->marks, *fact, WANT_WHOLE);
  supply_all(p);
  if ((!goals->len && !q->absurd) || (w->solver->trial && p->keep == KEEP_USED)) return SMT_UNSAT;
  if (ids_contain(&w->scratch, TERM_FALSE)) return SMT_UNSAT;
  smt_push(w->smt);
  vec_each (hypothesis, &w->scratch) smt_assert(w->smt, *hypothesis);
  smt_assert(w->smt, q->absurd ? TERM_TRUE
                               : term_not(&w->terms, term_make(&w->terms, OP_AND, SORT_BOOL, 0,
                                                               goals->at, goals->len)));
  SmtAnswer answer = smt_check(w->smt);
  smt_pop(w->smt);
  if (answer == SMT_UNKNOWN) w->unknown_reason = smt_reason(w->smt);
  return answer;
}

// Proves the terms in w->candidates from w->query.
static GoalStatus prove(Worker *w) {
  Solver *solver = w->solver;
  const Query *q = &w->query;
  Ids *goals = &w->candidates, *repeated = &w->doubtful;
  bool classical = solver->plan.options.fixpoint == FIXPOINT_CLASSICAL;
  uint32_t open = 0;
  repeated->len = 0;
  if (q->absurd && !classical) vec_push(&w->arena, repeated, TERM_FALSE);
  for (uint32_t i = 0; i < goals->len && (classical || !q->absurd); i++) {
    if (!classical && query_has(w, goals->at[i]))
      vec_push(&w->arena, repeated, goals->at[i]);
    else
      goals->at[open++] = goals->at[i];
  }
  goals->len = open;
  if (open) query_slice(w, goals);

  Pruner p = {w, KEEP_USED, .searched = solver->plan.options.search && open};
  if (open && !p.searched) p.keep = KEEP_SLICE;
  for (uint32_t i = 0; p.searched && i < open; i++) {
    SearchAnswer answer = query_search(w, term_not(&w->terms, goals->at[i]));
    if (answer == SEARCH_MODEL) return GOAL_FAILED;
    if (answer == SEARCH_UNSURE) p.keep = KEEP_SLICE;
  }
  if (p.searched) search_close_core(w->search);
  for (;; p.keep = KEEP_ALL) {
    SmtAnswer answer = check_part(&p, repeated, goals);
    if (answer == SMT_UNSAT) return GOAL_PROVED;
    bool all_kept = p.keep == KEEP_ALL || (p.keep == KEEP_SLICE && q->sliced == q->facts.len);
    if (all_kept || q->ignore_kvars) return answer == SMT_SAT ? GOAL_FAILED : GOAL_UNKNOWN;
  }
}

GoalStatus check_goal(Worker *w, uint32_t clause, bool ignore_kvars) {
  w->visits++;
  query_gather(w, w->solver->plan.problem->clauses.at[clause].env, ignore_kvars);
  w->candidates.len = 0;
  vec_push(&w->arena, &w->candidates, elim_head(&w->elim, clause));
  return prove(w);
}

// Checks the instances of a kvar at these positions, where the one past the last stands for false.
static void confirm_instances(Worker *w, uint32_t kvar, const Ids *positions) {
  Solver *solver = w->solver;
  Assignment *a = &solver->assignments[kvar];
  group_each (clause, &solver->plan.deps.definitions, kvar) {
    w->visits++;
    query_gather(w, solver->plan.problem->clauses.at[*clause].env, false);
    Ids instances =
        a->status == CONTRADICTORY ? (Ids){0} : assignment_expand(w, elim_head(&w->elim, *clause));
    w->candidates.len = 0;
    vec_each (position, positions)
      vec_push(&w->arena, &w->candidates,
               *position < instances.len ? instances.at[*position] : TERM_FALSE);
    if (prove(w) != GOAL_PROVED) atomic_store(&solver->search_misled, true);
  }
}

void confirm_component(Worker *w, uint32_t component) {
  Solver *solver = w->solver;
  Ids vertices = group(&solver->plan.deps.components, component);
  for (bool found = true; found;) {
    found = false;
    for (uint32_t v = vertices.len; v-- > 0;) {
      uint32_t kvar = vertices.at[v];
      Assignment *a = plan_is_cut(&solver->plan, kvar) ? &solver->assignments[kvar] : NULL;
      if (!a || !a->listed) continue;
      w->positions.len = 0;
      for (uint32_t i = 0; i <= a->alive.len; i++) {
        if (atomic_load(&a->needs[i]) != NEEDED) continue;
        atomic_store(&a->needs[i], CONFIRMED);
        vec_push(&w->arena, &w->positions, i);
      }
      if (w->positions.len) confirm_instances(w, kvar, &w->positions);
      found |= w->positions.len && vertices.len > 1;
    }
  }
}
