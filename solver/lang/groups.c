// Sorts the definitions of a block into strongly connected groups, by Tarjan's algorithm, each
// after the groups that it uses.
//
// What is proved of a constant or a measure is assumed in all later groups and in no earlier one,
// which is what keeps it from proving itself. So at the top level they come as early as they can.
//
// PLE unfolds a reflected function only in later groups. So in a program that uses it, a definition
// also comes after those that its refinements mention, unless they depend on it in turn.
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

static void visit_after_mentions(Search *s, Definition *definition);

static void follow(Search *s, Mentions *mentions) {
  guard_check(s->program->guard);
  mentions->followed = true;
  vec_each (type, &mentions->types)
    if (!(*type)->mentions.followed) follow(s, &(*type)->mentions);
  vec_each (target, &mentions->definitions)
    if ((*target)->block == s->bindings) visit_after_mentions(s, *target);
}

static void visit_after_mentions(Search *s, Definition *definition) {
  if (definition->mentions.followed) return;
  follow(s, &definition->mentions);
  if (!definition->number) visit(s, definition);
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

// Whether a reflected function can be reached from here. `seen` holds what has been tried.
static bool reaches_reflected(Search *s, const Mentions *mentions, Map *seen) {
  program_step(s->program);
  if (!map_add(s->program->arena, seen, (uintptr_t)mentions)) return false;
  vec_each (type, &mentions->types)
    if (reaches_reflected(s, &(*type)->mentions, seen)) return true;
  vec_each (target, &mentions->definitions)
    if ((*target)->role == ROLE_REFLECT || reaches_reflected(s, &(*target)->mentions, seen))
      return true;
  return false;
}

// Whether a constant or a measure has to wait for the reflected functions that PLE may unfold in
// it.
static bool waits_for_reflected(Search *s, const Definition *definition) {
  if (!definition->evaluates && !s->program->module.evaluates) return false;
  Map seen = {0};
  bool waits = reaches_reflected(s, &definition->mentions, &seen);
  map_free(s->program->arena, &seen);
  return waits;
}

void group_definitions(Program *program, Bindings *bindings) {
  Search s = {.program = program, .bindings = bindings};
  bool follows_mentions = program->uses_ple && bindings == program->module.bindings;
  for (int turn = PLAIN_CONSTANT; turn <= FUNCTION; turn++) {
    vec_each (item, &bindings->definitions) {
      Definition *definition = *item;
      if (definition->number || urgency(definition) > turn) continue;
      if (follows_mentions && turn >= CONSTANT)
        visit_after_mentions(&s, definition);
      else if (!follows_mentions || !waits_for_reflected(&s, definition))
        visit(&s, definition);
    }
  }
}
