// Hindley-Milner inference, with levels so that generalising never looks at the environment.
//
// Code comes first. The refinements of all signatures are inferred after it, when every name that
// they may mention has its scheme, whatever the order of declarations.
#include "lang/hindley_milner.h"

#include <assert.h>

enum { PREDICATE_LEVEL = UINT32_MAX / 2 };

typedef struct {
  Symbol name;
  Shape *variable;
} HiddenVariable;

// A definition whose refinements are still to be inferred, with the type variables around it.
typedef struct {
  const Definition *definition;
  Shapes outer_variables;
} SignedDefinition;

// What an instance of a type variable is, if nothing else decides it.
typedef struct {
  Shape *instance, *outer_variable;
} Default;

typedef struct {
  Program *program;
  uint32_t level;
  Shape *integer, *boolean;
  Shapes variables; // the type variable that each Symbol means now
  VEC(HiddenVariable) hidden;
  VEC(SignedDefinition) signed_definitions;
  VEC(Default) defaults;
} Inference;

// How a signature's type variables are read.
typedef struct {
  bool sees_outer;   // it may mean those of the signatures around it
  uint32_t first_id; // its own are numbered from here
  Shapes *own;       // where to put them; NULL if it may have none
} Quantifier;

static Shape *infer(Inference *in, Node *node);

static Shape *unknown(Inference *in) {
  return shape_variable(in->program, SHAPE_UNKNOWN, 0, in->level);
}

static void expect(Inference *in, Place place, Shape *found, Shape *wanted) {
  static const char *const notes[] = {[UNIFY_DIFFERENT] = "",
                                      [UNIFY_INFINITE] = ": the type would contain itself",
                                      [UNIFY_ESCAPES] =
                                          ": a type variable of a signature would leave its scope"};
  Unification result = shape_unify(in->program, found, wanted);
  if (result)
    guard_error(in->program->guard, place, "expected type `%s`, but this has type `%s`%s",
                shape_text(in->program, wanted), shape_text(in->program, found), notes[result]);
}

static void infer_as(Inference *in, Node *node, Shape *wanted) {
  expect(in, node->place, infer(in, node), wanted);
}

static void reveal(Inference *in, Shape *variable) {
  Arena *arena = in->program->arena;
  vec_extend(arena, &in->variables, (size_t)variable->name + 1);
  vec_push(arena, &in->hidden, (HiddenVariable){variable->name, in->variables.at[variable->name]});
  in->variables.at[variable->name] = variable;
}

static void reveal_all(Inference *in, const Shapes *variables) {
  vec_each (variable, variables) reveal(in, *variable);
}

static Shape *variable_called(const Inference *in, Symbol name) {
  return name < in->variables.len ? in->variables.at[name] : NULL;
}

static Shapes variables_in_scope(Inference *in) {
  Shapes variables = {0};
  vec_each (hidden, &in->hidden) {
    program_step(in->program);
    list_push(in->program, &variables, variable_called(in, hidden->name));
  }
  return variables;
}

static void leave(Inference *in, uint32_t mark) {
  while (in->hidden.len > mark) {
    HiddenVariable old = vec_pop(&in->hidden);
    in->variables.at[old.name] = old.variable;
  }
}

static Shape *type_variable(Inference *in, const Annotation *annotation, const Quantifier *q) {
  Symbol name = annotation->name;
  Shape *variable = variable_called(in, name);
  if (variable && (q->sees_outer || variable->id >= q->first_id)) return variable;
  if (!q->own)
    guard_error(in->program->guard, annotation->place, "the type variable `%s` is not a parameter",
                program_text(in->program, name));
  variable = shape_variable(in->program, SHAPE_RIGID, name, in->level);
  list_push(in->program, q->own, variable);
  reveal(in, variable);
  return variable;
}

// The shapes of the arguments that are types.
static Shapes type_arguments(Inference *in, const Annotation *annotation) {
  Shapes shapes = {0};
  for (uint32_t i = 0; i < annotation->count; i++)
    if (annotation->args[i]->shape) list_push(in->program, &shapes, annotation->args[i]->shape);
  return shapes;
}

