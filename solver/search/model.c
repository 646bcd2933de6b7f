// The values of terms. Leaves take theirs from the simplex columns and from the atoms' phases.
//
// While the search runs, a leaf that is met for the first time gets a column. Afterwards the model
// is only extended: a new variable gets a random value, and a new application the value of one with
// the same argument values, or else a random one that depends on nothing but those values.
#include "logic/linear.h"
#include "search/state.h"

enum { FIRST_GUESS_RANGE = 4096, WORTH_A_MEMO = 8, LONGEST_SUM = 64 };

static bool is_application(Op op) {
  return op >= OP_CALL && op != OP_FORALL;
}

static int64_t first_guess(Search *s, Term leaf) {
  const Slot *slot = search_slot(s, leaf);
  uint32_t hash = term_node(s->terms, leaf).hash;
  return slot->hinted ? slot->hint : (int64_t)(hash % FIRST_GUESS_RANGE);
}

static void register_leaf(Search *s, Term leaf) {
  TermNode node = term_node(s->terms, leaf);
  if (is_application((Op)node.op)) vec_push(s->arena, &s->applications, leaf);
  lemmas_define(s, leaf);
}

void model_register_atom(Search *s, Literal literal) {
  Atom *atom = atom_of(s, literal);
  if (atom->registered) return;
  atom->registered = true;
  atom->phase = first_guess(s, atom->term) & 1;
  register_leaf(s, atom->term);
}

uint32_t model_column(Search *s, Term term) {
  if (search_slot(s, term)->query == s->query) return s->slots.at[term].index;
  TermNode node = term_node(s->terms, term);
  uint32_t column;
  if (node.op == OP_SUM) {
    Entry entries[LONGEST_SUM];
    for (uint32_t i = 0; i < node.arity; i += 2)
      entries[i / 2] =
          (Entry){model_column(s, node.args[i + 1]), term_node(s->terms, node.args[i]).value};
    column = simplex_sum(&s->simplex, entries, node.arity / 2);
  } else {
    column = simplex_column(&s->simplex, first_guess(s, term));
    vec_push(s->arena, &s->leaves, term);
  }
  s->slots.at[term].query = s->slots.at[term].column_query = s->query;
  s->slots.at[term].index = column;
  if (node.op != OP_SUM) register_leaf(s, term);
  return column;
}

static void remember(Search *s, Term leaf, int64_t value) {
  s->slots.at[leaf].hinted = value > -INT32_MAX && value < INT32_MAX;
  s->slots.at[leaf].hint = value;
}

void model_remember(Search *s) {
  if (s->simplex.overflow) return;
  vec_each (leaf, &s->leaves)
    remember(s, *leaf, simplex_value(&s->simplex, s->slots.at[*leaf].index));
  vec_each (atom, &s->atoms)
    if (atom->registered) remember(s, atom->term, atom->phase);
}

static int64_t checked(Search *s, __int128 exact) {
  if (exact <= LINEAR_LIMIT && exact >= -LINEAR_LIMIT) return (int64_t)exact;
  s->unknown = true;
  return 0;
}

static inline bool has_column(const Search *s, Term term) {
  return term < s->slots.len && s->slots.at[term].column_query == s->query;
}

// The same as model_value. Most operands have a column, whose value needs no computing.
static inline int64_t operand_value(Search *s, Term term) {
  if (has_column(s, term)) return simplex_value(&s->simplex, s->slots.at[term].index);
  return model_value(s, term);
}

uint64_t model_key(Search *s, Term application) {
  TermNode node = term_node(s->terms, application);
  uint64_t key = hash_mix(hash_mix(0, key_pair(node.op, node.sort)), (uint64_t)node.value);
  for (uint32_t i = 0; i < node.arity; i++)
    key = hash_mix(hash_mix(key, term_sort(s->terms, node.args[i])),
                   (uint64_t)operand_value(s, node.args[i]));
  return key;
}

// Narrow ranges refute disequalities, and wide ones equalities.
static int64_t random_value(const Search *s, uint64_t key, Sort sort) {
  uint32_t dice = (uint32_t)hash_mix(hash_mix(s->seed, key), 1);
  if (sort == SORT_BOOL) return dice >> 7 & 1;
  return s->seed % 2 ? (int64_t)(dice % 4) - 1
                     : (int64_t)(dice % (4 * FIRST_GUESS_RANGE)) - FIRST_GUESS_RANGE;
}

static int64_t registered_value(Search *s, Term leaf) {
  if (term_sort(s->terms, leaf) != SORT_BOOL)
    return simplex_value(&s->simplex, model_column(s, leaf));
  Literal literal = search_literal(s, leaf);
  model_register_atom(s, literal);
  return atom_of(s, literal)->phase;
}

static bool is_registered(Search *s, Term leaf, Sort sort) {
  const Slot *slot = search_slot(s, leaf);
  return slot->query == s->query && (sort != SORT_BOOL || s->atoms.at[slot->index].registered);
}

// The value of a leaf about which nothing is known. A sort with few values may have none to spare.
static int64_t free_value(Search *s, uint64_t key, Sort sort) {
  s->unknown |= sort != SORT_INT && sort != SORT_BOOL && !data_is_infinite(s, sort);
  return random_value(s, key, sort);
}

