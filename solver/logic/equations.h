// The equations that proof by logical evaluation (PLE) may use, as a front end states them.
//
// A front end that wants PLE does three things:
//
//   1. It calls equations_enable before it elaborates any formula.
//   2. It declares its functions as constants, and calls equations_add. That is best done before
//      a formula mentions them. Definitions that call each other go in one call.
//   3. It sets `evaluates` in the Label of each goal for which PLE is on.
//
// Each equation is an axiom. The front end answers for it: a definition must end wherever its
// precondition holds. One that is not well sorted at some instance is not used there.
#pragma once

#include "logic/logic.h"

typedef enum {
  EQUATION_DEFINITION, // name parameters = body
  EQUATION_MEASURE,    // name (constructor parameters) = body
  EQUATION_REWRITE,    // left = body, a lemma that only some goals may use
} EquationKind;

// Sort names and sort variables in it stand for any sort. The expressions refer to the parameters
// by EXPR_NAME, and their other names mean what they do when it is added. A variable among
// those must be in scope at every goal. The expressions and the parameters must outlive the logic.
typedef struct {
  EquationKind kind;
  Symbol name;
  Symbol constructor;
  const Field *parameters; // those of a measure need no sorts
  uint32_t parameter_count;
  Sort result; // of a definition
  Expr *left;
  Expr *body;
  Expr *precondition; // or NULL
  Ids meanings;       // pairs of a name and its declaration, which equations_add fills in
} StatedEquation;

// From now on, elaboration notes what PLE needs to know. Calling it again does nothing.
void equations_enable(Logic *logic);

// Returns the number of the first. The others follow it.
uint32_t equations_add(Logic *logic, const StatedEquation *equations, uint32_t count);

// Lets the goals whose Label has this id use an EQUATION_REWRITE.
void equations_allow_rewrite(Logic *logic, uint32_t label_id, uint32_t equation);
