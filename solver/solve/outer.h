// The variables of its scope that a kvar's solution mentions. They are in effect more parameters:
// two uses with the same actuals and the same outer variables say the same.
#pragma once

#include "solve/plan.h"

typedef struct {
  const Plan *plan;
  Arena *arena;
  Ids *of_kvar;
  bool *is_known; // by kvar: `of_kvar` is filled

  // Scratch space, for one kvar at a time:
  Map seen;
  Ids binders;
} OuterVariables;

void outer_init(OuterVariables *outer, const Plan *plan, Arena *arena);

// For an eliminated kvar. Without scoping, these are all the variables of its scope.
Ids outer_variables(OuterVariables *outer, uint32_t kvar);
