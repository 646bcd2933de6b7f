// Finds the definitions that depend on types, and keeps a constant for each of their instances.
#include "lang/instance.h"

#include "lang/prelude.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"

static bool occurs(Checker *c, const Shape *variable, Shape *shape) {
  program_step(c->program);
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++)
    if (occurs(c, variable, shape->args[i])) return true;
  return shape == variable;
}

static bool is_abstract(const Checker *c, const Shape *shape) {
  const TypeName *head = shape->head;
  return head && head != c->program->arrow && !head->builtin && !head->variants.len;
}

// Whether the shape mentions an abstract type that has parameters. With `or_variable`, a type
// variable counts too, since it may stand for one.
static bool mentions_abstract(Checker *c, Shape *shape, bool or_variable) {
  program_step(c->program);
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++)
    if (mentions_abstract(c, shape->args[i], or_variable)) return true;
  return (shape->count && is_abstract(c, shape)) || (or_variable && shape->kind == SHAPE_RIGID);
}

static bool has_pattern_binding(const Bindings *bindings) {
  vec_each (d, &bindings->definitions)
    if ((*d)->pattern) return true;
  return false;
}

// Whether this part of a refinement may be used where it has no value.
static bool is_partial(Checker *c, const Node *node) {
  if (node->kind == NODE_CASE || node->kind == NODE_LAMBDA) return true;
  if (node->kind == NODE_LET) return has_pattern_binding(node->bindings);
  if (node->kind != NODE_NAME) return false;
  const Binder *binder = node->binder;
  if (binder->primitive) return binder->primitive->form == PRIMITIVE_ABSURD;
  if (binder->kind == BINDS_SELECTOR) return binder->variant->owner->variants.len > 1;
  const Definition *d = binder->definition;
  if (!d || !d->body || !shape_is(node->shape, c->program->arrow)) return false;
  return !definition_arity(d) || !reflect_is_total(c, d);
}

// Values of an abstract type come only from what the file assumes, so the logic never takes two of
// different types to be equal. An argument of such a type therefore tells the instances apart,
// unless it may be a stray value.
static bool is_told_by_argument(Checker *c, const Shape *variable, Shape *function) {
  const TypeName *arrow = c->program->arrow;
  for (; shape_is(function, arrow); function = shape_arg(function, 1)) {
    Shape *argument = shape_arg(function, 0);
    if (is_abstract(c, argument) && occurs(c, variable, argument)) return true;
  }
  return false;
}

static bool arguments_tell_instance(Checker *c, const Scheme *scheme) {
  vec_each (variable, &scheme->variables)
    if (!is_told_by_argument(c, *variable, scheme->shape)) return false;
  return true;
}

// A refinement does not unfold a reflected function. So if its abstract arguments differ from one
// instance to the next, its application does too.
static bool keeps_instances_apart(Checker *c, const Node *node) {
  const Definition *d = node->kind == NODE_NAME ? node->binder->definition : NULL;
  if (!d || d->role != ROLE_REFLECT || d->block != c->program->module.bindings) return false;
  const Scheme *scheme = &d->binder->scheme;
  return scheme->variables.len && arguments_tell_instance(c, scheme);
}

// Nothing checks a refinement, so `contents Nothing` may stand for an abstract value there. Such a
// stray value is one term at all types. Even a total function of the file can give one, if it is
// applied to a constructor whose fields break their refinements.
static bool may_be_stray(Checker *c, const Node *node) {
  Shape *result = node->shape;
  if (!result || keeps_instances_apart(c, node)) return false;
  while (shape_is(result, c->program->arrow)) result = shape_arg(result, 1);
  if (is_partial(c, node)) return mentions_abstract(c, result, true);
  const Definition *d = node->kind == NODE_NAME ? node->binder->definition : NULL;
  bool is_own_function = d && d->block == c->program->module.bindings && definition_arity(d);
  return is_own_function && mentions_abstract(c, result, false);
}

// Whether the logic knows the definition only by name, and could confuse two of its instances.
static bool is_source(Checker *c, const Definition *d) {
  if (d->body || !definition_is_logical(d)) return false;
  const Scheme *scheme = &d->binder->scheme;
  return scheme->variables.len && (c->has_stray_values || !arguments_tell_instance(c, scheme));
}

static bool node_depends(Checker *c, const Node *node);

