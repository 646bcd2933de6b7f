// From a typed expression to a term over erased sorts.
//
// A function is a value of sort Int, and is called through the uninterpreted `apply`, one argument
// at a time. A constant that is always given all its arguments becomes a plain uninterpreted
// function instead, which means the same and is much cheaper.
#include "logic/builtin.h"
#include "logic/erase.h"
#include "logic/extensionality.h"
#include "logic/family.h"
#include "logic/linear.h"
#include "logic/loss.h"
#include "logic/macro.h"
#include "logic/rewrite.h"
#include "logic/rules.h"
#include "logic/typed.h"
#include "logic/unify.h"

#include <string.h>

Sort lower_sort(Logic *logic, Sort sort) {
  return erase(logic, unify_resolve(logic, sort));
}

// The term of an expression that inference has let stand where `erased` is wanted.
static Term lower_as(Logic *logic, const Typed *t, Sort erased, bool positive) {
  return widen_or_recode(logic, lower(logic, t, positive), erased);
}

// The term of an operand of a comparison or a cast, which may be of any sort, as one of `erased`.
// The integer that encodes a value of a type variable is no real, since the variable may stand for
// the reals themselves.
static Term operand_as(Logic *logic, const Typed *operand, Term term, Sort erased) {
  if (term_sort(&logic->terms, term) == erased) return term;
  bool is_number = sort_is_numeric(logic, unify_ground(logic, operand->sort));
  return is_number ? widen_or_recode(logic, term, erased) : recode(logic, term, erased);
}

static Term call_constructor(Logic *logic, Declaration constructor, Sort result, Term *args,
                             uint32_t count) {
  const Sort *fields = logic_instance(logic, result)->field_sorts[constructor.index];
  for (uint32_t i = 0; i < count; i++) args[i] = recode(logic, args[i], fields[i]);
  return term_raw(&logic->terms, OP_CONSTRUCT, result, (int64_t)constructor.index, args, count);
}

// SMT-LIB leaves the field of another constructor open, and does so for each sort on its own. Sorts
// that are erased to one instance get just one such function between them.
static void note_open_field(Logic *logic, const Typed *selector, Sort instance) {
  note_loss(logic, LOSS_OPEN_VALUE);
  Sort selected = sort_node(&logic->sorts, unify_ground(logic, selector->sort)).a;
  Sort earlier = map_get(&logic->selected_sort, instance);
  if (!earlier)
    map_put(logic->arena, &logic->selected_sort, instance, selected);
  else if (earlier != selected)
    logic->shares_open_fields = true;
}

// A declaration applied to as many arguments as it takes.
static Term call(Logic *logic, const Typed *head, Sort result, Term *args, uint32_t count) {
  uint32_t index = head->declaration;
  Declaration callee = logic->declarations.at[index];
  Terms *terms = &logic->terms;
  switch (callee.kind) {
  case DECLARES_MACRO: return macro_apply(logic, index, unify_ground(logic, head->sort), args);
  case DECLARES_BUILTIN: return builtin_apply(logic, (uint32_t)callee.index, result, args, count);
  case DECLARES_CONSTRUCTOR: return call_constructor(logic, callee, result, args, count);
  case DECLARES_TEST: return term_raw(terms, OP_TEST, SORT_BOOL, (int64_t)callee.index, args, 1);
  case DECLARES_FIELD: {
    const DataInstance *instance = logic_instance(logic, term_sort(terms, args[0]));
    Sort field = instance->field_sorts[callee.index >> 32][(uint32_t)callee.index];
    if (logic->smtlib_sorts && logic->datatypes.at[instance->datatype].constructor_count > 1)
      note_open_field(logic, head, term_sort(terms, args[0]));
    return term_raw(terms, OP_FIELD, field, (int64_t)callee.index, args, 1);
  }
  default:
    logic->declarations.at[index].called = true;
    rules_note_use(logic, head, 0);
    return logic_call(logic, FUNCTION_DECLARED, index, result, args, count);
  }
}

