// The walk over the constraint itself. A binder is unfolded when a query first needs it.
#include "solve/elim.h"

#include "logic/rewrite.h"
#include "solve/unfold.h"

#include <assert.h>

void elim_init(Elim *e, const Plan *plan, Arena *arena, Terms *terms) {
  const Problem *problem = plan->problem;
  *e = (Elim){plan, arena, terms, .outermost = NO_KVAR, .exploded_kvar = NO_KVAR};
  e->nodes = arena_array(arena, ElimNode, problem->envs.len);
  e->heads = arena_array(arena, Term, problem->clauses.len);
  e->images = arena_array(arena, Term, problem->logic.terms.nodes.len);
  e->plain = arena_array(arena, Term, problem->logic.terms.nodes.len);
  e->anything = term_raw(terms, OP_PLACEHOLDER, SORT_INT, -1, NULL, 0);
  frames_init(&e->frames, arena, problem);
  outer_init(&e->outer, plan, arena);
  vec_push(arena, &e->path, ENV_ROOT);
  e->nodes[ENV_ROOT].done = true;
}

static Term replace_plainly(Rewriter *r, Term term) {
  return term_op(r->from, term) == OP_VARIABLE ? unfold_plain(r->data, term) : 0;
}

Term elim_import(Elim *e, Term term) {
  const Terms *source = &e->plan->problem->logic.terms;
  Rewriter rewriter = {source, e->terms, 0, replace_plainly, e, &e->memo, ++e->memo_key};
  return rewrite(&rewriter, term);
}

// The images of all the variables above `env` must be in place.
static void eliminate_binder(Elim *e, Env env) {
  const Problem *problem = e->plan->problem;
  EnvNode binder = problem->envs.at[env];
  const ElimNode *parent = &e->nodes[binder.parent];
  assert(parent->done);
  Term variable = problem->binds.at[binder.bind].variable;
  if (binder.declares) e->images[variable] = 0;
  map_clear(&e->memo);
  Term fact = unfold_binder(e, env, binder.declares && !e->keep_variables);
  assert(frames_mark(&e->frames) == 0);

  ElimNode node = {.done = true, .start = e->conjuncts.len};
  if (binder.declares) node.image = e->images[variable];
  node.previous = parent->count ? binder.parent : parent->previous;
  map_clear(&e->seen);
  term_conjuncts(e->terms, fact, e->arena, &e->seen, &e->conjuncts);
  node.count = e->conjuncts.len - node.start;
  e->nodes[env] = node;
}

static bool is_on_path(const Elim *e, Env env) {
  uint32_t depth = e->plan->problem->envs.at[env].depth;
  return depth < e->path.len && e->path.at[depth] == env;
}

// Makes `path` end at `env`, and so `images` those of the variables in scope there.
static void move_to(Elim *e, Env env) {
  const Problem *problem = e->plan->problem;
  uint32_t mark = e->binders.len;
  for (; !is_on_path(e, env); env = problem->envs.at[env].parent)
    vec_push(e->arena, &e->binders, env);
  e->path.len = problem->envs.at[env].depth + 1;
  while (e->binders.len > mark) {
    env = vec_pop(&e->binders);
    if (!e->nodes[env].done) eliminate_binder(e, env);
    if (problem->envs.at[env].declares)
      e->images[problem_bind_at(problem, env)->variable] = e->nodes[env].image;
    vec_push(e->arena, &e->path, env);
  }
}

void elim_at(Elim *e, Env env) {
  if (!e->nodes[env].done) move_to(e, env);
}

Term elim_head(Elim *e, uint32_t clause) {
  if (e->heads[clause]) return e->heads[clause];
  const Clause *source = &e->plan->problem->clauses.at[clause];
  move_to(e, source->env);
  e->heads[clause] = unfold_term(e, source->head);
  return e->heads[clause];
}

Term elim_variable(Elim *e, Env env, Term variable) {
  move_to(e, env);
  return unfold_term(e, variable);
}

Term elim_solution(Elim *e, uint32_t kvar, const Term *actuals) {
  assert(e->keep_variables);
  uint32_t mark = terms_mark(e->terms);
  for (uint32_t i = 0; i < e->plan->scopes[kvar].formals.len; i++) terms_push(e->terms, actuals[i]);
  return unfold_use(e, kvar, mark);
}
