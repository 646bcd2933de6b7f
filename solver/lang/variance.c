// Variance and positivity of datatypes.
//
// A parameter is covariant where values of it come out of the datatype, and contravariant where
// they go in. Where no field shows how it is used, a primitive may do either, so it is invariant.
//
// `data Bad = Bad (Bad -> Int)` allows self-application, hence a loop that no termination check
// sees. So a datatype may not reach itself from the left of an arrow.
#include "lang/hindley_milner.h"

typedef struct {
  Program *program;
  TypeName *type; // whose fields are being walked
  bool changed, reached;
  uint32_t visit;
} Walk;

// A part of the type of a field.
typedef struct {
  Shape *shape;
  Place place;
  unsigned variance;
  bool consumed;
} Part;

typedef void (*Visitor)(Walk *w, Part part);

static unsigned compose(unsigned outer, unsigned inner) {
  unsigned flipped =
      (inner & COVARIANT ? CONTRAVARIANT : 0) | (inner & CONTRAVARIANT ? COVARIANT : 0);
  return (outer & COVARIANT ? inner : 0) | (outer & CONTRAVARIANT ? flipped : 0);
}

static void walk(Walk *w, Visitor visit, Part part) {
  program_step(w->program);
  visit(w, part);
  Shape *shape = part.shape;
  for (uint32_t i = 0; i < shape->count; i++) {
    TypeParameter arrow = {.variance = i ? COVARIANT : CONTRAVARIANT, .consumed = !i};
    const TypeParameter *p =
        shape->head == w->program->arrow ? &arrow : &shape->head->parameters.at[i];
    walk(w, visit,
         (Part){shape_arg(shape, i), part.place, compose(part.variance, p->variance),
                part.consumed || p->consumed});
  }
}

static void walk_fields(Walk *w, Visitor visit, const TypeName *type) {
  vec_each (variant, &type->variants) {
    Shape *rest = (*variant)->binder->scheme.shape;
    vec_each (member, &(*variant)->members) {
      walk(w, visit, (Part){shape_arg(rest, 0), member->place, COVARIANT, false});
      rest = shape_arg(rest, 1);
    }
  }
}

static void note_parameter(Walk *w, Part part) {
  if (part.shape->kind != SHAPE_RIGID) return;
  // The rigid variables of a datatype are numbered consecutively.
  TypeParameter *p = &w->type->parameters.at[part.shape->id - w->type->variables.at[0]->id];
  w->changed |= (part.variance & ~p->variance) || (part.consumed && !p->consumed);
  p->variance |= part.variance;
  p->consumed |= part.consumed;
}

static void settle(Walk *w, const Module *module) {
  do {
    w->changed = false;
    vec_each (type, &module->types) walk_fields(w, note_parameter, w->type = *type);
  } while (w->changed);
}

static void seek(Walk *w, Part part) {
  TypeName *head = part.shape->head;
  if (!head || head->visit == w->visit) return;
  head->visit = w->visit;
  w->reached |= head == w->type;
  walk_fields(w, seek, head);
}

static void refuse_negative(Walk *w, Part part) {
  if (part.consumed) seek(w, part);
  if (w->reached)
    guard_error(w->program->guard, part.place,
                "`%s` occurs to the left of an arrow in its own definition, which would allow a "
                "loop without recursion",
                program_text(w->program, w->type->name));
}

void infer_variances(Program *program, Module *module) {
  Walk w = {.program = program};
  program->set->parameters.at[0].variance = COVARIANT;
  vec_each (type, &module->types)
    vec_each (parameter, &(*type)->parameters)
      if (!(*type)->variants.len && !parameter->variance) parameter->variance = INVARIANT;
  settle(&w, module);
  vec_each (type, &module->types)
    vec_each (parameter, &(*type)->parameters)
      if (!parameter->variance) parameter->variance = INVARIANT;
  settle(&w, module);
  vec_each (type, &module->types) {
    w.visit++;
    walk_fields(&w, refuse_negative, w.type = *type);
  }
}
