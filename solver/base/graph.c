#include "base/graph.h"

void push_pair(Arena *arena, Ids *pairs, uint32_t key, uint32_t member) {
  vec_push(arena, pairs, key);
  vec_push(arena, pairs, member);
}

Groups groups_from_pairs(Arena *arena, uint32_t count, Ids *pairs) {
  uint32_t *starts = arena_array(arena, uint32_t, (size_t)count + 2);
  uint32_t *members = arena_array(arena, uint32_t, pairs->len / 2);
  for (uint32_t i = 0; i < pairs->len; i += 2) starts[pairs->at[i] + 2]++;
  for (uint32_t key = 0; key < count; key++) starts[key + 2] += starts[key + 1];
  for (uint32_t i = 0; i < pairs->len; i += 2)
    members[starts[pairs->at[i] + 1]++] = pairs->at[i + 1];
  vec_free(arena, pairs);
  return (Groups){count, starts, members};
}

Preorder preorder_of(Arena *arena, const uint32_t *parents, uint32_t count) {
  Preorder order = {arena_array(arena, uint32_t, count), arena_array(arena, uint32_t, count)};
  uint32_t *below = order.first; // each count is read before its place is written
  for (uint32_t node = count - 1; node > 0; node--) below[parents[node]] += below[node] + 1;
  order.first[0] = 0;
  // Until all its children are placed, a node's `last` is the end of those placed so far.
  for (uint32_t node = 1; node < count; node++) {
    uint32_t size = below[node] + 1;
    order.first[node] = order.last[node] = order.last[parents[node]] + 1;
    order.last[parents[node]] += size;
  }
  return order;
}

// A vertex's number is OUTSIDE unless it is in the subgraph and has no component yet.
enum { OUTSIDE, UNSEEN, FIRST_NUMBER };

Tarjan tarjan_new(Arena *arena, const Groups *successors) {
  Tarjan t = {.arena = arena, .successors = successors};
  t.number = arena_array(arena, uint32_t, successors->count);
  t.low = arena_array(arena, uint32_t, successors->count);
  t.next_edge = arena_array(arena, uint32_t, successors->count);
  return t;
}

static void reach(Tarjan *t, uint32_t vertex, uint32_t number) {
  t->number[vertex] = t->low[vertex] = number;
  t->next_edge[vertex] = t->successors->starts[vertex];
  vec_push(t->arena, &t->path, vertex);
  vec_push(t->arena, &t->open, vertex);
}

static void close_component(Tarjan *t, uint32_t root, uint32_t component, Arena *arena,
                            Ids *pairs) {
  uint32_t start = t->open.len - 1;
  while (t->open.at[start] != root) start--;
  for (uint32_t i = start; i < t->open.len; i++) {
    t->number[t->open.at[i]] = OUTSIDE;
    push_pair(arena, pairs, component, t->open.at[i]);
  }
  t->open.len = start;
}

Groups tarjan_components(Tarjan *t, Arena *arena, const Ids *vertices) {
  Ids pairs = {0};
  uint32_t count = 0;
  uint32_t next_number = FIRST_NUMBER;
  vec_each (vertex, vertices) t->number[*vertex] = UNSEEN;
  vec_each (root, vertices) {
    if (t->number[*root] == UNSEEN) reach(t, *root, next_number++);
    while (t->path.len) {
      guard_check(arena->guard);
      uint32_t vertex = vec_last(&t->path);
      if (t->next_edge[vertex] < t->successors->starts[vertex + 1]) {
        uint32_t next = t->successors->members[t->next_edge[vertex]++];
        if (t->number[next] == UNSEEN)
          reach(t, next, next_number++);
        else if (t->number[next] != OUTSIDE && t->number[next] < t->low[vertex])
          t->low[vertex] = t->number[next];
        continue;
      }
      t->path.len--;
      if (t->low[vertex] == t->number[vertex])
        close_component(t, vertex, count++, arena, &pairs);
      else if (t->low[vertex] < t->low[vec_last(&t->path)])
        t->low[vec_last(&t->path)] = t->low[vertex];
    }
  }
  // Components were closed from the last to the first.
  for (uint32_t i = 0; i < pairs.len; i += 2) pairs.at[i] = count - 1 - pairs.at[i];
  return groups_from_pairs(arena, count, &pairs);
}
