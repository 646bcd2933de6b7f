// Each declared predicate is a kvar, and each assertion becomes a path of binders with one head.
//
// A `let` may span premises and head, and may name a predicate. So a value that holds a predicate
// is copied to its uses, and any other gets a variable that is equal to it.
#include "formats/chc.h"

#include "formats/sexp.h"
#include "logic/builtin.h"
#include "logic/elaborate.h"
#include "logic/erase.h"

#include <string.h>

typedef struct {
  SexpReader reader;
  Problem *problem;
  Map kvar_of_declaration;  // plus one
  Map value_of_declaration; // an index into `values`, plus one
  Exprs values;
  Env env;
  uint32_t label;
  uint32_t opaque; // how many quantifiers inside an expression enclose the reader
  bool checked;
} Chc;

static uint32_t bind_local(Chc *c, Symbol name) {
  Logic *logic = &c->problem->logic;
  uint32_t declaration = logic_declare(logic, (Declaration){DECLARES_LOCAL, .name = name});
  logic_bind(logic, name, declaration);
  return declaration;
}

// Binds the names of `(let (...) body)`, and returns the body.
static const Sexp *open_let(Chc *c, const Sexp *sexp) {
  SexpReader *r = &c->reader;
  Problem *problem = c->problem;
  const Sexp *items = sexp_items(r, sexp, 3, "(let ((NAME VALUE) ...) BODY)");
  const Sexp *bindings = sexp_list(r, &items[1], "a list of (NAME VALUE)");
  Expr **values = arena_array(problem->arena, Expr *, items[1].count);
  for (uint32_t i = 0; i < items[1].count; i++) {
    const Sexp *pair = sexp_items(r, &bindings[i], 2, "(NAME VALUE)");
    values[i] = sexp_expression(r, &pair[1]);
    if (expr_find_kvar(problem->guard, values[i])) continue;
    Term variable = logic_variable(&problem->logic, sexp_name(r, pair, "a name"),
                                   elaborate_sort(&problem->logic, values[i]));
    Expr *named = expr_variable(problem->arena, pair->place, variable);
    c->env = problem_forall(problem, c->env, variable,
                            expr_binary(problem->arena, EXPR_EQ, pair->place, named, values[i]));
    values[i] = named;
  }
  for (uint32_t i = 0; i < items[1].count; i++) {
    vec_push(problem->arena, &c->values, values[i]);
    map_put(problem->arena, &c->value_of_declaration,
            bind_local(c, sexp_name(r, bindings[i].items, "a name")), c->values.len);
  }
  return &items[2];
}

// Under a quantifier a `let` stays an expression, since its value may mention the bound variable.
static Expr *binder_expression(Chc *c, const Sexp *sexp) {
  SexpReader *r = &c->reader;
  Logic *logic = &c->problem->logic;
  uint32_t mark = logic->shadowed.len;
  Expr *expr;
  if (sexp_starts(r, sexp, "let") && !c->opaque) {
    expr = sexp_expression(r, open_let(c, sexp));
  } else {
    c->opaque++;
    expr = sexp_binder(r, sexp);
    c->opaque--;
  }
  logic_unbind(logic, mark);
  return expr;
}

// Resolves variables now, because a value may be copied to where their names mean something else.
static Expr *special(void *data, const Sexp *sexp) {
  Chc *c = data;
  SexpReader *r = &c->reader;
  Logic *logic = &c->problem->logic;
  if (sexp_is_binder(r, sexp)) return binder_expression(c, sexp);
  const Sexp *head = sexp->count ? sexp->items : sexp;
  bool is_name = head->kind == SEXP_QUOTED ||
                 (head->kind == SEXP_ATOM && !strchr("#0123456789", *sexp_text(r, head)));
  uint32_t meaning = is_name ? logic_meaning(logic, head->text) : 0;
  uint32_t kvar = map_get(&c->kvar_of_declaration, meaning),
           value = map_get(&c->value_of_declaration, meaning);
  if (kvar) {
    uint32_t count = sexp->count ? sexp->count - 1 : 0;
    Expr **actuals = arena_array(logic->arena, Expr *, count);
    for (uint32_t i = 0; i < count; i++) actuals[i] = sexp_expression(r, &sexp->items[i + 1]);
    return positional_application(c->problem, kvar - 1, sexp->place, actuals, count);
  }
  if (sexp->count || !meaning) return NULL;
  if (value) return c->values.at[value - 1];
  const Declaration *known = &logic->declarations.at[meaning];
  return known->kind == DECLARES_VARIABLE || known->kind == DECLARES_CONSTANT
             ? expr_variable(logic->arena, sexp->place, known->term)
             : NULL;
}

