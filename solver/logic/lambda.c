// A lambda becomes a closure: an uninterpreted function, named after the shape of the body, of the
// largest parts of the body that do not mention the parameter. So two lambdas are equal if they
// differ only in their parameter's name, or in parts that are equal.
#include "logic/family.h"
#include "logic/loss.h"
#include "logic/rewrite.h"
#include "logic/rules.h"

// A captured part: an expression, or the first `prefix_count` args of an application.
typedef struct {
  Typed *typed;
  uint32_t prefix_count;
  Typed before; // as it was before it became a placeholder
} Part;

typedef struct {
  Logic *logic;
  uint32_t parameter; // binders inside the lambda have later declarations
  Text shape;
  Ids captured;
  VEC(Part) parts; // where each of those came from
  const Typed *lambda;
} Closure;

static bool is_inside(const Closure *closure, const Typed *t) {
  return t->newest_local >= closure->parameter;
}

static void capture(Closure *closure, const Typed *t, uint32_t prefix_count, Term term) {
  vec_push(&closure->logic->scratch, &closure->parts, (Part){(Typed *)t, prefix_count, *t});
  vec_push(&closure->logic->scratch, &closure->captured, term);
  text_add(&closure->shape, " _");
}

static void describe_node(Closure *closure, const Typed *t);

static void describe(Closure *closure, const Typed *t) {
  if (is_inside(closure, t))
    describe_node(closure, t);
  else
    capture(closure, t, 0, lower(closure->logic, t, false));
}

static void describe_node(Closure *closure, const Typed *t) {
  Logic *logic = closure->logic;
  guard_check(logic->guard);
  if (t->expr->kind == EXPR_KVAR) lower(logic, t, false); // which refuses it
  uint32_t binder = t->declaration ? t->declaration - closure->parameter + 1 : 0;
  Sort written = t->expr->kind == EXPR_LAMBDA ? SORT_NONE : t->expr->sort;
  text_printf(&closure->shape, " (%d %u %u %u", (int)t->expr->kind, binder, written,
              lower_sort(logic, t->sort));
  if (t->expr->kind == EXPR_LAMBDA)
    text_printf(&closure->shape, " %u", lower_sort(logic, t->expr->sort));
  uint32_t next = 0;
  if (t->expr->kind == EXPR_APPLY) {
    while (next < t->count && !is_inside(closure, t->args[next])) next++;
    if (next) capture(closure, t, next, lower_prefix(logic, t, next - 1));
  }
  for (; next < t->count; next++) describe(closure, t->args[next]);
  text_add(&closure->shape, ")");
}

// The rule of beta reduction. Its placeholders are the captured parts, and then the parameter.
static void make_rule(void *data) {
  Closure *closure = data;
  Logic *logic = closure->logic;
  Terms *terms = &logic->terms;
  uint32_t count = closure->parts.len;
  Term *placeholders = arena_array(&logic->scratch, Term, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    Part part = closure->parts.at[i];
    Sort sort = term_sort(terms, closure->captured.at[i]);
    placeholders[i] = term_raw(terms, OP_PLACEHOLDER, sort, i, NULL, 0);
    part.typed->prefix_count = part.prefix_count;
    *(part.prefix_count ? &part.typed->prefix_stands_for : &part.typed->stands_for) =
        placeholders[i];
  }
  Sort parameter_sort = erase_value(logic, closure->lambda->expr->sort);
  Term parameter = term_raw(terms, OP_PLACEHOLDER, parameter_sort, count, NULL, 0);
  logic->declarations.at[closure->parameter].term = parameter;

  const Typed *body = closure->lambda->args[0];
  const char *shape = text_string(&closure->shape);
  Term args[] = {lose_meaning(logic, LOSS_LAMBDA, shape, SORT_INT, placeholders, count), parameter};
  Term left = logic_call(logic, FUNCTION_APPLY, 0, lower_sort(logic, body->sort), args, 2);
  Rule rule = {EQUATION_DEFINITION, .arity = count + 1, .left = left, .closure = args[0],
               .precondition = TERM_TRUE};
  map_add(logic->arena, &logic->rulebook->closures, (uint64_t)term_node(terms, args[0]).value);
  rules_add(logic, rule, body);
}

Term lower_lambda(Logic *logic, const Typed *lambda) {
  Closure closure = {logic, lambda->declaration, {.arena = &logic->scratch}, .lambda = lambda};
  text_add(&closure.shape, "lambda");
  describe_node(&closure, lambda);
  if (rules_are_open(logic)) rules_try(logic, make_rule, &closure);
  vec_each (part, &closure.parts) *part->typed = part->before;
  const char *shape = text_string(&closure.shape);
  return lose_meaning(logic, LOSS_LAMBDA, shape, SORT_INT, closure.captured.at,
                      closure.captured.len);
}

// The placeholders of the second closure follow those of the first.
static void add_comparison(Logic *logic, Rule first, Rule second) {
  Terms *terms = &logic->terms;
  Rulebook *book = logic->rulebook;
  TermNode f = term_node(terms, first.closure);
  TermNode g = term_node(terms, second.closure);
  uint64_t key = key_pair((uint32_t)f.value, (uint32_t)g.value);
  if (map_get(&book->comparisons, key)) return;
  Term *shifted = arena_array(&logic->scratch, Term, g.arity + 1);
  for (uint32_t i = 0; i < g.arity; i++)
    shifted[i] = term_raw(terms, OP_PLACEHOLDER, term_sort(terms, g.args[i]), f.arity + i, NULL, 0);
  Term closures[] = {first.closure, term_instantiate(terms, second.closure, shifted, &logic->memo)};

  TermNode call = term_node(terms, first.left);
  const char *name = arena_format(&logic->scratch, "lambdas differ at %u", (uint32_t)call.value);
  Term witness = logic_call(logic, FUNCTION_NAMED, symbol_of(&logic->symbols, name),
                            term_sort(terms, call.args[1]), closures, 2);
  Term results[2];
  for (int i = 0; i < 2; i++)
    results[i] = term_raw(terms, OP_CALL, call.sort, call.value, (Term[]){closures[i], witness}, 2);
  vec_push(logic->arena, &book->branches,
           (Branch){.term = term_equal(terms, results[0], results[1])});

  Rule rule = {EQUATION_DEFINITION,
               .arity = f.arity + g.arity,
               .left = term_equal(terms, closures[0], closures[1]),
               .compares_lambdas = true,
               .precondition = TERM_TRUE,
               .root = book->branches.len - 1};
  vec_push(logic->arena, &book->rules, rule);
  map_put(logic->arena, &book->comparisons, key, book->rules.len);
}

void rules_compare_lambdas(Logic *logic) {
  enum { MOST_LAMBDAS = 100 };
  const Terms *terms = &logic->terms;
  VEC(Rule) lambdas = {0};
  vec_each (rule, &logic->rulebook->rules)
    if (rule->closure && lambdas.len < MOST_LAMBDAS) vec_push(&logic->scratch, &lambdas, *rule);
  vec_each (first, &lambdas)
    for (const Rule *second = first; second < lambdas.at + lambdas.len; second++)
      if (term_node(terms, first->left).value == term_node(terms, second->left).value)
        add_comparison(logic, *first, *second);
}
