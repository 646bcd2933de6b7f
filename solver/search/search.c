#include "search/state.h"

#include <assert.h>

// Past this much work, about a few milliseconds, Z3 is the better choice.
enum { STEP_ALLOWANCE = 400000, MOST_NONLINEAR_LEMMAS = 40 };

Search *search_new(Arena *arena, const Logic *logic, Terms *terms, Term length_template) {
  Search *s = arena_new(arena, Search);
  *s = (Search){arena, logic, terms, length_template, .simplex = {.arena = arena}};
  search_reset(s);
  return s;
}

static void assign(Search *s, Literal literal, uint32_t reason) {
  Atom *atom = atom_of(s, literal);
  atom->assigned = literal;
  atom->level = s->levels.len;
  atom->reason = reason;
  vec_push(s->arena, &s->trail, literal);
}

void search_reset(Search *s) {
  model_remember(s);
  simplex_reset(&s->simplex);
  s->query++;
  s->atoms.len = s->clauses.len = s->occurrences.len = s->obligations.len = s->trail.len = 0;
  s->levels.len = s->leaves.len = s->applications.len = s->distinct.len = s->data.terms.len = 0;
  s->cursor = s->disequalities.len = s->next_disequality = s->lasting_disequalities = 0;
  s->inconsistent = s->abstracted = false;
  vec_extend(s->arena, &s->atoms, 1);
  vec_extend(s->arena, &s->clauses, 1);
  vec_extend(s->arena, &s->occurrences, 1);
  assign(s, search_literal(s, TERM_TRUE), 0);
  s->propagated = s->trail.len;
}

Literal search_literal(Search *s, Term formula) {
  if (formula == TERM_FALSE) return LITERAL_FALSE;
  TermNode node = term_node(s->terms, formula);
  if (node.op == OP_NOT) return search_literal(s, node.args[0]) ^ 1;
  if (node.op == OP_EQ && term_sort(s->terms, node.args[0]) != SORT_INT)
    return search_literal(s, lemma_equal(s, node.args[0], node.args[1]));
  Slot *slot = search_slot(s, formula);
  if (slot->query != s->query) {
    slot->query = s->query;
    slot->index = s->atoms.len;
    vec_push(s->arena, &s->atoms, (Atom){.term = formula});
  }
  return 2 * slot->index;
}

static bool is_true(const Search *s, Literal literal) {
  return atom_of(s, literal)->assigned == literal;
}

static Ids clause_at(const Search *s, uint32_t clause) {
  return (Ids){s->clauses.at + clause + 1, s->clauses.at[clause], 0};
}

static uint32_t store_clause(Search *s, const Literal *literals, uint32_t count) {
  uint32_t clause = s->clauses.len;
  vec_push(s->arena, &s->clauses, count);
  ids_append(s->arena, &s->clauses, literals, count);
  return clause;
}

uint32_t search_add_clause(Search *s, const Literal *literals, uint32_t count) {
  uint32_t clause = store_clause(s, literals, count);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t *first = &atom_of(s, literals[i])->occurs[literals[i] % 2];
    vec_push(s->arena, &s->occurrences, (Occurrence){clause, *first});
    *first = s->occurrences.len - 1;
  }
  return clause;
}

// An obligation is stored as its clause and the literal without which it does not matter.
static uint32_t add_obligation(Search *s, const Literal *literals, uint32_t count, Literal guard) {
  uint32_t clause = search_add_clause(s, literals, count);
  vec_push(s->arena, &s->obligations, clause);
  vec_push(s->arena, &s->obligations, guard);
  return clause;
}

void search_require(Search *s, const Term *formulas, uint32_t count) {
  s->scratch.len = 0;
  for (uint32_t i = 0; i < count; i++)
    if (formulas[i] != TERM_FALSE) vec_push(s->arena, &s->scratch, search_literal(s, formulas[i]));
  add_obligation(s, s->scratch.at, s->scratch.len, LITERAL_TRUE);
}

// Assigns the last open literal of a clause. False, with the clause as s->conflict, if none is
// left.
static bool propagate_clause(Search *s, uint32_t clause) {
  Ids literals = clause_at(s, clause);
  Literal open = 0;
  s->simplex.steps++;
  vec_each (literal, &literals) {
    Literal assigned = atom_of(s, *literal)->assigned;
    if (assigned == *literal || (!assigned && open && open != *literal)) return true;
    if (!assigned) open = *literal;
  }
  if (open) {
    assign(s, open, clause);
    return true;
  }
  s->conflict.len = 0;
  ids_append(s->arena, &s->conflict, literals.at, literals.len);
  return false;
}

