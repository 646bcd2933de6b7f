// Clauses become a chain of if-then-else over tags, with pattern variables replaced by selectors,
// and a `let` is substituted away.
//
// Code that is never reached has no term (NULL), and its branch is left out of the chain. So is the
// test of the last clause. Both are right wherever the function's precondition holds, because the
// body is also checked for totality.
//
// But nothing checks the precondition of a call in a refinement, or of a measure where a value is
// built. There every test stays, and a branch without a value is `undefined`, an unknown function.
#include "lang/reflect.h"

#include "lang/data.h"
#include "lang/instance.h"
#include "lang/prelude.h"
#include "lang/type.h"
#include "lang/vocabulary.h"

// In bytes of text. A lambda in code is translated again for each one around it.
enum { LONGEST_LAMBDA = 1000 };

typedef struct {
  Binder *binder;
  Expr *meaning;
} Replaced;

typedef struct {
  Checker *checker;
  Exprs given;
  VEC(Replaced) replaced;
  bool lenient, failed; // when lenient, what cannot be said sets `failed` and is no error

  // The code may be outside its precondition, at these arguments.
  bool unchecked;
  Expr *const *arguments;
  uint32_t argument_count;

  // PLE applies a lambda to anything, so two terms for one lambda must agree on all arguments. With
  // this set, a lambda gets the term that it has in code even where the rest is unchecked.
  bool lambdas_as_in_code;

  // In a measure, `self` is known to be this constructor applied to these fields.
  Variant *variant;
  const Exprs *fields;
} Reflection;

static Expr *term(Reflection *r, const Node *node);

static Expr *refuse(Reflection *r, Place place, const char *name, const char *problem) {
  if (!r->lenient) guard_error(r->checker->program->guard, place, "`%s` %s", name, problem);
  r->failed = true;
  return NULL;
}

static void mean(Reflection *r, Binder *binder, Expr *meaning) {
  list_push(r->checker->program, &r->replaced, (Replaced){binder, binder->meaning});
  binder->meaning = meaning;
}

static void restore(Reflection *r, uint32_t mark) {
  while (r->replaced.len > mark) {
    Replaced old = vec_pop(&r->replaced);
    old.binder->meaning = old.meaning;
  }
}

static void give(Reflection *r, Expr *fact) {
  if (fact) list_push(r->checker->program, &r->given, fact);
}

Expr *reflect_literal(Checker *c, const Node *node) {
  if (node->binder) return reflect_operator(c, node->binder->primitive, node->place, NULL);
  const char *digits = checker_text(c, node->name);
  if (*digits != '-') return expr_leaf(c->arena, EXPR_INTEGER, node->place, node->name);
  Expr *magnitude = expr_leaf(c->arena, EXPR_INTEGER, node->place, checker_symbol(c, digits + 1));
  return expr_unary(c->arena, EXPR_NEGATE, node->place, magnitude);
}

Expr *reflect_operator(Checker *c, const Primitive *primitive, Place place, Expr *const *args) {
  if (!primitive->function)
    return expr_new(c->arena, primitive->kind, place, args, primitive->arity);
  Expr *function = expr_leaf(c->arena, EXPR_NAME, place, checker_symbol(c, primitive->function));
  if (primitive->arity) return formula_apply(c, function, args, primitive->arity);
  return formula_apply(c, function, (Expr *[]){formula_number(c, 0)}, 1);
}

// That the subject has the tag of one of its constructors.
static Expr *has_some_tag(Checker *c, const TypeName *type, Expr *subject) {
  Expr *some = NULL;
  vec_each (variant, &type->variants)
    some = formula_either(c, some, is_variant(c, *variant, subject));
  return some;
}

