// The solution of each kvar as a lambda, for Flux.
//
// Flux seldom looks at these, so they must cost little. Nothing is solved for them, and the work of
// unfolding and writing them is bounded by counts. A solution is given whole or not at all.
#include "logic/rewrite.h"
#include "output/flux.h"
#include "output/output.h"
#include "solve/assignment.h"

#include <string.h>

enum {
  MOST_BINDERS = 1000, // that are copied for one kvar
  MOST_BINDERS_IN_ALL = 10000,
  MOST_BYTES = 1 << 15, // that are written for one kvar
  MOST_BYTES_IN_ALL = 1 << 18,
};

typedef struct {
  Solution solution;
  Groups occurrences; // by kvar: its OP_KVAR terms in the problem
  FluxWriter blank;   // what the writer of each kvar starts as
  Map expanded;       // the memo of with_cut_kvars_replaced
  // What has been spent, also on solutions that were then left out.
  uint64_t binders, bytes;

  // About the current kvar.
  uint32_t kvar;
  Ids parameters; // of the problem
  Ids actuals;    // for each of them, a variable of the worker's
  Term body;
} Describer;

static Groups list_occurrences(const Plan *plan, Arena *arena) {
  const Problem *problem = plan->problem;
  Ids pairs = {0};
  vec_each (clause, &problem->clauses) {
    uint32_t kvar = problem_head_kvar(problem, clause);
    if (kvar != NO_KVAR) push_pair(arena, &pairs, kvar, clause->head);
  }
  for (uint32_t bind = 0; bind < problem->binds.len; bind++)
    group_each (use, &plan->deps.applications, bind)
      push_pair(arena, &pairs, (uint32_t)term_node(&problem->logic.terms, *use).value, *use);
  return groups_from_pairs(arena, problem->kvars.len, &pairs);
}

// The variable that every occurrence of the kvar gives for a parameter, or 0 if there is none.
static Term common_actual(const Describer *d, Term parameter) {
  const Problem *problem = d->solution.elim.plan->problem;
  Term common = 0;
  group_each (application, &d->occurrences, d->kvar) {
    Term actual = problem_actual(problem, *application, parameter);
    if (common && actual != common) return 0;
    common = actual;
  }
  if (!common || term_op(&problem->logic.terms, common) != OP_VARIABLE) return 0;
  const Declaration *given = logic_declaration_of(&problem->logic, common);
  bool has_its_sort = given->sort == logic_declaration_of(&problem->logic, parameter)->sort;
  return given->kind == DECLARES_VARIABLE && has_its_sort ? common : 0;
}

// An eliminated kvar's solution may mention the variables of its scope. Flux passes those as
// arguments too, so such a parameter is taken to be that variable, which closes the lambda.
static void choose_actuals(Describer *d) {
  Elim *e = &d->solution.elim;
  const Problem *problem = e->plan->problem;
  problem_parameters(problem, d->kvar, e->arena, &d->parameters);
  d->actuals.len = 0;
  vec_each (parameter, &d->parameters) {
    Term common = e->plan->cut[d->kvar] ? 0 : common_actual(d, *parameter);
    vec_push(e->arena, &d->actuals, elim_import(e, common ? common : *parameter));
  }
}

// A cut kvar that no goal needed has not been solved, and is true.
static Term replace_cut_kvar(Rewriter *r, Term term) {
  Worker *w = r->data;
  TermNode node = term_node(r->from, term);
  if (node.op != OP_KVAR) return 0;
  return w->solver->assignments[node.value].listed ? assignment_solution(w, term) : TERM_TRUE;
}

static Term with_cut_kvars_replaced(Describer *d, Term term) {
  Worker *w = d->solution.worker;
  Rewriter rewriter = {&w->terms, &w->terms, HAS_KVAR, replace_cut_kvar, w, &d->expanded, 0};
  return rewrite(&rewriter, term);
}

// Gives up once it has copied MOST_BINDERS.
static void unfold_solution(void *data) {
  Describer *d = data;
  Elim *e = &d->solution.elim;
  const Ids *formals = &e->plan->scopes[d->kvar].formals;
  Term *actuals = arena_array(e->arena, Term, formals->len);
  for (uint32_t i = 0; i < formals->len; i++) {
    uint32_t position = 0;
    while (d->parameters.at[position] != formals->at[i]) position++;
    actuals[i] = d->actuals.at[position];
  }
  e->budget = MOST_BINDERS;
  d->body = elim_solution(e, d->kvar, actuals);
}

