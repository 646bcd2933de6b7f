// A small and fast search for counter-models, over booleans, linear integer arithmetic,
// uninterpreted functions and datatypes. A query costs it microseconds where Z3 takes a
// millisecond.
//
// It is a guide and not an authority. It decides which qualifier instances to drop and which facts
// a proof needs; Z3 then checks each proof that a verdict rests on (see solve/proof.h).
//
// Operators of other theories are taken for uninterpreted functions. Then "no model" is still
// right, but a model is not, and the answer is SEARCH_UNSURE.
#pragma once

#include "logic/logic.h"

typedef struct Search Search;
typedef enum { SEARCH_NO_MODEL, SEARCH_MODEL, SEARCH_UNSURE } SearchAnswer;

// `length_template` is the logic's, in `terms`.
Search *search_new(Arena *arena, const Logic *logic, Terms *terms, Term length_template);

// Forgets all facts. The values of the last model are the first guess for the next.
void search_reset(Search *s);
void search_add(Search *s, Term fact);

// Looks for a model of the facts in which `assumption` holds.
SearchAnswer search_solve(Search *s, Term assumption);

// After SEARCH_MODEL: looks for another one.
SearchAnswer search_vary(Search *s);

typedef struct {
  int64_t number; // a boolean is 0 or 1
  bool known;
} Value;

// After SEARCH_MODEL: the value of a term, or of a template with values for its placeholders.
// What the facts do not mention gets a random value, which changes with search_reroll.
Value search_evaluate(Search *s, Term term, const Value *placeholders);
void search_reroll(Search *s);

// Whether a SEARCH_NO_MODEL since the last reset may have rested on this fact or part of a fact.
// Call search_close_core first.
void search_close_core(Search *s);
bool search_used(Search *s, Term formula);

// A measure of all work so far.
uint64_t search_steps(const Search *s);