// Binds the pattern's variables, and adds its tests to `*tests`. False if it cannot match.
static bool matches(Reflection *r, const Node *pattern, Expr *subject, Expr **tests) {
  Checker *c = r->checker;
  program_step(c->program);
  if (pattern->kind == NODE_WILDCARD) return true;
  Binder *binder = node_head(pattern)->binder;
  if (binder && binder->kind == BINDS_LOCAL) {
    mean(r, binder, subject);
    return pattern->kind != NODE_AS || matches(r, pattern->args[0], subject, tests);
  }
  if (!binder || !binder->variant) {
    *tests =
        formula_and(c, *tests, formula_binary(c, EXPR_EQ, subject, reflect_literal(c, pattern)));
    return true;
  }
  Variant *variant = binder->variant;
  bool known = r->variant && subject == c->self;
  if (known && variant != r->variant) return false;
  Expr *test = known ? NULL : is_variant(c, variant, subject);
  *tests = formula_and(c, *tests, test);
  if (test && r->unchecked) give(r, has_some_tag(c, variant->owner, subject));
  Expr **fields = arena_array(c->arena, Expr *, pattern->count + 1);
  for (uint32_t i = 1; i < pattern->count; i++) {
    fields[i - 1] = known ? r->fields->at[i - 1] : selector_of(c, variant, i - 1, subject);
    if (!matches(r, pattern->args[i], fields[i - 1], tests)) return false;
  }
  if (r->variant && !known) { // so that a measure can recur on a part that it puts together again
    Expr *whole = formula_apply(c, constant_of(c, binder), fields, variant->members.len);
    Expr *same = formula_binary(c, EXPR_EQ, subject, whole);
    give(r, test ? formula_binary(c, EXPR_IMPLIES, test, same) : same);
  }
  return true;
}

// False if one of the values is never reached. A local function is put in where it is used.
// Adds to `*tests` what the pattern bindings need in order to match.
static bool define(Reflection *r, const Bindings *bindings, Expr **tests) {
  vec_each (group, &bindings->groups) {
    const Definition *d = (*group)->members.at[0];
    if ((*group)->recursive)
      return refuse(r, d->place, checker_text(r->checker, d->name),
                    "is recursive, so the logic cannot use it: reflect it at the top level");
    if (definition_arity(d)) continue;
    Expr *value = term(r, d->body);
    if (!value) return false;
    if (!d->pattern)
      mean(r, d->binder, value);
    else if (!matches(r, d->pattern, value, tests))
      return false;
  }
  return true;
}

// What stands for the value of `site` where it has none.
static Expr *undefined(Reflection *r, const Node *site) {
  Checker *c = r->checker;
  uint64_t key = key_pair(site->place, r->argument_count);
  Symbol constant = map_get(&c->undefined, key);
  if (!constant) {
    constant = declare_generic(c, "undefined", r->argument_count);
    show_constant_as(c, constant, "undefined");
    map_put(c->arena, &c->undefined, key, constant);
  }
  Expr *function = expr_leaf(c->arena, EXPR_NAME, NOWHERE, constant);
  return formula_apply(c, function, r->arguments, r->argument_count);
}

// A NULL condition is true, and a NULL branch has no value.
static Expr *choice(Reflection *r, const Node *site, Expr *condition, Expr *yes, Expr *no) {
  bool always = !condition || condition->kind == EXPR_TRUE;
  if (!r->unchecked && (!yes || !no)) return yes ? yes : no;
  if (always || (!yes && !no)) return yes;
  Expr *parts[] = {condition, yes ? yes : undefined(r, site), no ? no : undefined(r, site)};
  return expr_new(r->checker->arena, EXPR_ITE, condition->place, parts, 3);
}

static Expr *guarded_choice(Reflection *r, const Node *site, const Guarded *guarded, Expr *tests,
                            Expr *rest) {
  vec_each (condition, &guarded->conditions) {
    Expr *subject = term(r, condition->subject);
    if (!subject) return choice(r, site, tests, NULL, rest);
    if (!condition->pattern)
      tests = formula_and(r->checker, tests, subject);
    else if (!matches(r, condition->pattern, subject, &tests))
      return rest;
  }
  return choice(r, site, tests, term(r, guarded->body), rest);
}

