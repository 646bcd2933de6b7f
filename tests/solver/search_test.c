// The search for counter-models against Z3, on random formulas.
#include "logic/erase.h"
#include "logic/linear.h"
#include "search/search.h"
#include "smt/smt.h"
#include "solver/outcome.h"
#include "solver/random_horn.h"
#include "support/test.h"

enum { VARIABLES = 4, MOST_FACTS = 8, ASSUMPTIONS = 3, DATATYPES = 4, DATA_VARIABLES = 3 };

typedef struct {
  Guard guard;
  Arena arena;
  Logic logic;
  Term variables[VARIABLES];
  bool has_data;
  Sort data_sorts[DATATYPES];
  Term data_variables[DATATYPES][DATA_VARIABLES];
  uint64_t seed;
  unsigned answers[SEARCH_UNSURE + 1];
} World;

static Term formula(World *w, unsigned depth);

static Term small(World *w) {
  return term_int(&w->logic.terms, (int64_t)random_below(&w->seed, 9) - 4);
}

static Term number(World *w, unsigned depth) {
  Terms *terms = &w->logic.terms;
  unsigned choice = random_below(&w->seed, depth ? 20 : 6);
  if (choice < 6) return choice ? w->variables[random_below(&w->seed, VARIABLES)] : small(w);
  Term a = number(w, depth - 1);
  Term b = choice % 2 ? number(w, depth - 1) : small(w);
  if (choice < 10)
    return logic_call(&w->logic, FUNCTION_NAMED, 0, SORT_INT, (Term[]){a, b}, 1 + choice % 2);
  if (choice < 16)
    return term_binary(terms, OP_ADD, SORT_INT, a,
                       choice == 15 ? term_binary(terms, OP_MUL, SORT_INT, small(w), b) : b);
  if (choice == 17) return term_ite(terms, formula(w, depth - 1), a, b);
  if (choice == 19 && random_below(&w->seed, 4)) return linear_subtract(terms, a, b);
  static const Op operators[] = {OP_MUL, OP_DIV, OP_MOD};
  return term_binary(terms, operators[random_below(&w->seed, 3)], SORT_INT, a, b);
}

static Term data_value(World *w, Sort sort, unsigned depth);

static Term value_of(World *w, Sort sort, unsigned depth) {
  if (sort == SORT_INT) return number(w, 0);
  if (sort != SORT_BOOL) return data_value(w, sort, depth);
  return linear_at_most(&w->logic.terms, number(w, 0), number(w, 0));
}

static uint32_t some_constructor(World *w, Sort sort) {
  return random_below(&w->seed, logic_datatype(&w->logic, sort)->constructor_count);
}

static Sort some_data_sort(World *w) {
  return w->data_sorts[random_below(&w->seed, DATATYPES)];
}

// A field of this sort, of any constructor of any value. 0 if the dice choose a field that is not.
static Term field(World *w, Sort sort, unsigned depth) {
  Sort whole = some_data_sort(w);
  uint32_t constructor = some_constructor(w, whole);
  uint32_t count = logic_datatype(&w->logic, whole)->constructors[constructor].field_count;
  const Sort *sorts = logic_instance(&w->logic, whole)->field_sorts[constructor];
  for (uint32_t i = 0; i < count; i++) {
    if (sorts[i] != sort) continue;
    Term value = data_value(w, whole, depth);
    return term_raw(&w->logic.terms, OP_FIELD, sort, (int64_t)key_pair(constructor, i), &value, 1);
  }
  return 0;
}

static Term constructed(World *w, Sort sort, unsigned depth) {
  Terms *terms = &w->logic.terms;
  uint32_t constructor = some_constructor(w, sort);
  uint32_t count = logic_datatype(&w->logic, sort)->constructors[constructor].field_count;
  const Sort *sorts = logic_instance(&w->logic, sort)->field_sorts[constructor];
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < count; i++) terms_push(terms, value_of(w, sorts[i], depth));
  return term_from_stack(terms, OP_CONSTRUCT, sort, constructor, mark);
}

