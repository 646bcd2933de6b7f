#include "logic/erase.h"

#include "logic/higher_kinds.h"
#include "logic/loss.h"

// Regular datatypes need few instances. One that recurs at ever larger arguments needs no end.
enum { DEEPEST_INSTANCE = 200, MOST_PARAMETERS = 64 };

const DataInstance *logic_instance(const Logic *logic, Sort sort) {
  return &logic->instances.at[sort_node(&logic->sorts, sort).a];
}

const Datatype *logic_datatype(const Logic *logic, Sort sort) {
  return &logic->datatypes.at[logic_instance(logic, sort)->datatype];
}

static bool is_fractional(Sort meaning) {
  return meaning == SORT_FRAC || meaning == SORT_REAL;
}

static bool is_integral(Sort meaning) {
  return meaning == SORT_NUM || meaning == SORT_INT;
}

void logic_sort_name(Logic *logic, Symbol name, Sort meaning) {
  // A meaning without names cannot lead back to this name.
  if (sort_node(&logic->sorts, meaning).has_name) return;
  Sort known = map_get(&logic->sort_of_name, name);
  if (!known) vec_push(logic->arena, &logic->sort_names, name);

  bool is_mixed = (is_fractional(known) && is_integral(meaning)) ||
                  (is_integral(known) && is_fractional(meaning));
  if (is_mixed) {
    // The reals hold the values of both readings.
    note_loss(logic, LOSS_MIXED_SORT);
    meaning = SORT_FRAC;
  }
  bool is_class = meaning == SORT_NUM || meaning == SORT_FRAC;
  if (!known || is_class) map_put(logic->arena, &logic->sort_of_name, name, meaning);
}

bool sort_mentions(const Logic *logic, Sort sort, Symbol name) {
  guard_check(logic->guard);
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind == SORT_NAME || node.kind == SORT_CONSTRUCTOR) return node.a == name;
  if (sort_a_is_sort(node.kind) && sort_mentions(logic, node.a, name)) return true;
  return sort_b_is_sort(node.kind) && sort_mentions(logic, node.b, name);
}

static Sort erase_at(Logic *logic, Sort sort, uint32_t depth);

typedef struct {
  const Sort *arguments;
  uint32_t count;
} Arguments;

static Sort argument_for(void *data, Sort leaf, const Sorts *sorts) {
  const Arguments *given = data;
  SortNode node = sort_node(sorts, leaf);
  return node.kind == SORT_VARIABLE && node.a < given->count ? given->arguments[node.a] : leaf;
}

static Sort instance_of(Logic *logic, uint32_t index, const Sort *arguments, uint32_t depth) {
  const Datatype *datatype = &logic->datatypes.at[index];
  Sort key = sort_make(&logic->sorts, SORT_CONSTRUCTOR, datatype->name, 0);
  for (uint32_t i = 0; i < datatype->arity; i++)
    key = sort_make(&logic->sorts, SORT_APPLY, key, arguments[i]);
  Sort sort = map_get(&logic->instance_of_sort, key);
  if (sort) return sort;
  if (depth > DEEPEST_INSTANCE)
    guard_error(logic->guard, datatype->place,
                "the datatype `%s` is not regular: it contains itself at other arguments",
                logic_text(logic, datatype->name));

  Sort **field_sorts = arena_array(logic->arena, Sort *, datatype->constructor_count);
  sort = sort_make(&logic->sorts, SORT_DATA, logic->instances.len, 0);
  vec_push(logic->arena, &logic->instances, (DataInstance){index, field_sorts, key});
  map_put(logic->arena, &logic->instance_of_sort, key, sort);
  Arguments given = {arguments, datatype->arity};
  for (uint32_t c = 0; c < datatype->constructor_count; c++) {
    const Constructor *constructor = &datatype->constructors[c];
    field_sorts[c] = arena_array(logic->arena, Sort, constructor->field_count);
    for (uint32_t f = 0; f < constructor->field_count; f++) {
      Sort field = sort_replace(&logic->sorts, constructor->fields[f].sort, argument_for, &given);
      field_sorts[c][f] = erase_at(logic, field, depth + 1);
    }
  }
  return sort;
}

// Putting a theory's constructor for a variable leaves a plain application, which would be taken
// for an uninterpreted sort, and so for an infinite one.
static void refuse_hidden_theory_sort(Logic *logic, Sort sort) {
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind == SORT_APPLY && sort_apply(&logic->sorts, node.a, node.b) != sort)
    guard_give_up(logic->guard, "missing feature: a theory's sort built from a sort parameter");
}

static Sort erase_application(Logic *logic, Sort sort, uint32_t depth) {
  refuse_hidden_theory_sort(logic, sort);
  const Sorts *sorts = &logic->sorts;
  SortNode head = sort_node(sorts, sort_head(sorts, sort));
  uint32_t number = head.kind == SORT_CONSTRUCTOR ? map_get(&logic->datatype_of_name, head.a) : 0;
  bool is_named = head.kind == SORT_CONSTRUCTOR || head.kind == SORT_NAME;
  if (!number && is_named && map_get(&logic->sort_of_name, head.a) == SORT_FRAC) return SORT_REAL;
  if (!number) return sort_is_text(sorts, sort) ? erase_at(logic, SORT_STRING, depth) : SORT_INT;
  uint32_t given = 0;
  uint32_t arity = logic->datatypes.at[number - 1].arity;
  for (Sort s = sort; sort_node(sorts, s).kind == SORT_APPLY; s = sort_node(sorts, s).a) given++;
  Sort arguments[MOST_PARAMETERS];
  for (uint32_t i = 0; i < MOST_PARAMETERS; i++) arguments[i] = SORT_INT;
  for (; given-- > 0; sort = sort_node(sorts, sort).a) {
    if (given >= arity) continue;
    Sort argument = sort_node(sorts, sort).b;
    check_datatype_argument(logic, number - 1, given, argument);
    arguments[given] = erase_at(logic, argument, depth);
  }
  return instance_of(logic, number - 1, arguments, depth);
}