// Binds the variables of `(forall (...) body)`, and returns the body.
static const Sexp *open_quantifier(Chc *c, const Sexp *sexp) {
  Logic *logic = &c->problem->logic;
  const Sexp *items = sexp_items(&c->reader, sexp, 3, "(QUANTIFIER ((NAME SORT) ...) BODY)");
  const Field *fields = sexp_fields(&c->reader, &items[1], 0);
  for (uint32_t i = 0; i < items[1].count; i++) {
    Term variable = logic_variable(logic, fields[i].name, fields[i].sort);
    logic_bind_variable(logic, fields[i].name, variable);
    c->env = problem_forall(c->problem, c->env, variable, NULL);
  }
  return &items[2];
}

static void assume(Chc *c, Expr *fact) {
  c->env = problem_assume(c->problem, c->env, fact);
}

static bool has_existential_conjunct(const SexpReader *r, const Sexp *sexp) {
  guard_check(r->problem->guard);
  for (uint32_t i = 1; sexp_starts(r, sexp, "and") && i < sexp->count; i++)
    if (has_existential_conjunct(r, &sexp->items[i])) return true;
  return sexp_starts(r, sexp, "exists");
}

static void premise(Chc *c, const Sexp *sexp) {
  Logic *logic = &c->problem->logic;
  uint32_t mark = logic->shadowed.len;
  while (sexp_starts(&c->reader, sexp, "exists")) sexp = open_quantifier(c, sexp);
  if (has_existential_conjunct(&c->reader, sexp))
    for (uint32_t i = 1; i < sexp->count; i++) premise(c, &sexp->items[i]);
  else
    assume(c, sexp_expression(&c->reader, sexp));
  logic_unbind(logic, mark);
}

// `(or a (not p) q)` is `(not a) and p => q`, and `(not p)` is `p => false`.
static void conclude(Chc *c, Expr *head) {
  Arena *arena = c->problem->arena;
  guard_check(arena->guard);
  if ((head->kind != EXPR_OR && head->kind != EXPR_NOT) || !expr_find_kvar(arena->guard, head)) {
    problem_head(c->problem, c->env, head, c->label);
    return;
  }
  Expr *positive = NULL;
  for (uint32_t i = 0; i < head->count; i++) {
    Expr *literal = head->kind == EXPR_NOT ? head : head->args[i];
    if (literal->kind == EXPR_NOT)
      assume(c, literal->args[0]);
    else if (!positive && expr_find_kvar(arena->guard, literal))
      positive = literal;
    else
      assume(c, expr_unary(arena, EXPR_NOT, literal->place, literal));
  }
  conclude(c, positive ? positive : expr_leaf(arena, EXPR_FALSE, head->place, 0));
}

// clause = ("forall" (field*) clause) | ("let" (binding*) clause) | ("!" clause attribute*)
//        | ("=>" premise+ clause) | ("not" premise) | ("and" clause*) | expression
static void clause(Chc *c, const Sexp *sexp) {
  SexpReader *r = &c->reader;
  Logic *logic = &c->problem->logic;
  guard_check(logic->guard);
  uint32_t mark = logic->shadowed.len;
  Env outer = c->env;
  if (sexp_starts(r, sexp, "forall")) {
    clause(c, open_quantifier(c, sexp));
  } else if (sexp_starts(r, sexp, "let")) {
    clause(c, open_let(c, sexp));
  } else if (sexp_starts(r, sexp, "!") && sexp->count > 1) {
    clause(c, &sexp->items[1]);
  } else if (sexp_starts(r, sexp, "=>") && sexp->count > 2) {
    for (uint32_t i = 1; i + 1 < sexp->count; i++) premise(c, &sexp->items[i]);
    clause(c, &sexp->items[sexp->count - 1]);
  } else if (sexp_starts(r, sexp, "not") && sexp->count == 2 &&
             sexp_starts(r, &sexp->items[1], "exists")) {
    premise(c, &sexp->items[1]);
    conclude(c, expr_leaf(logic->arena, EXPR_FALSE, sexp->place, 0));
  } else if (sexp_starts(r, sexp, "and")) {
    for (uint32_t i = 1; i < sexp->count; i++) clause(c, &sexp->items[i]);
  } else {
    conclude(c, sexp_expression(r, sexp));
  }
  c->env = outer;
  logic_unbind(logic, mark);
}

