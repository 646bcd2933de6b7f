#include "logic/sort.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_STAND_IN = 1000 };

void sorts_init(Sorts *sorts, Arena *arena, Symbols *symbols) {
  *sorts = (Sorts){.arena = arena, .symbols = symbols};
  for (SortKind kind = SORT_NONE; kind <= SORT_FRAC; kind++)
    vec_push(arena, &sorts->nodes, (SortNode){.kind = kind});
}

Sort sort_make(Sorts *sorts, SortKind kind, uint32_t a, uint32_t b) {
  if (kind <= SORT_FRAC) return kind;
  Sort known = map_get(&sorts->by_kind[kind], key_pair(a, b));
  if (known) return known;
  SortNode left = sort_node(sorts, sort_a_is_sort(kind) ? a : SORT_NONE);
  SortNode right = sort_node(sorts, sort_b_is_sort(kind) ? b : SORT_NONE);
  SortNode node = {kind, a, b, .has_meta = kind == SORT_META || left.has_meta || right.has_meta};
  node.has_variable = kind == SORT_VARIABLE || left.has_variable || right.has_variable;
  node.has_name = kind == SORT_NAME || left.has_name || right.has_name;
  vec_push(sorts->arena, &sorts->nodes, node);
  map_put(sorts->arena, &sorts->by_kind[kind], key_pair(a, b), sorts->nodes.len - 1);
  return sorts->nodes.len - 1;
}

static Sort constructor(Sorts *sorts, const char *name) {
  return sort_make(sorts, SORT_CONSTRUCTOR, symbol_of(sorts->symbols, name), 0);
}

Sort sort_named(Sorts *sorts, Symbol name) {
  static const struct {
    const char *name;
    Sort sort;
  } basic[] = {{"int", SORT_INT},   {"Int", SORT_INT},   {"Integer", SORT_INT}, {"real", SORT_REAL},
               {"Real", SORT_REAL}, {"bool", SORT_BOOL}, {"Bool", SORT_BOOL},   {"num", SORT_NUM},
               {"Frac", SORT_FRAC}, {"frac", SORT_FRAC}, {"Str", SORT_STRING}};
  const char *text = symbol_text(sorts->symbols, name);
  for (size_t i = 0; i < sizeof basic / sizeof *basic; i++)
    if (text[0] == basic[i].name[0] && !strcmp(text, basic[i].name)) return basic[i].sort;
  if (!strncmp(text, "Size", 4) && text[4] > '0' && text[4] <= '9') {
    char *end;
    unsigned long width = strtoul(text + 4, &end, 10);
    if (!*end && width <= WIDEST_BITVEC) return sort_make(sorts, SORT_WIDTH, (uint32_t)width, 0);
  }
  // LiquidHaskell spells `[]`, the list constructor without an argument, in an encoding.
  if (!strcmp(text, "list") || !strcmp(text, "fix$36$$91$$93$")) return constructor(sorts, "List");
  bool lower_case = text[0] == '_' || (text[0] >= 'a' && text[0] <= 'z');
  return sort_make(sorts, lower_case ? SORT_NAME : SORT_CONSTRUCTOR, name, 0);
}

static bool is_constructor(const Sorts *sorts, Sort sort, const char *name) {
  SortNode node = sort_node(sorts, sort);
  if (node.kind != SORT_CONSTRUCTOR) return false;
  const char *text = symbol_text(sorts->symbols, node.a);
  return text[0] == name[0] && !strcmp(text, name);
}

// What a constructor of a theory stands for once it has all its arguments.
typedef enum { THEORY_NONE, THEORY_SET, THEORY_BAG, THEORY_MAP, THEORY_BITVEC } TheorySort;

static TheorySort theory_of(const Sorts *sorts, Sort sort) {
  static const struct {
    const char *name;
    TheorySort theory;
  } constructors[] = {{"Set_Set", THEORY_SET},
                      {"Bag_t", THEORY_BAG},
                      {"Map_t", THEORY_MAP},
                      {"Array_t", THEORY_MAP},
                      {"BitVec", THEORY_BITVEC}};
  for (size_t i = 0; i < sizeof constructors / sizeof *constructors; i++)
    if (is_constructor(sorts, sort, constructors[i].name)) return constructors[i].theory;
  return THEORY_NONE;
}

