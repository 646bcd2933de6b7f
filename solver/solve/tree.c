#include "solve/tree.h"

#include "logic/rewrite.h"

#include <assert.h>

static void add_new(Arena *arena, Ids *list, const Ids *more) {
  uint32_t known = list->len;
  vec_each (term, more) {
    if (!ids_contain(&(Ids){list->at, known, 0}, *term)) vec_push(arena, list, *term);
  }
}

// A cut kvar has the parameters that its qualifiers range over. An eliminated one also has any
// other that some occurrence gives an actual. Its last parameters are the variables that a .fq file
// shares with it, each of which always stands for itself, even if it is an earlier parameter too.
static Ids parameters_of(Plan *plan, uint32_t kvar) {
  Ids parameters = {0};
  if (plan->cut[kvar]) {
    plan_list_parameters(plan, kvar);
    return plan->parameters[kvar];
  }
  problem_parameters(plan->problem, kvar, plan->arena, &parameters);
  add_new(plan->arena, &parameters, &plan->scopes[kvar].formals);
  const Ids *shared = &plan->problem->kvars.at[kvar].shared;
  ids_append(plan->arena, &parameters, shared->at, shared->len);
  return parameters;
}

static Term spell_out_kvar(Rewriter *r, Term term) {
  Tree *tree = r->data;
  if (term_op(tree->terms, term) != OP_KVAR) return 0;
  uint32_t kvar = (uint32_t)term_node(tree->terms, term).value;
  uint32_t mark = terms_mark(tree->terms);
  const Problem *problem = tree->plan->problem;
  const Ids *parameters = &tree->parameters[kvar];
  uint32_t shared = tree->plan->cut[kvar] ? 0 : problem->kvars.at[kvar].shared.len;
  for (uint32_t i = 0; i < parameters->len; i++) {
    Term parameter = parameters->at[i];
    bool is_shared = i >= parameters->len - shared;
    terms_push(tree->terms, is_shared ? parameter : problem_actual(problem, term, parameter));
  }
  return term_from_stack(tree->terms, OP_KVAR, SORT_BOOL, kvar, mark);
}

static Term spelled_out(Tree *tree, Term predicate) {
  Rewriter rewriter = {tree->terms, tree->terms, HAS_KVAR, spell_out_kvar, tree, &tree->memo, 0};
  return rewrite(&rewriter, predicate);
}

static Constraint *new_constraint(Tree *tree, Constraint value) {
  Constraint *c = arena_new(tree->plan->arena, Constraint);
  *c = value;
  return c;
}

// `*rest` is NULL while nothing hangs at its node.
static void hang_before(Tree *tree, Constraint *c, Constraint **rest) {
  *rest = *rest ? new_constraint(tree, (Constraint){CONSTRAINT_AND, .left = c, .right = *rest}) : c;
}

// A node's children have larger numbers than it, so going down the numbers builds them first.
static Constraint *build(Tree *tree) {
  const Problem *problem = tree->plan->problem;
  Constraint **below = arena_array(tree->plan->arena, Constraint *, problem->envs.len);
  for (uint32_t clause = problem->clauses.len; clause-- > 0;) {
    const Clause *source = &problem->clauses.at[clause];
    Constraint head = {CONSTRAINT_HEAD, spelled_out(tree, source->head), .clause = clause};
    hang_before(tree, new_constraint(tree, head), &below[source->env]);
  }
  for (Env env = problem->envs.len - 1; env > ENV_ROOT; env--) {
    if (!below[env]) continue;
    const Bind *bind = problem_bind_at(problem, env);
    Constraint binder = {CONSTRAINT_FORALL, spelled_out(tree, bind->fact), .body = below[env]};
    if (problem->envs.at[env].declares) binder.variable = bind->variable;
    hang_before(tree, new_constraint(tree, binder), &below[problem->envs.at[env].parent]);
  }
  if (below[ENV_ROOT]) return below[ENV_ROOT];
  return new_constraint(tree, (Constraint){CONSTRAINT_HEAD, TERM_TRUE, .clause = NO_CLAUSE});
}

