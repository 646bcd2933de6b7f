// Sorts in each notation. An application always stands in parentheses.
#include "suggest/notation.h"

#include <string.h>

enum { LETTERS = 26 };

typedef struct {
  Text *out;
  const Logic *logic;
  bool is_program;
} SortWriter;

static bool write_sort(const SortWriter *w, const char *before, Sort sort);

static const char *head_name(const SortWriter *w, Sort sort) {
  SortNode head = sort_node(&w->logic->sorts, sort_head(&w->logic->sorts, sort));
  return head.kind == SORT_CONSTRUCTOR ? logic_text(w->logic, head.a) : "";
}

// Writes the arguments of an application, with `first` before the first and `gap` before the
// others.
static bool write_arguments(const SortWriter *w, Sort sort, const char *first, const char *gap) {
  SortNode node = sort_node(&w->logic->sorts, sort);
  if (sort_node(&w->logic->sorts, node.a).kind != SORT_APPLY) return write_sort(w, first, node.b);
  return write_arguments(w, node.a, first, gap) && write_sort(w, gap, node.b);
}

static bool write_application(const SortWriter *w, Sort sort) {
  const char *name = head_name(w, sort);
  SortNode node = sort_node(&w->logic->sorts, sort);
  bool is_list = !strcmp(name, "List") && sort_node(&w->logic->sorts, node.a).kind != SORT_APPLY;
  bool is_tuple = w->is_program && !strncmp(name, "Tuple", strlen("Tuple")) &&
                  strspn(name + strlen("Tuple"), "234567");
  bool is_written;
  if (is_list)
    is_written = write_sort(w, "[", node.b);
  else if (is_tuple)
    is_written = write_arguments(w, sort, "(", ", ");
  else
    is_written =
        write_sort(w, "(", sort_head(&w->logic->sorts, sort)) && write_arguments(w, sort, " ", " ");
  text_add(w->out, is_list ? "]" : ")");
  return is_written;
}

static bool write_array(const SortWriter *w, SortNode array) {
  bool is_written;
  if (array.b == SORT_BOOL)
    is_written = write_sort(w, w->is_program ? "(Set " : "(Set_Set ", array.a);
  else
    is_written = !w->is_program && write_sort(w, "(Map_t ", array.a) && write_sort(w, " ", array.b);
  text_add(w->out, ")");
  return is_written;
}

static bool write_function(const SortWriter *w, Sort sort) {
  text_add(w->out, "func(0, [");
  SortNode node = sort_node(&w->logic->sorts, sort);
  while (node.kind == SORT_FUNCTION) {
    if (!write_sort(w, "", node.a)) return false;
    text_add(w->out, "; ");
    sort = node.b;
    node = sort_node(&w->logic->sorts, sort);
  }
  bool is_written = write_sort(w, "", sort);
  text_add(w->out, "])");
  return is_written;
}

static bool write_sort(const SortWriter *w, const char *before, Sort sort) {
  guard_check(w->out->arena->guard);
  SortNode node = sort_node(&w->logic->sorts, sort);
  text_add(w->out, before);
  switch (node.kind) {
  case SORT_APPLY: return write_application(w, sort);
  case SORT_ARRAY: return write_array(w, node);
  case SORT_FUNCTION: return !w->is_program && write_function(w, sort);
  case SORT_FORALL: return false;
  default: break;
  }
  if (!w->is_program) {
    sort_write(w->out, &w->logic->sorts, sort);
  } else if (node.kind == SORT_VARIABLE && node.a < LETTERS) {
    text_printf(w->out, "%c", 'a' + (int)node.a);
  } else if (node.kind == SORT_CONSTRUCTOR) {
    // The logic adds primes to a name that it has a use for already.
    const char *name = head_name(w, sort);
    if (!strcmp(name, "Unit")) name = "()";
    text_write(w->out, name, strcspn(name, "'"));
  } else if (sort == SORT_INT || sort == SORT_BOOL) {
    text_add(w->out, sort == SORT_INT ? "Int" : "Bool");
  } else {
    return false;
  }
  return true;
}

bool notation_write_sort(Text *out, const Problem *problem, Notation notation, Sort sort) {
  // Flux gives the other sorts names of its own making, which its user cannot write.
  if (notation == NOTATION_FLUX && sort != SORT_INT && sort != SORT_BOOL && sort != SORT_REAL)
    return false;
  if (notation == NOTATION_HORN || notation == NOTATION_FLUX) {
    sort_write(out, &problem->logic.sorts, sort);
    return true;
  }
  return write_sort(&(SortWriter){out, &problem->logic, notation == NOTATION_PROGRAM}, "", sort);
}
