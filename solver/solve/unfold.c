// The paper substitutes one solution after another into the whole constraint. Here each use of a
// kvar is unfolded where it stands, which gives an equivalent result and builds nothing twice.
//
// A copy of a solution gives each variable that is bound below the kvar's scope a local (frames.h).
// A variable of the scope keeps whatever it stands for at the use, so it is renamed with the rest
// when this copy is itself part of another one.
//
// Three things keep copies small, and each keeps their meaning:
// - A local that the definition passes to the kvar, perhaps plus a constant, is the actual itself.
// - A local whose fact says what it equals is replaced by that.
// - A local that only has to satisfy a kvar, and that nothing else mentions, says no more than that
//   the kvar holds of some value. All such uses of the kvar share one copy.
#include "solve/unfold.h"

#include "logic/rewrite.h"
#include "solve/equalities.h"

#include <assert.h>

static const Terms *source_terms(const Elim *e) {
  return &e->plan->problem->logic.terms;
}

// A new variable of the caller's table, with the name and the sort of one of the problem.
static Term new_copy(Elim *e, Term variable, uint32_t hash) {
  TermNode node = term_node(source_terms(e), variable);
  return term_variable(e->terms, node.sort, (uint32_t)node.value,
                       (uint32_t)hash_mix(node.hash, hash));
}

Term unfold_plain(Elim *e, Term variable) {
  if (e->plain[variable]) return e->plain[variable];
  Term copy = new_copy(e, variable, 0);
  if (logic_declaration_of(&e->plan->problem->logic, variable)->distinct)
    e->terms->nodes.at[copy].flags |= HAS_DISTINCT;
  e->plain[variable] = copy;
  return copy;
}

// Copies the fact of a postponed binder into the place that waits for it.
static void catch_up(Elim *e, Local *local, bool may_replace) {
  uint32_t place = local->postponed;
  local->postponed = NOT_POSTPONED;
  Term fact = unfold_binder(e, local->binder, may_replace);
  assert(place < e->terms->stack.len && e->terms->stack.at[place] == TERM_TRUE);
  e->terms->stack.at[place] = fact;
}

// What the variable stands for here.
static Term image(Elim *e, Term variable) {
  Local *local = frames_find(&e->frames, variable);
  if (!local) return e->images[variable] ? e->images[variable] : unfold_plain(e, variable);
  if (local->postponed != NOT_POSTPONED) {
    catch_up(e, local, true);
    local = frames_find(&e->frames, variable);
  }
  if (!local->image) local->image = new_copy(e, variable, local->hash);
  return local->image;
}

static void set_image(Elim *e, Term variable, Term value) {
  Local *local = frames_find(&e->frames, variable);
  if (local)
    local->image = value;
  else
    e->images[variable] = value;
}

static Term unfold_application(Elim *e, Term application) {
  const Plan *plan = e->plan;
  uint32_t kvar = (uint32_t)term_node(source_terms(e), application).value;
  uint32_t mark = terms_mark(e->terms);
  vec_each (formal, plan_formals(plan, kvar))
    terms_push(e->terms, unfold_term(e, problem_actual(plan->problem, application, *formal)));
  if (plan->cut[kvar]) return term_from_stack(e->terms, OP_KVAR, SORT_BOOL, kvar, mark);
  return unfold_use(e, kvar, mark);
}

static Term replace(Rewriter *r, Term term) {
  Op op = term_op(r->from, term);
  if (op == OP_VARIABLE) return image(r->data, term);
  return op == OP_KVAR ? unfold_application(r->data, term) : 0;
}

Term unfold_term(Elim *e, Term term) {
  if (term_op(source_terms(e), term) == OP_VARIABLE) return image(e, term);
  Rewriter rewriter = {source_terms(e), e->terms, 0, replace, e, &e->memo, ++e->memo_key};
  return rewrite(&rewriter, term);
}

