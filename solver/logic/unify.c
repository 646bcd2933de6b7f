#include "logic/unify.h"

#include "logic/erase.h"

#include <string.h>

// In logic->metas, an unknown that is open and numeric. Any other open one is SORT_NONE.
#define OPEN_NUMBER UINT32_MAX

Sort unify_unknown(Logic *logic) {
  vec_push(logic->arena, &logic->metas, SORT_NONE);
  return sort_make(&logic->sorts, SORT_META, logic->metas.len - 1, 0);
}

typedef struct {
  Logic *logic;
  Map unknowns; // by variable
} Instantiation;

static Sort unknown_for(void *data, Sort leaf, const Sorts *sorts) {
  Instantiation *in = data;
  if (sort_node(sorts, leaf).kind != SORT_VARIABLE) return leaf;
  if (!map_get(&in->unknowns, leaf))
    map_put(&in->logic->scratch, &in->unknowns, leaf, unify_unknown(in->logic));
  return map_get(&in->unknowns, leaf);
}

Sort unify_instantiate(Logic *logic, Sort sort) {
  sort = sort_without_forall(&logic->sorts, sort);
  if (!sort_node(&logic->sorts, sort).has_variable) return sort;
  Instantiation in = {logic, {0}};
  sort = sort_replace(&logic->sorts, sort, unknown_for, &in);
  map_free(&logic->scratch, &in.unknowns);
  return sort;
}

Sort unify_shallow(const Logic *logic, Sort sort) {
  for (;;) {
    SortNode node = sort_node(&logic->sorts, sort);
    if (node.kind != SORT_META) return sort;
    Sort found = logic->metas.at[node.a];
    if (found == SORT_NONE || found == OPEN_NUMBER) return sort;
    sort = found;
  }
}

static Sort resolve(Logic *logic, Sort sort, bool ground) {
  sort = unify_shallow(logic, sort);
  SortNode node = sort_node(&logic->sorts, sort);
  if (!node.has_meta) return sort;
  if (node.kind == SORT_META) return ground ? SORT_INT : sort;
  guard_check(logic->guard);
  if (sort_a_is_sort(node.kind)) node.a = resolve(logic, node.a, ground);
  return sort_make(&logic->sorts, node.kind, node.a, resolve(logic, node.b, ground));
}

Sort unify_resolve(Logic *logic, Sort sort) {
  return resolve(logic, sort, false);
}

Sort unify_ground(Logic *logic, Sort sort) {
  return resolve(logic, sort, true);
}

void unify_settle_numbers(Logic *logic) {
  vec_each (found, &logic->metas)
    if (*found == OPEN_NUMBER) *found = SORT_INT;
}

static bool occurs(const Logic *logic, Sort unknown, Sort sort) {
  sort = unify_shallow(logic, sort);
  SortNode node = sort_node(&logic->sorts, sort);
  if (!node.has_meta || node.kind == SORT_META) return sort == unknown;
  guard_check(logic->guard);
  return occurs(logic, unknown, node.b) ||
         (sort_a_is_sort(node.kind) && occurs(logic, unknown, node.a));
}

bool sort_is_numeric(const Logic *logic, Sort sort) {
  SortNode head = sort_node(&logic->sorts, sort_head(&logic->sorts, sort));
  if (head.kind != SORT_NAME && head.kind != SORT_CONSTRUCTOR)
    return sort == SORT_INT || sort == SORT_REAL;
  Sort meaning = map_get(&logic->sort_of_name, head.a);
  if (!meaning) return false;
  if (head.kind == SORT_CONSTRUCTOR && map_get(&logic->datatype_of_name, head.a)) return false;
  return meaning == SORT_NUM || meaning == SORT_FRAC || meaning == SORT_INT || meaning == SORT_REAL;
}

static Sort meaning_of(const Logic *logic, SortNode node) {
  Sort meaning = node.kind == SORT_NAME ? map_get(&logic->sort_of_name, node.a) : SORT_NONE;
  return meaning == SORT_FRAC ? SORT_REAL : meaning;
}

