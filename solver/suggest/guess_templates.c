// Guesses that the problem need not spell out: comparisons, offsets, sums and relations of sets.
//
// Their terms are *views* of a variable: the variable itself, or a call such as `len x` or
// `elems (fst x)` that stands somewhere near the failing goals.
#include "logic/elaborate.h"
#include "suggest/guess.h"

#include <string.h>

enum {
  MOST_VIEWS = 16,       // of each kind
  MOST_SUMMED_VIEWS = 5, // the nearest ones are mixed in sums and unions
  MOST_CONSTANTS = 8,
  LONGEST_CONSTANT = 10, // digits
  DEEPEST_VIEW = 3,
  POSITIONS = 3, // a template has at most this many variables
};

// The same view of each of the variables of a template.
typedef struct {
  Expr *of[POSITIONS];
} View;

typedef VEC(View) Views;

typedef struct {
  Guesses *guesses;
  Logic *logic;
  Views numbers, sets;
  View any; // a variable of any sort, the same for all positions
  Exprs constants;
  Map seen; // the hashes of the views and of the constants
} Templates;

typedef struct {
  Templates *templates;
  uint32_t position;
} Renaming;

static Sort rename_leaf(void *data, Sort leaf, const Sorts *sorts) {
  const Renaming *renaming = data;
  Logic *logic = renaming->templates->logic;
  const char *name =
      arena_format(renaming->templates->guesses->arena, "a%u_%u", leaf, renaming->position);
  (void)sorts;
  return sort_make(&logic->sorts, SORT_NAME, symbol_of(&logic->symbols, name), 0);
}

static Expr *new_variable(Templates *t, Sort sort) {
  return expr_variable(t->guesses->arena, NOWHERE, logic_variable(t->logic, 0, sort));
}

static View plain_view(Templates *t, Sort sort) {
  View view;
  for (uint32_t i = 0; i < POSITIONS; i++) view.of[i] = new_variable(t, sort);
  return view;
}

// The lengths of two lists can be compared whatever their elements are, so for numbers each
// position has sort names of its own. Sets must have the same elements.
static View view_through(Templates *t, Expr *call, const Expr *variable, bool is_number) {
  View view;
  for (uint32_t i = 0; i < POSITIONS; i++) {
    Sort sort = logic_declaration_of(t->logic, variable->variable)->sort;
    if (is_number) sort = sort_replace(&t->logic->sorts, sort, rename_leaf, &(Renaming){t, i});
    view.of[i] = guess_replace(t->guesses, call, variable, new_variable(t, sort));
  }
  return view;
}

static Sort same_name(void *data, Sort leaf, const Sorts *sorts) {
  (void)leaf;
  (void)sorts;
  return *(const Sort *)data;
}

// The variable at the bottom of a chain of calls of one argument, or NULL. Hashes the chain.
static const Expr *viewed_variable(Templates *t, const Expr *expr, uint64_t *hash) {
  for (uint32_t depth = 0; depth < DEEPEST_VIEW; depth++) {
    if (expr->kind != EXPR_APPLY || expr->count != 2) return NULL;
    const Expr *function = expr->args[0];
    if (function->kind != EXPR_NAME || guess_is_variable(t->guesses, function)) return NULL;
    *hash = hash_mix(*hash, function->name);
    expr = expr->args[1];
    if (!guess_is_variable(t->guesses, expr)) continue;
    Sort sort = logic_declaration_of(t->logic, expr->variable)->sort;
    Sort anonymous = sort_make(&t->logic->sorts, SORT_VARIABLE, 0, 0);
    *hash = hash_mix(*hash, sort_replace(&t->logic->sorts, sort, same_name, &anonymous));
    return expr;
  }
  return NULL;
}

typedef struct {
  Logic *logic;
  Expr *expr;
  Sort sort;
} Inference;

static void infer_sort(void *data) {
  Inference *inference = data;
  inference->sort = elaborate_sort(inference->logic, inference->expr);
}

// The sort of a call on a variable, or SORT_NONE if that alone does not determine it.
static Sort sort_of_call(Templates *t, Expr *call, const Expr *variable) {
  Arena *arena = t->guesses->arena;
  Expr *unnamed = expr_variable(arena, NOWHERE, variable->variable);
  Expr *copy = expr_copy(arena, guess_replace(t->guesses, call, variable, unnamed));
  Inference inference = {t->logic, copy, SORT_NONE};
  if (guard_try(arena->guard, infer_sort, &inference) == GUARD_GAVE_UP)
    guard_rethrow(arena->guard, arena->guard);
  return inference.sort;
}

