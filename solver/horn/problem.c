#include "horn/problem.h"

#include "horn/scrape.h"
#include "logic/builtin.h"
#include "logic/elaborate.h"
#include "logic/extensionality.h"
#include "logic/rules.h"

#include <assert.h>

void problem_init(Problem *problem, Arena *arena, Source *source) {
  *problem = (Problem){.guard = arena->guard, .arena = arena, .source = source};
  logic_init(&problem->logic, arena);
  vec_push(arena, &problem->binds, (Bind){.fact = TERM_TRUE});
  vec_push(arena, &problem->envs, (EnvNode){0});
}

uint32_t problem_bind(Problem *problem, Term variable, Expr *fact) {
  Term term = fact ? elaborate_formula(&problem->logic, fact) : TERM_TRUE;
  vec_push(problem->arena, &problem->binds, (Bind){variable, term, fact});
  return problem->binds.len - 1;
}

Env problem_env(Problem *problem, Env parent, uint32_t bind, bool declares) {
  EnvNode node = {parent, bind, problem->envs.at[parent].depth + 1, declares};
  vec_push(problem->arena, &problem->envs, node);
  return problem->envs.len - 1;
}

Env problem_forall(Problem *problem, Env env, Term variable, Expr *fact) {
  return problem_env(problem, env, problem_bind(problem, variable, fact), true);
}

Env problem_assume(Problem *problem, Env env, Expr *fact) {
  return problem_env(problem, env, problem_bind(problem, 0, fact), false);
}

Env problem_copy_path(Problem *problem, Env top, Env env) {
  guard_check(problem->guard);
  if (env == top) return top;
  assert(env != ENV_ROOT);
  EnvNode node = problem->envs.at[env];
  Env parent = problem_copy_path(problem, top, node.parent);
  return problem_env(problem, parent, node.bind, node.declares);
}

uint32_t problem_label(Problem *problem, Label label) {
  vec_push(problem->arena, &problem->labels, label);
  return problem->labels.len - 1;
}

static void add_clause(Problem *problem, Env env, Expr *head, uint32_t label) {
  Logic *logic = &problem->logic;
  const Pragmas *pragmas = &problem->pragmas;
  bool is_extensional =
      pragmas->extensionality && !pragmas->no_extensionality && head->kind != EXPR_KVAR;
  if (is_extensional) equations_enable(logic);
  Term term =
      is_extensional ? elaborate_extensional_goal(logic, head) : elaborate_formula(logic, head);
  Clause clause = {env, term, head, label};
  vec_push(problem->arena, &problem->clauses, clause);
}

// Adds the clauses for the conjuncts with kvars, and gathers the other conjuncts.
static void split_head(Problem *problem, Env env, Expr *head, uint32_t label, Exprs *goals) {
  guard_check(problem->guard);
  if (head->kind == EXPR_AND) {
    for (uint32_t i = 0; i < head->count; i++)
      split_head(problem, env, head->args[i], label, goals);
    return;
  }
  const Expr *kvar = expr_find_kvar(problem->guard, head);
  if (!kvar) {
    vec_push(problem->arena, goals, head);
  } else if (kvar == head) {
    add_clause(problem, env, head, label);
  } else if (head->kind == EXPR_IMPLIES) {
    problem_head(problem, problem_assume(problem, env, head->args[0]), head->args[1], label);
  } else {
    guard_error(problem->guard, kvar->place,
                "the kvar $%s is in a negative position or under a disjunction: in a goal, a kvar "
                "must be a conjunct",
                logic_text(&problem->logic, kvar->name));
  }
}

void problem_head(Problem *problem, Env env, Expr *head, uint32_t label) {
  Exprs goals = {0};
  split_head(problem, env, head, label, &goals);
  if (goals.len > 1) head = expr_new(problem->arena, EXPR_AND, head->place, goals.at, goals.len);
  if (goals.len) add_clause(problem, env, goals.len > 1 ? head : goals.at[0], label);
  vec_free(problem->arena, &goals);
}

uint32_t problem_kvar(Problem *problem, Symbol name, Place place, Term value, Env env) {
  vec_push(problem->arena, &problem->kvars, (Kvar){name, place, value, .env = env});
  return problem->kvars.len - 1;
}

bool problem_is_parameter(const Problem *problem, uint32_t kvar, Term variable) {
  if (variable == problem->kvars.at[kvar].value) return true;
  const Declaration *declaration = logic_declaration_of(&problem->logic, variable);
  if (declaration->kind != DECLARES_VARIABLE) return false;
  if (declaration->sort == SORT_NUM || declaration->sort == SORT_FRAC) return false;
  if (!problem->pragmas.higher_order && sort_is_function(&problem->logic.sorts, declaration->sort))
    return false;
  return !map_get(&problem->dropped_parameters, key_pair(kvar, variable));
}

