// Evaluates a system by trying every value of every binder. The kvars start empty, and each pass
// adds the tuples that heads require, until a pass adds none.
#include "text/system.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { TABLE_SIZE = 1 << 13, MEANINGS = 4 };

typedef struct {
  const System *system;
  int meaning;                 // which of a few meanings the uninterpreted symbols have
  uint64_t tuples[TABLE_SIZE]; // a hash set of the kvars' tuples, by their hashes; 0 is free
  int tuple_count;
  bool has_failed;
} Evaluation;

static double evaluate(Evaluation *run, const Term *term);

static uint64_t hash_with(uint64_t hash, double value) {
  return scramble(hash ^ (uint64_t)(int64_t)(2 * value));
}

// Gives the binder the value with that index in its domain. False past the last one.
static bool try_value(Binder *binder, Sort sort, int index) {
  int integers = GREATEST - LEAST + 1;
  switch (sort) {
  case BOOL: binder->value = index; return index < 2;
  case REAL: binder->value = LEAST + index / 2.0; return binder->value <= GREATEST;
  case DATA: binder->value = index == integers ? NONE : LEAST + index; return index <= integers;
  default: binder->value = LEAST + index; return index < integers;
  }
}

// A quantifier over GENERIC says in its `index` which sort that stands for.
static Sort domain_of(const Term *quantifier) {
  Sort sort = quantifier->binders[0]->sort;
  return sort == GENERIC ? (Sort)quantifier->index : sort;
}

static bool quantify(Evaluation *run, const Term *term) {
  bool is_universal = term->kind == FORALL;
  for (int i = 0; try_value(term->binders[0], domain_of(term), i); i++) {
    if (evaluate(run, term->parts[0]) == 0) continue;
    bool holds = evaluate(run, term->parts[1]) != 0;
    if (holds != is_universal) return holds;
  }
  return is_universal;
}

// Evaluates both values before it binds either.
static void bind(Evaluation *run, Binder *const *binders, Term *const *values) {
  double first = evaluate(run, values[0]);
  if (binders[1]) binders[1]->value = evaluate(run, values[1]);
  binders[0]->value = first;
}

// Finds the slot of a kvar's tuple: its arguments, and the values of its scope.
static uint64_t *tuple_slot(Evaluation *run, const Term *term, uint64_t *hash) {
  *hash = scramble((uint64_t)term->index);
  for (int i = 0; term->parts[i]; i++) *hash = hash_with(*hash, evaluate(run, term->parts[i]));
  for (const Scope *entry = run->system->kvars[term->index].scope; entry; entry = entry->outer)
    *hash = hash_with(*hash, entry->binder->value);
  size_t slot = *hash % TABLE_SIZE;
  while (run->tuples[slot] && run->tuples[slot] != *hash) slot = (slot + 1) % TABLE_SIZE;
  return &run->tuples[slot];
}

// The instances of a polymorphic symbol at different sorts are unrelated.
static double arbitrary(const Evaluation *run, Sort result, Sort instance, double argument) {
  uint64_t seed = scramble((uint64_t)run->meaning * 16 + instance);
  uint64_t hash = hash_with(seed, argument);
  double choice = (double)(hash % 4);
  if (result == BOOL) return choice < 2;
  return result == REAL ? choice / 2 : choice;
}

static double strict_operation(const Evaluation *run, const Term *term, const double *values) {
  double left = values[0];
  double right = values[1];
  switch (term->kind) {
  case ADD: return left + right;
  case SUBTRACT: return left - right;
  case MULTIPLY: return left * right;
  case DIVIDE: return floor(left / fabs(right)) * (right < 0 ? -1 : 1);
  case MODULO: return left - floor(left / fabs(right)) * fabs(right);
  case EQUAL: return left == right;
  case UNEQUAL: return left != right;
  case LESS: return left < right;
  case AT_MOST: return left <= right;
  case NOT: return left == 0;
  case OR: return left != 0 || right != 0;
  case IMPLIES: return left == 0 || right != 0;
  case IF: return left != 0 ? values[1] : values[2];
  case IS_SOME: return left != NONE;
  case LOOKUP: return values[1] == values[3] ? values[2] : values[0];
  case MEMBER: return left == values[1] || left == values[2];
  case CONSTANT: return arbitrary(run, term->sort, term->sort, -NONE);
  case WEIGHT: assert(term->parts[0]); return arbitrary(run, INT, term->parts[0]->sort, left);
  case PICK: return run->meaning % 2 ? left : right;
  default: assert(term->kind == WIDEN || term->kind == SOME || term->kind == CONTENT); return left;
  }
}

static double evaluate(Evaluation *run, const Term *term) {
  uint64_t hash;
  switch (term->kind) {
  case LITERAL: return term->value;
  case VARIABLE: return term->binders[0]->value;
  case AND: return evaluate(run, term->parts[0]) != 0 && evaluate(run, term->parts[1]) != 0;
  case FORALL:
  case EXISTS: return quantify(run, term);
  case KVAR: return *tuple_slot(run, term, &hash) != 0;
  case LET: bind(run, term->binders, term->parts); return evaluate(run, term->parts[2]);
  case CALL: {
    const Macro *macro = &run->system->macros[term->index];
    bind(run, macro->parameters, term->parts);
    return evaluate(run, macro->body);
  }
  default: {
    double values[MOST_PARTS] = {0};
    for (int i = 0; i < MOST_PARTS && term->parts[i]; i++)
      values[i] = evaluate(run, term->parts[i]);
    return strict_operation(run, term, values);
  }
  }
}

static void add_tuple(Evaluation *run, const Term *head) {
  uint64_t hash;
  uint64_t *slot = tuple_slot(run, head, &hash);
  if (!*slot) run->tuple_count++;
  assert(run->tuple_count < TABLE_SIZE);
  *slot = hash;
}

static void check_goal(Evaluation *run, const Term *goal) {
  double value = evaluate(run, goal->parts[0]);
  bool holds = goal->claim ? claim_holds(goal->claim, value) : value != 0;
  if (!holds) run->has_failed = true;
}

static void require(Evaluation *run, const Term *constraint) {
  Term *const *parts = constraint->parts;
  switch (constraint->kind) {
  case AND:
    require(run, parts[0]);
    require(run, parts[1]);
    break;
  case IMPLIES:
    if (evaluate(run, parts[0]) != 0) require(run, parts[1]);
    break;
  case FORALL:
    for (int i = 0; try_value(constraint->binders[0], domain_of(constraint), i); i++)
      if (evaluate(run, parts[0]) != 0) require(run, parts[1]);
    break;
  case LET:
    bind(run, constraint->binders, parts);
    require(run, parts[2]);
    break;
  case KVAR: add_tuple(run, constraint); break;
  default: check_goal(run, constraint);
  }
}

static bool fails_under(const System *system, int meaning) {
  Evaluation run = {.system = system, .meaning = meaning};
  if (system->global) system->global->value = evaluate(&run, system->global_value);
  int known;
  do {
    known = run.tuple_count;
    require(&run, system->constraint);
  } while (run.tuple_count > known);
  return run.has_failed;
}

bool has_counter_example(const System *system) {
  int meanings = system->has.uninterpreted ? MEANINGS : 1;
  for (int meaning = 0; meaning < meanings; meaning++)
    if (fails_under(system, meaning)) return true;
  return false;
}
