// Applications, brought into administrative normal form as they are checked. A dependent type can
// only be applied to something that the logic can say, so every operand that is not a term already
// is bound to a new variable, from left to right. Those binders stay in scope for what follows,
// and so they need no template to hide them.
#include "lang/cons.h"

#include "lang/data.h"
#include "lang/instance.h"
#include "lang/prelude.h"
#include "lang/reflect.h"
#include "lang/vocabulary.h"

#include <string.h>

enum { LONGEST_NAME = 40 };

// A variable that the program does not name is called by its text, if that is short.
Symbol anf_name(Checker *c, const Node *node) {
  const Node *head = node_head(node);
  if (node->kind == NODE_NAME) return node->name;
  if (node->kind == NODE_APPLY && node->end > node->start &&
      node->end - node->start <= LONGEST_NAME) {
    const char *text =
        arena_string(c->arena, c->problem->source->text + node->start, node->end - node->start);
    bool bracketed = strchr("[(", *text) && *checker_text(c, head->name) == '(';
    if (!strchr(text, '\n'))
      return checker_symbol(c, bracketed ? text : arena_format(c->arena, "(%s)", text));
  }
  if (head->kind != NODE_NAME) return checker_symbol(c, "value");
  return checker_symbol(c, arena_format(c->arena, "(%s ...)", checker_text(c, head->name)));
}

Value anf(Checker *c, const Node *node) {
  Value value = cons(c, node);
  return value.term ? value : checker_bind(c, anf_name(c, node), value);
}

// The paper's type instantiation: a template for each type variable.
static Type *instantiate(Checker *c, const Node *name, Type *type) {
  if (!name->instances) return type;
  const Shapes *variables = &name->binder->scheme.variables;
  Substitution s = {.checker = c};
  for (uint32_t i = 0; i < variables->len; i++) {
    const char *role =
        arena_format(c->arena, "the type `%s` in this use of `%s`",
                     shape_text(c->program, variables->at[i]), checker_text(c, name->name));
    substitution_type(&s, variables->at[i],
                      fresh(c, template_here(c, name->place, role), name->instances[i]));
  }
  type = substitute_in_type(&s, type);
  substitution_free(&s);
  return type;
}

// Which measures apply depends on the instance, so a constructor's result is refined at each use.
static Value constructor(Checker *c, const Node *name) {
  Variant *variant = name->binder->variant;
  Type *type = instantiate(c, name, data_constructor_type(c, variant));
  Expr *constant = constant_of(c, name->binder);
  Exprs fields = {0};
  Type *result = type_after(c, type, variant->members.len, &fields);
  Expr *axioms = data_axioms(c, variant, result->shape, c->self, fields.at);
  type = type_with_rest(c, type, fields.len, type_strengthen(c, result, (Claim){axioms, NULL}));
  return fields.len || !axioms ? (Value){constant, type}
                               : (Value){NULL, type_equate(c, type, constant)};
}

static bool is_lemma_operator(const Binder *binder) {
  return binder && binder->primitive && binder->primitive->form == PRIMITIVE_FIRST;
}

// The type of `?` is `a -> b -> a`, so what is known of `x` reaches `x ? lemma` through the kvar of
// `a`, whose exact solution is `v = x`. That takes a kvar that can mention `x`, and a function has
// no kvar of its own. `assert b x` is rewritten to a `?` too, but is no step of a proof.
static bool passes_through_kvar(const Checker *c, const Node *application) {
  const Node *head = node_head(application);
  if (!is_lemma_operator(head->binder) || head->builtin) return false;
  return !shape_is(application->args[1]->shape, c->program->arrow);
}

// Everywhere else, the type of `?` says that the result is the first argument.
static Type *returning_first(Checker *c, Type *type) {
  Type *result = type_equate(c, type_after(c, type, 2, NULL), type->parameter);
  return type_with_rest(c, type, 2, result);
}

