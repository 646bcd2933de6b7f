// Terms as Flux reads them back. Every operator but `and` and `or` takes a fixed number of
// operands, and the head of a call is `(cast FUNCTION SORT)`.
#include "output/flux.h"
#include "output/smtlib.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

// Flux's parser is recursive, and reads an integer into 128 bits with a sign.
enum { DEEPEST = 100, MOST_DIGITS = 38 };

static void write_after(FluxWriter *w, const char *before, Term term) {
  flux_write_text(w, before);
  flux_write_term(w, term);
}

static void write_integer(FluxWriter *w, int64_t value) {
  char digits[24];
  snprintf(digits, sizeof digits, "%" PRId64, value);
  flux_write_text(w, digits);
}

static void write_bound_name(FluxWriter *w, uint32_t number) {
  flux_write_text(w, "x");
  write_integer(w, number);
}

void flux_write_binder(FluxWriter *w, Term variable, uint32_t number) {
  if (!map_get(&w->numbers, variable)) map_put(w->out->arena, &w->numbers, variable, number + 1);
  flux_write_text(w, "(");
  write_bound_name(w, number);
  flux_write_text(w, " ");
  flux_write_sort(w, w->logic->declarations.at[term_node(w->terms, variable).value].sort);
  flux_write_text(w, ")");
}

// The name, if Flux can tell what it stands for. If not, the text is spoiled.
static const char *known_name(FluxWriter *w, Symbol symbol) {
  static const char *const forms[] = {"a#",          "c#",     "f$*$#",   "wk$*$#",
                                      "reftgen$*$#", "fld#$#", "mkadt#$#"};
  const char *name = logic_text(w->logic, symbol);
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
    if (flux_name_fits(name, forms[i])) return name;
  w->is_spoiled = true;
  return "";
}

static void write_variable(FluxWriter *w, Term variable, TermNode node) {
  uint32_t number = map_get(&w->numbers, variable);
  const Declaration *declaration = &w->logic->declarations.at[node.value];
  if (number)
    write_bound_name(w, number - 1);
  else
    flux_write_text(w, known_name(w, declaration->name));
}

static void write_operation(FluxWriter *w, const char *name, const Term *args, uint32_t count) {
  flux_write_text(w, "(");
  flux_write_text(w, name);
  for (uint32_t i = 0; i < count; i++) write_after(w, " ", args[i]);
  flux_write_text(w, ")");
}

// Writes `((cast NAME SORT)`, for a function from these sorts to `result`.
static void open_call(FluxWriter *w, const char *name, const Sort *sorts, uint32_t count,
                      Sort result) {
  flux_write_text(w, "((cast ");
  flux_write_text(w, name);
  flux_write_text(w, " (func 0 (");
  for (uint32_t i = 0; i < count; i++) {
    flux_write_text(w, i ? " " : "");
    flux_write_sort(w, sorts[i]);
  }
  flux_write_text(w, ") ");
  flux_write_sort(w, result);
  flux_write_text(w, "))");
}

static void write_call(FluxWriter *w, const char *name, const Term *args, uint32_t count,
                       Sort result) {
  if (!count) {
    flux_write_text(w, name);
    return;
  }
  Sort *sorts = arena_array(w->out->arena, Sort, count);
  for (uint32_t i = 0; i < count; i++) sorts[i] = term_sort(w->terms, args[i]);
  open_call(w, name, sorts, count, result);
  for (uint32_t i = 0; i < count; i++) write_after(w, " ", args[i]);
  flux_write_text(w, ")");
}

// ---- Linear arithmetic

// A sum as pairs of a coefficient and a leaf. Any other term is itself, once.
static uint32_t monomial_count(const FluxWriter *w, Term sum) {
  TermNode node = term_node(w->terms, sum);
  return node.op == OP_SUM ? node.arity / 2 : 1;
}

static Monomial monomial_at(const FluxWriter *w, Term sum, size_t index) {
  TermNode node = term_node(w->terms, sum);
  if (node.op != OP_SUM) return (Monomial){sum, 1};
  return (Monomial){node.args[2 * index + 1], term_node(w->terms, node.args[2 * index]).value};
}

static uint32_t count_with_sign(const FluxWriter *w, Term sum, int sign) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < monomial_count(w, sum); i++)
    count += sign * monomial_at(w, sum, i).coefficient > 0;
  return count;
}

static void write_monomial(FluxWriter *w, Term leaf, int64_t coefficient) {
  if (coefficient == 1) {
    flux_write_term(w, leaf);
    return;
  }
  flux_write_text(w, "(* ");
  write_integer(w, coefficient);
  write_after(w, " ", leaf);
  flux_write_text(w, ")");
}