// Adds the clauses of a connective, once for each of its literals.
static void expand(Search *s, Literal literal, TermNode node) {
  Literal sign = literal % 2;
  if (atom_of(s, literal)->expanded[sign]) return;
  atom_of(s, literal)->expanded[sign] = true;
  if (node.op == OP_IFF) {
    Literal a = search_literal(s, node.args[0]);
    Literal b = search_literal(s, node.args[1]) ^ sign;
    add_obligation(s, (Literal[]){literal ^ 1, a ^ 1, b}, 3, literal);
    add_obligation(s, (Literal[]){literal ^ 1, a, b ^ 1}, 3, literal);
  } else if ((node.op == OP_AND) == !sign) {
    for (uint32_t i = 0; i < node.arity; i++)
      search_add_clause(s, (Literal[]){literal ^ 1, search_literal(s, node.args[i]) ^ sign}, 2);
  } else {
    s->scratch.len = 0;
    vec_push(s->arena, &s->scratch, literal ^ 1);
    for (uint32_t i = 0; i < node.arity; i++)
      vec_push(s->arena, &s->scratch, search_literal(s, node.args[i]) ^ sign);
    add_obligation(s, s->scratch.at, s->scratch.len, literal);
  }
}

static bool take_simplex_conflict(Search *s) {
  s->conflict.len = 0;
  vec_each (reason, &s->simplex.conflict) vec_push(s->arena, &s->conflict, *reason ^ 1);
  return false;
}

// Makes the values follow a literal that has become true.
static bool enforce(Search *s, Literal literal) {
  TermNode node = term_node(s->terms, atom_of(s, literal)->term);
  bool positive = literal % 2 == 0;
  if (node.op == OP_AND || node.op == OP_OR || node.op == OP_IFF) {
    expand(s, literal, node);
  } else if (node.op == OP_LE) {
    Bound bound = {node.value + !positive, literal};
    return simplex_bound(&s->simplex, model_column(s, node.args[0]), positive ? UPPER : LOWER,
                         bound);
  } else if (node.op != OP_INT_EQ) {
    model_register_atom(s, literal);
    atom_of(s, literal)->phase = positive;
  } else if (positive) {
    uint32_t column = model_column(s, node.args[0]);
    Bound bound = {node.value, literal};
    if (!simplex_bound(&s->simplex, column, LOWER, bound)) return false;
    if (!simplex_bound(&s->simplex, column, UPPER, bound)) return false;
    if (!s->levels.len) simplex_solve_equation(&s->simplex, column);
  } else {
    vec_push(s->arena, &s->disequalities, literal);
  }
  return true;
}

static bool propagate(Search *s) {
  while (s->propagated < s->trail.len) {
    Literal literal = s->trail.at[s->propagated++];
    guard_check(s->arena->guard);
    if (!enforce(s, literal)) return take_simplex_conflict(s);
    for (uint32_t i = atom_of(s, literal)->occurs[!(literal % 2)]; i; i = s->occurrences.at[i].next)
      if (!propagate_clause(s, s->occurrences.at[i].clause)) return false;
  }
  return simplex_check(&s->simplex, s->step_limit) || take_simplex_conflict(s);
}

static void backtrack(Search *s, uint32_t level) {
  if (s->levels.len <= level) return;
  Level start = s->levels.at[level];
  while (s->trail.len > start.literals) atom_of(s, vec_pop(&s->trail))->assigned = 0;
  simplex_backtrack(&s->simplex, start.bounds);
  s->propagated = s->trail.len;
  s->disequalities.len = start.disequalities;
  s->levels.len = level;
}

static void decide(Search *s, Literal literal) {
  vec_push(s->arena, &s->levels, (Level){s->trail.len, s->simplex.trail.len, s->disequalities.len});
  assign(s, literal, 0);
}

// Notes a false literal in the clause being learned. Returns 1 if it is new and of this level.
static uint32_t note_cause(Search *s, Literal literal) {
  Atom *atom = atom_of(s, literal);
  atom->used = true;
  if (atom->seen || !atom->level) return 0;
  atom->seen = true;
  if (atom->level == s->levels.len) return 1;
  vec_push(s->arena, &s->learned, literal);
  return 0;
}

static uint32_t highest_level(const Search *s, const Literal *literals, uint32_t count) {
  uint32_t level = 0;
  for (uint32_t i = 0; i < count; i++)
    if (atom_of(s, literals[i])->level > level) level = atom_of(s, literals[i])->level;
  return level;
}

// Learns the clause of the first unique implication point of s->conflict, and jumps back to use it.
static void learn(Search *s) {
  backtrack(s, highest_level(s, s->conflict.at, s->conflict.len));
  s->learned.len = 0;
  vec_extend(s->arena, &s->learned, 1);
  uint32_t open = 0;
  vec_each (literal, &s->conflict) open += note_cause(s, *literal);
  if (!s->levels.len) {
    s->inconsistent = true;
    return;
  }
  for (uint32_t i = s->trail.len; open;) {
    Literal literal = s->trail.at[--i];
    Atom *atom = atom_of(s, literal);
    if (!atom->seen) continue;
    s->learned.at[0] = literal ^ 1;
    Ids causes = --open ? clause_at(s, atom->reason) : (Ids){0};
    vec_each (cause, &causes) open += note_cause(s, *cause);
    atom->seen = false;
  }
  vec_each (literal, &s->learned) atom_of(s, *literal)->seen = false;
  backtrack(s, highest_level(s, s->learned.at + 1, s->learned.len - 1));
  assign(s, s->learned.at[0], search_add_clause(s, s->learned.at, s->learned.len));
  s->simplex.steps += 16;
}

