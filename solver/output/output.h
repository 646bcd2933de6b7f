// Everything that is written about a problem or its solution.
#pragma once

#include "solve/solver.h"

// The problem in the Horn format, as liquid-fixpoint reads it too.
void write_horn(Text *out, Problem *problem);

// The problem as SMT-LIB Horn clauses.
void write_chc(Text *out, const Plan *plan);

// The dependency graph of the kvars, for Graphviz.
void write_dot(Text *out, const Plan *plan);

// The constraint after elimination.
void write_vc(Text *out, Plan *plan);

// The solution, with one SMT-LIB check for each clause. Call it as the worker.
void write_certificate(Text *out, Worker *w);

// The solution of a safe SMT-LIB problem, as a `define-fun` for each predicate. Call it as the
// worker.
void write_model(Text *out, Worker *w);

// By kvar, its solution so far as the lambda that Flux parses, or NULL if it is left out. Call it
// as the worker.
const char **flux_solutions(Worker *w);

typedef struct {
  Worker *worker;
  Elim elim;
} Solution;

// Call these as the worker, once every cut kvar is solved and has its parameters listed.
void solution_init(Solution *s, Worker *w);
void write_kvar_parameters(Text *out, Solution *s, uint32_t kvar);

// What was inferred, over the kvar's own parameters or over the actuals of `application`.
void write_kvar_solution(Text *out, Solution *s, uint32_t kvar, const Expr *application);
void write_local_type(Text *out, Solution *s, const LocalBinder *binder);

// The variables of a term that are copies made by elimination, and not the problem's own.
void find_existentials(Elim *e, Term term, Ids *found);

// Calls `enter` for each Env with a wanted clause at or below it (NULL wants all), and `leave`
// after those below it. Either gets the clauses at that Env.
typedef void (*EnvVisitor)(void *data, Env env, const Ids *clauses);
void walk_tree(const Problem *problem, Arena *arena, const bool *wanted, EnvVisitor enter,
               EnvVisitor leave, void *data);

// A new line, indented for this depth of the tree, up to a limit.
void write_indent(Text *out, uint32_t depth);
