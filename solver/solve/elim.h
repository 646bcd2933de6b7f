// Elimination: the constraint with each kvar outside the cut set replaced by its strongest scoped
// solution. It is built on demand, one binder at a time, in a term table of the caller's.
//
// In the result a cut kvar is an OP_KVAR whose args are the actuals of plan->parameters. The
// existentials of a solution stand only in hypotheses, so they are fresh variables. A variable that
// is bound to equal a small term is replaced by that term.
#pragma once

#include "solve/plan.h"

// One stretch of binders in one copy of a solution. Frame 0 is the constraint itself.
typedef struct {
  uint32_t parent;
  uint32_t depth; // of the Env above the stretch
  uint32_t hash;
} Frame;

typedef struct {
  bool done;
  Term image;            // of the variable that the binder declares
  uint32_t start, count; // its conjuncts, in Elim.conjuncts
  Env previous;          // the nearest Env above with any conjunct, or the root
} ElimNode;

typedef struct {
  const Plan *plan;
  Arena *arena;
  Terms *terms;
  bool keep_variables; // never replace a variable of the constraint itself

  ElimNode *nodes; // by Env
  Ids conjuncts;
  Term *heads;  // by clause
  Ids path;     // the Env at each depth that `images` is for
  Term *images; // by variable of the problem
  Term *plain;  // likewise: the variable as itself
  VEC(Frame) frames;
  Map frame_images, solutions;
  Map memo, scratch;
  uint32_t memo_key;
  Ids stack, found;
  uint64_t built;
} Elim;

void elim_init(Elim *e, const Plan *plan, Arena *arena, Terms *terms);

// Makes e->nodes valid for this Env and those above it.
void elim(Elim *e, Env env);
Term elim_head(Elim *e, uint32_t clause);

static inline Ids elim_conjuncts(const Elim *e, Env env) {
  return (Ids){e->nodes[env].count ? e->conjuncts.at + e->nodes[env].start : NULL,
               e->nodes[env].count, 0};
}

// A term of the problem without kvars, with each variable as itself.
Term elim_import(Elim *e, Term term);

// What stands for a variable that is in scope at `env`.
Term elim_variable(Elim *e, Env env, Term variable);

// The solution of an eliminated kvar for these actuals of its formals. Needs keep_variables.
Term elim_solution(Elim *e, uint32_t kvar, const Term *actuals);