// Whether binding a value of this shape may bring in a fact that depends on types.
static bool shape_depends(Checker *c, Shape *shape) {
  if (!shape) return false;
  program_step(c->program);
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++)
    if (shape_depends(c, shape->args[i])) return true;
  return shape->head && shape->head->depends_on_types;
}

static bool annotation_depends(Checker *c, const Annotation *annotation) {
  if (!annotation) return false;
  program_step(c->program);
  for (uint32_t i = 0; i < annotation->count; i++)
    if (annotation_depends(c, annotation->args[i])) return true;
  if (annotation->head && annotation->head->depends_on_types) return true;
  if (annotation->head && annotation_depends(c, annotation->head->body)) return true;
  return node_depends(c, annotation->node);
}

static bool definitions_depend(Checker *c, const Definitions *definitions) {
  vec_each (d, definitions)
    if (is_source(c, *d) || node_depends(c, (*d)->body) || annotation_depends(c, (*d)->signature))
      return true;
  return false;
}

static bool equation_depends(Checker *c, const Equation *equation) {
  vec_each (pattern, &equation->patterns)
    if (node_depends(c, *pattern)) return true;
  if (equation->where && definitions_depend(c, &equation->where->definitions)) return true;
  vec_each (guarded, &equation->bodies) {
    vec_each (condition, &guarded->conditions)
      if (node_depends(c, condition->subject)) return true;
    if (node_depends(c, guarded->body)) return true;
  }
  return false;
}

static bool node_depends(Checker *c, const Node *node) {
  if (!node) return false;
  program_step(c->program);
  if (shape_depends(c, node->shape)) return true;
  if (node->binder && depends_on_types(c, node->binder->definition)) return true;
  if (node->bindings && definitions_depend(c, &node->bindings->definitions)) return true;
  for (uint32_t i = 0; i < node->count; i++)
    if (node_depends(c, node->args[i])) return true;
  vec_each (equation, &node->equations)
    if (equation_depends(c, *equation)) return true;
  return false;
}

bool depends_on_types(Checker *c, const Definition *definition) {
  if (!c->has_instances || !definition || !definition->binder) return false;
  if (!definition->binder->scheme.variables.len) return false;
  Group *group = definition->group;
  // The text of a local definition is part of the top-level one that is being searched.
  if (!definition->block->top_level && c->finding_instances) return false;
  if (!definition->block->top_level && !group->searched) {
    group->searched = true;
    group->depends_on_types = definitions_depend(c, &group->members);
  }
  return group->depends_on_types;
}

// The type of a measure with several parameters says nothing until the measure is called.
static bool states_invariant(const Definition *measure) {
  const Annotation *signature = measure->signature;
  bool is_function = signature && signature->kind == ANNOTATION_FUNCTION;
  return !is_function || signature->args[1]->kind != ANNOTATION_FUNCTION;
}

// Whether what is known of every value, from its fields or its measures, depends on types.
static bool invariants_depend(Checker *c, const TypeName *type) {
  if (!type->variables.len) return false;
  vec_each (variant, &type->variants)
    if (annotation_depends(c, (*variant)->signature)) return true;
  vec_each (measure, &type->measures)
    if (states_invariant(*measure) && annotation_depends(c, (*measure)->signature)) return true;
  return false;
}

// Marks what depends on something that is marked already, and says whether there was any.
static bool mark_dependents(Checker *c) {
  const Module *module = &c->program->module;
  bool changed = false;
  vec_each (type, &module->types) {
    if ((*type)->depends_on_types || !invariants_depend(c, *type)) continue;
    (*type)->depends_on_types = true;
    changed = true;
  }
  vec_each (group, &module->bindings->groups) {
    if ((*group)->depends_on_types || !definitions_depend(c, &(*group)->members)) continue;
    (*group)->depends_on_types = true;
    changed = true;
  }
  return changed;
}

// A refinement may mention any top-level name, so the dependencies have cycles that the groups do
// not show. The marks therefore spread until nothing changes.
void instances_find(Checker *c) {
  vec_each (node, &c->program->refinement_nodes) c->has_stray_values |= may_be_stray(c, *node);
  vec_each (d, &c->program->module.bindings->definitions) c->has_instances |= is_source(c, *d);
  c->finding_instances = c->has_instances;
  while (c->finding_instances) c->finding_instances = mark_dependents(c);
}

