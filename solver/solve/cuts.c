// The cut set: the kvars that the file declares, the non-linear ones, and then one kvar after
// another from each strongly connected component until no cycle is left.
#include "solve/cuts.h"

// Cuts each kvar that is assumed twice on some path of the tree.
static void cut_nonlinear(Plan *plan) {
  const Deps *deps = &plan->deps;
  for (uint32_t kvar = 0; kvar < deps->kvar_count; kvar++) {
    Ids readers = group(&deps->successors, kvar);
    Ids positions = {0};
    if (readers.len < 2) continue;
    // Sorted in depth-first order, a reader that encloses any other encloses the next.
    Map last_of = {0};
    vec_each (reader, &readers) {
      Env env = deps->env_of_reader.at[*reader - deps->kvar_count];
      vec_push(plan->arena, &positions, deps->order.first[env]);
      map_put(plan->arena, &last_of, deps->order.first[env], deps->order.last[env]);
    }
    ids_sort_unique(&positions);
    plan->cut[kvar] |= positions.len < readers.len;
    for (uint32_t i = 1; i < positions.len; i++)
      plan->cut[kvar] |= positions.at[i] <= map_get(&last_of, positions.at[i - 1]);
    vec_free(plan->arena, &positions);
    map_free(plan->arena, &last_of);
  }
}

// For each vertex, the lowest id of a constraint that reads it.
static int64_t *lowest_reading_ids(const Plan *plan) {
  const Deps *deps = &plan->deps;
  const Problem *problem = plan->problem;
  int64_t *lowest = arena_array(plan->arena, int64_t, deps->vertex_count);
  for (uint32_t vertex = deps->vertex_count; vertex-- > 0;) {
    lowest[vertex] = INT64_MAX;
    group_each (clause, &deps->clauses_at, vertex) {
      int64_t id = problem->labels.at[problem->clauses.at[*clause].label].id;
      if (id < lowest[vertex]) lowest[vertex] = id;
    }
    group_each (next, &deps->successors, vertex)
      if (*next >= deps->kvar_count && lowest[*next] < lowest[vertex])
        lowest[vertex] = lowest[*next];
  }
  return lowest;
}

static int64_t edges_inside(const Cutter *c, const Groups *edges, uint32_t vertex) {
  int64_t count = 0;
  group_each (other, edges, vertex) count += c->inside[*other];
  return count;
}

// The kvar of a component with the lowest cost is cut.
static int64_t cost(Cutter *c, uint32_t kvar) {
  const Plan *plan = c->plan;
  switch (plan->options.cut) {
  case CUT_FIRST: return c->lowest_id[kvar];
  case CUT_DFS: return c->discovered[kvar];
  case CUT_RANDOM:
    return (int64_t)(hash_mix(hash_mix(0, key_pair(plan->options.seed, c->draws++)), 1) >> 1);
  default:
    return -edges_inside(c, &plan->deps.successors, kvar) -
           edges_inside(c, &plan->deps.predecessors, kvar);
  }
}

static void cut_cheapest(Cutter *c, const Ids *component) {
  uint32_t best = NO_KVAR;
  int64_t best_cost = 0;
  vec_each (vertex, component) {
    if (*vertex >= c->plan->deps.kvar_count) continue;
    int64_t this_cost = cost(c, *vertex);
    if (best != NO_KVAR && (this_cost > best_cost || (this_cost == best_cost && *vertex > best)))
      continue;
    best = *vertex;
    best_cost = this_cost;
  }
  c->plan->cut[best] = true;
}

// Queues each cyclic component of what is left of these vertices, with its length last.
static void queue_cycles(Cutter *c, const Ids *vertices, Ids *queue) {
  Plan *plan = c->plan;
  Ids left = {0};
  vec_each (vertex, vertices)
    if (!plan_is_cut(plan, *vertex)) vec_push(&c->scratch, &left, *vertex);
  Groups components = tarjan_components(&c->tarjan, &c->scratch, &left);
  for (uint32_t i = 0; i < components.count; i++) {
    Ids component = group(&components, i);
    if (component.len < 2) continue;
    ids_append(plan->arena, queue, component.at, component.len);
    vec_push(plan->arena, queue, component.len);
  }
}

static void break_cycles(void *data) {
  Cutter *c = data;
  Plan *plan = c->plan;
  Ids queue = {0};
  queue_cycles(c, &(Ids){plan->deps.components.members, plan->deps.vertex_count, 0}, &queue);
  while (queue.len) {
    arena_reuse(&c->scratch);
    uint32_t count = vec_pop(&queue);
    queue.len -= count;
    Ids component = {arena_copy(&c->scratch, queue.at + queue.len, count * sizeof *queue.at), count,
                     0};
    vec_each (vertex, &component) c->inside[*vertex] = true;
    if (plan->options.cut != CUT_EXACT || !cut_minimum(c, &component)) cut_cheapest(c, &component);
    vec_each (vertex, &component) c->inside[*vertex] = false;
    queue_cycles(c, &component, &queue);
  }
}

void choose_cuts(Plan *plan) {
  const Deps *deps = &plan->deps;
  for (uint32_t kvar = 0; kvar < deps->kvar_count; kvar++)
    plan->cut[kvar] = plan->options.mode == MODE_L ||
                      (plan->options.declared_cuts && plan->problem->kvars.at[kvar].declared_cut);
  if (plan->options.mode == MODE_L) return;
  if (plan->options.nonlinear_cuts) cut_nonlinear(plan);
  Guard *guard = plan->arena->guard;
  Cutter c = {plan,
              {.guard = guard},
              tarjan_new(plan->arena, &deps->successors),
              .lowest_id = lowest_reading_ids(plan)};
  c.inside = arena_array(plan->arena, bool, deps->vertex_count);
  c.discovered = arena_array(plan->arena, uint32_t, deps->vertex_count);
  for (uint32_t i = 0; i < deps->vertex_count; i++) c.discovered[deps->components.members[i]] = i;
  GuardStatus status = guard_try(guard, break_cycles, &c);
  arena_free(&c.scratch);
  if (status != GUARD_OK) guard_rethrow(guard, guard);
}
