// The rounds of PLE. Each evaluates the whole query with what is known, and then asks about the
// goal and the open guards. A call that could unfold for ever gets an allowance that doubles from
// round to round, so it cannot keep the other calls from their turn.
#include "solve/ple.h"

#include "solve/oracle.h"
#include "solve/ple_state.h"
#include "solve/query.h"

enum { FIRST_ALLOWANCE = 64 };

// A round costs as much of --ple-limit as this many calls do, since it goes over all of them again.
enum { COST_OF_ROUND = 20 };

bool ple_applies(const Solver *solver, uint32_t clause) {
  const Problem *problem = solver->plan.problem;
  const Rulebook *book = problem->logic.rulebook;
  if (!book || !book->rules.len) return false;
  uint32_t option = solver->plan.options.ple;
  return option == AUTO ? problem->labels.at[problem->clauses.at[clause].label].evaluates : option;
}

static Evaluator *evaluator_of(Worker *w) {
  if (w->evaluator) return w->evaluator;
  Evaluator *e = arena_new(&w->arena, Evaluator);
  e->w = w;
  e->book = w->solver->plan.problem->logic.rulebook;
  index_rules(e);
  w->evaluator = e;
  return e;
}

static bool has_rewrites(const Evaluator *e) {
  const Problem *problem = e->w->solver->plan.problem;
  vec_each (rule, &e->book->rules)
    if (rule->kind == EQUATION_REWRITE && instance_is_allowed(problem, e->clause, rule))
      return true;
  return false;
}

// The instances of cut kvars are many, and follow the binders' own facts.
static void list_facts(Evaluator *e) {
  Worker *w = e->w;
  const Query *query = &w->query;
  Map listed = {0};
  e->facts.len = 0;
  for (uint32_t i = query->hypotheses.len; i-- > 0;) {
    Term hypothesis = query->hypotheses.at[i];
    if (!term_has(&w->terms, hypothesis, HAS_KVAR) && map_add(&w->arena, &listed, hypothesis))
      vec_push(&w->arena, &e->facts, hypothesis);
  }
  vec_each (fact, &query->facts)
    if (!map_get(&listed, *fact)) vec_push(&w->arena, &e->facts, *fact);
  map_free(&w->arena, &listed);
}

void ple_begin(Worker *w, uint32_t clause) {
  Evaluator *e = evaluator_of(w);
  e->clause = clause;
  map_clear(&e->known);
  map_clear(&e->made);
  map_clear(&e->spent);
  map_clear(&e->entered);
  map_clear(&e->paid);
  map_clear(&e->next_equal);
  map_clear(&e->listed_redexes);
  e->redexes.len = e->guards.len = e->rewrites = e->rounds = 0;
  e->closures.len = e->comparisons.len = e->compared = e->comparison_count = e->path = 0;
  e->allowance = FIRST_ALLOWANCE;
  e->has_rewrites = has_rewrites(e);
  e->is_stuck = e->is_finished = false;
  e->tried = w->query.facts.len;
  list_facts(e);
  learn_hypotheses(e);
}

static uint64_t cost_so_far(const Evaluator *e) {
  return e->entered.len + (uint64_t)COST_OF_ROUND * e->rounds;
}

// Whether the search finds that the goal follows now.
static bool seems_proved(Worker *w) {
  if (w->query.absurd) return true;
  if (w->solver->oracle != &SEARCH_ORACLE) return false;
  return query_search(w, term_not(&w->terms, w->goals.at[0])) == SEARCH_NO_MODEL;
}

// Returns whether the goal seems to follow, and notes whether another round could add anything.
static bool run_round(Evaluator *e) {
  Worker *w = e->w;
  uint32_t facts = w->query.facts.len;
  e->rounds++;
  evaluate_query(e);
  bool has_rewritten = apply_rewrites(e);
  if (w->query.facts.len > facts && seems_proved(w)) return true;
  if (e->was_cut && e->allowance < w->solver->plan.options.ple_limit / 2) e->allowance *= 2;
  bool has_decided = decide_guards_by_search(e);
  e->is_stuck = !has_decided && !has_rewritten && !e->was_cut && !e->has_learned;
  return false;
}

// Each call that still waits gets all its remaining branches, whose calls are not looked at.
static void unfold_undecided(Evaluator *e) {
  vec_each (call, &e->waiting) {
    e->path = call->path;
    request_leaves(e, call->rule, call->branch, e->waiting_actuals.at + call->actuals);
  }
}

// Whether the query has instances that no attempt has seen. The search starts afresh for the
// attempt, so that its core has nothing that only a guard needed.
static bool offer(Evaluator *e, bool seems_to_follow) {
  Query *query = &e->w->query;
  if (query->facts.len == e->tried) return false;
  e->tried = query->facts.len;
  if (seems_to_follow) query->loaded = 0;
  return true;
}

PleProgress ple_advance(Worker *w, bool may_ask_z3) {
  Evaluator *e = w->evaluator;
  const Options *options = &w->solver->plan.options;
  while (!e->is_finished) {
    if (!e->is_stuck && cost_so_far(e) >= options->ple_limit)
      return offer(e, false) ? PLE_GREW : PLE_LIMIT;
    if (!e->is_stuck) {
      if (run_round(e) && offer(e, true)) return PLE_GREW;
      continue;
    }
    if (offer(e, false)) return PLE_GREW;
    bool has_decided = may_ask_z3 && decide_guards_by_z3(e);
    e->is_stuck = !has_decided && !compare_closures(e);
    e->is_finished = e->is_stuck;
    if (e->is_finished && options->undecided_guards) unfold_undecided(e);
  }
  return offer(e, false) ? PLE_GREW : PLE_FINISHED;
}

void ple_exhaust(Worker *w, uint32_t clause) {
  ple_begin(w, clause);
  while (ple_advance(w, true) == PLE_GREW) guard_check(&w->guard);
}
