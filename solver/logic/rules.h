// Rules: the equations of equations.h as templates over erased sorts.
//
// An equation has a rule for each source sort at which its function is used. A lambda has one too,
// and so has a constructor, field or macro that is used as a value.
//
// Invariant: for all actuals of a rule's placeholders, and for each leaf of its branches, the
// precondition and the guards on the way to the leaf imply that `left` equals the leaf's value.
#pragma once

#include "logic/equations.h"
#include "logic/typed.h"

// A node of the tree of `if`s at the top of a body. Number 0 is none.
typedef struct {
  Term term;        // the guard, or the value of a leaf
  uint32_t yes, no; // both 0 in a leaf
  uint32_t parent;
} Branch;

typedef struct {
  EquationKind kind;
  uint32_t equation; // its number, for an EQUATION_REWRITE
  Symbol name;       // of the function, or 0 for a lambda
  uint32_t arity;    // how many placeholders it has
  Term left;
  Term constructed;      // of a measure: the argument in `left`
  Term closure;          // of a lambda: what is applied in `left`
  bool compares_lambdas; // `left` says that two closures are equal
  Term precondition;
  uint32_t root; // a Branch
} Rule;

// A function at a source sort.
typedef struct {
  uint32_t declaration;
  Sort sort;
  Term value; // what stands for an interpreted function that lacks arguments, or 0
} FunctionUse;

typedef struct Rulebook {
  VEC(StatedEquation) equations;
  bool has_function_by_source_sort;
  Map allowed; // the set of key_pair(label id, equation)

  VEC(FunctionUse) uses;
  Map listed_uses;    // the set of key_pair(declaration, sort)
  Map used_functions; // the set of their declarations

  VEC(Rule) rules;
  VEC(Branch) branches;
  Map closures;     // the set of the functions that stand for lambdas
  Map comparisons;  // from a key_pair of two of those to the rule that compares them, plus one
  Map listed_rules; // the set of their hashes
  Ids functions;    // pairs of a term and its source sort, for extensionality.c
  bool is_in_goal;  // those are being gathered
  bool is_in_body;  // the body of a rule is being lowered
  bool is_closed;   // there will be no more rules
} Rulebook;

static inline bool rules_are_open(const Logic *logic) {
  return logic->rulebook && !logic->rulebook->is_closed;
}

// Notes that a name is used at its inferred sort. `value` is as in a FunctionUse.
void rules_note_use(Logic *logic, const Typed *name, Term value);

// Adds the rule, with branches that are lowered from `body`.
void rules_add(Logic *logic, Rule rule, const Typed *body);

// The left side of an equation of any kind, over the names of its parameters.
Expr *equation_left_side(Logic *logic, const StatedEquation *equation);

// Runs a step that makes a rule. If it meets a sort error, there is no such rule.
void rules_try(Logic *logic, void (*make)(void *), void *data);

// Makes the rules for every use, including the uses in those rules.
void rules_close(Logic *logic);

// For each two lambdas with one signature, adds the rule that they are equal if they agree at an
// arbitrary argument. That is how evaluation gets under a lambda.
void rules_compare_lambdas(Logic *logic);

// Applies logic_recurry to every rule.
void rules_recurry(Logic *logic, Map *memo);

// What the sort names and variables of an equation stand for at one use.
typedef struct {
  Logic *logic;
  Map unknowns;
} SortInstance;

// The sort with an unknown for each name and variable.
Sort sort_instance_open(SortInstance *instance, Sort sort);

// Whether a definition's own signature covers this sort of its function.
bool definition_covers(SortInstance *instance, const StatedEquation *definition, Sort sort);
