// Building a problem term by term. A FusionTerm is an expression, whose sort is checked when it
// becomes a fact or a head. Whether each variable is in scope is checked when the problem is
// complete.
#include "api/handle.h"
#include "formats/sexp.h"
#include "horn/scrape.h"
#include "logic/builtin.h"

#include <inttypes.h>
#include <string.h>

// The arguments of any of the functions here, and their result.
typedef struct {
  const char *name;
  const char *const *sorts;
  const FusionTerm *terms;
  size_t count;
  uint32_t first, second, third;
  int64_t number;
  uint32_t result;
} Request;

static Logic *begin(FusionProblem *h) {
  if (h->stage == STAGE_COMPLETE)
    guard_error(&h->guard, NOWHERE,
                "nothing can be added to a problem that has been read or solved");
  if (h->stage == STAGE_EMPTY) {
    h->stage = STAGE_BUILDING;
    h->problem.pragmas.higher_order = true;
    builtins_declare(&h->problem.logic, BUILTINS_FIXPOINT);
    vec_extend(&h->arena, &h->terms, 1);
  }
  return &h->problem.logic;
}

static uint32_t ask(FusionProblem *h, Work work, Request request, bool deep) {
  return handle_fill(h, work, &request, deep) ? request.result : 0;
}

static FusionTerm add(FusionProblem *h, Expr *expr) {
  vec_push(&h->arena, &h->terms, expr);
  return h->terms.len - 1;
}

static Expr *expr_of(FusionProblem *h, FusionTerm term) {
  if (!term || term >= h->terms.len)
    guard_error(&h->guard, NOWHERE, "%u is not a term of this problem", term);
  return h->terms.at[term];
}

static Expr **exprs_of(FusionProblem *h, const Request *r, size_t gap) {
  if (r->count > INT32_MAX) guard_error(&h->guard, NOWHERE, "too many arguments");
  Expr **exprs = arena_array(&h->arena, Expr *, r->count + gap);
  for (size_t i = 0; i < r->count; i++) exprs[i + gap] = expr_of(h, r->terms[i]);
  return exprs;
}

static Term variable_of(FusionProblem *h, FusionTerm term) {
  const Expr *expr = expr_of(h, term);
  if (expr->kind != EXPR_VARIABLE)
    guard_error(&h->guard, NOWHERE, "the term %u is not from fusion_variable", term);
  return expr->variable;
}

static Env env_of(FusionProblem *h, FusionScope scope) {
  if (!scope || scope > h->problem.envs.len)
    guard_error(&h->guard, NOWHERE, "%u is not a scope of this problem", scope);
  return scope - 1;
}

static Sort sort_of(FusionProblem *h, const char *text) {
  Source *source = arena_new(&h->arena, Source);
  *source = (Source){"sort", arena_string(&h->arena, text, strlen(text)),
                     .length = (uint32_t)strlen(text)};
  h->problem.source = source;
  Sexp all = sexp_read(&h->problem, false);
  h->problem.source = &h->source;
  if (all.count != 1) guard_error(&h->guard, NOWHERE, "`%s` is not a sort", text);
  return sexp_sort(&(SexpReader){.problem = &h->problem}, all.items);
}

static void make_bool(FusionProblem *h, void *data) {
  Request *r = data;
  begin(h);
  r->result = add(h, expr_leaf(&h->arena, r->number ? EXPR_TRUE : EXPR_FALSE, NOWHERE, 0));
}

FusionTerm fusion_bool(FusionProblem *h, bool value) {
  return ask(h, make_bool, (Request){.number = value}, false);
}

static void make_int(FusionProblem *h, void *data) {
  Request *r = data;
  Logic *logic = begin(h);
  const char *digits = arena_format(&h->arena, "%" PRId64, r->number) + (r->number < 0);
  Expr *expr = expr_leaf(&h->arena, EXPR_INTEGER, NOWHERE, symbol_of(&logic->symbols, digits));
  r->result = add(h, r->number < 0 ? expr_unary(&h->arena, EXPR_NEGATE, NOWHERE, expr) : expr);
}

FusionTerm fusion_int(FusionProblem *h, int64_t value) {
  return ask(h, make_int, (Request){.number = value}, false);
}

static void make_variable(FusionProblem *h, void *data) {
  Request *r = data;
  Logic *logic = begin(h);
  Sort sort = sort_of(h, r->sorts[0]);
  r->result =
      add(h, expr_variable(&h->arena, NOWHERE,
                           logic_variable(logic, symbol_of(&logic->symbols, r->name), sort)));
}

FusionTerm fusion_variable(FusionProblem *h, const char *name, const char *sort) {
  return ask(h, make_variable, (Request){name, .sorts = &sort}, strchr(sort, '('));
}

static void make_constant(FusionProblem *h, void *data) {
  Request *r = data;
  Logic *logic = begin(h);
  Symbol name = symbol_of(&logic->symbols, r->name);
  builtin_declare_conversion(logic, name);
  logic_constant(logic, name, sort_of(h, r->sorts[0]), NOWHERE);
  r->result = add(h, expr_leaf(&h->arena, EXPR_NAME, NOWHERE, name));
}

FusionTerm fusion_constant(FusionProblem *h, const char *name, const char *sort) {
  return ask(h, make_constant, (Request){name, .sorts = &sort}, true);
}

static void make_application(FusionProblem *h, void *data) {
  Request *r = data;
  Logic *logic = begin(h);
  Expr **parts = exprs_of(h, r, 1);
  Expr *expr = sexp_operation(&(SexpReader){.problem = &h->problem}, r->name, NOWHERE, parts + 1,
                              (uint32_t)r->count);
  parts[0] = expr_leaf(&h->arena, EXPR_NAME, NOWHERE, symbol_of(&logic->symbols, r->name));
  builtin_declare_conversion(logic, parts[0]->name);
  r->result =
      add(h, expr       ? expr
             : r->count ? expr_new(&h->arena, EXPR_APPLY, NOWHERE, parts, (uint32_t)r->count + 1)
                        : parts[0]);
}

