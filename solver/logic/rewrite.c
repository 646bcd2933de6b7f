#include "logic/rewrite.h"

#include "logic/linear.h"

// Rebuilding a term this small again costs less than remembering it.
enum { NOT_WORTH_A_MEMO = 12 };

static void push_rewritten_arguments(Rewriter *r, TermNode node) {
  for (uint32_t i = 0; i < node.arity; i++) terms_push(r->to, rewrite(r, node.args[i]));
}

// The side of an atom is normalised again as a whole, so its rewritten sum need not become a term.
static Term rebuilt_comparison(Rewriter *r, TermNode atom, TermNode sum) {
  Terms *terms = r->to;
  uint32_t mark = terms_mark(terms);
  push_rewritten_arguments(r, sum);
  Term result = linear_compare(terms, (Op)atom.op, terms->stack.at + mark, sum.arity, atom.value);
  if (result) {
    terms->stack.len = mark;
    return result;
  }
  Term side = term_from_stack(terms, OP_SUM, SORT_INT, 0, mark);
  return term_make(terms, (Op)atom.op, SORT_BOOL, atom.value, &side, 1);
}

static Term rebuilt(Rewriter *r, TermNode node) {
  if (node.op == OP_LE || node.op == OP_INT_EQ) {
    TermNode side = term_node(r->from, node.args[0]);
    if (side.op == OP_SUM && !side.value) return rebuilt_comparison(r, node, side);
  }
  uint32_t mark = terms_mark(r->to);
  push_rewritten_arguments(r, node);
  return term_from_stack(r->to, (Op)node.op, node.sort, node.value, mark);
}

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
  if (!result) result = rebuilt(r, node);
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
