// The state of constraint generation, and the hypotheses and goals that it adds.
//
// The paper's procedures return constraints. Ours add them to the problem, under `env`: the
// binders in scope, which is a path in the nested constraint. To leave a scope is to put back an
// earlier `env`.
#pragma once

#include "lang/shape.h"

// The equation of a lifted lambda: see lift.c.
typedef struct {
  Symbol constant;
  uint32_t arity;
  Expr *body; // over evaluation_parameter
} LambdaForm;

typedef struct {
  Program *program;
  Problem *problem;
  Logic *logic;
  Arena *arena;
  Env env;
  Expr *self;               // the `v` of every refinement
  Map sort_names;           // the set of those in use
  Map scraped;              // the set of qualifiers so far, each as a Symbol
  Map lambdas;              // the constant for each form of lambda
  VEC(struct Atom *) atoms; // that will become qualifiers
  bool has_stray_values;    // a refinement may name an abstract value that nothing assumed gives
  Map undefined;            // the constant for each place where code has no value

  // See evaluation.h.
  bool evaluates; // PLE is on for the definition that is being checked
  VEC(LambdaForm) lambda_forms;

  // See instance.h.
  bool has_instances, finding_instances;
  VEC(struct Instance *) instances;
  Map constant_of_instance; // from a Symbol that spells the instance
  Map instance_of_constant; // index + 1
} Checker;

// A refined type, or a template. Its parts are those of its shape: the domain and range of a
// function, or the arguments of a datatype. Types are immutable and shared.
struct Type {
  Shape *shape; // never an unknown
  Type **args;
  Claim refinement;  // on `self`; a NULL formula is true
  Expr *parameter;   // of a function: a variable that its range may mention, and no Env binds
  Expr *decrease;    // of a recursive function: what termination requires of the parameter
  const char *about; // that requirement in words
};

// What an expression evaluates to. If there is a term, the type's own refinement is already among
// the hypotheses; if not, it is all that is known of the value.
typedef struct {
  Expr *term;
  Type *type;
} Value;

// Where a goal comes from, and what it is about.
typedef struct {
  Place place;
  const char *about;
} Blame;

static inline Symbol checker_symbol(const Checker *c, const char *text) {
  return symbol_of(c->program->symbols, text);
}
static inline const char *checker_text(const Checker *c, Symbol name) {
  return program_text(c->program, name);
}

// Formulas. NULL stands for no conjunct, or for no disjunct.
Expr *formula_constant(Checker *c, bool truth);
Expr *formula_number(Checker *c, uint32_t number);
Expr *formula_not(Checker *c, Expr *a);
Expr *formula_binary(Checker *c, ExprKind kind, Expr *a, Expr *b);
Expr *formula_and(Checker *c, Expr *a, Expr *b);
Expr *formula_either(Checker *c, Expr *a, Expr *b);
Expr *formula_all(Checker *c, const Exprs *conjuncts);
Expr *formula_apply(Checker *c, Expr *function, Expr *const *args, uint32_t count);
bool formula_mentions(Checker *c, const Expr *formula, const Expr *variable);

// A new variable, which is not bound yet.
Expr *checker_variable(Checker *c, Symbol name, Shape *shape);

void checker_assume(Checker *c, Expr *fact);
void checker_require(Checker *c, Claim claim, Blame blame);

// The paper's `x :: t => ...`: binds a new variable to the value.
Value checker_bind(Checker *c, Symbol name, Value value);

// Binds the value only if it has no term.
Value checker_name(Checker *c, Symbol name, Value value);
