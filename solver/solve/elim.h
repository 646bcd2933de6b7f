// Elimination on demand: the constraint with each kvar outside the cut set replaced by its
// strongest scoped solution. It is built one binder at a time, in a term table of the caller's.
// paper.c has the same as the paper prints it, and the property tests compare the two.
//
// In the result a cut kvar is an OP_KVAR whose args are the actuals of plan->parameters, and no
// other kvar is left. The existentials of a solution stand only in hypotheses, so they are fresh
// variables. A variable that is bound to equal a small term is replaced by that term.
#pragma once

#include "solve/frames.h"
#include "solve/outer.h"

// A binder of the constraint itself, after elimination.
typedef struct {
  bool done;             // the other fields are valid, here and at every binder above
  Term image;            // what replaces the variable that the binder declares, or 0
  uint32_t start, count; // its conjuncts, in Elim.conjuncts
  Env previous;          // the nearest Env above with any conjunct, or the root
} ElimNode;

// Invariants between calls: there are no locals in `frames`, and `images` holds the images of the
// variables that are declared along `path`.
typedef struct {
  const Plan *plan;
  Arena *arena;
  Terms *terms;
  bool keep_variables; // never replace a variable of the constraint itself

  // The result so far.
  ElimNode *nodes; // by Env
  Ids conjuncts;
  Term *heads;   // by clause, or 0
  Map solutions; // from a use, as an OP_KVAR over all that it depends on, to its copy

  // What the variables of the problem stand for.
  Ids path;     // the Env at each depth, from the root down
  Term *images; // by variable of the constraint itself, or 0 if it stands for itself
  Term *plain;  // by variable: itself, as a term of the caller's table, or 0 if not made yet
  Frames frames;
  OuterVariables outer;
  Term anything; // the actual of a use that says only that some value will do

  // How many binders have been copied, and how many may be.
  uint64_t built;
  uint64_t budget;        // for one use in the constraint itself; 0 for no bound
  uint64_t built_before;  // when that use began
  uint32_t outermost;     // the kvar of that use, or NO_KVAR
  uint32_t exploded_kvar; // set when it gives up for either bound; NO_KVAR until then

  // Scratch space.
  Map memo, seen;
  uint32_t memo_key;
  Ids binders, found;
} Elim;

void elim_init(Elim *e, const Plan *plan, Arena *arena, Terms *terms);

// Makes e->nodes valid for this Env and those above it.
void elim_at(Elim *e, Env env);
Term elim_head(Elim *e, uint32_t clause);

static inline Ids elim_conjuncts(const Elim *e, Env env) {
  ElimNode node = e->nodes[env];
  return (Ids){node.count ? e->conjuncts.at + node.start : NULL, node.count, 0};
}

// A term of the problem, with each variable as itself. A kvar in it keeps its args.
Term elim_import(Elim *e, Term term);

// What stands for a variable that is in scope at `env`.
Term elim_variable(Elim *e, Env env, Term variable);

// The solution of an eliminated kvar for these actuals of its formals. Needs keep_variables.
Term elim_solution(Elim *e, uint32_t kvar, const Term *actuals);