// Writes a text that no other shape has.
static void write_key(Checker *c, Text *key, Shape *shape) {
  program_step(c->program);
  shape = shape_settle(c, shape);
  text_printf(key, "(%p", shape->head ? (void *)shape->head : (void *)shape);
  for (uint32_t i = 0; i < shape->count; i++) write_key(c, key, shape->args[i]);
  text_add(key, ")");
}

// The instance at the binder's own variables is its ordinary constant.
static Expr *constant_at(Checker *c, Binder *binder, Shape **shapes) {
  const Shapes *variables = &binder->scheme.variables;
  Text text = {.arena = c->arena};
  text_printf(&text, "%u", binder->serial);
  bool is_general = true;
  for (uint32_t i = 0; i < variables->len; i++) {
    write_key(c, &text, shapes[i]);
    is_general &= shape_find(shapes[i]) == variables->at[i];
  }
  Symbol key = checker_symbol(c, text_string(&text));
  vec_free(c->arena, &text.bytes);

  Symbol constant = map_get(&c->constant_of_instance, key);
  if (!constant) {
    constant = is_general ? constant_of(c, binder)->name : declare_another(c, binder);
    Instance instance = {binder, shapes};
    list_push(c->program, &c->instances, arena_copy(c->arena, &instance, sizeof instance));
    map_put(c->arena, &c->constant_of_instance, key, constant);
    map_put(c->arena, &c->instance_of_constant, constant, c->instances.len);
  }
  return expr_leaf(c->arena, EXPR_NAME, NOWHERE, constant);
}

Expr *constant_at_use(Checker *c, const Node *name) {
  Binder *binder = name->binder;
  if (!depends_on_types(c, binder->definition)) return constant_of(c, binder);
  return constant_at(c, binder, name->instances ? name->instances : binder->scheme.variables.at);
}

Expr *constant_in_general(Checker *c, Binder *binder) {
  if (!depends_on_types(c, binder->definition)) return constant_of(c, binder);
  return constant_at(c, binder, binder->scheme.variables.at);
}

const Binder *instance_binder(const Checker *c, Symbol constant) {
  uint32_t number = map_get(&c->instance_of_constant, constant);
  return number ? c->instances.at[number - 1]->binder : NULL;
}

Expr *instance_substitute(Substitution *s, Expr *constant) {
  Checker *c = s->checker;
  uint32_t number = map_get(&c->instance_of_constant, constant->name);
  if (!number || !s->types.len) return constant;
  const Instance *instance = c->instances.at[number - 1];
  uint32_t count = instance->binder->scheme.variables.len;
  Shape **shapes = arena_array(c->arena, Shape *, count);
  for (uint32_t i = 0; i < count; i++)
    shapes[i] = substitute_in_type(s, type_trivial(c, instance->shapes[i]))->shape;
  return constant_at(c, instance->binder, shapes);
}

Expr *instance_at_use(Checker *c, const Node *name, Expr *formula) {
  const Shapes *variables = &name->binder->scheme.variables;
  Substitution s = {.checker = c};
  for (uint32_t i = 0; name->instances && i < variables->len; i++)
    instance_match(&s, variables->at[i], name->instances[i]);
  formula = s.types.len ? substitute_in_formula(&s, formula) : formula;
  substitution_free(&s);
  return formula;
}

static bool has_inferred_variable(Checker *c, Shape *shape) {
  program_step(c->program);
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++)
    if (has_inferred_variable(c, shape->args[i])) return true;
  return shape->generalised;
}

bool instance_has_inferred_variable(Checker *c, const Expr *formula) {
  if (!c->has_instances) return false;
  program_step(c->program);
  for (uint32_t i = 0; i < formula->count; i++)
    if (instance_has_inferred_variable(c, formula->args[i])) return true;
  if (formula->kind != EXPR_NAME) return false;
  uint32_t number = map_get(&c->instance_of_constant, formula->name);
  if (!number) return false;
  const Instance *instance = c->instances.at[number - 1];
  for (uint32_t i = 0; i < instance->binder->scheme.variables.len; i++)
    if (has_inferred_variable(c, instance->shapes[i])) return true;
  return false;
}

void instance_match(Substitution *s, Shape *general, Shape *shape) {
  Checker *c = s->checker;
  if (!c->has_instances) return;
  general = shape_find(general);
  if (general->kind == SHAPE_RIGID) substitution_type(s, general, type_trivial(c, shape));
  for (uint32_t i = 0; i < general->count; i++)
    instance_match(s, general->args[i], shape_arg(shape, i));
}
