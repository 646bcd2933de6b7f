// Makes random, well-typed programs.
#include "text/program.h"

#include <assert.h>

typedef struct {
  Program program;
  Binder *plus;
  bool is_lifted;   // the body being made is also a term of the logic, so it is kept first-order
  bool is_inferred; // it is inside a function without a signature
  bool may_be_refused;
} Maker;

static Expression *random_expression(Maker *maker, Sort sort, const Scope *scope, int depth);

static Expression *node(Maker *maker, Kind kind, Sort sort) {
  Expression *expression = allocate(&maker->program.dice, sizeof *expression);
  *expression = (Expression){.kind = kind, .sort = sort};
  expression->spelling = below(&maker->program.dice, 60);
  return expression;
}

static Sort random_sort(Maker *maker) {
  if (!one_in(&maker->program.dice, 4)) return INT;
  return maker->program.has_colours ? DATA : BOOL;
}

static int greatest_constant(Sort sort) {
  return sort == BOOL ? 1 : COLOURS - 1;
}

static Expression *literal(Maker *maker, Sort sort, int value) {
  Expression *expression = node(maker, LITERAL, sort);
  expression->value = value;
  return expression;
}

static Expression *leaf(Maker *maker, Sort sort, const Scope *scope) {
  Dice *dice = &maker->program.dice;
  if (sort == INT && maker->program.has_instances && !maker->is_lifted && one_in(dice, 2)) {
    Expression *size = node(maker, SIZE, INT);
    size->value = below(dice, INSTANCES);
    return size;
  }
  Binder *binder = visible(dice, scope, sort);
  if (!binder || one_in(dice, 4)) {
    int value = sort == INT ? between(dice, -1, 4) : between(dice, 0, greatest_constant(sort));
    return literal(maker, sort, value);
  }
  Expression *expression = node(maker, VARIABLE, sort);
  expression->binder = binder;
  return expression;
}

static Claim *new_claim(Maker *maker, bool is_needed) {
  Claim *claim = open_claim(&maker->program.dice, &maker->program.claims);
  claim->is_needed = is_needed;
  return claim;
}

static Claim *random_range(Dice *dice, Sort sort) {
  int low = sort == INT ? between(dice, LEAST_ARGUMENT, 1) : below(dice, 2);
  int high = sort == INT ? low + below(dice, 3) : between(dice, low, greatest_constant(sort));
  Claim *claim = allocate(dice, sizeof *claim);
  *claim = (Claim){.form = CLAIM_RANGE, .low = low, .high = high};
  return claim;
}

static void add_clause(Maker *maker, Function *function, Clause clause, const Scope *scope,
                       int depth) {
  Dice *dice = &maker->program.dice;
  for (int i = clause.is_constant; i < function->arity; i++) {
    if (one_in(dice, 5)) continue;
    clause.variables[i] = new_binder(dice, function->parameters[i]->sort, clause.variables[0]);
    scope = extend(dice, scope, clause.variables[i]);
  }
  bool was_inferred = maker->is_inferred;
  if (function->name && !function->has_signature) maker->is_inferred = true;
  clause.body = random_expression(maker, INT, scope, depth);
  maker->is_inferred = was_inferred;
  function->clauses[function->clause_count++] = clause;
}

// Constant patterns for a range of values, of which one may be missing, and perhaps a catch-all.
static void add_clauses(Maker *maker, Function *function, const Scope *scope, int depth) {
  Dice *dice = &maker->program.dice;
  assert(function->parameters[0]);
  Sort sort = function->parameters[0]->sort;
  const Claim *range = function->preconditions[0];
  bool is_range_known = range && range->form == CLAIM_RANGE;
  bool is_total = true;
  if (one_in(dice, sort == INT ? 3 : 2)) {
    int low = is_range_known ? (int)range->low : 0;
    int high = is_range_known ? (int)range->high : greatest_constant(sort);
    for (int constant = low; constant <= high; constant++) {
      if (one_in(dice, 10)) continue;
      add_clause(maker, function, (Clause){true, .constant = constant}, scope, depth / 2);
    }
    is_total = one_in(dice, 2) || (sort == INT && !is_range_known);
  }
  if (is_total || !function->clause_count) add_clause(maker, function, (Clause){0}, scope, depth);
}

