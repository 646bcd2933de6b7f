// The commands of an SMT-LIB script, and of Z3's dialect of rules and queries. Each declared
// predicate is a kvar. A term is resolved (chc_names.h), read as a formula (chc_terms.h), and then
// split into clauses (chc_clauses.h).
//
// Every command is in the table below, which says how many items it has. Any other is an error.
#include "formats/chc.h"

#include "formats/chc_sorts.h"
#include "formats/chc_terms.h"
#include "logic/builtin.h"
#include "logic/rewrite.h"

#include <string.h>

typedef struct {
  Problem *problem;
  const SexpReader *reader;
  ChcSorts sorts;
  ChcNames names;
  ChcTerms terms;
  Map parameters_of_predicate; // from its written name to its place in `parameters`, plus one
  VEC(Sexp) parameters;        // the list of the sorts of each predicate
  bool checked;                // there was a `check-sat` or a `query`
  bool queried;                // there was a `query`
  Map relations;               // the set of kvars that `declare-rel` declares or a `rule` concludes
} Chc;

static void declare_predicate(Chc *c, const Sexp *name, const Sexp *parameters) {
  Problem *problem = c->problem;
  const Sort *sorts = sexp_sorts(c->reader, parameters);
  Symbol unique = chc_declare(&c->names, name, (Binding){.holds_predicate = true});
  NameAt written = {name->text, name->place};
  chc_name_predicate(&c->terms, unique,
                     positional_kvar(problem, written, sorts, parameters->count));
  vec_push(problem->arena, &c->parameters, *parameters);
  map_put(problem->arena, &c->parameters_of_predicate, name->text, c->parameters.len);
}

// We prove the clauses for every meaning of an uninterpreted symbol. SMT-LIB asks for just one,
// so a failure is then not definite.
static void declare_symbol(Chc *c, const Sexp *name, const Sexp *parameters, const Sexp *result) {
  Logic *logic = &c->problem->logic;
  Sort *sorts = sexp_sorts(c->reader, parameters);
  sorts[parameters->count] = sexp_sort(c->reader, result);
  if (sorts[parameters->count] == SORT_BOOL) {
    declare_predicate(c, name, parameters);
    return;
  }
  Sort sort = sort_function(&logic->sorts, 0, sorts, parameters->count + 1);
  logic_constant(logic, chc_declare(&c->names, name, (Binding){0}), sort, name->place);
  c->problem->pragmas.never_exact = true;
}

static void declare_fun(Chc *c, const Sexp *command) {
  declare_symbol(c, &command->items[1], &command->items[2], &command->items[3]);
}

static void declare_const(Chc *c, const Sexp *command) {
  Sexp no_parameters = {SEXP_LIST, .place = command->place};
  declare_symbol(c, &command->items[1], &no_parameters, &command->items[2]);
}

// The names after the sorts choose how Z3 stores the relation.
static void declare_rel(Chc *c, const Sexp *command) {
  declare_predicate(c, &command->items[1], &command->items[2]);
  map_add(c->problem->arena, &c->relations, c->problem->kvars.len - 1);
  for (uint32_t i = 3; i < command->count; i++)
    sexp_name(c->reader, &command->items[i], "the name of a representation");
}

static void declare_var(Chc *c, const Sexp *command) {
  const Sexp *sort = &command->items[2];
  sexp_sort(c->reader, sort);
  chc_declare(&c->names, &command->items[1], (Binding){BINDING_RULE_VARIABLE, .sort = sort});
}

static void define_fun(Chc *c, const Sexp *command) {
  Sexp resolved = chc_resolve_definition(&c->names, command);
  chc_define(&c->terms, &resolved);
}

static void define_const(Chc *c, const Sexp *command) {
  const Sexp *items = command->items;
  Sexp no_parameters = {SEXP_LIST, .place = command->place};
  Sexp function = SEXP_LIST_OF(c->reader, command->place, items[0], items[1], no_parameters,
                               items[2], items[3]);
  define_fun(c, &function);
}

static void add_assertion(Chc *c, Place place, const Sexp *resolved) {
  Label label = {c->problem->labels.len + 1, .place = place};
  c->terms.clauses.label = problem_label(c->problem, label);
  chc_assert(&c->terms, resolved);
}

