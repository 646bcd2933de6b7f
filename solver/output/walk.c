#include "output/output.h"

enum { DEEPEST_INDENT = 40 };

typedef struct {
  Guard *guard;
  Groups children, clauses;
  EnvVisitor enter, leave;
  void *data;
} Walk;

static void visit(const Walk *walk, Env env) {
  guard_check(walk->guard);
  Ids clauses = group(&walk->clauses, env);
  walk->enter(walk->data, env, &clauses);
  group_each (child, &walk->children, env) visit(walk, *child);
  walk->leave(walk->data, env, &clauses);
}

void walk_tree(const Problem *problem, Arena *arena, const bool *wanted, EnvVisitor enter,
               EnvVisitor leave, void *data) {
  Ids children = {0};
  Ids clauses = {0};
  bool *live = arena_array(arena, bool, problem->envs.len);
  for (uint32_t clause = 0; clause < problem->clauses.len; clause++) {
    if (wanted && !wanted[clause]) continue;
    Env env = problem->clauses.at[clause].env;
    push_pair(arena, &clauses, env, clause);
    for (; env != ENV_ROOT && !live[env]; env = problem->envs.at[env].parent) live[env] = true;
  }
  for (Env env = ENV_ROOT + 1; env < problem->envs.len; env++)
    if (live[env]) push_pair(arena, &children, problem->envs.at[env].parent, env);
  uint32_t count = problem->envs.len;
  visit(&(Walk){arena->guard, groups_from_pairs(arena, count, &children),
                groups_from_pairs(arena, count, &clauses), enter, leave, data},
        ENV_ROOT);
}

void write_indent(Text *out, uint32_t depth) {
  text_printf(out, "\n%*s", (int)(depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT) + 1, "");
}
