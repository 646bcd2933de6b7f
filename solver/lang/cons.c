// The paper's `cons`, for everything but applications (anf.c).
//
// The paper gives every `let` a template that hides its binder. Where the type is known already,
// from a signature or from an enclosing template, that type serves, and is passed down to the
// branches. So there is one template for each nest of `let`, `if` and `case`.
#include "lang/cons.h"

#include "lang/data.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"

static const char OWN_VALUE[] = "the value of this expression";

static bool has_scope(const Node *node) {
  return node->kind == NODE_LET || node->kind == NODE_IF || node->kind == NODE_CASE ||
         node->kind == NODE_LAMBDA;
}

static bool names_part(Checker *c, const Node *pattern, Symbol name) {
  program_step(c->program);
  for (uint32_t i = 0; i < pattern->count; i++)
    if (pattern->args[i]->name == name || names_part(c, pattern->args[i], name)) return true;
  return false;
}

// What the equations call their parameter, or else what the type does, unless one of them gives
// that name to a part of it.
static Symbol parameter_name(Checker *c, const Node *node, uint32_t i, const Expr *declared) {
  Symbol name = declared ? logic_declaration_of(c->logic, declared->variable)->name : 0;
  for (uint32_t e = node->equations.len; e-- > 0;) {
    const Binder *binder = node->equations.at[e]->patterns.at[i]->binder;
    if (binder && binder->kind == BINDS_LOCAL) name = binder->name;
  }
  bool usable = name && name != checker_symbol(c, UNNAMED);
  vec_each (equation, &node->equations)
    usable = usable && !names_part(c, (*equation)->patterns.at[i], name);
  return usable ? name : checker_symbol(c, arena_format(c->arena, "arg%u", i + 1));
}

static bool is_matched(const Node *node, uint32_t i) {
  vec_each (equation, &node->equations) {
    const Binder *head = node_head((*equation)->patterns.at[i])->binder;
    if (head && head->variant) return true;
  }
  return false;
}

void cons_function(Checker *c, const Node *node, Type *expected, const char *about,
                   const Definition *definition) {
  Env outer = c->env;
  uint32_t arity = node->equations.at[0]->patterns.len;
  Value *parameters = arena_array(c->arena, Value, arity);
  Substitution s = {.checker = c};
  for (uint32_t i = 0; i < arity; i++, expected = expected->args[1]) {
    if (expected->refinement.formula) { // of the function itself, which has no name in the logic
      Type wanted = {.refinement = substitute_in_claim(&s, expected->refinement)};
      Value function =
          checker_bind(c, checker_symbol(c, "v"), (Value){NULL, type_trivial(c, expected->shape)});
      checker_require(c, type_claim(c, &wanted, function.term), (Blame){node->place, about});
    }
    Value parameter = {NULL, substitute_in_type(&s, expected->args[0])};
    parameters[i] = checker_bind(c, parameter_name(c, node, i, expected->parameter), parameter);
    substitution_term(&s, expected->parameter, parameters[i].term);
    if (definition && !is_matched(node, i)) data_assume_cases(c, parameters[i]);
  }
  if (definition) termination_enter(c, definition, &s);
  expected = substitute_in_type(&s, expected);
  substitution_free(&s);
  cons_match(c, node, parameters, expected, about);
  c->env = outer;
}

void cons_against(Checker *c, const Node *node, Type *expected, const char *about) {
  program_step(c->program);
  Env outer = c->env;
  if (node->kind == NODE_LET) {
    cons_bindings(c, node->bindings);
    cons_against(c, node->args[0], expected, about);
  } else if (node->kind == NODE_IF) {
    Expr *condition = anf(c, node->args[0]).term;
    Env before = c->env;
    checker_assume(c, condition);
    cons_against(c, node->args[1], expected, about);
    c->env = before;
    checker_assume(c, formula_not(c, condition));
    cons_against(c, node->args[2], expected, about);
  } else if (node->kind == NODE_CASE) {
    Value subject = node->count ? anf(c, node->args[0]) : (Value){0};
    cons_match(c, node, &subject, expected, about);
  } else if (node->kind == NODE_LAMBDA) {
    cons_function(c, node, expected, about, NULL);
  } else {
    Value value = expected->refinement.formula ? anf(c, node) : cons(c, node);
    sub(c, value, expected, (Blame){node->place, about});
  }
  c->env = outer;
}

// `\x -> e` has a template for its domain. Its range is the type of `e`, as in the paper, unless
// that mentions something that only the body has in scope.
static Type *cons_lambda(Checker *c, const Node *node, const Node *body) {
  const Nodes *patterns = &node->equations.at[0]->patterns;
  Env outer = c->env;
  Template template = template_here(c, node->place, "the lambda");
  Expr **parameters = arena_array(c->arena, Expr *, patterns->len);
  Type **domains = arena_array(c->arena, Type *, patterns->len);
  Substitution inward = {.checker = c};
  Substitution outward = {.checker = c};
  for (uint32_t i = 0; i < patterns->len; i++) {
    Symbol name = parameter_name(c, node, i, NULL);
    template.role = arena_format(c->arena, "argument %u of the lambda", i + 1);
    domains[i] = fresh(c, template, patterns->at[i]->shape);
    parameters[i] = template_parameter(c, &template, name, domains[i]->shape);
    Value value = checker_bind(c, name, (Value){NULL, substitute_in_type(&inward, domains[i])});
    substitution_term(&inward, parameters[i], value.term);
    substitution_term(&outward, value.term, parameters[i]);
    cons_destructure(c, patterns->at[i], value);
  }
  Env inner = c->env;
  uint32_t kvar_count = c->problem->kvars.len;
  Value result = cons(c, body);
  Type *type;
  if (c->env == inner && c->problem->kvars.len == kvar_count) {
    type = substitute_in_type(&outward, type_of_value(c, result));
  } else {
    template.role = "the result of the lambda";
    type = fresh(c, template, body->shape);
    sub(c, result, substitute_in_type(&inward, type), (Blame){body->place, OWN_VALUE});
  }
  for (uint32_t i = patterns->len; i-- > 0;)
    type = type_function(c, parameters[i], domains[i], type);
  substitution_free(&inward);
  substitution_free(&outward);
  c->env = outer;
  return type;
}

static const char *role_of(const Node *node) {
  switch (node->kind) {
  case NODE_LET: return "the `let`";
  case NODE_IF: return "the `if`";
  case NODE_CASE: return "the `case`";
  default: return "the function";
  }
}

Value cons(Checker *c, const Node *node) {
  program_step(c->program);
  if (node->kind == NODE_INTEGER)
    return (Value){reflect_literal(c, node), type_trivial(c, node->shape)};
  if (node->kind == NODE_STRING) return (Value){NULL, type_trivial(c, node->shape)};
  if (!has_scope(node)) return cons_application(c, node);
  const Node *body = node->kind == NODE_LAMBDA ? equation_plain_body(node->equations.at[0]) : NULL;
  if (body && !has_scope(body)) return (Value){NULL, cons_lambda(c, node, body)};
  Type *template = fresh(c, template_here(c, node->place, role_of(node)), node->shape);
  cons_against(c, node, template, OWN_VALUE);
  return (Value){NULL, template};
}