// The conjuncts of a fact that have kvars, or those that have none.
static Term unfold_part(Elim *e, Term fact, bool with_kvars) {
  TermNode node = term_node(source_terms(e), fact);
  bool has_kvars = node.flags & HAS_KVAR;
  if (node.op != OP_AND || !has_kvars)
    return has_kvars == with_kvars ? unfold_term(e, fact) : TERM_TRUE;
  guard_check(e->arena->guard);
  uint32_t mark = terms_mark(e->terms);
  for (uint32_t i = 0; i < node.arity; i++)
    terms_push(e->terms, unfold_part(e, node.args[i], with_kvars));
  return term_from_stack(e->terms, OP_AND, SORT_BOOL, 0, mark);
}

// If `*fact` says what the variable equals, replaces it by that there and from now on.
static bool replace_if_defined(Elim *e, Term variable, Term *fact) {
  if (*fact == TERM_TRUE) return false;
  Term named = image(e, variable);
  Term value = equality_solve(e->terms, *fact, named, &e->seen, &e->found);
  if (!value) return false;
  set_image(e, variable, value);
  *fact = term_substitute(e->terms, *fact, named, value, &e->seen);
  return true;
}

// The part without kvars goes first. It may settle the variable before a solution is copied for it,
// or be false, which spares the copy.
Term unfold_binder(Elim *e, Env env, bool may_replace) {
  Term source = plan_fact(e->plan, env);
  if (source == TERM_TRUE) return TERM_TRUE;
  Term variable = problem_bind_at(e->plan->problem, env)->variable;
  Term fact = unfold_part(e, source, false);
  if (may_replace) may_replace = !replace_if_defined(e, variable, &fact);
  if (!term_has(source_terms(e), source, HAS_KVAR) || fact == TERM_FALSE) return fact;
  fact = term_and(e->terms, fact, unfold_part(e, source, true));
  if (may_replace) replace_if_defined(e, variable, &fact);
  return fact;
}

// One use of an eliminated kvar.
typedef struct {
  uint32_t kvar;
  uint32_t hash;
  const Term *actuals; // of its formals, its shared variables and its outer variables, in turn
} Use;

// How many of the actuals a definition gives a value to.
static uint32_t given_count(const Elim *e, uint32_t kvar) {
  return e->plan->scopes[kvar].formals.len + e->plan->problem->kvars.at[kvar].shared.len;
}

// What a definition gives the i-th formal, or the shared variable that follows the formals.
static Term given_by(const Elim *e, const Use *use, const Clause *definition, uint32_t i) {
  const Problem *problem = e->plan->problem;
  const Ids *formals = &e->plan->scopes[use->kvar].formals;
  if (i >= formals->len) return problem->kvars.at[use->kvar].shared.at[i - formals->len];
  return problem_actual(problem, definition->head, formals->at[i]);
}

static void count_copied(Elim *e, uint64_t binders) {
  guard_check(e->arena->guard);
  e->built += binders;
  bool is_over_limit = e->built > e->plan->options.size_limit;
  bool is_over_budget = e->budget && e->built - e->built_before > e->budget;
  if (!is_over_limit && !is_over_budget) return;
  e->exploded_kvar = e->outermost;
  guard_give_up(e->arena->guard, SIZE_LIMIT_MESSAGE, e->plan->options.size_limit);
}

// The copy will say that `given` equals `actual`. If that settles a local of the frame, the local
// takes that value. Its own fact may then settle an earlier local, and so on up the frame.
static void pass_actual(Elim *e, uint32_t frame, Term given, Term actual) {
  Shift shift = shift_of(source_terms(e), given);
  while (shift.variable) {
    Local *local = frames_find_unnamed(&e->frames, frame, shift.variable);
    if (!local) return;
    actual = shift_undo(e->terms, shift, actual);
    local->image = actual;
    shift = shift_equal_to(source_terms(e), plan_fact(e->plan, local->binder), local->variable);
  }
}