static void assertion(Chc *c, const Sexp *command) {
  if (c->checked)
    guard_give_up(c->problem->guard,
                  "missing feature: incremental scripts (an assertion after a check)");
  Sexp resolved = chc_resolve_clause(&c->names, &command->items[1]);
  add_assertion(c, command->place, &resolved);
}

// rule = ("rule" term (name depth?)?)
static void rule(Chc *c, const Sexp *command) {
  if (command->count > 2) sexp_name(c->reader, &command->items[2], "the name of the rule");
  if (command->count > 3)
    guard_give_up(c->problem->guard, "missing feature: a bound on the depth of a rule");
  const Problem *problem = c->problem;
  uint32_t first = problem->clauses.len;
  assertion(c, command);
  for (uint32_t i = first; i < problem->clauses.len; i++) {
    uint32_t head = problem_head_kvar(problem, &problem->clauses.at[i]);
    if (head != NO_KVAR) map_add(problem->arena, &c->relations, head);
  }
}

// `(exists ((x sort) ...) (name x ...))`, for a predicate with this list of sorts.
static Sexp holds_somewhere(Chc *c, const Sexp *name, const Sexp *sorts) {
  const SexpReader *r = c->reader;
  Place place = name->place;
  Sexp *fields = arena_array(c->problem->arena, Sexp, sorts->count);
  Sexp *call = arena_array(c->problem->arena, Sexp, sorts->count + 1);
  call[0] = *name;
  for (uint32_t i = 0; i < sorts->count; i++) {
    call[i + 1] = (Sexp){SEXP_QUOTED, place, .text = chc_fresh_name(&c->names, "x")};
    fields[i] = SEXP_LIST_OF(r, place, call[i + 1], sorts->items[i]);
  }
  Sexp bound = sexp_make_list(r, place, fields, sorts->count);
  Sexp body = sexp_make_list(r, place, call, sorts->count + 1);
  return SEXP_LIST_OF(r, place, sexp_word(r, place, "exists"), bound, body);
}

// A query asks about what the rules derive, and must not add to that. But the negation of
// `(and p (not q))` is a clause that concludes `q`. The query's clauses start at `first`.
static void refuse_negated_relations(const Problem *problem, uint32_t first) {
  for (uint32_t i = first; i < problem->clauses.len; i++) {
    uint32_t head = problem_head_kvar(problem, &problem->clauses.at[i]);
    if (head == NO_KVAR) continue;
    guard_give_up(problem->guard, "missing feature: a negated relation in a query (`%s`)",
                  logic_text(&problem->logic, problem->kvars.at[head].name));
  }
}

// Beside a query, a Boolean function that is no relation is uninterpreted, and may hold anywhere.
// As a kvar it would hold only where a clause says so.
static void refuse_uninterpreted_predicates(const Chc *c) {
  const Problem *problem = c->problem;
  const Terms *terms = &problem->logic.terms;
  Map seen = {0};
  Ids assumed = {0};
  vec_each (bind, &problem->binds)
    term_collect(terms, bind->fact, OP_KVAR, HAS_KVAR, problem->arena, &seen, &assumed);
  vec_each (application, &assumed) {
    uint32_t kvar = (uint32_t)term_node(terms, *application).value;
    if (map_get(&c->relations, kvar)) continue;
    guard_give_up(problem->guard,
                  "missing feature: an uninterpreted Boolean beside a query (`%s`); "
                  "declare a relation with `declare-rel`",
                  logic_text(&problem->logic, problem->kvars.at[kvar].name));
  }
}

// A declared sort is solved as the integers. That is one meaning, which is all that `check-sat`
// asks for, but a query must fail under every meaning. These terms can tell a finite sort apart.
static void refuse_counting_of_sorts(const Chc *c) {
  if (!c->sorts.has_uninterpreted) return;
  vec_each (node, &c->problem->logic.terms.nodes)
    if (node->op == OP_FORALL || node->op == OP_CONSTANT_ARRAY || node->op == OP_MAP)
      guard_give_up(c->problem->guard, "missing feature: a declared sort beside a query, with an "
                                       "inner quantifier or a constant or mapped array");
}

