// What a FusionProblem is, for the files that implement fusion.h.
#pragma once

#include "fusion.h"
#include "solve/decide.h"

typedef enum { STAGE_EMPTY, STAGE_BUILDING, STAGE_COMPLETE, STAGE_BROKEN } Stage;

struct FusionProblem {
  Guard guard;
  Arena arena; // of the problem
  Arena run;   // of the last run, and of the text that has been handed out since
  Source source;
  Problem problem;
  Options options;
  VEC(const char *) pragmas; // from fusion_add_pragma
  Stage stage;
  FusionVerdict broken_as;
  double spent; // seconds that count toward the timeout

  Exprs terms; // by FusionTerm
  Map env_of_variable;

  Solver solver, fresh;
  Result result;
  bool solved, solved_completely;
  FusionResult shown;
  char message[2048], excerpt[1024];
};

// Runs work(handle, data) under the handle's guard, deadline and all. Returns FUSION_SAFE if it
// ends normally; otherwise sets the message.
typedef void (*Work)(FusionProblem *handle, void *data);
FusionVerdict handle_run(FusionProblem *handle, Work work, void *data);

// The same for work that fills the problem, whose failure is final. `deep` work may recurse.
bool handle_fill(FusionProblem *handle, Work work, void *data, bool deep);

// Ends the building of a problem.
void handle_complete(FusionProblem *handle);
void check_built_scopes(FusionProblem *handle);

// Fills handle->shown from handle->result.
void show_result(FusionProblem *handle);

// A copy that is safe to print, in this arena.
const char *printable(Arena *arena, const char *text);
