// The paper's constraints as a plain tree, for paper.c:
//
//   c ::= p  |  c1 and c2  |  forall x. p => c
//
// Predicates are terms of the problem's own table. In them a kvar is an OP_KVAR with one arg for
// each of its parameters, in order, so nothing about it is implicit.
#pragma once

#include "solve/plan.h"

typedef enum { CONSTRAINT_HEAD, CONSTRAINT_AND, CONSTRAINT_FORALL } ConstraintKind;

#define NO_CLAUSE UINT32_MAX

typedef struct Constraint Constraint;
struct Constraint {
  ConstraintKind kind;
  Term predicate;           // of a head or a binder
  uint32_t clause;          // of a head: the problem's clause, or NO_CLAUSE if it is just `true`
  Term variable;            // of a binder, or 0 if it only adds a hypothesis
  Constraint *body;         // of a binder
  Constraint *left, *right; // of a conjunction

  // The answer of `occurs_in` for the kvar that it was last asked about, which is stored plus one.
  uint32_t asked_about;
  bool has_kvar;
};

typedef struct {
  Plan *plan;
  Terms *terms;
  uint32_t first_term; // the size of the table when the tree was begun
  Constraint *root;
  Ids *parameters; // by kvar

  // Scratch space. A rewriter grows its memo in the arena of the terms, and the rest is the plan's.
  Map memo;
  Map seen, copies;
  Ids found;
} Tree;

Tree tree_of(Plan *plan);

// The paper's "k in p" and "k in c". The second remembers its answers, so all the questions about a
// kvar must come before any of its occurrences is replaced.
bool occurs_in_predicate(Tree *tree, uint32_t kvar, Term predicate);
bool occurs_in(Tree *tree, uint32_t kvar, Constraint *c);

// What a kvar stands for: a predicate in which the i-th parameter is the i-th placeholder. It may
// mention constants and the variables in the set `scope`. All its other variables are existential.
typedef struct {
  uint32_t kvar;
  Term body;
  Map scope;
} KvarSolution;

// The i-th parameter of a kvar, in the body of its solution.
Term tree_parameter(Tree *tree, uint32_t kvar, uint32_t i);

// The predicate with each use of the kvar replaced by the solution. The uses stand in hypotheses,
// so each gets fresh variables for the existentials.
Term tree_apply(Tree *tree, const KvarSolution *solution, Term predicate);
