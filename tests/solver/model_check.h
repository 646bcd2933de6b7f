// Has Z3 check a model against the text of SMT-LIB Horn clauses. This shares no code with the
// readers: it only splits the text into commands.
#pragma once

typedef enum {
  MODEL_CONFIRMED, // Z3 proves every assertion
  MODEL_UNDECIDED, // it gives up on one
  MODEL_REFUTED,   // it falsifies one, reports an error, or the model has the wrong definitions
} ModelCheck;

// Replaces the declarations of the predicates by the model, and checks each assertion by itself.
// Unless the model is confirmed or `title` is NULL, says why on standard error.
ModelCheck check_model(const char *title, const char *clauses, const char *model);