static Function *new_function(Maker *maker, Binder *name, int arity) {
  Dice *dice = &maker->program.dice;
  Function *function = allocate(dice, sizeof *function);
  *function = (Function){.name = name, .arity = arity};
  if (name) name->function = function;
  for (int i = 0; i < arity; i++) {
    Sort sort = name && name->sort == OPERATOR ? INT : random_sort(maker);
    function->parameters[i] = new_binder(dice, sort, function->parameters[0]);
  }
  return function;
}

// The preconditions of a local function are settled by its calls.
static void add_signature(Maker *maker, Function *function, const Scope *scope, bool is_local) {
  Dice *dice = &maker->program.dice;
  function->has_signature = true;
  // A lone parameter often has the name of a variable around the definition.
  const Binder *outer = visible(dice, scope, INT);
  if (outer && function->arity == 1 && !one_in(dice, 3))
    function->parameters[0]->name = outer->name;
  for (int i = 0; i < function->arity; i++) {
    Binder *parameter = function->parameters[i];
    function->preconditions[i] =
        is_local ? new_claim(maker, true) : random_range(dice, parameter->sort);
    scope = extend(dice, scope, parameter);
  }
  function->is_precondition_late = function->arity == 2 && one_in(dice, 3);
  function->anchor = one_in(dice, 4) ? NULL : visible(dice, scope, INT);
  // A refinement has no say in an outer variable's type, which may so be inferred as polymorphic.
  const Binder *anchor = function->anchor;
  bool is_outer = anchor && anchor != function->parameters[0] && anchor != function->parameters[1];
  if (is_outer && maker->is_inferred) maker->may_be_refused = true;
  function->postcondition = new_claim(maker, false);
}

// A definition is in scope in its own body, which therefore must not mention its name.
static Function *local_function(Maker *maker, const Scope *scope, int depth) {
  Dice *dice = &maker->program.dice;
  Binder *name =
      one_in(dice, 4) ? new_binder(dice, FUNCTION, NULL) : named_binder(dice, "go", FUNCTION);
  Function *function = new_function(maker, name, one_in(dice, 3) ? 2 : 1);
  scope = without_name(dice, scope, name);
  if (!one_in(dice, 4)) add_signature(maker, function, scope, true);
  function->ends_in_lambda = function->arity == 2 && one_in(dice, 2);
  add_clauses(maker, function, scope, depth);
  return function;
}

static Function *random_operator(Maker *maker, const char *symbol, const Scope *scope) {
  Dice *dice = &maker->program.dice;
  Function *function = new_function(maker, named_binder(dice, symbol, OPERATOR), 2);
  function->has_fixity = !one_in(dice, 4);
  function->fixity = (Fixity){LEFT, 9};
  if (function->has_fixity)
    function->fixity = (Fixity){(Associativity)below(dice, NEITHER + 1), between(dice, 5, 7)};
  add_clause(maker, function, (Clause){0}, without_name(dice, scope, function->name), 1);
  return function;
}

static Expression *infix(Maker *maker, const Scope *scope, int operators) {
  if (operators == 0) return leaf(maker, INT, scope);
  Dice *dice = &maker->program.dice;
  Expression *expression = node(maker, INFIX, INT);
  Binder *other = one_in(dice, 4) ? NULL : visible(dice, scope, OPERATOR);
  expression->binder = other ? other : maker->plus;
  int on_left = below(dice, operators);
  expression->parts[0] = infix(maker, scope, on_left);
  expression->parts[1] = infix(maker, scope, operators - 1 - on_left);
  return expression;
}

