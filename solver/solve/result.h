// What a run finds out. Each count and each phase is one line here.
#pragma once

#include "horn/problem.h"

// clang-format off
#define COUNTS(X)                                                                                  \
  X(kvars)               /* in the problem */                                                      \
  X(cut_kvars)           /* of those, solved by predicate abstraction */                           \
  X(qualifiers)          /* in the problem */                                                      \
  X(qualifier_instances) /* for the cut kvars that had to be solved */                             \
  X(smt_queries)         /* calls of Z3's check */                                                 \
  X(smt_work)            /* Z3's resource count */                                                 \
  X(vc_nodes)            /* the size, as a tree, of the constraint after elimination */            \
  X(goals)               /* clauses whose head is not a kvar */                                    \
  X(clause_visits)       /* to weaken a kvar, or to check a proof */                               \
  X(search_steps)        /* the work of the search for counter-models */                           \
  X(unfoldings)          /* instances of definitions, measures and rewrites that PLE made */       \
  X(explosion_cuts)      /* kvars that were cut because their elimination exploded */

#define PHASES(X)                                                                                  \
  X(parse)     /* reading and sort inference */                                                    \
  X(prepare)   /* dependencies, cuts, scopes and qualifier instances */                            \
  X(eliminate) /* elimination, and the goals that need no cut kvar */                              \
  X(fixpoint)  /* predicate abstraction */                                                         \
  X(check)     /* the other goals, their proofs, and counterexamples */                            \
  X(minimize)  /* the search for a minimal set of qualifiers */                                    \
  X(total)
// clang-format on

// Workers add to the counts as they go, and another thread may read them, or the seconds,
// meanwhile.
typedef struct {
#define X(name) _Atomic uint64_t name;
  COUNTS(X)
#undef X
} Counts;

typedef _Atomic double Duration;
typedef struct {
#define X(name) Duration name;
  PHASES(X)
#undef X
} Seconds;

// These are the exit codes.
typedef enum { VERDICT_SAFE, VERDICT_UNSAFE, VERDICT_ERROR, VERDICT_UNKNOWN } Verdict;

typedef struct {
  Term variable;
  const char *value;
} VariableValue;

typedef struct {
  uint32_t clause;
  bool exact;
  Ids cut_kvars; // that it depends on, the nearest first
  Ids known;     // the Envs whose facts bear on it, the nearest first
  VEC(VariableValue) values;
} Failure;

typedef struct {
  Verdict verdict;
  bool exact;
  const char *reason;    // of VERDICT_UNKNOWN
  VEC(Failure) failures; // by ascending id, one for each label
  Counts counts;
  Seconds seconds;
  _Atomic double *_Atomic phase; // the running one, if any
  _Atomic double phase_start;
  bool minimized;
  Ids needed; // qualifiers
} Result;

// Ends the running phase, and starts this one unless it is NULL.
void result_phase(Result *result, _Atomic double *phase);

// The seconds of a phase or of the total, with those that the running phase has taken so far.
double result_seconds(const Result *result, const _Atomic double *phase);
