// The dependencies between kvars (the paper's section 4.3).
#include "logic/rewrite.h"
#include "solve/plan.h"

static void index_tree(Plan *plan) {
  const Problem *problem = plan->problem;
  Deps *deps = &plan->deps;
  deps->order = problem_preorder(problem, plan->arena);
  deps->live = arena_array(plan->arena, bool, problem->envs.len);
  vec_each (clause, &problem->clauses) deps->live[clause->env] = true;
  for (Env env = problem->envs.len - 1; env > ENV_ROOT; env--)
    deps->live[problem->envs.at[env].parent] |= deps->live[env];
}

static void index_applications(Plan *plan) {
  const Problem *problem = plan->problem;
  Ids pairs = {0};
  Ids found = {0};
  Map seen = {0};
  for (uint32_t bind = 0; bind < problem->binds.len; bind++) {
    found.len = 0;
    map_clear(&seen);
    term_collect(&problem->logic.terms, problem->binds.at[bind].fact, OP_KVAR, HAS_KVAR,
                 plan->arena, &seen, &found);
    vec_each (application, &found) push_pair(plan->arena, &pairs, bind, *application);
  }
  plan->deps.applications = groups_from_pairs(plan->arena, problem->binds.len, &pairs);
}

// Adds the readers, and the edges into them.
static void add_readers(Plan *plan, Ids *edges) {
  const Problem *problem = plan->problem;
  Deps *deps = &plan->deps;
  deps->vertex_of_env = arena_array(plan->arena, uint32_t, problem->envs.len);
  deps->vertex_of_env[ENV_ROOT] = NO_VERTEX;
  for (Env env = ENV_ROOT + 1; env < problem->envs.len; env++) {
    EnvNode node = problem->envs.at[env];
    uint32_t above = deps->vertex_of_env[env] = deps->vertex_of_env[node.parent];
    if (!deps->live[env] || !group(&deps->applications, node.bind).len) continue;
    uint32_t reader = deps->vertex_of_env[env] = deps->vertex_count++;
    vec_push(plan->arena, &deps->env_of_reader, env);
    if (above != NO_VERTEX) push_pair(plan->arena, edges, above, reader);
    group_each (application, &deps->applications, node.bind)
      push_pair(plan->arena, edges, (uint32_t)term_node(&problem->logic.terms, *application).value,
                reader);
  }
}

// Adds the edges into kvars.
static void add_heads(Plan *plan, Ids *edges) {
  const Problem *problem = plan->problem;
  Deps *deps = &plan->deps;
  Ids by_position = {0};
  Ids definitions = {0};
  Ids at_vertex = {0};
  for (uint32_t clause = 0; clause < problem->clauses.len; clause++)
    push_pair(plan->arena, &by_position, deps->order.first[problem->clauses.at[clause].env],
              clause);
  Groups sorted = groups_from_pairs(plan->arena, problem->envs.len, &by_position);
  for (uint32_t i = 0; i < problem->clauses.len; i++) {
    uint32_t clause = sorted.members[i];
    uint32_t vertex = clause_vertex(plan, clause);
    uint32_t head = problem_head_kvar(problem, &problem->clauses.at[clause]);
    if (vertex != NO_VERTEX) push_pair(plan->arena, &at_vertex, vertex, clause);
    if (head != NO_KVAR) push_pair(plan->arena, &definitions, head, clause);
    if (head != NO_KVAR && vertex != NO_VERTEX) push_pair(plan->arena, edges, vertex, head);
  }
  deps->definitions = groups_from_pairs(plan->arena, deps->kvar_count, &definitions);
  deps->clauses_at = groups_from_pairs(plan->arena, deps->vertex_count, &at_vertex);
}

static void find_components(Plan *plan) {
  Deps *deps = &plan->deps;
  Ids vertices = {0};
  // A search that starts where nothing comes in meets the header of each loop first.
  for (int pass = 0; pass < 2; pass++)
    for (uint32_t vertex = 0; vertex < deps->vertex_count; vertex++) {
      bool is_entry = vertex < deps->kvar_count && group(&deps->definitions, vertex).len >
                                                       group(&deps->predecessors, vertex).len;
      if ((is_entry || !group(&deps->predecessors, vertex).len) == !pass)
        vec_push(plan->arena, &vertices, vertex);
    }
  Tarjan tarjan = tarjan_new(plan->arena, &deps->successors);
  deps->components = tarjan_components(&tarjan, plan->arena, &vertices);
  deps->component_of = arena_array(plan->arena, uint32_t, deps->vertex_count);
  for (uint32_t component = 0; component < deps->components.count; component++)
    group_each (vertex, &deps->components, component) deps->component_of[*vertex] = component;
}

void find_dependencies(Plan *plan) {
  Deps *deps = &plan->deps;
  deps->kvar_count = deps->vertex_count = plan->problem->kvars.len;
  Ids edges = {0};
  Ids reversed = {0};
  index_tree(plan);
  index_applications(plan);
  add_readers(plan, &edges);
  add_heads(plan, &edges);
  for (uint32_t i = 0; i < edges.len; i += 2)
    push_pair(plan->arena, &reversed, edges.at[i + 1], edges.at[i]);
  deps->successors = groups_from_pairs(plan->arena, deps->vertex_count, &edges);
  deps->predecessors = groups_from_pairs(plan->arena, deps->vertex_count, &reversed);
  find_components(plan);
}

void reach(const Groups *edges, uint32_t from, Passable through, void *data, Arena *arena,
           bool *seen, Ids *found) {
  if (from == NO_VERTEX || seen[from]) return;
  seen[from] = true;
  uint32_t next = found->len;
  vec_push(arena, found, from);
  for (; next < found->len; next++) {
    guard_check(arena->guard);
    if (through && !through(data, found->at[next])) continue;
    group_each (vertex, edges, found->at[next]) {
      if (!seen[*vertex]) vec_push(arena, found, *vertex);
      seen[*vertex] = true;
    }
  }
}
