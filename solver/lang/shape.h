// Shapes are the paper's unrefined types. An unknown is solved by linking it to another shape.
//
// Levels count the enclosing definitions. An unknown may be generalised if its level is deeper
// than the current one, and may not stand for a rigid variable that is deeper than itself.
#pragma once

#include "lang/syntax.h"

typedef enum { SHAPE_UNKNOWN, SHAPE_RIGID, SHAPE_APPLY } ShapeKind;

struct Shape {
  ShapeKind kind;
  uint32_t id, level;
  Symbol name;    // of a rigid variable
  TypeName *head; // of an application; program->arrow for a function
  uint32_t count;
  Shape **args;
  Shape *link;      // of a solved unknown
  Shape *image;     // of a rigid variable, during a substitution or a match
  bool generalised; // a rigid variable that was inferred, and that no signature names
};

Shape *shape_variable(Program *program, ShapeKind kind, Symbol name, uint32_t level);
Shape *shape_apply(Program *program, TypeName *head, Shape *const *args, uint32_t count);
Shape *shape_arrow(Program *program, Shape *domain, Shape *range);

// The shape at the end of its links.
Shape *shape_find(Shape *shape);

static inline Shape *shape_arg(Shape *shape, uint32_t i) {
  return shape_find(shape_find(shape)->args[i]);
}
static inline bool shape_is(Shape *shape, const TypeName *head) {
  return shape_find(shape)->head == head;
}

typedef enum { UNIFIED, UNIFY_DIFFERENT, UNIFY_INFINITE, UNIFY_ESCAPES } Unification;
Unification shape_unify(Program *program, Shape *a, Shape *b);

// Makes the unknowns deeper than `level` rigid, and appends them.
void shape_generalise(Program *program, Shape *shape, uint32_t level, Shapes *variables);

Shape *shape_substitute(Program *program, Shape *shape, const Shapes *variables,
                        Shape *const *images);

// Whether `shape` is `pattern` at some choice of the variables.
bool shape_matches(Program *program, const Shapes *variables, Shape *pattern, Shape *shape);

// For a message; a long shape is cut short.
const char *shape_text(Program *program, Shape *shape);
