// The paper substitutes one solution after another into the whole constraint. Here each use of a
// kvar is unfolded where it stands, which gives the same result and builds nothing twice.
//
// A copy of a solution renames the variables that are bound below the kvar's scope. The renaming is
// a chain of frames. A variable of the scope is looked up further out, so it is renamed with the
// rest when this copy is itself part of another one.
#include "solve/elim.h"

#include "logic/linear.h"
#include "logic/rewrite.h"

enum { LARGEST_REPLACEMENT = 40, LARGEST_SEARCHED = 200 };
#define UNNAMED UINT32_MAX // the image of a variable of a frame that nothing has mentioned yet

void elim_init(Elim *e, const Plan *plan, Arena *arena, Terms *terms) {
  const Problem *problem = plan->problem;
  *e = (Elim){plan, arena, terms, .nodes = arena_array(arena, ElimNode, problem->envs.len)};
  e->heads = arena_array(arena, Term, problem->clauses.len);
  e->images = arena_array(arena, Term, problem->logic.terms.nodes.len);
  e->plain = arena_array(arena, Term, problem->logic.terms.nodes.len);
  vec_extend(arena, &e->frames, 1);
  vec_extend(arena, &e->path, 1);
  e->nodes[ENV_ROOT].done = true;
}

static const Terms *source_terms(const Elim *e) {
  return &e->plan->problem->logic.terms;
}

static Term copy_of(Elim *e, Term variable, uint32_t salt) {
  TermNode node = term_node(source_terms(e), variable);
  return term_variable(e->terms, node.sort, (uint32_t)node.value,
                       (uint32_t)hash_mix(node.hash, salt));
}

static Term plain(Elim *e, Term variable) {
  if (e->plain[variable]) return e->plain[variable];
  Term copy = copy_of(e, variable, 0);
  if (logic_declaration_of(&e->plan->problem->logic, variable)->distinct)
    e->terms->nodes.at[copy].flags |= HAS_DISTINCT;
  return e->plain[variable] = copy;
}

static void set_image(Elim *e, uint32_t frame, Term variable, Term image) {
  if (frame)
    map_put(e->arena, &e->frame_images, key_pair(frame, variable), image);
  else
    e->images[variable] = image;
}

static Term image(Elim *e, uint32_t frame, Term variable) {
  if (logic_declaration_of(&e->plan->problem->logic, variable)->kind == DECLARES_CONSTANT)
    return plain(e, variable);
  for (; frame; frame = e->frames.at[frame].parent) {
    Term found = map_get(&e->frame_images, key_pair(frame, variable));
    if (found == UNNAMED)
      set_image(e, frame, variable, found = copy_of(e, variable, e->frames.at[frame].hash));
    if (found) return found;
  }
  return e->images[variable] ? e->images[variable] : plain(e, variable);
}

typedef struct {
  Elim *elim;
  uint32_t frame;
} Site;

static Term unfold(Elim *e, uint32_t frame, Term application);

static Term replace(Rewriter *r, Term term) {
  const Site *site = r->data;
  Op op = term_op(r->from, term);
  return op == OP_VARIABLE ? image(site->elim, site->frame, term)
         : op == OP_KVAR   ? unfold(site->elim, site->frame, term)
                           : 0;
}

static Term translate(Elim *e, uint32_t frame, Term term) {
  return rewrite(&(Rewriter){source_terms(e), e->terms, 0, replace, &(Site){e, frame}, &e->memo,
                             ++e->memo_key},
                 term);
}

static Term replace_plainly(Rewriter *r, Term term) {
  return term_op(r->from, term) == OP_VARIABLE ? plain(r->data, term) : 0;
}

Term elim_import(Elim *e, Term term) {
  return rewrite(
      &(Rewriter){source_terms(e), e->terms, 0, replace_plainly, e, &e->memo, ++e->memo_key}, term);
}

static bool mentions(Elim *e, Term term, Term variable) {
  map_clear(&e->scratch);
  e->found.len = 0;
  term_collect(e->terms, term, OP_VARIABLE, HAS_VARIABLE, e->arena, &e->scratch, &e->found);
  return map_get(&e->scratch, variable);
}