// Writes the sum of `constant` and of the monomials whose coefficient has this sign, without it.
static void write_side(FluxWriter *w, Term sum, int sign, int64_t constant) {
  uint32_t count = count_with_sign(w, sum, sign);
  if (count == 0) {
    write_integer(w, constant);
    return;
  }
  if (w->depth + count > DEEPEST) w->is_spoiled = true;
  if (constant) flux_write_text(w, constant > 0 ? "(+ " : "(- ");
  for (uint32_t i = 1; i < count; i++) flux_write_text(w, "(+ ");
  bool is_first = true;
  for (uint32_t i = 0; i < monomial_count(w, sum); i++) {
    Monomial monomial = monomial_at(w, sum, i);
    if (sign * monomial.coefficient <= 0) continue;
    flux_write_text(w, is_first ? "" : " ");
    write_monomial(w, monomial.leaf, sign * monomial.coefficient);
    flux_write_text(w, is_first ? "" : ")");
    is_first = false;
  }
  if (!constant) return;
  flux_write_text(w, " ");
  write_integer(w, constant > 0 ? constant : -constant);
  flux_write_text(w, ")");
}

static void write_sum(FluxWriter *w, Term sum, TermNode node) {
  bool subtracts = count_with_sign(w, sum, -1) > 0;
  flux_write_text(w, subtracts ? "(- " : "");
  write_side(w, sum, 1, node.value);
  if (!subtracts) return;
  flux_write_text(w, " ");
  write_side(w, sum, -1, 0);
  flux_write_text(w, ")");
}

// No side has a negative coefficient, and a bound of -1 is written as a strict one.
static void write_comparison(FluxWriter *w, TermNode atom, bool is_negated) {
  bool is_strict = atom.op == OP_LE && atom.value == -1;
  const char *relation = is_negated ? "(!= " : "(= ";
  if (atom.op == OP_LE && is_strict) relation = is_negated ? "(>= " : "(< ";
  if (atom.op == OP_LE && !is_strict) relation = is_negated ? "(> " : "(<= ";
  flux_write_text(w, relation);
  write_side(w, atom.args[0], 1, 0);
  flux_write_text(w, " ");
  write_side(w, atom.args[0], -1, is_strict ? 0 : atom.value);
  flux_write_text(w, ")");
}

static void write_negation(FluxWriter *w, Term operand) {
  TermNode node = term_node(w->terms, operand);
  if (node.op == OP_LE || node.op == OP_INT_EQ)
    write_comparison(w, node, true);
  else
    write_operation(w, "not", &operand, 1);
}

// ---- Theories

// The name of a conversion between integers and bit-vectors. Flux reads only three widths.
static const char *conversion_name(FluxWriter *w, bool to_bits, Sort bits) {
  const Sorts *sorts = &w->logic->sorts;
  uint32_t width = sort_node(sorts, sort_node(sorts, bits).b).a;
  if (width != 8 && width != 32 && width != 64) w->is_spoiled = true;
  return arena_format(w->out->arena, to_bits ? "int_to_bv%u" : "bv%u_to_int", width);
}

// Flux misreads a literal bit-vector, so it is written as a conversion.
static void write_bits(FluxWriter *w, const char *digits, Sort sort) {
  uint64_t value = 0;
  for (; *digits; digits++) value = value << 1 | (*digits == '1');
  open_call(w, conversion_name(w, true, sort), &(Sort){SORT_INT}, 1, sort);
  flux_write_text(w, arena_format(w->out->arena, " %" PRIu64 ")", value));
}

// Flux's strings have no escapes.
static void write_string(FluxWriter *w, const char *text) {
  for (const char *at = text; *at; at++)
    if (*at < ' ' || *at > '~' || *at == '"' || *at == '\\') w->is_spoiled = true;
  flux_write_text(w, arena_format(w->out->arena, "\"%s\"", text));
}

static void write_literal(FluxWriter *w, TermNode node) {
  const char *text = logic_text(w->logic, (Symbol)node.value);
  if (node.sort == SORT_STRING)
    write_string(w, text);
  else if (sort_node(&w->logic->sorts, node.sort).kind == SORT_BITVEC)
    write_bits(w, text, node.sort);
  else if (node.sort == SORT_INT && strlen(text) <= MOST_DIGITS)
    flux_write_text(w, text);
  else
    w->is_spoiled = true;
}

static bool is_set(const FluxWriter *w, Sort sort) {
  return w->has_sets && sort_node(&w->logic->sorts, sort).b == SORT_BOOL;
}