// A polymorphic value is one term for all its instances, unless that would carry an equality from
// one instance to the others. Extensionality proves one at a single instance, and a variable may be
// bound to a defined function at a single instance.
static bool may_be_equal_at_one_instance(Logic *logic, const Declaration *declaration) {
  if (!logic->extensional && !logic->rulebook) return false;
  bool is_variable = declaration->kind == DECLARES_VARIABLE;
  bool is_compared = logic->extensional && declaration->kind == DECLARES_CONSTANT;
  if (!is_variable && !is_compared) return false;
  // A value of every sort is a family, whose members are apart already.
  const Sorts *sorts = &logic->sorts;
  Sort head = sort_head(sorts, sort_without_forall(sorts, declaration->sort));
  return sort_node(sorts, declaration->sort).has_variable &&
         sort_node(sorts, head).kind != SORT_VARIABLE;
}

static bool has_symbol_by_source_sort(Logic *logic, const Declaration *declaration) {
  if (declaration->by_source_sort) return true;
  bool may_alias_one = logic->rulebook && logic->rulebook->has_function_by_source_sort;
  return may_alias_one && declaration->kind == DECLARES_VARIABLE &&
         may_be_equal_at_one_instance(logic, declaration);
}

// The outline of a use that has a symbol of its own for that reason, or else SORT_NONE.
static Sort own_outline(Logic *logic, const Typed *name) {
  const Declaration *declaration = &logic->declarations.at[name->declaration];
  if (!declaration->by_outline && !may_be_equal_at_one_instance(logic, declaration))
    return SORT_NONE;
  Sort general = sort_outline(logic, declaration->sort);
  Sort outline = sort_outline(logic, unify_ground(logic, name->sort));
  return outline == general ? SORT_NONE : outline;
}

// How many arguments a direct call of `head` takes, or UINT32_MAX if there is no such call.
static uint32_t direct_arity(Logic *logic, const Typed *head) {
  if (head->expr->kind != EXPR_NAME && head->expr->kind != EXPR_VARIABLE) return UINT32_MAX;
  if (own_outline(logic, head)) return UINT32_MAX;
  const Declaration *callee = &logic->declarations.at[head->declaration];
  uint32_t arity = sort_arity(&logic->sorts, callee->sort);
  switch (callee->kind) {
  case DECLARES_VARIABLE:
  case DECLARES_LOCAL: return UINT32_MAX;
  case DECLARES_CONSTANT: return callee->curried || !arity ? UINT32_MAX : arity;
  case DECLARES_MACRO: return logic->macros.at[callee->index].parameter_count;
  case DECLARES_FIELD: return 1; // even if the field is a function
  default: return arity;
  }
}

static bool names_family(Logic *logic, const Typed *t) {
  if (t->expr->kind != EXPR_NAME && t->expr->kind != EXPR_VARIABLE) return false;
  if (direct_arity(logic, t) != UINT32_MAX) return false;
  return sort_is_family(logic, logic->declarations.at[t->declaration].sort);
}

// The function sort with each parameter and the result erased.
static Sort erased_signature(Logic *logic, Sort sort) {
  guard_check(logic->guard);
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind != SORT_FUNCTION) return erase(logic, sort);
  Sort parameter = erase(logic, node.a);
  return sort_make(&logic->sorts, SORT_FUNCTION, parameter, erased_signature(logic, node.b));
}

// As a value, an interpreted function is a constant of which nothing is known. Two functions can be
// equal at one instance and not at another, so each instance has its own constant.
static Term function_value(Logic *logic, const Typed *t) {
  Declaration declaration = logic->declarations.at[t->declaration];
  const char *name = logic_text(logic, declaration.name);
  bool is_polymorphic = sort_node(&logic->sorts, declaration.sort).has_variable;
  if (is_polymorphic || declaration.kind == DECLARES_BUILTIN) {
    Sort instance = unify_ground(logic, t->sort);
    if (declaration.kind != DECLARES_MACRO) instance = erased_signature(logic, instance);
    name = arena_format(&logic->scratch, "%s at %u", name, instance);
  }
  Term value = lose_meaning(logic, LOSS_FUNCTION_VALUE, name, SORT_INT, NULL, 0);
  rules_note_use(logic, t, value);
  return value;
}