static Expression *call(Maker *maker, Binder *callee, const Scope *scope, int depth) {
  Dice *dice = &maker->program.dice;
  Expression *expression = node(maker, CALL, INT);
  expression->binder = callee;
  for (int i = 0; i < callee->function->arity; i++) {
    Sort sort = callee->function->parameters[i]->sort;
    const Claim *range = callee->function->preconditions[i];
    if (range && range->form == CLAIM_RANGE && !one_in(dice, 6))
      expression->parts[i] = literal(maker, sort, between(dice, (int)range->low, (int)range->high));
    else
      expression->parts[i] = random_expression(maker, sort, scope, depth - 1);
  }
  return expression;
}

static Expression *define(Maker *maker, const Scope *scope, int depth) {
  Dice *dice = &maker->program.dice;
  Expression *expression = node(maker, DEFINE, INT);
  bool is_operator = maker->program.has_operators && !one_in(dice, 3);
  Function *function = is_operator ? random_operator(maker, one_in(dice, 2) ? "-" : "<+>", scope)
                                   : local_function(maker, scope, depth - 1);
  scope = extend(dice, scope, function->name);
  expression->function = function;
  expression->parts[0] =
      is_operator ? infix(maker, scope, 2) : call(maker, function->name, scope, depth - 1);
  return expression;
}

static Expression *let(Maker *maker, Sort sort, const Scope *scope, int depth) {
  Dice *dice = &maker->program.dice;
  Expression *expression = node(maker, LET, sort);
  Binder *binder = new_binder(dice, random_sort(maker), NULL);
  const Scope *others = without_name(dice, scope, binder);
  expression->binder = binder;
  expression->parts[0] = random_expression(maker, binder->sort, others, depth - 1);
  expression->parts[1] = random_expression(maker, sort, extend(dice, scope, binder), depth - 1);
  return expression;
}

static Expression *case_of(Maker *maker, const Scope *scope, int depth) {
  Expression *expression = node(maker, CASE, INT);
  expression->function = new_function(maker, NULL, 1);
  expression->parts[0] = leaf(maker, expression->function->parameters[0]->sort, scope);
  add_clauses(maker, expression->function, scope, depth - 1);
  return expression;
}

static Expression *compound(Maker *maker, Kind kind, Sort sort, const Sort *sorts, int count,
                            const Scope *scope, int depth) {
  Expression *expression = node(maker, kind, sort);
  for (int i = 0; i < count; i++)
    expression->parts[i] = random_expression(maker, sorts[i], scope, depth - 1);
  return expression;
}

static Expression *check(Maker *maker, Sort sort, const Scope *scope, int depth) {
  Kind kind = maker->is_lifted || one_in(&maker->program.dice, 3) ? GUARDED : ASSERT;
  Expression *expression = node(maker, kind, sort);
  expression->claim = new_claim(maker, maker->is_lifted);
  Sort subject = random_sort(maker);
  expression->parts[0] = subject == INT ? infix(maker, scope, below(&maker->program.dice, 3))
                                        : leaf(maker, subject, scope);
  expression->parts[1] = random_expression(maker, sort, scope, depth - 1);
  return expression;
}

// NULL if the production that is drawn does not apply.
static Expression *production(Maker *maker, Sort sort, const Scope *scope, int depth) {
  Dice *dice = &maker->program.dice;
  Sort other = random_sort(maker);
  bool may_call = sort == INT && !maker->is_lifted;
  Binder *callee = visible(dice, scope, FUNCTION);
  switch (below(dice, 14)) {
  case 0: return leaf(maker, sort, scope);
  case 1: return compound(maker, IF, sort, (Sort[]){BOOL, sort, sort}, 3, scope, depth);
  case 2: return let(maker, sort, scope, depth);
  case 3: return compound(maker, FIRST, sort, (Sort[]){sort, other}, 2, scope, depth);
  case 4: return sort == INT ? case_of(maker, scope, depth) : NULL;
  case 5:
  case 6: return check(maker, sort, scope, depth);
  case 7: return may_call && callee ? call(maker, callee, scope, depth) : NULL;
  case 8:
  case 9:
  case 10: return may_call ? define(maker, scope, depth) : NULL;
  default:
    if (sort != BOOL) return sort == INT ? infix(maker, scope, between(dice, 1, 3)) : NULL;
    Kind kind = other == INT && one_in(dice, 2) ? LESS : EQUAL;
    return compound(maker, kind, BOOL, (Sort[]){other, other}, 2, scope, depth);
  }
}

