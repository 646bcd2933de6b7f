#include "logic/family.h"

#include "logic/erase.h"

#include <assert.h>

static bool has_variable_head(const Sorts *sorts, Sort sort) {
  Sort head = sort_head(sorts, sort_without_forall(sorts, sort));
  return sort_node(sorts, head).kind == SORT_VARIABLE;
}

bool sort_is_family(Logic *logic, Sort declared) {
  const Sorts *sorts = &logic->sorts;
  SortNode node = sort_node(sorts, declared);
  if (node.kind != SORT_FORALL || !node.has_variable) return false;
  bool is_bit_vector = sort_node(sorts, sort_without_forall(sorts, declared)).kind == SORT_BITVEC;
  return is_bit_vector || has_variable_head(sorts, declared) || erase(logic, declared) != SORT_INT;
}

Sort erase_value(Logic *logic, Sort declared) {
  return sort_is_family(logic, declared) ? SORT_INT : erase(logic, declared);
}

// An outline is a tree of pairs, in which a part that is Int throughout is just Int.
static Sort outline_pair(Logic *logic, Sort first, Sort second) {
  if (first == SORT_INT && second == SORT_INT) return SORT_INT;
  return sort_make(&logic->sorts, SORT_FUNCTION, first, second);
}

Sort sort_outline(Logic *logic, Sort sort) {
  guard_check(logic->guard);
  sort = sort_without_forall(&logic->sorts, sort);
  Sort outline = erase(logic, sort);
  SortNode node = sort_node(&logic->sorts, sort);
  for (; node.kind == SORT_APPLY; node = sort_node(&logic->sorts, node.a))
    outline = outline_pair(logic, outline, sort_outline(logic, node.b));
  if (!sort_a_is_sort(node.kind)) return outline;
  outline = outline_pair(logic, outline, sort_outline(logic, node.a));
  return outline_pair(logic, outline, sort_outline(logic, node.b));
}

// A name that a bind makes another sort is that sort.
static Sort without_alias(void *data, Sort leaf, const Sorts *sorts) {
  const Logic *logic = data;
  SortNode node = sort_node(sorts, leaf);
  Sort meaning = node.kind == SORT_NAME ? map_get(&logic->sort_of_name, node.a) : SORT_NONE;
  bool is_alias = meaning && meaning != SORT_NUM && meaning != SORT_FRAC;
  return is_alias ? meaning : leaf;
}

Term family_member(Logic *logic, Term handle, Sort declared, Sort instance) {
  assert(term_sort(&logic->terms, handle) == SORT_INT);
  Sort erased = erase(logic, instance);
  // A value of every sort, unlike an empty list, has nothing in common between two sorts, even if
  // they have one erasure.
  bool by_source_sort = has_variable_head(&logic->sorts, declared);
  Sort key = by_source_sort ? sort_replace(&logic->sorts, instance, without_alias, logic) : erased;
  return logic_call(logic, FUNCTION_MEMBER, key, erased, &handle, 1);
}
