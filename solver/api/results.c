// Results as text and plain structures.
#include "api/handle.h"
#include "logic/loss.h"
#include "output/infix.h"
#include "output/output.h"

#include <stdio.h>
#include <string.h>

static const char *expr_text(FusionProblem *h, const Expr *expr) {
  Text text = {.arena = &h->run};
  InfixWriter w = infix_writer(&text, &h->problem, NULL);
  write_expr(&w, expr);
  return text_string(&text);
}

static const char *place_text(FusionProblem *h, Arena *arena, Place place) {
  Text text = {.arena = arena};
  source_write_place(&text, &h->source, place);
  return text_string(&text);
}

bool fusion_is_program(const FusionProblem *h) {
  return h->problem.wording.is_program;
}

static const char *kvar_name(FusionProblem *h, Arena *arena, uint32_t kvar) {
  if (fusion_is_program(h)) {
    const char *role = printable(arena, h->problem.wording.kvar_roles.at[kvar]);
    Place place = h->problem.kvars.at[kvar].place;
    if (place == NOWHERE) return role;
    Position at = source_position(&h->source, place);
    return arena_format(arena, "%s at %u:%u", role, at.line, at.column);
  }
  return printable(
      arena,
      arena_format(arena, "$%s", logic_text(&h->problem.logic, h->problem.kvars.at[kvar].name)));
}

// An intermediate value of a program is named by its text, which may be that very value.
static bool spells_itself(Arena *arena, const char *name, const char *value) {
  return !strcmp(name, value) || !strcmp(name, arena_format(arena, "(%s)", value));
}

static FusionFailure show_failure(FusionProblem *h, const Failure *failure) {
  const Problem *problem = &h->problem;
  const Clause *clause = &problem->clauses.at[failure->clause];
  const Label *label = &problem->labels.at[clause->label];
  Arena *arena = &h->run;
  Text excerpt = {.arena = arena};
  source_write_excerpt(&excerpt, &h->source, label->place);
  FusionFailure shown = {label->id, .place = place_text(h, arena, label->place),
                         .excerpt = text_string(&excerpt), .exact = failure->exact};
  shown.where = label->where ? printable(arena, label->where) : shown.place;
  shown.tag = label->tag ? printable(arena, label->tag) : NULL;
  shown.required = expr_text(h, clause->source);

  const char **known = arena_array(arena, const char *, failure->known.len);
  vec_each (env, &failure->known) {
    const Expr *fact = problem_bind_at(problem, *env)->source;
    if (!fact->routine) known[shown.known_count++] = expr_text(h, fact);
  }
  FusionValue *values = arena_array(arena, FusionValue, failure->values.len);
  vec_each (value, &failure->values) {
    const char *name =
        logic_text(&problem->logic, logic_declaration_of(&problem->logic, value->variable)->name);
    if (fusion_is_program(h) && spells_itself(arena, name, value->value)) continue;
    values[shown.value_count++] =
        (FusionValue){printable(arena, name), printable(arena, value->value)};
  }
  const char **kvars = arena_array(arena, const char *, failure->cut_kvars.len);
  vec_each (kvar, &failure->cut_kvars) kvars[shown.cut_kvar_count++] = kvar_name(h, arena, *kvar);
  shown.known = known;
  shown.values = values;
  shown.cut_kvars = kvars;
  return shown;
}

void show_result(FusionProblem *h) {
  const Result *result = &h->result;
  FusionResult *shown = &h->shown;
  FusionFailure *failures = arena_array(&h->run, FusionFailure, result->failures.len);
  vec_each (failure, &result->failures) {
    guard_check(&h->guard);
    failures[shown->failure_count++] = show_failure(h, failure);
  }
  const char **needed = arena_array(&h->run, const char *, result->needed.len);
  vec_each (qualifier, &result->needed) {
    Text text = {.arena = &h->run};
    InfixWriter w = infix_writer(&text, &h->problem, NULL);
    write_qualifier(&w, &h->problem.qualifiers.at[*qualifier]);
    needed[shown->needed_count++] = printable(&h->run, text_string(&text));
  }
  shown->verdict = (FusionVerdict)result->verdict;
  shown->exact = result->exact;
  shown->failures = failures;
  shown->needed = needed;
  shown->minimized = result->minimized;
  snprintf(h->message, sizeof h->message, "%s",
           result->reason ? printable(&h->run, result->reason) : "");
  h->excerpt[0] = '\0';
}

