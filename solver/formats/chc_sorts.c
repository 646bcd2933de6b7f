#include "formats/chc_sorts.h"

#include "formats/chc_theory.h"
#include "logic/erase.h"

#include <string.h>

enum { MOST_PARAMETERS = 64 };

static Sorts *sorts_of(const SexpReader *r) {
  return &r->problem->logic.sorts;
}

static Sort basic_sort(const char *name) {
  if (!strcmp(name, "Int")) return SORT_INT;
  if (!strcmp(name, "Real")) return SORT_REAL;
  if (!strcmp(name, "Bool")) return SORT_BOOL;
  return strcmp(name, "String") ? SORT_NONE : SORT_STRING;
}

static Sort parameter_named(const SexpReader *r, Symbol name) {
  const Sexp *parameters = r->sorts->parameters;
  for (uint32_t i = 0; parameters && i < parameters->count; i++)
    if (parameters->items[i].text == name) return sort_make(sorts_of(r), SORT_VARIABLE, i, 0);
  return SORT_NONE;
}

static Sort bit_vector_sort(const SexpReader *r, const Sexp *sexp) {
  Sorts *sorts = sorts_of(r);
  if (sexp->count < 3) sexp_expected(r, sexp, "a sort");
  if (!sexp_is(r, &sexp->items[1], "BitVec")) chc_unknown_sort(r, &sexp->items[1]);
  const Sexp *index = &sexp_items(r, sexp, 3, "(_ BitVec WIDTH)")[2];
  const char *size = arena_format(r->problem->arena, "Size%u", sexp_index(r, index, "a width"));
  Sort width = sort_named(sorts, symbol_of(sorts->symbols, size));
  if (sort_node(sorts, width).kind != SORT_WIDTH)
    sexp_expected(r, index, "a width from 1 to 65536");
  return sort_make(sorts, SORT_BITVEC, 0, width);
}

static Sort array_sort(const SexpReader *r, const Sexp *sexp) {
  if (sexp->count > 3)
    guard_give_up(r->problem->guard, "missing feature: arrays with several indices");
  const Sexp *items = sexp_items(r, sexp, 3, "(Array INDEX ELEMENT)");
  Sort index = chc_sort(r, &items[1]);
  return sort_make(sorts_of(r), SORT_ARRAY, index, chc_sort(r, &items[2]));
}

static Sort argument_for(void *arguments, Sort leaf, const Sorts *sorts) {
  SortNode node = sort_node(sorts, leaf);
  return node.kind == SORT_VARIABLE ? ((const Sort *)arguments)[node.a] : leaf;
}

// sort = name | ("_" "BitVec" width) | (name sort+)
Sort chc_sort(const SexpReader *r, const Sexp *sexp) {
  guard_check(r->problem->guard);
  if (sexp_starts(r, sexp, "_")) return bit_vector_sort(r, sexp);
  const Sexp *head = sexp->count ? sexp->items : sexp;
  Symbol name = sexp_name(r, head, "a sort");
  const char *text = sexp_text(r, head);
  Sort parameter = parameter_named(r, name);
  Sort sort = parameter ? parameter : map_get(&r->sorts->sort_of_name, name);
  if (!sort && !strcmp(text, "Array")) return array_sort(r, sexp);
  if (!sort) sort = basic_sort(text);
  if (!sort) chc_unknown_sort(r, head);

  uint32_t arity = parameter ? 0 : map_get(&r->sorts->arity_of_name, name);
  uint32_t given = sexp->count ? sexp->count - 1 : 0;
  if (!given && r->sorts->implicit_arguments && r->sorts->parameters->count == arity) return sort;
  if (given != arity)
    guard_error(r->problem->guard, sexp->place,
                "the sort `%s` takes %u argument%s, but is given %u", text, arity,
                arity == 1 ? "" : "s", given);
  if (!arity) return sort;
  Sort *arguments = arena_array(r->problem->arena, Sort, arity);
  for (uint32_t i = 0; i < arity; i++) arguments[i] = chc_sort(r, &sexp->items[i + 1]);
  return sort_replace(sorts_of(r), sort, argument_for, arguments);
}