Tree tree_of(Plan *plan) {
  Terms *terms = &plan->problem->logic.terms;
  Tree tree = {plan, terms, .first_term = terms->nodes.len};
  tree.parameters = arena_array(plan->arena, Ids, plan->deps.kvar_count);
  for (uint32_t kvar = 0; kvar < plan->deps.kvar_count; kvar++)
    tree.parameters[kvar] = parameters_of(plan, kvar);
  tree.root = build(&tree);
  return tree;
}

bool occurs_in_predicate(Tree *tree, uint32_t kvar, Term predicate) {
  if (!term_has(tree->terms, predicate, HAS_KVAR)) return false;
  map_clear(&tree->seen);
  tree->found.len = 0;
  term_collect(tree->terms, predicate, OP_KVAR, HAS_KVAR, tree->plan->arena, &tree->seen,
               &tree->found);
  vec_each (application, &tree->found) {
    if (term_node(tree->terms, *application).value == kvar) return true;
  }
  return false;
}

bool occurs_in(Tree *tree, uint32_t kvar, Constraint *c) {
  if (c->asked_about == kvar + 1) return c->has_kvar;
  guard_check(tree->plan->arena->guard);
  if (c->kind == CONSTRAINT_AND)
    c->has_kvar = occurs_in(tree, kvar, c->left) || occurs_in(tree, kvar, c->right);
  else
    c->has_kvar = occurs_in_predicate(tree, kvar, c->predicate) ||
                  (c->kind == CONSTRAINT_FORALL && occurs_in(tree, kvar, c->body));
  c->asked_about = kvar + 1;
  return c->has_kvar;
}

Term tree_parameter(Tree *tree, uint32_t kvar, uint32_t i) {
  Sort sort = term_sort(tree->terms, tree->parameters[kvar].at[i]);
  return term_raw(tree->terms, OP_PLACEHOLDER, sort, i, NULL, 0);
}

// One use of a solution.
typedef struct {
  Tree *tree;
  const KvarSolution *solution;
  const Term *actuals;
} Instantiation;

static bool is_existential(const Instantiation *use, Term variable) {
  const Logic *logic = &use->tree->plan->problem->logic;
  bool is_constant = logic_declaration_of(logic, variable)->kind == DECLARES_CONSTANT;
  return !is_constant && !map_get(&use->solution->scope, variable);
}

static Term instantiate_leaf(Rewriter *r, Term term) {
  const Instantiation *use = r->data;
  Tree *tree = use->tree;
  TermNode node = term_node(tree->terms, term);
  if (node.op == OP_PLACEHOLDER) return use->actuals[node.value];
  if (node.op != OP_VARIABLE || !is_existential(use, term)) return 0;
  Term copy = map_get(&tree->copies, term);
  if (copy) return copy;
  uint32_t hash = (uint32_t)hash_mix(node.hash, tree->terms->nodes.len - tree->first_term);
  copy = term_variable(tree->terms, node.sort, (uint32_t)node.value, hash);
  map_put(tree->plan->arena, &tree->copies, term, copy);
  return copy;
}

static void check_size(const Tree *tree) {
  uint32_t limit = tree->plan->options.size_limit;
  if (tree->terms->nodes.len - tree->first_term <= limit) return;
  guard_give_up(tree->plan->arena->guard, SIZE_LIMIT_MESSAGE, limit);
}

// The rewriter's key tells one use from another in the shared memo. Key 0 is the caller's.
static Term replace_use(Rewriter *r, Term term) {
  Instantiation use = *(const Instantiation *)r->data;
  Tree *tree = use.tree;
  TermNode node = term_node(tree->terms, term);
  if (node.op != OP_KVAR || node.value != use.solution->kvar) return 0;
  assert(node.arity == tree->parameters[node.value].len);
  check_size(tree);
  use.actuals = node.args;
  map_clear(&tree->copies);
  unsigned flags = HAS_VARIABLE | HAS_PLACEHOLDER;
  Rewriter copier = {tree->terms, tree->terms, flags, instantiate_leaf, &use, &tree->memo, term};
  return rewrite(&copier, use.solution->body);
}

Term tree_apply(Tree *tree, const KvarSolution *solution, Term predicate) {
  map_clear(&tree->memo);
  Instantiation use = {tree, solution, NULL};
  Rewriter rewriter = {tree->terms, tree->terms, HAS_KVAR, replace_use, &use, &tree->memo, 0};
  return rewrite(&rewriter, predicate);
}
