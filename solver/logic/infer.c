// Sort inference. Each use of a polymorphic name gets fresh unknowns, which unification settles.
//
// An integer may stand where a real is wanted, and never the other way round. So that the order of
// operands does not matter, an integer is fitted only after the operands beside it. A numeral does
// not even then fix an unknown, which may still turn out to be Real further out.
#include "logic/builtin.h"
#include "logic/erase.h"
#include "logic/typed.h"
#include "logic/unify.h"

#include <string.h>

static const char *shown(Logic *logic, Sort sort) {
  unify_settle_numbers(logic);
  return logic_sort_text(logic, unify_resolve(logic, sort));
}

static bool is_unknown(const Logic *logic, Sort sort) {
  return sort_node(&logic->sorts, unify_shallow(logic, sort)).kind == SORT_META;
}

// Whether the expression is known to be an Int, also under another name.
static bool is_integer(const Logic *logic, const Typed *t) {
  Sort sort = unify_shallow(logic, t->sort);
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind == SORT_NAME) sort = map_get(&logic->sort_of_name, node.a);
  return sort == SORT_INT;
}

static bool fits(Logic *logic, const Typed *t, Sort wanted) {
  if (t->is_numeral) return unify_with_number(logic, wanted);
  if (is_integer(logic, t) && lower_sort(logic, wanted) == SORT_REAL) return true;
  return unify_exactly(logic, wanted, t->sort);
}

// Whether a type of this name, in any module, is known to be no type of integers.
static bool cannot_be_integers(const char *name) {
  static const char *const known[] = {"List",   "Ratio", "Rational", "Fixed",
                                      "Double", "Float", "Complex"};
  const char *dot = strrchr(name, '.');
  for (size_t i = 0; i < sizeof known / sizeof *known; i++)
    if (!strcmp(dot ? dot + 1 : name, known[i])) return true;
  return false;
}

// Makes an uninterpreted sort numeric if the input allows that. Returns whether it did. Its values
// are integers already, so the terms that have been made keep their meaning.
static bool presume_number(Logic *logic, Sort sort) {
  if (!logic->presumes_numbers) return false;
  sort = unify_resolve(logic, sort);
  SortNode head = sort_node(&logic->sorts, sort_head(&logic->sorts, sort));
  if (head.kind != SORT_CONSTRUCTOR || cannot_be_integers(logic_text(logic, head.a))) return false;
  bool has_meaning =
      map_get(&logic->datatype_of_name, head.a) || map_get(&logic->sort_of_name, head.a);
  if (!has_meaning) logic_sort_name(logic, head.a, SORT_NUM);
  return !has_meaning;
}

// The same for whichever of two sorts stands beside a number.
static bool presume_both_numbers(Logic *logic, Sort a, Sort b) {
  if (sort_is_numeric(logic, unify_resolve(logic, a))) return presume_number(logic, b);
  return sort_is_numeric(logic, unify_resolve(logic, b)) && presume_number(logic, a);
}

void infer_expect(Logic *logic, const Typed *typed, Sort sort) {
  if (fits(logic, typed, sort)) return;
  if (!presume_both_numbers(logic, typed->sort, sort) || !fits(logic, typed, sort))
    guard_error(logic->guard, typed->expr->place, "sort error: expected %s, but this is %s",
                shown(logic, sort), shown(logic, typed->sort));
}

static _Noreturn void mismatch(Logic *logic, const Typed *t, const Typed *left,
                               const Typed *right) {
  guard_error(logic->guard, t->expr->place,
              "sort error: `%s` has %s on one side and %s on the other",
              expr_operator(t->expr->kind), shown(logic, left->sort), shown(logic, right->sort));
}

static void set_arg(Typed *t, uint32_t i, Typed *arg) {
  t->args[i] = arg;
  if (arg->newest_local > t->newest_local) t->newest_local = arg->newest_local;
}

