#include "smt/translate.h"

#include <assert.h>
#include <string.h>

void translate_check(const Translator *t) {
  Z3_error_code code = Z3_get_error_code(t->z3);
  if (code == Z3_OK) return;
  guard_check(t->arena->guard);
  const char *message = Z3_get_error_msg(t->z3, code);
  if (code == Z3_MEMOUT_FAIL || strstr(message, "memory"))
    guard_give_up(t->arena->guard, "out of memory");
  guard_give_up(t->arena->guard, "Z3 failed: %s", message);
}

static Z3_sort new_sort(Translator *t, Sort sort) {
  SortNode node = sort_node(&t->logic->sorts, sort);
  switch (node.kind) {
  case SORT_BOOL: return Z3_mk_bool_sort(t->z3);
  case SORT_REAL: return Z3_mk_real_sort(t->z3);
  case SORT_STRING: return Z3_mk_string_sort(t->z3);
  case SORT_BITVEC: return Z3_mk_bv_sort(t->z3, sort_node(&t->logic->sorts, node.b).a);
  case SORT_DATA: translate_datatype(t, sort); return t->instances.at[node.a].sort;
  case SORT_ARRAY: {
    Z3_sort index = translate_sort(t, node.a);
    return Z3_mk_array_sort(t->z3, index, translate_sort(t, node.b));
  }
  default: return Z3_mk_int_sort(t->z3);
  }
}

Z3_sort translate_sort(Translator *t, Sort sort) {
  vec_extend(t->arena, &t->sorts, (size_t)sort + 1);
  if (t->sorts.at[sort]) return t->sorts.at[sort];
  guard_check(t->arena->guard);
  Z3_sort made = new_sort(t, sort);
  translate_check(t);
  return t->sorts.at[sort] = made;
}

static Z3_symbol new_name(Translator *t) {
  return Z3_mk_int_symbol(t->z3, t->names++);
}

static Z3_func_decl function(Translator *t, TermNode call) {
  vec_extend(t->arena, &t->functions, (size_t)call.value + 1);
  if (t->functions.at[call.value]) return t->functions.at[call.value];
  Z3_sort *domain = arena_array(t->arena, Z3_sort, call.arity);
  for (uint32_t i = 0; i < call.arity; i++)
    domain[i] = translate_sort(t, term_sort(t->terms, call.args[i]));
  Z3_sort range = translate_sort(t, call.sort);
  Z3_func_decl made = Z3_mk_func_decl(t->z3, new_name(t), call.arity, domain, range);
  translate_check(t);
  return t->functions.at[call.value] = made;
}

static Z3_ast number(Translator *t, int64_t value) {
  Z3_ast made = Z3_mk_int64(t->z3, value, translate_sort(t, SORT_INT));
  translate_check(t);
  return made;
}

static Z3_ast literal(Translator *t, TermNode node) {
  const char *text = logic_text(t->logic, (Symbol)node.value);
  size_t length = strlen(text);
  if (node.sort == SORT_STRING) {
    Text escaped = {.arena = t->arena};
    logic_write_string(&escaped, text);
    return Z3_mk_string(t->z3, text_string(&escaped));
  }
  if (node.sort == SORT_INT || node.sort == SORT_REAL)
    return Z3_mk_numeral(t->z3, text, translate_sort(t, node.sort));
  bool *bits = arena_array(t->arena, bool, length);
  for (size_t i = 0; i < length; i++) bits[i] = text[length - 1 - i] == '1';
  return Z3_mk_bv_numeral(t->z3, (unsigned)length, bits);
}

static Z3_ast sum(Translator *t, TermNode node, Z3_ast *args) {
  unsigned count = 0;
  for (uint32_t i = 0; i < node.arity; i += 2) {
    args[count++] =
        term_node(t->terms, node.args[i]).value == 1 ? args[i + 1] : Z3_mk_mul(t->z3, 2, args + i);
    translate_check(t);
  }
  if (node.value) args[count++] = number(t, node.value);
  return Z3_mk_add(t->z3, count, args);
}

// Any one use of an operator that can be mapped over arrays.
static Z3_ast sample_of(Translator *t, Op op) {
  Z3_context z3 = t->z3;
  Z3_ast truths[] = {Z3_mk_true(z3), Z3_mk_true(z3)};
  Z3_ast numbers[] = {number(t, 0), number(t, 1)};
  switch (op) {
  case OP_AND: return Z3_mk_and(z3, 2, truths);
  case OP_OR: return Z3_mk_or(z3, 2, truths);
  case OP_NOT: return Z3_mk_not(z3, truths[0]);
  case OP_ADD: return Z3_mk_add(z3, 2, numbers);
  case OP_ITE: return Z3_mk_ite(z3, truths[0], numbers[0], numbers[1]);
  default: assert(op == OP_RAW_LE); return Z3_mk_le(z3, numbers[0], numbers[1]);
  }
}

// Z3 gives the declaration of one of its own operators only through a use of it.
static Z3_func_decl mapped(Translator *t, Op op) {
  Z3_ast sample = sample_of(t, op);
  translate_check(t);
  return Z3_get_app_decl(t->z3, Z3_to_app(t->z3, sample));
}

// `lambda key. array[key - distance]`
static Z3_ast shifted(Translator *t, Z3_ast distance, Z3_ast array) {
  Z3_ast key = Z3_mk_const(t->z3, new_name(t), translate_sort(t, SORT_INT));
  translate_check(t);
  Z3_ast source = Z3_mk_sub(t->z3, 2, (Z3_ast[]){key, distance});
  translate_check(t);
  Z3_ast element = Z3_mk_select(t->z3, array, source);
  translate_check(t);
  return Z3_mk_lambda_const(t->z3, 1, (Z3_app[]){Z3_to_app(t->z3, key)}, element);
}

