// Rewriting. A lemma's left side is matched up to the equalities that evaluation has met, and the
// instance joins the hypotheses. No term is replaced, so rules that loop, such as commutativity, do
// no harm. Rules that make ever new terms end at a bound on the number of instances.
#include "solve/ple_state.h"

enum { MOST_REWRITES = 1000, MOST_MATCHING_STEPS = 2000000 };

static Term next_equal(const Evaluator *e, Term term) {
  Term next = map_get(&e->next_equal, term);
  return next ? next : term;
}

static bool are_equal(const Evaluator *e, Term a, Term b) {
  Term member = a;
  do member = next_equal(e, member);
  while (member != a && member != b);
  return member == b;
}

// Swapping two successors joins two rings.
void note_equal(Evaluator *e, Term a, Term b) {
  if (are_equal(e, a, b)) return;
  Term after_a = next_equal(e, a);
  map_put(&e->w->arena, &e->next_equal, a, next_equal(e, b));
  map_put(&e->w->arena, &e->next_equal, b, after_a);
}

void note_redex(Evaluator *e, Term term) {
  Arena *arena = &e->w->arena;
  if (!index_find(e, INDEX_REWRITES, term) || map_get(&e->listed_redexes, key_pair(0, term)))
    return;
  if (map_add(arena, &e->listed_redexes, key_pair(e->path, term)))
    push_pair(arena, &e->redexes, term, e->path);
}

// The search for all the ways in which one pattern matches one term.
typedef struct {
  Evaluator *e;
  uint32_t rule;
  Term path;   // on which the term was met, and so on which the rewritten one is evaluated
  Ids pairs;   // a stack of the patterns and terms that are still to be matched
  Ids actuals; // 0 where a placeholder is not bound yet
  Ids found;   // for each match, the path, the rule and then its actuals
  uint32_t steps;
} Matcher;

static void match_rest(Matcher *m);

static void match_arguments(Matcher *m, TermNode wanted, Term term) {
  Arena *arena = &m->e->w->arena;
  TermNode given = term_node(&m->e->w->terms, term);
  bool has_same_head = wanted.op == given.op && wanted.value == given.value &&
                       wanted.sort == given.sort && wanted.arity == given.arity;
  if (!has_same_head) return;
  uint32_t mark = m->pairs.len;
  for (uint32_t i = wanted.arity; i-- > 0;)
    push_pair(arena, &m->pairs, wanted.args[i], given.args[i]);
  match_rest(m);
  m->pairs.len = mark;
}

static void match_pair(Matcher *m, Term pattern, Term term) {
  const Terms *terms = &m->e->w->terms;
  TermNode wanted = term_node(terms, pattern);
  if (wanted.sort != term_sort(terms, term)) return;
  Term fixed = wanted.op == OP_PLACEHOLDER ? m->actuals.at[wanted.value] : pattern;
  if (!fixed) {
    m->actuals.at[wanted.value] = term;
    match_rest(m);
    m->actuals.at[wanted.value] = 0;
  } else if (!wanted.arity) {
    if (are_equal(m->e, fixed, term)) match_rest(m);
  } else {
    Term member = term;
    do {
      match_arguments(m, wanted, member);
      member = next_equal(m->e, member);
    } while (member != term && ++m->steps < MOST_MATCHING_STEPS);
  }
}

// Leaves the stack of pairs as it found it.
static void match_rest(Matcher *m) {
  Arena *arena = &m->e->w->arena;
  guard_check(arena->guard);
  if (++m->steps >= MOST_MATCHING_STEPS) return;
  if (!m->pairs.len) {
    if (ids_contain(&m->actuals, 0)) return;
    push_pair(arena, &m->found, m->path, m->rule);
    ids_append(arena, &m->found, m->actuals.at, m->actuals.len);
    return;
  }
  Term term = vec_pop(&m->pairs);
  Term pattern = vec_pop(&m->pairs);
  match_pair(m, pattern, term);
  push_pair(arena, &m->pairs, pattern, term);
}

static void find_matches(Matcher *m, Term redex) {
  Evaluator *e = m->e;
  for (uint32_t i = index_find(e, INDEX_REWRITES, redex); i; i = e->entries.at[i].next) {
    IndexEntry entry = e->entries.at[i];
    const Rule *rule = &e->book->rules.at[entry.rule];
    if (!instance_is_allowed(e->w->solver->plan.problem, e->clause, rule)) continue;
    m->rule = entry.rule;
    m->actuals.len = 0;
    vec_extend(&e->w->arena, &m->actuals, rule->arity);
    match_arguments(m, term_node(&e->w->terms, entry.pattern), redex);
  }
}

// The two sides are evaluated in every round, since more of their calls may have been decided.
static bool apply_rewrite(Evaluator *e, uint32_t number, const Term *matched) {
  const Rule *rule = &e->book->rules.at[number];
  uint32_t actuals = e->actuals.len;
  uint32_t made = e->made.len;
  ids_append(&e->w->arena, &e->actuals, matched, rule->arity);
  if (evaluate_guard(e, rule->precondition, actuals) == TERM_TRUE) {
    request_leaves(e, number, rule->root, matched);
    e->rewrites += e->made.len > made;
    Branch body = e->book->branches.at[rule->root];
    Term left = evaluate_template(e, rule->left, actuals);
    if (!body.yes) note_equal(e, left, evaluate_template(e, body.term, actuals));
  }
  e->actuals.len = actuals;
  return e->made.len > made;
}

bool apply_rewrites(Evaluator *e) {
  if (!e->has_rewrites) return false;
  Matcher m = {.e = e};
  for (uint32_t i = 0; i < e->redexes.len; i += 2) {
    m.path = e->redexes.at[i + 1];
    find_matches(&m, e->redexes.at[i]);
  }
  bool has_added = false;
  for (uint32_t at = 0; at < m.found.len && e->rewrites < MOST_REWRITES;) {
    e->path = m.found.at[at++];
    uint32_t rule = m.found.at[at++];
    has_added |= apply_rewrite(e, rule, m.found.at + at);
    at += e->book->rules.at[rule].arity;
  }
  e->path = 0;
  vec_free(&e->w->arena, &m.pairs);
  vec_free(&e->w->arena, &m.actuals);
  vec_free(&e->w->arena, &m.found);
  return has_added;
}
