// The names and the sorts that Flux reads back.
#include "logic/erase.h"
#include "output/flux.h"

#include <string.h>

void flux_write_text(FluxWriter *w, const char *text) {
  if (w->out->bytes.len + strlen(text) > w->room) w->is_spoiled = true;
  if (!w->is_spoiled) text_add(w->out, text);
}

bool flux_name_fits(const char *name, const char *form) {
  enum { MOST_DIGITS = 9 };
  for (; *form; form++) {
    size_t length = *form == '#'   ? strspn(name, "0123456789")
                    : *form == '*' ? strcspn(name, "$")
                                   : *name == *form;
    if (length == 0 || (*form == '#' && length > MOST_DIGITS)) return false;
    name += length;
  }
  return !*name;
}

static void write_after(FluxWriter *w, const char *before, Sort sort) {
  flux_write_text(w, before);
  flux_write_sort(w, sort);
}

// `F a b`, without the parentheses. Flux cannot read its own tuples.
static void write_application(FluxWriter *w, Sort sort) {
  SortNode node = sort_node(&w->logic->sorts, sort);
  guard_check(w->out->arena->guard);
  if (node.kind == SORT_APPLY) {
    write_application(w, node.a);
    write_after(w, " ", node.b);
    return;
  }
  const char *name = node.kind == SORT_CONSTRUCTOR ? logic_text(w->logic, node.a) : "";
  if (!flux_name_fits(name, "Adt#") && !flux_name_fits(name, "OpaqueAdt#")) w->is_spoiled = true;
  flux_write_text(w, name);
}

static void write_array(FluxWriter *w, SortNode array) {
  bool may_be_set = array.b == SORT_BOOL && w->has_sets;
  if (may_be_set && w->has_maps) w->is_spoiled = true;
  write_after(w, may_be_set ? "Set_Set " : "Map_t ", array.a);
  if (!may_be_set) write_after(w, " ", array.b);
}

static void write_function(FluxWriter *w, Sort sort) {
  const Sorts *sorts = &w->logic->sorts;
  const char *before = "func 0 (";
  for (; sort_node(sorts, sort).kind == SORT_FUNCTION; sort = sort_node(sorts, sort).b) {
    write_after(w, before, sort_node(sorts, sort).a);
    before = " ";
  }
  write_after(w, ") ", sort);
}

static void write_bit_vector(FluxWriter *w, SortNode width) {
  if (width.kind != SORT_WIDTH) w->is_spoiled = true;
  flux_write_text(w, arena_format(w->out->arena, "BitVec Size%u", width.a));
}

void flux_write_sort(FluxWriter *w, Sort sort) {
  static const char *const basic[] = {
      [SORT_INT] = "int", [SORT_REAL] = "real", [SORT_BOOL] = "bool", [SORT_STRING] = "Str"};
  guard_check(w->out->arena->guard);
  if (w->is_spoiled) return;
  if (sort >= SORT_INT && sort <= SORT_STRING) {
    flux_write_text(w, basic[sort]);
    return;
  }
  SortNode node = sort_node(&w->logic->sorts, sort);
  flux_write_text(w, "(");
  switch (node.kind) {
  case SORT_ARRAY: write_array(w, node); break;
  case SORT_FUNCTION: write_function(w, sort); break;
  case SORT_BITVEC: write_bit_vector(w, sort_node(&w->logic->sorts, node.b)); break;
  case SORT_DATA: write_application(w, logic_instance(w->logic, sort)->applied); break;
  default: write_application(w, sort); break;
  }
  flux_write_text(w, ")");
}