// The paper's `shape`: the annotation without its refinements.
static Shape *shape(Inference *in, Annotation *annotation, const Quantifier *q) {
  Program *program = in->program;
  guard_check(program->guard);
  for (uint32_t i = 0; i < annotation->count; i++) shape(in, annotation->args[i], q);
  if (annotation->binder) annotation->binder->scheme.shape = annotation->args[0]->shape;
  Shapes args = type_arguments(in, annotation);
  TypeName *head = annotation->kind == ANNOTATION_FUNCTION ? program->arrow : annotation->head;
  if (annotation->kind == ANNOTATION_VARIABLE)
    annotation->shape = type_variable(in, annotation, q);
  else if (annotation->kind == ANNOTATION_REFINED)
    annotation->shape = annotation->args[0]->shape;
  else if (head && head->body)
    annotation->shape = shape_substitute(program, head->body->shape,
                                         &(Shapes){head->variables.at, args.len, 0}, args.at);
  else if (head)
    annotation->shape = shape_apply(program, head, args.at, args.len);
  return annotation->shape;
}

static Scheme scheme_of(Inference *in, Annotation *signature, bool sees_outer) {
  uint32_t mark = in->hidden.len;
  Scheme scheme = {0};
  Quantifier q = {sees_outer, in->program->shape_count + 1, &scheme.variables};
  scheme.shape = shape(in, signature, &q);
  leave(in, mark);
  return scheme;
}

// In `sizeOf (Proxy :: Proxy a)` the annotation has an `a` of its own, and nothing decides its
// instance. That instance must be the `a` of the signature around it, and not an arbitrary type.
static void note_defaults(Inference *in, const Node *name) {
  const Binder *binder = name->binder;
  if (binder->top_level || !binder->definition->signature) return;
  for (uint32_t i = 0; i < binder->scheme.variables.len; i++) {
    Shape *outer = variable_called(in, binder->scheme.variables.at[i]->name);
    if (outer) vec_push(in->program->arena, &in->defaults, (Default){name->instances[i], outer});
  }
}

// Unification fails, and changes nothing, for an instance that is decided already.
static void apply_defaults(Inference *in) {
  vec_each (item, &in->defaults) shape_unify(in->program, item->instance, item->outer_variable);
  in->defaults.len = 0;
}

static Shape *instantiate(Inference *in, Node *name) {
  assert(name->binder); // every name passes through here, and resolve.c has bound them all
  const Scheme *scheme = &name->binder->scheme;
  if (!scheme->variables.len) return scheme->shape;
  name->instances = arena_array(in->program->arena, Shape *, scheme->variables.len);
  for (uint32_t i = 0; i < scheme->variables.len; i++) name->instances[i] = unknown(in);
  note_defaults(in, name);
  return shape_substitute(in->program, scheme->shape, &scheme->variables, name->instances);
}

// The shape as a function, or NULL if it cannot be one.
static Shape *as_function(Inference *in, Shape *shape) {
  if (shape_find(shape)->kind == SHAPE_UNKNOWN)
    shape_unify(in->program, shape, shape_arrow(in->program, unknown(in), unknown(in)));
  return shape_is(shape, in->program->arrow) ? shape : NULL;
}

static void infer_pattern(Inference *in, Node *pattern, Shape *subject) {
  guard_check(in->program->guard);
  pattern->shape = subject;
  if (pattern->kind == NODE_WILDCARD) return;
  if (pattern->binder && pattern->binder->kind == BINDS_LOCAL) {
    pattern->binder->scheme.shape = subject;
    if (pattern->kind == NODE_AS) infer_pattern(in, pattern->args[0], subject);
    return;
  }
  Shape *fields = infer(in, pattern->count ? pattern->args[0] : pattern);
  Shape *result = fields;
  for (uint32_t i = 1; i < pattern->count; i++) result = shape_arg(result, 1);
  expect(in, pattern->place, result, subject);
  for (uint32_t i = 1; i < pattern->count; i++, fields = shape_arg(fields, 1))
    infer_pattern(in, pattern->args[i], shape_arg(fields, 0));
}

static void infer_bindings(Inference *in, Bindings *bindings);
static Shape *infer_toward(Inference *in, Node *node, Shape *wanted);

// `result` is what the bodies must have, or NULL while that is open.
static Shape *infer_equations(Inference *in, const Node *node, Shape *const *subjects,
                              Shape *result) {
  vec_each (item, &node->equations) {
    const Equation *equation = *item;
    for (uint32_t i = 0; i < equation->patterns.len; i++)
      infer_pattern(in, equation->patterns.at[i], subjects[i]);
    if (equation->where) infer_bindings(in, equation->where);
    vec_each (guarded, &equation->bodies) {
      vec_each (condition, &guarded->conditions) {
        if (condition->pattern)
          infer_pattern(in, condition->pattern, infer(in, condition->subject));
        else
          infer_as(in, condition->subject, in->boolean);
      }
      result = infer_toward(in, guarded->body, result);
    }
  }
  return result;
}

