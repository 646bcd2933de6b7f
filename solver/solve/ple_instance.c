#include "solve/ple_instance.h"

#include "logic/rewrite.h"
#include "solve/query.h"

#include <assert.h>

typedef struct {
  Worker *w;
  uint32_t clause;
  const Term *actuals;
  bool depends_on_clause; // the rule has a variable that is no constant
} Substitution;

static bool is_constant(const Worker *w, Term variable) {
  const Logic *logic = &w->solver->plan.problem->logic;
  return logic_declaration_of(logic, variable)->kind == DECLARES_CONSTANT;
}

Term instance_variable(Worker *w, uint32_t clause, Term variable) {
  if (is_constant(w, variable)) return elim_import(&w->elim, variable);
  return query_variable(w, clause, variable);
}

static Term replace(Rewriter *r, Term term) {
  Substitution *substitution = r->data;
  TermNode node = term_node(r->from, term);
  if (node.op == OP_VARIABLE) {
    substitution->depends_on_clause |= !is_constant(substitution->w, term);
    return instance_variable(substitution->w, substitution->clause, term);
  }
  if (node.op != OP_PLACEHOLDER) return 0;
  Term actual = substitution->actuals[node.value];
  assert(term_sort(r->to, actual) == node.sort);
  return actual;
}

bool instance_is_allowed(const Problem *problem, uint32_t clause, const Rule *rule) {
  if (rule->kind != EQUATION_REWRITE) return true;
  int64_t id = problem->labels.at[problem->clauses.at[clause].label].id;
  return map_get(&problem->logic.rulebook->allowed, key_pair((uint32_t)id, rule->equation));
}

// The formula that says what the leaf says of the actuals.
static Term substitute(Substitution *substitution, const Rule *rule, uint32_t leaf) {
  Worker *w = substitution->w;
  const Logic *logic = &w->solver->plan.problem->logic;
  const Branch *branches = logic->rulebook->branches.at;
  Terms *terms = &w->terms;
  assert(!branches[leaf].yes);
  map_clear(&w->memo);
  Rewriter r = {&logic->terms, terms, 0, replace, substitution, &w->memo, 0};

  // An equation such as `f x = f x + 1` only shows that the call does not end, so it is left out.
  Term left = rewrite(&r, rule->left);
  Term equation = term_equal(terms, left, rewrite(&r, branches[leaf].term));
  if (equation == TERM_FALSE) return TERM_TRUE;

  uint32_t mark = terms_mark(terms);
  terms_push(terms, equation);
  uint32_t at = leaf;
  for (; branches[at].parent; at = branches[at].parent) {
    const Branch *split = &branches[branches[at].parent];
    Term guard = rewrite(&r, split->term);
    terms_push(terms, split->yes == at ? term_not(terms, guard) : guard);
  }
  assert(at == rule->root);
  terms_push(terms, term_not(terms, rewrite(&r, rule->precondition)));
  return term_from_stack(terms, OP_OR, SORT_BOOL, 0, mark);
}

// The goals below a binder ask for the same instances of its calls, which are made only once. The
// key is a term that is never evaluated: it only pairs the leaf with the actuals.
void instance_add(Worker *w, uint32_t clause, InstanceRequest request) {
  const Rule *rule = request.rule;
  assert(instance_is_allowed(w->solver->plan.problem, clause, rule));
  Term key = term_raw(&w->terms, OP_NONE, SORT_BOOL, request.leaf, request.actuals, rule->arity);
  Term instance = map_get(&w->unfoldings, key);
  if (!instance) {
    Substitution substitution = {w, clause, request.actuals, false};
    instance = substitute(&substitution, rule, request.leaf);
    if (!substitution.depends_on_clause) map_put(&w->arena, &w->unfoldings, key, instance);
    w->solver->counts->unfoldings++;
  }
  query_add_instance(w, request.condition, instance);
}
