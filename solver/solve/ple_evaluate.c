// One round of evaluation. Arguments are evaluated first, and a call is unfolded if its guards are
// known. The value of a term equals the term, given the hypotheses and the instances so far.
//
// Nothing here asks a prover. A guard that is not known is listed, and the call waits for a later
// round. The branches of such a guard are never entered.
#include "logic/rewrite.h"
#include "solve/ple_state.h"

// The solutions of kvars share their parts, so they can have far more disjuncts than nodes.
enum { MOST_DISJUNCTS = 4000 };

static Term evaluate(Evaluator *e, Term term);

// The value that the term already has in this round, or 0.
static Term value_of(const Evaluator *e, Term term) {
  Term value = map_get(&e->values, key_pair(0, term));
  return value || !e->path ? value : map_get(&e->values, key_pair(e->path, term));
}

// Only a definition can fail to end, so other rules need no condition.
void request_instance(Evaluator *e, uint32_t rule, uint32_t leaf, const Term *actuals) {
  const Rule *requested = &e->book->rules.at[rule];
  bool is_conditional = e->path && requested->kind == EQUATION_DEFINITION && requested->name;
  uint64_t hash = hash_mix(0, leaf);
  for (uint32_t i = 0; i < requested->arity; i++) hash = hash_mix(hash, actuals[i]);
  if (map_get(&e->made, hash)) return;
  if (!map_add(&e->w->arena, &e->made, is_conditional ? hash_mix(hash, e->path) : hash)) return;
  e->cost += requested->kind == EQUATION_MEASURE;
  InstanceRequest request = {requested, leaf, actuals, is_conditional ? e->path : TERM_TRUE};
  instance_add(e->w, e->clause, request);
}

// The guard if it is a truth value. Otherwise it is listed as open, and the result is 0.
static Term decided(Evaluator *e, Term guard) {
  if (is_truth_value(guard)) return guard;
  if (map_add(&e->w->arena, &e->listed_guards, guard)) vec_push(&e->w->arena, &e->guards, guard);
  return 0;
}

Term evaluate_guard(Evaluator *e, Term template, uint32_t actuals) {
  return decided(e, evaluate_template(e, template, actuals));
}

static void wait_at(Evaluator *e, uint32_t rule, uint32_t branch, uint32_t actuals) {
  Arena *arena = &e->w->arena;
  vec_push(arena, &e->waiting, (Waiting){rule, branch, e->waiting_actuals.len, e->path});
  ids_append(arena, &e->waiting_actuals, e->actuals.at + actuals, e->book->rules.at[rule].arity);
}

// The leaf that the guards select, or 0.
static uint32_t select_leaf(Evaluator *e, uint32_t rule, uint32_t actuals) {
  if (evaluate_guard(e, e->book->rules.at[rule].precondition, actuals) != TERM_TRUE) return 0;
  uint32_t at = e->book->rules.at[rule].root;
  while (e->book->branches.at[at].yes) {
    Branch split = e->book->branches.at[at];
    Term outcome = evaluate_guard(e, split.term, actuals);
    if (!outcome) {
      wait_at(e, rule, at, actuals);
      return 0;
    }
    at = outcome == TERM_TRUE ? split.yes : split.no;
  }
  return at;
}

// As in liquid-fixpoint, a fuel of n allows n unfoldings after the first.
static bool has_fuel(const Evaluator *e, const Rule *rule) {
  uint32_t fuel = e->w->solver->plan.options.fuel;
  return !rule->name || map_get(&e->spent, rule->name) <= fuel;
}

// Whether the call may be unfolded in this round. One that was entered before is free. A call is
// charged before its guards are evaluated, since those may call the function again.
static bool may_enter(Evaluator *e, Term call) {
  if (!e->depth) e->left = e->allowance;
  if (map_get(&e->entered, key_pair(e->path, call))) return true;
  // Each squaring of a large number doubles the size of its term, and Z3 would work it out.
  if (term_node(&e->w->terms, call).size == UINT16_MAX) {
    e->has_given_up = true;
    return false;
  }
  if (!e->left || is_past_limit(e)) {
    e->was_cut = true;
    return false;
  }
  e->left--;
  e->cost++;
  map_add(&e->w->arena, &e->entered, key_pair(e->path, call));
  return true;
}