const FusionResult *fusion_result(const FusionProblem *h) {
  return &h->shown;
}

bool fusion_count(const FusionProblem *h, size_t index, const char **name, uint64_t *value) {
#define X(field) #field,
  static const char *const names[] = {COUNTS(X)};
#undef X
#define X(field) &h->result.counts.field,
  const _Atomic uint64_t *const counts[] = {COUNTS(X)};
#undef X
  if (index >= sizeof names / sizeof *names) return false;
  *name = names[index];
  *value = *counts[index];
  return true;
}

bool fusion_seconds(const FusionProblem *h, size_t index, const char **name, double *value) {
#define X(field) #field,
  static const char *const names[] = {PHASES(X)};
#undef X
#define X(field) &h->result.seconds.field,
  const _Atomic double *const phases[] = {PHASES(X)};
#undef X
  if (index >= sizeof names / sizeof *names) return false;
  *name = names[index];
  *value = result_seconds(&h->result, phases[index]);
  return true;
}

uint64_t fusion_count_of(const FusionProblem *h, const char *name) {
  const char *listed;
  uint64_t value;
  for (size_t i = 0; fusion_count(h, i, &listed, &value); i++)
    if (!strcmp(listed, name)) return value;
  return 0;
}

// After fusion_minimize, the solution is the one from the qualifiers that it kept.
static Worker *complete_solution(FusionProblem *h) {
  if (!h->solved)
    guard_error(&h->guard, NOWHERE, "there is no solution without a verdict of safe or unsafe");
  Solver *solver = h->result.minimized ? &h->fresh : &h->solver;
  h->solved = false; // while it is half done
  if (!h->solved_completely) solve_remaining_kvars(solver);
  h->solved = h->solved_completely = true;
  return worker_new(solver);
}

typedef struct {
  FusionProblem *handle;
  void *result;
} Request;

static void describe_solution(Worker *w, void *data) {
  Request *request = data;
  FusionProblem *h = request->handle;
  const Problem *problem = &h->problem;
  Arena *arena = &w->arena;
  Solution solution;
  solution_init(&solution, w);
  FusionKvarSolution *kvars = arena_array(arena, FusionKvarSolution, problem->kvars.len);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) {
    Text parameters = {.arena = arena};
    Text formula = {.arena = arena};
    write_kvar_parameters(&parameters, &solution, kvar);
    write_kvar_solution(&formula, &solution, kvar, NULL);
    kvars[kvar] =
        (FusionKvarSolution){kvar_name(h, arena, kvar), text_string(&parameters),
                             printable(arena, text_string(&formula)), w->solver->plan.cut[kvar]};
  }
  FusionLocalType *locals = arena_array(arena, FusionLocalType, problem->local_binders.len);
  for (uint32_t i = 0; i < problem->local_binders.len; i++) {
    const LocalBinder *binder = &problem->local_binders.at[i];
    Text type = {.arena = arena};
    write_local_type(&type, &solution, binder);
    locals[i] = (FusionLocalType){printable(arena, logic_text(&problem->logic, binder->name)),
                                  place_text(h, arena, binder->place), text_string(&type)};
  }
  request->result = arena_copy(
      arena, &(FusionSolution){kvars, problem->kvars.len, locals, problem->local_binders.len},
      sizeof(FusionSolution));
}

static void make_solution(FusionProblem *h, void *request) {
  worker_run(complete_solution(h), describe_solution, request);
}

const FusionSolution *fusion_solution(FusionProblem *h) {
  Request request = {h, NULL};
  handle_run(h, make_solution, &request);
  return request.result;
}