static Term lower_name(Logic *logic, const Typed *t) {
  Declaration declaration = logic->declarations.at[t->declaration];
  uint32_t arity = direct_arity(logic, t);
  Term none = 0;
  if (arity == 0) return call(logic, t, lower_sort(logic, t->sort), &none, 0);
  rules_note_use(logic, t, 0);
  if (has_symbol_by_source_sort(logic, &declaration))
    return logic_call(logic, FUNCTION_MEMBER, unify_ground(logic, t->sort),
                      lower_sort(logic, t->sort), &declaration.term, 1);
  Sort outline = own_outline(logic, t);
  if (outline)
    return logic_call(logic, FUNCTION_MEMBER, outline, lower_sort(logic, t->sort),
                      &declaration.term, 1);
  if (names_family(logic, t))
    return family_member(logic, declaration.term, declaration.sort, unify_ground(logic, t->sort));
  if (arity == UINT32_MAX) return declaration.term;
  if (declaration.kind == DECLARES_CONSTANT) {
    logic_make_curried(logic, t->declaration);
    return declaration.term;
  }
  return function_value(logic, t);
}

Term lower_prefix(Logic *logic, const Typed *t, uint32_t count) {
  Term *args = arena_array(&logic->scratch, Term, count + 1);
  for (uint32_t i = t->prefix_count ? t->prefix_count : 1; i <= count; i++) {
    Sort parameter = lower_sort(logic, sort_node(&logic->sorts, t->steps[i]).a);
    args[i] = lower_as(logic, t->args[i], parameter, false);
    extensionality_note(logic, t->args[i], args[i]);
  }
  uint32_t done = direct_arity(logic, t->args[0]);
  if (t->prefix_count) {
    done = t->prefix_count - 1;
    args[done] = t->prefix_stands_for;
  } else if (done > count || !done) {
    done = 0;
    args[0] = lower(logic, t->args[0], false);
  } else {
    Sort result = lower_sort(logic, sort_node(&logic->sorts, t->steps[done]).b);
    args[done] = recode(logic, call(logic, t->args[0], result, args + 1, done), result);
  }
  for (; done < count; done++) {
    Sort result = lower_sort(logic, sort_node(&logic->sorts, t->steps[done + 1]).b);
    args[done + 1] = logic_call(logic, FUNCTION_APPLY, 0, result, args + done, 2);
  }
  return args[count];
}

static Term negate(Terms *terms, Term a) {
  if (term_sort(terms, a) == SORT_INT) return linear_subtract(terms, term_int(terms, 0), a);
  return term_unary(terms, OP_NEGATE, SORT_REAL, a);
}

static bool is_nonzero_literal(const Logic *logic, Term term) {
  TermNode node = term_node(&logic->terms, term);
  if (node.op == OP_TO_REAL || node.op == OP_NEGATE) return is_nonzero_literal(logic, node.args[0]);
  if (node.op == OP_LITERAL) return strpbrk(logic_text(logic, (Symbol)node.value), "123456789");
  return node.op == OP_INT && node.value;
}

static Term lower_division(Logic *logic, const Typed *t, Sort sort, Term a, Term b) {
  bool is_mod = t->expr->kind == EXPR_MOD;
  if (sort == SORT_REAL && (is_mod || t->expr->sort == SORT_INT))
    guard_error(logic->guard, t->expr->place, "sort error: `%s` needs integers",
                is_mod ? "mod" : "div");
  if (!is_mod && logic->linear && sort == SORT_INT)
    return lose_meaning(logic, LOSS_QUOTIENT, NULL, sort, (Term[]){a, b}, 2);
  if (logic->smtlib_sorts && !is_nonzero_literal(logic, b)) note_loss(logic, LOSS_OPEN_VALUE);
  Op divide = sort == SORT_INT ? OP_DIV : OP_REAL_DIV;
  return term_binary(&logic->terms, is_mod ? OP_MOD : divide, sort, a, b);
}

static Term lower_arithmetic(Logic *logic, const Typed *t) {
  Terms *terms = &logic->terms;
  Sort sort = lower_sort(logic, t->sort) == SORT_REAL ? SORT_REAL : SORT_INT;
  ExprKind kind = t->expr->kind;
  Term a = lower_as(logic, t->args[0], sort, false);
  if (kind == EXPR_NEGATE) return negate(terms, a);
  Term b = lower_as(logic, t->args[1], sort, false);
  if (kind == EXPR_ADD) return term_binary(terms, OP_ADD, sort, a, b);
  if (kind == EXPR_SUB) return term_binary(terms, OP_ADD, sort, a, negate(terms, b));
  if (kind != EXPR_MUL) return lower_division(logic, t, sort, a, b);
  if (logic->linear && sort == SORT_INT)
    return lose_meaning(logic, LOSS_PRODUCT, NULL, sort, (Term[]){a, b}, 2);
  return term_binary(terms, OP_MUL, sort, a, b);
}

