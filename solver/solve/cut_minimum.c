// A minimum feedback vertex set of a small component. Some kvar of a shortest cycle must go, so try
// each, with a budget of cuts that rises until it suffices. Sets of kvars are bit masks.
#include "solve/cuts.h"

enum { MOST_KVARS = 64, MOST_BRANCHES = 200000 };

typedef struct {
  uint64_t next[MOST_KVARS]; // the paper's edges, from kvar to kvar
  uint32_t branches;
  uint64_t answer;
} Small;

static uint64_t bit(int i) {
  return (uint64_t)1 << i;
}

static uint64_t successors_of(const Small *g, uint64_t set) {
  uint64_t all = 0;
  for (; set; set &= set - 1) all |= g->next[__builtin_ctzll(set)];
  return all;
}

// A shortest cycle through `start` within `left`, or 0.
static uint64_t cycle_through(const Small *g, int start, uint64_t left) {
  uint64_t layers[MOST_KVARS + 1] = {bit(start)};
  uint64_t seen = bit(start);
  int depth = 0;
  for (uint64_t next; !((next = successors_of(g, layers[depth])) & bit(start));
       seen |= layers[depth]) {
    layers[++depth] = next & left & ~seen;
    if (!layers[depth]) return 0;
  }
  uint64_t cycle = 0;
  for (int target = start; depth >= 0; depth--) {
    uint64_t layer = layers[depth];
    while (layer & (layer - 1) && !(g->next[__builtin_ctzll(layer)] & bit(target)))
      layer &= layer - 1;
    target = __builtin_ctzll(layer);
    cycle |= bit(target);
  }
  return cycle;
}

// Whether `budget` more cuts, none of them in `kept`, leave no cycle within `left`.
static bool solvable(Small *g, uint64_t left, uint64_t kept, uint32_t budget) {
  uint64_t shortest = 0;
  for (uint64_t rest = left; rest && __builtin_popcountll(shortest) != 1; rest &= rest - 1) {
    uint64_t cycle = cycle_through(g, __builtin_ctzll(rest), left);
    if (cycle && (!shortest || __builtin_popcountll(cycle) < __builtin_popcountll(shortest)))
      shortest = cycle;
  }
  if (!shortest) g->answer = ~left;
  if (!shortest || !budget || ++g->branches > MOST_BRANCHES) return !shortest;
  for (shortest &= ~kept; shortest; shortest &= shortest - 1) {
    uint64_t choice = bit(__builtin_ctzll(shortest));
    if (solvable(g, left & ~choice, kept, budget - 1)) return true;
    kept |= choice;
  }
  return false;
}

static bool is_inner_reader(void *data, uint32_t vertex) {
  const Cutter *c = data;
  return vertex >= c->plan->deps.kvar_count && c->inside[vertex];
}

bool cut_minimum(Cutter *c, const Ids *component) {
  const Deps *deps = &c->plan->deps;
  Ids kvars = {0};
  Ids found = {0};
  vec_each (vertex, component)
    if (*vertex < deps->kvar_count) vec_push(&c->scratch, &kvars, *vertex);
  if (!kvars.len || kvars.len > MOST_KVARS) return false;
  Small g = {0};
  bool *seen = arena_array(&c->scratch, bool, deps->vertex_count);
  for (uint32_t i = 0; i < kvars.len; i++) {
    group_each (reader, &deps->successors, kvars.at[i])
      reach(&deps->successors, *reader, is_inner_reader, c, &c->scratch, seen, &found);
    for (uint32_t j = 0; j < kvars.len; j++) g.next[i] |= seen[kvars.at[j]] ? bit((int)j) : 0;
    while (found.len) seen[vec_pop(&found)] = false;
  }
  uint64_t all = UINT64_MAX >> (MOST_KVARS - kvars.len);
  for (uint32_t budget = 1; !solvable(&g, all, 0, budget); budget++) {
    guard_check(c->scratch.guard);
    if (g.branches > MOST_BRANCHES) return false;
  }
  for (uint32_t i = 0; i < kvars.len; i++)
    c->plan->cut[kvars.at[i]] |= (g.answer & bit((int)i)) != 0;
  return true;
}