// Frees a name for a declaration. It may be that of a builtin, which it then hides.
static Symbol new_name(Chc *c, const Sexp *sexp) {
  Logic *logic = &c->problem->logic;
  Symbol name = sexp_name(&c->reader, sexp, "a name");
  uint32_t meaning = logic_meaning(logic, name);
  if (meaning && logic->declarations.at[meaning].kind != DECLARES_BUILTIN)
    guard_error(logic->guard, sexp->place, "duplicate id: `%s` is declared already",
                logic_text(logic, name));
  logic_bind(logic, name, 0);
  return name;
}

// We prove the clauses for every meaning of an uninterpreted symbol. SMT-LIB asks for just one,
// so a failure is then not definite.
static void declare_function(Chc *c, const Sexp *name, Sort *sorts, uint32_t count, Sort result) {
  Problem *problem = c->problem;
  NameAt declared = {new_name(c, name), name->place};
  if (result == SORT_BOOL) {
    uint32_t kvar = positional_kvar(problem, declared, sorts, count);
    map_put(problem->arena, &c->kvar_of_declaration, bind_local(c, declared.name), kvar + 1);
    return;
  }
  sorts[count] = result;
  logic_constant(&problem->logic, declared.name,
                 sort_function(&problem->logic.sorts, 0, sorts, count + 1), name->place);
  problem->pragmas.never_exact = true;
}

static void define_function(Chc *c, const Sexp *sexp) {
  Logic *logic = &c->problem->logic;
  c->opaque++;
  Macro macro = sexp_macro(&c->reader, sexp);
  c->opaque--;
  new_name(c, &sexp->items[1]);
  elaborate_macro(logic, macro.name, macro.parameters, macro.parameter_count, macro.result,
                  macro.body);
}

static void name_test_as_z3_does(Logic *logic, Symbol constructor) {
  char *text = arena_format(logic->arena, "is$%s", logic_text(logic, constructor));
  uint32_t test = logic_meaning(logic, symbol_of(&logic->symbols, text));
  text[2] = '-';
  Symbol name = symbol_of(&logic->symbols, text);
  if (!logic_meaning(logic, name)) logic_bind(logic, name, test);
}

// datatypes = ("declare-datatypes" ((name "0")*) (((name field*)*)*))
static void declare_datatypes(Chc *c, const Sexp *names, const Sexp *bodies, uint32_t count) {
  const SexpReader *r = &c->reader;
  Logic *logic = &c->problem->logic;
  Datatype *datatypes = arena_array(logic->arena, Datatype, count);
  for (uint32_t i = 0; i < count; i++) {
    const Sexp *name = names[i].count ? sexp_items(r, &names[i], 2, "(NAME 0)") : &names[i];
    datatypes[i] =
        (Datatype){sexp_name(r, name, "a name"), name->place, .constructor_count = bodies[i].count};
    sort_make(&logic->sorts, SORT_CONSTRUCTOR, datatypes[i].name, 0);
    if (sexp_starts(r, &bodies[i], "par"))
      guard_give_up(logic->guard, "missing feature: parametric datatypes in SMT-LIB");
  }
  for (uint32_t i = 0; i < count; i++) {
    const Sexp *listed = sexp_list(r, &bodies[i], "a list of constructors");
    datatypes[i].constructors = arena_array(logic->arena, Constructor, bodies[i].count);
    for (uint32_t j = 0; j < bodies[i].count; j++) {
      Constructor *constructor = &datatypes[i].constructors[j];
      constructor->name =
          sexp_name(r, listed[j].count ? listed[j].items : &listed[j], "a constructor");
      if (listed[j].count)
        *constructor =
            (Constructor){constructor->name, sexp_fields(r, &listed[j], 1), listed[j].count - 1};
    }
  }
  logic_datatypes(logic, datatypes, count);
  for (const Datatype *d = datatypes; d < datatypes + count; d++)
    for (uint32_t j = 0; j < d->constructor_count; j++)
      name_test_as_z3_does(logic, d->constructors[j].name);
}