static Expression *random_expression(Maker *maker, Sort sort, const Scope *scope, int depth) {
  if (depth <= 0) return leaf(maker, sort, scope);
  Expression *expression = NULL;
  while (!expression) expression = production(maker, sort, scope, depth);
  return expression;
}

// The arguments of its theorem need not meet the preconditions.
static void lift(Maker *maker, Function *function) {
  Dice *dice = &maker->program.dice;
  function->lifting = one_in(dice, 3) ? "reflect" : "inline";
  function->theorem = new_claim(maker, false);
  for (int i = 0; i < function->arity; i++) {
    Sort sort = function->parameters[i]->sort;
    const Claim *range = function->preconditions[i];
    int allowed = between(dice, (int)range->low, (int)range->high);
    int any = sort == INT ? between(dice, -2, 4) : between(dice, 0, greatest_constant(sort));
    function->theorem_arguments[i] = one_in(dice, 2) ? any : allowed;
  }
}

static Function *top_function(Maker *maker, const char *name, const Scope *scope) {
  Dice *dice = &maker->program.dice;
  Function *function = new_function(maker, named_binder(dice, name, FUNCTION), between(dice, 1, 2));
  add_signature(maker, function, scope, false);
  maker->is_lifted = one_in(dice, 5);
  if (maker->is_lifted) lift(maker, function);
  function->ends_in_lambda = !maker->is_lifted && function->arity == 2 && one_in(dice, 2);
  add_clauses(maker, function, scope, between(dice, 1, 2));
  maker->is_lifted = false;
  return function;
}

Sample program_sample(uint64_t seed, Style style) {
  static const char *const names[MOST_FUNCTIONS] = {"f", "g", "h"};
  Maker maker = {.program = {.dice = {.state = scramble(seed * 4 + 3)}}};
  Program *program = &maker.program;
  Dice *dice = &program->dice;
  program->header =
      one_in(dice, 3) ? (Header)between(dice, MODULE_HEADER, IMPORT_RUNS_ON) : NO_HEADER;
  dice->is_crowded = one_in(dice, 4);
  program->has_operators = one_in(dice, 3);
  program->has_instances = one_in(dice, 8);
  program->has_colours = one_in(dice, 3);
  program->carrier = below(dice, 60);
  program->first_type = below(dice, 60);

  // `+` is never hidden, since refinements use it.
  maker.plus = named_binder(dice, "+", OPERATOR);
  const Scope *scope = extend(dice, NULL, named_binder(dice, "-", OPERATOR));
  if (program->has_operators && one_in(dice, 2)) {
    maker.is_lifted = true;
    Function *function = random_operator(&maker, "<+>", scope);
    maker.is_lifted = false;
    program->functions[program->function_count++] = function;
    scope = extend(dice, scope, function->name);
  }
  int count = one_in(dice, 2) ? 1 : between(dice, 2, MOST_FUNCTIONS);
  for (int i = 0; i < count; i++) {
    Function *function = top_function(&maker, names[i], scope);
    program->functions[program->function_count++] = function;
    scope = extend(dice, scope, function->name);
  }

  // The open claims record the values that reach them.
  goes_wrong(program);
  settle_claims(dice, program->claims);
  // A signature may be too weak for a proof although no run goes wrong, so this is not complete.
  Sample sample = {.has_counter_example = goes_wrong(program),
                   .may_be_refused =
                       maker.may_be_refused || program->header >= HEADER_WITHOUT_WHERE,
                   .text = write_program(program, STYLE_PLAIN),
                   .restyled = write_program(program, style)};
  dice_free(dice);
  return sample;
}