static Expr *equations(Reflection *r, const Node *node, Expr *const *subjects) {
  Expr *rest = NULL;
  for (uint32_t e = node->equations.len; e-- > 0;) {
    const Equation *equation = node->equations.at[e];
    uint32_t mark = r->replaced.len;
    Expr *tests = NULL;
    bool possible = true;
    for (uint32_t i = 0; i < equation->patterns.len && possible; i++)
      possible = matches(r, equation->patterns.at[i], subjects[i], &tests);
    Expr *bound = NULL;
    if (possible && equation->where && !define(r, equation->where, &bound)) {
      rest = choice(r, node, tests, NULL, rest);
      possible = false;
    }
    for (uint32_t i = equation->bodies.len; possible && i-- > 0;)
      rest = guarded_choice(r, node, &equation->bodies.at[i], tests, rest);
    if (possible && bound && r->unchecked) {
      Expr *stuck = formula_and(r->checker, tests, formula_not(r->checker, bound));
      rest = choice(r, node, stuck, NULL, rest);
    }
    restore(r, mark);
  }
  return rest;
}

static Expr *lambda(Reflection *r, const Node *node) {
  Checker *c = r->checker;
  Exprs parameters = {0};
  vec_each (pattern, &node->equations.at[0]->patterns)
    list_push(c->program, &parameters,
              checker_variable(c, checker_symbol(c, "x"), (*pattern)->shape));
  uint32_t given = r->given.len;
  bool was_unchecked = r->unchecked;
  r->unchecked = was_unchecked && !r->lambdas_as_in_code;
  Expr *body = parameters.at ? equations(r, node, parameters.at) : NULL;
  r->unchecked = was_unchecked;
  r->given.len = given; // those may mention the parameters
  return body ? lift_lambda(c, &parameters, body) : refuse(r, node->place, "\\", "never returns");
}

// The function whose body takes the place of a call, or NULL. No call inside a measure is ever
// unfolded later, so a measure also takes in the reflected functions that are not recursive.
static const Definition *inlined(const Reflection *r, const Binder *binder) {
  const Definition *d = binder->definition;
  if (!d || d->pattern || !definition_arity(d) || d->group->recursive) return NULL;
  return !binder->top_level || d->role == ROLE_INLINE || (r->variant && d->role == ROLE_REFLECT)
             ? d
             : NULL;
}

// A refinement is used at many values of its variables, so what is undefined in it depends on them.
static Expr *variable(Reflection *r, const Binder *binder) {
  if (!r->unchecked || binder->top_level) return binder->term;
  Program *program = r->checker->program;
  Exprs arguments = {0};
  for (uint32_t i = 0; i < r->argument_count; i++) {
    program_step(program);
    if (r->arguments[i] == binder->term) return binder->term;
  }
  for (uint32_t i = 0; i < r->argument_count; i++) list_push(program, &arguments, r->arguments[i]);
  list_push(program, &arguments, binder->term);
  r->arguments = arguments.at;
  r->argument_count = arguments.len;
  return binder->term;
}

static Expr *name(Reflection *r, const Node *node) {
  Checker *c = r->checker;
  Binder *binder = node->binder;
  if (binder->meaning) return instance_at_use(c, node, binder->meaning);
  if (has_constant(c, binder) || binder_is_operator(binder)) return constant_at_use(c, node);
  if (!binder->top_level && inlined(r, binder))
    return instance_at_use(c, node, lambda(r, binder->definition->body));
  if (binder->term) return variable(r, binder);
  return refuse(r, node->place, checker_text(c, binder->name),
                binder->top_level
                    ? "is not known to the logic: declare it with `reflect` or `measure`"
                    : "has no value that the logic can name here");
}

// Whether the annotation has a refinement, or reaches one through an alias or a field. Fields count
// because a refinement may apply a constructor to anything. `seen` holds the names already tried.
static bool is_refined(Checker *c, const Annotation *annotation, Map *seen) {
  program_step(c->program);
  if (annotation->kind == ANNOTATION_REFINED) return true;
  for (uint32_t i = 0; i < annotation->count; i++)
    if (is_refined(c, annotation->args[i], seen)) return true;
  const TypeName *head = annotation->head;
  if (!head || !map_add(c->arena, seen, (uintptr_t)head)) return false;
  if (head->body) return is_refined(c, head->body, seen);
  vec_each (variant, &head->variants)
    if (is_refined(c, (*variant)->signature, seen)) return true;
  return false;
}

