#include "suggest/guess.h"

#include "horn/scrape.h"

enum { MOST_GUESSES = 50000, LARGEST_FORMULA = 60 };

Guesses guesses_new(Problem *problem, Arena *arena) {
  static const char *const wanted[MOST_GUESSED_PARAMETERS] = {"v", "x", "y", "z", "w"};
  Guesses guesses = {problem, arena, .lines = {.arena = arena}};
  Logic *logic = &problem->logic;
  for (uint32_t i = 0; i < MOST_GUESSED_PARAMETERS; i++) {
    Symbol name = symbol_of(&logic->symbols, wanted[i]);
    for (uint32_t suffix = 1; logic_meaning(logic, name); suffix++)
      name = symbol_of(&logic->symbols, arena_format(arena, "%s%u", wanted[i], suffix));
    guesses.parameter_names[i] = name;
  }
  return guesses;
}

static bool is_name(const Expr *expr) {
  return expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE;
}

bool guess_is_variable(const Guesses *guesses, const Expr *expr) {
  if (!is_name(expr) || !expr->variable) return false;
  return logic_declaration_of(&guesses->problem->logic, expr->variable)->kind == DECLARES_VARIABLE;
}

static bool are_equal(Guard *guard, const Expr *a, const Expr *b) {
  guard_check(guard);
  if (is_name(a) && is_name(b) && (a->variable || b->variable)) return a->variable == b->variable;
  if (a->kind != b->kind || a->name != b->name || a->sort != b->sort || a->count != b->count)
    return false;
  for (uint32_t i = 0; i < a->count; i++)
    if (!are_equal(guard, a->args[i], b->args[i])) return false;
  return true;
}

Expr *guess_replace(Guesses *guesses, Expr *expr, const Expr *part, Expr *replacement) {
  if (are_equal(guesses->arena->guard, expr, part)) return replacement;
  Expr *result = expr;
  for (uint32_t i = 0; i < expr->count; i++) {
    Expr *arg = guess_replace(guesses, expr->args[i], part, replacement);
    if (arg == expr->args[i]) continue;
    if (result == expr)
      result = arena_copy(guesses->arena, expr, sizeof(Expr) + expr->count * sizeof(Expr *));
    result->args[i] = arg;
  }
  return result;
}

// What a walk over a formula finds out.
typedef struct {
  Term variables[MOST_GUESSED_PARAMETERS];
  uint32_t variable_count;
  uint32_t size;
  uint64_t shape; // a hash of the formula, up to the names of its variables
} Survey;

static bool survey_variable(const Guesses *guesses, Term variable, Survey *survey) {
  const Problem *problem = guesses->problem;
  Sort sort = logic_declaration_of(&problem->logic, variable)->sort;
  if (sort_is_function(&problem->logic.sorts, sort) && !problem->pragmas.higher_order_qualifiers)
    return false;
  uint32_t position = 0;
  while (position < survey->variable_count && survey->variables[position] != variable) position++;
  if (position == MOST_GUESSED_PARAMETERS) return false;
  if (position == survey->variable_count) survey->variables[survey->variable_count++] = variable;
  survey->shape = hash_mix(survey->shape, ~key_pair(position, sort));
  return true;
}

// Whether a name without a variable is a function of a theory, a datatype or a macro. If not, a
// binder of the fact around the formula gives it.
static bool is_global_function(const Logic *logic, Symbol name) {
  uint32_t meaning = logic_meaning(logic, name);
  return meaning && logic->declarations.at[meaning].kind != DECLARES_VARIABLE;
}

// False if the formula makes no qualifier.
static bool survey_formula(const Guesses *guesses, const Expr *expr, Survey *survey) {
  if (++survey->size > LARGEST_FORMULA || expr->kind > EXPR_ITE) return false;
  if (guess_is_variable(guesses, expr)) return survey_variable(guesses, expr->variable, survey);
  bool is_bare_name = expr->kind == EXPR_NAME && !expr->variable;
  if (is_bare_name && !is_global_function(&guesses->problem->logic, expr->name)) return false;
  survey->shape = hash_mix(survey->shape, key_pair(expr->kind, expr->name));
  survey->shape =
      hash_mix(survey->shape, key_pair(expr->count, is_name(expr) ? expr->variable : 0));
  for (uint32_t i = 0; i < expr->count; i++)
    if (!survey_formula(guesses, expr->args[i], survey)) return false;
  return true;
}

// The qualifier whose parameters are these variables.
static Qualifier qualifier_over(Guesses *guesses, const Expr *formula, const Ids *variables) {
  Logic *logic = &guesses->problem->logic;
  QualifierParameter *parameters = arena_array(guesses->arena, QualifierParameter, variables->len);
  Ids leaves = {0};
  for (uint32_t i = 0; i < variables->len; i++) {
    Sort sort = logic_declaration_of(logic, variables->at[i])->sort;
    parameters[i].name = guesses->parameter_names[i];
    parameters[i].sort = sort_number_leaves(&logic->sorts, sort, &leaves);
  }
  vec_free(logic->sorts.arena, &leaves);
  Expr *body = generalise(guesses->arena, formula, variables, guesses->parameter_names);
  return (Qualifier){0, NOWHERE, parameters, variables->len, body};
}

static void add_guess(Guesses *guesses, Guess guess) {
  Text line = {.arena = guesses->arena};
  if (notation_write(&line, guesses->problem, notation_of(guesses->problem), &guess.qualifier)) {
    uint32_t position = symbol_of(&guesses->lines, text_string(&line)) - 1;
    if (position == guesses->list.len) vec_push(guesses->arena, &guesses->list, guess);
    if (guess.rank < guesses->list.at[position].rank) guesses->list.at[position].rank = guess.rank;
  }
  vec_free(guesses->arena, &line.bytes);
}

void guess_formula(Guesses *guesses, Expr *formula, Rank rank) {
  guard_check(guesses->arena->guard);
  Survey survey = {0};
  if (guesses->list.len >= MOST_GUESSES || !survey_formula(guesses, formula, &survey)) return;
  uint32_t known = map_get(&guesses->rank_of_shape, survey.shape);
  if (known && known - 1 <= rank) return;
  map_put(guesses->arena, &guesses->rank_of_shape, survey.shape, rank + 1);

  for (uint32_t value = 0; value < survey.variable_count; value++) {
    Term ordered[MOST_GUESSED_PARAMETERS] = {survey.variables[value]};
    Ids variables = {ordered, 1, 0};
    for (uint32_t i = 0; i < survey.variable_count; i++)
      if (i != value) ordered[variables.len++] = survey.variables[i];
    add_guess(guesses, (Guess){qualifier_over(guesses, formula, &variables), rank});
  }
}
