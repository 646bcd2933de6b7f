// A model of SMT-LIB Horn clauses: one `define-fun` for each predicate, in the file's own names and
// sorts. No definition mentions another, so they can stand in any order.
//
// A cut predicate is the conjunction of the qualifier instances that the proof needed. An
// eliminated one holds of its arguments if one of its clauses gives them. That is derived here from
// the clauses, with no scope and without elim.c, so a solver that checks the model checks those
// too. A predicate that nothing relies on is true.
#include "logic/rewrite.h"
#include "output/exists.h"
#include "output/original.h"
#include "output/output.h"
#include "output/smtlib.h"
#include "solve/assignment.h"

#include <assert.h>

typedef struct {
  Worker *worker;
  const Plan *plan;
  const Problem *problem;
  Arena *arena;
  Quantifier quantifier;
  Ids *parameters;   // by kvar, as variables of the problem
  Term *definitions; // by kvar, as a term of the worker over its parameters; 0 until it is made
} Model;

static Term definition_of(Model *m, uint32_t kvar);

static Term replace_parameter(Rewriter *r, Term term) {
  const Map *actuals = r->data;
  return map_get(actuals, term);
}

// The definition of a predicate, for the actuals of one of its applications.
static Term unfolded(Model *m, Term application) {
  Elim *elim = &m->worker->elim;
  Terms *terms = &m->worker->terms;
  uint32_t kvar = (uint32_t)term_node(&m->problem->logic.terms, application).value;
  Term definition = definition_of(m, kvar);
  Map actuals = {0};
  Map memo = {0};
  vec_each (parameter, &m->parameters[kvar]) {
    Term actual = elim_import(elim, problem_actual(m->problem, application, *parameter));
    map_put(m->arena, &actuals, elim_import(elim, *parameter), actual);
  }
  Rewriter rewriter = {terms, terms, HAS_VARIABLE, replace_parameter, &actuals, &memo, 0};
  Term result = rewrite(&rewriter, definition);
  map_free(m->arena, &actuals);
  map_free(m->arena, &memo);
  return result;
}

static Term replace_in_fact(Rewriter *r, Term term) {
  Model *m = r->data;
  Op op = term_op(r->from, term);
  if (op == OP_VARIABLE) return elim_import(&m->worker->elim, term);
  return op == OP_KVAR ? unfolded(m, term) : 0;
}

// That the clause gives the predicate in its head its parameters.
static Term case_of(Model *m, uint32_t kvar, const Clause *clause) {
  const Problem *problem = m->problem;
  Elim *elim = &m->worker->elim;
  Terms *terms = &m->worker->terms;
  Ids conjuncts = {0};
  vec_each (parameter, &m->parameters[kvar]) {
    Term actual = elim_import(elim, problem_actual(problem, clause->head, *parameter));
    vec_push(m->arena, &conjuncts, term_equal(terms, elim_import(elim, *parameter), actual));
  }
  Ids variables = {0};
  Map memo = {0};
  Rewriter importer = {&problem->logic.terms, terms, 0, replace_in_fact, m, &memo, 0};
  for (Env env = clause->env; env != ENV_ROOT; env = problem->envs.at[env].parent) {
    const Bind *bind = problem_bind_at(problem, env);
    if (problem->envs.at[env].declares)
      vec_push(m->arena, &variables, elim_import(elim, bind->variable));
    vec_push(m->arena, &conjuncts, rewrite(&importer, bind->fact));
  }
  Term body = term_make(terms, OP_AND, SORT_BOOL, 0, conjuncts.at, conjuncts.len);
  map_free(m->arena, &memo);
  vec_free(m->arena, &conjuncts);
  return exists(&m->quantifier, &variables, body);
}

static Term cut_definition(Model *m, uint32_t kvar) {
  Worker *worker = m->worker;
  const Assignment *assignment = &worker->solver->assignments[kvar];
  if (!assignment->listed) return TERM_TRUE;
  Term identity = assignment_identity(worker, kvar);
  if (atomic_load(&assignment->needs[assignment->alive.len]) != UNNEEDED) return TERM_FALSE;
  if (assignment->status == CONTRADICTORY) return TERM_TRUE;

  Ids instances = assignment_expand(worker, identity);
  uint32_t mark = terms_mark(&worker->terms);
  for (uint32_t i = 0; i < instances.len; i++)
    if (atomic_load(&assignment->needs[i]) != UNNEEDED) terms_push(&worker->terms, instances.at[i]);
  return term_from_stack(&worker->terms, OP_AND, SORT_BOOL, 0, mark);
}

