// Runs a random program. A run that goes wrong is noted and carries on, with the last clause or
// the guarded value, so that the claims after it see the values that a careless proof would give.
#include "text/program.h"

#include <string.h>

typedef struct {
  bool is_wrong;
  bool is_in_logic; // a theorem's term is evaluated, which owes nothing to any signature
} Run;

static int evaluate(Run *run, const Expression *expression);

static void check(Run *run, Claim *claim, int value) {
  // An open claim is settled by the runs of the program alone.
  if (run->is_in_logic && claim->form == CLAIM_OPEN) return;
  if (!claim_holds(claim, value)) run->is_wrong = true;
}

static const Clause *match(Run *run, const Function *function, int argument) {
  for (int i = 0; i < function->clause_count; i++) {
    const Clause *clause = &function->clauses[i];
    if (!clause->is_constant || clause->constant == argument) return clause;
  }
  run->is_wrong = true;
  return &function->clauses[function->clause_count - 1];
}

static int apply(Run *run, const Function *function, const int arguments[2]) {
  bool is_checked = function->has_signature && !run->is_in_logic;
  const Clause *clause = match(run, function, arguments[0]);
  for (int i = 0; i < 2 && function->parameters[i]; i++) {
    if (is_checked) check(run, function->preconditions[i], arguments[i]);
    function->parameters[i]->value = arguments[i];
    if (clause->variables[i]) clause->variables[i]->value = arguments[i];
  }
  int result = evaluate(run, clause->body);
  int anchor = function->anchor ? (int)function->anchor->value : 0;
  if (is_checked) check(run, function->postcondition, result - anchor);
  return result;
}

static int operate(Run *run, const Expression *expression, const int values[2]) {
  switch (expression->kind) {
  case LESS: return values[0] < values[1];
  case EQUAL: return values[0] == values[1];
  case FIRST: return values[0];
  case CASE: return apply(run, expression->function, values);
  default:
    if (expression->binder->function) return apply(run, expression->binder->function, values);
    return strcmp(expression->binder->name, "+") ? values[0] - values[1] : values[0] + values[1];
  }
}

static int evaluate(Run *run, const Expression *expression) {
  Expression *const *parts = expression->parts;
  switch (expression->kind) {
  case LITERAL:
  case SIZE: return expression->value;
  case VARIABLE: return (int)expression->binder->value;
  case IF: return evaluate(run, evaluate(run, parts[0]) ? parts[1] : parts[2]);
  case DEFINE: return evaluate(run, parts[0]);
  case LET: expression->binder->value = evaluate(run, parts[0]); return evaluate(run, parts[1]);
  case ASSERT:
  case GUARDED:
    check(run, expression->claim, evaluate(run, parts[0]));
    return evaluate(run, parts[1]);
  default: {
    int values[2] = {evaluate(run, parts[0]), 0};
    if (parts[1]) values[1] = evaluate(run, parts[1]);
    return operate(run, expression, values);
  }
  }
}

static bool is_value_of(Sort sort, int value) {
  return sort == INT || (0 <= value && value < (sort == BOOL ? 2 : COLOURS));
}

static void run_function(Run *run, const Function *function) {
  for (int first = LEAST_ARGUMENT; first <= GREATEST_ARGUMENT; first++) {
    if (!is_value_of(function->parameters[0]->sort, first)) continue;
    // A caller may stop after one argument, and then owes nothing that is stated later.
    if (function->ends_in_lambda && function->is_precondition_late) match(run, function, first);
    if (!claim_holds(function->preconditions[0], first)) continue;
    const Claim *range = function->preconditions[function->arity - 1];
    for (int second = (int)range->low; second <= (int)range->high; second++)
      apply(run, function, (int[]){first, second});
  }
}

// A call that goes wrong has no value that a theorem could bound.
static bool breaks_theorem(const Function *function) {
  Run run = {.is_in_logic = true};
  int value = apply(&run, function, function->theorem_arguments);
  bool holds = claim_holds(function->theorem, value);
  return !holds || (run.is_wrong && function->theorem->form != CLAIM_ANYTHING);
}

bool goes_wrong(const Program *program) {
  Run run = {0};
  for (int i = 0; i < program->function_count; i++) {
    const Function *function = program->functions[i];
    if (function->has_signature) run_function(&run, function);
    if (function->theorem && breaks_theorem(function)) run.is_wrong = true;
  }
  return run.is_wrong;
}
