// A system of constraints as a tree, for all three constraint formats.
#pragma once

#include "text/claim.h"
#include "text/sample.h"
#include "text/scope.h"

// The evaluator tries the integers or the halves in this range. A system is incomplete if its text
// lets a variable have any other value.
enum { LEAST = -2, GREATEST = 3 };

// Values are doubles, which are exact for halves. A truth value is 0 or 1, and `Some n` is n.
#define NONE 1e6

typedef enum {
  LITERAL,  // value
  VARIABLE, // binders[0]
  WIDEN,    // an integer variable where a real is wanted
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO,
  EQUAL,
  UNEQUAL,
  LESS,
  AT_MOST,
  NOT,
  AND,
  OR,
  IMPLIES,
  IF,
  LET,    // binders[0] and perhaps binders[1] are parts[0] and parts[1], at once, in parts[2]
  FORALL, // binders[0] with the fact parts[0], in parts[1]
  EXISTS, // likewise
  CALL,   // of the macro `index`
  SOME,
  IS_SOME,
  CONTENT,  // of parts[0], which is known to be `Some`
  LOOKUP,   // key parts[3] in the map that is parts[0] but for parts[2] at key parts[1]
  MEMBER,   // whether parts[0] is in the set of parts[1] and parts[2]
  CONSTANT, // the uninterpreted `any : a`
  PICK,     // the uninterpreted `pick : a -> a -> a`
  WEIGHT,   // the uninterpreted `weight : a -> int`
  KVAR,     // the kvar `index`, applied
  GOAL,     // `claim` about parts[0]; once that is settled, just the formula parts[0]
} Kind;

enum { MOST_PARTS = 4, MOST_MACROS = 2, MOST_KVARS = 2, MOST_GOALS = 64 };

typedef struct Term {
  Kind kind;
  Sort sort;
  double value;
  int index;
  int spelling; // a random number that chooses between equivalent notations
  Binder *binders[2];
  struct Term *parts[MOST_PARTS]; // NULL where there is none
  Claim *claim;
} Term;

typedef struct {
  Binder *parameters[2];
  Sort result;
  Term *body;
  bool is_numeric; // its sort variable, if it has one, stands only for numbers
} Macro;

typedef struct {
  Binder *parameters[2]; // the second may be NULL
  const Scope *scope;    // what its solution may mention besides
  bool is_used, is_cut;
} Kvar;

// Each sample draws a few of these, so that a feature is not always hidden by the others.
typedef struct {
  bool reals, numerals, lets, quantifiers, macros, generics, uninterpreted, data, collections;
  bool chains; // variables have one sort, and most are defined by those before them
} Features;

typedef enum { FQ, HORN, CHC } Format;

typedef struct {
  Dice dice;
  Format format;
  Features has;
  bool is_data_parametric, has_qualifiers;
  Binder *global; // a defined constant, or NULL
  Term *global_value;
  Macro macros[MOST_MACROS];
  int macro_count;
  Kvar kvars[MOST_KVARS];
  int kvar_count;
  Term *goals[MOST_GOALS];
  int goal_count;
  Claim *claims;
  Term *constraint;
  bool is_generic_numeric; // while terms are made: GENERIC has numerals and arithmetic
  bool is_incomplete, may_be_refused;
} System;

// ---- term.c

System new_system(uint64_t seed, Format format);
Term *node(System *system, Kind kind, Sort sort, Term *first, Term *second);
Term *literal(System *system, Sort sort, double value);
Term *variable(System *system, Binder *binder);

// Either side may be NULL, which is true.
Term *conjoin(System *system, Term *left, Term *right);

Sort random_sort(System *system);
Term *random_term(System *system, Sort sort, const Scope *scope, int depth);

// Facts about a binder, the innermost of `scope`. The first keeps it in the evaluator's range,
// which for a real is not yet a finite set. The second leaves it only a few values.
Term *whole_domain(System *system, Binder *binder);
Term *random_bound(System *system, const Scope *scope);

// ---- goal.c

Term *random_goal(System *system, const Scope *scope);

// Settles the goals of a finished system, and evaluates it. The sample has no text yet.
Sample settle_system(System *system);

// ---- evaluate.c

// Whether a goal fails under the least solution of the kvars.
bool has_counter_example(const System *system);

// ---- write_sexp.c

char *write_sexp_system(const System *system, Style style);
