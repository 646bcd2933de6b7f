// Each function here is one of the paper's figures, case for case. It makes no attempt to be fast,
// and shares no code with unfold.c, so the property tests use it to check that file.
#include "solve/paper.h"

#include "solve/decide.h"
#include "solve/tree.h"

// Figure "The scope of a kvar in constraint c":
//
//   scope(k, c1 and c2)        = scope(k, c1)                   if k in c1 and not in c2
//   scope(k, c1 and c2)        = scope(k, c2)                   if k in c2 and not in c1
//   scope(k, forall x. p => c) = forall x. p => scope(k, c)     if k not in p
//   scope(k, c)                = c
//
// The result is always some binders around a part of c. This returns that part, and adds the
// variables of those binders to the set `bound`.
static Constraint *scope(Tree *tree, uint32_t k, Constraint *c, Map *bound) {
  guard_check(tree->plan->arena->guard);
  if (c->kind == CONSTRAINT_AND) {
    bool in_left = occurs_in(tree, k, c->left);
    bool in_right = occurs_in(tree, k, c->right);
    if (in_left && !in_right) return scope(tree, k, c->left, bound);
    if (in_right && !in_left) return scope(tree, k, c->right, bound);
  }
  if (c->kind == CONSTRAINT_FORALL && !occurs_in_predicate(tree, k, c->predicate)) {
    if (c->variable) map_add(tree->plan->arena, bound, c->variable);
    return scope(tree, k, c->body, bound);
  }
  return c;
}

static bool is_application_of(const Tree *tree, uint32_t k, Term predicate) {
  TermNode node = term_node(tree->terms, predicate);
  return node.op == OP_KVAR && node.value == k;
}

// Figure "The strongest solution for a kvar":
//
//   solk(k, c1 and c2)        = solk(k, c1) or solk(k, c2)
//   solk(k, forall x. p => c) = exists x. p and solk(k, c)
//   solk(k, k(y1, ..., yn))   = x1 = y1 and ... and xn = yn     where the xi are k's parameters
//   solk(k, p)                = false
//
// The `exists` is implicit: see KvarSolution.
static Term solk(Tree *tree, uint32_t k, const Constraint *c) {
  Terms *terms = tree->terms;
  guard_check(tree->plan->arena->guard);
  if (c->kind == CONSTRAINT_AND) {
    Term left = solk(tree, k, c->left);
    return term_or(terms, left, solk(tree, k, c->right));
  }
  if (c->kind == CONSTRAINT_FORALL) return term_and(terms, c->predicate, solk(tree, k, c->body));
  if (!is_application_of(tree, k, c->predicate)) return TERM_FALSE;
  TermNode head = term_node(terms, c->predicate);
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < head.arity; i++)
    terms_push(terms, term_equal(terms, tree_parameter(tree, k, i), head.args[i]));
  return term_from_stack(terms, OP_AND, SORT_BOOL, 0, mark);
}

// Figure "Eliminating variables", lower half. It changes c in place.
//
//   elim*(s, c1 and c2)        = elim*(s, c1) and elim*(s, c2)
//   elim*(s, forall x. p => c) = forall x. s(p) => elim*(s, c)
//   elim*(s, k(y1, ..., yn))   = true                           if s solves k
//   elim*(s, p)                = p
static void elim_star(Tree *tree, const KvarSolution *s, Constraint *c) {
  guard_check(tree->plan->arena->guard);
  if (c->kind == CONSTRAINT_AND) {
    elim_star(tree, s, c->left);
    elim_star(tree, s, c->right);
  } else if (c->kind == CONSTRAINT_FORALL) {
    c->predicate = tree_apply(tree, s, c->predicate);
    elim_star(tree, s, c->body);
  } else if (is_application_of(tree, s->kvar, c->predicate)) {
    c->predicate = TERM_TRUE;
    c->clause = NO_CLAUSE;
  }
}

// The same figure, upper half:
//
//   elimk(k, c) = elim*([k -> solk(k, c')], c)     where scope(k, c) = forall xi. pi => c'
//
// Every occurrence of k is in c', so the rest of c stays as it is.
static void elimk(Tree *tree, uint32_t k, Constraint *c) {
  KvarSolution s = {.kvar = k};
  Constraint *inner = scope(tree, k, c, &s.scope);
  s.body = solk(tree, k, inner);
  elim_star(tree, &s, inner);
  map_free(tree->plan->arena, &s.scope);
}

// Figure "Checking constraint satisfaction":
//
//   elim([], c)     = c
//   elim(k : ks, c) = elim(ks, elimk(k, c))
static void elim(Tree *tree, const Ids *kvars, Constraint *c) {
  vec_each (k, kvars) elimk(tree, *k, c);
}

//   flatten(true)             = {}
//   flatten(p)                = {p}
//   flatten(c1 and c2)        = flatten(c1) + flatten(c2)
//   flatten(forall x. p => c) = {forall x. p => c' | c' in flatten(c)}
static void flatten(Arena *arena, const Constraint *c, const Hypothesis *above,
                    FlatClause *clauses) {
  guard_check(arena->guard);
  if (c->kind == CONSTRAINT_AND) {
    flatten(arena, c->left, above, clauses);
    flatten(arena, c->right, above, clauses);
  } else if (c->kind == CONSTRAINT_FORALL) {
    Hypothesis *own = arena_new(arena, Hypothesis);
    *own = (Hypothesis){c->predicate, above};
    flatten(arena, c->body, own, clauses);
  } else if (c->clause != NO_CLAUSE) {
    clauses[c->clause] = (FlatClause){above, c->predicate};
  }
}

//   sat(c, Q) = solve(flatten(elim(ks, c)), Q)
//
// The figure has the cut set for ks, which is a slip: ks are the other kvars. Each goes after those
// that it depends on. Then no use of a kvar is copied before that kvar is eliminated, so its scope
// is still the one that it has in the original constraint.
void sat(Solver *solver, Result *result) {
  Plan *plan = &solver->plan;
  Tree tree = tree_of(plan);
  Ids ks = plan_elimination_order(plan);
  elim(&tree, &ks, tree.root);
  FlatClause *clauses = arena_array(solver->arena, FlatClause, plan->problem->clauses.len);
  flatten(solver->arena, tree.root, NULL, clauses);
  solver->printed = clauses;
  solve(solver, result);
}