// An order on any sort: that of the integers, through an uninterpreted function where needed.
static Term as_number(Logic *logic, Term term) {
  Sort sort = term_sort(&logic->terms, term);
  if (sort == SORT_INT || sort == SORT_REAL) return term;
  if (sort == SORT_BOOL) return recode(logic, term, SORT_INT);
  return lose_meaning(logic, LOSS_ORDER, NULL, SORT_INT, &term, 1);
}

static Term at_most(Terms *terms, Term low, Term high) {
  if (term_sort(terms, low) == SORT_INT) return linear_at_most(terms, low, high);
  return term_binary(terms, OP_RAW_LE, SORT_BOOL, low, high);
}

static Term lower_relation(Logic *logic, const Typed *t) {
  Terms *terms = &logic->terms;
  ExprKind kind = t->expr->kind;
  Term a = lower(logic, t->args[0], false);
  Term b = lower(logic, t->args[1], false);
  extensionality_note(logic, t->args[0], a);
  extensionality_note(logic, t->args[1], b);
  bool order = kind >= EXPR_LT && kind <= EXPR_GE;
  if (order) {
    a = as_number(logic, a);
    b = as_number(logic, b);
  }
  Sort sort = term_sort(terms, a);
  Sort other = term_sort(terms, b);
  if (sort != other) {
    sort = sort == SORT_REAL || other == SORT_REAL ? SORT_REAL : SORT_INT;
    a = operand_as(logic, t->args[0], a, sort);
    b = operand_as(logic, t->args[1], b, sort);
  }
  switch (kind) {
  case EXPR_LE: return at_most(terms, a, b);
  case EXPR_GE: return at_most(terms, b, a);
  case EXPR_LT: return term_not(terms, at_most(terms, b, a));
  case EXPR_GT: return term_not(terms, at_most(terms, a, b));
  case EXPR_NE:
  case EXPR_NOT_SAME: return term_not(terms, term_equal(terms, a, b));
  default: return term_equal(terms, a, b);
  }
}

// A cast of a real to integers may mean a rounding, or only an annotation. An uninterpreted
// function on the reals covers both.
static Term lower_cast(Logic *logic, const Typed *t, Sort sort) {
  Term operand = operand_as(logic, t->args[0], lower(logic, t->args[0], false), sort);
  Sort written = t->expr->sort;
  bool is_fixed = !sort_node(&logic->sorts, written).has_variable;
  if (sort == SORT_REAL && is_fixed && erase(logic, written) != SORT_REAL)
    return lose_meaning(logic, LOSS_NARROWING, NULL, SORT_REAL, &operand, 1);
  return operand;
}

static Term lower_coercion(Logic *logic, const Typed *t) {
  const Typed *operand = t->args[0]->args[0];
  Sort from = t->args[0]->expr->sort;
  Sort to = t->expr->sort;
  bool undoes = operand->expr->kind == EXPR_COERCE && operand->expr->sort == from &&
                operand->args[0]->expr->sort == to;
  if (undoes) return lower(logic, operand->args[0], false);
  Term term = lower(logic, t->args[0], false);
  if (from == to) return term;
  return lose_meaning(logic, LOSS_COERCION, NULL, lower_sort(logic, t->sort), &term, 1);
}

static Term lower_quantifier(Logic *logic, const Typed *t) {
  Terms *terms = &logic->terms;
  Sort sort = erase_value(logic, t->expr->sort);
  Term variable = term_raw(terms, OP_BOUND, sort, t->declaration, NULL, 0);
  logic->declarations.at[t->declaration].term = variable;
  Term body = lower(logic, t->args[0], false);
  if (t->expr->kind == EXPR_FORALL) return term_binary(terms, OP_FORALL, SORT_BOOL, variable, body);
  return term_not(terms, term_binary(terms, OP_FORALL, SORT_BOOL, variable, term_not(terms, body)));
}

static Term lower_let(Logic *logic, const Typed *t, bool positive) {
  for (uint32_t i = 0; i + 1 < t->count; i += 2) {
    Term value = lower(logic, t->args[i + 1], false);
    logic->declarations.at[t->args[i]->declaration].term = value;
  }
  return lower(logic, t->args[t->count - 1], positive);
}