static void note_call(Templates *t, Expr *call) {
  Arena *arena = t->guesses->arena;
  uint64_t hash = 1;
  const Expr *variable = viewed_variable(t, call, &hash);
  if (!variable || !map_add(arena, &t->seen, hash)) return;
  Sort sort = sort_of_call(t, call, variable);
  SortNode node = sort_node(&t->logic->sorts, sort);
  bool is_set = node.kind == SORT_ARRAY && node.b == SORT_BOOL;
  bool is_singleton = !strcmp(logic_text(t->logic, call->args[0]->name), "Set_sng");
  if (sort == SORT_INT && t->numbers.len < MOST_VIEWS)
    vec_push(arena, &t->numbers, view_through(t, call, variable, true));
  if (is_set && !is_singleton && t->sets.len < MOST_VIEWS)
    vec_push(arena, &t->sets, view_through(t, call, variable, false));
}

static Expr *numeral(Templates *t, const char *digits) {
  return expr_leaf(t->guesses->arena, EXPR_INTEGER, NOWHERE, symbol_of(&t->logic->symbols, digits));
}

static void note_constant(Templates *t, Expr *constant) {
  bool is_small = strlen(logic_text(t->logic, constant->name)) <= LONGEST_CONSTANT;
  if (is_small && t->constants.len < MOST_CONSTANTS &&
      map_add(t->guesses->arena, &t->seen, constant->name))
    vec_push(t->guesses->arena, &t->constants, constant);
}

static void gather_vocabulary(Templates *t, Expr *expr) {
  guard_check(t->logic->guard);
  if (expr->kind == EXPR_INTEGER) note_constant(t, expr);
  if (expr->kind == EXPR_APPLY) note_call(t, expr);
  if (expr->kind > EXPR_ITE && expr->kind != EXPR_KVAR) return;
  for (uint32_t i = 0; i < expr->count; i++) gather_vocabulary(t, expr->args[i]);
}

static Expr *binary(Templates *t, ExprKind kind, Expr *a, Expr *b) {
  return expr_binary(t->guesses->arena, kind, NOWHERE, a, b);
}

// A call of a function of the theory of sets. `b` may be NULL.
static Expr *set_call(Templates *t, const char *function, Expr *a, Expr *b) {
  Arena *arena = t->guesses->arena;
  Expr *head = expr_leaf(arena, EXPR_NAME, NOWHERE, symbol_of(&t->logic->symbols, function));
  return expr_new(arena, EXPR_APPLY, NOWHERE, (Expr *[]){head, a, b}, b ? 3 : 2);
}

static void guess_relations(Templates *t, Expr *a, Expr *b, Rank rank) {
  for (ExprKind kind = EXPR_EQ; kind <= EXPR_GE; kind++)
    guess_formula(t->guesses, binary(t, kind, a, b), rank);
}

// `a = b`, `a <= b` and `a >= b`
static void guess_bounds(Templates *t, Expr *a, Expr *b, Rank rank) {
  guess_formula(t->guesses, binary(t, EXPR_EQ, a, b), rank);
  guess_formula(t->guesses, binary(t, EXPR_LE, a, b), rank);
  guess_formula(t->guesses, binary(t, EXPR_GE, a, b), rank);
}

static void guess_about_constants(Templates *t, const View *view) {
  Expr *two = numeral(t, "2");
  Expr *parity = binary(t, EXPR_MOD, view->of[0], two);
  guess_formula(t->guesses, binary(t, EXPR_EQ, parity, numeral(t, "0")), RANK_OFFSET);
  guess_formula(t->guesses, binary(t, EXPR_EQ, parity, numeral(t, "1")), RANK_OFFSET);
  guess_relations(t, view->of[0], numeral(t, "0"), RANK_COMPARISON);
  guess_bounds(t, view->of[0], expr_unary(t->guesses->arena, EXPR_NEGATE, NOWHERE, numeral(t, "1")),
               RANK_OFFSET);
  vec_each (constant, &t->constants) guess_relations(t, view->of[0], *constant, RANK_OFFSET);
}

static void guess_about_two_numbers(Templates *t, uint32_t first, uint32_t second) {
  Expr *a = t->numbers.at[first].of[0];
  Expr *b = t->numbers.at[second].of[1];
  if (first <= second) guess_relations(t, a, b, RANK_COMPARISON);
  bool are_near = first < MOST_SUMMED_VIEWS && second < MOST_SUMMED_VIEWS;
  vec_each (constant, &t->constants) {
    bool is_one = !strcmp(logic_text(t->logic, (*constant)->name), "1");
    if (!is_one && !are_near) continue;
    guess_bounds(t, a, binary(t, EXPR_ADD, b, *constant), is_one ? RANK_OFFSET : RANK_SUM);
    if (!is_one) guess_bounds(t, a, binary(t, EXPR_MUL, *constant, b), RANK_SUM);
  }
}