// For the same reason `(List U)` is solved as `(List Int)`, although the tail of the empty list may
// be another one at each of the two sorts.
static void refuse_shared_open_fields(const Chc *c) {
  if (c->sorts.has_uninterpreted && c->problem->logic.shares_open_fields)
    guard_give_up(c->problem->guard, "missing feature: a declared sort beside a query, with the "
                                     "fields of one datatype both at that sort and at another");
}

// query = ("query" (predicate | term) attribute*). It is the goal that this cannot be derived.
static void query(Chc *c, const Sexp *command) {
  const SexpReader *r = c->reader;
  Place place = command->place;
  Sexp asked = command->items[1];
  chc_attributes(&c->names, command, 2);
  bool is_name = asked.kind == SEXP_ATOM || asked.kind == SEXP_QUOTED;
  uint32_t number = is_name ? map_get(&c->parameters_of_predicate, asked.text) : 0;
  if (number) asked = holds_somewhere(c, &asked, &c->parameters.at[number - 1]);

  Sexp goal = chc_resolve_clause(&c->names, &asked);
  // The `forall` of the rule variables, if there is one, goes around the negation.
  Sexp *body = c->names.rule_variables.len ? &goal.items[2] : &goal;
  *body = SEXP_LIST_OF(r, place, sexp_word(r, place, "not"), *body);
  uint32_t first = c->problem->clauses.len;
  add_assertion(c, place, &goal);
  refuse_negated_relations(c->problem, first);
  c->queried = true;
  c->checked = true;
}

static void check_sat(Chc *c, const Sexp *command) {
  if (command->count > 1)
    guard_give_up(c->problem->guard, "missing feature: assumptions of `check-sat`");
  c->checked = true;
}

static void set_logic(Chc *c, const Sexp *command) {
  const Sexp *logic = &command->items[1];
  sexp_name(c->reader, logic, "the logic HORN");
  const char *name = sexp_text(c->reader, logic);
  if (strcmp(name, "HORN") != 0 && strcmp(name, "ALL") != 0)
    guard_give_up(c->problem->guard, "missing feature: the logic %s; only HORN is read", name);
}

// No option or piece of information changes what the clauses mean.
static void set_attribute(Chc *c, const Sexp *command) {
  chc_attributes(&c->names, command, 1);
  // A dump says so if its clauses lack a feature of the file that they came from.
  c->problem->pragmas.never_exact |= sexp_is(c->reader, &command->items[1], ":fusion-inexact");
  if (sexp_is(c->reader, &command->items[1], ":fusion-incomplete"))
    c->problem->pragmas.missing_feature = "one that the source of this dump asks for";
}

static void get_attribute(Chc *c, const Sexp *command) {
  chc_attributes(&c->names, command, 1);
}

static void get_value(Chc *c, const Sexp *command) {
  const Sexp *terms = sexp_list(c->reader, &command->items[1], "a list of terms");
  for (uint32_t i = 0; i < command->items[1].count; i++) chc_resolve(&c->names, &terms[i]);
}

static void echo(Chc *c, const Sexp *command) {
  if (command->items[1].kind == SEXP_LIST) sexp_expected(c->reader, &command->items[1], "a string");
}

// These ask for output, and have no operands.
static void get_output(Chc *c, const Sexp *command) {
  (void)c;
  (void)command;
}

static void exit_script(Chc *c, const Sexp *command) {
  if (!c->checked) sexp_expected(c->reader, command, "(check-sat) before (exit)");
}

static void missing_command(Chc *c, const Sexp *command) {
  guard_give_up(c->problem->guard, "missing feature: the command `%s`",
                sexp_text(c->reader, command->items));
}

#define MANY UINT32_MAX

typedef struct {
  const char *word;
  void (*read)(Chc *c, const Sexp *command);
  uint32_t fewest, most; // operands
  const char *operands;  // as a message shows them
} Command;

