// The laws that the simplex does not know: what `ite`, `div` and `mod` mean, that a disequality
// is one of two inequalities, that functions respect equality, and that distinct constants differ.
#include "logic/linear.h"
#include "logic/rewrite.h"
#include "search/state.h"

#include <assert.h>
#include <stdlib.h>

Term lemma_equal(Search *s, Term a, Term b) {
  return term_sort(s->terms, a) == SORT_BOOL ? term_equal(s->terms, a, b)
                                             : linear_equal(s->terms, a, b);
}

static void require_either(Search *s, Term a, Term b) {
  search_require(s, (Term[]){a, b}, 2);
}

static void require(Search *s, Term formula) {
  s->abstracted |= !search_understands(s, formula);
  search_require(s, &formula, 1);
}

// For a divisor that is a number other than 0.
static void define_division(Search *s, Term leaf, TermNode node) {
  Terms *terms = s->terms;
  int64_t divisor = term_node(terms, node.args[1]).value;
  Term quotient = term_binary(terms, OP_DIV, SORT_INT, node.args[0], node.args[1]);
  Term rest = linear_subtract(terms, node.args[0],
                              term_binary(terms, OP_MUL, SORT_INT, node.args[1], quotient));
  if (node.op == OP_MOD) {
    require(s, linear_equal(terms, leaf, rest));
    return;
  }
  require(s, linear_at_most(terms, term_int(terms, 0), rest));
  require(s, linear_at_most(terms, rest, term_int(terms, (divisor < 0 ? -divisor : divisor) - 1)));
}

static bool divides_by_number(const Terms *terms, TermNode node) {
  if (node.op != OP_DIV && node.op != OP_MOD) return false;
  TermNode divisor = term_node(terms, node.args[1]);
  return divisor.op == OP_INT && divisor.value;
}

void lemmas_define(Search *s, Term leaf) {
  TermNode node = term_node(s->terms, leaf);
  if (node.op == OP_TEST || node.op == OP_FIELD || data_has_sort(s, leaf))
    vec_push(s->arena, &s->data.terms, leaf);
  if (node.op == OP_ITE) {
    require_either(s, lemma_equal(s, leaf, node.args[1]), term_not(s->terms, node.args[0]));
    require_either(s, lemma_equal(s, leaf, node.args[2]), node.args[0]);
  } else if (divides_by_number(s->terms, node)) {
    define_division(s, leaf, node);
  } else if (node.op == OP_VARIABLE && node.flags & HAS_DISTINCT) {
    vec_push(s->arena, &s->distinct, leaf);
    Term length = logic_length_axiom(s->logic, s->terms, s->length_template, leaf, &s->memo);
    if (length != TERM_TRUE) require(s, length);
  }
}

// The clause that a disequality is one of two inequalities, which is made at its first use.
static uint32_t cases_of(Search *s, Literal disequality) {
  if (atom_of(s, disequality)->cases) return atom_of(s, disequality)->cases;
  Term equality = atom_of(s, disequality)->term;
  TermNode node = term_node(s->terms, equality);
  Term below = term_raw(s->terms, OP_LE, SORT_BOOL, node.value - 1, node.args, 1);
  Term above = term_not(s->terms, term_raw(s->terms, OP_LE, SORT_BOOL, node.value, node.args, 1));
  bool goes_down = simplex_random(&s->simplex) % 2;
  Literal first = search_literal(s, goes_down ? below : above);
  Literal second = search_literal(s, goes_down ? above : below);
  uint32_t clause = search_add_clause(s, (Literal[]){first, second, disequality ^ 1}, 3);
  atom_of(s, disequality)->cases = clause;
  return clause;
}

// Whether the bounds that hold now keep the disequality true.
static bool follows_from_bounds(Search *s, Literal disequality) {
  TermNode node = term_node(s->terms, atom_of(s, disequality)->term);
  const Slot *side = search_slot(s, node.args[0]);
  return side->query == s->query && simplex_excludes(&s->simplex, side->index, node.value);
}

void lemmas_forget_disequalities(Search *s) {
  assert(!s->levels.len);
  uint32_t kept = s->lasting_disequalities;
  for (uint32_t i = kept; i < s->disequalities.len; i++) {
    Literal literal = s->disequalities.at[i];
    if (!follows_from_bounds(s, literal)) s->disequalities.at[kept++] = literal;
  }
  s->disequalities.len = s->lasting_disequalities = kept;
}