static bool is_empty_set(const FluxWriter *w, Term set) {
  TermNode node = term_node(w->terms, set);
  return node.op == OP_CONSTANT_ARRAY && node.args[0] == TERM_FALSE;
}

static void write_insertion(FluxWriter *w, TermNode store) {
  if (is_empty_set(w, store.args[0])) {
    write_call(w, "Set_sng", &store.args[1], 1, store.sort);
    return;
  }
  open_call(w, "Set_cup", (Sort[]){store.sort, store.sort}, 2, store.sort);
  write_after(w, " ", store.args[0]);
  flux_write_text(w, " ");
  write_call(w, "Set_sng", &store.args[1], 1, store.sort);
  flux_write_text(w, ")");
}

// A complement can be written only as part of a difference.
static void write_pointwise(FluxWriter *w, TermNode node) {
  if (node.value != OP_OR && node.value != OP_AND) {
    w->is_spoiled = true;
    return;
  }
  TermNode second = term_node(w->terms, node.args[1]);
  bool is_difference = node.value == OP_AND && second.op == OP_MAP && second.value == OP_NOT;
  if (is_difference)
    write_call(w, "Set_dif", (Term[]){node.args[0], second.args[0]}, 2, node.sort);
  else
    write_call(w, node.value == OP_OR ? "Set_cup" : "Set_cap", node.args, 2, node.sort);
}

static void write_set_operation(FluxWriter *w, Term term, TermNode node) {
  if (node.op == OP_SELECT) {
    write_call(w, "Set_mem", (Term[]){node.args[1], node.args[0]}, 2, SORT_BOOL);
  } else if (node.op == OP_MAP) {
    write_pointwise(w, node);
  } else if (node.op == OP_STORE && node.args[2] == TERM_TRUE) {
    write_insertion(w, node);
  } else if (is_empty_set(w, term)) {
    open_call(w, "Set_empty", &(Sort){SORT_INT}, 1, node.sort);
    flux_write_text(w, " 0)");
  } else {
    w->is_spoiled = true;
  }
}

static void write_array_operation(FluxWriter *w, Term term, TermNode node) {
  Sort array = node.op == OP_SELECT ? term_sort(w->terms, node.args[0]) : node.sort;
  if (is_set(w, array)) {
    write_set_operation(w, term, node);
    return;
  }
  if (node.op == OP_MAP) w->is_spoiled = true;
  const char *name = node.op == OP_SELECT  ? "Map_select"
                     : node.op == OP_STORE ? "Map_store"
                                           : "Map_default";
  write_call(w, name, node.args, node.arity, node.sort);
}

static void write_datatype_operation(FluxWriter *w, TermNode node) {
  const char *name = known_name(w, datatype_part_name(w->logic, w->terms, node));
  if (node.op == OP_TEST)
    write_operation(w, arena_format(w->out->arena, "is$%s", name), node.args, 1);
  else
    write_call(w, name, node.args, node.arity, node.sort);
}

static bool is_application(const FluxWriter *w, Term term) {
  TermNode node = term_node(w->terms, term);
  return node.op == OP_CALL && w->logic->functions.at[node.value].kind == FUNCTION_APPLY;
}

// A function that is a value is given its arguments one at a time. They are written as one call.
static void write_application(FluxWriter *w, Term term, Sort result) {
  uint32_t count = 0;
  Term function = term;
  for (; is_application(w, function); count++) function = term_node(w->terms, function).args[0];
  Term *args = arena_array(w->out->arena, Term, count);
  for (uint32_t i = count; i-- > 0; term = term_node(w->terms, term).args[0])
    args[i] = term_node(w->terms, term).args[1];

  Text *whole = w->out;
  Text head = {.arena = whole->arena};
  w->out = &head;
  flux_write_term(w, function);
  w->out = whole;
  write_call(w, text_string(&head), args, count, result);
}

static void write_uninterpreted(FluxWriter *w, Term term, TermNode node) {
  Function function = w->logic->functions.at[node.value];
  if (function.kind == FUNCTION_APPLY) {
    write_application(w, term, node.sort);
  } else if (function.kind == FUNCTION_DECLARED) {
    const char *name = known_name(w, w->logic->declarations.at[function.origin].name);
    write_call(w, name, node.args, node.arity, node.sort);
  } else {
    w->is_spoiled = true;
  }
}

// ---- All the rest

typedef struct {
  Op op;
  const char *name;
} Spelling;

