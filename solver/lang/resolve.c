// One table maps each name to the binder that it means now, and a stack undoes it at the end of a
// scope. After this pass nothing looks a name up again, so shadowing cannot confuse a later one.
#include "lang/resolve.h"

#include "lang/lexer.h"
#include "lang/prelude.h"

#include <string.h>

typedef struct {
  Binder *binder, *builtin, *selector;
  TypeName *type;
} Entry;

typedef struct {
  Symbol name;
  Binder *binder;
} Hidden;

typedef struct {
  Program *program;
  VEC(Entry) entries; // by Symbol
  VEC(Hidden) hidden;
  uint32_t serial;
  uint32_t distinct_from; // binders numbered from here may not hide each other
  uint32_t oldest_local;  // the lowest serial of a local that the current definition mentions
  uint32_t lambda_depth;  // a top-level function itself counts as one
  bool in_prelude, in_type, in_reflected;
  Mentions *mentions; // of the top-level declaration that is being resolved
} Resolver;

static void resolve(Resolver *r, Node *node);

static Entry *entry(Resolver *r, Symbol name) {
  vec_extend(r->program->arena, &r->entries, (size_t)name + 1);
  return &r->entries.at[name];
}

static void resolve_record(Resolver *r, Node *node, bool is_pattern) {
  const Binder *subject =
      node->args[0]->kind == NODE_NAME ? entry(r, node->args[0]->name)->binder : NULL;
  const Binder *selector = node->count > 1 ? entry(r, node->args[1]->name)->selector : NULL;
  expand_record(r->program, node, is_pattern, subject, selector);
}

static _Noreturn void refuse(const Resolver *r, Place place, Symbol name, const char *problem) {
  guard_error(r->program->guard, place, "`%s` %s", program_text(r->program, name), problem);
}

static void reveal(Resolver *r, Symbol name, Binder *binder) {
  Entry *slot = entry(r, name);
  vec_push(r->program->arena, &r->hidden, (Hidden){name, slot->binder});
  slot->binder = binder;
}

static void leave(Resolver *r, uint32_t mark) {
  while (r->hidden.len > mark) {
    Hidden old = vec_pop(&r->hidden);
    entry(r, old.name)->binder = old.binder;
  }
}

static Binder *declare(Resolver *r, BinderKind kind, Symbol name, Place place) {
  const Binder *old = entry(r, name)->binder;
  if (old && old->serial >= r->distinct_from) refuse(r, place, name, "is defined twice");
  Binder *binder = arena_new(r->program->arena, Binder);
  *binder = (Binder){kind, name, place, .serial = r->serial++};
  if (name) reveal(r, name, binder);
  return binder;
}

static Binder *declare_alone(Resolver *r, Symbol name, Place place) {
  r->distinct_from = r->serial;
  return declare(r, BINDS_LOCAL, name, place);
}

static Binder *declare_global(Resolver *r, BinderKind kind, Symbol name, Place place) {
  Binder *binder = declare(r, kind, name, place);
  binder->top_level = true;
  if (!r->in_prelude) return binder;
  binder->primitive = prelude_primitive(program_text(r->program, name));
  entry(r, name)->builtin = binder;
  return binder;
}

static Binder *look_up(Resolver *r, const Node *name) {
  const Entry *slot = entry(r, name->name);
  Binder *binder = name->builtin ? slot->builtin : slot->binder;
  if (!binder) refuse(r, name->place, name->name, "is not defined");
  if (binder->is_label)
    refuse(r, name->place, name->name,
           "names a part of a type, but only a parameter can be mentioned later");
  // A file that has its own `/` or `not` still means the logic's in a refinement.
  bool is_code = binder->top_level && binder->definition && binder->definition->role <= ROLE_ASSUME;
  bool is_logic = binder_is_operator(slot->builtin) && !slot->builtin->primitive->function;
  return r->in_type && is_code && is_logic ? slot->builtin : binder;
}

static void note_if_in_refinement(Resolver *r, Node *node) {
  if (r->in_type && !r->in_prelude) list_push(r->program, &r->program->refinement_nodes, node);
}

