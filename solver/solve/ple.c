// The rounds of PLE. Each evaluates the whole query with what is known, and then asks about the
// goal and the open guards. A call that could unfold for ever gets an allowance that doubles from
// round to round, so it cannot keep the other calls from their turn.
#include "solve/ple.h"

#include "solve/oracle.h"
#include "solve/ple_state.h"
#include "solve/query.h"

enum { FIRST_ALLOWANCE = 64 };

// --ple-limit counts the calls that are entered. A round costs more, since it goes over all of them
// again. ple_guards.c adds the cost of its questions.
enum { COST_OF_ROUND = 20 };

// While unfolding goes on, Z3 is given the goal only up to this many instances. It takes seconds to
// find a model of thousands.
enum { MOST_FOR_EARLY_ATTEMPT = 400 };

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
  e->redexes.len = e->guards.len = e->rewrites = 0;
  e->cost = 0;
  e->closures.len = e->comparisons.len = e->compared = e->comparison_count = e->path = 0;
  e->allowance = FIRST_ALLOWANCE;
  e->has_rewrites = has_rewrites(e);
  e->is_stuck = e->is_finished = e->has_given_up = false;
  e->tried = w->query.facts.len;
  list_facts(e);
  learn_hypotheses(e);
}

static uint32_t instance_count(const Evaluator *e) {
  return e->w->query.instances.len / 2;
}

// What the search finds when it looks for a counter-model of the goal.
static SearchAnswer try_goal(Worker *w) {
  if (w->query.absurd) return SEARCH_NO_MODEL;
  if (w->solver->oracle != &SEARCH_ORACLE) return SEARCH_UNSURE;
  return query_search(w, term_not(&w->terms, w->goals.at[0]));
}

// Returns what the search makes of the goal, and notes whether another round could add anything.
static SearchAnswer run_round(Evaluator *e) {
  Worker *w = e->w;
  uint32_t facts = w->query.facts.len;
  e->cost += COST_OF_ROUND;
  evaluate_query(e);
  bool has_rewritten = apply_rewrites(e);
  SearchAnswer answer = w->query.facts.len > facts ? try_goal(w) : SEARCH_MODEL;
  if (answer == SEARCH_NO_MODEL) return answer;
  if (e->was_cut && e->allowance < w->solver->plan.options.ple_limit / 2) e->allowance *= 2;
  bool has_decided = decide_guards_by_search(e);
  e->is_stuck = !has_decided && !has_rewritten && !e->was_cut && !e->has_learned;
  return answer;
}

// The search may never be sure of the goal, and unfolding may never end. So Z3 gets a turn whenever
// the instances have doubled.
static bool is_time_for_z3(const Evaluator *e) {
  uint32_t fresh = e->w->query.facts.len - e->tried;
  uint32_t count = instance_count(e);
  bool goes_on = e->was_cut || e->cost > FIRST_ALLOWANCE + 8 * COST_OF_ROUND;
  return goes_on && count <= MOST_FOR_EARLY_ATTEMPT && 2 * fresh >= count;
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
    if (!e->is_stuck && is_past_limit(e)) return PLE_LIMIT;
    if (!e->is_stuck) {
      SearchAnswer answer = run_round(e);
      bool seems_to_follow = answer == SEARCH_NO_MODEL;
      bool is_worth_trying = seems_to_follow || (answer == SEARCH_UNSURE && is_time_for_z3(e));
      if (is_worth_trying && offer(e, seems_to_follow)) return PLE_GREW;
      continue;
    }
    if (e->has_given_up && instance_count(e) > MOST_FOR_EARLY_ATTEMPT) return PLE_LIMIT;
    if (offer(e, false)) return PLE_GREW;
    bool has_decided = may_ask_z3 && decide_guards_by_z3(e);
    e->is_stuck = !has_decided && !compare_closures(e);
    e->is_finished = e->is_stuck;
    if (e->is_finished && options->undecided_guards) unfold_undecided(e);
  }
  if (offer(e, false)) return PLE_GREW;
  return e->has_given_up ? PLE_LIMIT : PLE_FINISHED;
}

void ple_exhaust(Worker *w, uint32_t clause) {
  ple_begin(w, clause);
  while (ple_advance(w, true) == PLE_GREW) guard_check(&w->guard);
}
