// More qualifiers never lose a proof. So a round adds many guesses at once, and solves only for the
// goals that still fail. If some now hold, it minimises the guesses that they need.
#include "suggest/suggest.h"

#include "logic/unify.h"
#include "solve/proof.h"
#include "suggest/guess.h"

#include <stdlib.h>
#include <string.h>

enum {
  ROUND_INSTANCES = 400000, // that the guesses of one round may have, by the estimate below
  TRIAL_WORK = 10000000,    // the work limit of one run of the solver
  QUERY_WORK = 2000000,     // Z3's resource units for one query
  MOST_RETREATS = 3,        // rounds that meet a limit, and are tried again with fewer instances
  RETREAT_FACTOR = 4,
};

typedef struct {
  const Solver *failed;
  Problem *problem;
  Arena *arena;
  uint32_t own_count; // of the qualifiers that the input has
  Ids failing;        // the clauses that more qualifiers might still prove
  Ids cut_kvars;      // that those depend on
  Guesses guesses;
  uint64_t *instances; // by guess: about how many it has for the `cut_kvars`
  uint64_t room;       // for the instances of a round
  uint64_t used_room;  // by the latest round
  uint32_t retreats;
  Suggestion found;
} Suggester;

// ---- What the failing goals depend on

// Lists the facts at and above `env` that are not yet listed.
static void list_facts(Suggester *s, Env env, bool *is_listed, Exprs *facts) {
  for (; env != ENV_ROOT && !is_listed[env]; env = s->problem->envs.at[env].parent) {
    is_listed[env] = true;
    Expr *fact = problem_bind_at(s->problem, env)->source;
    if (fact) vec_push(s->arena, facts, fact);
  }
}

// Finds the cut kvars, and returns the goals and facts from which guesses are made.
static Exprs survey_dependencies(Suggester *s) {
  const Plan *plan = &s->failed->plan;
  const Clause *clauses = s->problem->clauses.at;
  bool *is_reached = arena_array(s->arena, bool, plan->deps.vertex_count);
  bool *is_listed = arena_array(s->arena, bool, s->problem->envs.len);
  Ids reached = {0};
  Exprs nearby = {0};
  vec_each (goal, &s->failing) vec_push(s->arena, &nearby, clauses[*goal].source);
  vec_each (goal, &s->failing) {
    list_facts(s, clauses[*goal].env, is_listed, &nearby);
    reach(&plan->deps.predecessors, clause_vertex(plan, *goal), NULL, NULL, s->arena, is_reached,
          &reached);
  }
  vec_each (vertex, &reached) {
    if (*vertex >= plan->deps.kvar_count) continue;
    if (plan->cut[*vertex]) vec_push(s->arena, &s->cut_kvars, *vertex);
    group_each (clause, &plan->deps.definitions, *vertex) {
      vec_push(s->arena, &nearby, clauses[*clause].source);
      list_facts(s, clauses[*clause].env, is_listed, &nearby);
    }
  }
  return nearby;
}

// ---- Choosing the guesses of a round

// The values that the parameters of a qualifier can stand for at one kvar, counted by unify_shape.
typedef struct {
  uint32_t value_shape;
  Map counts;
  uint32_t total;
} Choices;

static void add_choice(Suggester *s, Choices *choices, Sort sort) {
  const Logic *logic = &s->problem->logic;
  if (sort_is_function(&logic->sorts, sort) && !s->problem->pragmas.higher_order_qualifiers) return;
  uint32_t shape = unify_shape(logic, sort);
  map_put(s->arena, &choices->counts, shape, map_get(&choices->counts, shape) + 1);
  choices->total++;
}

static Choices choices_at(Suggester *s, uint32_t kvar) {
  const Logic *logic = &s->problem->logic;
  Ids parameters = {0};
  problem_parameters(s->problem, kvar, s->arena, &parameters);
  Choices choices = {.value_shape =
                         unify_shape(logic, logic_declaration_of(logic, parameters.at[0])->sort)};
  for (uint32_t i = 1; i < parameters.len; i++)
    add_choice(s, &choices, logic_declaration_of(logic, parameters.at[i])->sort);
  vec_each (index, &logic->constants) {
    const Declaration *constant = &logic->declarations.at[*index];
    if (!logic_is_literal(logic, constant)) add_choice(s, &choices, constant->sort);
  }
  vec_free(s->arena, &parameters);
  return choices;
}

