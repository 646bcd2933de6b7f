// Evaluation under lambdas. Two closures of the query are applied to one arbitrary argument, and
// are equal if the results are.
#include "solve/ple_state.h"

enum { MOST_COMPARISONS = 200 };

void note_closure(Evaluator *e, Term term) {
  TermNode node = term_node(&e->w->terms, term);
  bool is_closure = node.op == OP_CALL && map_get(&e->book->closures, (uint64_t)node.value);
  if (is_closure && !ids_contain(&e->closures, term)) vec_push(&e->w->arena, &e->closures, term);
}

// False if there is no rule for the two in this order.
static bool add_comparison(Evaluator *e, Term first, Term second) {
  Arena *arena = &e->w->arena;
  TermNode f = term_node(&e->w->terms, first);
  TermNode g = term_node(&e->w->terms, second);
  uint32_t number = map_get(&e->book->comparisons, key_pair((uint32_t)f.value, (uint32_t)g.value));
  if (!number) return false;
  vec_push(arena, &e->comparisons, number - 1);
  ids_append(arena, &e->comparisons, f.args, f.arity);
  ids_append(arena, &e->comparisons, g.args, g.arity);
  e->comparison_count++;
  return true;
}

bool compare_closures(Evaluator *e) {
  uint32_t before = e->comparison_count;
  for (; e->compared < e->closures.len; e->compared++) {
    Term newer = e->closures.at[e->compared];
    for (uint32_t i = 0; i < e->compared && e->comparison_count < MOST_COMPARISONS; i++)
      if (!add_comparison(e, e->closures.at[i], newer)) add_comparison(e, newer, e->closures.at[i]);
  }
  return e->comparison_count > before;
}

void evaluate_comparisons(Evaluator *e) {
  for (uint32_t at = 0; at < e->comparisons.len;) {
    uint32_t number = e->comparisons.at[at++];
    const Rule *rule = &e->book->rules.at[number];
    uint32_t actuals = e->actuals.len;
    ids_append(&e->w->arena, &e->actuals, e->comparisons.at + at, rule->arity);
    request_instance(e, number, rule->root, e->comparisons.at + at);
    evaluate_template(e, e->book->branches.at[rule->root].term, actuals);
    e->actuals.len = actuals;
    at += rule->arity;
  }
}
