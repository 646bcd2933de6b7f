// Sorts the definitions of a block into strongly connected groups, by Tarjan's algorithm, each
// after the groups that it uses.
//
// What is proved of a constant or a measure is assumed in all later groups and in no earlier one,
// which is what keeps it from proving itself. So at the top level they come as early as they can.
#include "lang/resolve.h"

typedef struct {
  Program *program;
  Bindings *bindings;
  Definitions stack;
  uint32_t count;
} Search;

static void close_group(Search *s, const Definition *root) {
  Group *group = arena_new(s->program->arena, Group);
  uint32_t first = s->stack.len - 1;
  while (s->stack.at[first] != root) first--;
  for (uint32_t i = first; i < s->stack.len; i++) {
    s->stack.at[i]->group = group;
    list_push(s->program, &group->members, s->stack.at[i]);
  }
  s->stack.len = first;
  vec_each (member, &group->members) {
    vec_each (use, &(*member)->uses) {
      if (use->target->group == group)
        group->recursive = true;
      else
        use->target->group->used = true;
    }
  }
  vec_each (member, &group->members)
    if (group->recursive && (*member)->pattern)
      guard_error(s->program->guard, (*member)->place, "a pattern binding cannot be recursive");
  list_push(s->program, &s->bindings->groups, group);
}

static void visit(Search *s, Definition *definition) {
  guard_check(s->program->guard);
  definition->number = definition->lowest = ++s->count;
  list_push(s->program, &s->stack, definition);
  vec_each (use, &definition->uses) {
    Definition *target = use->target;
    if (!target->number) visit(s, target);
    if (!target->group && target->lowest < definition->lowest) definition->lowest = target->lowest;
  }
  if (definition->lowest == definition->number) close_group(s, definition);
}

enum { PLAIN_CONSTANT, MEASURE, CONSTANT, FUNCTION };

static int urgency(const Definition *definition) {
  if (!definition->block->top_level ||
      (definition_arity(definition) && definition->role != ROLE_MEASURE))
    return FUNCTION;
  if (definition->role == ROLE_MEASURE) return MEASURE;
  if (definition->signature && definition->signature->kind == ANNOTATION_FUNCTION) return FUNCTION;
  return definition->uses.len ? CONSTANT : PLAIN_CONSTANT;
}

void group_definitions(Program *program, Bindings *bindings) {
  Search s = {.program = program, .bindings = bindings};
  for (int turn = PLAIN_CONSTANT; turn <= FUNCTION; turn++)
    vec_each (item, &bindings->definitions)
      if (!(*item)->number && urgency(*item) == turn) visit(&s, *item);
}
