// The paper's `fresh`: a template for a shape. A kvar has every variable in scope as a parameter,
// and in the range of a function also that function's parameter.
//
// Unlike in the paper, a type variable gets a kvar too, since its values can be compared.
#include "lang/cons.h"
#include "lang/vocabulary.h"

#include <string.h>

// Each kvar lists the function parameters before it, which is quadratic. After this many,
// it takes none.
enum { MOST_PARAMETERS = 32 };

Expr *template_parameter(Checker *c, Template *template, Symbol name, Shape *shape) {
  Expr *parameter = checker_variable(c, name, shape);
  if (template->parameters.len == MOST_PARAMETERS) {
    for (; template->parameters.len; template->parameters.len--)
      template->env = c->problem->envs.at[template->env].parent;
    template->independent = true;
  }
  if (template->independent) return parameter;
  template->env = problem_forall(c->problem, template->env, parameter->variable, NULL);
  list_push(c->program, &template->parameters, parameter);
  return parameter;
}

static Expr *kvar(Checker *c, const Template *template, Shape *shape) {
  Problem *problem = c->problem;
  Expr *pairs[2 * (MOST_PARAMETERS + 1)] = {checker_variable(c, checker_symbol(c, "v"), shape),
                                            c->self};
  uint32_t count = 2;
  vec_each (parameter, &template->parameters) {
    pairs[count++] = *parameter;
    pairs[count++] = *parameter;
  }
  Expr *use = expr_new(c->arena, EXPR_KVAR, template->place, pairs, count);
  use->name = checker_symbol(c, arena_format(c->arena, "k%u", problem->kvars.len + 1));
  use->kvar = problem_kvar(problem, use->name, template->place, pairs[0]->variable, template->env);
  problem->kvars.at[use->kvar].declared_cut = template->cut;
  vec_push(c->arena, &problem->wording.kvar_roles, template->role);
  return use;
}

// A role is only for messages, so that of a deeply nested part stays the role of what is around it.
enum { LONGEST_ROLE = 100 };

// The template for a part of a type, such as "the result".
static Template part_of(Checker *c, Template template, const char *part) {
  if (strlen(template.role) < LONGEST_ROLE)
    template.role = arena_format(c->arena, "%s of %s", part, template.role);
  return template;
}

static Type *fresh_function(Checker *c, Template template, Shape *shape, uint32_t position) {
  program_step(c->program);
  shape = shape_settle(c, shape);
  if (shape->head != c->program->arrow) return fresh(c, part_of(c, template, "the result"), shape);
  const char *argument = arena_format(c->arena, "argument %u", position);
  Type *domain = fresh(c, part_of(c, template, argument), shape->args[0]);
  const char *name = arena_format(c->arena, "arg%u", template.parameters.len + 1);
  Expr *parameter = template_parameter(c, &template, checker_symbol(c, name), domain->shape);
  return type_function(c, parameter, domain,
                       fresh_function(c, template, shape->args[1], position + 1));
}

Type *fresh(Checker *c, Template template, Shape *shape) {
  program_step(c->program);
  shape = shape_settle(c, shape);
  if (shape->head == c->program->arrow) return fresh_function(c, template, shape, 1);
  Type *type = type_copy(c, &(Type){.shape = shape});
  if (shape->count) type->args = arena_array(c->arena, Type *, shape->count);
  for (uint32_t i = 0; i < shape->count; i++) {
    const char *part =
        shape->count == 1 ? "the contents" : arena_format(c->arena, "part %u", i + 1);
    type->args[i] = fresh(c, part_of(c, template, part), shape->args[i]);
  }
  type->refinement.formula = kvar(c, &template, shape);
  return type;
}
