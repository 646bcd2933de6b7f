// Solving text through fusion.h, for the tests of the solver.
#pragma once

#include "fusion.h"

// Reads and solves. `options` is a list such as "mode=L scope=off". The caller frees the problem.
FusionProblem *solved(const char *text, const char *options);

// `safe`, `unsafe 2 5`, `unsafe 2 exact`, `unknown REASON` or `error LINE:COLUMN CAUSE`.
typedef struct {
  char text[512];
} Outcome;

Outcome outcome_of(const FusionProblem *problem);
Outcome outcome(const char *text, const char *options);

// Asserts that the outcome is this one. That of an error or of an unknown may go on.
void expect_outcome(const char *title, Outcome actual, const char *expected);

// Asserts that the switches which must not change the outcome do not, that the Horn and CHC dumps
// read back without contradicting it, and that the certificate of a safe problem checks.
void expect_consistent(const char *title, const char *text, const char *mode);

// What a command prints for a script, from malloc.
char *run_on_script(const char *command, const char *script);

// Whether it printed `unsat` at least once, and nothing else.
bool all_unsat(const char *printed);

// How many rounds a property test makes: `usual`, times PROPERTY_SCALE from the environment.
unsigned property_rounds(unsigned usual);
