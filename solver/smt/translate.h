// Terms as Z3's. They live as long as the context.
#pragma once

#include "logic/logic.h"

#include <z3.h>

typedef struct {
  Z3_func_decl construct, test;
  Z3_func_decl *fields;
} ConstructorDecls;

typedef struct {
  Z3_sort sort;
  ConstructorDecls *constructors;
} DataDecls;

typedef struct {
  Arena *arena;
  const Logic *logic;
  const Terms *terms;
  Z3_context z3;
  VEC(Z3_ast) asts;
  VEC(Z3_sort) sorts;
  VEC(Z3_func_decl) functions;
  VEC(DataDecls) instances;
  VEC(Z3_ast) stack;
  Map declaring; // the datatype instances that have been begun
  int names;     // how many have been made up
} Translator;

Z3_ast translate(Translator *t, Term term);
Z3_sort translate_sort(Translator *t, Sort sort);

// Declares a datatype instance, together with all that it leads to.
void translate_datatype(Translator *t, Sort sort);

// Gives up if Z3's last call failed.
void translate_check(const Translator *t);
