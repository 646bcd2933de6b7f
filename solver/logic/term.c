#include "logic/term.h"

#include "logic/linear.h"

#include <assert.h>

// The integers from -SMALL_INT to SMALL_INT follow TERM_FALSE in every table.
enum { SMALL_INT = 16, TERM_ZERO = TERM_FALSE + 1 + SMALL_INT };

void terms_init(Terms *terms, Arena *arena) {
  *terms = (Terms){.arena = arena};
  vec_extend(arena, &terms->nodes, 1);
  vec_reserve(arena, &terms->stack, 64);
  term_raw(terms, OP_TRUE, SORT_BOOL, 0, NULL, 0);
  term_raw(terms, OP_FALSE, SORT_BOOL, 0, NULL, 0);
  for (int i = -SMALL_INT; i <= SMALL_INT; i++) term_raw(terms, OP_INT, SORT_INT, i, NULL, 0);
}

static uint8_t own_flags(Op op, Sort sort) {
  unsigned flags = sort == SORT_INT || sort == SORT_BOOL ? 0 : HAS_THEORY;
  if (op == OP_KVAR) flags |= HAS_KVAR;
  if (op == OP_VARIABLE) flags |= HAS_VARIABLE;
  if (op == OP_PLACEHOLDER) flags |= HAS_PLACEHOLDER;
  if (op == OP_BOUND) flags |= HAS_BOUND;
  if (op == OP_CALL) flags |= HAS_CALL;
  if (op_is_of_theory(op)) flags |= HAS_THEORY;
  return (uint8_t)flags;
}

// Completes the node, and gives it the next handle.
static Term add_node(Terms *terms, TermNode *node) {
  uint32_t size = 1;
  node->flags = own_flags((Op)node->op, node->sort);
  for (uint32_t i = 0; i < node->arity; i++) {
    const TermNode *arg = &terms->nodes.at[node->args[i]];
    node->flags |= arg->flags;
    if (size < UINT16_MAX) size += arg->size;
  }
  node->size = (uint16_t)(size < UINT16_MAX ? size : UINT16_MAX);
  Term *args = node->arity ? arena_array(terms->arena, Term, node->arity) : NULL;
  for (uint32_t i = 0; i < node->arity; i++) args[i] = node->args[i];
  node->args = args;
  vec_push(terms->arena, &terms->nodes, *node);
  return terms->nodes.len - 1;
}

static bool same_node(const TermNode *a, const TermNode *b) {
  if (a->op != b->op || a->value != b->value || a->sort != b->sort || a->arity != b->arity)
    return false;
  for (uint32_t i = 0; i < a->arity; i++)
    if (a->args[i] != b->args[i]) return false;
  return true;
}

Term term_raw(Terms *terms, Op op, Sort sort, int64_t value, const Term *args, uint32_t arity) {
  uint64_t hash = hash_mix(key_pair(op, sort), (uint64_t)value * 0xff51afd7ed558ccdu);
  for (uint32_t i = 0; i < arity; i++) hash = hash_mix(hash, terms->nodes.at[args[i]].hash);
  TermNode node = {value, args, arity, (uint32_t)hash, sort, .op = (uint8_t)op};
  handles_make_room(terms->arena, &terms->table);
  HandleSlot *slot = handles_probe(&terms->table, node.hash, NULL);
  while (slot->handle && !same_node(&node, &terms->nodes.at[slot->handle]))
    slot = handles_probe(&terms->table, node.hash, slot);
  if (!slot->handle) handles_fill(&terms->table, slot, node.hash, add_node(terms, &node));
  return slot->handle;
}

Term term_variable(Terms *terms, Sort sort, uint32_t declaration, uint32_t hash) {
  TermNode node = {.value = declaration, .hash = hash, .sort = sort, .op = OP_VARIABLE};
  return add_node(terms, &node);
}

Term term_int(Terms *terms, int64_t value) {
  if (value >= -SMALL_INT && value <= SMALL_INT) return (Term)(TERM_ZERO + value);
  return term_raw(terms, OP_INT, SORT_INT, value, NULL, 0);
}

Term term_not(Terms *terms, Term a) {
  if (a == TERM_TRUE) return TERM_FALSE;
  if (a == TERM_FALSE) return TERM_TRUE;
  if (term_op(terms, a) == OP_NOT) return term_node(terms, a).args[0];
  return term_raw(terms, OP_NOT, SORT_BOOL, 0, &a, 1);
}