// An estimate from above, which stops growing once no round could afford it.
static uint64_t instances_at(const Suggester *s, const Qualifier *q, const Choices *choices) {
  const Logic *logic = &s->problem->logic;
  uint32_t wanted = unify_shape(logic, q->parameters[0].sort);
  if (wanted && choices->value_shape && wanted != choices->value_shape) return 0;
  uint64_t count = 1;
  for (uint32_t i = 1; i < q->parameter_count && count <= ROUND_INSTANCES; i++) {
    bool is_like_value = q->parameters[i].sort == q->parameters[0].sort;
    uint32_t shape =
        is_like_value ? choices->value_shape : unify_shape(logic, q->parameters[i].sort);
    count *=
        shape ? map_get(&choices->counts, shape) + map_get(&choices->counts, 0) : choices->total;
  }
  return count;
}

static void estimate_instances(Suggester *s) {
  s->instances = arena_array(s->arena, uint64_t, s->guesses.list.len);
  vec_each (kvar, &s->cut_kvars) {
    guard_check(s->arena->guard);
    Choices choices = choices_at(s, *kvar);
    for (uint32_t i = 0; i < s->guesses.list.len; i++)
      s->instances[i] += instances_at(s, &s->guesses.list.at[i].qualifier, &choices);
    map_free(s->arena, &choices.counts);
  }
}

// A guess of a later rank gives way to one of an earlier rank that has a few times its instances.
static int compare_by_price(const void *left, const void *right, void *data) {
  const Suggester *s = data;
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  uint64_t first = s->instances[a] << s->guesses.list.at[a].rank;
  uint64_t second = s->instances[b] << s->guesses.list.at[b].rank;
  if (first != second) return first < second ? -1 : 1;
  return (a > b) - (a < b);
}

// The guesses up to this rank that a round can afford, the cheapest first. There are none if the
// rank adds nothing to those before it.
static Qualifiers affordable_guesses(Suggester *s, Rank rank) {
  Ids wanted = {0};
  for (uint32_t i = 0; i < s->guesses.list.len; i++)
    if (s->guesses.list.at[i].rank <= rank && s->instances[i]) vec_push(s->arena, &wanted, i);
  if (wanted.len) qsort_r(wanted.at, wanted.len, sizeof *wanted.at, compare_by_price, s);

  Qualifiers chosen = {0};
  s->used_room = 0;
  bool has_new_guess = false;
  vec_each (index, &wanted) {
    if (s->used_room + s->instances[*index] > s->room) continue;
    s->used_room += s->instances[*index];
    has_new_guess |= s->guesses.list.at[*index].rank == rank;
    vec_push(s->arena, &chosen, s->guesses.list.at[*index].qualifier);
  }
  return has_new_guess ? chosen : (Qualifiers){0};
}

// ---- Solving with more qualifiers

// One run of the solver on some of the goals. Its memory lasts only as long as the run.
typedef struct {
  Suggester *suggester;
  const Ids *goals;
  uint32_t first_optional; // if all goals hold, the qualifiers from here on are minimised
  Arena arena;
  Solver solver, fresh;
  Result result;
  Ids proved;
  Qualifiers needed;
} Trial;

static void run_trial(void *data) {
  Trial *trial = data;
  Suggester *s = trial->suggester;
  Options options = s->failed->plan.options;
  if (!options.smt_limit || options.smt_limit > QUERY_WORK) options.smt_limit = QUERY_WORK;
  options.elimination = ELIMINATION_TUNED;
  options.threads = 1; // so that the limit falls in the same place on every run
  solver_init(&trial->solver, s->problem, &trial->arena, options, &trial->result.counts);
  trial->solver.goals = *trial->goals;
  trial->solver.work_limit = TRIAL_WORK;
  decide(&trial->solver, &trial->result);
  vec_each (goal, trial->goals)
    if (proof_status(&trial->solver, *goal) == GOAL_PROVED)
      vec_push(s->arena, &trial->proved, *goal);
  if (trial->result.verdict != VERDICT_SAFE) return;
  minimize(&trial->solver, &trial->fresh, trial->first_optional, &trial->result);
  vec_each (index, &trial->result.needed)
    vec_push(s->arena, &trial->needed, s->problem->qualifiers.at[*index]);
}