static void describe_for_flux(Worker *w, void *data) {
  Request *request = data;
  const Problem *problem = &request->handle->problem;
  Arena *arena = &w->arena;
  const char **lambdas = flux_solutions(w);
  FusionKvarSolution *kvars = arena_array(arena, FusionKvarSolution, problem->kvars.len);
  FusionSolution *solution = arena_new(arena, FusionSolution);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) {
    if (!lambdas[kvar]) continue;
    const char *name = printable(arena, logic_text(&problem->logic, problem->kvars.at[kvar].name));
    kvars[solution->kvar_count++] =
        (FusionKvarSolution){name, "", lambdas[kvar], w->solver->plan.cut[kvar]};
  }
  solution->kvars = kvars;
  request->result = solution;
}

static void make_flux_solution(FusionProblem *h, void *request) {
  if (h->problem.format != FORMAT_HORN)
    guard_error(&h->guard, NOWHERE, "only a Horn file has a solution in Flux's grammar");
  if (!h->solved)
    guard_error(&h->guard, NOWHERE, "there is no solution without a verdict of safe or unsafe");
  Solver *solver = h->result.minimized ? &h->fresh : &h->solver;
  // A new worker would start another Z3, which takes longer than most of Flux's queries do.
  Worker *w = solver->workers.len ? solver->workers.at[0] : worker_new(solver);
  worker_run(w, describe_for_flux, request);
}

const FusionSolution *fusion_flux_solution(FusionProblem *h) {
  Request request = {h, NULL};
  handle_run(h, make_flux_solution, &request);
  return request.result;
}

static void describe_certificate(Worker *w, void *data) {
  Text text = {.arena = &w->arena};
  write_certificate(&text, w);
  ((Request *)data)->result = (void *)text_string(&text);
}

static void make_certificate(FusionProblem *h, void *request) {
  worker_run(complete_solution(h), describe_certificate, request);
}

const char *fusion_certificate(FusionProblem *h) {
  Request request = {h, NULL};
  handle_run(h, make_certificate, &request);
  return request.result;
}

bool fusion_is_smtlib(const FusionProblem *h) {
  return h->problem.logic.smtlib_sorts;
}

static void describe_model(Worker *w, void *data) {
  Text text = {.arena = &w->arena};
  write_model(&text, w);
  ((Request *)data)->result = (void *)text_string(&text);
}

static void make_model(FusionProblem *h, void *request) {
  if (!fusion_is_smtlib(h))
    guard_error(&h->guard, NOWHERE, "only SMT-LIB Horn clauses have a model");
  if (h->shown.verdict != FUSION_SAFE)
    guard_error(&h->guard, NOWHERE, "there is no model without a verdict of safe");
  if (!h->solved) guard_error(&h->guard, NOWHERE, "the solution was left half done");
  Solver *solver = h->result.minimized ? &h->fresh : &h->solver;
  worker_run(worker_new(solver), describe_model, request);
}

const char *fusion_model(FusionProblem *h) {
  Request request = {h, NULL};
  handle_run(h, make_model, &request);
  return request.result;
}

// Replaces the name of a format by the problem in that format.
static void dump(FusionProblem *h, void *data) {
  const char **format = data;
  Text text = {.arena = &h->run};
  Plan plan;
  // Another solver could prove what is written out.
  const char *voiding = loss_that_voids_proofs(&h->problem.logic);
  bool is_provable = !strcmp(*format, "horn") || !strcmp(*format, "chc") || !strcmp(*format, "vc");
  if (voiding && is_provable) guard_give_up(&h->guard, "missing feature: a dump of %s", voiding);

  if (!strcmp(*format, "horn")) {
    write_horn(&text, &h->problem);
  } else {
    plan_init(&plan, &h->problem, &h->run, h->options);
    if (!strcmp(*format, "chc"))
      write_chc(&text, &plan);
    else if (!strcmp(*format, "vc"))
      write_vc(&text, &plan);
    else if (!strcmp(*format, "dot"))
      write_dot(&text, &plan);
    else
      guard_error(&h->guard, NOWHERE, "the formats are horn, chc, vc and dot, not `%s`", *format);
  }
  *format = text_string(&text);
}

const char *fusion_dump(FusionProblem *h, const char *format, FusionVerdict *why) {
  handle_complete(h);
  FusionVerdict failure = handle_run(h, dump, &format);
  if (why) *why = failure;
  return failure == FUSION_SAFE ? format : NULL;
}
