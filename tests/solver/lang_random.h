// Random programs, as trees that can be printed and run. This shares nothing with solver/lang.
#pragma once

#include "base/text.h"

typedef enum {
  // Integers
  NUMBER,
  VARIABLE,
  ADD,
  SUBTRACT,
  DIVIDE,
  REMAINDER,
  IF,
  LET,
  CASE,
  CASE_WITHOUT_NIL,
  APPLY,
  FEED,
  CALL,
  LOOP,
  AGAIN,
  FOLD,
  ASSERT,
  UNREACHABLE,
  // Lists of integers
  NIL,
  CONS,
  MAP,
  // Functions from integers to integers
  LAMBDA,
  COMPOSE,
  // Conditions
  LESS,
  AT_MOST,
  EQUAL,
  BOTH,
  EITHER,
  NOT,
} TreeKind;

// There are few names, so that they often hide each other.
typedef enum { NAME_X, NAME_Y, NAME_Z, NAME_XS, NAME_YS, NAME_F, NAME_G, NAME_GO } TreeName;

typedef struct Tree Tree;
struct Tree {
  TreeKind kind;
  int number; // of a NUMBER, or the function of a CALL
  TreeName first, second;
  const Tree *parts[3];
};

// Refinements of an integer `v`. The last three are for results, and mention `x` or `xs`.
typedef enum {
  ANY,
  NATURAL,
  POSITIVE,
  NONZERO,
  SMALL,
  AT_LEAST_X,
  AT_MOST_X,
  AT_LEAST_LENGTH
} Bound;

// `name x xs = body`. Without a signature, all its bounds are ANY.
typedef struct {
  bool has_signature;
  Bound argument, element, result;
  const Tree *body;
} RandomFunction;

enum { MOST_FUNCTIONS = 3 };

typedef struct {
  RandomFunction functions[MOST_FUNCTIONS];
  int count;
} RandomProgram;

RandomProgram random_program(Arena *arena, uint64_t seed);
// Makes each function with a precondition on `x` contradict itself outside that precondition.
void random_program_add_traps(Arena *arena, RandomProgram *program);

void random_program_write(Text *out, const RandomProgram *program);

typedef enum {
  RUN_FINISHED,
  RUN_STUCK,     // a division by zero, a failed assertion, a missing case or a broken signature
  RUN_DIVERGED,  // it recurs deeper than any metric allows
  RUN_TOO_LARGE, // the run was given up, and shows nothing
} Run;

// The arguments of a function. The list is spelled by the digits of its code in base 8, each less
// 3, with the head as the highest digit.
typedef struct {
  int function;
  long x;
  int list_code;
} RandomCall;

RandomCall random_call(const RandomProgram *program, uint64_t seed);

// Writes the call as an expression, with this text for its first argument.
void random_call_write(Text *out, RandomCall call, const char *x);

// False if the arguments do not meet the signature, or if the run does not finish.
bool random_call_evaluate(const RandomProgram *program, RandomCall call, long *value);

// Runs each function that has a signature on small arguments that meet it. Gives the worst outcome.
Run random_program_run(const RandomProgram *program);