static Z3_func_decl datatype_part(Translator *t, TermNode node) {
  Sort sort = node.op == OP_CONSTRUCT ? node.sort : term_sort(t->terms, node.args[0]);
  translate_sort(t, sort);
  const ConstructorDecls *constructors =
      t->instances.at[sort_node(&t->logic->sorts, sort).a].constructors;
  if (node.op == OP_FIELD) return constructors[node.value >> 32].fields[(uint32_t)node.value];
  return node.op == OP_TEST ? constructors[node.value].test : constructors[node.value].construct;
}

static Z3_ast build(Translator *t, TermNode node, Z3_ast *args) {
  Z3_context z3 = t->z3;
  switch ((Op)node.op) {
  case OP_TRUE: return Z3_mk_true(z3);
  case OP_FALSE: return Z3_mk_false(z3);
  case OP_INT: return number(t, node.value);
  case OP_LITERAL: return literal(t, node);
  case OP_VARIABLE:
  case OP_BOUND: return Z3_mk_const(z3, new_name(t), translate_sort(t, node.sort));
  case OP_NOT: return Z3_mk_not(z3, args[0]);
  case OP_AND: return Z3_mk_and(z3, node.arity, args);
  case OP_OR: return Z3_mk_or(z3, node.arity, args);
  case OP_IFF:
  case OP_EQ: return Z3_mk_eq(z3, args[0], args[1]);
  case OP_ITE: return Z3_mk_ite(z3, args[0], args[1], args[2]);
  case OP_SUM: return sum(t, node, args);
  case OP_LE: return Z3_mk_le(z3, args[0], number(t, node.value));
  case OP_INT_EQ: return Z3_mk_eq(z3, args[0], number(t, node.value));
  case OP_CALL: return Z3_mk_app(z3, function(t, node), node.arity, args);
  case OP_MUL: return Z3_mk_mul(z3, 2, args);
  case OP_ADD: return Z3_mk_add(z3, 2, args);
  case OP_FORALL:
    return Z3_mk_forall_const(z3, 0, 1, (Z3_app[]){Z3_to_app(z3, args[0])}, 0, NULL, args[1]);
  case OP_STORE: return Z3_mk_store(z3, args[0], args[1], args[2]);
  case OP_CONSTANT_ARRAY:
    return Z3_mk_const_array(z3, translate_sort(t, sort_node(&t->logic->sorts, node.sort).a),
                             args[0]);
  case OP_MAP: return Z3_mk_map(z3, mapped(t, (Op)node.value), node.arity, args);
  case OP_SHIFT: return shifted(t, args[0], args[1]);
  case OP_CONSTRUCT:
  case OP_TEST:
  case OP_FIELD: return Z3_mk_app(z3, datatype_part(t, node), node.arity, args);
  case OP_EXTRACT:
    return Z3_mk_extract(z3, (unsigned)(node.value >> 32), (unsigned)node.value, args[0]);
  case OP_BITS_TO_INT: return Z3_mk_bv2int(z3, args[0], false);
  case OP_SUBSTRING: return Z3_mk_seq_extract(z3, args[0], args[1], args[2]);
  case OP_STRING_CONCAT: return Z3_mk_seq_concat(z3, 2, args);
#define X(name, text, make)                                                                        \
  case OP_##name: return Z3_mk_##make(z3, args[0]);
    UNARY_OPERATORS(X)
#undef X
#define X(name, text, make)                                                                        \
  case OP_##name: return Z3_mk_##make(z3, args[0], args[1]);
    BINARY_OPERATORS(X) // NOLINT(bugprone-branch-clone): div serves integers and reals
#undef X
#define X(name, text, make)                                                                        \
  case OP_##name: return Z3_mk_##make(z3, (unsigned)node.value, args[0]);
    INDEXED_OPERATORS(X)
#undef X
  default: guard_give_up(t->arena->guard, "internal error: operator %d reached Z3", node.op);
  }
}

// Whether the node is `a - b = 0`, which is our normal form of `a = b`.
static bool equates_two_leaves(const Terms *terms, TermNode node) {
  if (node.op != OP_INT_EQ || node.value != 0) return false;
  TermNode left = term_node(terms, node.args[0]);
  if (left.op != OP_SUM || left.arity != 4 || left.value != 0) return false;
  return term_node(terms, left.args[0]).value == 1 && term_node(terms, left.args[2]).value == -1;
}

// Z3 gives `a = b` to its congruence closure, but would send `a - b = 0` through its arithmetic.
static TermNode as_z3_prefers(const Terms *terms, TermNode node, Term sides[2]) {
  if (!equates_two_leaves(terms, node)) return node;
  const Term *pairs = term_node(terms, node.args[0]).args;
  sides[0] = pairs[1];
  sides[1] = pairs[3];
  return (TermNode){.op = OP_EQ, .sort = SORT_BOOL, .args = sides, .arity = 2};
}

Z3_ast translate(Translator *t, Term term) {
  vec_extend(t->arena, &t->asts, (size_t)term + 1);
  if (t->asts.at[term]) return t->asts.at[term];
  guard_check(t->arena->guard);
  Term sides[2];
  TermNode node = as_z3_prefers(t->terms, term_node(t->terms, term), sides);
  uint32_t mark = t->stack.len;
  vec_reserve(t->arena, &t->stack, (size_t)mark + 1);
  for (uint32_t i = 0; i < node.arity; i++)
    vec_push(t->arena, &t->stack, translate(t, node.args[i]));
  Z3_ast made = build(t, node, t->stack.at + mark);
  translate_check(t);
  t->stack.len = mark;
  return t->asts.at[term] = made;
}