static Sort infer_name(Logic *logic, Typed *t) {
  Expr *expr = t->expr;
  t->declaration = expr->kind == EXPR_NAME
                       ? logic_meaning(logic, expr->name)
                       : (uint32_t)term_node(&logic->terms, expr->variable).value;
  if (!logic->declarations.at[t->declaration].sort)
    guard_error(logic->guard, expr->place, "unbound name `%s`", logic_text(logic, expr->name));
  const Declaration *declaration = &logic->declarations.at[t->declaration];
  if (declaration->kind == DECLARES_LOCAL) t->newest_local = t->declaration;
  t->is_numeral = declaration->is_numeral;
  bool is_value = declaration->kind == DECLARES_VARIABLE || declaration->kind == DECLARES_CONSTANT;
  expr->variable = is_value ? declaration->term : 0;
  if (!is_value && declaration->kind != DECLARES_LOCAL) expr->name = declaration->name;
  return unify_instantiate(logic, declaration->sort);
}

// The builtin that `expr` names, or NULL.
static const Declaration *builtin_named(const Logic *logic, const Expr *expr) {
  if (expr->kind != EXPR_NAME) return NULL;
  const Declaration *declaration = &logic->declarations.at[logic_meaning(logic, expr->name)];
  return declaration->kind == DECLARES_BUILTIN ? declaration : NULL;
}

// `(_ extract 7 0)` and `app (_ extract 7 0) x` apply `extract`: the first word only marks that.
// Where `_` is the name of a function, these are ordinary calls.
static bool marks_indexed(const Logic *logic, const Expr *head, const Expr *next) {
  if (head->kind != EXPR_NAME) return false;
  if (!strcmp(logic_text(logic, head->name), "app") && next->kind == EXPR_APPLY &&
      next->count > 1) {
    head = next->args[0];
    next = next->args[1];
  }
  if (head->kind != EXPR_NAME || strcmp(logic_text(logic, head->name), "_") != 0) return false;
  Sort own_sort = logic->declarations.at[logic_meaning(logic, head->name)].sort;
  if (own_sort && sort_arity(&logic->sorts, own_sort)) return false;
  const Declaration *builtin = builtin_named(logic, next);
  return builtin && builtin_index_count((uint32_t)builtin->index);
}

static void gather_spine(Logic *logic, Expr *expr, Exprs *spine) {
  guard_check(logic->guard);
  if (expr->kind != EXPR_APPLY) {
    vec_push(&logic->scratch, spine, expr);
    return;
  }
  uint32_t head = expr->count > 1 && marks_indexed(logic, expr->args[0], expr->args[1]);
  gather_spine(logic, expr->args[head], spine);
  for (uint32_t i = head + 1; i < expr->count; i++) vec_push(&logic->scratch, spine, expr->args[i]);
}

// The width of a bit-vector result can follow from indices and from other widths.
static void settle_width(Logic *logic, Typed *t, uint32_t builtin) {
  int64_t numbers[3] = {0};
  for (uint32_t i = 1; i < t->count && i <= 3; i++) {
    SortNode sort = sort_node(&logic->sorts, unify_resolve(logic, t->args[i]->sort));
    if (i <= builtin_index_count(builtin)) {
      numbers[i - 1] = literal_index(logic, t->args[i]->expr);
      if (numbers[i - 1] < 0)
        guard_error(logic->guard, t->args[i]->expr->place, "this index must be a small number");
    } else if (sort.kind == SORT_BITVEC) {
      if (sort_node(&logic->sorts, sort.b).kind != SORT_WIDTH)
        guard_error(logic->guard, t->args[i]->expr->place,
                    "the width of this bit-vector is not known");
      numbers[i - 1] = sort_node(&logic->sorts, sort.b).a;
    }
  }
  int64_t width = builtin_result_width(builtin, numbers);
  if (width < 0 || width > WIDEST_BITVEC)
    guard_error(logic->guard, t->expr->place, "sort error: the bit-vector has no valid width");
  if (!width) return;
  Sort bits = sort_make(&logic->sorts, SORT_WIDTH, (uint32_t)width, 0);
  infer_expect(logic, t, sort_make(&logic->sorts, SORT_BITVEC, 0, bits));
}