static void name_sort(const SexpReader *r, const Sexp *name, uint32_t arity, Sort sort) {
  Symbol symbol = sexp_name(r, name, "a name");
  if (map_get(&r->sorts->sort_of_name, symbol) || basic_sort(sexp_text(r, name)))
    guard_error(r->problem->guard, name->place, "duplicate id: the sort `%s` is declared already",
                sexp_text(r, name));
  map_put(r->problem->arena, &r->sorts->sort_of_name, symbol, sort);
  map_put(r->problem->arena, &r->sorts->arity_of_name, symbol, arity);
}

// The constructor applied to its parameters, or SORT_NONE if the logic takes that for another sort.
static Sort applied_to_parameters(Sorts *sorts, Symbol constructor, uint32_t arity) {
  Sort sort = sort_make(sorts, SORT_CONSTRUCTOR, constructor, 0);
  for (uint32_t i = 0; i < arity; i++) {
    Sort parameter = sort_make(sorts, SORT_VARIABLE, i, 0);
    Sort applied = sort_make(sorts, SORT_APPLY, sort, parameter);
    if (sort_apply(sorts, sort, parameter) != applied) return SORT_NONE;
    sort = applied;
  }
  return sort;
}

// Declares a new sort, and returns the name that it has in the logic.
static Symbol declare_sort(ChcNames *names, const Sexp *name, uint32_t arity) {
  const SexpReader *r = names->reader;
  if (arity > MOST_PARAMETERS)
    guard_give_up(r->problem->guard, "size limit: a sort has over %d parameters", MOST_PARAMETERS);
  Symbol constructor = sexp_name(r, name, "a name");
  if (!applied_to_parameters(sorts_of(r), constructor, arity))
    constructor = chc_fresh_name(names, sexp_text(r, name));
  name_sort(r, name, arity, applied_to_parameters(sorts_of(r), constructor, arity));
  return constructor;
}

static void enter_parameters(const SexpReader *r, const Sexp *list) {
  const Sexp *items = sexp_list(r, list, "a list of sort parameters");
  Map seen = {0};
  for (uint32_t i = 0; i < list->count; i++) {
    Symbol name = sexp_name(r, &items[i], "a sort parameter");
    if (!map_add(r->problem->arena, &seen, name))
      guard_error(r->problem->guard, items[i].place,
                  "duplicate id: the sort parameter `%s` is declared already",
                  sexp_text(r, &items[i]));
  }
  map_free(r->problem->arena, &seen);
  r->sorts->parameters = list;
}

// A datatype as written, in any of the three syntaxes.
typedef struct {
  const Sexp *name;
  const Sexp *parameters; // a list, or NULL
  const Sexp *constructors;
  uint32_t constructor_count;
} Written;

// body = (constructor+) | ("par" (name+) (constructor+))
static Written written_datatype(const SexpReader *r, const Sexp *name, const Sexp *body) {
  const Sexp *parameters = NULL;
  if (sexp_starts(r, body, "par")) {
    parameters = &sexp_items(r, body, 3, "(par (NAME ...) (CONSTRUCTOR ...))")[1];
    body = &body->items[2];
  }
  return (Written){name, parameters, sexp_list(r, body, "a list of constructors"), body->count};
}

// constructor = name | (name field*)
static void declare_constructors(ChcNames *names, const Written *written, Datatype *datatype) {
  const SexpReader *r = names->reader;
  if (!written->constructor_count) sexp_expected(r, written->name, "a datatype with a constructor");
  if (written->parameters) enter_parameters(r, written->parameters);
  datatype->constructors = arena_array(r->problem->arena, Constructor, written->constructor_count);
  for (uint32_t i = 0; i < written->constructor_count; i++) {
    const Sexp *sexp = &written->constructors[i];
    Constructor *constructor = &datatype->constructors[i];
    Binding binding = {BINDING_CONSTRUCTOR, .datatype = datatype, .position = i};
    constructor->name = chc_declare(names, sexp->count ? sexp->items : sexp, binding);
    if (!sexp->count) continue;
    constructor->fields = sexp_fields(r, sexp, 1);
    constructor->field_count = sexp->count - 1;
    for (uint32_t f = 0; f < constructor->field_count; f++)
      constructor->fields[f].name = chc_declare(names, sexp->items[f + 1].items, (Binding){0});
  }
  r->sorts->parameters = NULL;
}