// The term that a conjunct of `fact` says the variable equals, or 0.
static Term defined_as(Elim *e, Term fact, Term variable) {
  Terms *terms = e->terms;
  bool negated = term_op(terms, fact) == OP_NOT;
  Term atom = negated ? term_not(terms, fact) : fact, value = 0;
  TermNode node = term_node(terms, atom);
  if (node.size > LARGEST_SEARCHED) return 0;
  if (atom == variable) return negated ? TERM_FALSE : TERM_TRUE;
  if (node.op == OP_AND && !negated) {
    for (uint32_t i = 0; i < node.arity && !value; i++)
      value = defined_as(e, node.args[i], variable);
    return value;
  }
  if (node.op == OP_INT_EQ && !negated) value = linear_solve_for(terms, atom, variable);
  if ((node.op == OP_IFF || (node.op == OP_EQ && !negated)) &&
      (node.args[0] == variable || node.args[1] == variable))
    value = node.args[node.args[0] == variable];
  if (!value || term_node(terms, value).size > LARGEST_REPLACEMENT || mentions(e, value, variable))
    return 0;
  return negated ? term_not(terms, value) : value;
}

// Replaces the variable by what `fact` says it is, if anything, and returns what remains of `fact`.
static Term solve_equality(Elim *e, uint32_t frame, Term variable, Term fact, bool *open) {
  if (!*open || fact == TERM_TRUE) return fact;
  Term named = image(e, frame, variable), value = defined_as(e, fact, named);
  if (!value) return fact;
  *open = false;
  set_image(e, frame, variable, value);
  return term_substitute(e->terms, fact, named, value, &e->scratch);
}

static void count_built(Elim *e, uint64_t nodes) {
  guard_check(e->arena->guard);
  if ((e->built += nodes) > e->plan->options.size_limit)
    guard_give_up(e->arena->guard,
                  "size limit: elimination builds more than %u nodes (--size-limit)",
                  e->plan->options.size_limit);
}

// The conjuncts of a fact that have kvars, or those that have none.
static Term translate_part(Elim *e, uint32_t frame, Term fact, bool with_kvars) {
  TermNode node = term_node(source_terms(e), fact);
  bool has_kvars = node.flags & HAS_KVAR;
  if (node.op != OP_AND || !has_kvars)
    return has_kvars == with_kvars ? translate(e, frame, fact) : TERM_TRUE;
  guard_check(e->arena->guard);
  uint32_t mark = terms_mark(e->terms);
  for (uint32_t i = 0; i < node.arity; i++)
    terms_push(e->terms, translate_part(e, frame, node.args[i], with_kvars));
  return term_from_stack(e->terms, OP_AND, SORT_BOOL, 0, mark);
}

// The fact of one binder. `open` says that its variable may still be replaced.
static Term binder_fact(Elim *e, uint32_t frame, Env env, bool open) {
  const Bind *bind = problem_bind_at(e->plan->problem, env);
  if (bind->fact == TERM_TRUE) return TERM_TRUE;
  Term concrete =
      solve_equality(e, frame, bind->variable, translate_part(e, frame, bind->fact, false), &open);
  if (!term_has(source_terms(e), bind->fact, HAS_KVAR) || concrete == TERM_FALSE) return concrete;
  Term all = term_and(e->terms, concrete, translate_part(e, frame, bind->fact, true));
  return solve_equality(e, frame, bind->variable, all, &open);
}

// One use of a kvar.
typedef struct {
  uint32_t kvar;
  const Term *actuals; // of the formals, and then of the shared variables
  uint32_t frame;      // in which the use stands
  uint32_t hash;
} Use;

// What a definition gives the i-th formal, or the shared variable that follows the formals.
static Term given_by(const Elim *e, const Use *use, const Clause *definition, uint32_t i) {
  const Ids *formals = &e->plan->scopes[use->kvar].formals;
  if (i >= formals->len) return e->plan->problem->kvars.at[use->kvar].shared.at[i - formals->len];
  return problem_actual(e->plan->problem, definition->head, formals->at[i]);
}

static uint32_t actual_count(const Elim *e, uint32_t kvar) {
  return e->plan->scopes[kvar].formals.len + e->plan->problem->kvars.at[kvar].shared.len;
}

static bool is_unnamed(const Elim *e, uint32_t frame, Term variable) {
  return e->plan->options.scope && map_get(&e->frame_images, key_pair(frame, variable)) == UNNAMED;
}