// Views far down the list only meet themselves, and the variable that comes first in it.
static bool may_meet(uint32_t a, uint32_t b, uint32_t c) {
  uint32_t last = a > b ? a : b;
  if (c > last) last = c;
  bool is_uniform = (!a || a == last) && (!b || b == last) && (!c || c == last);
  return last < MOST_SUMMED_VIEWS || is_uniform;
}

static void guess_about_numbers(Templates *t) {
  const Views *views = &t->numbers;
  for (uint32_t a = 0; a < views->len; a++) {
    guess_about_constants(t, &views->at[a]);
    for (uint32_t b = 0; b < views->len; b++) {
      guess_about_two_numbers(t, a, b);
      for (uint32_t c = b; c < views->len; c++) {
        if (!may_meet(a, b, c)) continue;
        Expr *sum = binary(t, EXPR_ADD, views->at[b].of[1], views->at[c].of[2]);
        guess_bounds(t, views->at[a].of[0], sum, RANK_SUM);
      }
    }
  }
}

static void guess_about_two_sets(Templates *t, Expr *a, Expr *b) {
  Expr *empty = set_call(t, "Set_empty", numeral(t, "0"), NULL);
  Expr *with_element = set_call(t, "Set_cup", b, set_call(t, "Set_sng", t->any.of[2], NULL));
  guess_formula(t->guesses, binary(t, EXPR_EQ, a, b), RANK_COMPARISON);
  guess_formula(t->guesses, set_call(t, "Set_sub", a, b), RANK_COMPARISON);
  guess_formula(t->guesses, binary(t, EXPR_EQ, set_call(t, "Set_cap", a, b), empty), RANK_OFFSET);
  guess_formula(t->guesses, binary(t, EXPR_EQ, a, with_element), RANK_SUM);
}

static void guess_about_sets(Templates *t) {
  const Views *views = &t->sets;
  for (uint32_t a = 0; a < views->len; a++) {
    Expr *set = views->at[a].of[0];
    Expr *member = set_call(t, "Set_mem", t->any.of[1], set);
    Expr *empty = set_call(t, "Set_empty", numeral(t, "0"), NULL);
    guess_formula(t->guesses, binary(t, EXPR_EQ, set, empty), RANK_COMPARISON);
    guess_formula(t->guesses, member, RANK_COMPARISON);
    guess_formula(t->guesses, expr_unary(t->guesses->arena, EXPR_NOT, NOWHERE, member),
                  RANK_COMPARISON);
    for (uint32_t b = 0; b < views->len; b++) {
      guess_about_two_sets(t, set, views->at[b].of[1]);
      for (uint32_t c = b; c < views->len; c++) {
        if (!may_meet(a, b, c)) continue;
        Expr *both = set_call(t, "Set_cup", views->at[b].of[1], views->at[c].of[2]);
        guess_formula(t->guesses, binary(t, EXPR_EQ, set, both), RANK_SUM);
      }
    }
  }
}

void guess_from_templates(Guesses *guesses, const Exprs *nearby) {
  Templates t = {guesses, .logic = &guesses->problem->logic};
  Sorts *sorts = &t.logic->sorts;
  Sort any = sort_make(sorts, SORT_NAME, symbol_of(&t.logic->symbols, "a"), 0);
  t.any = plain_view(&t, any);
  vec_push(guesses->arena, &t.numbers, plain_view(&t, SORT_INT));
  vec_push(guesses->arena, &t.sets, plain_view(&t, sort_make(sorts, SORT_ARRAY, any, SORT_BOOL)));
  map_add(guesses->arena, &t.seen, numeral(&t, "0")->name); // which is no offset
  note_constant(&t, numeral(&t, "1"));
  note_constant(&t, numeral(&t, "2"));
  vec_each (fact, nearby) gather_vocabulary(&t, *fact);

  guess_about_numbers(&t);
  guess_about_sets(&t);
  Expr *truth = new_variable(&t, SORT_BOOL);
  guess_formula(guesses, truth, RANK_COMPARISON);
  guess_formula(guesses, expr_unary(guesses->arena, EXPR_NOT, NOWHERE, truth), RANK_COMPARISON);
  guess_formula(guesses, binary(&t, EXPR_EQ, t.any.of[0], t.any.of[1]), RANK_COMPARISON);
  // This is false, which is the solution of a kvar in code that cannot be reached.
  guess_formula(guesses, binary(&t, EXPR_NE, t.any.of[0], t.any.of[0]), RANK_COMPARISON);
  guess_relations(&t, t.any.of[0], t.any.of[1], RANK_OFFSET);
}