static const Spelling operators[] = {
    {OP_AND, "and"},   {OP_OR, "or"},      {OP_IFF, "<=>"}, {OP_ITE, "if"},  {OP_EQ, "="},
    {OP_ADD, "+"},     {OP_MUL, "*"},      {OP_DIV, "/"},   {OP_MOD, "mod"}, {OP_NEGATE, "-"},
    {OP_RAW_LE, "<="}, {OP_REAL_DIV, "/"}, {OP_NONE, NULL}};

static const Spelling functions[] = {{OP_STRING_LENGTH, "strLen"},
                                     {OP_BVNOT, "bvnot"},
                                     {OP_BVNEG, "bvneg"},
                                     {OP_BVAND, "bvand"},
                                     {OP_BVOR, "bvor"},
                                     {OP_BVXOR, "bvxor"},
                                     {OP_BVSHL, "bvshl"},
                                     {OP_BVLSHR, "bvlshr"},
                                     {OP_BVASHR, "bvashr"},
                                     {OP_BVADD, "bvadd"},
                                     {OP_BVSUB, "bvsub"},
                                     {OP_BVMUL, "bvmul"},
                                     {OP_BVUDIV, "bvudiv"},
                                     {OP_BVUREM, "bvurem"},
                                     {OP_BVSDIV, "bvsdiv"},
                                     {OP_BVSREM, "bvsrem"},
                                     {OP_BVULT, "bvult"},
                                     {OP_BVULE, "bvule"},
                                     {OP_BVUGT, "bvugt"},
                                     {OP_BVUGE, "bvuge"},
                                     {OP_BVSLT, "bvslt"},
                                     {OP_BVSLE, "bvsle"},
                                     {OP_BVSGT, "bvsgt"},
                                     {OP_BVSGE, "bvsge"},
                                     {OP_NONE, NULL}};

static const char *spelling_in(const Spelling *table, Op op) {
  while (table->name && table->op != op) table++;
  return table->name;
}

// Flux would drop the third operand of a `+` or a `*`, so these are nested.
static void write_nested(FluxWriter *w, const char *name, TermNode node) {
  if (w->depth + node.arity > DEEPEST) w->is_spoiled = true;
  for (uint32_t i = 1; i < node.arity; i++)
    flux_write_text(w, arena_format(w->out->arena, "(%s ", name));
  flux_write_term(w, node.args[0]);
  for (uint32_t i = 1; i < node.arity; i++) {
    write_after(w, " ", node.args[i]);
    flux_write_text(w, ")");
  }
}

static void write_listed(FluxWriter *w, TermNode node) {
  const char *operator_name = spelling_in(operators, (Op)node.op);
  const char *function_name = spelling_in(functions, (Op)node.op);
  if (node.op == OP_ADD || node.op == OP_MUL)
    write_nested(w, operator_name, node);
  else if (operator_name)
    write_operation(w, operator_name, node.args, node.arity);
  else if (function_name)
    write_call(w, function_name, node.args, node.arity, node.sort);
  else
    w->is_spoiled = true;
}

static void write_conversion(FluxWriter *w, TermNode node) {
  bool to_bits = node.op == OP_INT_TO_BITS;
  Sort bits = to_bits ? node.sort : term_sort(w->terms, node.args[0]);
  write_call(w, conversion_name(w, to_bits, bits), node.args, 1, node.sort);
}

void flux_write_term(FluxWriter *w, Term term) {
  guard_check(w->out->arena->guard);
  if (w->depth >= DEEPEST) w->is_spoiled = true;
  if (w->is_spoiled) return;
  TermNode node = term_node(w->terms, term);
  w->depth++;
  switch (node.op) {
  case OP_TRUE: flux_write_text(w, "true"); break;
  case OP_FALSE: flux_write_text(w, "false"); break;
  case OP_INT: write_integer(w, node.value); break;
  case OP_LITERAL: write_literal(w, node); break;
  case OP_VARIABLE: write_variable(w, term, node); break;
  case OP_NOT: write_negation(w, node.args[0]); break;
  case OP_SUM: write_sum(w, term, node); break;
  case OP_LE:
  case OP_INT_EQ: write_comparison(w, node, false); break;
  case OP_CALL: write_uninterpreted(w, term, node); break;
  case OP_CONSTRUCT:
  case OP_TEST:
  case OP_FIELD: write_datatype_operation(w, node); break;
  case OP_SELECT:
  case OP_STORE:
  case OP_CONSTANT_ARRAY:
  case OP_MAP: write_array_operation(w, term, node); break;
  case OP_INT_TO_BITS:
  case OP_BITS_TO_INT: write_conversion(w, node); break;
  default: write_listed(w, node); break;
  }
  w->depth--;
}
