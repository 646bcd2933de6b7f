// Qualifiers that might prove a failing goal. Nothing here is trusted: a guess is only suggested
// once the solver has proved the goal with it.
#pragma once

#include "suggest/notation.h"

// The search tries the ranks in this order, each together with those before it.
typedef enum {
  RANK_GOAL,       // the parts of a failing goal
  RANK_COMPARISON, // those with another relation, and comparisons of two terms
  RANK_NEARBY,     // the facts that a failing goal depends on, and what equalities make of it
  RANK_OFFSET,     // those with another relation, comparisons with constants, and the other facts
  RANK_SUM,        // sums and unions of three terms
  RANK_COUNT
} Rank;

enum { MOST_GUESSED_PARAMETERS = 5 };

typedef struct {
  Qualifier qualifier;
  Rank rank;
} Guess;

// Invariant: the guesses differ, and each can be written in the notation of the input.
typedef struct {
  Problem *problem;
  Arena *arena;
  VEC(Guess) list;
  Symbol parameter_names[MOST_GUESSED_PARAMETERS]; // which no global has
  Symbols lines;                                   // the guesses as text, in the order of `list`
  Map rank_of_shape; // from the hash of a formula to the best rank that it was given, plus one
} Guesses;

Guesses guesses_new(Problem *problem, Arena *arena);

// Adds a formula over variables of the problem as a qualifier, once for each choice of the value.
// One that is too large, or that the input could not state, is passed over.
void guess_formula(Guesses *guesses, Expr *formula, Rank rank);

// Whether the expression is a variable of the problem, and not a constant.
bool guess_is_variable(const Guesses *guesses, const Expr *expr);

// A copy of `expr` with `replacement` for each part that equals `part`.
Expr *guess_replace(Guesses *guesses, Expr *expr, const Expr *part, Expr *replacement);

// guess_facts.c: guesses from the text of the problem. `nearby` lists the facts and goals that the
// failing goals depend on, the nearest first.
void guess_from_goal(Guesses *guesses, const Clause *goal);
void guess_from_facts(Guesses *guesses, const Exprs *nearby);

// guess_templates.c: small formulas over the measures and constants of those facts.
void guess_from_templates(Guesses *guesses, const Exprs *nearby);
