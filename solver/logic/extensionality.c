#include "logic/extensionality.h"

#include "base/graph.h"
#include "logic/elaborate.h"
#include "logic/erase.h"
#include "logic/rules.h"
#include "logic/unify.h"

enum { MOST_PAIRS = 32 };

typedef struct {
  Term f, g;
  Sort sort;    // a source sort
  Term witness; // where they differ, if they do
} Pair;

typedef struct {
  Logic *logic;
  VEC(Pair) pairs;
  Ids laws;
} Instances;

void extensionality_note(Logic *logic, const Typed *operand, Term term) {
  Rulebook *book = logic->rulebook;
  if (!book || !book->is_in_goal) return;
  Sort sort = unify_ground(logic, operand->sort);
  bool is_closed = !term_has(&logic->terms, term, HAS_BOUND | HAS_PLACEHOLDER);
  if (!is_closed || sort_node(&logic->sorts, sort).kind != SORT_FUNCTION) return;
  for (uint32_t i = 0; i < book->functions.len; i += 2)
    if (book->functions.at[i] == term && book->functions.at[i + 1] == sort) return;
  push_pair(logic->arena, &book->functions, term, sort);
}

static Term apply(Logic *logic, Term function, Sort sort, Term argument) {
  Sort result = erase(logic, sort_node(&logic->sorts, sort).b);
  return logic_call(logic, FUNCTION_APPLY, 0, result, (Term[]){function, argument}, 2);
}

static Term agree_at(Logic *logic, Pair pair, Term argument) {
  Term left = apply(logic, pair.f, pair.sort, argument);
  return term_equal(&logic->terms, left, apply(logic, pair.g, pair.sort, argument));
}

// Adds the law for two functions, and for their results if those are functions too.
static void add_pair(Instances *in, Term f, Term g, Sort sort) {
  Logic *logic = in->logic;
  guard_check(logic->guard);
  SortNode function = sort_node(&logic->sorts, sort);
  if (function.kind != SORT_FUNCTION) return;
  Symbol name = symbol_of(&logic->symbols, arena_format(&logic->scratch, "differ at %u", sort));
  Sort domain = erase(logic, function.a);
  Pair pair = {f, g, sort, logic_call(logic, FUNCTION_NAMED, name, domain, (Term[]){f, g}, 2)};
  vec_push(&logic->scratch, &in->pairs, pair);
  Term agree = agree_at(logic, pair, pair.witness);
  vec_push(&logic->scratch, &in->laws,
           term_implies(&logic->terms, agree, term_equal(&logic->terms, f, g)));
  add_pair(in, apply(logic, f, sort, pair.witness), apply(logic, g, sort, pair.witness),
           function.b);
}

// That equal functions agree at an argument is no news, but it gives PLE those calls to unfold.
static void add_probe(Instances *in, Pair pair, Term argument) {
  Logic *logic = in->logic;
  Term equal = term_equal(&logic->terms, pair.f, pair.g);
  vec_push(&logic->scratch, &in->laws,
           term_implies(&logic->terms, equal, agree_at(logic, pair, argument)));
}

// The witness as each constructor would build it, also with another witness for a field.
static void probe_constructor(Instances *in, Pair pair, uint32_t constructor) {
  Logic *logic = in->logic;
  Terms *terms = &logic->terms;
  Sort sort = term_sort(terms, pair.witness);
  uint32_t count = logic_datatype(logic, sort)->constructors[constructor].field_count;
  const Sort *field_sorts = logic_instance(logic, sort)->field_sorts[constructor];
  Term *fields = arena_array(&logic->scratch, Term, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    int64_t field = (int64_t)key_pair(constructor, i);
    fields[i] = term_raw(terms, OP_FIELD, field_sorts[i], field, &pair.witness, 1);
  }
  add_probe(in, pair, term_raw(terms, OP_CONSTRUCT, sort, constructor, fields, count));
  for (uint32_t i = 0; i < count; i++) {
    Term own = fields[i];
    vec_each (other, &in->pairs) {
      if (term_sort(terms, other->witness) != field_sorts[i]) continue;
      fields[i] = other->witness;
      add_probe(in, pair, term_raw(terms, OP_CONSTRUCT, sort, constructor, fields, count));
    }
    fields[i] = own;
  }
}