static Term data_value(World *w, Sort sort, unsigned depth) {
  unsigned choice = depth ? random_below(&w->seed, 8) : 0;
  if (choice >= 5) return constructed(w, sort, depth - 1);
  if (choice == 4) {
    Term argument = data_value(w, some_data_sort(w), depth - 1);
    return logic_call(&w->logic, FUNCTION_NAMED, 0, sort, &argument, 1);
  }
  Term selected = choice >= 2 ? field(w, sort, depth - 1) : 0;
  if (selected) return selected;
  unsigned datatype = 0;
  while (w->data_sorts[datatype] != sort) datatype++;
  return w->data_variables[datatype][random_below(&w->seed, DATA_VARIABLES)];
}

static Term data_atom(World *w) {
  Terms *terms = &w->logic.terms;
  unsigned choice = random_below(&w->seed, 6);
  Term selected = choice == 0 ? field(w, SORT_INT, 2) : 0;
  if (selected) return linear_at_most(terms, selected, number(w, 0));
  Sort sort = some_data_sort(w);
  Term value = data_value(w, sort, 2);
  if (choice == 1) return term_raw(terms, OP_TEST, SORT_BOOL, some_constructor(w, sort), &value, 1);
  return term_equal(terms, value, data_value(w, sort, 2));
}

static Term formula(World *w, unsigned depth) {
  Terms *terms = &w->logic.terms;
  if (w->has_data && (!depth || random_below(&w->seed, 2))) {
    Term atom = data_atom(w);
    return random_below(&w->seed, 3) ? atom : term_not(terms, atom);
  }
  unsigned choice = random_below(&w->seed, depth ? 12 : 7);
  Term a = choice < 7 ? number(w, depth) : formula(w, depth - 1);
  Term b = choice < 7 ? number(w, depth) : formula(w, depth - 1);
  Term result = choice < 3                  ? linear_at_most(terms, a, b)
                : choice < 6 || choice == 7 ? term_equal(terms, a, b)
                : choice == 6 ? logic_call(&w->logic, FUNCTION_NAMED, 0, SORT_BOOL, &a, 1)
                              : term_binary(terms, choice % 2 ? OP_AND : OP_OR, SORT_BOOL, a, b);
  return random_below(&w->seed, 3) ? result : term_not(terms, result);
}

static SmtAnswer z3_on(Smt *smt, const Term *facts, unsigned count) {
  smt_push(smt);
  for (unsigned i = 0; i < count; i++) smt_assert(smt, facts[i]);
  SmtAnswer answer = smt_check(smt);
  smt_pop(smt);
  return answer;
}

// `facts` has room for two more.
static void check_answer(World *w, Search *search, Smt *smt, Term *facts, unsigned count) {
  Terms *terms = &w->logic.terms;
  facts[count] = formula(w, 2);
  SearchAnswer answer = search_solve(search, facts[count]);
  if (answer == SEARCH_MODEL && random_below(&w->seed, 2)) answer = search_vary(search);
  w->answers[answer]++;
  if (answer == SEARCH_MODEL) {
    // What the model says of a new formula must be possible together with the facts.
    Term other = formula(w, 2);
    search_reroll(search);
    Value value = search_evaluate(search, other, NULL);
    facts[count + 1] = !value.known ? TERM_TRUE : value.number ? other : term_not(terms, other);
    CU_ASSERT_NOT_EQUAL(z3_on(smt, facts, count + 2), SMT_UNSAT);
  } else if (answer == SEARCH_NO_MODEL) {
    Term core[MOST_FACTS + 1] = {facts[count]};
    unsigned used = 1;
    search_close_core(search);
    for (unsigned i = 0; i < count; i++)
      if (search_used(search, facts[i])) core[used++] = facts[i];
    CU_ASSERT_NOT_EQUAL(z3_on(smt, core, used), SMT_SAT);
  }
}

