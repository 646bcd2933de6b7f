// A problem: the paper's nested constraint, with its kvars and qualifiers.
//
// The constraint is a tree. An Env is a node of it, and stands for the binders from the root down
// to that node. A clause hangs a head, which is a goal or one kvar, under an Env. Every variable
// that a fact or a head mentions is bound at or above its node.
//
// A kvar is a relation over its value variable and the variables of its own Env. In a term it is
// an OP_KVAR whose args are pairs of a parameter and its actual. A parameter that has no pair
// stands for itself, so a kvar costs nothing for the variables that it only has in scope.
#pragma once

#include "base/graph.h"
#include "base/source.h"
#include "horn/wording.h"
#include "logic/logic.h"

typedef uint32_t Env;
enum { ENV_ROOT };

// `forall variable. fact`
typedef struct {
  Term variable;
  Term fact;    // may hold kvars under `and` and `or`
  Expr *source; // the fact as it was written; NULL for true
} Bind;

typedef struct {
  Env parent; // has a smaller number
  uint32_t bind;
  uint32_t depth;
  // A .fq file can say more about a variable that is bound already, or about a constant.
  bool declares;
} EnvNode;

// What a failing goal is called. The clauses of one source constraint share a label.
typedef struct {
  int64_t id;
  Place place;
  const char *where; // the place in the program that the constraint came from, or NULL
  const char *tag;   // what the goal is about, or NULL
  bool evaluates;    // PLE is on for its goals: see logic/equations.h
} Label;

typedef struct {
  Env env;
  Term head;
  Expr *source;
  uint32_t label;
} Clause;

typedef struct {
  Symbol name;
  Place place;
  Term value;
  Env env;
  bool declared_cut;
  // Variables in scope at every occurrence although no common Env binds them, as a .fq file allows.
  Ids shared;
} Kvar;

typedef enum { PATTERN_ANY, PATTERN_EXACT, PATTERN_PREFIX, PATTERN_SUFFIX } PatternKind;

typedef struct {
  Symbol name;
  Sort sort;
  PatternKind pattern; // on the name of the variable that it may stand for
  Symbol pattern_text;
  uint32_t pattern_hole; // parameters with the same hole have the same rest of the name
} QualifierParameter;

// The first parameter matches the value variable. The body refers to parameters by EXPR_NAME.
typedef struct {
  Symbol name;
  Place place;
  QualifierParameter *parameters;
  uint32_t parameter_count;
  Expr *body;
} Qualifier;

// A binder of a source program, whose type `--solution` shows. Each piece is text, and then
// perhaps a formula. An EXPR_KVAR is shown as what was inferred for it.
typedef struct {
  const char *text;
  Expr *formula;
} TypePiece;

typedef struct {
  Symbol name;
  Place place;
  TypePiece *pieces;
  uint32_t piece_count;
} LocalBinder;

typedef enum { SCRAPE_NOTHING, SCRAPE_HEADS, SCRAPE_BOTH, SCRAPE_ATOMS } Scrape;

// What the input asks for. The options of a run override these.
typedef struct {
  bool liquid;       // mode L
  bool higher_order; // functions are parameters of kvars
  bool higher_order_qualifiers;
  bool nonlinear_cuts;
  bool ignore_declared_cuts;
  uint32_t elimination_depth;
  Scrape scrape;
  bool any_value;              // a qualifier's first parameter matches every parameter of a kvar
  const char *missing_feature; // if a goal fails, the verdict is unknown for this reason
  bool ple;                    // the file's equations are to be used
  bool undecided_guards;       // PLE unfolds a call once although its guard is open
  bool extensionality;         // functions that agree on every argument are equal
  bool no_extensionality;      // the run has refused that
  bool local_rewrites;         // the equations of `defineLocal` hold
  bool has_fuel;
  uint32_t fuel;         // how often PLE may unfold each function again for one goal
  bool never_exact;      // a failure is not definite under the input's own semantics
  bool no_string_theory; // nothing but a later option turns the theory of strings on
  bool as_fixpoint;      // the defaults of `fusion fixpoint` hold: see docs/flux.md
} Pragmas;

typedef enum { FORMAT_NONE, FORMAT_FQ, FORMAT_HORN, FORMAT_CHC, FORMAT_PROGRAM } Format;

typedef struct {
  Guard *guard;
  Arena *arena;
  Source *source;
  Format format;    // of the source, once that has been recognised
  bool is_old_horn; // the source is a Horn file in the infix dialect
  Logic logic;
  Pragmas pragmas;

  VEC(Bind) binds;
  VEC(EnvNode) envs;
  VEC(Clause) clauses;
  VEC(Label) labels;
  VEC(Kvar) kvars;
  VEC(Qualifier) qualifiers;
  VEC(LocalBinder) local_binders;
  Wording wording;
  Map dropped_parameters; // the set of key_pair(kvar, variable) that are not parameters after all
} Problem;

void problem_init(Problem *problem, Arena *arena, Source *source);

// Adds `forall variable. fact` under `env`, for a variable from logic_variable that no binder
// above has. `fact` may be NULL. Names in it mean what they are bound to now.
Env problem_forall(Problem *problem, Env env, Term variable, Expr *fact);

// Adds a hypothesis under a binder of its own.
Env problem_assume(Problem *problem, Env env, Expr *fact);

// The two steps of problem_forall, for a bind that stands at several nodes.
uint32_t problem_bind(Problem *problem, Term variable, Expr *fact);
Env problem_env(Problem *problem, Env parent, uint32_t bind, bool declares);

// A copy of the path from `top` down to `env`, under `top`. The two paths have the same binds, but
// no binder below `top` encloses both, so those binders are in no scope that spans them.
Env problem_copy_path(Problem *problem, Env top, Env env);

uint32_t problem_label(Problem *problem, Label label);

// Adds the clauses for `head`: a conjunction of goals, kvars, and implications of those.
void problem_head(Problem *problem, Env env, Expr *head, uint32_t label);

// A new kvar. `value` is a variable that is bound nowhere. The other parameters are the variables
// of `env`; one that is not in scope where the kvar occurs must be given an actual there.
uint32_t problem_kvar(Problem *problem, Symbol name, Place place, Term value, Env env);

// The parameters of a kvar, the value variable first. Constants are left out, and so are functions
// unless the problem is higher-order.
void problem_parameters(const Problem *problem, uint32_t kvar, Arena *arena, Ids *parameters);
bool problem_is_parameter(const Problem *problem, uint32_t kvar, Term variable);

// The actual of a parameter in the OP_KVAR `application`.
Term problem_actual(const Problem *problem, Term application, Term parameter);

// Appends the variables and constants of a term that are not yet in the set `seen`. The parameters
// that a kvar is given actuals for do not count.
void problem_variables(const Problem *problem, Term term, Arena *arena, Map *seen, Ids *found);

// The kvar in the head of a clause, or NO_KVAR for a goal.
#define NO_KVAR UINT32_MAX
uint32_t problem_head_kvar(const Problem *problem, const Clause *clause);

static inline const Bind *problem_bind_at(const Problem *problem, Env env) {
  return &problem->binds.at[problem->envs.at[env].bind];
}

Preorder problem_preorder(const Problem *problem, Arena *arena);

// Checks the names in the qualifier against those bound now, and adds it.
void problem_qualifier(Problem *problem, Qualifier qualifier);

// Whether a proof may need more than the binders and clauses, which are all that a dump has.
bool problem_needs_more(const Problem *problem);

// Call when everything is added, and before solving.
void problem_finish(Problem *problem);