// Takes fuel for the first unfolding of a call.
static bool pay(Evaluator *e, const Rule *rule, Term call) {
  if (rule->kind == EQUATION_MEASURE || map_get(&e->paid, call)) return true;
  if (!has_fuel(e, rule)) return false;
  map_add(&e->w->arena, &e->paid, call);
  if (rule->name) map_put(&e->w->arena, &e->spent, rule->name, map_get(&e->spent, rule->name) + 1);
  return true;
}

// The value of the call by this entry, or 0.
static Term unfold_by(Evaluator *e, IndexEntry entry, Term call) {
  const Rule *rule = &e->book->rules.at[entry.rule];
  uint32_t actuals = e->actuals.len;
  if (!push_match(e, entry, call)) return 0;
  Term value = 0;
  if (may_enter(e, call)) {
    bool was_in_lambda = e->is_in_lambda;
    e->is_in_lambda = rule->closure != 0;
    e->depth++;
    uint32_t leaf = select_leaf(e, entry.rule, actuals);
    if (leaf && pay(e, rule, call)) {
      request_instance(e, entry.rule, leaf, e->actuals.at + actuals);
      value = evaluate_template(e, e->book->branches.at[leaf].term, actuals);
    }
    e->depth--;
    e->is_in_lambda = was_in_lambda;
  }
  e->actuals.len = actuals;
  return value;
}

// Several rules can match, such as one definition at two sorts. The best value is kept.
static Term unfold(Evaluator *e, Term call) {
  Term best = 0;
  for (uint32_t i = index_find(e, INDEX_CALLS, call); i; i = e->entries.at[i].next) {
    Term value = unfold_by(e, e->entries.at[i], call);
    if (value && (!best || is_value(e, value))) best = value;
  }
  return best;
}

// A measure may be applied to a term that only a prover can see to equal this one.
static void add_measures(Evaluator *e, Term constructed) {
  for (uint32_t i = index_find(e, INDEX_CONSTRUCTORS, constructed); i; i = e->entries.at[i].next) {
    IndexEntry entry = e->entries.at[i];
    uint32_t actuals = e->actuals.len;
    if (!push_match(e, entry, constructed)) continue;
    request_leaves(e, entry.rule, e->book->rules.at[entry.rule].root, e->actuals.at + actuals);
    e->actuals.len = actuals;
  }
}

void request_leaves(Evaluator *e, uint32_t rule, uint32_t branch, const Term *actuals) {
  guard_check(&e->w->guard);
  Branch node = e->book->branches.at[branch];
  if (!node.yes) {
    request_instance(e, rule, branch, actuals);
    return;
  }
  request_leaves(e, rule, node.yes, actuals);
  request_leaves(e, rule, node.no, actuals);
}

// What a test, a field or an equality gives on constructors, or 0.
static Term select_part(const Terms *terms, TermNode node) {
  if (node.op != OP_TEST && node.op != OP_FIELD && node.op != OP_EQ) return 0;
  TermNode first = term_node(terms, node.args[0]);
  if (first.op != OP_CONSTRUCT) return 0;
  if (node.op == OP_TEST) return first.value == node.value ? TERM_TRUE : TERM_FALSE;
  if (node.op == OP_FIELD)
    return first.value == node.value >> 32 ? first.args[(uint32_t)node.value] : 0;
  TermNode second = term_node(terms, node.args[1]);
  return second.op == OP_CONSTRUCT && second.value != first.value ? TERM_FALSE : 0;
}