static bool declaration(Chc *c, const Sexp *sexp) {
  SexpReader *r = &c->reader;
  const Sexp *items;
  if (sexp_starts(r, sexp, "declare-fun")) {
    items = sexp_items(r, sexp, 4, "(declare-fun NAME (SORT ...) SORT)");
    Sort *sorts = sexp_sorts(r, &items[2]);
    declare_function(c, &items[1], sorts, items[2].count, sexp_sort(r, &items[3]));
  } else if (sexp_starts(r, sexp, "declare-const")) {
    items = sexp_items(r, sexp, 3, "(declare-const NAME SORT)");
    declare_function(c, &items[1], &(Sort){0}, 0, sexp_sort(r, &items[2]));
  } else if (sexp_starts(r, sexp, "define-fun")) {
    define_function(c, sexp);
  } else if (sexp_starts(r, sexp, "declare-sort")) {
    items = sexp_items(r, sexp, 3, "(declare-sort NAME 0)");
    sort_make(&c->problem->logic.sorts, SORT_CONSTRUCTOR, sexp_name(r, &items[1], "a name"), 0);
    c->problem->pragmas.never_exact = true;
  } else if (sexp_starts(r, sexp, "declare-datatype")) {
    items = sexp_items(r, sexp, 3, "(declare-datatype NAME (CONSTRUCTOR ...))");
    declare_datatypes(c, &items[1], &items[2], 1);
  } else if (sexp_starts(r, sexp, "declare-datatypes")) {
    items = sexp_items(r, sexp, 3, "(declare-datatypes ((NAME 0) ...) (CONSTRUCTORS ...))");
    const Sexp *bodies =
        sexp_items(r, &items[2], items[1].count, "one list of constructors for each datatype");
    declare_datatypes(c, sexp_list(r, &items[1], "a list of (NAME 0)"), bodies, items[1].count);
  } else {
    return false;
  }
  return true;
}

static void command(Chc *c, const Sexp *sexp) {
  SexpReader *r = &c->reader;
  const char *word = sexp->count ? sexp_text(r, sexp->items) : "";
  if (!strcmp(word, "assert")) {
    if (c->checked) sexp_expected(r, sexp, "no assertion after (check-sat)");
    c->label = problem_label(c->problem, (Label){c->problem->labels.len + 1, .place = sexp->place});
    clause(c, &sexp_items(r, sexp, 2, "(assert CLAUSE)")[1]);
  } else if (!strcmp(word, "check-sat")) {
    c->checked = true;
  } else if (sexp->count > 1 && sexp_is(r, &sexp->items[1], ":fusion-inexact")) {
    c->problem->pragmas.never_exact = true; // the clauses lack a feature of the file they came from
  } else if (!strcmp(word, "set-logic")) {
    if (!sexp_is(r, &sexp_items(r, sexp, 2, "(set-logic HORN)")[1], "HORN"))
      sexp_expected(r, &sexp->items[1], "the logic HORN");
  } else if (strncmp(word, "set-", 4) != 0 && strncmp(word, "get-", 4) != 0 &&
             strcmp(word, "exit") != 0 && !declaration(c, sexp)) {
    sexp_expected(r, sexp->count ? sexp->items : sexp,
                  "a command such as `declare-fun` or `assert`");
  }
}

// SMT-LIB leaves open what a division by zero and a field of another constructor are, as it does
// the meaning of an uninterpreted function.
static bool has_open_operation(const Terms *terms) {
  for (Term term = TERM_TRUE; term < terms->nodes.len; term++) {
    TermNode node = term_node(terms, term);
    if (node.op == OP_FIELD) return true;
    if (node.op != OP_DIV && node.op != OP_MOD && node.op != OP_REAL_DIV) continue;
    TermNode divisor = term_node(terms, node.args[1]);
    if (divisor.op == OP_TO_REAL) divisor = term_node(terms, divisor.args[0]);
    if (divisor.op != OP_INT || !divisor.value) return true;
  }
  return false;
}

void read_chc(Problem *problem) {
  Chc c = {.reader = {problem, .smtlib = true, .special = special, .data = &c}, .problem = problem};
  problem->logic.string_theory = problem->logic.smtlib_sorts = true;
  problem->pragmas.scrape = SCRAPE_ATOMS;
  problem->pragmas.any_value = true;
  builtins_declare(&problem->logic, BUILTINS_SMTLIB);
  Sexp all = sexp_read(problem, true);
  for (uint32_t i = 0; i < all.count; i++) command(&c, &all.items[i]);
  problem->pragmas.never_exact |= has_open_operation(&problem->logic.terms);
  if (!c.checked)
    guard_error(problem->guard, problem->source->length,
                "expected (check-sat), but the file ends here");
}
