#include "output/original.h"

#include "logic/erase.h"

#include <string.h>

static bool is_reserved(const char *name) {
  static const char *const words[] = {
      "!",      "_",   "as",    "BINARY",  "DECIMAL", "exists", "forall", "HEXADECIMAL",
      "lambda", "let", "match", "NUMERAL", "par",     "STRING", "assert", "echo",
      "exit",   "pop", "push",  "reset",   "true",    "false"};
  static const char *const commands[] = {"check-", "declare-", "define-", "get-", "set-", "reset-"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    if (!strcmp(name, words[i])) return true;
  for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
    if (!strncmp(name, commands[i], strlen(commands[i]))) return true;
  return false;
}

const char *smtlib_quoted(Arena *arena, const char *name) {
  static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                              "0123456789~!@$%^&*_-+=<>.?/";
  // A name that starts with a sign or a point could be taken for a number.
  bool starts_well = *name && !strchr("0123456789-.", *name);
  bool is_simple = starts_well && !name[strspn(name, plain)] && !is_reserved(name);
  return arena_format(arena, is_simple ? "%s" : "|%s|", name);
}

static bool is_declared_sort(const Logic *logic, Sort sort) {
  SortNode head = sort_node(&logic->sorts, sort_head(&logic->sorts, sort));
  return head.kind == SORT_CONSTRUCTOR && !map_get(&logic->datatype_of_name, head.a);
}

bool has_declared_sort(const Logic *logic) {
  for (Sort sort = SORT_INT; sort < logic->sorts.nodes.len; sort++)
    if (is_declared_sort(logic, sort)) return true;
  return false;
}

static void write_spine(Text *out, const Logic *logic, Sort sort) {
  guard_check(out->arena->guard);
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind != SORT_APPLY) {
    write_source_sort(out, logic, sort);
    return;
  }
  write_spine(out, logic, node.a);
  text_add(out, " ");
  write_source_sort(out, logic, node.b);
}

void write_source_sort(Text *out, const Logic *logic, Sort sort) {
  guard_check(out->arena->guard);
  SortNode node = sort_node(&logic->sorts, sort);
  switch (node.kind) {
  case SORT_BOOL: text_add(out, "Bool"); break;
  case SORT_REAL: text_add(out, "Real"); break;
  case SORT_STRING: text_add(out, "String"); break;
  case SORT_BITVEC: text_printf(out, "(_ BitVec %u)", sort_node(&logic->sorts, node.b).a); break;
  case SORT_CONSTRUCTOR: text_add(out, smtlib_quoted(out->arena, logic_text(logic, node.a))); break;
  case SORT_DATA: write_source_sort(out, logic, logic_instance(logic, sort)->applied); break;
  case SORT_APPLY:
    text_add(out, "(");
    write_spine(out, logic, sort);
    text_add(out, ")");
    break;
  case SORT_ARRAY:
    text_add(out, "(Array ");
    write_source_sort(out, logic, node.a);
    text_add(out, " ");
    write_source_sort(out, logic, node.b);
    text_add(out, ")");
    break;
  default: text_add(out, "Int");
  }
}

void write_unerased_sort(Text *out, const Logic *logic, Sort erased) {
  vec_each (node, &logic->sorts.nodes) {
    if (node->kind != SORT_ARRAY && node->kind != SORT_APPLY) continue;
    bool in_index = node->kind == SORT_ARRAY && is_declared_sort(logic, node->a);
    if (in_index || is_declared_sort(logic, node->b))
      guard_give_up(out->arena->guard,
                    "missing feature: a model with a constant array or a parametric constructor, "
                    "where a sort from `declare-sort` is a parameter of another");
  }
  write_source_sort(out, logic, erased);
}
