// What the rows of builtin_table.c mean, as terms.
#include "logic/builtin_table.h"
#include "logic/erase.h"
#include "logic/linear.h"
#include "logic/loss.h"

#include <assert.h>

static Term constant_array(Terms *terms, Sort array, Term element) {
  return term_unary(terms, OP_CONSTANT_ARRAY, array, element);
}

// The empty set or bag.
static Term empty(Logic *logic, Sort array) {
  bool is_set = sort_node(&logic->sorts, array).b == SORT_BOOL;
  return constant_array(&logic->terms, array, is_set ? TERM_FALSE : term_int(&logic->terms, 0));
}

static Term is_empty(Logic *logic, Term set) {
  return term_equal(&logic->terms, set, empty(logic, term_sort(&logic->terms, set)));
}

static Term store(Terms *terms, Term array, Term index, Term value) {
  return term_raw(terms, OP_STORE, term_sort(terms, array), 0, (Term[]){array, index, value}, 3);
}

static Term set_difference(Terms *terms, Term a, Term b) {
  Sort set = term_sort(terms, a);
  Term outside_b = term_raw(terms, OP_MAP, set, OP_NOT, &b, 1);
  return term_raw(terms, OP_MAP, set, OP_AND, (Term[]){a, outside_b}, 2);
}

// The set of the elements that bag `a` has no more of than bag `b`.
static Term where_at_most(Logic *logic, Term a, Term b) {
  Sort element = sort_node(&logic->sorts, term_sort(&logic->terms, a)).a;
  Sort set = sort_make(&logic->sorts, SORT_ARRAY, element, SORT_BOOL);
  return term_raw(&logic->terms, OP_MAP, set, OP_RAW_LE, (Term[]){a, b}, 2);
}

// The bag that agrees with `inside` on the elements of `set`, and with `outside` on the others.
static Term choose(Terms *terms, Term set, Term inside, Term outside) {
  Sort bag = term_sort(terms, inside);
  return term_raw(terms, OP_MAP, bag, OP_ITE, (Term[]){set, inside, outside}, 3);
}

static Term bag_included(Logic *logic, Term a, Term b) {
  Terms *terms = &logic->terms;
  Term within = where_at_most(logic, a, b);
  Term everything = constant_array(terms, term_sort(terms, within), TERM_TRUE);
  return term_equal(terms, within, everything);
}

// The set of the elements whose count is positive.
static Term bag_support(Logic *logic, Sort set, Term bag) {
  Term absent = where_at_most(logic, bag, empty(logic, term_sort(&logic->terms, bag)));
  return term_raw(&logic->terms, OP_MAP, set, OP_NOT, &absent, 1);
}

// The bit 1 if the vectors are equal, and otherwise 0.
static Term compare_bits(Logic *logic, Sort one_bit, Term a, Term b) {
  Terms *terms = &logic->terms;
  Term one = term_raw(terms, OP_LITERAL, one_bit, symbol_of(&logic->symbols, "1"), NULL, 0);
  Term zero = term_raw(terms, OP_LITERAL, one_bit, symbol_of(&logic->symbols, "0"), NULL, 0);
  return term_ite(terms, term_equal(terms, a, b), one, zero);
}

static Term int_to_bits(Logic *logic, Sort bits, Term number) {
  Sort width = sort_node(&logic->sorts, bits).b;
  uint32_t bit_count = sort_node(&logic->sorts, width).a;
  return term_raw(&logic->terms, OP_INT_TO_BITS, bits, bit_count, &number, 1);
}

static Term absolute(Terms *terms, Term number) {
  Term zero = term_int(terms, 0);
  if (term_sort(terms, number) == SORT_INT) {
    Term negated = linear_subtract(terms, zero, number);
    return term_ite(terms, linear_at_most(terms, zero, number), number, negated);
  }
  Term real_zero = term_unary(terms, OP_TO_REAL, SORT_REAL, zero);
  Term is_not_negative = term_binary(terms, OP_RAW_LE, SORT_BOOL, real_zero, number);
  return term_ite(terms, is_not_negative, number, term_unary(terms, OP_NEGATE, SORT_REAL, number));
}