// Pushes the fact of each binder after `top` down to `bottom`, in a new frame, which it returns. If
// they lead to just one definition, the variables that it passes are the actuals themselves.
static uint32_t copy_binders(Elim *e, const Use *use, uint32_t parent, Env top, Env bottom,
                             const Clause *only) {
  const Problem *problem = e->plan->problem;
  uint32_t frame = e->frames.len, mark = e->stack.len;
  vec_push(e->arena, &e->frames,
           (Frame){parent, problem->envs.at[top].depth, (uint32_t)hash_mix(use->hash, bottom) | 1});
  for (Env env = bottom; env != top; env = problem->envs.at[env].parent) {
    if (problem->envs.at[env].declares)
      set_image(e, frame, problem_bind_at(problem, env)->variable, UNNAMED);
    vec_push(e->arena, &e->stack, env);
  }
  count_built(e, 1 + e->stack.len - mark);
  for (uint32_t i = 0; only && i < actual_count(e, use->kvar); i++)
    if (is_unnamed(e, frame, given_by(e, use, only, i)))
      set_image(e, frame, given_by(e, use, only, i), use->actuals[i]);
  while (e->stack.len > mark) {
    Env env = vec_pop(&e->stack);
    bool open = problem->envs.at[env].declares &&
                is_unnamed(e, frame, problem_bind_at(problem, env)->variable);
    terms_push(e->terms, binder_fact(e, frame, env, open));
  }
  return frame;
}

// Without scoping, the copies of the variables in scope are equated with the originals.
static void equate_scope(Elim *e, const Use *use, uint32_t frame) {
  const Problem *problem = e->plan->problem;
  for (Env env = e->plan->scopes[use->kvar].env; env != ENV_ROOT;
       env = problem->envs.at[env].parent) {
    if (!problem->envs.at[env].declares) continue;
    Term variable = problem_bind_at(problem, env)->variable, copy = image(e, frame, variable);
    terms_push(e->terms, term_equal(e->terms, copy, image(e, use->frame, variable)));
  }
}

static Env child_toward(const Problem *problem, Env ancestor, Env env) {
  while (env != ancestor && problem->envs.at[env].parent != ancestor)
    env = problem->envs.at[env].parent;
  return env;
}

// The paper's `solk`, for the definitions that lie below `top`: the binders that they share, and
// then the disjunction of their branches.
static Term solk(Elim *e, const Use *use, uint32_t frame, Env top, Ids definitions) {
  const Problem *problem = e->plan->problem;
  const Clause *first = &problem->clauses.at[definitions.at[0]];
  Env bottom =
      common_ancestor(e->plan, first->env, problem->clauses.at[vec_last(&definitions)].env);
  uint32_t mark = terms_mark(e->terms);
  frame = copy_binders(e, use, frame, top, bottom, definitions.len == 1 ? first : NULL);
  if (definitions.len == 1) {
    for (uint32_t i = 0; i < actual_count(e, use->kvar); i++)
      terms_push(e->terms, term_equal(e->terms, use->actuals[i],
                                      translate(e, frame, given_by(e, use, first, i))));
    if (!e->plan->options.scope) equate_scope(e, use, frame);
    return term_from_stack(e->terms, OP_AND, SORT_BOOL, 0, mark);
  }
  uint32_t branches = terms_mark(e->terms);
  for (uint32_t start = 0, end; start < definitions.len; start = end) {
    Env child = child_toward(problem, bottom, problem->clauses.at[definitions.at[start]].env);
    for (end = start + 1; child != bottom && end < definitions.len; end++)
      if (!encloses(&e->plan->deps.order, child, problem->clauses.at[definitions.at[end]].env))
        break;
    terms_push(e->terms,
               solk(e, use, frame, bottom, (Ids){definitions.at + start, end - start, 0}));
  }
  terms_push(e->terms, term_from_stack(e->terms, OP_OR, SORT_BOOL, 0, branches));
  return term_from_stack(e->terms, OP_AND, SORT_BOOL, 0, mark);
}