// An uninterpreted constructor, applied to the witnesses that fit its fields. Any term will do for
// another field.
static void probe_function(Instances *in, Pair pair, uint32_t constructor) {
  Logic *logic = in->logic;
  uint32_t mark = logic->shadowed.len;
  Declaration declared = logic->declarations.at[constructor];
  if (declared.kind != DECLARES_CONSTANT) return;
  Sort sort = unify_instantiate(logic, declared.sort);
  Sort result = sort;
  while (sort_node(&logic->sorts, result).kind == SORT_FUNCTION)
    result = sort_node(&logic->sorts, result).b;
  if (!unify_exactly(logic, result, sort_node(&logic->sorts, pair.sort).a)) return;

  Expr *call = expr_variable(&logic->scratch, NOWHERE, declared.term);
  for (uint32_t i = 0; sort != result; i++, sort = sort_node(&logic->sorts, sort).b) {
    Sort field = unify_ground(logic, sort_node(&logic->sorts, sort).a);
    Symbol name = symbol_of(&logic->symbols, arena_format(&logic->scratch, "field %u", i));
    Term value = logic_call(logic, FUNCTION_NAMED, name, erase(logic, field), &pair.witness, 1);
    vec_each (other, &in->pairs)
      if (sort_node(&logic->sorts, other->sort).a == field) value = other->witness;
    logic_bind(logic, name,
               logic_declare(logic, (Declaration){DECLARES_LOCAL, name, field, .term = value}));
    Expr *argument = expr_leaf(&logic->scratch, EXPR_NAME, NOWHERE, name);
    call = expr_binary(&logic->scratch, EXPR_APPLY, NOWHERE, call, argument);
  }
  add_probe(in, pair, elaborate_at(logic, call, unify_ground(logic, result), false, false));
  logic_unbind(logic, mark);
}

// The constructors of a sort that is no datatype are those that measures have equations for.
static void probe_measured_constructors(Instances *in, Pair pair) {
  Logic *logic = in->logic;
  Map seen = {0};
  vec_each (equation, &logic->rulebook->equations)
    if (equation->constructor && map_add(&logic->scratch, &seen, equation->constructor))
      probe_function(in, pair, logic_meaning(logic, equation->constructor));
}

static void add_probes(Instances *in, Pair pair) {
  Logic *logic = in->logic;
  Sort domain = sort_node(&logic->sorts, pair.sort).a;
  vec_each (other, &in->pairs)
    if (other->witness != pair.witness && sort_node(&logic->sorts, other->sort).a == domain)
      add_probe(in, pair, other->witness);
  Sort erased = term_sort(&logic->terms, pair.witness);
  if (sort_node(&logic->sorts, erased).kind != SORT_DATA) {
    probe_measured_constructors(in, pair);
    return;
  }
  for (uint32_t c = 0; c < logic_datatype(logic, erased)->constructor_count; c++)
    probe_constructor(in, pair, c);
}

Term elaborate_extensional_goal(Logic *logic, Expr *goal) {
  Rulebook *book = logic->rulebook;
  book->functions.len = 0;
  book->is_in_goal = true;
  Term term = elaborate_formula(logic, goal);
  book->is_in_goal = false;

  Instances in = {.logic = logic};
  const Term *noted = book->functions.at;
  for (uint32_t i = 0; i < book->functions.len; i += 2)
    for (uint32_t j = 0; j < i && in.pairs.len < MOST_PAIRS; j += 2)
      if (noted[i + 1] == noted[j + 1]) add_pair(&in, noted[j], noted[i], noted[i + 1]);
  if (!in.pairs.len) return term;
  vec_each (pair, &in.pairs) add_probes(&in, *pair);
  Term laws = term_make(&logic->terms, OP_AND, SORT_BOOL, 0, in.laws.at, in.laws.len);
  return term_implies(&logic->terms, laws, term);
}
