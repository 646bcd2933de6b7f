#include "logic/rewrite.h"

// Rebuilding a term this small again costs less than remembering it.
enum { NOT_WORTH_A_MEMO = 12 };

Term rewrite(Rewriter *r, Term term) {
  if (r->from == r->to && !term_has(r->from, term, r->flags)) return term;
  TermNode node = term_node(r->from, term);
  if (node.op == OP_INT) return term_int(r->to, node.value);
  bool remember = node.size > NOT_WORTH_A_MEMO;
  Term result = remember ? map_get(r->memo, key_pair(r->memo_key, term)) : 0;
  if (result) return result;
  guard_check(r->to->arena->guard);
  result = r->replace(r, term);
  // A variable is its handle: copies of one declaration would become equal if they were rebuilt.
  if (!result && node.op == OP_VARIABLE) return term;
  if (!result) {
    uint32_t mark = terms_mark(r->to);
    for (uint32_t i = 0; i < node.arity; i++) terms_push(r->to, rewrite(r, node.args[i]));
    result = term_from_stack(r->to, (Op)node.op, node.sort, node.value, mark);
  }
  if (remember) map_put(r->to->arena, r->memo, key_pair(r->memo_key, term), result);
  return result;
}

static Term replace_placeholder(Rewriter *r, Term term) {
  const Term *actuals = r->data;
  return term_op(r->from, term) == OP_PLACEHOLDER ? actuals[term_node(r->from, term).value] : 0;
}

Term term_instantiate(Terms *terms, Term template, const Term *actuals, Map *memo) {
  map_clear(memo);
  Rewriter r = {terms, terms, HAS_PLACEHOLDER, replace_placeholder, (void *)actuals, memo, 0};
  return rewrite(&r, template);
}

static Term replace_one(Rewriter *r, Term term) {
  const Term *pair = r->data;
  return term == pair[0] ? pair[1] : 0;
}

Term term_substitute(Terms *terms, Term term, Term variable, Term value, Map *memo) {
  map_clear(memo);
  Term pair[] = {variable, value};
  return rewrite(&(Rewriter){terms, terms, HAS_VARIABLE, replace_one, pair, memo, 0}, term);
}

void term_collect(const Terms *terms, Term term, Op op, unsigned flags, Arena *arena, Map *seen,
                  Ids *found) {
  if ((flags && !term_has(terms, term, flags)) || !map_add(arena, seen, term)) return;
  guard_check(arena->guard);
  TermNode node = term_node(terms, term);
  if (node.op == op) vec_push(arena, found, term);
  for (uint32_t i = 0; i < node.arity; i++)
    term_collect(terms, node.args[i], op, flags, arena, seen, found);
}

void term_conjuncts(const Terms *terms, Term term, Arena *arena, Map *seen, Ids *found) {
  if (term == TERM_TRUE || !map_add(arena, seen, term)) return;
  guard_check(arena->guard);
  TermNode node = term_node(terms, term);
  if (node.op != OP_AND) vec_push(arena, found, term);
  for (uint32_t i = 0; node.op == OP_AND && i < node.arity; i++)
    term_conjuncts(terms, node.args[i], arena, seen, found);
}
