// Finding the rules whose left side is a given term.
#include "solve/ple_state.h"

#include <string.h>

// What a term is a call of, and with how many arguments through `apply`.
typedef struct {
  uint64_t head;
  uint32_t applied;
} Spine;

static Spine spine_of(const Evaluator *e, Term term) {
  const Logic *logic = &e->w->solver->plan.problem->logic;
  Spine spine = {0};
  TermNode node = term_node(&e->w->terms, term);
  while (node.op == OP_CALL && logic->functions.at[node.value].kind == FUNCTION_APPLY) {
    node = term_node(&e->w->terms, node.args[0]);
    spine.applied++;
  }
  spine.head = hash_mix(hash_mix(0, key_pair(node.op, node.sort)), (uint64_t)node.value);
  return spine;
}

static uint64_t key_of(RuleIndex index, Spine spine) {
  return hash_mix(spine.head, key_pair(index, spine.applied));
}

static void add_entry(Evaluator *e, RuleIndex index, uint32_t rule, Term template) {
  Arena *arena = &e->w->arena;
  Term pattern = elim_import(&e->w->elim, template);
  Spine spine = spine_of(e, pattern);
  uint64_t key = key_of(index, spine);
  vec_push(arena, &e->entries, (IndexEntry){rule, pattern, map_get(&e->first_entry, key)});
  map_put(arena, &e->first_entry, key, e->entries.len - 1);
  while (index != INDEX_REWRITES && spine.applied-- > 0)
    map_add(arena, &e->partial, key_of(INDEX_CALLS, spine));
}

void index_rules(Evaluator *e) {
  vec_extend(&e->w->arena, &e->entries, 1);
  for (uint32_t i = e->book->rules.len; i-- > 0;) {
    const Rule *rule = &e->book->rules.at[i];
    if (rule->compares_lambdas) continue;
    add_entry(e, rule->kind == EQUATION_REWRITE ? INDEX_REWRITES : INDEX_CALLS, i, rule->left);
    if (rule->constructed) add_entry(e, INDEX_CONSTRUCTORS, i, rule->constructed);
  }
}

uint32_t index_find(const Evaluator *e, RuleIndex index, Term term) {
  return map_get(&e->first_entry, key_of(index, spine_of(e, term)));
}

bool is_value(const Evaluator *e, Term term) {
  Op op = term_op(&e->w->terms, term);
  if (op == OP_TRUE || op == OP_FALSE || op == OP_INT || op == OP_CONSTRUCT) return true;
  if (op != OP_CALL && op != OP_VARIABLE) return false;
  Spine spine = spine_of(e, term);
  return map_get(&e->first_entry, key_of(INDEX_CONSTRUCTORS, spine)) ||
         map_get(&e->partial, key_of(INDEX_CALLS, spine));
}

static bool matches(const Terms *terms, Term pattern, Term term, Term *actuals) {
  TermNode wanted = term_node(terms, pattern);
  TermNode given = term_node(terms, term);
  if (!(wanted.flags & HAS_PLACEHOLDER)) return pattern == term;
  if (wanted.sort != given.sort) return false;
  if (wanted.op == OP_PLACEHOLDER) {
    if (!actuals[wanted.value]) actuals[wanted.value] = term;
    return actuals[wanted.value] == term;
  }
  if (wanted.op != given.op || wanted.value != given.value || wanted.arity != given.arity)
    return false;
  guard_check(terms->arena->guard);
  for (uint32_t i = 0; i < wanted.arity; i++)
    if (!matches(terms, wanted.args[i], given.args[i], actuals)) return false;
  return true;
}

bool push_match(Evaluator *e, IndexEntry entry, Term term) {
  uint32_t start = e->actuals.len;
  uint32_t arity = e->book->rules.at[entry.rule].arity;
  vec_reserve(&e->w->arena, &e->actuals, (size_t)start + arity + 1);
  Term *actuals = e->actuals.at + start;
  memset(actuals, 0, arity * sizeof *actuals);
  if (!matches(&e->w->terms, entry.pattern, term, actuals)) return false;
  for (uint32_t i = 0; i < arity; i++)
    if (!actuals[i]) return false; // a parameter has the name of another
  e->actuals.len += arity;
  return true;
}