static bool holds(Search *s, Literal literal) {
  return model_value(s, atom_of(s, literal)->term) != literal % 2;
}

// Acts on an obligation that the current values break. False if they meet it.
static bool repair(Search *s, uint32_t clause) {
  uint32_t length = s->clauses.at[clause];
  uint32_t open_count = 0;
  Literal first_open = 0;
  for (uint32_t i = 1; i <= length; i++)
    if (is_true(s, s->clauses.at[clause + i])) return false;
  for (uint32_t i = 1; i <= length; i++) {
    Literal literal = s->clauses.at[clause + i];
    if (atom_of(s, literal)->assigned) continue;
    if (holds(s, literal)) return false;
    if (!open_count++) first_open = literal;
  }
  if (open_count > 1)
    decide(s, first_open);
  else if (!propagate_clause(s, clause))
    learn(s);
  return true;
}

static bool repair_any(Search *s) {
  for (uint32_t met = 0; met < s->obligations.len; met += 2, s->cursor += 2) {
    if (s->cursor >= s->obligations.len) s->cursor = 0;
    s->simplex.steps++;
    if (is_true(s, s->obligations.at[s->cursor + 1]) && repair(s, s->obligations.at[s->cursor]))
      return true;
  }
  return false;
}

static bool branch_on_fraction(Search *s) {
  if (!s->simplex.fractional_rows) return false;
  vec_each (leaf, &s->leaves) {
    uint32_t column = s->slots.at[*leaf].index;
    if (simplex_is_integer(&s->simplex, column)) continue;
    Term split = term_raw(s->terms, OP_LE, SORT_BOOL, simplex_value(&s->simplex, column), leaf, 1);
    decide(s, search_literal(s, split) ^ (Literal)(simplex_random(&s->simplex) % 2));
    s->simplex.steps += STEP_ALLOWANCE / 200;
    return true;
  }
  return false;
}

// The clause cannot hold as it is: its cases are the two inequalities, and both are broken.
static bool repair_disequality(Search *s) {
  uint32_t cases = lemmas_broken_disequality(s);
  if (!cases) return false;
  s->simplex.steps += 1 + s->disequalities.len / 8;
  bool has_acted = repair(s, cases);
  assert(has_acted);
  return has_acted;
}

// One step toward a model. False if the current values are one.
static bool step(Search *s) {
  if (!s->levels.len) lemmas_forget_disequalities(s);
  if (!atom_of(s, s->assumption)->assigned) {
    decide(s, s->assumption);
    return true;
  }
  s->epoch++;
  if (branch_on_fraction(s)) return true;
  // Evaluation may have met new leaves, with obligations of their own that are still to be tried.
  uint32_t obligations = s->obligations.len;
  return repair_disequality(s) || repair_any(s) || lemmas_add(s) ||
         s->obligations.len > obligations;
}

static SearchAnswer run(Search *s) {
  s->step_limit = s->simplex.steps + STEP_ALLOWANCE;
  s->nonlinear_lemmas = 0;
  s->registering = true;
  s->unknown = false;
  s->placeholders = NULL;
  for (;;) {
    if (s->inconsistent) return SEARCH_NO_MODEL;
    bool consistent = propagate(s);
    if (s->simplex.overflow) return SEARCH_UNSURE;
    if (!consistent) {
      learn(s);
    } else if (is_true(s, s->assumption ^ 1)) {
      atom_of(s, s->assumption)->used = true;
      return SEARCH_NO_MODEL;
    } else if (s->simplex.steps >= s->step_limit || s->nonlinear_lemmas > MOST_NONLINEAR_LEMMAS) {
      return SEARCH_UNSURE;
    } else if (!step(s)) {
      bool abstracted = s->abstracted || !search_understands(s, atom_of(s, s->assumption)->term);
      return abstracted || s->unknown ? SEARCH_UNSURE : SEARCH_MODEL;
    }
  }
}

void search_add(Search *s, Term fact) {
  backtrack(s, 0);
  s->abstracted |= !search_understands(s, fact);
  Literal literal = search_literal(s, fact);
  Atom *atom = atom_of(s, literal);
  if (!atom->assigned) {
    assign(s, literal, 0);
  } else if (atom->assigned != literal) {
    atom->used = true;
    s->inconsistent = true;
  }
}

SearchAnswer search_solve(Search *s, Term assumption) {
  backtrack(s, 0);
  s->assumption = search_literal(s, assumption);
  return run(s);
}

SearchAnswer search_vary(Search *s) {
  simplex_shake(&s->simplex);
  return run(s);
}

void search_close_core(Search *s) {
  backtrack(s, 0);
  for (uint32_t i = s->trail.len; i-- > 0;) {
    const Atom *atom = atom_of(s, s->trail.at[i]);
    Ids causes = atom->used && atom->reason ? clause_at(s, atom->reason) : (Ids){0};
    vec_each (cause, &causes) atom_of(s, *cause)->used = true;
  }
}

bool search_used(Search *s, Term formula) {
  Literal literal = search_literal(s, formula);
  return atom_of(s, literal)->used;
}

uint64_t search_steps(const Search *s) {
  return s->simplex.steps;
}
