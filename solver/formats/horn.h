// A Horn file as parsed, in today's dialect (horn_parse.c) or the older infix one (horn_old.c),
// before it becomes a problem (horn_build.c).
#pragma once

#include "formats/declarations.h"

typedef enum { HORN_FORALL, HORN_END, HORN_HEAD } HornStepKind;

// The constraint is a list of steps: a binder is in scope up to its HORN_END.
typedef struct {
  HornStepKind kind;
  Field binder;
  Expr *predicate; // an EXPR_KVAR in it has its name and its actuals
  Symbol tag;
} HornStep;

typedef struct {
  NameAt name;
  const Sort *sorts;
  uint32_t count;
} HornKvar;

typedef struct {
  Declarations declarations;
  VEC(HornKvar) kvars;
  VEC(HornStep) steps;
  bool has_constraint, has_existential;
  NameAt reserved; // the first function that is declared with the name of an operator, if any
} HornFile;

void horn_parse(Problem *problem, HornFile *file);
void horn_parse_old(Problem *problem, HornFile *file);

// Replaces each qualifier that has wildcards by its copies.
void horn_expand_wildcards(Problem *problem, HornFile *file);

// Reads either dialect.
void read_horn(Problem *problem);

// For the two parsers.
void horn_enter(Arena *arena, HornFile *file, HornStep binder, bool existential);
Qualifier horn_qualifier(Arena *arena, NameAt name, const Field *parameters, uint32_t count,
                         Expr *body);