FusionTerm fusion_apply(FusionProblem *h, const char *function, const FusionTerm *args,
                        size_t count) {
  return ask(h, make_application, (Request){function, .terms = args, .count = count}, false);
}

static void make_kvar(FusionProblem *h, void *data) {
  Request *r = data;
  Logic *logic = begin(h);
  Ids sorts = {0};
  for (size_t i = 0; i < r->count; i++) vec_push(&h->arena, &sorts, sort_of(h, r->sorts[i]));
  NameAt name = {symbol_of(&logic->symbols, r->name + (r->name[0] == '$')), NOWHERE};
  r->result = positional_kvar(&h->problem, name, sorts.at, sorts.len) + 1;
  vec_last(&h->problem.kvars).declared_cut = r->number;
}

FusionKvar fusion_kvar(FusionProblem *h, const char *name, const char *const *sorts, size_t count,
                       bool cut) {
  return ask(h, make_kvar, (Request){name, sorts, .count = count, .number = cut}, true);
}

static void make_kvar_application(FusionProblem *h, void *data) {
  Request *r = data;
  begin(h);
  if (!r->first || r->first > h->problem.kvars.len)
    guard_error(&h->guard, NOWHERE, "%u is not a kvar of this problem", r->first);
  r->result = add(h, positional_application(&h->problem, r->first - 1, NOWHERE, exprs_of(h, r, 0),
                                            (uint32_t)r->count));
}

FusionTerm fusion_kvar_apply(FusionProblem *h, FusionKvar kvar, const FusionTerm *args,
                             size_t count) {
  return ask(h, make_kvar_application, (Request){.terms = args, .count = count, .first = kvar},
             false);
}

static const char *variable_name(const FusionProblem *h, Term variable) {
  return logic_text(&h->problem.logic, logic_declaration_of(&h->problem.logic, variable)->name);
}

static void make_forall(FusionProblem *h, void *data) {
  Request *r = data;
  begin(h);
  Term variable = variable_of(h, r->second);
  if (map_get(&h->env_of_variable, variable))
    guard_error(&h->guard, NOWHERE, "the variable `%s` is bound twice", variable_name(h, variable));
  Env outer = env_of(h, r->first);
  Env env = problem_forall(&h->problem, outer, variable, expr_of(h, r->third));
  map_put(&h->arena, &h->env_of_variable, variable, env);
  r->result = env + 1;
}

FusionScope fusion_forall(FusionProblem *h, FusionScope scope, FusionTerm variable,
                          FusionTerm fact) {
  return ask(h, make_forall, (Request){.first = scope, .second = variable, .third = fact}, true);
}

static void make_head(FusionProblem *h, void *data) {
  Request *r = data;
  begin(h);
  Env env = env_of(h, r->first);
  problem_head(&h->problem, env, expr_of(h, r->second),
               problem_label(&h->problem, (Label){r->number, .place = NOWHERE}));
  r->result = true;
}

bool fusion_require(FusionProblem *h, FusionScope scope, FusionTerm head, int64_t id) {
  return ask(h, make_head, (Request){.first = scope, .second = head, .number = id}, true);
}

static void make_qualifier(FusionProblem *h, void *data) {
  Request *r = data;
  Logic *logic = begin(h);
  Ids variables = {0};
  Ids names = {0};
  QualifierParameter *parameters = arena_array(&h->arena, QualifierParameter, r->count);
  for (size_t i = 0; i < r->count; i++) {
    Term variable = variable_of(h, r->terms[i]);
    Symbol name = symbol_of(&logic->symbols,
                            arena_format(&h->arena, "%s$%zu", variable_name(h, variable), i));
    parameters[i] =
        (QualifierParameter){.name = name, .sort = logic_declaration_of(logic, variable)->sort};
    vec_push(&h->arena, &variables, variable);
    vec_push(&h->arena, &names, name);
  }
  Expr *body = generalise(&h->arena, expr_of(h, r->first), &variables, names.at);
  problem_qualifier(&h->problem, (Qualifier){symbol_of(&logic->symbols, r->name), NOWHERE,
                                             parameters, variables.len, body});
  r->result = true;
}

bool fusion_qualifier(FusionProblem *h, const char *name, const FusionTerm *parameters,
                      size_t count, FusionTerm body) {
  return ask(h, make_qualifier, (Request){name, .terms = parameters, .count = count, .first = body},
             true);
}

static void check_scope(FusionProblem *h, const Preorder *order, Env env, Term term) {
  Map seen = {0};
  Ids variables = {0};
  problem_variables(&h->problem, term, &h->arena, &seen, &variables);
  vec_each (variable, &variables) {
    Env binder = map_get(&h->env_of_variable, *variable);
    if (logic_declaration_of(&h->problem.logic, *variable)->kind == DECLARES_VARIABLE &&
        (!binder || !encloses(order, binder, env)))
      guard_error(&h->guard, NOWHERE, "unbound name: `%s` is used outside its scope",
                  variable_name(h, *variable));
  }
  map_free(&h->arena, &seen);
  vec_free(&h->arena, &variables);
}

void check_built_scopes(FusionProblem *h) {
  const Problem *problem = &h->problem;
  Preorder order = problem_preorder(problem, &h->arena);
  for (Env env = ENV_ROOT; env < problem->envs.len; env++)
    check_scope(h, &order, env, problem_bind_at(problem, env)->fact);
  vec_each (clause, &problem->clauses) check_scope(h, &order, clause->env, clause->head);
}
