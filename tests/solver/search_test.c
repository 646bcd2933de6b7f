// The search for counter-models against Z3, on random formulas.
#include "logic/linear.h"
#include "search/search.h"
#include "smt/smt.h"
#include "solver/outcome.h"
#include "solver/random_horn.h"
#include "support/test.h"

enum { VARIABLES = 4, MOST_FACTS = 8, ASSUMPTIONS = 3 };

typedef struct {
  Guard guard;
  Arena arena;
  Logic logic;
  Term variables[VARIABLES];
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
  Term a = number(w, depth - 1), b = choice % 2 ? number(w, depth - 1) : small(w);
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

static Term formula(World *w, unsigned depth) {
  Terms *terms = &w->logic.terms;
  unsigned choice = random_below(&w->seed, depth ? 12 : 7);
  Term a = choice < 7 ? number(w, depth) : formula(w, depth - 1),
       b = choice < 7 ? number(w, depth) : formula(w, depth - 1);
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

static void compare_with_z3(void *data) {
  World *w = data;
  logic_init(&w->logic, &w->arena);
  for (int i = 0; i < VARIABLES; i++) w->variables[i] = logic_variable(&w->logic, 0, SORT_INT);
  Search *search = search_new(&w->arena, &w->logic, &w->logic.terms, 0);
  static _Atomic uint64_t queries, work;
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

TEST(search, models_and_cores_agree_with_z3) {
  World w = {.arena = {.guard = &w.guard}, .seed = 1};
  CU_ASSERT_EQUAL(guard_run(&w.guard, compare_with_z3, &w), GUARD_OK);
  CU_ASSERT(w.answers[SEARCH_UNSURE] * 4 < w.answers[SEARCH_NO_MODEL] &&
            w.answers[SEARCH_UNSURE] * 4 < w.answers[SEARCH_MODEL]);
  logic_free(&w.logic);
  arena_free(&w.arena);
}