// Whether a fact is just an eliminated kvar that gets the variable for one formal, and that does
// not depend on the variable in any other way.
static bool only_passes(const Elim *e, Term fact, Term variable) {
  const Plan *plan = e->plan;
  TermNode node = term_node(source_terms(e), fact);
  if (node.op != OP_KVAR || plan->cut[node.value]) return false;
  if (ids_contain(&plan->problem->kvars.at[node.value].shared, variable)) return false;
  uint32_t mentions = 0;
  vec_each (formal, &plan->scopes[node.value].formals) {
    Term actual = problem_actual(plan->problem, fact, *formal);
    bool is_compound = term_op(source_terms(e), actual) != OP_VARIABLE;
    if (is_compound && term_has(source_terms(e), actual, HAS_VARIABLE)) return false;
    mentions += actual == variable;
  }
  return mentions == 1;
}

// Pushes the binder's fact on the term stack, or `true` to hold its place if it is postponed.
static void copy_binder(Elim *e, uint32_t frame, Env env) {
  const Problem *problem = e->plan->problem;
  Term variable = problem_bind_at(problem, env)->variable;
  bool may_simplify = e->plan->options.scope && problem->envs.at[env].declares;
  Local *unnamed = may_simplify ? frames_find_unnamed(&e->frames, frame, variable) : NULL;
  if (unnamed && only_passes(e, plan_fact(e->plan, env), variable)) {
    unnamed->postponed = terms_mark(e->terms);
    terms_push(e->terms, TERM_TRUE);
  } else {
    terms_push(e->terms, unfold_binder(e, env, unnamed != NULL));
  }
}

// Opens a frame for the binders after `top` down to `bottom`, and pushes their facts. `only` is the
// definition that they lead to, if there is just one.
static void copy_binders(Elim *e, const Use *use, Env top, Env bottom, const Clause *only) {
  const Problem *problem = e->plan->problem;
  uint32_t mark = e->binders.len;
  for (Env env = bottom; env != top; env = problem->envs.at[env].parent)
    vec_push(e->arena, &e->binders, env);
  count_copied(e, 1 + e->binders.len - mark);

  uint32_t frame = frames_mark(&e->frames);
  uint32_t hash = (uint32_t)hash_mix(use->hash, bottom) | 1;
  for (uint32_t i = e->binders.len; i-- > mark;) {
    Env env = e->binders.at[i];
    if (problem->envs.at[env].declares)
      frames_push(&e->frames, problem_bind_at(problem, env)->variable, env, hash);
  }
  bool passes_actuals = only && e->plan->options.scope;
  for (uint32_t i = 0; passes_actuals && i < given_count(e, use->kvar); i++)
    if (use->actuals[i] != e->anything)
      pass_actual(e, frame, given_by(e, use, only, i), use->actuals[i]);
  while (e->binders.len > mark) copy_binder(e, frame, vec_pop(&e->binders));
}

// A binder that is still postponed declares a variable that nothing has mentioned. The last goes
// first, since its other actuals may mention an earlier one.
static void close_frame(Elim *e, uint32_t frame) {
  for (uint32_t i = frames_mark(&e->frames); i-- > frame;) {
    Local *local = &e->frames.locals.at[i];
    if (local->postponed == NOT_POSTPONED) continue;
    assert(!local->image);
    local->image = e->anything;
    catch_up(e, local, false);
  }
  frames_pop_to(&e->frames, frame);
}

// Pushes an equation for each actual. Without scoping, the variables of the scope were copied too,
// and each copy equals what its variable stands for at the use.
static void equate_actuals(Elim *e, const Use *use, const Clause *definition) {
  uint32_t count = given_count(e, use->kvar);
  for (uint32_t i = 0; i < count; i++) {
    if (use->actuals[i] == e->anything) continue;
    Term given = unfold_term(e, given_by(e, use, definition, i));
    terms_push(e->terms, term_equal(e->terms, use->actuals[i], given));
  }
  if (e->plan->options.scope) return;
  Ids scope = outer_variables(&e->outer, use->kvar);
  for (uint32_t i = 0; i < scope.len; i++)
    terms_push(e->terms, term_equal(e->terms, image(e, scope.at[i]), use->actuals[count + i]));
}

