#include "solve/ple_instance.h"

#include "logic/rewrite.h"
#include "solve/query.h"

#include <assert.h>

typedef struct {
  Worker *w;
  uint32_t clause;
  const Term *actuals;
} Substitution;

Term instance_variable(Worker *w, uint32_t clause, Term variable) {
  const Logic *logic = &w->solver->plan.problem->logic;
  bool is_constant = logic_declaration_of(logic, variable)->kind == DECLARES_CONSTANT;
  return is_constant ? elim_import(&w->elim, variable) : query_variable(w, clause, variable);
}

static Term replace(Rewriter *r, Term term) {
  const Substitution *substitution = r->data;
  TermNode node = term_node(r->from, term);
  if (node.op == OP_VARIABLE) return instance_variable(substitution->w, substitution->clause, term);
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

bool instance_add(Worker *w, uint32_t clause, InstanceRequest request) {
  const Rule *rule = request.rule;
  uint32_t leaf = request.leaf;
  const Problem *problem = w->solver->plan.problem;
  const Branch *branches = problem->logic.rulebook->branches.at;
  Terms *terms = &w->terms;
  assert(instance_is_allowed(problem, clause, rule) && !branches[leaf].yes);
  map_clear(&w->memo);
  Substitution substitution = {w, clause, request.actuals};
  Rewriter r = {&problem->logic.terms, terms, 0, replace, &substitution, &w->memo, 0};

  // An equation such as `f x = f x + 1` only shows that the call does not end.
  Term left = rewrite(&r, rule->left);
  Term equation = term_equal(terms, left, rewrite(&r, branches[leaf].term));
  if (equation == TERM_FALSE) return false;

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
  Term instance = term_from_stack(terms, OP_OR, SORT_BOOL, 0, mark);
  return query_add_instance(w, request.condition, instance);
}
