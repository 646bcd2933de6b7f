// Whatever answers the fixpoint's questions. There is one oracle for each setting of --fixpoint and
// --search, and nothing else looks at those switches.
//
// No oracle is trusted. If it drops too much, a proof is lost. If it keeps too much, proof.c finds
// that the instance does not hold.
#pragma once

#include "solve/solver.h"

typedef enum {
  HINT_FAILS,  // the facts have a model in which a goal is false
  HINT_HOLDS,  // they imply the goals, and `was_used` tells which of them do
  HINT_UNSURE, // only Z3 can tell
} Hint;

typedef struct Oracle {
  // One visit to a clause whose head is this kvar: drops the instances that its hypotheses do not
  // imply.
  void (*weaken)(Worker *w, uint32_t clause, Assignment *head);

  // Whether the instances of a kvar contradict each other, if that is cheap to see. It then fills
  // in the assignment's `witness`. It may disturb what the worker has asked about the current
  // query.
  bool (*finds_contradiction)(Worker *w, uint32_t kvar);

  // Whether the facts of the current query imply the goals.
  Hint (*hint)(Worker *w, const Ids *goals);

  // After `hint`: whether it may have rested on this fact, or part of a fact.
  bool (*was_used)(Worker *w, Term formula);
} Oracle;

// Counter-models from our own search, and from Z3 where that is unsure.
extern const Oracle SEARCH_ORACLE;

// Counter-models from Z3.
extern const Oracle Z3_ORACLE;

// One query to Z3 for each instance at each visit, as in the paper.
extern const Oracle CLASSICAL_ORACLE;

// Has Z3 decide the candidates in the list, dropping many with each counter-model.
void z3_refute(Worker *w, Assignment *head, Ids *candidates);