static void append_qualifiers(Suggester *s, const Qualifiers *more) {
  vec_each (qualifier, more) vec_push(s->problem->arena, &s->problem->qualifiers, *qualifier);
}

typedef struct {
  Ids proved;
  bool met_limit;
  bool proves_all;
  Qualifiers needed; // if so, those of the optional qualifiers that it takes
} Outcome;

// A trial that meets a limit proves nothing. A timeout or a cancellation ends the search.
static Outcome try_qualifiers(Suggester *s, const Ids *goals, const Qualifiers *kept,
                              const Qualifiers *optional) {
  Guard *guard = s->arena->guard;
  Trial trial = {s, goals, s->own_count + kept->len, .arena = {.guard = guard}};
  append_qualifiers(s, kept);
  append_qualifiers(s, optional);
  GuardStatus status = guard_try(guard, run_trial, &trial);
  s->problem->qualifiers.len = s->own_count;
  solver_free(&trial.solver);
  solver_free(&trial.fresh);
  arena_free(&trial.arena);
  guard_check(guard);
  if (status != GUARD_OK) return (Outcome){.met_limit = true};
  return (Outcome){trial.proved, .proves_all = trial.result.minimized, .needed = trial.needed};
}

// Returns whether the round proved a goal.
static bool run_round(Suggester *s, Rank rank) {
  Qualifiers guesses = affordable_guesses(s, rank);
  if (!guesses.len) return false;
  Outcome outcome = try_qualifiers(s, &s->failing, &s->found.qualifiers, &guesses);
  if (outcome.proved.len && !outcome.proves_all) {
    Ids provable = outcome.proved;
    outcome = try_qualifiers(s, &provable, &s->found.qualifiers, &guesses);
  }
  if (outcome.met_limit) {
    s->room = s->used_room / RETREAT_FACTOR;
    return ++s->retreats <= MOST_RETREATS && run_round(s, rank);
  }
  if (!outcome.proves_all) return false;

  vec_each (qualifier, &outcome.needed) vec_push(s->arena, &s->found.qualifiers, *qualifier);
  ids_append(s->arena, &s->found.proved, outcome.proved.at, outcome.proved.len);
  uint32_t left = 0;
  vec_each (goal, &s->failing)
    if (!ids_contain(&outcome.proved, *goal)) s->failing.at[left++] = *goal;
  s->failing.len = left;
  return true;
}

static void give_names(Suggester *s) {
  Symbols *symbols = &s->problem->logic.symbols;
  uint32_t number = 0;
  vec_each (qualifier, &s->found.qualifiers) {
    bool is_taken = true;
    while (is_taken) {
      qualifier->name = symbol_of(symbols, arena_format(s->arena, "Suggested%u", ++number));
      const char *text = s->problem->source->text;
      is_taken = text && strstr(text, symbol_text(symbols, qualifier->name));
    }
  }
}

Suggestion suggest(const Solver *failed) {
  Problem *problem = failed->plan.problem;
  Suggester s = {failed, problem, failed->arena, .own_count = problem->qualifiers.len,
                 .room = ROUND_INSTANCES};
  vec_each (goal, &failed->goals) {
    uint32_t vertex = clause_vertex(&failed->plan, *goal);
    bool rests_on_cut = vertex != NO_VERTEX && failed->after_cut[vertex];
    if (rests_on_cut && proof_status(failed, *goal) != GOAL_PROVED)
      vec_push(s.arena, &s.failing, *goal);
  }
  if (!s.failing.len) return s.found;

  Exprs nearby = survey_dependencies(&s);
  s.guesses = guesses_new(problem, s.arena);
  vec_each (goal, &s.failing) guess_from_goal(&s.guesses, &problem->clauses.at[*goal]);
  guess_from_templates(&s.guesses, &nearby);
  guess_from_facts(&s.guesses, &nearby);
  estimate_instances(&s);

  uint32_t fruitful_rounds = 0;
  for (Rank rank = 0; rank < RANK_COUNT && s.failing.len; rank++)
    fruitful_rounds += run_round(&s, rank);
  if (fruitful_rounds > 1) {
    // What a later round found may also do the work of an earlier one.
    Outcome outcome = try_qualifiers(&s, &s.found.proved, &(Qualifiers){0}, &s.found.qualifiers);
    if (outcome.proves_all) s.found.qualifiers = outcome.needed;
  }
  give_names(&s);
  return s.found;
}