static const Command commands[] = {
    {"assert", assertion, 1, 1, " CLAUSE"},
    {"declare-fun", declare_fun, 3, 3, " NAME (SORT ...) SORT"},
    {"declare-const", declare_const, 2, 2, " NAME SORT"},
    {"define-fun", define_fun, 4, 4, " NAME ((NAME SORT) ...) SORT BODY"},
    {"define-const", define_const, 3, 3, " NAME SORT BODY"},
    {"declare-rel", declare_rel, 2, MANY, " NAME (SORT ...)"},
    {"declare-var", declare_var, 2, 2, " NAME SORT"},
    {"rule", rule, 1, 3, " CLAUSE"},
    {"query", query, 1, MANY, " PREDICATE"},
    {"check-sat", check_sat, 0, MANY, ""},
    {"set-logic", set_logic, 1, 1, " HORN"},
    {"set-info", set_attribute, 1, MANY, " :KEYWORD VALUE"},
    {"set-option", set_attribute, 1, MANY, " :KEYWORD VALUE"},
    {"get-info", get_attribute, 1, 1, " :KEYWORD"},
    {"get-option", get_attribute, 1, 1, " :KEYWORD"},
    {"get-value", get_value, 1, 1, " (TERM ...)"},
    {"get-model", get_output, 0, 0, ""},
    {"get-proof", get_output, 0, 0, ""},
    {"get-assertions", get_output, 0, 0, ""},
    {"get-assignment", get_output, 0, 0, ""},
    {"get-unsat-core", get_output, 0, 0, ""},
    {"get-unsat-assumptions", get_output, 0, 0, ""},
    {"echo", echo, 1, 1, " STRING"},
    {"exit", exit_script, 0, 0, ""},
    {"push", missing_command, 0, MANY, ""},
    {"pop", missing_command, 0, MANY, ""},
    {"reset", missing_command, 0, MANY, ""},
    {"reset-assertions", missing_command, 0, MANY, ""},
    {"check-sat-assuming", missing_command, 0, MANY, ""},
    {"check-sat-using", missing_command, 0, MANY, ""},
    {"define-fun-rec", missing_command, 0, MANY, ""},
    {"define-funs-rec", missing_command, 0, MANY, ""},
    {"declare-sort-parameter", missing_command, 0, MANY, ""},
    {"declare-codatatypes", missing_command, 0, MANY, ""},
};

static void read_command(Chc *c, const Sexp *sexp) {
  const SexpReader *r = c->reader;
  if (chc_sort_command(&c->names, sexp)) return;
  for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
    const Command *command = &commands[i];
    if (!sexp_starts(r, sexp, command->word)) continue;
    uint32_t operands = sexp->count - 1;
    if (operands < command->fewest || operands > command->most)
      guard_error(c->problem->guard, sexp->place, "expected (%s%s)", command->word,
                  command->operands);
    command->read(c, sexp);
    return;
  }
  sexp_expected(r, sexp->count ? sexp->items : sexp, "a command such as `declare-fun` or `assert`");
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

// Some solvers end a comment at a carriage return. Z3 reads on to the next line feed.
static void refuse_disputed_comment(const Problem *problem) {
  if (problem->source->had_disputed_comment)
    guard_give_up(problem->guard, "missing feature: a lone carriage return after a `;`, in a file "
                                  "with line feeds; use one kind of line end");
}

void read_chc(Problem *problem) {
  refuse_disputed_comment(problem);
  Chc c = {.problem = problem};
  chc_terms_init(&c.terms, problem, &c.sorts);
  c.reader = &c.terms.reader;
  c.names.reader = c.reader;
  problem->logic.string_theory = true;
  problem->logic.smtlib_sorts = true;
  problem->pragmas.scrape = SCRAPE_ATOMS;
  problem->pragmas.any_value = true;
  builtins_declare(&problem->logic, BUILTINS_SMTLIB);

  Sexp all = sexp_read(problem, true);
  for (uint32_t i = 0; i < all.count; i++) read_command(&c, &all.items[i]);
  chc_refuse_ambiguous_strings(&c.names.strings, c.reader);
  if (c.queried) {
    refuse_uninterpreted_predicates(&c);
    refuse_counting_of_sorts(&c);
    refuse_shared_open_fields(&c);
  }
  problem->pragmas.never_exact |= has_open_operation(&problem->logic.terms);
  if (!c.checked)
    guard_error(problem->guard, problem->source->length,
                "expected (check-sat), but the file ends here");
}