static void resolve_name(Resolver *r, Node *name, const Node *call) {
  note_if_in_refinement(r, name);
  Binder *binder = name->binder = look_up(r, name);
  Definition *target = binder->definition;
  if (binder->variant) list_push(r->program, &r->mentions->types, binder->variant->owner);
  if (target && binder->top_level) list_push(r->program, &r->mentions->definitions, target);
  Definition *user = target ? target->block->current : NULL;
  if (!binder->top_level && (!target || target != user) && binder->serial < r->oldest_local)
    r->oldest_local = binder->serial;
  if (!target) return;
  target->named_by_file |= !r->in_prelude;
  if (target->role == ROLE_ASSUME && binder != entry(r, name->name)->builtin)
    target->mentioned |= r->in_type || r->in_reflected;
  // A global is a constant of the logic, which a type may mention before it is checked.
  if (user && !(r->in_type && binder->top_level))
    list_push(r->program, &user->uses, (Use){target, call, r->lambda_depth > 1});
}

static bool is_constructor(const Binder *binder) {
  if (binder_is_operator(binder))
    return !binder->primitive->arity && is_capitalised(binder->primitive->name);
  return binder && binder->kind == BINDS_CONSTRUCTOR;
}

// `subject` is the expression that the pattern is matched against, if that is known.
static void resolve_pattern(Resolver *r, Node *node, Origin origin, const Node *subject,
                            Definition *owner) {
  guard_check(r->program->guard);
  if (subject && subject->kind == NODE_NAME) origin = subject->binder->origin;
  if (node->kind == NODE_RECORD) resolve_record(r, node, true);
  if (node->kind == NODE_WILDCARD || node->kind == NODE_INTEGER) return;
  Node *head = node->kind == NODE_APPLY ? node->args[0] : node;
  if (head->kind != NODE_NAME && node->kind != NODE_AS)
    guard_error(r->program->guard, node->place, "expected a pattern");

  Binder *known = entry(r, head->name)->binder;
  if (node->kind != NODE_AS && is_constructor(known)) {
    uint32_t fields = known->variant ? known->variant->members.len : 0;
    uint32_t given = node->count ? node->count - 1 : 0;
    if (given != fields)
      guard_error(r->program->guard, node->place, "`%s` has %u field%s, but this pattern has %u",
                  program_text(r->program, head->name), fields, fields == 1 ? "" : "s", given);
    head->binder = known;
    bool alike = subject && subject->count == node->count && node_head(subject)->binder == known;
    Origin inner = {origin.function, origin.argument, origin.depth + 1, node};
    for (uint32_t i = 1; i < node->count; i++)
      resolve_pattern(r, node->args[i], inner, alike ? subject->args[i] : NULL, owner);
    return;
  }
  if (node->kind == NODE_APPLY || is_capitalised(program_text(r->program, head->name)))
    refuse(r, head->place, head->name, "is not a constructor");
  const char *text = program_text(r->program, node->name);
  if (!strcmp(text, "true") || !strcmp(text, "false"))
    refuse(r, node->place, node->name,
           "would be a variable here: the patterns are `True` and `False`");
  node->binder = declare(r, BINDS_LOCAL, node->name, node->place);
  node->binder->origin = origin;
  node->binder->definition = owner;
  if (node->kind == NODE_AS) resolve_pattern(r, node->args[0], origin, NULL, owner);
}

static bool is_local(Resolver *r, Symbol name) {
  const Binder *binder = entry(r, name)->binder;
  return binder && !binder->top_level;
}

static void resolve_predicate(Resolver *r, Node *node) {
  bool outer = r->in_type;
  r->in_type = true;
  resolve(r, node);
  r->in_type = outer;
}

static void resolve_named(Resolver *r, Annotation *annotation) {
  Program *program = r->program;
  const Entry *slot = entry(r, annotation->name);
  bool is_list = *program_text(program, annotation->name) == '[';
  annotation->head = is_list ? slot->binder->variant->owner : slot->type;
  if (!annotation->head) refuse(r, annotation->place, annotation->name, "is not a type");
  list_push(program, &r->mentions->types, annotation->head);
  uint32_t arity = annotation->head->parameters.len;
  if (arity != annotation->count)
    guard_error(program->guard, annotation->place, "`%s` takes %u argument%s, but is given %u",
                program_text(program, annotation->name), arity, arity == 1 ? "" : "s",
                annotation->count);
}

