#include "logic/higher_kinds.h"

#include <string.h>

typedef struct {
  Logic *logic;
  Map seen; // the pairs of a datatype and a position that have been searched
} Finder;

static bool datatype_builds_on(Finder *f, uint32_t datatype, uint32_t position);

static bool is_variable(const Sorts *sorts, Sort sort, uint32_t variable) {
  SortNode node = sort_node(sorts, sort);
  return node.kind == SORT_VARIABLE && node.a == variable;
}

// Whether `function` is a datatype, with its first arguments, that builds on its next one.
static bool builds_on_next_argument(Finder *f, Sort function) {
  const Sorts *sorts = &f->logic->sorts;
  uint32_t position = 0;
  for (; sort_node(sorts, function).kind == SORT_APPLY; function = sort_node(sorts, function).a)
    position++;
  SortNode head = sort_node(sorts, function);
  if (head.kind != SORT_CONSTRUCTOR) return false;
  uint32_t number = map_get(&f->logic->datatype_of_name, head.a);
  return number && datatype_builds_on(f, number - 1, position);
}

static bool sort_builds_on(Finder *f, Sort sort, uint32_t variable) {
  guard_check(f->logic->guard);
  const Sorts *sorts = &f->logic->sorts;
  SortNode node = sort_node(sorts, sort);
  // A function is the integers, whatever its parts are.
  if (!node.has_variable || node.kind == SORT_FUNCTION) return false;
  if (node.kind == SORT_BITVEC && is_variable(sorts, node.b, variable)) return true;
  if (node.kind == SORT_APPLY) {
    if (is_variable(sorts, node.a, variable)) return true;
    if (is_variable(sorts, node.b, variable) && builds_on_next_argument(f, node.a)) return true;
  }
  if (sort_a_is_sort(node.kind) && sort_builds_on(f, node.a, variable)) return true;
  return sort_b_is_sort(node.kind) && sort_builds_on(f, node.b, variable);
}

static bool datatype_builds_on(Finder *f, uint32_t datatype, uint32_t position) {
  if (!map_add(f->logic->arena, &f->seen, key_pair(datatype + 1, position))) return false;
  const Datatype *declared = &f->logic->datatypes.at[datatype];
  for (uint32_t c = 0; c < declared->constructor_count; c++) {
    const Constructor *constructor = &declared->constructors[c];
    for (uint32_t i = 0; i < constructor->field_count; i++)
      if (sort_builds_on(f, constructor->fields[i].sort, position)) return true;
  }
  return false;
}

// Whether a sort that is built on this one could be anything but the integers.
static bool is_interpreted(const Logic *logic, Sort sort) {
  Sort applied = sort_head(&logic->sorts, sort);
  SortNode head = sort_node(&logic->sorts, applied);
  if (head.kind == SORT_WIDTH || sort_is_theory_constructor(&logic->sorts, applied)) return true;
  if (head.kind != SORT_CONSTRUCTOR) return false;
  return map_get(&logic->datatype_of_name, head.a);
}

void check_datatype_argument(Logic *logic, uint32_t datatype, uint32_t position, Sort argument) {
  if (!is_interpreted(logic, argument)) return;
  Finder finder = {.logic = logic};
  bool is_built_on = datatype_builds_on(&finder, datatype, position);
  map_free(logic->arena, &finder.seen);
  if (!is_built_on) return;
  guard_give_up(logic->guard, "missing feature: a width or a datatype that `%s` builds a field on",
                logic_text(logic, logic->datatypes.at[datatype].name));
}