static bool is_not_cut(void *data, uint32_t vertex) {
  const Model *m = data;
  return !plan_is_cut(m->plan, vertex);
}

// Defines the cut predicates. Then defines as true each eliminated one from which no path leads to
// a goal or to a cut predicate that says something.
static void define_cut_and_idle(Model *m) {
  const Problem *problem = m->problem;
  const Deps *deps = &m->plan->deps;
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++)
    if (m->plan->cut[kvar]) m->definitions[kvar] = cut_definition(m, kvar);

  bool *is_relied_on = arena_array(m->arena, bool, deps->vertex_count);
  Ids found = {0};
  for (uint32_t clause = 0; clause < problem->clauses.len; clause++) {
    uint32_t head = problem_head_kvar(problem, &problem->clauses.at[clause]);
    bool is_demanding =
        head == NO_KVAR || (m->plan->cut[head] && m->definitions[head] != TERM_TRUE);
    if (is_demanding)
      reach(&deps->predecessors, clause_vertex(m->plan, clause), is_not_cut, m, m->arena,
            is_relied_on, &found);
  }
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++)
    if (!m->plan->cut[kvar] && !is_relied_on[kvar]) m->definitions[kvar] = TERM_TRUE;
}

static Term definition_of(Model *m, uint32_t kvar) {
  if (m->definitions[kvar]) return m->definitions[kvar];
  guard_check(m->arena->guard);
  Worker *worker = m->worker;
  assert(!m->plan->cut[kvar]);
  Ids cases = {0};
  group_each (clause, &m->plan->deps.definitions, kvar)
    vec_push(m->arena, &cases, case_of(m, kvar, &m->problem->clauses.at[*clause]));
  m->definitions[kvar] = term_make(&worker->terms, OP_OR, SORT_BOOL, 0, cases.at, cases.len);
  return m->definitions[kvar];
}

// A predicate without arguments has a value all the same, which has no name and is always 0.
static bool is_nullary(const Model *m, uint32_t kvar) {
  return !logic_declaration_of(&m->problem->logic, m->problem->kvars.at[kvar].value)->name;
}

static void write_definition(Model *m, Smtlib *w, uint32_t kvar) {
  Worker *worker = m->worker;
  Term definition = definition_of(m, kvar);
  const char *name = logic_text(&m->problem->logic, m->problem->kvars.at[kvar].name);
  text_printf(w->out, "(define-fun %s (", smtlib_quoted(m->arena, name));
  if (is_nullary(m, kvar)) {
    Term value = elim_import(&worker->elim, m->problem->kvars.at[kvar].value);
    Term zero = term_int(&worker->terms, 0);
    definition = term_substitute(&worker->terms, definition, value, zero, &worker->memo);
  }
  for (uint32_t i = 0; !is_nullary(m, kvar) && i < m->parameters[kvar].len; i++) {
    Term parameter = elim_import(&worker->elim, m->parameters[kvar].at[i]);
    smtlib_rename(w, parameter, name_for(&w->names, i + 1, "x", NAME_SMTLIB));
    smtlib_variable_binder(w, parameter);
  }
  text_add(w->out, ") Bool\n  ");
  smtlib_term(w, definition);
  text_add(w->out, ")\n");
}

void write_model(Text *out, Worker *worker) {
  const Plan *plan = &worker->solver->plan;
  const Problem *problem = plan->problem;
  const Logic *logic = &problem->logic;
  assert(logic->smtlib_sorts);
  Arena *arena = out->arena;
  Model m = {worker,
             plan,
             problem,
             arena,
             .quantifier = {arena, logic, &worker->terms, .may_project = !has_declared_sort(logic)},
             .parameters = arena_array(arena, Ids, problem->kvars.len),
             .definitions = arena_array(arena, Term, problem->kvars.len)};
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++)
    problem_parameters(problem, kvar, arena, &m.parameters[kvar]);
  define_cut_and_idle(&m);

  Smtlib writer = smtlib_writer(out, problem);
  writer.terms = &worker->terms;
  smtlib_keep_names(&writer);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) write_definition(&m, &writer, kvar);
}
