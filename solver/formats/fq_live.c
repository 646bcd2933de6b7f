// Which parts of a .fq file reach a goal.
//
// liquid-fixpoint discards the other constraints before it checks anything, and LiquidHaskell
// relies on that: they may hold the kvar $HOLE, which has no `wf:`, or facts that are not well
// sorted.
#include "formats/fq_trie.h"

typedef struct {
  FqTrie *trie;
  Ids pending; // constraints that are live, and whose hypotheses are still to be marked
  Groups constraints_with_head;
} Marker;

static void mark_constraint(Marker *m, uint32_t constraint) {
  if (!m->trie->live_constraint[constraint])
    vec_push(m->trie->problem->arena, &m->pending, constraint);
  m->trie->live_constraint[constraint] = true;
}

static void survey_head(Marker *m, const Expr *head, uint32_t constraint, Ids *pairs) {
  guard_check(m->trie->problem->guard);
  if (head->kind == EXPR_KVAR)
    push_pair(m->trie->problem->arena, pairs, head->name, constraint);
  else if (head->kind != EXPR_AND && head->kind != EXPR_TRUE)
    mark_constraint(m, constraint);
  for (uint32_t i = 0; head->kind == EXPR_AND && i < head->count; i++)
    survey_head(m, head->args[i], constraint, pairs);
}

static void mark_kvars(Marker *m, const Expr *fact) {
  guard_check(m->trie->problem->guard);
  if (fact->kind != EXPR_KVAR) {
    for (uint32_t i = 0; i < fact->count; i++) mark_kvars(m, fact->args[i]);
  } else if (map_add(m->trie->problem->arena, &m->trie->live_kvars, fact->name)) {
    group_each (constraint, &m->constraints_with_head, fact->name) mark_constraint(m, *constraint);
  }
}

// A kvar inside a goal, as in `$k || p`, is one that the goal depends on.
static void mark_kvars_in_goals(Marker *m, const Expr *head) {
  guard_check(m->trie->problem->guard);
  if (head->kind != EXPR_KVAR && head->kind != EXPR_AND) mark_kvars(m, head);
  for (uint32_t i = 0; head->kind == EXPR_AND && i < head->count; i++)
    mark_kvars_in_goals(m, head->args[i]);
}

void fq_find_live(FqTrie *trie) {
  Arena *arena = trie->problem->arena;
  const FqFile *file = trie->file;
  trie->live_node = arena_array(arena, bool, file->nodes.len);
  trie->live_constraint = arena_array(arena, bool, file->constraints.len);
  Marker m = {.trie = trie};
  Ids pairs = {0};
  for (uint32_t i = 0; i < file->constraints.len; i++)
    survey_head(&m, file->constraints.at[i].rhs.fact, i, &pairs);
  m.constraints_with_head =
      groups_from_pairs(arena, trie->problem->logic.symbols.entries.len, &pairs);
  while (m.pending.len) {
    const FqConstraint *c = &file->constraints.at[vec_pop(&m.pending)];
    mark_kvars(&m, c->lhs.fact);
    mark_kvars_in_goals(&m, c->rhs.fact);
    for (uint32_t node = c->node; node && !trie->live_node[node];
         node = file->nodes.at[node].parent) {
      trie->live_node[node] = true;
      mark_kvars(&m, file->binds.at[file->nodes.at[node].bind].refinement.fact);
    }
  }
}