// It goes on from where it last found one, so that a series of repairs is one pass.
uint32_t lemmas_broken_disequality(Search *s) {
  for (uint32_t tried = 0; tried < s->disequalities.len; tried++, s->next_disequality++) {
    if (s->next_disequality >= s->disequalities.len) s->next_disequality = 0;
    Literal literal = s->disequalities.at[s->next_disequality];
    // This is a copy, because evaluating can make new terms, which moves the table.
    TermNode node = term_node(s->terms, atom_of(s, literal)->term);
    if (model_side_value(s, node.args[0]) == node.value) return cases_of(s, literal);
  }
  return 0;
}

static void separate_distinct(Search *s) {
  map_clear(&s->table);
  for (uint32_t i = 0; i < s->distinct.len; i++) {
    Term constant = s->distinct.at[i];
    Sort sort = s->logic->declarations.at[term_node(s->terms, constant).value].sort;
    uint64_t key = hash_mix(hash_mix(0, sort), (uint64_t)model_value(s, constant));
    Term other = map_get(&s->table, key);
    if (other)
      require(s, term_not(s->terms, lemma_equal(s, constant, other)));
    else
      map_put(s->arena, &s->table, key, constant);
  }
}

static void require_congruence(Search *s, Term a, Term b) {
  Terms *terms = s->terms;
  TermNode left = term_node(terms, a);
  TermNode right = term_node(terms, b);
  bool same_function =
      left.op == right.op && left.value == right.value && left.arity == right.arity;
  if (!same_function) { // their keys have collided
    s->unknown = true;
    return;
  }
  uint32_t mark = terms_mark(terms);
  terms_push(terms, lemma_equal(s, a, b));
  for (uint32_t i = 0; i < left.arity; i++)
    terms_push(terms, term_not(terms, lemma_equal(s, left.args[i], right.args[i])));
  search_require(s, terms->stack.at + mark, terms->stack.len - mark);
  terms->stack.len = mark;
}

static __int128 nonlinear_value(Op op, int64_t a, int64_t b) {
  if (op == OP_MUL) return (__int128)a * b;
  return op == OP_DIV ? euclid_div(a, b) : euclid_mod(a, b);
}

// A product or a division becomes linear once one operand is fixed, here at its current value.
static void linearise(Search *s, Term leaf, TermNode node) {
  Terms *terms = s->terms;
  int64_t a = model_value(s, node.args[0]);
  int64_t b = model_value(s, node.args[1]);
  if (node.op != OP_MUL && !b) return; // a division by zero may have any value
  if (nonlinear_value((Op)node.op, a, b) == model_value(s, leaf)) return;

  // Of a product the smaller factor is fixed, and of a division the divisor.
  bool fixes_first = node.op == OP_MUL && llabs(a) < llabs(b);
  Term fixed = node.args[fixes_first ? 0 : 1];
  Term other = node.args[fixes_first ? 1 : 0];
  Term number = term_int(terms, fixes_first ? a : b);
  Term linear = term_binary(terms, (Op)node.op, SORT_INT, other, number);
  s->abstracted |= !search_understands(s, linear);
  s->nonlinear_lemmas++;
  require_either(s, linear_equal(terms, leaf, linear),
                 term_not(terms, linear_equal(terms, fixed, number)));
}

// Leaves s->table filled, for the evaluation of applications that the facts do not mention.
static void check_applications(Search *s) {
  map_clear(&s->table);
  for (uint32_t i = 0; i < s->applications.len; i++) {
    Term application = s->applications.at[i];
    TermNode node = term_node(s->terms, application);
    if (divides_by_number(s->terms, node)) continue;
    uint64_t key = model_key(s, application);
    Term other = map_get(&s->table, key);
    if (!other)
      map_put(s->arena, &s->table, key, application);
    else if (model_value(s, application) != model_value(s, other))
      require_congruence(s, application, other);
    bool is_nonlinear = node.op == OP_MUL || node.op == OP_DIV || node.op == OP_MOD;
    if (is_nonlinear && search_understands(s, application)) linearise(s, application, node);
  }
  s->simplex.steps += 2 * (uint64_t)s->applications.len;
}

bool lemmas_add(Search *s) {
  uint32_t obligations = s->obligations.len;
  uint32_t distinct;
  // Evaluating the arguments of an application may meet more distinct constants.
  do {
    distinct = s->distinct.len;
    separate_distinct(s);
    check_applications(s);
  } while (s->distinct.len > distinct && s->obligations.len == obligations);
  // By now every argument has been evaluated, so the terms of datatypes are all listed.
  if (s->obligations.len == obligations) data_add_lemmas(s);
  return s->obligations.len > obligations;
}