uint32_t unify_shape(const Logic *logic, Sort sort) {
  const Sorts *sorts = &logic->sorts;
  SortNode head = sort_node(sorts, sort_head(sorts, sort));
  if (sort_is_numeric(logic, sort) || sort == SORT_NUM) return SORT_INT;
  if (meaning_of(logic, head) || head.kind == SORT_VARIABLE || head.kind == SORT_META ||
      head.kind == SORT_FORALL)
    return 0;
  bool is_named = head.kind == SORT_NAME || head.kind == SORT_CONSTRUCTOR;
  if (is_named && !strcmp(logic_text(logic, head.a), "List")) return SORT_STRING;
  return is_named ? SORT_ARRAY + head.a : head.kind;
}

bool unify_with_number(Logic *logic, Sort sort) {
  sort = unify_shallow(logic, sort);
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind != SORT_META) return sort_is_numeric(logic, unify_resolve(logic, sort));
  logic->metas.at[node.a] = OPEN_NUMBER;
  return true;
}

static bool unify_sorts(Logic *logic, Sort a, Sort b, bool exactly);

// Whether `number`, which is Int or Real, agrees with another sort.
static bool agrees_with_number(Logic *logic, Sort number, Sort other, bool exactly) {
  other = unify_resolve(logic, other);
  if (!sort_is_numeric(logic, other)) return false;
  return erase(logic, other) == number || (!exactly && number == SORT_INT);
}

static bool unify_different_kinds(Logic *logic, Sort a, Sort b, bool exactly) {
  if (a == SORT_INT) return agrees_with_number(logic, a, b, exactly);
  if (b == SORT_INT) return agrees_with_number(logic, b, a, exactly);
  if (a == SORT_REAL) return agrees_with_number(logic, a, b, exactly);
  if (b == SORT_REAL) return agrees_with_number(logic, b, a, exactly);
  Sort left = meaning_of(logic, sort_node(&logic->sorts, a));
  Sort right = meaning_of(logic, sort_node(&logic->sorts, b));
  if (left) a = left;
  if (right) b = right;
  if (left || right) return unify_sorts(logic, a, b, exactly);
  if (logic->smtlib_sorts) return false; // there a list of characters is no string
  return sort_is_text(&logic->sorts, unify_resolve(logic, a)) &&
         sort_is_text(&logic->sorts, unify_resolve(logic, b));
}

static bool bind_unknown(Logic *logic, Sort unknown, Sort sort) {
  uint32_t number = sort_node(&logic->sorts, unknown).a;
  if (occurs(logic, unknown, sort)) return false;
  if (logic->metas.at[number] == OPEN_NUMBER && !unify_with_number(logic, sort)) return false;
  logic->metas.at[number] = sort;
  return true;
}

static bool unify_sorts(Logic *logic, Sort a, Sort b, bool exactly) {
  a = unify_shallow(logic, a);
  b = unify_shallow(logic, b);
  if (a == b) return true;
  guard_check(logic->guard);
  SortNode left = sort_node(&logic->sorts, a);
  SortNode right = sort_node(&logic->sorts, b);
  if (left.kind == SORT_META) return bind_unknown(logic, a, b);
  if (right.kind == SORT_META) return bind_unknown(logic, b, a);
  if (left.kind == SORT_FORALL) return unify_sorts(logic, unify_instantiate(logic, a), b, exactly);
  if (right.kind == SORT_FORALL) return unify_sorts(logic, a, unify_instantiate(logic, b), exactly);
  if (left.kind != right.kind || !sort_b_is_sort(left.kind))
    return unify_different_kinds(logic, a, b, exactly);
  if (sort_a_is_sort(left.kind) && !unify_sorts(logic, left.a, right.a, exactly)) return false;
  return unify_sorts(logic, left.b, right.b, exactly);
}

bool unify_exactly(Logic *logic, Sort a, Sort b) {
  return unify_sorts(logic, a, b, true);
}

bool unify(Logic *logic, Sort a, Sort b) {
  return unify_sorts(logic, a, b, false);
}