static void resolve_type(Resolver *r, Annotation *annotation, Symbol parameter);

// The `x` of `(x:Int, t)` has no value in `t`, but must not be taken for an outer `x` there.
static void declare_labels(Resolver *r, const Annotation *annotation) {
  program_step(r->program);
  if (annotation->label) declare_alone(r, annotation->label, annotation->place)->is_label = true;
  if (annotation->kind == ANNOTATION_FUNCTION || !annotation->holds_label) return;
  for (uint32_t i = 0; i < annotation->count; i++) declare_labels(r, annotation->args[i]);
}

static void resolve_arguments(Resolver *r, const Annotation *annotation) {
  for (uint32_t i = 0; i < annotation->count; i++) {
    resolve_type(r, annotation->args[i], 0);
    declare_labels(r, annotation->args[i]);
  }
}

// Leaves the parameters of a function in scope. `x:T -> t` and `{x:T | p} -> t` both bind `x` in
// `t`, where it hides any other `x`.
static void resolve_arrows(Resolver *r, Annotation *annotation) {
  for (; annotation->kind == ANNOTATION_FUNCTION; annotation = annotation->args[1]) {
    const Annotation *domain = annotation->args[0];
    resolve_type(r, annotation->args[0], annotation->name);
    declare_labels(r, domain);
    Symbol name = annotation->name;
    if (!name && domain->names_value) name = domain->name;
    annotation->binder = declare_alone(r, name, annotation->place);
    // Messages call every value `v`, so that is no name to show for a parameter.
    if (!annotation->name && name == symbol_of(r->program->symbols, "v"))
      annotation->binder->name = 0;
  }
  resolve_type(r, annotation, 0);
}

static bool spells(Resolver *r, const Node *node, Symbol name) {
  guard_check(r->program->guard);
  for (uint32_t i = 0; i < node->count; i++)
    if (spells(r, node->args[i], name)) return true;
  return node->kind == NODE_NAME && node->name == name;
}

// In `x:{v:Int | p}`, `p` may call the value `x`. But `n:{v:Int | v < n}` calls it `v`, and
// compares it with an earlier local `n` if there is one.
static bool parameter_names_value(Resolver *r, const Annotation *refined, Symbol parameter) {
  return parameter && !(is_local(r, parameter) && spells(r, refined->node, refined->name));
}

static void resolve_type(Resolver *r, Annotation *annotation, Symbol parameter) {
  guard_check(r->program->guard);
  uint32_t mark = r->hidden.len;
  if (annotation->kind == ANNOTATION_FUNCTION)
    resolve_arrows(r, annotation);
  else
    resolve_arguments(r, annotation);
  if (annotation->kind == ANNOTATION_NAMED) resolve_named(r, annotation);
  if (annotation->kind == ANNOTATION_REFINED) {
    annotation->binder = declare_alone(r, annotation->name, annotation->place);
    if (!parameter) parameter = annotation->label;
    if (parameter_names_value(r, annotation, parameter)) reveal(r, parameter, annotation->binder);
  }
  if (annotation->node) resolve_predicate(r, annotation->node);
  leave(r, mark);
}

// Whether the patterns of an equation, which are not resolved yet, match every argument.
static bool cannot_fail(Resolver *r, const Equation *equation) {
  vec_each (pattern, &equation->patterns) {
    const Binder *known = (*pattern)->kind == NODE_NAME ? entry(r, (*pattern)->name)->binder : NULL;
    if (!known || !is_constructor(known)) continue;
    if (!known->variant || known->variant->owner->variants.len > 1) return false;
  }
  return equation_plain_body(equation) != NULL;
}