// The parameters of a function that the definition returns count as well as its own.
static bool has_precondition(Checker *c, const Definition *d, Map *seen) {
  const Annotation *rest = d->signature;
  uint32_t arrows = 0;
  for (; rest->kind == ANNOTATION_FUNCTION; rest = rest->args[1], arrows++)
    if (is_refined(c, rest->args[0], seen)) return true;
  Shape *result = d->binder->scheme.shape;
  for (uint32_t i = 0; i < arrows; i++) result = shape_arg(result, 1);
  bool hides_arrows = shape_is(result, c->program->arrow);
  return hides_arrows && is_refined(c, rest, seen);
}

// Without a signature a body is checked for its calls. A local function is checked only under the
// conditions around it.
bool reflect_is_total(Checker *c, const Definition *d) {
  if (!d->signature || !d->block->top_level) return false;
  Map seen = {0};
  bool is_total = !has_precondition(c, d, &seen);
  map_free(c->arena, &seen);
  return is_total;
}

// The arguments that a missing value in the body of `d` may depend on. A local function sees the
// parameters of the function around it as well as its own.
static Exprs arguments_in_scope(Reflection *r, const Definition *d, Expr *const *args) {
  Program *program = r->checker->program;
  Exprs all = {0};
  uint32_t outer_count = d->block->top_level ? 0 : r->argument_count;
  for (uint32_t i = 0; i < outer_count; i++) list_push(program, &all, r->arguments[i]);
  for (uint32_t i = 0; i < definition_arity(d); i++) list_push(program, &all, args[i]);
  return all;
}

// The body of the function `name`, at these arguments.
static Expr *inline_call(Reflection *r, const Node *name, Expr *const *args) {
  const Definition *d = name->binder->definition;
  Reflection outer = *r;
  r->unchecked = r->unchecked && !reflect_is_total(r->checker, d);
  Exprs arguments = arguments_in_scope(r, d, args);
  r->arguments = arguments.at;
  r->argument_count = arguments.len;
  Expr *value = equations(r, d->body, args);
  r->unchecked = outer.unchecked;
  r->arguments = outer.arguments;
  r->argument_count = outer.argument_count;
  return instance_at_use(r->checker, name, value);
}

// A name applied to `count` terms. Sets `*used` to how many of them the result has taken.
static Expr *call(Reflection *r, const Node *node, Expr *const *args, uint32_t count,
                  uint32_t *used) {
  Checker *c = r->checker;
  const Node *head = node_head(node);
  Binder *binder = head->binder;
  const Definition *d = inlined(r, binder);
  if (binder_is_operator(binder) && count >= binder->primitive->arity) {
    *used = binder->primitive->arity;
    return reflect_operator(c, binder->primitive, node->place, args);
  }
  if (d && count >= definition_arity(d)) {
    *used = definition_arity(d);
    return inline_call(r, head, args);
  }
  if (binder->kind != BINDS_CONSTRUCTOR || count != binder->variant->members.len)
    return name(r, head);
  *used = count;
  Expr *value = formula_apply(c, constant_of(c, binder), args, count);
  give(r,
       data_axioms(c, binder->variant, r->variant ? NULL : shape_find(node->shape), value, args));
  return value;
}

static Expr *application(Reflection *r, const Node *node) {
  Checker *c = r->checker;
  const Node *head = node_head(node);
  bool named = head->kind == NODE_NAME;
  const Primitive *primitive = named ? head->binder->primitive : NULL;
  uint32_t count = node->count ? node->count - 1 : 0;
  uint32_t used = 0;
  if (primitive && count == primitive->arity && primitive->form == PRIMITIVE_FIRST)
    return term(r, node->args[1]);
  if (primitive && count >= primitive->arity && primitive->form == PRIMITIVE_ABSURD) return NULL;
  Expr **args = arena_array(c->arena, Expr *, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    args[i] = term(r, node->args[i + 1]);
    // `a && unreachable ()` has a value, that of `a`, since the second operand is never evaluated.
    if (args[i]) continue;
    if (i != 1 || !primitive || (primitive->kind != EXPR_AND && primitive->kind != EXPR_OR))
      return NULL;
    if (!r->unchecked) return args[0];
    args[i] = undefined(r, node);
  }
  Expr *function = named ? call(r, node, args, count, &used) : term(r, head);
  return function ? formula_apply(c, function, args + used, count - used) : NULL;
}

