// Each round finds a model of the body that the result does not cover yet. The literals that make
// the body true in that model are projected, and what Z3 returns joins the result as a disjunct.
// For linear arithmetic there are only finitely many of those.
#include "smt/project.h"

#include "logic/linear.h"
#include "smt/translate.h"

enum { MOST_ROUNDS = 200, WORK_PER_ROUND = 2000000 };

typedef struct {
  Translator translator;
  Terms *terms;
  const Ids *variables;
  Term body;
  Term result;

  Z3_solver solver;
  Z3_model model;
  Map term_of_ast; // by Z3's id
  Map visited;     // the formulas whose literals have been gathered in this round
  VEC(Z3_ast) literals;
} Projection;

static bool holds(Projection *p, Term formula) {
  Translator *t = &p->translator;
  Z3_ast value = NULL;
  Z3_model_eval(t->z3, p->model, translate(t, formula), true, &value);
  translate_check(t);
  return value && Z3_get_bool_value(t->z3, value) == Z3_L_TRUE;
}

// Gathers literals that are true in the model, and that decide the formula as the model does.
static void gather_literals(Projection *p, Term formula) {
  Translator *t = &p->translator;
  if (!map_add(t->arena, &p->visited, formula)) return;
  guard_check(t->arena->guard);
  TermNode node = term_node(p->terms, formula);
  bool is_true = holds(p, formula);
  if (node.op != OP_AND && node.op != OP_OR && node.op != OP_NOT && node.op != OP_IFF) {
    Term literal = is_true ? formula : term_not(p->terms, formula);
    vec_push(t->arena, &p->literals, translate(t, literal));
    return;
  }
  bool one_decides = node.op == (is_true ? OP_OR : OP_AND);
  for (uint32_t i = 0; i < node.arity; i++) {
    if (one_decides && holds(p, node.args[i]) != is_true) continue;
    gather_literals(p, node.args[i]);
    if (one_decides) return;
  }
}

static Term number_from(Projection *p, Z3_ast ast) {
  Z3_context z3 = p->translator.z3;
  int64_t numerator;
  int64_t denominator;
  if (!Z3_get_numeral_small(z3, ast, &numerator, &denominator)) return 0;
  if (numerator > LINEAR_LIMIT || numerator < -LINEAR_LIMIT || denominator > LINEAR_LIMIT) return 0;
  Term whole = term_int(p->terms, numerator);
  Z3_sort_kind kind = Z3_get_sort_kind(z3, Z3_get_sort(z3, ast));
  if (kind != Z3_REAL_SORT) return kind == Z3_INT_SORT ? whole : 0;
  Term above = term_unary(p->terms, OP_TO_REAL, SORT_REAL, whole);
  Term below = term_unary(p->terms, OP_TO_REAL, SORT_REAL, term_int(p->terms, denominator));
  return denominator == 1 ? above : term_binary(p->terms, OP_REAL_DIV, SORT_REAL, above, below);
}

static Term at_most(Terms *terms, Term a, Term b) {
  if (term_sort(terms, a) == SORT_INT) return linear_at_most(terms, a, b);
  return term_binary(terms, OP_RAW_LE, SORT_BOOL, a, b);
}

static Term negated(Terms *terms, Term a) {
  if (term_sort(terms, a) == SORT_INT) return linear_subtract(terms, term_int(terms, 0), a);
  return term_unary(terms, OP_NEGATE, SORT_REAL, a);
}

static Term unary_from(Terms *terms, Z3_decl_kind kind, Term a) {
  switch (kind) {
  case Z3_OP_AND:
  case Z3_OP_OR:
  case Z3_OP_ADD:
  case Z3_OP_MUL: return a;
  case Z3_OP_NOT: return term_not(terms, a);
  case Z3_OP_UMINUS: return negated(terms, a);
  case Z3_OP_TO_REAL: return term_unary(terms, OP_TO_REAL, SORT_REAL, a);
  default: return 0;
  }
}

static Term binary_from(Terms *terms, Z3_decl_kind kind, Term a, Term b) {
  Sort sort = term_sort(terms, a);
  if (sort != term_sort(terms, b)) return 0;
  switch (kind) {
  case Z3_OP_AND: return term_and(terms, a, b);
  case Z3_OP_OR: return term_or(terms, a, b);
  case Z3_OP_EQ: return term_equal(terms, a, b);
  case Z3_OP_LE: return at_most(terms, a, b);
  case Z3_OP_GE: return at_most(terms, b, a);
  case Z3_OP_LT: return term_not(terms, at_most(terms, b, a));
  case Z3_OP_GT: return term_not(terms, at_most(terms, a, b));
  case Z3_OP_ADD: return term_binary(terms, OP_ADD, sort, a, b);
  case Z3_OP_SUB: return term_binary(terms, OP_ADD, sort, a, negated(terms, b));
  case Z3_OP_MUL: return term_binary(terms, OP_MUL, sort, a, b);
  case Z3_OP_IDIV: return term_binary(terms, OP_DIV, sort, a, b);
  case Z3_OP_MOD: return term_binary(terms, OP_MOD, sort, a, b);
  default: return 0;
  }
}

static Term term_from(Projection *p, Z3_ast ast);