static Sort as_function(Logic *logic, Sort sort, const Expr *argument) {
  sort = unify_shallow(logic, sort);
  if (sort_node(&logic->sorts, sort).kind == SORT_FUNCTION) return sort;
  Sort from = unify_unknown(logic);
  Sort function = sort_make(&logic->sorts, SORT_FUNCTION, from, unify_unknown(logic));
  if (!unify_exactly(logic, sort, function))
    guard_error(logic->guard, argument->place,
                "sort error: one argument too many; %s is not a function", shown(logic, sort));
  return function;
}

static void expect_number(Logic *logic, const Typed *t) {
  if (!unify_with_number(logic, t->sort) && !presume_number(logic, t->sort))
    guard_error(logic->guard, t->expr->place, "sort error: expected a number, but this is %s",
                shown(logic, t->sort));
}

static void expect_argument(Logic *logic, const Typed *application, uint32_t i) {
  infer_expect(logic, application->args[i], sort_node(&logic->sorts, application->steps[i]).a);
}

static void check_builtin(Logic *logic, Typed *t, const Declaration *builtin) {
  uint32_t index = (uint32_t)builtin->index;
  if (t->count <= sort_arity(&logic->sorts, builtin->sort)) return;
  if (builtin_needs_number(index)) expect_number(logic, t->args[1]);
  settle_width(logic, t, index);
}

static Sort infer_application(Logic *logic, Typed *t, bool strict) {
  Exprs spine = {0};
  gather_spine(logic, t->expr, &spine);
  t->count = spine.len;
  t->args = arena_array(&logic->scratch, Typed *, t->count);
  t->steps = arena_array(&logic->scratch, Sort, t->count);
  for (uint32_t i = 0; i < t->count; i++) {
    set_arg(t, i, infer(logic, spine.at[i], strict));
    if (i) {
      t->steps[i] = as_function(logic, t->sort, spine.at[i]);
      if (!is_integer(logic, t->args[i])) expect_argument(logic, t, i);
    }
    t->sort = i ? sort_node(&logic->sorts, t->steps[i]).b : t->args[0]->sort;
  }
  for (uint32_t i = 1; i < t->count; i++)
    if (is_integer(logic, t->args[i])) expect_argument(logic, t, i);
  const Declaration *builtin = t->count ? builtin_named(logic, spine.at[0]) : NULL;
  if (builtin) check_builtin(logic, t, builtin);
  vec_free(&logic->scratch, &spine);
  return t->sort;
}

// The sort that two operands share, or SORT_NONE. An integer beside a real is taken for a real.
static Sort common_sort(Logic *logic, const Typed *left, const Typed *right) {
  bool left_gives_way = left->is_numeral || (is_integer(logic, left) && !right->is_numeral);
  const Typed *leading = left_gives_way ? right : left;
  const Typed *following = left_gives_way ? left : right;
  bool stays_open = is_integer(logic, following) && is_unknown(logic, leading->sort);
  if (stays_open) unify_with_number(logic, leading->sort);
  return stays_open || fits(logic, following, leading->sort) ? leading->sort : SORT_NONE;
}

static Sort join(Logic *logic, const Typed *t, const Typed *left, const Typed *right) {
  Sort sort = common_sort(logic, left, right);
  if (!sort && presume_both_numbers(logic, left->sort, right->sort))
    sort = common_sort(logic, left, right);
  if (!sort) mismatch(logic, t, left, right);
  return sort;
}

static Sort infer_arithmetic(Logic *logic, Typed *t) {
  const Typed *left = t->args[0];
  const Typed *right = t->args[t->count - 1];
  Sort sort = join(logic, t, left, right);
  expect_number(logic, left);
  bool divides = t->expr->kind == EXPR_DIV || t->expr->kind == EXPR_MOD;
  // Division is another operation on reals, so its operands alone decide which it is.
  if (divides && is_unknown(logic, sort)) unify_exactly(logic, sort, SORT_INT);
  t->is_numeral = left->is_numeral && right->is_numeral;
  return sort;
}

