// What the variables of the problem stand for while solutions are being copied.
//
// Each use of an eliminated kvar copies the binders of its definitions, and the variable of a
// copied binder is a *local*. Copies nest, since a copied binder may itself assume an eliminated
// kvar, so the locals form a stack. A *frame* is the part of that stack above some mark.
//
// Invariant: `innermost[v]` is the position, plus one, of the topmost local for the variable v, or
// 0 if there is none. No path of the problem binds a variable twice, so the topmost local is the
// one that a copied fact means.
#pragma once

#include "horn/problem.h"

#define NOT_POSTPONED UINT32_MAX

typedef struct {
  Term variable;     // of the problem
  Env binder;        // that declares it
  Term image;        // what it stands for in this copy, or 0 while nothing has mentioned it
  uint32_t hash;     // tells this copy from others, for the order of terms in normal forms
  uint32_t shadowed; // the value of `innermost` before this local was pushed

  // If the binder's fact has not been copied yet, the place on the term stack that waits for it.
  uint32_t postponed;
} Local;

typedef struct {
  Arena *arena;
  VEC(Local) locals;
  uint32_t *innermost; // by variable of the problem
} Frames;

void frames_init(Frames *frames, Arena *arena, const Problem *problem);

static inline uint32_t frames_mark(const Frames *frames) {
  return frames->locals.len;
}

// Adds a local without an image.
void frames_push(Frames *frames, Term variable, Env binder, uint32_t hash);

// Drops the locals above the mark.
void frames_pop_to(Frames *frames, uint32_t mark);

// The topmost local for the variable, or NULL. The pointer is valid until the next push.
static inline Local *frames_find(const Frames *frames, Term variable) {
  uint32_t position = frames->innermost[variable];
  return position ? &frames->locals.at[position - 1] : NULL;
}

// The same, but only if the local is above the mark and has no image yet.
Local *frames_find_unnamed(const Frames *frames, uint32_t mark, Term variable);