bool sort_is_theory_constructor(const Sorts *sorts, Sort sort) {
  return theory_of(sorts, sort) != THEORY_NONE;
}

Sort sort_apply(Sorts *sorts, Sort function, Sort argument) {
  TheorySort theory = theory_of(sorts, function);
  if (theory == THEORY_SET) return sort_make(sorts, SORT_ARRAY, argument, SORT_BOOL);
  if (theory == THEORY_BAG) return sort_make(sorts, SORT_ARRAY, argument, SORT_INT);
  if (theory == THEORY_BITVEC) return sort_make(sorts, SORT_BITVEC, 0, argument);
  SortNode inner = sort_node(sorts, function);
  bool is_second_argument = inner.kind == SORT_APPLY;
  if (is_second_argument && is_constructor(sorts, inner.a, SORT_FIRST)) return inner.b;
  if (is_second_argument && theory_of(sorts, inner.a) == THEORY_MAP)
    return sort_make(sorts, SORT_ARRAY, inner.b, argument);
  return sort_make(sorts, SORT_APPLY, function, argument);
}

Sort sort_list(Sorts *sorts, Sort element) {
  return sort_apply(sorts, constructor(sorts, "List"), element);
}

Sort sort_function(Sorts *sorts, uint32_t variables, const Sort *parts, uint32_t count) {
  Sort sort = parts[count - 1];
  for (uint32_t i = count - 1; i-- > 0;) sort = sort_make(sorts, SORT_FUNCTION, parts[i], sort);
  return variables ? sort_make(sorts, SORT_FORALL, variables, sort) : sort;
}

bool sort_is_function(const Sorts *sorts, Sort sort) {
  SortKind kind = sort_node(sorts, sort).kind;
  return kind == SORT_FUNCTION || kind == SORT_FORALL;
}

uint32_t sort_arity(const Sorts *sorts, Sort sort) {
  uint32_t arity = 0;
  for (; sort_is_function(sorts, sort); sort = sort_node(sorts, sort).b)
    arity += sort_node(sorts, sort).kind == SORT_FUNCTION;
  return arity;
}

Sort sort_without_forall(const Sorts *sorts, Sort sort) {
  while (sort_node(sorts, sort).kind == SORT_FORALL) sort = sort_node(sorts, sort).b;
  return sort;
}

uint32_t sort_variable_count(const Sorts *sorts, Sort sort) {
  SortNode node = sort_node(sorts, sort);
  if (!node.has_variable) return 0;
  if (node.kind == SORT_VARIABLE) return node.a + 1;
  guard_check(sorts->arena->guard);
  uint32_t in_a = sort_a_is_sort(node.kind) ? sort_variable_count(sorts, node.a) : 0;
  uint32_t in_b = sort_variable_count(sorts, node.b);
  return in_a > in_b ? in_a : in_b;
}

bool sort_is_text(const Sorts *sorts, Sort sort) {
  SortNode node = sort_node(sorts, sort);
  return sort == SORT_STRING || (node.kind == SORT_APPLY && is_constructor(sorts, node.a, "List") &&
                                 is_constructor(sorts, node.b, "Char"));
}

Sort sort_head(const Sorts *sorts, Sort sort) {
  while (sort_node(sorts, sort).kind == SORT_APPLY) sort = sort_node(sorts, sort).a;
  return sort;
}

// Variables below `bound` belong to an enclosing SORT_FORALL.
static Sort replace_free(Sorts *sorts, Sort sort, uint32_t bound, SortReplacer replace,
                         void *data) {
  guard_check(sorts->arena->guard);
  SortNode node = sort_node(sorts, sort);
  if (!node.has_variable && !node.has_name) return sort;
  if (node.kind == SORT_VARIABLE && node.a < bound) return sort;
  if (!sort_b_is_sort(node.kind)) return replace(data, sort, sorts);
  if (node.kind == SORT_FORALL && node.a > bound) bound = node.a;
  if (sort_a_is_sort(node.kind)) node.a = replace_free(sorts, node.a, bound, replace, data);
  return sort_make(sorts, node.kind, node.a, replace_free(sorts, node.b, bound, replace, data));
}

Sort sort_replace(Sorts *sorts, Sort sort, SortReplacer replace, void *data) {
  return replace_free(sorts, sort, 0, replace, data);
}