// Values of two uninterpreted sorts can be compared, as the integers that encode them.
static bool encodes_as_number(Logic *logic, Sort sort) {
  sort = unify_resolve(logic, sort);
  if (sort == SORT_STRING || sort_is_function(&logic->sorts, sort)) return false;
  return sort == SORT_REAL || erase(logic, sort) == SORT_INT;
}

static bool are_comparable(Logic *logic, Sort a, Sort b, bool strict) {
  if (strict || logic->smtlib_sorts) return false;
  return encodes_as_number(logic, a) && encodes_as_number(logic, b);
}

static void infer_order(Logic *logic, const Typed *t, bool strict) {
  const Typed *left = t->args[0];
  const Typed *right = t->args[1];
  if (!common_sort(logic, left, right) && !are_comparable(logic, left->sort, right->sort, strict))
    mismatch(logic, t, left, right);
  if (!logic->smtlib_sorts) return;
  expect_number(logic, left);
  expect_number(logic, right);
}

static bool is_open(Logic *logic, const Typed *t) {
  return sort_node(&logic->sorts, unify_resolve(logic, t->sort)).has_meta;
}

// The sides of `~~` may have any sorts, but one that is open takes that of the other if it can.
static void infer_same(Logic *logic, const Typed *t, bool strict) {
  const Typed *left = t->args[0];
  const Typed *right = t->args[1];
  if (is_open(logic, left) || is_open(logic, right)) common_sort(logic, left, right);
  bool left_is_bool = lower_sort(logic, left->sort) == SORT_BOOL;
  bool right_is_bool = lower_sort(logic, right->sort) == SORT_BOOL;
  if (strict && left_is_bool != right_is_bool) mismatch(logic, t, left, right);
}

// A real stays a real under a cast to any other sort of numbers.
static Sort infer_cast(Logic *logic, const Typed *t, bool strict) {
  const Typed *operand = t->args[0];
  Sort sort = unify_instantiate(logic, t->expr->sort);
  if (fits(logic, operand, sort)) return sort;
  if (!are_comparable(logic, sort, operand->sort, strict)) infer_expect(logic, operand, sort);
  return lower_sort(logic, operand->sort) == SORT_REAL ? SORT_REAL : sort;
}

static uint32_t declare_local(Logic *logic, Symbol name, Sort sort) {
  return logic_declare(logic, (Declaration){DECLARES_LOCAL, name, .sort = sort});
}

static Sort infer_binder(Logic *logic, Typed *t, bool strict) {
  uint32_t mark = logic->shadowed.len;
  t->declaration = declare_local(logic, t->expr->name, t->expr->sort);
  logic_bind(logic, t->expr->name, t->declaration);
  set_arg(t, 0, infer(logic, t->expr->args[0], strict));
  logic_unbind(logic, mark);
  if (t->expr->kind == EXPR_LAMBDA)
    return sort_make(&logic->sorts, SORT_FUNCTION, unify_instantiate(logic, t->expr->sort),
                     t->args[0]->sort);
  infer_expect(logic, t->args[0], SORT_BOOL);
  return SORT_BOOL;
}

// All values are inferred before any of the names is bound.
static Sort infer_let(Logic *logic, Typed *t, bool strict) {
  uint32_t mark = logic->shadowed.len;
  uint32_t body = t->count - 1;
  for (uint32_t i = 1; i < body; i += 2) set_arg(t, i, infer(logic, t->expr->args[i], strict));
  for (uint32_t i = 0; i < body; i += 2) {
    Symbol name = t->expr->args[i]->name;
    const Typed *value = t->args[i + 1];
    // In SMT-LIB a value has its sort whatever is done with it.
    if (logic->smtlib_sorts && is_unknown(logic, value->sort))
      unify_exactly(logic, value->sort, SORT_INT);
    uint32_t local = declare_local(logic, name, value->sort);
    logic->declarations.at[local].is_numeral = value->is_numeral;
    logic_bind(logic, name, local);
    set_arg(t, i, infer(logic, t->expr->args[i], strict));
  }
  set_arg(t, body, infer(logic, t->expr->args[body], strict));
  logic_unbind(logic, mark);
  t->is_numeral = t->args[body]->is_numeral;
  return t->args[body]->sort;
}