// The paper's `single`: a variable has its type, and is equal to itself.
static Value single(Checker *c, const Node *name) {
  Binder *binder = name->binder;
  if (binder->kind == BINDS_CONSTRUCTOR) return constructor(c, name);
  Type *type = termination_restrict(c, name, instantiate(c, name, type_of_binder(c, binder)));
  if (is_lemma_operator(binder)) return (Value){NULL, returning_first(c, type)};
  if (binder->term) return (Value){binder->term, type};
  if (!has_constant(c, binder) && !binder_is_operator(binder)) return (Value){NULL, type};
  Expr *constant = constant_at_use(c, name);
  if (type_is_function(c, type) && !type->refinement.formula) return (Value){constant, type};
  return (Value){NULL, type_equate(c, type, constant)};
}

static const char *about_argument(Checker *c, const Node *head, uint32_t position) {
  if (head->kind != NODE_NAME) return arena_format(c->arena, "argument %u of this call", position);
  const Binder *binder = head->binder;
  const char *name = checker_text(c, head->name);
  if (binder->primitive && binder->primitive->requirement) return binder->primitive->requirement;
  if (binder->kind == BINDS_SELECTOR && position == 1)
    return arena_format(c->arena, "the value has the field `%s`", name);
  return arena_format(c->arena, "argument %u of `%s`", position, name);
}

// The second operand of `&&` and `||` is only evaluated if the first does not decide.
static Value short_circuit(Checker *c, const Node *node, ExprKind kind) {
  Value left = anf(c, node->args[1]);
  Env outer = c->env;
  Expr *undecided = kind == EXPR_AND ? left.term : formula_not(c, left.term);
  checker_assume(c, undecided);
  Env inner = c->env;
  Value right = cons(c, node->args[2]);
  if (right.term && c->env == inner) {
    c->env = outer;
    return (Value){formula_binary(c, kind, left.term, right.term), left.type};
  }
  Blame blame = {node->place, "the value of this condition"};
  Type *template = fresh(c, (Template){.env = outer, .place = node->place, .role = "the condition"},
                         node->shape);
  sub(c, right, template, blame);
  c->env = outer;
  checker_assume(c, formula_not(c, undecided));
  sub(c, (Value){formula_constant(c, kind == EXPR_OR), left.type}, template, blame);
  c->env = outer;
  return (Value){NULL, template};
}

// An operator of the logic applied to terms is a term.
static Value operation(Checker *c, const Node *node, const Primitive *primitive) {
  if (primitive->kind == EXPR_AND || primitive->kind == EXPR_OR)
    return short_circuit(c, node, primitive->kind);
  Expr *args[2] = {0};
  for (uint32_t i = 0; i < primitive->arity; i++) {
    Value operand = anf(c, node->args[i + 1]);
    if (i && primitive->requirement) {
      // The divisor is said twice, so one with divisions of its own gets a name.
      if (operand.term->count) operand = checker_bind(c, anf_name(c, node->args[2]), operand);
      Claim nonzero = {formula_binary(c, EXPR_NE, operand.term, formula_number(c, 0)), NULL};
      checker_require(c, nonzero, (Blame){node->args[2]->place, primitive->requirement});
    }
    if (primitive->function) // a set forgets the refinements of its elements
      sub(c, operand, type_trivial(c, operand.type->shape),
          (Blame){node->args[i + 1]->place, "an element of a set has no precondition"});
    bool compares = primitive->kind == EXPR_EQ || primitive->kind == EXPR_NE;
    const Binder *head = node_head(node->args[i + 1])->binder;
    if (compares && !(head && head->kind == BINDS_CONSTRUCTOR)) data_assume_cases(c, operand);
    args[i] = operand.term;
  }
  return (Value){reflect_operator(c, primitive, node->place, args), type_trivial(c, node->shape)};
}

// Whether the callee's result is a term of the logic, so that it matters which function is passed.
static bool is_logical(const Node *head) {
  const Binder *binder = head->binder;
  if (!binder) return head->kind == NODE_LAMBDA;
  return binder->term || binder->primitive || binder->kind == BINDS_CONSTRUCTOR ||
         definition_is_logical(binder->definition);
}

