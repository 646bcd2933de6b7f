// Z3's C API has no polymorphic datatypes, so each instance is a datatype of its own. Instances
// that may refer to each other have to be declared in one call.
#include "logic/erase.h"
#include "smt/translate.h"

static bool is_undeclared(const Translator *t, Sort sort) {
  SortNode node = sort_node(&t->logic->sorts, sort);
  return node.kind == SORT_DATA && !t->instances.at[node.a].sort;
}

static void gather(Translator *t, Sort sort, Ids *sorts) {
  if (ids_contain(sorts, sort)) return;
  guard_check(t->arena->guard);
  vec_push(t->arena, sorts, sort);
  const Datatype *datatype = logic_datatype(t->logic, sort);
  for (uint32_t c = 0; c < datatype->constructor_count; c++)
    for (uint32_t f = 0; f < datatype->constructors[c].field_count; f++) {
      Sort field = logic_instance(t->logic, sort)->field_sorts[c][f];
      if (is_undeclared(t, field))
        gather(t, field, sorts);
      else
        translate_sort(t, field);
    }
}

static Z3_symbol name_of(const Translator *t, Symbol name) {
  return Z3_mk_string_symbol(t->z3, logic_text(t->logic, name));
}

static Z3_constructor constructor(Translator *t, Sort sort, uint32_t c, const Ids *sorts) {
  const Constructor *declared = &logic_datatype(t->logic, sort)->constructors[c];
  Z3_symbol *names = arena_array(t->arena, Z3_symbol, declared->field_count);
  Z3_sort *fields = arena_array(t->arena, Z3_sort, declared->field_count);
  unsigned *references = arena_array(t->arena, unsigned, declared->field_count);
  for (uint32_t f = 0; f < declared->field_count; f++) {
    Sort field = logic_instance(t->logic, sort)->field_sorts[c][f];
    names[f] = name_of(t, declared->fields[f].name);
    if (!is_undeclared(t, field)) fields[f] = translate_sort(t, field);
    while (!fields[f] && sorts->at[references[f]] != field) references[f]++;
  }
  Z3_symbol test = Z3_mk_int_symbol(t->z3, t->names++);
  return Z3_mk_constructor(t->z3, name_of(t, declared->name), test, declared->field_count, names,
                           fields, references);
}

static void record(Translator *t, Sort sort, Z3_sort made, const Z3_constructor *constructors) {
  const Datatype *datatype = logic_datatype(t->logic, sort);
  ConstructorDecls *decls = arena_array(t->arena, ConstructorDecls, datatype->constructor_count);
  for (uint32_t c = 0; c < datatype->constructor_count; c++) {
    uint32_t count = datatype->constructors[c].field_count;
    decls[c].fields = arena_array(t->arena, Z3_func_decl, count);
    Z3_query_constructor(t->z3, constructors[c], count, &decls[c].construct, &decls[c].test,
                         decls[c].fields);
  }
  t->instances.at[sort_node(&t->logic->sorts, sort).a] = (DataDecls){made, decls};
}

static void declare(Translator *t, const Ids *sorts) {
  Z3_symbol *names = arena_array(t->arena, Z3_symbol, sorts->len);
  Z3_sort *made = arena_array(t->arena, Z3_sort, sorts->len);
  Z3_constructor_list *lists = arena_array(t->arena, Z3_constructor_list, sorts->len);
  Z3_constructor **constructors = arena_array(t->arena, Z3_constructor *, sorts->len);
  for (uint32_t i = 0; i < sorts->len; i++) {
    const Datatype *datatype = logic_datatype(t->logic, sorts->at[i]);
    names[i] = Z3_mk_string_symbol(
        t->z3, arena_format(t->arena, "%s!%u", logic_text(t->logic, datatype->name), sorts->at[i]));
    constructors[i] = arena_array(t->arena, Z3_constructor, datatype->constructor_count);
    for (uint32_t c = 0; c < datatype->constructor_count; c++)
      constructors[i][c] = constructor(t, sorts->at[i], c, sorts);
    lists[i] = Z3_mk_constructor_list(t->z3, datatype->constructor_count, constructors[i]);
  }
  Z3_mk_datatypes(t->z3, sorts->len, names, made, lists);
  bool declared = Z3_get_error_code(t->z3) == Z3_OK;
  for (uint32_t i = 0; i < sorts->len; i++) {
    if (declared) record(t, sorts->at[i], made[i], constructors[i]);
    Z3_del_constructor_list(t->z3, lists[i]);
    for (uint32_t c = 0; c < logic_datatype(t->logic, sorts->at[i])->constructor_count; c++)
      Z3_del_constructor(t->z3, constructors[i][c]);
  }
  const Datatype *first = logic_datatype(t->logic, sorts->at[0]);
  if (!declared)
    guard_error(t->arena->guard, first->place, "the datatype `%s` has no finite value",
                logic_text(t->logic, first->name));
}

void translate_datatype(Translator *t, Sort sort) {
  vec_extend(t->arena, &t->instances, t->logic->instances.len);
  if (!is_undeclared(t, sort)) return;
  if (!map_add(t->arena, &t->declaring, sort))
    guard_give_up(t->arena->guard,
                  "missing feature: a datatype that contains itself inside a set or a map");
  Ids gathered = {0};
  Ids sorts = {0};
  gather(t, sort, &gathered);
  vec_each (member, &gathered)
    if (is_undeclared(t, *member)) vec_push(t->arena, &sorts, *member);
  if (sorts.len) declare(t, &sorts);
}
