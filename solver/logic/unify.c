#include "logic/unify.h"

#include <string.h>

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
  SortNode node;
  while ((node = sort_node(&logic->sorts, sort)).kind == SORT_FORALL) sort = node.b;
  if (!node.has_variable) return sort;
  Instantiation in = {logic, {0}};
  sort = sort_replace(&logic->sorts, sort, unknown_for, &in);
  map_free(&logic->scratch, &in.unknowns);
  return sort;
}

Sort unify_shallow(const Logic *logic, Sort sort) {
  SortNode node;
  while ((node = sort_node(&logic->sorts, sort)).kind == SORT_META && logic->metas.at[node.a])
    sort = logic->metas.at[node.a];
  return sort;
}

Sort unify_resolve(Logic *logic, Sort sort) {
  sort = unify_shallow(logic, sort);
  SortNode node = sort_node(&logic->sorts, sort);
  if (!node.has_meta || node.kind == SORT_META) return sort;
  guard_check(logic->guard);
  if (sort_a_is_sort(node.kind)) node.a = unify_resolve(logic, node.a);
  return sort_make(&logic->sorts, node.kind, node.a, unify_resolve(logic, node.b));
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
  return meaning == SORT_NUM || meaning == SORT_FRAC || meaning == SORT_INT;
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

static bool unify_different_kinds(Logic *logic, Sort a, Sort b) {
  if (a == SORT_INT || b == SORT_INT) return sort_is_numeric(logic, a == SORT_INT ? b : a);
  Sort left = meaning_of(logic, sort_node(&logic->sorts, a));
  Sort right = meaning_of(logic, sort_node(&logic->sorts, b));
  if (left || right) return unify(logic, left ? left : a, right ? right : b);
  return sort_is_text(&logic->sorts, unify_resolve(logic, a)) &&
         sort_is_text(&logic->sorts, unify_resolve(logic, b));
}

bool unify(Logic *logic, Sort a, Sort b) {
  a = unify_shallow(logic, a);
  b = unify_shallow(logic, b);
  if (a == b) return true;
  guard_check(logic->guard);
  SortNode left = sort_node(&logic->sorts, a), right = sort_node(&logic->sorts, b);
  if (left.kind == SORT_META) {
    if (occurs(logic, a, b)) return false;
    logic->metas.at[left.a] = b;
    return true;
  }
  if (right.kind == SORT_META) return unify(logic, b, a);
  if (left.kind == SORT_FORALL) return unify(logic, unify_instantiate(logic, a), b);
  if (right.kind == SORT_FORALL) return unify(logic, a, unify_instantiate(logic, b));
  if (left.kind != right.kind || !sort_b_is_sort(left.kind))
    return unify_different_kinds(logic, a, b);
  return (!sort_a_is_sort(left.kind) || unify(logic, left.a, right.a)) &&
         unify(logic, left.b, right.b);
}