// The actual that is argument `i` of a kvar, in the erased sort of its parameter.
static Term lower_actual(Logic *logic, const Typed *kvar, uint32_t i) {
  const Typed *parameter = kvar->args[i - 1];
  const Typed *actual = kvar->args[i];
  if (names_family(logic, parameter) && names_family(logic, actual))
    return logic->declarations.at[actual->declaration].term;
  Term term = lower(logic, actual, false);
  Sort given = term_sort(&logic->terms, term);
  Sort wanted = term_sort(&logic->terms, parameter->expr->variable);
  if (given != wanted)
    map_put(logic->arena, &logic->converted_actuals, (uintptr_t)&kvar->expr->args[i], given);
  return widen_or_recode(logic, term, wanted);
}

static Term lower_kvar(Logic *logic, const Typed *t, bool positive) {
  if (!positive)
    guard_error(logic->guard, t->expr->place,
                "the kvar $%s is in a negative position or inside an expression",
                logic_text(logic, t->expr->name));
  Terms *terms = &logic->terms;
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < t->count; i += 2) {
    Term parameter = t->args[i]->expr->variable;
    Term actual = lower_actual(logic, t, i + 1);
    if (actual == parameter) continue;
    terms_push(terms, parameter);
    terms_push(terms, actual);
  }
  return term_from_stack(terms, OP_KVAR, SORT_BOOL, t->expr->kvar, mark);
}

static Term lower_connective(Logic *logic, const Typed *t, bool positive) {
  Terms *terms = &logic->terms;
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < t->count; i++) terms_push(terms, lower(logic, t->args[i], positive));
  return term_from_stack(terms, t->expr->kind == EXPR_AND ? OP_AND : OP_OR, SORT_BOOL, 0, mark);
}

// A choice between formulas that the normal form leaves a choice, so that PLE sees its guard.
static Term kept_choice(Logic *logic, Term condition, Term yes, Term no) {
  Terms *terms = &logic->terms;
  Term code = term_ite(terms, condition, recode(logic, yes, SORT_INT), recode(logic, no, SORT_INT));
  return term_equal(terms, code, term_int(terms, 1));
}

static Term lower_node(Logic *logic, const Typed *t, Sort sort, bool positive) {
  Terms *terms = &logic->terms;
  switch (t->expr->kind) {
  case EXPR_TRUE: return TERM_TRUE;
  case EXPR_FALSE: return TERM_FALSE;
  case EXPR_INTEGER:
  case EXPR_DECIMAL:
  case EXPR_STRING:
  case EXPR_LITERAL: return lower_literal(logic, t->expr, sort);
  case EXPR_NAME:
  case EXPR_VARIABLE: return lower_name(logic, t);
  case EXPR_APPLY: return lower_prefix(logic, t, t->count - 1);
  case EXPR_NEGATE:
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL:
  case EXPR_DIV:
  case EXPR_MOD: return lower_arithmetic(logic, t);
  case EXPR_NOT: return term_not(terms, lower(logic, t->args[0], false));
  case EXPR_AND:
  case EXPR_OR: return lower_connective(logic, t, positive);
  case EXPR_IMPLIES: {
    Term premise = lower(logic, t->args[0], false);
    return term_implies(terms, premise, lower(logic, t->args[1], positive));
  }
  case EXPR_ITE: {
    Term condition = lower(logic, t->args[0], false);
    Term yes = lower_as(logic, t->args[1], sort, positive);
    Term no = lower_as(logic, t->args[2], sort, positive);
    bool keeps_choice = sort == SORT_BOOL && logic->rulebook && logic->rulebook->is_in_body;
    return keeps_choice ? kept_choice(logic, condition, yes, no)
                        : term_ite(terms, condition, yes, no);
  }
  case EXPR_CAST: return lower_cast(logic, t, sort);
  case EXPR_COERCE: return lower_coercion(logic, t);
  case EXPR_LAMBDA: return lower_lambda(logic, t);
  case EXPR_FORALL:
  case EXPR_EXISTS: return lower_quantifier(logic, t);
  case EXPR_LET: return lower_let(logic, t, positive);
  case EXPR_KVAR: return lower_kvar(logic, t, positive);
  default: return lower_relation(logic, t);
  }
}

Term lower(Logic *logic, const Typed *t, bool positive) {
  guard_check(logic->guard);
  if (t->stands_for) return t->stands_for;
  Sort sort = lower_sort(logic, t->sort);
  Term term = lower_node(logic, t, sort, positive && sort == SORT_BOOL);
  return recode(logic, term, sort);
}