static Constructor constructor_of(World *w, const char *name, const char *first,
                                  const char *second) {
  Symbols *symbols = &w->logic.symbols;
  Constructor made = {symbol_of(symbols, name), arena_array(&w->arena, Field, 2), 0};
  const char *sorts[] = {first, second};
  for (unsigned i = 0; i < 2 && sorts[i]; i++) {
    Symbol field_name = symbol_of(symbols, arena_format(&w->arena, "%s%u", name, i));
    Sort sort = sort_named(&w->logic.sorts, symbol_of(symbols, sorts[i]));
    made.fields[made.field_count++] = (Field){field_name, sort};
  }
  return made;
}

// Two finite datatypes and two recursive ones, of which one has no integers in it.
static void declare_datatypes(World *w) {
  const char *names[DATATYPES] = {"Coin", "Pair", "Ints", "Tree"};
  Constructor constructors[DATATYPES][2] = {
      {constructor_of(w, "Heads", NULL, NULL), constructor_of(w, "Tails", NULL, NULL)},
      {constructor_of(w, "Both", "Coin", "bool")},
      {constructor_of(w, "Nil", NULL, NULL), constructor_of(w, "Cons", "int", "Ints")},
      {constructor_of(w, "Leaf", "Coin", NULL), constructor_of(w, "Node", "Tree", "Tree")}};
  Datatype *datatypes = arena_array(&w->arena, Datatype, DATATYPES);
  for (unsigned i = 0; i < DATATYPES; i++) {
    datatypes[i].name = symbol_of(&w->logic.symbols, names[i]);
    datatypes[i].constructors = arena_copy(&w->arena, constructors[i], sizeof constructors[i]);
    datatypes[i].constructor_count = constructors[i][1].name ? 2 : 1;
  }
  logic_datatypes(&w->logic, datatypes, DATATYPES);
  for (unsigned i = 0; i < DATATYPES; i++) {
    Sort sort = sort_named(&w->logic.sorts, datatypes[i].name);
    w->data_sorts[i] = erase(&w->logic, sort);
    for (unsigned v = 0; v < DATA_VARIABLES; v++)
      w->data_variables[i][v] = logic_variable(&w->logic, 0, sort);
  }
}

static void compare_with_z3(void *data) {
  World *w = data;
  logic_init(&w->logic, &w->arena);
  for (int i = 0; i < VARIABLES; i++) w->variables[i] = logic_variable(&w->logic, 0, SORT_INT);
  if (w->has_data) declare_datatypes(w);
  Search *search = search_new(&w->arena, &w->logic, &w->logic.terms, 0);
  static _Atomic uint64_t queries;
  static _Atomic uint64_t work;
  SmtCounts counts = {&queries, &work};
  Smt *smt = smt_new(&w->arena, &w->logic, &w->logic.terms, 0, 100000, counts);
  for (unsigned round = 0; round < property_rounds(300); round++) {
    Term facts[MOST_FACTS + 2];
    unsigned count = 1 + random_below(&w->seed, MOST_FACTS);
    search_reset(search);
    for (unsigned i = 0; i < count; i++) search_add(search, facts[i] = formula(w, i % 3));
    for (int i = 0; i < ASSUMPTIONS; i++) check_answer(w, search, smt, facts, count);
  }
  smt_free(smt);
}

static void check_against_z3(bool has_data) {
  World w = {.arena = {.guard = &w.guard}, .seed = 1, .has_data = has_data};
  CU_ASSERT_EQUAL(guard_run(&w.guard, compare_with_z3, &w), GUARD_OK);
  CU_ASSERT(w.answers[SEARCH_UNSURE] * 4 < w.answers[SEARCH_NO_MODEL] &&
            w.answers[SEARCH_UNSURE] * 4 < w.answers[SEARCH_MODEL]);
  logic_free(&w.logic);
  arena_free(&w.arena);
}

TEST(search, models_and_cores_agree_with_z3) {
  check_against_z3(false);
}

TEST(search, models_and_cores_of_datatypes_agree_with_z3) {
  check_against_z3(true);
}