static Shape *infer_lambda(Inference *in, const Node *node, Shape *wanted) {
  uint32_t count = node->equations.at[0]->patterns.len;
  Shape **parameters = arena_array(in->program->arena, Shape *, count);
  Shape *result = wanted;
  for (uint32_t i = 0; i < count; i++) {
    if (result && !as_function(in, result))
      guard_error(in->program->guard, node->equations.at[0]->patterns.at[i]->place,
                  "this is one parameter too many for the type `%s`",
                  shape_text(in->program, wanted));
    parameters[i] = result ? shape_arg(result, 0) : unknown(in);
    if (result) result = shape_arg(result, 1);
  }
  result = infer_equations(in, node, parameters, result);
  for (uint32_t i = count; i-- > 0;) result = shape_arrow(in->program, parameters[i], result);
  return result;
}

static Shape *infer_application(Inference *in, const Node *node) {
  Shape *function = infer(in, node->args[0]);
  Shape *rest = function;
  for (uint32_t i = 1; i < node->count; i++, rest = shape_arg(rest, 1)) {
    if (!as_function(in, rest))
      guard_error(in->program->guard, node->args[i]->place,
                  "this is one argument too many for something of type `%s`",
                  shape_text(in->program, function));
    infer_toward(in, node->args[i], shape_arg(rest, 0));
  }
  return rest;
}

// Passes what is wanted, if anything, down to the branches, so that an error points at one.
static Shape *infer_toward(Inference *in, Node *node, Shape *wanted) {
  guard_check(in->program->guard);
  Shape *found;
  switch (node->kind) {
  case NODE_IF:
    infer_as(in, node->args[0], in->boolean);
    return node->shape = infer_toward(in, node->args[2], infer_toward(in, node->args[1], wanted));
  case NODE_LET:
    infer_bindings(in, node->bindings);
    return node->shape = infer_toward(in, node->args[0], wanted);
  case NODE_CASE:
    found = node->count ? infer(in, node->args[0]) : NULL;
    return node->shape = infer_equations(in, node, &found, wanted);
  case NODE_LAMBDA: return node->shape = infer_lambda(in, node, wanted);
  case NODE_NAME: found = instantiate(in, node); break;
  case NODE_APPLY: found = infer_application(in, node); break;
  case NODE_STRING: found = shape_apply(in->program, in->program->string, NULL, 0); break;
  default: found = in->integer;
  }
  if (wanted) expect(in, node->place, found, wanted);
  return node->shape = found;
}

static Shape *infer(Inference *in, Node *node) {
  return infer_toward(in, node, NULL);
}

// A local that is computed stays one value with one type, so that the logic can name it.
static bool may_generalise(const Definition *d) {
  return d->binder &&
         (d->block->top_level || d->body->kind == NODE_LAMBDA || d->body->kind == NODE_NAME);
}

static void infer_group(Inference *in, const Group *group) {
  Shapes variables = {0};
  vec_each (member, &group->members) {
    Definition *d = *member;
    if (d->signature) continue;
    Shape *guess = shape_variable(in->program, SHAPE_UNKNOWN, 0, in->level - !may_generalise(d));
    if (d->binder) d->binder->scheme.shape = guess;
    if (!d->pattern) continue;
    infer_toward(in, d->body, guess);
    infer_pattern(in, d->pattern, guess);
    return;
  }
  vec_each (d, &group->members)
    if (!(*d)->signature) infer_toward(in, (*d)->body, (*d)->binder->scheme.shape);
  vec_each (d, &group->members)
    if (!(*d)->signature)
      shape_generalise(in->program, (*d)->binder->scheme.shape, in->level - 1, &variables);
  vec_each (d, &group->members)
    if (!(*d)->signature && may_generalise(*d)) (*d)->binder->scheme.variables = variables;
  vec_each (d, &group->members) {
    if (!(*d)->signature || !(*d)->body) continue;
    uint32_t mark = in->hidden.len;
    reveal_all(in, &(*d)->binder->scheme.variables);
    infer_toward(in, (*d)->body, (*d)->binder->scheme.shape);
    leave(in, mark);
  }
}

static void infer_bindings(Inference *in, Bindings *bindings) {
  in->level++;
  vec_each (d, &bindings->definitions) {
    if (!(*d)->signature) continue;
    (*d)->binder->scheme = scheme_of(in, (*d)->signature, !(*d)->closed);
    SignedDefinition pending = {*d, variables_in_scope(in)};
    vec_push(in->program->arena, &in->signed_definitions, pending);
  }
  vec_each (group, &bindings->groups) infer_group(in, *group);
  in->level--;
}

