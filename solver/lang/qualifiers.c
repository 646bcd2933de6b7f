// Qualifiers. Each conjunct of a written refinement that mentions its value becomes one, with its
// other variables as parameters. A `qualif` is taken whole.
#include "lang/cons.h"

#include "lang/instance.h"
#include "lang/vocabulary.h"

// A qualifier has as many instances as there are variables, to the power of its parameters.
enum { MOST_SCRAPED_VARIABLES = 4 };

typedef struct Atom Atom;
struct Atom {
  Symbol name;
  Place place;
  Expr *body;
  Exprs variables; // the value first
  Sort value_sort;
};

static Sort sort_of_variable(const Checker *c, const Atom *atom, uint32_t i) {
  return i ? logic_declaration_of(c->logic, atom->variables.at[i]->variable)->sort
           : atom->value_sort;
}

// Writes the formula with numbers for its variables, and collects those.
static void write_form(Checker *c, Atom *atom, Expr *expr, Text *form) {
  program_step(c->program);
  if (expr->kind == EXPR_VARIABLE) {
    uint32_t i = 0;
    for (; i < atom->variables.len && atom->variables.at[i]->variable != expr->variable; i++)
      program_step(c->program);
    if (i == atom->variables.len) list_push(c->program, &atom->variables, expr);
    text_printf(form, "v%u:%u ", i, sort_of_variable(c, atom, i));
    return;
  }
  text_printf(form, "(%d %u ", (int)expr->kind, expr->name);
  for (uint32_t i = 0; i < expr->count; i++) write_form(c, atom, expr->args[i], form);
  text_add(form, ")");
}

static void add(Checker *c, Atom atom, uint32_t most_variables) {
  Text form = {.arena = c->arena};
  write_form(c, &atom, atom.body, &form);
  if (atom.variables.len <= most_variables &&
      map_add(c->arena, &c->scraped, checker_symbol(c, text_string(&form))))
    list_push(c->program, &c->atoms, arena_copy(c->arena, &atom, sizeof atom));
  vec_free(c->arena, &form.bytes);
}

static void scrape_conjuncts(Checker *c, Atom atom) {
  program_step(c->program);
  const Expr *body = atom.body;
  for (uint32_t i = 0; body->kind == EXPR_AND && i < body->count; i++) {
    atom.body = body->args[i];
    scrape_conjuncts(c, atom);
  }
  if (body->kind == EXPR_AND || !formula_mentions(c, body, c->self)) return;
  // The solution of a template is shared by all instances of its definition, so it must not say
  // anything that depends on that definition's type variables.
  if (instance_has_inferred_variable(c, body)) return;
  list_push(c->program, &atom.variables, c->self);
  add(c, atom, MOST_SCRAPED_VARIABLES);
}

void qualifiers_scrape(Checker *c, const Type *type, Symbol source, Place place) {
  program_step(c->program);
  for (uint32_t i = 0; i < type->shape->count; i++)
    qualifiers_scrape(c, type->args[i], source, place);
  Expr *formula = type->refinement.formula;
  if (formula)
    scrape_conjuncts(c,
                     (Atom){source, place, formula, .value_sort = sort_of_shape(c, type->shape)});
}

void qualifiers_hint(Checker *c, const Hint *hint) {
  const Type *type = type_of_annotation(c, hint->signature);
  Atom atom = {hint->name, hint->place, .value_sort = sort_of_shape(c, type->args[0]->shape)};
  for (; type_is_function(c, type); type = type->args[1])
    list_push(c->program, &atom.variables, type->parameter);
  atom.body = type->refinement.formula;
  if (atom.body) add(c, atom, UINT32_MAX);
}

static void finish(Checker *c, const Atom *atom, uint32_t number) {
  uint32_t count = atom->variables.len;
  QualifierParameter *parameters = arena_array(c->arena, QualifierParameter, count);
  Substitution s = {.checker = c};
  for (uint32_t i = 0; i < count; i++) {
    Symbol name = unused_name(c, i ? arena_format(c->arena, "x%u", i) : "v");
    parameters[i] = (QualifierParameter){.name = name, .sort = sort_of_variable(c, atom, i)};
    substitution_term(&s, atom->variables.at[i], expr_leaf(c->arena, EXPR_NAME, atom->place, name));
  }
  const char *source = checker_text(c, atom->name);
  Symbol name = checker_symbol(c, arena_format(c->arena, "Q%u_%s", number, source));
  problem_qualifier(c->problem, (Qualifier){name, atom->place, parameters, count,
                                            substitute_in_formula(&s, atom->body)});
  substitution_free(&s);
}

// This comes last, when the names of all constants are known and the parameters can avoid them.
void qualifiers_finish(Checker *c) {
  for (uint32_t i = 0; i < c->atoms.len; i++) finish(c, c->atoms.at[i], i + 1);
}