void problem_parameters(const Problem *problem, uint32_t kvar, Arena *arena, Ids *parameters) {
  parameters->len = 0;
  for (Env env = problem->kvars.at[kvar].env; env != ENV_ROOT; env = problem->envs.at[env].parent) {
    Term variable = problem_bind_at(problem, env)->variable;
    if (problem->envs.at[env].declares && problem_is_parameter(problem, kvar, variable))
      vec_push(arena, parameters, variable);
  }
  vec_push(arena, parameters, problem->kvars.at[kvar].value);
  for (uint32_t i = 0, j = parameters->len - 1; i < j; i++, j--) {
    Term swapped = parameters->at[i];
    parameters->at[i] = parameters->at[j];
    parameters->at[j] = swapped;
  }
}

Term problem_actual(const Problem *problem, Term application, Term parameter) {
  TermNode node = term_node(&problem->logic.terms, application);
  for (uint32_t i = 0; i < node.arity; i += 2)
    if (node.args[i] == parameter) return node.args[i + 1];
  return parameter;
}

void problem_variables(const Problem *problem, Term term, Arena *arena, Map *seen, Ids *found) {
  TermNode node = term_node(&problem->logic.terms, term);
  if (!(node.flags & HAS_VARIABLE) || !map_add(arena, seen, term)) return;
  guard_check(arena->guard);
  if (node.op == OP_VARIABLE) vec_push(arena, found, term);
  uint32_t step = node.op == OP_KVAR ? 2 : 1;
  for (uint32_t i = step - 1; i < node.arity; i += step)
    problem_variables(problem, node.args[i], arena, seen, found);
}

uint32_t problem_head_kvar(const Problem *problem, const Clause *clause) {
  TermNode head = term_node(&problem->logic.terms, clause->head);
  return head.op == OP_KVAR ? (uint32_t)head.value : NO_KVAR;
}

Preorder problem_preorder(const Problem *problem, Arena *arena) {
  uint32_t *parents = arena_array(arena, uint32_t, problem->envs.len);
  for (Env env = ENV_ROOT; env < problem->envs.len; env++)
    parents[env] = problem->envs.at[env].parent;
  return preorder_of(arena, parents, problem->envs.len);
}

void problem_qualifier(Problem *problem, Qualifier qualifier) {
  Logic *logic = &problem->logic;
  if (!qualifier.parameter_count)
    guard_error(problem->guard, qualifier.place, "a qualifier needs a parameter for the value");
  uint32_t mark = logic->shadowed.len;
  for (uint32_t i = 0; i < qualifier.parameter_count; i++) {
    Symbol name = qualifier.parameters[i].name;
    logic_bind(logic, name, logic_declare(logic, (Declaration){DECLARES_LOCAL, name, .sort = 0}));
  }
  elaborate_prepare(logic, qualifier.body);
  logic_unbind(logic, mark);
  vec_push(problem->arena, &problem->qualifiers, qualifier);
}

// Whether an equation of the file could not be made into rules.
static bool has_unused_equation(const Rulebook *book) {
  if (!book) return false;
  vec_each (equation, &book->equations)
    if (!equation->name) return true;
  return false;
}

bool problem_needs_more(const Problem *problem) {
  const Rulebook *book = problem->logic.rulebook;
  const Pragmas *pragmas = &problem->pragmas;
  return pragmas->missing_feature || pragmas->extensionality || (book && book->rules.len);
}

static void recurry(Problem *problem) {
  Logic *logic = &problem->logic;
  Map memo = {0};
  vec_each (bind, &problem->binds) bind->fact = logic_recurry(logic, bind->fact, &memo);
  vec_each (clause, &problem->clauses) clause->head = logic_recurry(logic, clause->head, &memo);
  vec_each (declaration, &logic->declarations)
    if (declaration->kind == DECLARES_MACRO)
      declaration->term = logic_recurry(logic, declaration->term, &memo);
  rules_recurry(logic, &memo);
  map_free(problem->arena, &memo);
  logic->recurry_needed = false;
}

void problem_finish(Problem *problem) {
  Logic *logic = &problem->logic;
  rules_close(logic);
  scrape_qualifiers(problem);
  problem->pragmas.scrape = SCRAPE_NOTHING;
  problem->pragmas.never_exact |= logic->losses != 0 || problem->pragmas.extensionality;
  problem->pragmas.never_exact |= has_unused_equation(logic->rulebook);
  if (problem->pragmas.higher_order_qualifiers)
    vec_each (constant, &logic->constants) logic_make_curried(logic, *constant);
  if (logic->recurry_needed) recurry(problem);
  builtin_prepare_axioms(logic);
}