static Term is_integer(Terms *terms, Term real) {
  Term whole_part = term_unary(terms, OP_TO_INT, SORT_INT, real);
  return term_equal(terms, real, term_unary(terms, OP_TO_REAL, SORT_REAL, whole_part));
}

static Term apply_derived(Logic *logic, Derived meaning, Sort result, const Term *args,
                          uint32_t count) {
  Terms *terms = &logic->terms;
  Term a = args[0];
  Term b = count > 1 ? args[1] : 0;
  switch (meaning) {
  case DERIVED_EMPTY: return empty(logic, result);
  case DERIVED_SET_SINGLETON: return store(terms, empty(logic, result), a, TERM_TRUE);
  case DERIVED_SET_ADD: return store(terms, a, b, TERM_TRUE);
  case DERIVED_SET_IS_EMPTY: return is_empty(logic, a);
  case DERIVED_SET_DIFFERENCE: return set_difference(terms, a, b);
  case DERIVED_SET_MEMBER: return term_binary(terms, OP_SELECT, result, b, a);
  case DERIVED_SET_INCLUDED: return is_empty(logic, set_difference(terms, a, b));
  case DERIVED_BAG_SINGLETON: return store(terms, empty(logic, result), a, b);
  case DERIVED_BAG_INCLUDED: return bag_included(logic, a, b);
  case DERIVED_BAG_MAX: return choose(terms, where_at_most(logic, a, b), b, a);
  case DERIVED_BAG_MIN: return choose(terms, where_at_most(logic, a, b), a, b);
  case DERIVED_BAG_RESTRICTED: return choose(terms, a, b, empty(logic, result));
  case DERIVED_BAG_SUPPORT: return bag_support(logic, result, a);
  case DERIVED_BITS_COMPARE: return compare_bits(logic, result, a, b);
  case DERIVED_INT_TO_BITS: return int_to_bits(logic, result, a);
  case DERIVED_ABSOLUTE: return absolute(terms, a);
  case DERIVED_IS_INTEGER: return is_integer(terms, a);
  case DERIVED_RECODE: return recode(logic, a, result);
  case DERIVED_NONE: break;
  }
  assert(!"the row has a derived meaning");
  return 0;
}

Term builtin_apply(Logic *logic, uint32_t builtin, Sort result, const Term *args, uint32_t count) {
  const Builtin *row = &builtin_table[builtin];
  Terms *terms = &logic->terms;
  if (row->derived) return apply_derived(logic, row->derived, result, args, count);
  if (row->pointwise) return term_raw(terms, OP_MAP, result, row->pointwise, args, count);
  if (row->takes[0] == STRING && !logic->string_theory)
    return lose_meaning(logic, LOSS_STRING, row->name, result, args, count);

  // The indices are not arguments of the term. They are packed into its value, 32 bits each.
  uint32_t indices = builtin_index_count(builtin);
  uint64_t packed = 0;
  for (uint32_t i = 0; i < indices; i++)
    packed = packed << 32 | (uint64_t)term_node(terms, args[i]).value;
  return term_raw(terms, row->op, result, (int64_t)packed, args + indices, count - indices);
}

void builtin_prepare_axioms(Logic *logic) {
  uint32_t length = 0;
  while (builtin_table[length].op != OP_STRING_LENGTH) length++;
  Term string = term_raw(&logic->terms, OP_PLACEHOLDER, erase(logic, SORT_STRING), 0, NULL, 0);
  uint32_t losses = logic->losses; // the axioms only add to what is known
  logic->length_template = builtin_apply(logic, length, SORT_INT, &string, 1);
  logic->losses = losses;
}
