// A random program as a tree. Its values are integers, truth values and the three colours, all
// held as numbers. Nothing in it is recursive; tests/solver/lang_random.c covers recursion.
#pragma once

#include "text/claim.h"
#include "text/sample.h"
#include "text/scope.h"

// The arguments of a top-level function are tried in this range, which holds its preconditions.
enum { LEAST_ARGUMENT = -1, GREATEST_ARGUMENT = 3 };

enum { COLOURS = 3, MOST_CLAUSES = 4, MOST_FUNCTIONS = 3, INSTANCES = 2 };

typedef enum {
  LITERAL,  // value
  VARIABLE, // binder
  INFIX,    // the operator `binder`, on two parts
  LESS,
  EQUAL,
  IF,
  LET,     // binder = parts[0], in parts[1]
  DEFINE,  // the local `function`, in parts[0]
  CALL,    // of `binder`
  CASE,    // of parts[0], by the clauses of `function`
  ASSERT,  // `claim` about parts[0], and then parts[1]
  GUARDED, // the same, written as an `if` whose other branch is an error
  FIRST,   // parts[0], through a polymorphic function that drops parts[1]
  SIZE,    // what is assumed of one polymorphic function at the type number `value`
} Kind;

typedef struct Expression {
  Kind kind;
  Sort sort;
  int value;
  int spelling; // a random number that chooses between equivalent notations
  Binder *binder;
  struct Function *function;
  Claim *claim;
  struct Expression *parts[3];
} Expression;

// Only the first parameter is matched against constants.
typedef struct {
  bool is_constant;
  int constant;
  Binder *variables[2]; // NULL for `_` and for a constant
  Expression *body;
} Clause;

typedef enum { LEFT, RIGHT, NEITHER } Associativity;

typedef struct {
  Associativity associativity;
  int precedence;
} Fixity;

typedef struct Function {
  Binder *name;
  int arity;
  Clause clauses[MOST_CLAUSES];
  int clause_count;
  bool ends_in_lambda; // its clauses take one argument, and a lambda takes the second

  // The signature has binders of its own. The postcondition is about the result less the anchor.
  bool has_signature;
  Binder *parameters[2], *anchor;
  Claim *preconditions[2], *postcondition;
  bool is_precondition_late; // that of the first parameter is stated in the type of the second

  bool has_fixity; // an operator without one is `infixl 9`
  Fixity fixity;

  const char *lifting; // "inline", "reflect" or NULL
  int theorem_arguments[2];
  Claim *theorem; // of a lifted function: a claim about its value at those arguments
} Function;

// How the text starts. A reader may refuse the last two, but must not skip what follows them.
typedef enum {
  NO_HEADER,
  MODULE_HEADER,
  IMPORTS,
  HEADER_WITHOUT_WHERE,
  IMPORT_RUNS_ON, // the next declaration continues the line of an import
} Header;

typedef struct {
  Dice dice;
  Header header;
  bool has_operators, has_instances, has_colours;
  int carrier, first_type; // these choose the types at which SIZE is assumed
  Function *functions[MOST_FUNCTIONS + 1];
  int function_count;
  Claim *claims;
} Program;

// Runs every top-level function on all arguments that its signature allows. True if a run misses a
// case or breaks a claim.
bool goes_wrong(const Program *program);

char *write_program(const Program *program, Style style);
