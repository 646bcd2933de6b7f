#include "output/unfoldings.h"

#include "logic/rewrite.h"
#include "solve/advice.h"
#include "solve/ple.h"
#include "solve/proof.h"
#include "solve/query.h"

// Whether the certificate has declared this variable of the worker where the clause is checked.
static bool is_declared(Worker *worker, uint32_t clause, Term variable) {
  const Problem *problem = worker->solver->plan.problem;
  Declaration declared = problem->logic.declarations.at[term_node(&worker->terms, variable).value];
  if (elim_import(&worker->elim, declared.term) != variable) return false;
  if (declared.kind == DECLARES_CONSTANT) return true;
  for (Env env = problem->clauses.at[clause].env; env != ENV_ROOT;
       env = problem->envs.at[env].parent)
    if (problem_bind_at(problem, env)->variable == declared.term) return true;
  return false;
}

// A variable that comes from the solution of a kvar is one of that kvar's witnesses. The instance
// holds for every value, so it is stated for all of them.
static void write_instance(Smtlib *writer, Worker *worker, uint32_t clause, Term instance) {
  Arena *arena = &worker->arena;
  Map seen = {0};
  Ids variables = {0};
  term_collect(&worker->terms, instance, OP_VARIABLE, HAS_VARIABLE, arena, &seen, &variables);
  uint32_t bound = 0;
  text_add(writer->out, "(assert ");
  vec_each (variable, &variables) {
    if (is_declared(worker, clause, *variable)) continue;
    if (!bound) text_add(writer->out, "(forall (");
    const char *name = arena_format(arena, "any%u", bound++);
    smtlib_rename(writer, *variable, name);
    smtlib_binder(writer, name, term_sort(&worker->terms, *variable));
  }
  text_add(writer->out, bound ? ") " : "");
  smtlib_term(writer, instance);
  text_add(writer->out, bound ? ")) ; unfolding\n" : ") ; unfolding\n");
  map_clear(&writer->renamed);
  map_free(arena, &seen);
  vec_free(arena, &variables);
}

// premises.c may have left out a part of the instance.
static bool was_used(Worker *worker, Term instance) {
  return ids_contain(&worker->premises, instance) ||
         map_get(&worker->pruned, key_pair(WANT_USED, instance));
}

void write_unfoldings(Smtlib *writer, Worker *worker, uint32_t clause) {
  if (!ple_applies(worker->solver, clause)) return;
  if (proof_status(worker->solver, clause) != GOAL_PROVED) return;
  query_gather_goal(worker, clause, GATHER_UNTIL_FALSE);
  if (advice_begin(worker) && proof_attempt(worker) == GOAL_PROVED) return;
  if (proof_by_evaluation(worker, clause, GOAL_FAILED) != GOAL_PROVED)
    guard_give_up(&worker->guard, "the instances that prove a goal were not found again");
  const Terms *terms = writer->terms;
  writer->terms = &worker->terms;
  const Ids *pairs = &worker->query.instances;
  for (uint32_t i = 0; i < pairs->len; i += 2)
    if (was_used(worker, pairs->at[i])) write_instance(writer, worker, clause, pairs->at[i + 1]);
  writer->terms = terms;
}