static Expr *term(Reflection *r, const Node *node) {
  Checker *c = r->checker;
  program_step(c->program);
  if (r->failed) return NULL;
  uint32_t mark = r->replaced.len;
  Expr *first = NULL;
  switch (node->kind) {
  case NODE_INTEGER: return reflect_literal(c, node);
  case NODE_STRING:
    return refuse(r, node->place, checker_text(c, node->name),
                  "is a string, which the logic does not have");
  case NODE_LAMBDA: return lambda(r, node);
  case NODE_IF: {
    first = term(r, node->args[0]);
    Expr *yes = first ? term(r, node->args[1]) : NULL;
    return first ? choice(r, node, first, yes, term(r, node->args[2])) : NULL;
  }
  case NODE_CASE:
    if (node->count) first = term(r, node->args[0]);
    return first || !node->count ? equations(r, node, &first) : NULL;
  case NODE_LET: {
    Expr *bound = NULL;
    if (define(r, node->bindings, &bound)) first = term(r, node->args[0]);
    restore(r, mark);
    return choice(r, node, bound, first, NULL);
  }
  default: return application(r, node);
  }
}

Claim reflect_expression(Checker *c, const Node *node) {
  Reflection r = {.checker = c, .unchecked = true};
  Expr *formula = term(&r, node);
  if (!formula) guard_error(c->program->guard, node->place, "this has no value");
  return (Claim){formula, formula_all(c, &r.given)};
}

Expr *reflect_function(Checker *c, const Node *node) {
  if (node->end - node->start > LONGEST_LAMBDA) return NULL;
  Reflection r = {.checker = c, .lenient = true};
  Expr *function = term(&r, node);
  return r.failed ? NULL : function;
}

Type *reflect_into_type(Checker *c, Type *type, const Node *body, uint32_t arity) {
  Reflection r = {.checker = c};
  Exprs parameters = {0};
  Type *result = type_after(c, type, arity, &parameters);
  Expr *value = parameters.at ? equations(&r, body, parameters.at) : term(&r, body);
  if (!value) return type;
  Claim equation = {formula_binary(c, EXPR_EQ, c->self, value), formula_all(c, &r.given)};
  return type_with_rest(c, type, arity, type_strengthen(c, result, equation));
}

Claim reflect_definition(Checker *c, const Definition *d, const Exprs *arguments) {
  Reflection r = {.checker = c, .unchecked = true, .lambdas_as_in_code = true};
  r.arguments = arguments->at;
  r.argument_count = arguments->len;
  Expr *value = arguments->len ? equations(&r, d->body, arguments->at) : term(&r, d->body);
  return (Claim){value, formula_all(c, &r.given)};
}

const Unfolding *reflect_measure(Checker *c, Definition *measure, Variant *variant) {
  if (!measure->unfoldings)
    measure->unfoldings = arena_array(c->arena, Unfolding *, variant->owner->variants.len);
  Unfolding *unfolding = measure->unfoldings[variant->index];
  if (unfolding) return unfolding;
  unfolding = measure->unfoldings[variant->index] = arena_new(c->arena, Unfolding);
  Shape *rest = variant->binder->scheme.shape;
  for (uint32_t i = 0; i < variant->members.len; i++, rest = shape_arg(rest, 1))
    list_push(c->program, &unfolding->fields,
              checker_variable(c, checker_symbol(c, "x"), shape_arg(rest, 0)));
  Reflection r = {.checker = c, .variant = variant, .fields = &unfolding->fields};
  r.unchecked = !reflect_is_total(c, measure);
  r.lambdas_as_in_code = c->program->uses_ple;
  r.arguments = &c->self;
  r.argument_count = 1;
  unfolding->value.formula = equations(&r, measure->body, &c->self);
  unfolding->value.given = formula_all(c, &r.given);
  return unfolding;
}
