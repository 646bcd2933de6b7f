// A .fq file as parsed (fq_parse.c), before it becomes a problem (fq_build.c).
//
// The file is flat: each constraint lists its environment as a set of bind numbers. Those lists
// are merged into a trie, in ascending order. LiquidHaskell numbers binds from the outside in, so
// the trie is the nesting of the program.
#pragma once

#include "formats/declarations.h"

// `{value : sort | fact}`
typedef struct {
  Symbol value;
  Sort sort;
  Expr *fact;
} Refinement;

typedef struct {
  Symbol name;
  Refinement refinement;
} FqBind;

// Node 0 is the empty environment. A parent has a smaller number than its children.
typedef struct {
  uint32_t parent;
  uint32_t bind; // its number in the file, until fq_parse has made it an index into `binds`
  Place place;
} FqNode;

typedef struct {
  uint32_t node;
  Refinement lhs, rhs;
  Label label;
} FqConstraint;

typedef struct {
  uint32_t node;
  Refinement refinement;
} FqWellFormed;

// `autorewrite ID ...` is the equation at this position of the declarations.
typedef struct {
  int64_t id;
  uint32_t equation;
} FqRule;

// `rewrite [CONSTRAINT : RULE]`
typedef struct {
  uint32_t constraint;
  int64_t rule;
} FqRewrite;

// `defineLocal BIND [name := value]`
typedef struct {
  uint32_t bind; // its number in the file, until fq_parse has made it an index into `binds`
  Expr *equation;
} FqLocal;

typedef struct {
  Declarations declarations;
  VEC(FqBind) binds;
  VEC(FqNode) nodes;
  VEC(FqConstraint) constraints;
  VEC(FqWellFormed) wfs;
  Map expanded; // the set of the ids of the constraints for which `expand` asks for PLE
  VEC(FqRule) rules;
  VEC(FqRewrite) rewrites;
  VEC(FqLocal) locals;
  bool saved; // by `liquid --save`, whose comments it has
} FqFile;

void fq_parse(Problem *problem, FqFile *file);
void fq_build(Problem *problem, FqFile *file);