static void infer_alias_values(Inference *in, const Annotation *annotation) {
  const TypeName *alias = annotation->head;
  Shapes images = type_arguments(in, annotation);
  while (images.len < alias->variables.len) list_push(in->program, &images, unknown(in));
  for (uint32_t i = 0; i < annotation->count; i++) {
    const Binder *parameter = alias->parameters.at[i].binder;
    if (parameter)
      infer_as(
          in, annotation->args[i]->node,
          shape_substitute(in->program, parameter->scheme.shape, &alias->variables, images.at));
  }
}

static void infer_refinements(Inference *in, const Annotation *annotation) {
  guard_check(in->program->guard);
  for (uint32_t i = 0; i < annotation->count; i++) infer_refinements(in, annotation->args[i]);
  if (annotation->kind == ANNOTATION_REFINED) infer_as(in, annotation->node, in->boolean);
  if (annotation->head && annotation->head->body) infer_alias_values(in, annotation);
}

static void declare_variant(Inference *in, const TypeName *type, const Variant *variant) {
  Shape *rest = shape(in, variant->signature, &(Quantifier){.sees_outer = true});
  Shape *result = rest;
  variant->binder->scheme = (Scheme){type->variables, rest};
  for (uint32_t i = 0; i < variant->members.len; i++) result = shape_arg(result, 1);
  vec_each (member, &variant->members) {
    Shape *field = shape_arg(rest, 0);
    rest = shape_arg(rest, 1);
    if (!member->selector) continue;
    Scheme *scheme = &member->selector->scheme;
    if (scheme->shape) expect(in, member->place, field, shape_arg(scheme->shape, 1));
    *scheme = (Scheme){type->variables, shape_arrow(in->program, result, field)};
  }
}

static void declare_type(Inference *in, TypeName *type) {
  vec_each (parameter, &type->parameters) {
    if (parameter->is_value) {
      parameter->binder->scheme.shape = unknown(in);
      continue;
    }
    parameter->rigid = shape_variable(in->program, SHAPE_RIGID, parameter->name, in->level);
    list_push(in->program, &type->variables, parameter->rigid);
    reveal(in, parameter->rigid);
  }
  if (type->body) shape(in, type->body, &(Quantifier){.sees_outer = true});
  vec_each (variant, &type->variants) declare_variant(in, type, *variant);
  leave(in, 0);
}

static void infer_alias(Inference *in, TypeName *alias) {
  reveal_all(in, &alias->variables);
  infer_refinements(in, alias->body);
  leave(in, 0);
  vec_each (parameter, &alias->parameters)
    if (parameter->binder)
      shape_generalise(in->program, parameter->binder->scheme.shape, 0, &alias->variables);
}

static void infer_fields(Inference *in, const TypeName *type) {
  reveal_all(in, &type->variables);
  vec_each (variant, &type->variants) infer_refinements(in, (*variant)->signature);
  leave(in, 0);
}

static void infer_signature(Inference *in, SignedDefinition pending) {
  const Definition *definition = pending.definition;
  reveal_all(in, &pending.outer_variables);
  reveal_all(in, &definition->binder->scheme.variables);
  infer_refinements(in, definition->signature);
  vec_each (part, &definition->metric) infer_as(in, *part, in->integer);
  leave(in, 0);
}

static void infer_module(Inference *in, Module *module) {
  in->level = 1;
  vec_each (type, &module->types)
    if ((*type)->body) declare_type(in, *type);
  vec_each (type, &module->types)
    if (!(*type)->body) declare_type(in, *type);
  vec_each (hint, &module->hints) scheme_of(in, hint->signature, false);
  infer_variances(in->program, module);
  in->level = 0;
  infer_bindings(in, module->bindings);

  in->level = PREDICATE_LEVEL;
  vec_each (type, &module->types)
    if ((*type)->body) infer_alias(in, *type);
  vec_each (type, &module->types) infer_fields(in, *type);
  vec_each (hint, &module->hints) infer_refinements(in, hint->signature);
  for (uint32_t i = 0; i < in->signed_definitions.len; i++)
    infer_signature(in, in->signed_definitions.at[i]);
  in->signed_definitions.len = 0;
  apply_defaults(in);
}

void infer_shapes(Program *program) {
  Inference in = {.program = program};
  in.integer = shape_apply(program, program->integer, NULL, 0);
  in.boolean = shape_apply(program, program->boolean, NULL, 0);
  infer_module(&in, &program->prelude);
  infer_module(&in, &program->module);
}