// A kvar is a relation on erased values. So its argument may have another sort than its parameter,
// if the two have one erasure or the parameter is polymorphic.
static void infer_actual(Logic *logic, const Typed *parameter, const Typed *actual) {
  if (logic->loose_kvar_sorts && !is_open(logic, actual)) return;
  if (fits(logic, actual, parameter->sort) || logic->loose_kvar_sorts) return;
  // In SMT-LIB the name at other sorts is another symbol, such as the `<` of the integers.
  if (logic->smtlib_sorts) infer_expect(logic, actual, parameter->sort);
  SortNode declared = sort_node(&logic->sorts, logic->declarations.at[parameter->declaration].sort);
  if (declared.has_name || declared.has_variable) return;
  if (lower_sort(logic, parameter->sort) != lower_sort(logic, actual->sort))
    infer_expect(logic, actual, parameter->sort);
}

static Sort infer_kvar(Logic *logic, const Typed *t) {
  for (uint32_t i = 0; i < t->count; i += 2) infer_actual(logic, t->args[i], t->args[i + 1]);
  return SORT_BOOL;
}

static Sort infer_operator(Logic *logic, Typed *t, bool strict) {
  Typed **args = t->args;
  switch (t->expr->kind) {
  case EXPR_INTEGER: t->is_numeral = true; return SORT_INT;
  case EXPR_DECIMAL: return SORT_REAL;
  case EXPR_STRING: return SORT_STRING;
  case EXPR_LITERAL:
  case EXPR_COERCE: return unify_instantiate(logic, t->expr->sort);
  case EXPR_KVAR: return infer_kvar(logic, t);
  case EXPR_NEGATE:
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL:
  case EXPR_DIV:
  case EXPR_MOD: return infer_arithmetic(logic, t);
  case EXPR_EQ:
  case EXPR_NE: join(logic, t, args[0], args[1]); return SORT_BOOL;
  case EXPR_LT:
  case EXPR_LE:
  case EXPR_GT:
  case EXPR_GE: infer_order(logic, t, strict); return SORT_BOOL;
  case EXPR_SAME:
  case EXPR_NOT_SAME: infer_same(logic, t, strict); return SORT_BOOL;
  case EXPR_ITE:
    infer_expect(logic, args[0], SORT_BOOL);
    t->is_numeral = args[1]->is_numeral && args[2]->is_numeral;
    return join(logic, t, args[1], args[2]);
  case EXPR_CAST: return infer_cast(logic, t, strict);
  default:
    for (uint32_t i = 0; i < t->count; i++) infer_expect(logic, args[i], SORT_BOOL);
    return SORT_BOOL;
  }
}

static Sort infer_node(Logic *logic, Typed *t, bool strict) {
  Expr *expr = t->expr;
  if (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) return infer_name(logic, t);
  if (expr->kind == EXPR_APPLY) return infer_application(logic, t, strict);
  t->count = expr->count;
  t->args = arena_array(&logic->scratch, Typed *, t->count);
  if (expr->kind == EXPR_LET) return infer_let(logic, t, strict);
  if (expr->kind >= EXPR_LAMBDA && expr->kind <= EXPR_EXISTS) return infer_binder(logic, t, strict);
  for (uint32_t i = 0; i < t->count; i++) set_arg(t, i, infer(logic, expr->args[i], strict));
  return infer_operator(logic, t, strict);
}

Typed *infer(Logic *logic, Expr *expr, bool strict) {
  guard_check(logic->guard);
  Typed *t = arena_new(&logic->scratch, Typed);
  t->expr = expr;
  t->sort = infer_node(logic, t, strict);
  return t;
}
