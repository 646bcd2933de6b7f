// Finds the recursive groups whose equations may contradict themselves through a closure.
//
// A call inside a lambda is shown to end only where the lambda's precondition holds, which may be
// nowhere. Yet lifting (lift.c) makes its value a part of the closure, and `==` can tell closures
// apart without applying them. The same goes for a function that is passed on, since another
// function's lambda may call it. So a group may put off a call or compare closures, but not both.
#include "lang/evaluation.h"
#include "lang/prelude.h"

typedef struct {
  Checker *checker;
  Map seen; // the definitions that have been searched
} Search;

// Whether a use of the group is anything but a full call that is made at once.
static bool puts_off_a_call(Checker *c, const Group *group) {
  vec_each (member, &group->members) {
    vec_each (use, &(*member)->uses) {
      program_step(c->program);
      if (use->target->group != group) continue;
      bool is_full_call = use->call && use->call->count > definition_arity(use->target);
      // Use.in_lambda does not count the outermost lambda of a constant.
      if (use->in_lambda || !definition_arity(*member) || !is_full_call) return true;
    }
  }
  return false;
}

// Type variables and datatypes count, whatever they stand for or hold.
static bool may_hold_closure(const Program *program, Shape *shape) {
  if (shape_is(shape, program->set)) return may_hold_closure(program, shape_arg(shape, 0));
  return !shape_is(shape, program->integer) && !shape_is(shape, program->boolean);
}

static bool may_take_closure(const Program *program, Shape *function) {
  for (; shape_is(function, program->arrow); function = shape_arg(function, 1))
    if (may_hold_closure(program, shape_arg(function, 0))) return true;
  return false;
}

static bool compares(Search *s, const Node *node);

static bool definition_compares(Search *s, const Definition *d) {
  return d->body && map_add(s->checker->arena, &s->seen, (uintptr_t)d) && compares(s, d->body);
}

static bool bindings_compare(Search *s, const Bindings *bindings) {
  if (!bindings) return false;
  vec_each (d, &bindings->definitions)
    if (definition_compares(s, *d)) return true;
  return false;
}

static bool equation_compares(Search *s, const Equation *equation) {
  vec_each (guarded, &equation->bodies) {
    vec_each (condition, &guarded->conditions)
      if (compares(s, condition->subject)) return true;
    if (compares(s, guarded->body)) return true;
  }
  return bindings_compare(s, equation->where);
}

// An operator of the logic may compare its operands, and so may a function that the file assumes.
static bool name_compares(Search *s, const Node *name) {
  const Program *program = s->checker->program;
  const Definition *d = name->binder->definition;
  bool is_assumed = d && !d->body && d->block != program->prelude.bindings;
  if (binder_is_operator(name->binder) || is_assumed) return may_take_closure(program, name->shape);
  return d && definition_compares(s, d);
}

// Whether the code, or any that it reaches, may compare closures.
static bool compares(Search *s, const Node *node) {
  program_step(s->checker->program);
  if (node->kind == NODE_NAME) return name_compares(s, node);
  for (uint32_t i = 0; i < node->count; i++)
    if (compares(s, node->args[i])) return true;
  vec_each (equation, &node->equations)
    if (equation_compares(s, *equation)) return true;
  return node->kind == NODE_LET && bindings_compare(s, node->bindings);
}

bool closures_may_expose_recursion(Checker *c, const Group *group) {
  if (!group->recursive || !puts_off_a_call(c, group)) return false;
  Search s = {.checker = c};
  bool found = false;
  vec_each (member, &group->members) found = found || definition_compares(&s, *member);
  map_free(c->arena, &s.seen);
  return found;
}
