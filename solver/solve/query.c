#include "solve/query.h"

#include "logic/rewrite.h"
#include "solve/assignment.h"
#include "solve/paper.h"

#include <assert.h>

static bool ignores_kvars(const Worker *w) {
  return w->query.gathering == GATHER_WITHOUT_KVARS;
}

static Term replace_kvar(Rewriter *r, Term term) {
  Worker *w = r->data;
  if (term_op(r->from, term) != OP_KVAR) return 0;
  if (!query_is_open_kvar(w, term)) return ignores_kvars(w) ? TERM_TRUE : TERM_FALSE;
  Ids instances = assignment_expand(w, term);
  return term_make(r->to, OP_AND, SORT_BOOL, 0, instances.at, instances.len);
}

Term query_expand(Worker *w, Term hypothesis) {
  if (!term_has(&w->terms, hypothesis, HAS_KVAR)) return hypothesis;
  Rewriter rewriter = {&w->terms, &w->terms, HAS_KVAR, replace_kvar, w, &w->query.expanded, 0};
  return rewrite(&rewriter, hypothesis);
}

bool query_is_open_kvar(Worker *w, Term hypothesis) {
  if (term_op(&w->terms, hypothesis) != OP_KVAR || ignores_kvars(w)) return false;
  return !assignment_is_false(w, (uint32_t)term_node(&w->terms, hypothesis).value);
}

static void add_fact(Worker *w, Term fact) {
  if (query_has(w, fact)) return;
  worker_notes(w, fact)->fact_stamp = w->query.stamp;
  if (fact == TERM_FALSE) w->query.absurd = true;
  vec_push(&w->arena, &w->query.facts, fact);
}

void query_add_instance(Worker *w, Term condition, Term instance) {
  Query *query = &w->query;
  Term hypothesis = term_implies(&w->terms, condition, instance);
  if (query_has(w, hypothesis)) return;
  vec_push(&w->arena, &query->hypotheses, hypothesis);
  push_pair(&w->arena, &query->instances, hypothesis, instance);
  add_fact(w, hypothesis);
  query->sliced = query->facts.len;
}

static void add_facts_of(Worker *w, Term hypothesis) {
  if (!query_is_open_kvar(w, hypothesis)) {
    add_fact(w, query_expand(w, hypothesis));
    return;
  }
  Ids instances = assignment_expand(w, hypothesis);
  vec_each (instance, &instances) add_fact(w, *instance);
}

// Both ways of eliminating list the hypotheses from the innermost binder outward.
static void list_unfolded_hypotheses(Worker *w, uint32_t clause) {
  Env env = w->solver->plan.problem->clauses.at[clause].env;
  elim_at(&w->elim, env);
  for (; env != ENV_ROOT; env = w->elim.nodes[env].previous) {
    Ids conjuncts = elim_conjuncts(&w->elim, env);
    vec_each (conjunct, &conjuncts) vec_push(&w->arena, &w->query.hypotheses, *conjunct);
  }
}

static void list_printed_hypotheses(Worker *w, uint32_t clause) {
  map_clear(&w->memo);
  for (const Hypothesis *h = w->solver->printed[clause].hypotheses; h; h = h->outer) {
    Term predicate = elim_import(&w->elim, h->predicate);
    term_conjuncts(&w->terms, predicate, &w->arena, &w->memo, &w->query.hypotheses);
  }
}

static void start_query(Worker *w, Gathering gathering) {
  Query *query = &w->query;
  query->gathering = gathering;
  query->stamp++;
  query->absurd = false;
  query->hypotheses.len = query->facts.len = query->instances.len = 0;
  query->sliced = query->loaded = query->asserted = 0;
  map_clear(&query->expanded);
  w->solver->counts->clause_visits++;
  worker_count_steps(w);
}

void query_gather(Worker *w, uint32_t clause, Gathering gathering) {
  Query *query = &w->query;
  start_query(w, gathering);
  if (w->solver->printed)
    list_printed_hypotheses(w, clause);
  else
    list_unfolded_hypotheses(w, clause);
  for (uint32_t i = 0; i < query->hypotheses.len; i++) {
    add_facts_of(w, query->hypotheses.at[i]);
    if (query->absurd && gathering != GATHER_EVERYTHING) query->hypotheses.len = i + 1;
  }
  guard_check(&w->guard);
  query->sliced = query->facts.len;
}

void query_gather_goal(Worker *w, uint32_t clause, Gathering gathering) {
  query_gather(w, clause, gathering);
  w->goals.len = 0;
  vec_push(&w->arena, &w->goals, query_head(w, clause));
  assert(!term_has(&w->terms, w->goals.at[0], HAS_KVAR));
}

Term query_head(Worker *w, uint32_t clause) {
  if (!w->solver->printed) return elim_head(&w->elim, clause);
  assert(w->solver->printed[clause].head);
  return elim_import(&w->elim, w->solver->printed[clause].head);
}

Term query_variable(Worker *w, uint32_t clause, Term variable) {
  if (w->solver->printed) return elim_import(&w->elim, variable);
  return elim_variable(&w->elim, w->solver->plan.problem->clauses.at[clause].env, variable);
}

// Equations come first, so that the search solves them while it has little else to rewrite.
static void load(Worker *w, uint32_t count) {
  Query *q = &w->query;
  for (uint32_t i = q->loaded; i < count; i++)
    if (term_op(&w->terms, q->facts.at[i]) == OP_INT_EQ) search_add(w->search, q->facts.at[i]);
  for (; q->loaded < count; q->loaded++) {
    Term fact = q->facts.at[q->loaded];
    if (term_op(&w->terms, fact) != OP_INT_EQ) search_add(w->search, fact);
  }
}

SearchAnswer query_search(Worker *w, Term assumption) {
  worker_check_work(w);
  Query *q = &w->query;
  if (!q->loaded) search_reset(w->search);
  load(w, q->sliced);
  SearchAnswer answer = search_solve(w->search, assumption);
  if (answer == SEARCH_NO_MODEL || q->loaded == q->facts.len) return answer;
  load(w, q->facts.len);
  return search_solve(w->search, assumption);
}

static void assert_up_to(Worker *w, uint32_t count) {
  for (Query *q = &w->query; q->asserted < count; q->asserted++)
    smt_assert(w->smt, q->facts.at[q->asserted]);
}

// Two scopes: the facts, and the latest assumption.
void query_open(Worker *w) {
  w->query.asserted = 0;
  smt_push(w->smt);
  assert_up_to(w, w->query.sliced);
  smt_push(w->smt);
}

static SmtAnswer check_with(Worker *w, uint32_t facts, Term assumption) {
  smt_pop(w->smt);
  assert_up_to(w, facts);
  smt_push(w->smt);
  smt_assert(w->smt, assumption);
  SmtAnswer answer = smt_check(w->smt);
  if (answer == SMT_UNKNOWN) w->unknown_reason = smt_reason(w->smt);
  return answer;
}

SmtAnswer query_check(Worker *w, Term assumption) {
  if (w->solver->work_limit) smt_count_work(w->smt);
  worker_check_work(w);
  SmtAnswer answer = check_with(w, 0, assumption);
  if (answer == SMT_UNSAT || w->query.asserted == w->query.facts.len) return answer;
  return check_with(w, w->query.facts.len, assumption);
}

void query_close(Worker *w) {
  smt_pop(w->smt);
  smt_pop(w->smt);
}