static Sort erase_node(Logic *logic, Sort sort, uint32_t depth) {
  SortNode node = sort_node(&logic->sorts, sort);
  switch (node.kind) {
  case SORT_REAL:
  case SORT_BOOL:
  case SORT_DATA: return sort;
  case SORT_STRING: return logic->string_theory ? sort : SORT_INT;
  case SORT_FORALL: return erase_at(logic, node.b, depth);
  case SORT_BITVEC: return sort_node(&logic->sorts, node.b).kind == SORT_WIDTH ? sort : SORT_INT;
  case SORT_CONSTRUCTOR:
  case SORT_APPLY: return erase_application(logic, sort, depth);
  case SORT_NAME: {
    Sort meaning = map_get(&logic->sort_of_name, node.a);
    if (meaning == SORT_FRAC) return SORT_REAL;
    return meaning ? erase_at(logic, meaning, depth) : SORT_INT;
  }
  case SORT_ARRAY: {
    Sort index = erase_at(logic, node.a, depth);
    return sort_make(&logic->sorts, SORT_ARRAY, index, erase_at(logic, node.b, depth));
  }
  default: return SORT_INT;
  }
}

static Sort erase_at(Logic *logic, Sort sort, uint32_t depth) {
  Sort erased = sort_node(&logic->sorts, sort).erased;
  if (erased) return erased;
  guard_check(logic->guard);
  erased = erase_node(logic, sort, depth);
  logic->sorts.nodes.at[sort].erased = erased;
  return erased;
}

Sort erase(Logic *logic, Sort sort) {
  return erase_at(logic, sort, 0);
}

static Sort self_sort(Logic *logic, const Datatype *datatype) {
  Sort self = sort_make(&logic->sorts, SORT_CONSTRUCTOR, datatype->name, 0);
  for (uint32_t i = 0; i < datatype->arity; i++)
    self =
        sort_make(&logic->sorts, SORT_APPLY, self, sort_make(&logic->sorts, SORT_VARIABLE, i, 0));
  return self;
}

static void declare_part(Logic *logic, const Datatype *datatype, Declaration part) {
  uint32_t known = logic_meaning(logic, part.name);
  if (known && logic->declarations.at[known].kind != DECLARES_BUILTIN)
    guard_error(logic->guard, datatype->place, "`%s` is declared twice",
                logic_text(logic, part.name));
  logic_bind(logic, part.name, logic_declare(logic, part));
}

static void declare_constructor(Logic *logic, const Datatype *datatype, uint32_t c) {
  Sorts *sorts = &logic->sorts;
  const Constructor *constructor = &datatype->constructors[c];
  Sort self = self_sort(logic, datatype);
  Sort *parts = arena_array(logic->arena, Sort, constructor->field_count + 1);
  for (uint32_t f = 0; f < constructor->field_count; f++) {
    Field *field = &constructor->fields[f];
    if (field->sort == sort_head(sorts, self)) field->sort = self; // the bare name is short for it
    parts[f] = field->sort;
    Sort sort = sort_function(sorts, datatype->arity, (Sort[]){self, field->sort}, 2);
    declare_part(logic, datatype,
                 (Declaration){DECLARES_FIELD, field->name, sort, .index = key_pair(c, f)});
  }
  parts[constructor->field_count] = self;
  Sort sort = sort_function(sorts, datatype->arity, parts, constructor->field_count + 1);
  declare_part(logic, datatype,
               (Declaration){DECLARES_CONSTRUCTOR, constructor->name, sort, .index = c});
  const char *test = arena_format(logic->arena, "is$%s", logic_text(logic, constructor->name));
  sort = sort_function(sorts, datatype->arity, (Sort[]){self, SORT_BOOL}, 2);
  declare_part(logic, datatype,
               (Declaration){DECLARES_TEST, symbol_of(&logic->symbols, test), sort, .index = c});
}

void logic_datatypes(Logic *logic, const Datatype *datatypes, uint32_t count) {
  uint32_t first = logic->datatypes.len;
  for (uint32_t i = 0; i < count; i++) {
    const Datatype *datatype = &datatypes[i];
    const char *name = logic_text(logic, datatype->name);
    if (map_get(&logic->datatype_of_name, datatype->name))
      guard_error(logic->guard, datatype->place, "the datatype `%s` is declared twice", name);
    if (datatype->arity > MOST_PARAMETERS)
      guard_error(logic->guard, datatype->place, "`%s` has over %d parameters", name,
                  MOST_PARAMETERS);
    if (!datatype->constructor_count) continue; // it stays uninterpreted
    vec_push(logic->arena, &logic->datatypes, *datatype);
    map_put(logic->arena, &logic->datatype_of_name, datatype->name, logic->datatypes.len);
    for (uint32_t c = 0; c < datatype->constructor_count; c++)
      declare_constructor(logic, datatype, c);
  }
  // This finds a datatype that is not regular even if nothing uses it.
  for (uint32_t i = first; i < logic->datatypes.len; i++)
    erase(logic, self_sort(logic, &logic->datatypes.at[i]));
}