// An argument has no term only if it is a function that the logic knows nothing of. A lambda is
// checked later, against the type that the callee expects, and so has no type. It gets a term if
// the callee is `logical`. With PLE every callee is, since its type may apply the lambda.
static Value argument(Checker *c, const Node *node, bool logical) {
  const Definition *d = node->kind == NODE_NAME ? node->binder->definition : NULL;
  bool is_local_function = d && !d->block->top_level && definition_arity(d);
  Expr *term = logical && (node->kind == NODE_LAMBDA || is_local_function)
                   ? reflect_function(c, node)
                   : NULL;
  if (node->kind == NODE_LAMBDA) return (Value){term, NULL};
  Value value = cons(c, node);
  if (term) return (Value){term, value.type};
  if (value.term || (type_is_function(c, value.type) && !value.type->refinement.formula))
    return value;
  return checker_bind(c, anf_name(c, node), value);
}

// A lambda that is applied on the spot has its defining equation, like a reflected function. The
// equation of `f . g` says nothing if the logic does not know `f`, and is left out.
static Value callee(Checker *c, const Node *application, bool has_unknown_argument) {
  const Node *head = node_head(application);
  if (passes_through_kvar(c, application))
    return (Value){NULL, instantiate(c, head, type_of_binder(c, head->binder))};
  const Definition *d = head->kind == NODE_NAME ? head->binder->definition : NULL;
  if (d && d->block == c->program->prelude.bindings && d->role == ROLE_INLINE &&
      has_unknown_argument)
    return (Value){NULL, instantiate(c, head, type_of_annotation(c, d->signature))};
  if (head->kind == NODE_NAME) return single(c, head);
  Value function = cons(c, head);
  Expr *term = head->kind == NODE_LAMBDA ? reflect_function(c, head) : NULL;
  if (!term) return function;
  return (Value){term,
                 reflect_into_type(c, function.type, head, head->equations.at[0]->patterns.len)};
}

// Checks the argument against the domain, and gives a term for it.
static Expr *check_argument(Checker *c, const Node *node, Value value, Type *domain,
                            const char *about) {
  if (value.type)
    sub(c, value, domain, (Blame){node->place, about});
  else
    cons_against(c, node, domain, about);
  if (value.term) return value.term;
  return checker_bind(c, anf_name(c, node), (Value){NULL, type_trivial(c, domain->shape)}).term;
}

Value cons_application(Checker *c, const Node *node) {
  const Node *head = node_head(node);
  uint32_t count = node->count ? node->count - 1 : 0;
  if (binder_is_operator(head->binder) && count == head->binder->primitive->arity)
    return operation(c, node, head->binder->primitive);
  if (!count) return single(c, node);

  // The arguments come first, so that the kvars of a polymorphic callee may mention them.
  Value *args = arena_array(c->arena, Value, count);
  bool has_unknown = false;
  for (uint32_t i = 0; i < count; i++) {
    args[i] = argument(c, node->args[i + 1], is_logical(head) || c->evaluates);
    has_unknown |= !args[i].term;
  }
  Value function = callee(c, node, has_unknown);
  Substitution s = {.checker = c};
  Type *type = function.type;
  Expr *term = function.term;
  for (uint32_t i = 0; i < count; i++, type = type->args[1]) {
    if (type->refinement.formula && (i || !term)) { // something is known of the function itself
      Type *known = substitute_in_type(&s, type);
      term = checker_bind(c, anf_name(c, head),
                          (Value){NULL, term ? type_equate(c, known, term) : known})
                 .term;
    }
    const Node *operand = node->args[i + 1];
    Type *domain = substitute_in_type(&s, type->args[0]);
    Expr *actual = check_argument(c, operand, args[i], domain, about_argument(c, head, i + 1));
    pass_argument(&s, type, actual, operand->place);
    if (term) term = formula_apply(c, term, &actual, 1);
  }
  type = substitute_in_type(&s, type);
  substitution_free(&s);
  return (Value){NULL, term ? type_equate(c, type, term) : type};
}