// `f x = \y -> e` has two parameters, either of which may be the one that decreases. A pattern that
// can fail ends this, because it fails as soon as its own argument is given.
static void absorb_lambdas(Resolver *r, Equation *equation) {
  for (const Equation *last = equation; cannot_fail(r, last);) {
    guard_check(r->program->guard);
    const Node *body = equation_plain_body(last);
    if (body->kind != NODE_LAMBDA) return;
    last = body->equations.at[0];
    vec_each (pattern, &last->patterns) list_push(r->program, &equation->patterns, *pattern);
    equation->bodies = last->bodies;
    equation->may_shadow = true;
  }
}

static void resolve_definition(Resolver *r, Definition *definition) {
  uint32_t mark = r->hidden.len;
  uint32_t first = r->serial;
  uint32_t outer_oldest = r->oldest_local;
  r->oldest_local = UINT32_MAX;
  if (definition->block->top_level) r->in_reflected = definition->role >= ROLE_MEASURE;
  if (definition->signature) resolve_arrows(r, definition->signature);
  vec_each (part, &definition->metric) resolve_predicate(r, *part);
  leave(r, mark);
  if (definition_arity(definition) && definition->body->equations.len == 1)
    absorb_lambdas(r, definition->body->equations.at[0]);
  if (definition->body) resolve(r, definition->body);
  definition->closed = r->oldest_local >= first;
  if (outer_oldest < r->oldest_local) r->oldest_local = outer_oldest;
}

static void declare_bindings(Resolver *r, Bindings *bindings) {
  vec_each (item, &bindings->definitions) {
    Definition *d = *item;
    d->block = bindings;
    if (d->pattern) {
      resolve_pattern(r, d->pattern, (Origin){0}, NULL, d);
      continue;
    }
    // The parser knows a constructor by its capital or colon, and reads other names as functions.
    if (!bindings->top_level && is_constructor(entry(r, d->name)->binder))
      refuse(r, d->place, d->name,
             "is a constructor, which a local definition cannot hide: match it with `case`");
    d->binder =
        (bindings->top_level ? declare_global : declare)(r, BINDS_DEFINITION, d->name, d->place);
    d->binder->definition = d;
  }
}

static void resolve_definitions(Resolver *r, Bindings *bindings) {
  vec_each (item, &bindings->definitions) {
    bindings->current = *item;
    if (bindings->top_level) r->mentions = &(*item)->mentions;
    resolve_definition(r, *item);
  }
  bindings->current = NULL;
  group_definitions(r->program, bindings);
}

// Leaves the definitions in scope.
static void resolve_bindings(Resolver *r, Bindings *bindings) {
  r->distinct_from = r->serial;
  declare_bindings(r, bindings);
  resolve_definitions(r, bindings);
}

static void resolve_guarded(Resolver *r, const Guarded *guarded) {
  uint32_t mark = r->hidden.len;
  vec_each (condition, &guarded->conditions) {
    resolve(r, condition->subject);
    r->distinct_from = r->serial;
    if (condition->pattern)
      resolve_pattern(r, condition->pattern, (Origin){0}, condition->subject, NULL);
  }
  resolve(r, guarded->body);
  leave(r, mark);
}

static void resolve_equation(Resolver *r, const Node *node, Equation *equation) {
  uint32_t mark = r->hidden.len;
  for (uint32_t i = 0; i < equation->patterns.len; i++) {
    if (!i || equation->may_shadow) r->distinct_from = r->serial;
    bool is_case = node->kind == NODE_CASE;
    Origin origin = {is_case ? NULL : node, i, 0, NULL};
    resolve_pattern(r, equation->patterns.at[i], origin, is_case ? node->args[0] : NULL, NULL);
  }
  if (equation->where) resolve_bindings(r, equation->where);
  vec_each (guarded, &equation->bodies) resolve_guarded(r, guarded);
  leave(r, mark);
}

// Whether the node applies the prelude's `name` to two arguments or more.
static bool applies(Resolver *r, const Node *node, const char *name) {
  Symbol symbol = symbol_of(r->program->symbols, name);
  const Entry *slot = entry(r, symbol);
  return node->count > 2 && node->args[0]->kind == NODE_NAME && node->args[0]->name == symbol &&
         slot->binder == slot->builtin;
}

