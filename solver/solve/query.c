#include "solve/query.h"

#include "logic/rewrite.h"
#include "solve/assignment.h"

static Term replace_kvar(Rewriter *r, Term term) {
  Worker *w = r->data;
  if (term_op(r->from, term) != OP_KVAR) return 0;
  if (w->query.ignore_kvars) return TERM_TRUE;
  if (assignment_is_false(w, (uint32_t)term_node(r->from, term).value)) return TERM_FALSE;
  Ids instances = assignment_expand(w, term);
  return term_make(r->to, OP_AND, SORT_BOOL, 0, instances.at, instances.len);
}

Term query_expand(Worker *w, Term hypothesis) {
  return rewrite(&(Rewriter){&w->terms, &w->terms, HAS_KVAR, replace_kvar, w, &w->expanded, 0},
                 hypothesis);
}

static void add_fact(Worker *w, Term fact) {
  if (query_has(w, fact)) return;
  worker_notes(w, fact)->fact_stamp = w->query.stamp;
  w->query.absurd |= fact == TERM_FALSE;
  vec_push(&w->arena, &w->query.facts, fact);
}

static void add_hypothesis(Worker *w, Term hypothesis) {
  TermNode node = term_node(&w->terms, hypothesis);
  if (node.op != OP_KVAR || w->query.ignore_kvars || assignment_is_false(w, (uint32_t)node.value)) {
    add_fact(w, node.flags & HAS_KVAR ? query_expand(w, hypothesis) : hypothesis);
    return;
  }
  Ids instances = assignment_expand(w, hypothesis);
  vec_each (instance, &instances) add_fact(w, *instance);
}

void query_gather(Worker *w, Env env, bool ignore_kvars) {
  Query *q = &w->query;
  elim(&w->elim, env);
  *q = (Query){env, ignore_kvars, .facts = q->facts, .stamp = q->stamp + 1};
  q->facts.len = 0;
  map_clear(&w->expanded);
  bool may_stop = w->solver->plan.options.fixpoint == FIXPOINT_MODEL;
  for (; env != ENV_ROOT && !(q->absurd && may_stop); env = w->elim.nodes[env].previous) {
    Ids hypotheses = elim_conjuncts(&w->elim, env);
    vec_each (hypothesis, &hypotheses) add_hypothesis(w, *hypothesis);
  }
  guard_check(&w->guard);
  q->sliced = q->facts.len;
}

static Ids variables_of(Worker *w, Term term) {
  Ids *lists = &w->variable_lists;
  uint32_t start = worker_notes(w, term)->variables;
  if (!start) {
    start = worker_notes(w, term)->variables = lists->len;
    vec_push(&w->arena, lists, 0);
    map_clear(&w->memo);
    term_collect(&w->terms, term, OP_VARIABLE, HAS_VARIABLE, &w->arena, &w->memo, lists);
    lists->at[start] = lists->len - start - 1;
  }
  return (Ids){lists->at + start + 1, lists->at[start], 0};
}

static Term root_of(Worker *w, Term variable) {
  TermNotes *notes = w->notes.at;
  if (notes[variable].variable_stamp != w->query.stamp) {
    notes[variable].variable_stamp = w->query.stamp;
    notes[variable].parent = variable;
  }
  while (notes[variable].parent != variable)
    variable = notes[variable].parent = notes[notes[variable].parent].parent;
  return variable;
}

// Puts all the variables of a term in one class, and returns one of them, or 0.
static Term join_variables(Worker *w, Term term) {
  Ids variables = variables_of(w, term);
  Term root = variables.len ? root_of(w, variables.at[0]) : 0;
  for (uint32_t i = 1; i < variables.len; i++)
    w->notes.at[root_of(w, variables.at[i])].parent = root;
  return root;
}

void query_slice(Worker *w, const Ids *goals) {
  Query *q = &w->query;
  if (!w->solver->plan.options.slice || q->loaded) return;
  vec_each (fact, &q->facts) join_variables(w, *fact);
  vec_each (goal, goals) {
    Ids variables = variables_of(w, *goal);
    vec_each (variable, &variables) w->notes.at[root_of(w, *variable)].reached_stamp = q->stamp;
  }
  q->sliced = 0;
  vec_each (fact, &q->facts) {
    Ids variables = variables_of(w, *fact);
    if (variables.len && w->notes.at[root_of(w, variables.at[0])].reached_stamp != q->stamp)
      continue;
    Term reached = *fact;
    *fact = q->facts.at[q->sliced];
    q->facts.at[q->sliced++] = reached;
  }
}

static void load(Worker *w, uint32_t count) {
  for (Query *q = &w->query; q->loaded < count; q->loaded++)
    search_add(w->search, q->facts.at[q->loaded]);
}

SearchAnswer query_search(Worker *w, Term assumption) {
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
  SmtAnswer answer = check_with(w, 0, assumption);
  if (answer == SMT_UNSAT || w->query.asserted == w->query.facts.len) return answer;
  return check_with(w, w->query.facts.len, assumption);
}

void query_close(Worker *w) {
  smt_pop(w->smt);
  smt_pop(w->smt);
}
