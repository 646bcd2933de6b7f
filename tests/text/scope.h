// Binders and their scopes. A tree refers to a binder itself, so its meaning needs no rule for
// names. The text has only the names, which come from a tiny pool and so often hide each other.
// A generator may therefore mention a binder only where `visible` offers it.
#pragma once

#include "text/dice.h"

#include <stdio.h>

typedef enum {
  INT,
  BOOL,
  REAL,
  DATA,     // an optional integer in constraints, and an enumeration in programs
  GENERIC,  // the sort variable of a macro, or a .fq sort that is `num` or `frac`
  PREMISE,  // a truth value that holds a predicate, and so may only be assumed
  FUNCTION, // of a program
  OPERATOR, // of a program
} Sort;

typedef struct {
  const char *name;
  int id; // unique in the sample
  Sort sort;
  double value;              // while it is evaluated; nothing is recursive, so one slot is enough
  struct Function *function; // what a FUNCTION or an OPERATOR stands for; NULL if it is built in
} Binder;

// The innermost binder comes first, and NULL is the empty scope.
typedef struct Scope {
  Binder *binder;
  const struct Scope *outer;
} Scope;

enum { POOL_SIZE = 3 };
extern const char *const POOL[POOL_SIZE];

Binder *named_binder(Dice *dice, const char *name, Sort sort);

// A binder with a name from the pool, other than that of `sibling`, which may be NULL.
Binder *new_binder(Dice *dice, Sort sort, const Binder *sibling);

const Scope *extend(Dice *dice, const Scope *scope, Binder *binder);

// The scope in which nothing of that binder's name may be mentioned.
const Scope *without_name(Dice *dice, const Scope *scope, const Binder *binder);

// A random binder of that sort which no inner one hides, or NULL.
Binder *visible(Dice *dice, const Scope *scope, Sort sort);

// With `is_renamed`, every binder gets a name of its own.
void write_name(FILE *out, const Binder *binder, bool is_renamed);