static Env env_of(const Elim *e, uint32_t clause) {
  return e->plan->problem->clauses.at[clause].env;
}

// How many of the definitions, from the first, lie in the same branch below `fork`.
static uint32_t branch_length(const Elim *e, Env fork, Ids definitions) {
  const Problem *problem = e->plan->problem;
  Env branch = env_of(e, definitions.at[0]);
  if (branch == fork) return 1;
  while (problem->envs.at[branch].parent != fork) branch = problem->envs.at[branch].parent;
  uint32_t length = 1;
  while (length < definitions.len &&
         encloses(&e->plan->deps.order, branch, env_of(e, definitions.at[length])))
    length++;
  return length;
}

static Term copy_definitions(Elim *e, const Use *use, Env top, Ids definitions);

static Term copy_branches(Elim *e, const Use *use, Env fork, Ids definitions) {
  uint32_t mark = terms_mark(e->terms);
  while (definitions.len) {
    Ids branch = {definitions.at, branch_length(e, fork, definitions), 0};
    terms_push(e->terms, copy_definitions(e, use, fork, branch));
    definitions.at += branch.len;
    definitions.len -= branch.len;
  }
  return term_from_stack(e->terms, OP_OR, SORT_BOOL, 0, mark);
}

// What the paper's `solk` gives for some definitions below `top`, which are in depth-first order:
// the binders that they share, and then the disjunction of their branches.
static Term copy_definitions(Elim *e, const Use *use, Env top, Ids definitions) {
  const Clause *first = &e->plan->problem->clauses.at[definitions.at[0]];
  const Clause *only = definitions.len == 1 ? first : NULL;
  Env bottom = common_ancestor(e->plan, first->env, env_of(e, vec_last(&definitions)));
  uint32_t mark = terms_mark(e->terms);
  uint32_t frame = frames_mark(&e->frames);
  copy_binders(e, use, top, bottom, only);
  if (only)
    equate_actuals(e, use, only);
  else
    terms_push(e->terms, copy_branches(e, use, bottom, definitions));
  close_frame(e, frame);
  return term_from_stack(e->terms, OP_AND, SORT_BOOL, 0, mark);
}

static Term copy_solution(Elim *e, Term call) {
  const Plan *plan = e->plan;
  TermNode node = term_node(e->terms, call);
  Use use = {(uint32_t)node.value, node.hash, node.args};
  Ids definitions = group(&plan->deps.definitions, use.kvar);
  if (!definitions.len) return TERM_FALSE;
  bool is_outermost = e->outermost == NO_KVAR;
  if (is_outermost) {
    e->outermost = use.kvar;
    e->built_before = e->built;
  }
  Env top = plan->options.scope ? plan->scopes[use.kvar].env : ENV_ROOT;
  Term solution = copy_definitions(e, &use, top, definitions);
  if (is_outermost) e->outermost = NO_KVAR;
  return solution;
}

// Two uses may share a copy, existentials included, since one witness serves both.
Term unfold_use(Elim *e, uint32_t kvar, uint32_t mark) {
  vec_each (variable, &e->plan->problem->kvars.at[kvar].shared)
    terms_push(e->terms, image(e, *variable));
  Ids outer = outer_variables(&e->outer, kvar);
  vec_each (variable, &outer) terms_push(e->terms, image(e, *variable));
  Term call = term_from_stack(e->terms, OP_KVAR, SORT_BOOL, kvar, mark);
  Term solution = map_get(&e->solutions, call);
  if (solution) return solution;
  solution = copy_solution(e, call);
  map_put(e->arena, &e->solutions, call, solution);
  return solution;
}
