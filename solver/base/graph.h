// Lists of numbers by key, and the directed graphs that they make.
#pragma once

#include "base/vec.h"

// The members of key k are members[starts[k]] up to members[starts[k + 1]].
typedef struct {
  uint32_t count;
  uint32_t *starts, *members;
} Groups;

// Builds groups for the keys below `count` from a list key, member, key, member, ... and frees that
// list. Members keep their order.
Groups groups_from_pairs(Arena *arena, uint32_t count, Ids *pairs);
void push_pair(Arena *arena, Ids *pairs, uint32_t key, uint32_t member);

// The members of one key. They are a view: do not change or grow it.
static inline Ids group(const Groups *groups, uint32_t key) {
  if (key >= groups->count) return (Ids){0};
  return (Ids){groups->members + groups->starts[key], groups->starts[key + 1] - groups->starts[key],
               0};
}

// Runs its body with `member` pointing at each member of a key in turn.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define group_each(member, groups, key)                                                            \
  for (const uint32_t *member = group(groups, key).at,                                             \
                      *member##_end = member ? member + group(groups, key).len : NULL;             \
       member < member##_end; member++)
// NOLINTEND(bugprone-macro-parentheses)

// The range of each node of a tree in depth-first order.
typedef struct {
  uint32_t *first, *last;
} Preorder;

// Node 0 is the root, and a parent has a smaller number than its children.
Preorder preorder_of(Arena *arena, const uint32_t *parents, uint32_t count);

static inline bool encloses(const Preorder *order, uint32_t outer, uint32_t inner) {
  return order->first[outer] <= order->first[inner] && order->first[inner] <= order->last[outer];
}

// Finds strongly connected components. It can be used again on parts of the same graph.
typedef struct {
  Arena *arena;
  const Groups *successors;
  uint32_t *number, *low, *next_edge;
  Ids path, open;
} Tarjan;

Tarjan tarjan_new(Arena *arena, const Groups *successors);

// The components of the subgraph on `vertices`, each before those that it has edges to. Within a
// component, vertices are in the order in which a depth-first search reached them.
Groups tarjan_components(Tarjan *tarjan, Arena *arena, const Ids *vertices);