// Sets d->body, which may still hold cut kvars. False if it is too large.
static bool find_body(Describer *d) {
  Worker *w = d->solution.worker;
  Elim *e = &d->solution.elim;
  if (e->plan->cut[d->kvar]) {
    choose_actuals(d);
    d->body = term_raw(&w->terms, OP_KVAR, SORT_BOOL, d->kvar, d->actuals.at, d->actuals.len);
    return true;
  }
  if (d->binders >= MOST_BINDERS_IN_ALL) return false;
  choose_actuals(d);
  uint32_t mark = terms_mark(&w->terms);
  e->built = 0;
  bool is_unfolded = guard_try(&w->guard, unfold_solution, d) == GUARD_OK;
  d->binders += e->built;
  if (is_unfolded) return true;
  if (e->exploded_kvar == NO_KVAR) guard_rethrow(&w->guard, &w->guard);
  // The unfolding was left half done.
  w->terms.stack.len = mark;
  solution_init(&d->solution, w);
  return false;
}

// Whether the instances that the body stands for could fit in a text of this many bytes.
static bool has_few_instances(Describer *d, size_t room) {
  enum { SHORTEST_INSTANCE = sizeof "(= x0 0)" };
  Worker *w = d->solution.worker;
  Ids uses = {0};
  Map seen = {0};
  term_collect(&w->terms, d->body, OP_KVAR, HAS_KVAR, &w->arena, &seen, &uses);
  uint64_t instances = 0;
  vec_each (use, &uses) {
    const Assignment *assignment = &w->solver->assignments[term_node(&w->terms, *use).value];
    if (assignment->status != CONTRADICTORY) instances += assignment->alive.len;
  }
  vec_free(&w->arena, &uses);
  map_free(&w->arena, &seen);
  return instances <= room / SHORTEST_INSTANCE;
}

static void write_binders(FluxWriter *writer, const Ids *variables, uint32_t first_number) {
  flux_write_text(writer, "(");
  for (uint32_t i = 0; i < variables->len; i++) {
    flux_write_text(writer, i ? " " : "");
    flux_write_binder(writer, variables->at[i], first_number + i);
  }
  flux_write_text(writer, ") ");
}

static void write_lambda(Describer *d, FluxWriter *writer) {
  Elim *e = &d->solution.elim;
  const Problem *problem = e->plan->problem;
  // A kvar without parameters has a value all the same, which has no name and is always 0.
  bool has_parameters = logic_declaration_of(&problem->logic, d->parameters.at[0])->name != 0;
  Term body = with_cut_kvars_replaced(d, d->body);
  if (!has_parameters) {
    body = term_substitute(e->terms, body, d->actuals.at[0], term_int(e->terms, 0), &e->seen);
    d->actuals.len = 0;
  }
  Ids existentials = {0};
  find_existentials(e, body, &existentials);

  flux_write_text(writer, "(lambda ");
  write_binders(writer, &d->actuals, 0);
  if (existentials.len) {
    flux_write_text(writer, "(exists ");
    write_binders(writer, &existentials, d->actuals.len);
  }
  flux_write_term(writer, body);
  flux_write_text(writer, existentials.len ? "))" : ")");
  vec_free(e->arena, &existentials);
}

// NULL if the kvar is left out.
static const char *describe_kvar(Describer *d, uint32_t kvar) {
  Arena *arena = &d->solution.worker->arena;
  d->kvar = kvar;
  if (d->bytes >= MOST_BYTES_IN_ALL || !find_body(d)) return NULL;
  if (!has_few_instances(d, MOST_BYTES)) return NULL;
  Text text = {.arena = arena};
  FluxWriter writer = d->blank;
  writer.out = &text;
  write_lambda(d, &writer);
  map_free(arena, &writer.numbers);
  d->bytes += text.bytes.len;
  return writer.is_spoiled ? NULL : text_string(&text);
}

const char **flux_solutions(Worker *w) {
  const Plan *plan = &w->solver->plan;
  const Problem *problem = plan->problem;
  Describer d = {.occurrences = list_occurrences(plan, &w->arena)};
  solution_init(&d.solution, w);
  d.blank = (FluxWriter){.room = MOST_BYTES,
                         .logic = &problem->logic,
                         .terms = &w->terms,
                         .has_sets = strstr(problem->source->text, "Set_") != NULL,
                         .has_maps = strstr(problem->source->text, "Map_") != NULL};

  // The cut kvars go first, since theirs are the invariants that were inferred.
  const char **lambdas = arena_array(&w->arena, const char *, problem->kvars.len);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++)
    if (plan->cut[kvar]) lambdas[kvar] = describe_kvar(&d, kvar);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++)
    if (!plan->cut[kvar]) lambdas[kvar] = describe_kvar(&d, kvar);
  return lambdas;
}
