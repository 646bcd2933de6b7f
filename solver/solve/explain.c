// What a person needs to know about a failing goal: which facts bear on it, values that break it,
// and which cut kvars might have lost the information that it needs.
#include "logic/rules.h"
#include "solve/ple.h"
#include "solve/program_values.h"
#include "solve/query.h"
#include "solve/verdict.h"

enum { MOST_FACTS = 12, MOST_VALUES = 16 };

static bool is_not_cut(void *plan, uint32_t vertex) {
  return !plan_is_cut(plan, vertex);
}

void explain_dependencies(Solver *solver, Failure *failure, bool *imprecise) {
  Plan *plan = &solver->plan;
  uint32_t start = clause_vertex(plan, failure->clause);
  failure->exact = !plan->problem->pragmas.never_exact && !plan->problem->pragmas.missing_feature;
  // PLE might also have strengthened a kvar that the goal assumes.
  const Rulebook *book = plan->problem->logic.rulebook;
  bool assumes_kvar = start != NO_VERTEX && book && book->rules.len;
  if (assumes_kvar || ple_applies(solver, failure->clause)) failure->exact = false;
  if (start == NO_VERTEX || !solver->after_cut[start]) return;
  failure->exact = false;
  if (!solver->seen) solver->seen = arena_array(solver->arena, bool, plan->deps.vertex_count);
  Ids found = {0};
  for (int direct = 0; direct < 2; direct++) {
    reach(&plan->deps.predecessors, start, direct ? is_not_cut : NULL, plan, solver->arena,
          solver->seen, &found);
    vec_each (vertex, &found) {
      solver->seen[*vertex] = false;
      if (!plan_is_cut(plan, *vertex)) continue;
      *imprecise |= solver->assignments[*vertex].imprecise;
      if (direct) vec_push(solver->arena, &failure->cut_kvars, *vertex);
    }
    found.len = 0;
  }
  vec_free(solver->arena, &found);
}

typedef struct {
  Worker *w;
  Map seen;
  Ids variables; // of the problem, the most relevant first
} Relevant;

static void add_variables(Relevant *r, Term term) {
  problem_variables(r->w->solver->plan.problem, term, &r->w->arena, &r->seen, &r->variables);
}

static bool touches(Relevant *r, const Bind *bind) {
  Relevant own = {.w = r->w};
  add_variables(&own, bind->fact);
  bool found = !r->variables.len || map_get(&r->seen, bind->variable);
  vec_each (variable, &own.variables) found |= map_get(&r->seen, *variable) != 0;
  vec_free(&r->w->arena, &own.variables);
  map_free(&r->w->arena, &own.seen);
  return found;
}

// A kvar that has one definition, in the scope of the fact that assumes it, only passes values on.
// The variables that it is given there matter as much as those of the fact.
static void add_passed_variables(Relevant *r, Env env) {
  const Plan *plan = &r->w->solver->plan;
  const Problem *problem = plan->problem;
  group_each (application, &plan->deps.applications, problem->envs.at[env].bind) {
    uint32_t kvar = (uint32_t)term_node(&problem->logic.terms, *application).value;
    Ids definitions = group(&plan->deps.definitions, kvar);
    if (plan->cut[kvar] || definitions.len != 1) continue;
    const Clause *definition = &problem->clauses.at[definitions.at[0]];
    bool in_scope = common_ancestor(plan, definition->env, env) == definition->env;
    if (in_scope) add_variables(r, definition->head);
  }
}

// A bare proposition by which a program lets PLE unfold a function means nothing to its reader.
static bool is_permission(const Bind *bind) {
  return bind->source && bind->source->routine && bind->source->kind == EXPR_NAME;
}

// Walks outward from the goal, and keeps each fact that shares a variable with what is kept.
static void find_relevant(Relevant *r, Failure *failure) {
  const Problem *problem = r->w->solver->plan.problem;
  const Clause *clause = &problem->clauses.at[failure->clause];
  add_variables(r, clause->head);
  for (Env env = clause->env; env != ENV_ROOT && failure->known.len < MOST_FACTS;
       env = problem->envs.at[env].parent) {
    const Bind *bind = problem_bind_at(problem, env);
    if (bind->fact == TERM_TRUE || is_permission(bind) || !touches(r, bind)) continue;
    vec_push(&r->w->arena, &failure->known, env);
    add_variables(r, bind->fact);
    add_passed_variables(r, env);
  }
}

bool explain(Worker *w, Failure *failure) {
  const Logic *logic = &w->solver->plan.problem->logic;
  Relevant relevant = {.w = w};
  find_relevant(&relevant, failure);
  query_gather_goal(w, failure->clause, GATHER_UNTIL_FALSE);
  if (ple_applies(w->solver, failure->clause)) ple_exhaust(w, failure->clause);
  query_open(w);
  Term goal = query_head(w, failure->clause);
  SmtAnswer answer = query_check(w, term_not(&w->terms, goal));
  const Wording *wording = &w->solver->plan.problem->wording;
  ProgramValues decoded = {0};
  if (answer == SMT_SAT && wording->is_program) decoded = program_values(w, goal);
  for (uint32_t i = 0; answer == SMT_SAT && i < relevant.variables.len && i < MOST_VALUES; i++) {
    Term variable = relevant.variables.at[i];
    if (sort_is_function(&logic->sorts, logic_declaration_of(logic, variable)->sort)) continue;
    const char *value = smt_model_value(w->smt, query_variable(w, failure->clause, variable));
    const Declaration *declaration = logic_declaration_of(logic, variable);
    const Word *word = wording_word(wording, declaration->name);
    if (word && word->kind == WORD_CONSTRUCTOR) continue; // it is its own value
    if (wording->is_program) value = program_value(&decoded, value, declaration->sort);
    if (value) vec_push(&w->arena, &failure->values, (VariableValue){variable, value});
  }
  vec_free(&w->arena, &decoded.observations);
  query_close(w);
  return answer != SMT_UNSAT;
}
