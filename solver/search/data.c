// The laws of datatypes. A value of a datatype is coded by an integer, and the terms of one sort
// that have the same code are a *class*. The codes describe a real model when:
//
// - the constructor terms of a class have one constructor, and the same argument values;
// - each test and each field agrees with the constructor of its argument's class;
// - no class is a part of itself;
// - a class without a constructor has no test or field, and its sort has infinitely many values,
//   so that it can stand for one that differs from all others.
//
// A law is added only where the current values break it.
#include "logic/erase.h"
#include "search/state.h"

#include <assert.h>

typedef enum { SIZE_NOT_KNOWN, SIZE_BEING_FOUND, SIZE_INFINITE, SIZE_MAY_BE_FINITE } Size;
typedef enum { CLASS_UNVISITED, CLASS_ON_PATH, CLASS_FINISHED } Visit;

static bool is_data(const Search *s, Sort sort) {
  return sort_node(&s->logic->sorts, sort).kind == SORT_DATA;
}

bool data_has_sort(const Search *s, Term term) {
  Sort sort = term_sort(s->terms, term);
  return sort != SORT_INT && sort != SORT_BOOL && is_data(s, sort);
}

static bool is_understood_node(const Search *s, Term term) {
  Op op = term_op(s->terms, term);
  Sort sort = term_sort(s->terms, term);
  bool is_data_operator = op == OP_CONSTRUCT || op == OP_TEST || op == OP_FIELD;
  bool has_known_sort = sort == SORT_INT || sort == SORT_BOOL || is_data(s, sort);
  return has_known_sort && (is_data_operator || !op_is_of_theory(op));
}

bool data_is_only_theory(Search *s, Term term) {
  Theories known = search_slot(s, term)->theories;
  if (known != THEORIES_NOT_KNOWN) return known == THEORIES_DATA_ONLY;
  guard_check(s->arena->guard);
  TermNode node = term_node(s->terms, term);
  bool is_understood = is_understood_node(s, term);
  for (uint32_t i = 0; is_understood && i < node.arity; i++)
    is_understood = search_understands(s, node.args[i]);
  search_slot(s, term)->theories = is_understood ? THEORIES_DATA_ONLY : THEORIES_OTHER;
  return is_understood;
}

bool data_is_infinite(Search *s, Sort sort) {
  if (!is_data(s, sort)) return sort == SORT_INT;
  Size size = map_get(&s->data.sizes, sort);
  // A sort that is met again while its fields are looked at is recursive.
  if (size != SIZE_NOT_KNOWN) return size != SIZE_MAY_BE_FINITE;
  guard_check(s->arena->guard);
  map_put(s->arena, &s->data.sizes, sort, SIZE_BEING_FOUND);
  const Datatype *datatype = logic_datatype(s->logic, sort);
  Sort **field_sorts = logic_instance(s->logic, sort)->field_sorts;
  bool is_infinite = false;
  for (uint32_t c = 0; c < datatype->constructor_count; c++)
    for (uint32_t f = 0; !is_infinite && f < datatype->constructors[c].field_count; f++)
      is_infinite = data_is_infinite(s, field_sorts[c][f]);
  map_put(s->arena, &s->data.sizes, sort, is_infinite ? SIZE_INFINITE : SIZE_MAY_BE_FINITE);
  return is_infinite;
}

static uint64_t class_key(Search *s, Term term) {
  return hash_mix(hash_mix(0, term_sort(s->terms, term)), (uint64_t)model_value(s, term));
}

Term data_constructor_of(Search *s, Term term) {
  return map_get(&s->data.constructors, class_key(s, term));
}

// Requires that the consequence holds if the two terms are equal.
static void require_if_equal(Search *s, Term a, Term b, Term consequence) {
  Term differ = term_not(s->terms, lemma_equal(s, a, b));
  search_require(s, (Term[]){consequence, differ}, 2);
}

// Two constructor terms are in one class.
static void compare_constructors(Search *s, Term a, Term b) {
  TermNode left = term_node(s->terms, a);
  TermNode right = term_node(s->terms, b);
  if (left.sort != right.sort) { // a hash collision
    s->unknown = true;
    return;
  }
  if (left.value != right.value) {
    require_if_equal(s, a, b, TERM_FALSE);
    return;
  }
  for (uint32_t i = 0; i < left.arity; i++)
    if (model_value(s, left.args[i]) != model_value(s, right.args[i]))
      require_if_equal(s, a, b, lemma_equal(s, left.args[i], right.args[i]));
}

static void index_constructors(Search *s) {
  map_clear(&s->data.constructors);
  for (uint32_t i = 0; i < s->data.terms.len; i++) {
    Term term = s->data.terms.at[i];
    if (term_op(s->terms, term) != OP_CONSTRUCT) continue;
    Term other = data_constructor_of(s, term);
    if (other)
      compare_constructors(s, term, other);
    else
      map_put(s->arena, &s->data.constructors, class_key(s, term), term);
  }
}

