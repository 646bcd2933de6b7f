// What a type asks of its values beyond its own refinement. Both answers err on the safe side.
#include "lang/data.h"
#include "lang/evaluation.h"

// A datatype counts as empty unless it has a value with at most this many levels of constructors.
enum { DEEPEST_WITNESS = 6 };

// What is found in a shape, and in the fields of the datatypes that it mentions.
typedef struct {
  Checker *checker;
  Map seen; // the set of those datatypes
  bool has_function;
  bool has_refined_field;
  bool has_empty_type; // or an abstract one, which the file's assumptions may leave empty
} Survey;

static bool has_value(Checker *c, Shape *shape, uint32_t depth);

static bool can_build(Checker *c, const Variant *variant, const Shape *instance, uint32_t depth) {
  const Scheme *scheme = &variant->binder->scheme;
  Shape *rest = shape_substitute(c->program, scheme->shape, &scheme->variables, instance->args);
  for (uint32_t i = 0; i < variant->members.len; i++, rest = shape_arg(rest, 1))
    if (!has_value(c, shape_arg(rest, 0), depth)) return false;
  return true;
}

static bool has_value(Checker *c, Shape *shape, uint32_t depth) {
  program_step(c->program);
  shape = shape_find(shape);
  const TypeName *head = shape->head;
  if (head == c->program->arrow) return has_value(c, shape_arg(shape, 1), depth);
  if (!head || head->builtin) return true;
  vec_each (variant, &head->variants)
    if (depth && can_build(c, *variant, shape, depth - 1)) return true;
  return false;
}

static void survey_shape(Survey *survey, Shape *shape) {
  Checker *c = survey->checker;
  program_step(c->program);
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++) survey_shape(survey, shape->args[i]);
  const TypeName *head = shape->head;
  survey->has_function |= head == c->program->arrow;
  if (!head || head == c->program->arrow || !map_add(c->arena, &survey->seen, (uintptr_t)head))
    return;
  survey->has_empty_type |= !has_value(c, shape, DEEPEST_WITNESS);
  vec_each (variant, &head->variants) {
    const Type *rest = data_constructor_type(c, *variant);
    for (uint32_t i = 0; i < (*variant)->members.len; i++, rest = rest->args[1]) {
      survey->has_refined_field |= type_is_refined(c, rest->args[0]);
      survey_shape(survey, rest->args[0]->shape);
    }
  }
}

static Survey survey_of(Checker *c, const Type *type) {
  Survey survey = {.checker = c};
  survey_shape(&survey, type->shape);
  map_free(c->arena, &survey.seen);
  return survey;
}

static bool has_refined_part(Checker *c, const Type *type) {
  for (uint32_t i = 0; i < type->shape->count; i++)
    if (type_is_refined(c, type->args[i])) return true;
  return false;
}

// A refinement can name a term of an empty type, and anything can be proved of such a parameter.
bool domain_is_stated(Checker *c, const Type *type) {
  Survey survey = survey_of(c, type);
  return !has_refined_part(c, type) && !survey.has_refined_field && !survey.has_empty_type;
}

bool domain_may_hold_partial_function(Checker *c, const Type *type) {
  if (!type_is_function(c, type))
    return survey_of(c, type).has_function && !domain_is_stated(c, type);
  const Type *parameter = type->args[0];
  if (parameter->refinement.formula || !domain_is_stated(c, parameter)) return true;
  return domain_may_hold_partial_function(c, type->args[1]);
}