// The value of a constructor term that equals none of those in the facts. It is far from the random
// values, and differs from that of every other such term.
static int64_t constructed_value(uint64_t key) {
  return (int64_t)(key >> 8 | (uint64_t)1 << 56);
}

// The value of a test or a field that equals none of those in the facts.
static int64_t selected_value(Search *s, const TermNode *selector, uint64_t key) {
  Term constructed = data_constructor_of(s, selector->args[0]);
  s->unknown |= !constructed;
  Term part = constructed ? data_select(s, *selector, constructed) : 0;
  return part ? model_value(s, part) : free_value(s, key, selector->sort);
}

static int64_t leaf_value(Search *s, Term leaf, const TermNode *node) {
  if (s->registering || is_registered(s, leaf, node->sort)) return registered_value(s, leaf);
  if (node->op == OP_VARIABLE) {
    s->unknown |= (node->flags & HAS_DISTINCT) != 0;
    return free_value(s, node->hash, node->sort);
  }
  if (node->op == OP_ITE) return model_value(s, node->args[model_value(s, node->args[0]) ? 1 : 2]);
  if (node->op == OP_MUL || node->op == OP_DIV || node->op == OP_MOD) {
    int64_t a = model_value(s, node->args[0]);
    int64_t b = model_value(s, node->args[1]);
    if (node->op == OP_MUL) return checked(s, (__int128)a * b);
    if (b) return node->op == OP_DIV ? euclid_div(a, b) : euclid_mod(a, b);
  }
  uint64_t key = model_key(s, leaf);
  Term same = map_get(&s->table, key);
  if (same) return registered_value(s, same);
  if (node->op == OP_CONSTRUCT) return constructed_value(key);
  if (node->op == OP_TEST || node->op == OP_FIELD) return selected_value(s, node, key);
  return free_value(s, key, node->sort);
}

static inline int64_t sum_value(Search *s, const TermNode *sum) {
  const Term *args = sum->args;
  const Term *end = args + sum->arity;
  __int128 total = sum->value;
  for (; args < end; args += 2) {
    int64_t value = operand_value(s, args[1]);
    __int128 product = (__int128)s->terms->nodes.at[args[0]].value * value;
    s->unknown |= __builtin_add_overflow(total, product, &total);
  }
  return checked(s, total);
}

int64_t model_side_value(Search *s, Term side) {
  if (has_column(s, side)) return simplex_value(&s->simplex, s->slots.at[side].index);
  const TermNode *node = &s->terms->nodes.at[side];
  return node->op == OP_SUM ? sum_value(s, node) : model_value(s, side);
}

static int64_t compute(Search *s, Term term, const TermNode *node) {
  const Term *args = node->args;
  switch (node->op) {
  case OP_TRUE: return 1;
  case OP_FALSE: return 0;
  case OP_AND:
  case OP_OR:
    for (uint32_t i = 0; i < node->arity; i++)
      if (model_value(s, args[i]) == (node->op == OP_OR)) return node->op == OP_OR;
    return node->op == OP_AND;
  case OP_SUM: return sum_value(s, node);
  case OP_EQ:
    if (term_sort(s->terms, args[0]) == SORT_INT) break;
    // fall through
  case OP_IFF: {
    int64_t left = model_value(s, args[0]);
    return left == model_value(s, args[1]);
  }
  default: break;
  }
  return leaf_value(s, term, node);
}

static __attribute__((noinline)) int64_t memoised_value(Search *s, Term term) {
  TermNode node = term_node(s->terms, term);
  if (node.size <= WORTH_A_MEMO) return compute(s, term, &node);
  guard_check(s->arena->guard);
  if (node.flags & HAS_PLACEHOLDER) return compute(s, term, &node);
  if (search_slot(s, term)->evaluated == s->epoch) return s->slots.at[term].value;
  int64_t value = compute(s, term, &node);
  if (!s->unknown) s->slots.at[term].evaluated = s->epoch;
  s->simplex.steps++;
  return s->slots.at[term].value = value;
}

int64_t model_value(Search *s, Term term) {
  const TermNode *node = &s->terms->nodes.at[term]; // until evaluation makes a new term
  int64_t number = node->value;
  switch (node->op) {
  case OP_INT: return number;
  case OP_LE: return model_side_value(s, node->args[0]) <= number;
  case OP_INT_EQ: return model_side_value(s, node->args[0]) == number;
  case OP_NOT: return !model_value(s, node->args[0]);
  case OP_PLACEHOLDER:
    s->unknown |= !s->placeholders[number].known;
    return s->placeholders[number].number;
  default: return memoised_value(s, term);
  }
}

Value search_evaluate(Search *s, Term term, const Value *placeholders) {
  if (!search_understands(s, term)) return (Value){0, false};
  s->registering = s->unknown = false;
  s->placeholders = placeholders;
  int64_t number = model_value(s, term);
  return (Value){number, !s->unknown};
}

void search_reroll(Search *s) {
  s->seed++;
  s->epoch++;
}