// The paper's `elimk` for one use, whose actuals are the args of `call`. Uses with the same actuals
// and the same scope variables say the same, so they share one copy.
static Term elimk(Elim *e, uint32_t frame, Term call) {
  const Plan *plan = e->plan;
  TermNode node = term_node(e->terms, call);
  Ids definitions = group(&plan->deps.definitions, (uint32_t)node.value);
  if (!definitions.len) return TERM_FALSE;
  Env top = plan->options.scope ? plan->scopes[node.value].env : ENV_ROOT;
  uint32_t outer = frame, depth = plan->problem->envs.at[top].depth;
  while (outer && e->frames.at[outer].depth >= depth) outer = e->frames.at[outer].parent;
  uint32_t context = plan->options.scope ? outer : frame;
  Term solution = map_get(&e->solutions, key_pair(context, call));
  if (solution) return solution;
  Use use = {(uint32_t)node.value, node.args, frame,
             (uint32_t)hash_mix(node.hash, e->frames.at[context].hash)};
  solution = solk(e, &use, outer, top, definitions);
  map_put(e->arena, &e->solutions, key_pair(context, call), solution);
  return solution;
}

static void push_shared(Elim *e, uint32_t frame, uint32_t kvar) {
  vec_each (variable, &e->plan->problem->kvars.at[kvar].shared)
    terms_push(e->terms, image(e, frame, *variable));
}

static Term unfold(Elim *e, uint32_t frame, Term application) {
  const Plan *plan = e->plan;
  uint32_t kvar = (uint32_t)term_node(source_terms(e), application).value,
           mark = terms_mark(e->terms);
  const Ids *parameters = plan->cut[kvar] ? &plan->parameters[kvar] : &plan->scopes[kvar].formals;
  vec_each (parameter, parameters) {
    Term actual = problem_actual(plan->problem, application, *parameter);
    terms_push(e->terms, term_op(source_terms(e), actual) == OP_VARIABLE
                             ? image(e, frame, actual)
                             : translate(e, frame, actual));
  }
  if (!plan->cut[kvar]) push_shared(e, frame, kvar);
  Term call = term_from_stack(e->terms, OP_KVAR, SORT_BOOL, kvar, mark);
  return plan->cut[kvar] ? call : elimk(e, frame, call);
}

static void eliminate_at(Elim *e, Env env) {
  const Problem *problem = e->plan->problem;
  EnvNode at = problem->envs.at[env];
  Term variable = problem->binds.at[at.bind].variable;
  if (at.declares) e->images[variable] = 0;
  map_clear(&e->memo);
  Term fact = binder_fact(e, 0, env, at.declares && !e->keep_variables);
  ElimNode *node = &e->nodes[env];
  *node = (ElimNode){true, at.declares ? e->images[variable] : 0, .start = e->conjuncts.len};
  node->previous = e->nodes[at.parent].count ? at.parent : e->nodes[at.parent].previous;
  map_clear(&e->scratch);
  term_conjuncts(e->terms, fact, e->arena, &e->scratch, &e->conjuncts);
  node->count = e->conjuncts.len - node->start;
}

// Makes e->images those of the variables in scope at `env`.
static void move_to(Elim *e, Env env) {
  const Problem *problem = e->plan->problem;
  uint32_t mark = e->stack.len, depth = problem->envs.at[env].depth;
  for (; depth >= e->path.len || e->path.at[depth] != env;
       env = problem->envs.at[env].parent, depth--)
    vec_push(e->arena, &e->stack, env);
  e->path.len = depth + 1;
  while (e->stack.len > mark) {
    env = vec_pop(&e->stack);
    if (!e->nodes[env].done) eliminate_at(e, env);
    if (problem->envs.at[env].declares)
      e->images[problem_bind_at(problem, env)->variable] = e->nodes[env].image;
    vec_push(e->arena, &e->path, env);
  }
}

void elim(Elim *e, Env env) {
  if (!e->nodes[env].done) move_to(e, env);
}

Term elim_head(Elim *e, uint32_t clause) {
  if (e->heads[clause]) return e->heads[clause];
  const Clause *source = &e->plan->problem->clauses.at[clause];
  move_to(e, source->env);
  return e->heads[clause] = translate(e, 0, source->head);
}

Term elim_variable(Elim *e, Env env, Term variable) {
  move_to(e, env);
  return image(e, 0, variable);
}

Term elim_solution(Elim *e, uint32_t kvar, const Term *actuals) {
  uint32_t mark = terms_mark(e->terms);
  for (uint32_t i = 0; i < e->plan->scopes[kvar].formals.len; i++) terms_push(e->terms, actuals[i]);
  push_shared(e, 0, kvar);
  return elimk(e, 0, term_from_stack(e->terms, OP_KVAR, SORT_BOOL, kvar, mark));
}