// Conjunctions are not flattened, so that a deep one is built in linear time.
static Term connective_from_stack(Terms *terms, Op op, uint32_t mark) {
  assert((op == OP_AND || op == OP_OR) && mark <= terms->stack.len);
  Term unit = op == OP_AND ? TERM_TRUE : TERM_FALSE; // changes nothing
  Term zero = term_not(terms, unit);                 // decides the whole
  Term *args = terms->stack.at + mark;
  uint32_t count = terms->stack.len - mark;
  uint32_t kept = 0;
  terms->stack.len = mark;
  for (uint32_t i = 0; i < count; i++) {
    if (args[i] == zero) return zero;
    bool is_repeated = kept && args[kept - 1] == args[i];
    if (args[i] != unit && !is_repeated) args[kept++] = args[i];
  }
  if (kept < 2) return kept ? args[0] : unit;
  return term_raw(terms, op, SORT_BOOL, 0, args, kept);
}

static Term connective(Terms *terms, Op op, const Term *args, uint32_t count) {
  uint32_t mark = terms_mark(terms);
  ids_append(terms->arena, &terms->stack, args, count);
  return connective_from_stack(terms, op, mark);
}

Term term_and(Terms *terms, Term a, Term b) {
  return connective(terms, OP_AND, (Term[]){a, b}, 2);
}

Term term_or(Terms *terms, Term a, Term b) {
  return connective(terms, OP_OR, (Term[]){a, b}, 2);
}

Term term_implies(Terms *terms, Term a, Term b) {
  return a == b ? TERM_TRUE : term_or(terms, term_not(terms, a), b);
}

Term term_ite(Terms *terms, Term condition, Term yes, Term no) {
  if (condition == TERM_TRUE || yes == no) return yes;
  if (condition == TERM_FALSE) return no;
  if (term_sort(terms, yes) != SORT_BOOL)
    return term_raw(terms, OP_ITE, term_sort(terms, yes), 0, (Term[]){condition, yes, no}, 3);
  Term if_yes = term_implies(terms, condition, yes);
  return term_and(terms, if_yes, term_or(terms, condition, no));
}

static Term symmetric(Terms *terms, Op op, Sort sort, Term a, Term b) {
  if (term_before(terms, a, b)) return term_raw(terms, op, sort, 0, (Term[]){a, b}, 2);
  return term_raw(terms, op, sort, 0, (Term[]){b, a}, 2);
}

static Term iff(Terms *terms, Term a, Term b) {
  if (a == b) return TERM_TRUE;
  if (a == TERM_TRUE) return b;
  if (b == TERM_TRUE) return a;
  if (a == TERM_FALSE) return term_not(terms, b);
  if (b == TERM_FALSE) return term_not(terms, a);
  if (term_op(terms, a) == OP_NOT) return term_not(terms, iff(terms, term_not(terms, a), b));
  if (term_op(terms, b) == OP_NOT) return term_not(terms, iff(terms, a, term_not(terms, b)));
  return symmetric(terms, OP_IFF, SORT_BOOL, a, b);
}

Term term_equal(Terms *terms, Term a, Term b) {
  if (a == b) return TERM_TRUE;
  if (term_sort(terms, a) == SORT_BOOL) return iff(terms, a, b);
  if (term_sort(terms, a) == SORT_INT) return linear_equal(terms, a, b);
  return symmetric(terms, OP_EQ, SORT_BOOL, a, b);
}

Term term_make(Terms *terms, Op op, Sort sort, int64_t value, const Term *args, uint32_t arity) {
  switch (op) {
  case OP_AND:
  case OP_OR: return connective(terms, op, args, arity);
  case OP_NOT: return term_not(terms, args[0]);
  case OP_ITE: return term_ite(terms, args[0], args[1], args[2]);
  case OP_IFF:
  case OP_EQ: return term_equal(terms, args[0], args[1]);
  case OP_SUM: return linear_sum(terms, value, args, arity);
  case OP_LE: return linear_at_most(terms, args[0], term_int(terms, value));
  case OP_INT_EQ: return linear_equal(terms, args[0], term_int(terms, value));
  case OP_MUL:
  case OP_DIV:
  case OP_MOD:
  case OP_ADD: {
    Term simple = sort == SORT_INT ? linear_operation(terms, op, args[0], args[1]) : 0;
    if (simple) return simple;
    if (op == OP_MUL) return symmetric(terms, op, sort, args[0], args[1]);
    break;
  }
  default: break;
  }
  return term_raw(terms, op, sort, value, args, arity);
}

Term term_from_stack(Terms *terms, Op op, Sort sort, int64_t value, uint32_t mark) {
  if (op == OP_AND || op == OP_OR) return connective_from_stack(terms, op, mark);
  // term_make has read these arguments by the time that it pushes anything itself.
  Term term = term_make(terms, op, sort, value, terms->stack.at + mark, terms->stack.len - mark);
  terms->stack.len = mark;
  return term;
}

Term term_unary(Terms *terms, Op op, Sort sort, Term a) {
  return term_make(terms, op, sort, 0, (Term[3]){a}, 1);
}

Term term_binary(Terms *terms, Op op, Sort sort, Term a, Term b) {
  return term_make(terms, op, sort, 0, (Term[3]){a, b}, 2);
}