// The constructor, applied to the value's own fields.
static Term rebuilt(Search *s, Term value, uint32_t constructor) {
  Terms *terms = s->terms;
  Sort sort = term_sort(terms, value);
  uint32_t field_count = logic_datatype(s->logic, sort)->constructors[constructor].field_count;
  const Sort *field_sorts = logic_instance(s->logic, sort)->field_sorts[constructor];
  uint32_t mark = terms_mark(terms);
  for (uint32_t f = 0; f < field_count; f++) {
    int64_t which = (int64_t)key_pair(constructor, f);
    terms_push(terms, term_raw(terms, OP_FIELD, field_sorts[f], which, &value, 1));
  }
  return term_from_stack(terms, OP_CONSTRUCT, sort, constructor, mark);
}

// Requires that the value passes one of the tests, and is what that constructor makes.
static void require_constructor(Search *s, Term value) {
  if (search_slot(s, value)->split == s->query) return;
  search_slot(s, value)->split = s->query;
  Terms *terms = s->terms;
  uint32_t count = logic_datatype(s->logic, term_sort(terms, value))->constructor_count;
  uint32_t mark = terms_mark(terms);
  for (uint32_t constructor = 0; constructor < count; constructor++) {
    Term test = term_raw(terms, OP_TEST, SORT_BOOL, constructor, &value, 1);
    Term whole = rebuilt(s, value, constructor);
    s->abstracted |= !search_understands(s, whole);
    search_require(s, (Term[]){term_not(terms, test), lemma_equal(s, value, whole)}, 2);
    terms_push(terms, test);
  }
  search_require(s, terms->stack.at + mark, count);
  terms->stack.len = mark;
}

Term data_select(Search *s, TermNode selector, Term constructed) {
  TermNode whole = term_node(s->terms, constructed);
  if (selector.op == OP_TEST) return selector.value == whole.value ? TERM_TRUE : TERM_FALSE;
  assert(selector.op == OP_FIELD);
  uint32_t constructor = (uint32_t)((uint64_t)selector.value >> 32);
  uint32_t field = (uint32_t)selector.value;
  return constructor == whole.value ? whole.args[field] : 0;
}

// The term is a test or a field.
static void check_selector(Search *s, Term term) {
  TermNode selector = term_node(s->terms, term);
  Term value = selector.args[0];
  Term constructed = data_constructor_of(s, value);
  if (!constructed) {
    require_constructor(s, value);
    return;
  }
  Term part = data_select(s, selector, constructed);
  if (part && model_value(s, part) != model_value(s, term))
    require_if_equal(s, value, constructed, lemma_equal(s, term, part));
}

static void check_term(Search *s, Term term) {
  Op op = term_op(s->terms, term);
  if (op == OP_TEST || op == OP_FIELD) check_selector(s, term);
  bool may_be_finite = data_has_sort(s, term) && !data_is_infinite(s, term_sort(s->terms, term));
  if (may_be_finite && !data_constructor_of(s, term)) require_constructor(s, term);
}

// The path is pairs of a part and the constructor term of its class, and its last pair has returned
// to a constructor term that it started from. Not all the pairs since then can be equal.
static void forbid_cycle(Search *s) {
  const Ids *path = &s->data.path;
  Terms *terms = s->terms;
  Term start = vec_last(path);
  uint32_t mark = terms_mark(terms);
  uint32_t end = path->len;
  do {
    terms_push(terms, term_not(terms, lemma_equal(s, path->at[end - 2], path->at[end - 1])));
    end -= 2;
  } while (end && path->at[end - 1] != start);
  search_require(s, terms->stack.at + mark, terms->stack.len - mark);
  terms->stack.len = mark;
}

// Follows the parts of a class's constructor term. True if it has found a cycle and forbidden it.
static bool breaks_cycle(Search *s, Term constructed) {
  Visit visit = map_get(&s->data.visits, constructed);
  if (visit == CLASS_ON_PATH) forbid_cycle(s);
  if (visit != CLASS_UNVISITED) return visit == CLASS_ON_PATH;
  guard_check(s->arena->guard);
  map_put(s->arena, &s->data.visits, constructed, CLASS_ON_PATH);
  TermNode node = term_node(s->terms, constructed);
  for (uint32_t i = 0; i < node.arity; i++) {
    Term part = node.args[i];
    Term next = data_has_sort(s, part) ? data_constructor_of(s, part) : 0;
    if (!next) continue;
    ids_append(s->arena, &s->data.path, (Term[]){part, next}, 2);
    if (breaks_cycle(s, next)) return true;
    s->data.path.len -= 2;
  }
  map_put(s->arena, &s->data.visits, constructed, CLASS_FINISHED);
  return false;
}

static void check_cycles(Search *s) {
  map_clear(&s->data.visits);
  s->data.path.len = 0;
  for (uint32_t i = 0; i < s->data.terms.len; i++) {
    Term term = s->data.terms.at[i];
    if (term_op(s->terms, term) == OP_CONSTRUCT && breaks_cycle(s, term)) return;
  }
}

void data_add_lemmas(Search *s) {
  uint32_t obligations = s->obligations.len;
  index_constructors(s);
  for (uint32_t i = 0; i < s->data.terms.len; i++) check_term(s, s->data.terms.at[i]);
  if (s->obligations.len == obligations) check_cycles(s);
  s->simplex.steps += 3 * (uint64_t)s->data.terms.len;
}