// The value of a term whose arguments are values. While that is being found, the term stands for
// itself, which ends a cycle such as `ones = 1 : ones`.
static Term reduce(Evaluator *e, Term term) {
  Terms *terms = &e->w->terms;
  TermNode node = term_node(terms, term);
  if (node.op == OP_INT || is_truth_value(term)) return term;
  if (node.op == OP_NOT) return term_not(terms, reduce(e, node.args[0]));
  Term value = value_of(e, term);
  if (value) return value;
  if (map_get(&e->active, term)) return term;
  map_put(&e->w->arena, &e->active, term, true);

  value = select_part(terms, node);
  if (!value && (node.op == OP_CALL || node.op == OP_VARIABLE || node.op == OP_CONSTRUCT)) {
    add_measures(e, term);
    note_closure(e, term);
    value = unfold(e, term);
  }
  Term known = map_get(&e->known, term);
  if (!value) value = known ? evaluate(e, known) : term;
  if (e->has_rewrites) {
    note_redex(e, term);
    note_equal(e, term, value);
  }
  map_put(&e->w->arena, &e->active, term, false);
  set_value(e, term, value);
  return value;
}

// A term of the worker, or a template of the problem with its actuals.
typedef struct {
  bool is_template;
  uint32_t actuals;
} Context;

static Term evaluate_in(Evaluator *e, Term term, Context context) {
  return context.is_template ? evaluate_template(e, term, context.actuals) : evaluate(e, term);
}

static Term replace_actual(Rewriter *r, Term term) {
  const Evaluator *e = r->data;
  TermNode node = term_node(r->from, term);
  if (node.op == OP_VARIABLE) return instance_variable(e->w, e->clause, term);
  return node.op == OP_PLACEHOLDER ? e->actuals.at[r->memo_key + node.value] : 0;
}

// The term as one of the worker, with nothing evaluated.
static Term as_it_stands(Evaluator *e, Term term, Context context) {
  if (!context.is_template) return term;
  Worker *w = e->w;
  const Terms *source = &w->solver->plan.problem->logic.terms;
  map_clear(&w->memo);
  Rewriter rewriter = {source, &w->terms, 0, replace_actual, e, &w->memo, context.actuals};
  return rewrite(&rewriter, term);
}

static Term evaluate_choice(Evaluator *e, const Term *parts, Context context) {
  Term guard = evaluate_in(e, parts[0], context);
  if (decided(e, guard)) return evaluate_in(e, parts[guard == TERM_TRUE ? 1 : 2], context);
  Term yes = as_it_stands(e, parts[1], context);
  Term no = as_it_stands(e, parts[2], context);
  return term_ite(&e->w->terms, guard, yes, no);
}

// The normal form writes a choice between formulas as `(not c or yes) and (c or no)`.
static bool is_formula_choice(const Terms *terms, TermNode node, Term *parts) {
  if (node.op != OP_AND || node.arity != 2) return false;
  TermNode first = term_node(terms, node.args[0]);
  TermNode second = term_node(terms, node.args[1]);
  if (first.op != OP_OR || second.op != OP_OR || first.arity != 2 || second.arity != 2)
    return false;
  TermNode negated = term_node(terms, first.args[0]);
  TermNode guard = term_node(terms, second.args[0]);
  parts[0] = second.args[0];
  parts[1] = first.args[1];
  parts[2] = second.args[1];
  return (negated.op == OP_NOT && negated.args[0] == second.args[0]) ||
         (guard.op == OP_NOT && guard.args[0] == first.args[0]);
}

// An operand guards those after it, whose calls may not end where it decides the result. So they
// are unfolded only on the condition that it does not.
static Term evaluate_connective(Evaluator *e, TermNode node, Context context) {
  Terms *terms = &e->w->terms;
  Term outer = e->path;
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < node.arity; i++) {
    Term operand = evaluate_in(e, node.args[i], context);
    terms_push(terms, operand);
    Term goes_on = node.op == OP_AND ? operand : term_not(terms, operand);
    if (goes_on == TERM_FALSE) break;
    if (goes_on != TERM_TRUE) e->path = e->path ? term_and(terms, e->path, goes_on) : goes_on;
  }
  e->path = outer;
  return reduce(e, term_from_stack(terms, (Op)node.op, SORT_BOOL, 0, mark));
}

