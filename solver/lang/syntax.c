// Constructors of the tree.
#include "lang/syntax.h"

#include <string.h>

void *list_grow(Program *program, void *at, uint32_t len, uint32_t *cap, size_t element_size) {
  if (at && len < *cap) return at;
  *cap = len ? 2 * len : 1;
  void *larger = arena_alloc(program->arena, *cap * element_size);
  if (at) memcpy(larger, at, len * element_size);
  return larger;
}

Node *node_new(Program *program, NodeKind kind, Place place, Node *const *args, uint32_t count) {
  program_step(program);
  Node *node = arena_new(program->arena, Node);
  *node = (Node){.kind = kind, .place = place, .count = count};
  if (count) node->args = arena_copy(program->arena, args, count * sizeof *args);
  return node;
}

Node *node_name(Program *program, Place place, Symbol name) {
  Node *node = node_new(program, NODE_NAME, place, NULL, 0);
  node->name = name;
  return node;
}

Node *node_builtin(Program *program, Place place, const char *name) {
  Node *node = node_name(program, place, symbol_of(program->symbols, name));
  node->builtin = true;
  return node;
}

Node *node_apply(Program *program, Node *function, Node *const *args, uint32_t count) {
  if (!count) return function;
  bool flatten = function->kind == NODE_APPLY;
  uint32_t before = flatten ? function->count : 1;
  Node *node = node_new(program, NODE_APPLY, function->place, NULL, 0);
  node->count = before + count;
  node->args = arena_array(program->arena, Node *, node->count);
  for (uint32_t i = 0; i < node->count; i++) {
    program_step(program);
    node->args[i] = i >= before ? args[i - before] : flatten ? function->args[i] : function;
  }
  return node;
}

Equation *equation_new(Program *program, Place place, Nodes patterns, Node *body) {
  Equation *equation = arena_new(program->arena, Equation);
  *equation = (Equation){.place = place, .patterns = patterns};
  if (body) list_push(program, &equation->bodies, (Guarded){.body = body});
  return equation;
}

Node *equation_plain_body(const Equation *equation) {
  if (equation->where || equation->bodies.at[0].conditions.len) return NULL;
  vec_each (pattern, &equation->patterns) {
    const Binder *binder = (*pattern)->binder;
    bool variable = (*pattern)->kind == NODE_NAME && (!binder || binder->kind == BINDS_LOCAL);
    if (!variable && (*pattern)->kind != NODE_WILDCARD) return NULL;
  }
  return equation->bodies.at[0].body;
}