// An operator with more than two operands associates to the left.
static Term application_from(Projection *p, Z3_app app) {
  Z3_context z3 = p->translator.z3;
  Z3_decl_kind kind = Z3_get_decl_kind(z3, Z3_get_app_decl(z3, app));
  unsigned count = Z3_get_app_num_args(z3, app);
  if (kind == Z3_OP_TRUE) return TERM_TRUE;
  if (kind == Z3_OP_FALSE) return TERM_FALSE;
  Term result = count ? term_from(p, Z3_get_app_arg(z3, app, 0)) : 0;
  if (result && count == 1) return unary_from(p->terms, kind, result);
  if (result && kind == Z3_OP_ITE) {
    Term yes = term_from(p, Z3_get_app_arg(z3, app, 1));
    Term no = term_from(p, Z3_get_app_arg(z3, app, 2));
    return yes && no ? term_ite(p->terms, result, yes, no) : 0;
  }
  for (unsigned i = 1; result && i < count; i++) {
    Term operand = term_from(p, Z3_get_app_arg(z3, app, i));
    result = operand ? binary_from(p->terms, kind, result, operand) : 0;
  }
  return result;
}

// The term for a part of the body or for arithmetic over such parts, and otherwise 0.
static Term term_from(Projection *p, Z3_ast ast) {
  Translator *t = &p->translator;
  guard_check(t->arena->guard);
  Term term = map_get(&p->term_of_ast, Z3_get_ast_id(t->z3, ast));
  if (term) return term;
  Z3_ast_kind kind = Z3_get_ast_kind(t->z3, ast);
  if (kind == Z3_NUMERAL_AST) term = number_from(p, ast);
  if (kind == Z3_APP_AST) term = application_from(p, Z3_to_app(t->z3, ast));
  map_put(t->arena, &p->term_of_ast, Z3_get_ast_id(t->z3, ast), term);
  return term;
}

// Notes the parts of the body that may stay in the result. True if this is one.
static bool note_parts(Projection *p, Term term, Map *stays) {
  enum { GOES = 1, STAYS };
  Translator *t = &p->translator;
  if (map_get(stays, term)) return map_get(stays, term) == STAYS;
  guard_check(t->arena->guard);
  TermNode node = term_node(p->terms, term);
  bool may_stay = node.op != OP_VARIABLE || !ids_contain(p->variables, term);
  for (uint32_t i = 0; i < node.arity; i++) may_stay &= note_parts(p, node.args[i], stays);
  if (may_stay) map_put(t->arena, &p->term_of_ast, Z3_get_ast_id(t->z3, translate(t, term)), term);
  map_put(t->arena, stays, term, may_stay ? STAYS : GOES);
  return may_stay;
}

// The disjunct for the solver's model, or 0.
static Term project_model(Projection *p, const Z3_app *bound) {
  Translator *t = &p->translator;
  Z3_model model = Z3_solver_get_model(t->z3, p->solver);
  translate_check(t);
  Z3_model_inc_ref(t->z3, model);
  if (p->model) Z3_model_dec_ref(t->z3, p->model);
  p->model = model;

  p->literals.len = 0;
  map_clear(&p->visited);
  gather_literals(p, p->body);
  Z3_ast cube = Z3_mk_and(t->z3, p->literals.len, p->literals.at);
  Z3_ast projected = Z3_qe_model_project(t->z3, model, p->variables->len, bound, cube);
  return projected && Z3_get_error_code(t->z3) == Z3_OK ? term_from(p, projected) : 0;
}

static void start_solver(Projection *p) {
  Z3_context z3 = p->translator.z3;
  Z3_solver solver = Z3_mk_simple_solver(z3);
  translate_check(&p->translator);
  Z3_solver_inc_ref(z3, solver);
  p->solver = solver;
  Z3_params params = Z3_mk_params(z3);
  Z3_params_inc_ref(z3, params);
  Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "rlimit"), WORK_PER_ROUND);
  Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "ctrl_c"), false);
  Z3_solver_set_params(z3, solver, params);
  Z3_params_dec_ref(z3, params);
}

static void run_rounds(void *data) {
  Projection *p = data;
  Translator *t = &p->translator;
  start_solver(p);
  note_parts(p, p->body, &(Map){0});
  Z3_app *bound = arena_array(t->arena, Z3_app, p->variables->len);
  for (uint32_t i = 0; i < p->variables->len; i++)
    bound[i] = Z3_to_app(t->z3, translate(t, p->variables->at[i]));

  Z3_solver_assert(t->z3, p->solver, translate(t, p->body));
  Ids disjuncts = {0};
  while (disjuncts.len < MOST_ROUNDS) {
    guard_check(t->arena->guard);
    Z3_lbool answer = Z3_solver_check(t->z3, p->solver);
    translate_check(t);
    if (answer == Z3_L_FALSE)
      p->result = term_make(p->terms, OP_OR, SORT_BOOL, 0, disjuncts.at, disjuncts.len);
    Term disjunct = answer == Z3_L_TRUE ? project_model(p, bound) : 0;
    if (!disjunct || ids_contain(&disjuncts, disjunct)) return;
    vec_push(t->arena, &disjuncts, disjunct);
    Z3_solver_assert(t->z3, p->solver, translate(t, term_not(p->terms, disjunct)));
  }
}

Term project(Arena *arena, const Logic *logic, Terms *terms, const Ids *variables, Term body) {
  Z3_config config = Z3_mk_config();
  Z3_context z3 = config ? Z3_mk_context(config) : NULL;
  if (config) Z3_del_config(config);
  if (!z3) guard_give_up(arena->guard, "out of memory");
  Z3_set_error_handler(z3, NULL);

  Arena scratch = {.guard = arena->guard};
  Projection p = {{&scratch, logic, terms, .z3 = z3}, terms, variables, .body = body};
  GuardStatus status = guard_try(arena->guard, run_rounds, &p);
  if (p.model) Z3_model_dec_ref(z3, p.model);
  if (p.solver) Z3_solver_dec_ref(z3, p.solver);
  Z3_del_context(z3);
  arena_free(&scratch);
  if (status != GUARD_OK) guard_rethrow(arena->guard, arena->guard);
  return p.result;
}