typedef struct {
  Sorts *sorts;
  Ids *leaves;
} Numbering;

static Sort number_leaf(void *data, Sort leaf, const Sorts *sorts) {
  Numbering *numbering = data;
  Ids *leaves = numbering->leaves;
  uint32_t number = 0;
  while (number < leaves->len && leaves->at[number] != leaf) number++;
  if (number == leaves->len) vec_push(sorts->arena, leaves, leaf);
  return sort_make(numbering->sorts, SORT_VARIABLE, number, 0);
}

Sort sort_number_leaves(Sorts *sorts, Sort sort, Ids *leaves) {
  return sort_replace(sorts, sort, number_leaf, &(Numbering){sorts, leaves});
}

typedef struct {
  Text *out;
  const Sorts *sorts;
  SortNameWriter write_name;
  const void *data;
  const char *hidden; // NULL if no stand-ins are wanted
} Writer;

static void write_sort(const Writer *w, const char *before, Sort sort);

static void write_spine(const Writer *w, Sort sort) {
  guard_check(w->out->arena->guard);
  SortNode node = sort_node(w->sorts, sort);
  if (node.kind != SORT_APPLY) {
    write_sort(w, "(", sort);
    return;
  }
  write_spine(w, node.a);
  write_sort(w, " ", node.b);
}

static void write_with_stand_in(const Writer *w, Sort application) {
  Writer plain = *w;
  plain.hidden = NULL;
  text_printf(w->out, "\n%s (" SORT_FIRST, w->hidden);
  write_sort(&plain, " ", application);
  text_printf(w->out, "\n  @(%u)\n%s )\n", FIRST_STAND_IN + application, w->hidden);
}

static void write_function(const Writer *w, Sort sort) {
  SortNode node = sort_node(w->sorts, sort);
  text_printf(w->out, "(func %u (", node.kind == SORT_FORALL ? node.a : 0);
  if (node.kind == SORT_FORALL) sort = node.b;
  for (const char *gap = ""; (node = sort_node(w->sorts, sort)).kind == SORT_FUNCTION; gap = " ") {
    write_sort(w, gap, node.a);
    sort = node.b;
  }
  write_sort(w, ") ", sort);
}

static void write_sort(const Writer *w, const char *before, Sort sort) {
  static const char *const basic[] = {"?", "int", "real", "bool", "Str", "num", "Frac"};
  guard_check(w->out->arena->guard);
  SortNode node = sort_node(w->sorts, sort);
  text_add(w->out, before);
  switch (node.kind) {
  case SORT_NAME:
  case SORT_CONSTRUCTOR: w->write_name(w->out, w->data, node); return;
  case SORT_VARIABLE: text_printf(w->out, "@(%u)", node.a); return;
  case SORT_META: text_add(w->out, "_"); return;
  case SORT_WIDTH: text_printf(w->out, "Size%u", node.a); return;
  case SORT_DATA: text_add(w->out, "a datatype"); return;
  case SORT_BITVEC: write_sort(w, "(BitVec ", node.b); break;
  case SORT_APPLY:
    if (w->hidden && sort_node(w->sorts, sort_head(w->sorts, sort)).kind == SORT_VARIABLE) {
      write_with_stand_in(w, sort);
      return;
    }
    write_spine(w, sort);
    break;
  case SORT_FORALL:
  case SORT_FUNCTION: write_function(w, sort); break;
  case SORT_ARRAY:
    write_sort(w, node.b == SORT_BOOL ? "(Set_Set " : "(Map_t ", node.a);
    if (node.b != SORT_BOOL) write_sort(w, " ", node.b);
    break;
  default: text_add(w->out, basic[node.kind]); return;
  }
  text_add(w->out, ")");
}

void sort_write_with(Text *out, const Sorts *sorts, Sort sort, SortNameWriter write_name,
                     const void *data, const char *hidden) {
  write_sort(&(Writer){out, sorts, write_name, data, hidden}, "", sort);
}

static void write_plain_name(Text *out, const void *symbols, SortNode name) {
  text_add(out, symbol_text(symbols, name.a));
}

void sort_write(Text *out, const Sorts *sorts, Sort sort) {
  write_sort(&(Writer){out, sorts, write_plain_name, sorts->symbols, NULL}, "", sort);
}