static void declare_datatypes(ChcNames *names, const Written *written, uint32_t count) {
  Logic *logic = &names->reader->problem->logic;
  Datatype *datatypes = arena_array(logic->arena, Datatype, count);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t arity = written[i].parameters ? written[i].parameters->count : 0;
    Symbol name = declare_sort(names, written[i].name, arity);
    datatypes[i] = (Datatype){name, written[i].name->place, arity,
                              .constructor_count = written[i].constructor_count};
  }
  for (uint32_t i = 0; i < count; i++) declare_constructors(names, &written[i], &datatypes[i]);
  logic_datatypes(logic, datatypes, count);
}

// datatypes = ("declare-datatypes" ((name arity)+) (body+))
//           | ("declare-datatypes" (parameter*) ((name constructor+)+)), as older Z3 has it
static void datatype_group(ChcNames *names, const Sexp *command) {
  const SexpReader *r = names->reader;
  const Sexp *items =
      sexp_items(r, command, 3, "(declare-datatypes ((NAME 0) ...) (CONSTRUCTORS ...))");
  const Sexp *heads = sexp_list(r, &items[1], "a list of (NAME 0)");
  const Sexp *bodies = sexp_list(r, &items[2], "one list of constructors for each datatype");
  uint32_t count = items[2].count;
  bool has_heads = items[1].count && heads->count;
  bool is_older = !has_heads && count && bodies->count && !bodies->items->count;
  if (!is_older)
    sexp_items(r, &items[2], items[1].count, "one list of constructors for each datatype");

  Written *written = arena_array(r->problem->arena, Written, count);
  for (uint32_t i = 0; i < count; i++) {
    if (is_older) {
      if (!bodies[i].count) sexp_expected(r, &bodies[i], "(NAME CONSTRUCTOR ...)");
      written[i] = (Written){bodies[i].items, &items[1], bodies[i].items + 1, bodies[i].count - 1};
      continue;
    }
    const Sexp *name = heads[i].count ? sexp_items(r, &heads[i], 2, "(NAME 0)") : &heads[i];
    written[i] = written_datatype(r, name, &bodies[i]);
    uint32_t arity = written[i].parameters ? written[i].parameters->count : 0;
    if (heads[i].count && sexp_index(r, name + 1, "the number of its parameters") != arity)
      sexp_expected(r, name + 1, "the number of parameters that its `par` lists");
  }
  r->sorts->implicit_arguments = is_older;
  declare_datatypes(names, written, count);
  r->sorts->implicit_arguments = false;
}

bool chc_sort_command(ChcNames *names, const Sexp *command) {
  const SexpReader *r = names->reader;
  const Sexp *items = command->items;
  if (sexp_starts(r, command, "declare-sort")) {
    if (command->count != 2) sexp_items(r, command, 3, "(declare-sort NAME 0)");
    uint32_t arity = command->count == 2 ? 0 : sexp_index(r, &items[2], "a number of parameters");
    declare_sort(names, &items[1], arity);
    r->sorts->has_uninterpreted = true;
    r->problem->pragmas.never_exact = true;
  } else if (sexp_starts(r, command, "define-sort")) {
    sexp_items(r, command, 4, "(define-sort NAME (PARAMETER ...) SORT)");
    enter_parameters(r, &items[2]);
    Sort sort = chc_sort(r, &items[3]);
    r->sorts->parameters = NULL;
    name_sort(r, &items[1], items[2].count, sort);
  } else if (sexp_starts(r, command, "declare-datatype")) {
    sexp_items(r, command, 3, "(declare-datatype NAME (CONSTRUCTOR ...))");
    Written written = written_datatype(r, &items[1], &items[2]);
    declare_datatypes(names, &written, 1);
  } else if (sexp_starts(r, command, "declare-datatypes")) {
    datatype_group(names, command);
  } else {
    return false;
  }
  return true;
}