// `f $ x` is `f x`, so that `f` keeps its dependent type. Haskell's `assert b x` is `x ? assert b`.
static void simplify_application(Resolver *r, Node *node) {
  while (applies(r, node, "$")) {
    const Node *direct = node_apply(r->program, node->args[1], node->args + 2, node->count - 2);
    node->args = direct->args;
    node->count = direct->count;
  }
  if (!applies(r, node, "assert")) return;
  Node *assertion = node_apply(r->program, node->args[0], &node->args[1], 1);
  node->args[0] = node_builtin(r->program, node->place, "?");
  node->args[1] = node->args[2];
  node->args[2] = assertion;
}

static void resolve(Resolver *r, Node *node) {
  guard_check(r->program->guard);
  if (node->kind == NODE_RECORD) resolve_record(r, node, false);
  if (node->kind == NODE_WILDCARD || node->kind == NODE_AS)
    guard_error(r->program->guard, node->place, "expected an expression, but this is a pattern");
  if (node->kind == NODE_NAME)
    resolve_name(r, node, NULL);
  else
    note_if_in_refinement(r, node);
  if (node->kind == NODE_APPLY) simplify_application(r, node);
  uint32_t mark = r->hidden.len;
  if (node->bindings) resolve_bindings(r, node->bindings);
  for (uint32_t i = 0; i < node->count; i++) {
    if (!i && node->kind == NODE_APPLY && node->args[0]->kind == NODE_NAME)
      resolve_name(r, node->args[0], node);
    else
      resolve(r, node->args[i]);
  }
  r->lambda_depth += node->kind == NODE_LAMBDA;
  vec_each (equation, &node->equations) resolve_equation(r, node, *equation);
  r->lambda_depth -= node->kind == NODE_LAMBDA;
  leave(r, mark);
}

static void declare_variant(Resolver *r, Variant *variant) {
  variant->binder = declare_global(r, BINDS_CONSTRUCTOR, variant->name, variant->place);
  variant->binder->variant = variant;
  if (!variant->is_record) return;
  vec_each (member, &variant->members) {
    Binder *known = entry(r, member->name)->binder;
    bool shared = known && known->kind == BINDS_SELECTOR && known->variant->owner == variant->owner;
    for (const Member *earlier = variant->members.at; shared && earlier < member; earlier++)
      shared = earlier->selector != known;
    member->selector =
        shared ? known : declare_global(r, BINDS_SELECTOR, member->name, member->place);
    if (!shared) member->selector->variant = variant;
    entry(r, member->name)->selector = member->selector;
  }
}

static void resolve_type_name(Resolver *r, TypeName *type) {
  uint32_t mark = r->hidden.len;
  r->mentions = &type->mentions;
  vec_each (parameter, &type->parameters)
    if (parameter->is_value)
      parameter->binder = declare_alone(r, parameter->name, parameter->place);
  if (type->body) resolve_type(r, type->body, 0);
  vec_each (variant, &type->variants) resolve_type(r, (*variant)->signature, 0);
  leave(r, mark);
}

static void resolve_module(Resolver *r, Module *module) {
  r->distinct_from = r->serial;
  vec_each (type, &module->types) {
    entry(r, (*type)->name)->type = *type;
    vec_each (variant, &(*type)->variants) declare_variant(r, *variant);
  }
  declare_bindings(r, module->bindings);
  vec_each (type, &module->types) resolve_type_name(r, *type);
  r->mentions = arena_new(r->program->arena, Mentions); // nothing reads those of the hints
  vec_each (hint, &module->hints) resolve_type(r, hint->signature, 0);
  resolve_definitions(r, module->bindings);
}

static TypeName *type_called(Resolver *r, const char *name) {
  return entry(r, symbol_of(r->program->symbols, name))->type;
}

void resolve_program(Program *program) {
  Resolver r = {.program = program, .in_prelude = true};
  resolve_module(&r, &program->prelude);
  program->integer = type_called(&r, "Int");
  program->boolean = type_called(&r, "Bool");
  program->string = type_called(&r, "String");
  program->set = type_called(&r, "Set");
  program->arrow = arena_new(program->arena, TypeName);
  r.in_prelude = false;
  resolve_module(&r, &program->module);
  vec_free(program->arena, &r.entries);
  vec_free(program->arena, &r.hidden);
}
