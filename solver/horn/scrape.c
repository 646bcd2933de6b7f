// A fact over at most three variables gives one qualifier for each choice of the value variable.
// `--scrape` takes whole conjuncts. Horn clauses from SMT-LIB have no other qualifiers, so there
// every comparison counts, wherever it stands, in each direction, and any parameter of a kvar
// may be the value.
#include "horn/scrape.h"

enum { MOST_PARAMETERS = 3 };

typedef struct {
  Problem *problem;
  Symbol names[MOST_PARAMETERS];
  Term variables[MOST_PARAMETERS];
  uint32_t count;
  Map seen; // hashes of the facts scraped so far
} Scraper;

static uint32_t position_of(const Scraper *s, Term variable) {
  uint32_t i = 0;
  while (i < s->count && s->variables[i] != variable) i++;
  return i;
}

static bool is_variable(const Scraper *s, const Expr *expr) {
  return (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) && expr->variable &&
         logic_declaration_of(&s->problem->logic, expr->variable)->kind == DECLARES_VARIABLE;
}

// Gathers the variables, and hashes the fact up to their names. False if it makes no qualifier.
static bool survey(Scraper *s, const Expr *expr, uint64_t *hash) {
  const Logic *logic = &s->problem->logic;
  guard_check(logic->guard);
  if (is_variable(s, expr)) {
    uint32_t position = position_of(s, expr->variable);
    if (position == MOST_PARAMETERS) return false;
    if (position == s->count) s->variables[s->count++] = expr->variable;
    *hash = hash_mix(*hash, ~key_pair(position, logic_declaration_of(logic, expr->variable)->sort));
    return true;
  }
  if (expr->kind >= EXPR_LAMBDA) return false;
  if (expr->kind == EXPR_NAME && !expr->variable) {
    uint32_t meaning = logic_meaning(logic, expr->name);
    if (!meaning || logic->declarations.at[meaning].kind == DECLARES_CONSTANT)
      return false; // a `let`
  }
  *hash = hash_mix(hash_mix(*hash, key_pair(expr->kind, expr->name)),
                   key_pair(expr->count, expr->sort));
  if (expr->kind == EXPR_VARIABLE) *hash = hash_mix(*hash, expr->variable);
  for (uint32_t i = 0; i < expr->count; i++)
    if (!survey(s, expr->args[i], hash)) return false;
  return true;
}

Expr *generalise(Arena *arena, const Expr *expr, const Ids *variables, const Symbol *names) {
  guard_check(arena->guard);
  bool is_value = (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) && expr->variable;
  for (uint32_t i = 0; is_value && i < variables->len; i++)
    if (expr->variable == variables->at[i])
      return expr_leaf(arena, EXPR_NAME, expr->place, names[i]);
  Expr *copy = arena_copy(arena, expr, sizeof(Expr) + expr->count * sizeof(Expr *));
  if (is_value) copy->kind = EXPR_VARIABLE;
  for (uint32_t i = 0; i < expr->count; i++)
    copy->args[i] = generalise(arena, expr->args[i], variables, names);
  return copy;
}

static void add_qualifiers(Scraper *s, const Expr *fact) {
  Problem *problem = s->problem;
  uint64_t hash = 0;
  s->count = 0;
  if (!survey(s, fact, &hash) || !s->count || !map_add(problem->arena, &s->seen, hash)) return;
  Expr *body = generalise(problem->arena, fact, &(Ids){s->variables, s->count, 0}, s->names);
  for (uint32_t value = 0; value < (problem->pragmas.scrape == SCRAPE_ATOMS ? 1 : s->count);
       value++) {
    QualifierParameter *parameters = arena_array(problem->arena, QualifierParameter, s->count);
    for (uint32_t i = 0; i < s->count; i++) {
      uint32_t position = (value + i) % s->count;
      parameters[i].name = s->names[position];
      parameters[i].sort = logic_declaration_of(&problem->logic, s->variables[position])->sort;
    }
    Symbol name = symbol_of(&problem->logic.symbols, "Scraped");
    problem_qualifier(problem, (Qualifier){name, fact->place, parameters, s->count, body});
  }
}

static void scrape_conjuncts(Scraper *s, const Expr *fact) {
  guard_check(s->problem->guard);
  if (fact->kind != EXPR_AND) add_qualifiers(s, fact);
  for (uint32_t i = 0; fact->kind == EXPR_AND && i < fact->count; i++)
    scrape_conjuncts(s, fact->args[i]);
}

static void scrape_atoms(Scraper *s, const Expr *fact) {
  guard_check(s->problem->guard);
  bool compares = fact->kind >= EXPR_EQ && fact->kind <= EXPR_GE;
  for (uint32_t i = 0; i < fact->count; i++) {
    ExprKind kind = fact->args[i]->kind;
    if (kind <= EXPR_FALSE || (kind >= EXPR_EQ && kind <= EXPR_IFF)) compares = false;
    if (fact->kind != EXPR_KVAR || i % 2) scrape_atoms(s, fact->args[i]);
  }
  Arena *arena = s->problem->arena;
  if (is_variable(s, fact) && term_sort(&s->problem->logic.terms, fact->variable) == SORT_BOOL) {
    add_qualifiers(s, fact);
    add_qualifiers(s, expr_unary(arena, EXPR_NOT, fact->place, (Expr *)fact));
  }
  for (ExprKind kind = EXPR_EQ; compares && kind <= EXPR_GE; kind++)
    add_qualifiers(s, expr_new(arena, kind, fact->place, fact->args, 2));
}

// Comparisons of an integer with zero and with another.
static void add_basic_qualifiers(Scraper *s) {
  Logic *logic = &s->problem->logic;
  Arena *arena = s->problem->arena;
  Expr *x = expr_variable(arena, NOWHERE, logic_variable(logic, s->names[0], SORT_INT));
  Expr *y = expr_variable(arena, NOWHERE, logic_variable(logic, s->names[1], SORT_INT));
  Expr *zero = expr_leaf(arena, EXPR_INTEGER, NOWHERE, symbol_of(&logic->symbols, "0"));
  scrape_atoms(s, expr_binary(arena, EXPR_EQ, NOWHERE, x, zero));
  scrape_atoms(s, expr_binary(arena, EXPR_EQ, NOWHERE, x, y));
}

void scrape_qualifiers(Problem *problem) {
  Scrape scrape = problem->pragmas.scrape;
  if (scrape == SCRAPE_NOTHING) return;
  Scraper s = {.problem = problem};
  for (uint32_t i = 0; i < MOST_PARAMETERS; i++)
    s.names[i] = symbol_of(&problem->logic.symbols, arena_format(problem->arena, "x$%u", i));
  void (*scrape_fact)(Scraper *, const Expr *) =
      scrape == SCRAPE_ATOMS ? scrape_atoms : scrape_conjuncts;
  if (scrape == SCRAPE_ATOMS) add_basic_qualifiers(&s);
  vec_each (clause, &problem->clauses) scrape_fact(&s, clause->source);
  if (scrape != SCRAPE_HEADS)
    vec_each (bind, &problem->binds)
      if (bind->source) scrape_fact(&s, bind->source);
  map_free(problem->arena, &s.seen);
}
