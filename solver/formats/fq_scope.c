// In a .fq file the scope of a kvar is the intersection of the environments that mention it. The
// trie shows their common prefix. This finds the rest: binds that they all have further down.
#include "formats/fq_trie.h"

#include <string.h>

typedef struct {
  const FqTrie *trie;
  Groups nodes_of_bind;
  // By kvar: twice the node of each occurrence, plus one if it is in that node's bind.
  Groups occurrences;
} Finder;

static void note_occurrences(const FqTrie *trie, const Expr *fact, uint32_t occurrence,
                             Ids *pairs) {
  guard_check(trie->problem->guard);
  uint32_t number = fact->kind == EXPR_KVAR ? map_get(&trie->kvar_of_name, fact->name) : 0;
  if (number) push_pair(trie->problem->arena, pairs, number - 1, occurrence);
  for (uint32_t i = 0; fact->kind >= EXPR_AND && fact->kind != EXPR_KVAR && i < fact->count; i++)
    note_occurrences(trie, fact->args[i], occurrence, pairs);
}

static bool in_all_below(const FqTrie *trie, uint32_t node, uint32_t bind) {
  guard_check(trie->problem->guard);
  if (!trie->leaf[node] || trie->file->nodes.at[node].bind == bind) return true;
  if (group(&trie->constraints_at, node).len) return false;
  group_each (child, &trie->children, node)
    if (!in_all_below(trie, *child, bind)) return false;
  return true;
}

bool fq_has_common_bind(const FqTrie *trie, uint32_t node, Term variable) {
  const FqFile *file = trie->file;
  uint32_t leaf = file->constraints.at[trie->leaf[node] - 1].node;
  for (uint32_t below = leaf; below != node; below = file->nodes.at[below].parent) {
    uint32_t bind = file->nodes.at[below].bind;
    if (trie->variable_of_bind[bind] == variable && in_all_below(trie, node, bind)) return true;
  }
  return false;
}

void fq_share_across_forks(const FqTrie *trie) {
  const FqNode *nodes = trie->file->nodes.at;
  if (!memchr(trie->forks, true, trie->file->nodes.len)) return;
  for (uint32_t kvar = 0; kvar < trie->problem->kvars.len; kvar++) {
    guard_check(trie->problem->guard);
    uint32_t fork = trie->common_node[kvar];
    while (fork && !trie->forks[fork]) fork = nodes[fork].parent;
    if (!fork) continue;

    Ids *shared = &trie->problem->kvars.at[kvar].shared;
    uint32_t above = nodes[fork].parent;
    for (uint32_t node = trie->common_node[kvar]; node != above; node = nodes[node].parent) {
      Term variable = fq_variable_at(trie, node);
      if (variable && !ids_contain(shared, variable))
        vec_push(trie->problem->arena, shared, variable);
    }
  }
}

static bool in_all_environments(const Finder *f, uint32_t kvar, uint32_t bind) {
  group_each (occurrence, &f->occurrences, kvar) {
    bool above = false;
    group_each (node, &f->nodes_of_bind, bind)
      above |= fq_encloses(f->trie, *node, *occurrence / 2);
    if (!above && !(*occurrence % 2 && in_all_below(f->trie, *occurrence / 2, bind))) return false;
  }
  return true;
}

static void find_shared(const Finder *f, uint32_t kvar) {
  const FqTrie *trie = f->trie;
  Ids occurrences = group(&f->occurrences, kvar);
  if (!occurrences.len) return;
  uint32_t start = occurrences.at[0] / 2;
  uint32_t common = start;
  vec_each (occurrence, &occurrences)
    while (!fq_encloses(trie, common, *occurrence / 2))
      common = trie->file->nodes.at[common].parent;
  trie->common_node[kvar] = common;
  for (uint32_t node = start; node != common; node = trie->file->nodes.at[node].parent) {
    uint32_t bind = trie->file->nodes.at[node].bind;
    Term variable = trie->variable_of_bind[bind];
    Ids *shared = &trie->problem->kvars.at[kvar].shared;
    if (variable && group(&f->nodes_of_bind, bind).len > 1 && !ids_contain(shared, variable) &&
        in_all_environments(f, kvar, bind))
      vec_push(trie->problem->arena, shared, variable);
  }
}

void fq_find_shared(const FqTrie *trie) {
  Arena *arena = trie->problem->arena;
  const FqFile *file = trie->file;
  Ids occurrences = {0};
  Ids nodes = {0};
  // Heads come first, since the search starts from a whole environment.
  vec_each (c, &file->constraints) note_occurrences(trie, c->rhs.fact, 2 * c->node, &occurrences);
  vec_each (c, &file->constraints) note_occurrences(trie, c->lhs.fact, 2 * c->node, &occurrences);
  for (uint32_t node = 1; node < file->nodes.len; node++) {
    if (!trie->leaf[node]) continue;
    uint32_t bind = file->nodes.at[node].bind;
    push_pair(arena, &nodes, bind, node);
    note_occurrences(trie, file->binds.at[bind].refinement.fact, 2 * node + 1, &occurrences);
  }
  Finder f = {trie, groups_from_pairs(arena, file->binds.len, &nodes),
              groups_from_pairs(arena, trie->problem->kvars.len, &occurrences)};
  for (uint32_t kvar = 0; kvar < trie->problem->kvars.len; kvar++) find_shared(&f, kvar);
}