static Term evaluate_node(Evaluator *e, const Terms *source, Term term, Context context) {
  Terms *terms = &e->w->terms;
  TermNode node = term_node(source, term);
  guard_check(&e->w->guard);
  Term parts[3];
  if (node.op == OP_FORALL) return as_it_stands(e, term, context);
  if (node.op == OP_ITE) return evaluate_choice(e, node.args, context);
  if (is_formula_choice(source, node, parts)) return evaluate_choice(e, parts, context);

  if (node.op == OP_AND || node.op == OP_OR) return evaluate_connective(e, node, context);

  // What a closure captures may stand under a guard of the lambda, so it waits for beta reduction.
  if (node.op == OP_CALL && map_get(&e->book->closures, (uint64_t)node.value))
    return reduce(e, as_it_stands(e, term, context));

  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < node.arity; i++)
    terms_push(terms, evaluate_in(e, node.args[i], context));
  return reduce(e, term_from_stack(terms, (Op)node.op, node.sort, node.value, mark));
}

Term evaluate_template(Evaluator *e, Term template, uint32_t actuals) {
  const Terms *source = &e->w->solver->plan.problem->logic.terms;
  TermNode node = term_node(source, template);
  if (node.op == OP_PLACEHOLDER) {
    Term actual = e->actuals.at[actuals + node.value];
    return e->is_in_lambda ? evaluate(e, actual) : actual;
  }
  if (node.op == OP_INT) return term_int(&e->w->terms, node.value);
  if (node.op == OP_VARIABLE) return reduce(e, instance_variable(e->w, e->clause, template));
  return evaluate_node(e, source, template, (Context){true, actuals});
}

static Term evaluate(Evaluator *e, Term term) {
  if (!term_node(&e->w->terms, term).arity) return reduce(e, term);
  Term value = value_of(e, term);
  if (value) return value;
  value = evaluate_node(e, &e->w->terms, term, (Context){0});
  set_value(e, term, value);
  return value;
}

static Term evaluate_hypothesis(Evaluator *e, Term formula);

// A disjunct may be a branch that is never taken, in which a function is called where it does not
// end. So its calls are unfolded only on the condition that it holds.
static Term evaluate_disjunct(Evaluator *e, Term disjunct) {
  if (++e->disjuncts > MOST_DISJUNCTS) return disjunct;
  Term outer = e->path;
  e->path = outer ? term_and(&e->w->terms, outer, disjunct) : disjunct;
  Term implied = evaluate_hypothesis(e, disjunct);
  e->path = outer;
  return implied;
}

// Returns a formula that this one implies.
static Term evaluate_hypothesis(Evaluator *e, Term formula) {
  Terms *terms = &e->w->terms;
  TermNode node = term_node(terms, formula);
  Term parts[3];
  bool is_connective = node.op == OP_AND || node.op == OP_OR;
  if (!is_connective || is_formula_choice(terms, node, parts)) return evaluate(e, formula);
  guard_check(&e->w->guard);
  uint32_t mark = terms_mark(terms);
  for (uint32_t i = 0; i < node.arity; i++) {
    Term part = node.op == OP_OR ? evaluate_disjunct(e, node.args[i])
                                 : evaluate_hypothesis(e, node.args[i]);
    terms_push(terms, part);
    if (node.op == OP_AND && part == TERM_FALSE) break;
  }
  return term_from_stack(terms, (Op)node.op, SORT_BOOL, 0, mark);
}

// The disjunctions go last, so that they find the values that hold without a condition.
void evaluate_query(Evaluator *e) {
  map_clear(&e->values);
  map_clear(&e->active);
  map_clear(&e->listed_guards);
  e->guards.len = e->waiting.len = e->waiting_actuals.len = e->actuals.len = 0;
  e->depth = e->disjuncts = e->path = 0;
  e->was_cut = e->has_learned = e->is_in_lambda = false;
  const Terms *terms = &e->w->terms;
  vec_each (fact, &e->facts)
    if (term_op(terms, *fact) != OP_OR) learn(e, evaluate_hypothesis(e, *fact));
  evaluate(e, e->w->goals.at[0]);
  evaluate_comparisons(e);
  vec_each (fact, &e->facts)
    if (term_op(terms, *fact) == OP_OR) learn(e, evaluate_hypothesis(e, *fact));
}
