// A comparison is shown with no negative coefficient on either side, and as `<` where that saves
// a 1.
#include "output/infix.h"
#include "output/infix_program.h"
#include "output/smtlib.h"

#include <inttypes.h>

static void write_at(InfixWriter *w, const char *before, Term term, Precedence context);

static void write_operand(InfixWriter *w, const void *operands, uint32_t index,
                          Precedence context) {
  const Term *args = operands;
  write_at(w, "", args[index], context);
}

// The term as a declared constant applied to operands. If it is none, the function is 0.
static Call call_of(const InfixWriter *w, Term term) {
  const Logic *logic = &w->problem->logic;
  TermNode node = term_node(w->terms, term);
  if (node.op != OP_CALL) return (Call){0};
  Function function = logic->functions.at[node.value];
  if (function.kind != FUNCTION_DECLARED) return (Call){0};
  return (Call){logic->declarations.at[function.origin].name, node.arity, node.args, write_operand};
}

// Writes an operation on an array as one on a set, which is the only array that a program has.
static bool write_set_operation(InfixWriter *w, TermNode node) {
  if (!w->problem->wording.is_program) return false;
  if (node.op == OP_SELECT) {
    write_at(w, "member ", node.args[1], ATOM);
    write_at(w, " ", node.args[0], ATOM);
  } else if (node.op == OP_STORE && node.args[2] == TERM_TRUE) {
    write_at(w, "union (singleton ", node.args[1], ATOM);
    write_at(w, ") ", node.args[0], ATOM);
  } else if (node.op == OP_CONSTANT_ARRAY && node.args[0] == TERM_FALSE) {
    text_add(w->out, "empty");
  } else {
    return false;
  }
  return true;
}

// Writes the monomials whose coefficient has this sign, without it, and then the constant.
static void write_side(InfixWriter *w, Term sum, int sign, int64_t constant) {
  TermNode node = term_node(w->terms, sum);
  bool empty = true;
  for (uint32_t i = 0; i < (node.op == OP_SUM ? node.arity : 1); i += 2) {
    int64_t coefficient = sign * (node.op == OP_SUM ? term_node(w->terms, node.args[i]).value : 1);
    if (coefficient < 0) continue;
    if (!empty) text_add(w->out, " + ");
    if (coefficient != 1) text_printf(w->out, "%" PRId64 " * ", coefficient);
    write_at(w, "", node.op == OP_SUM ? node.args[i + 1] : sum,
             coefficient == 1 ? PRODUCT : APPLICATION);
    empty = false;
  }
  if (empty)
    text_printf(w->out, "%" PRId64, constant);
  else if (constant)
    text_printf(w->out, " %c %" PRId64, constant > 0 ? '+' : '-',
                constant > 0 ? constant : -constant);
}

static bool has_negative_part(const InfixWriter *w, Term sum) {
  TermNode node = term_node(w->terms, sum);
  for (uint32_t i = 0; node.op == OP_SUM && i < node.arity; i += 2)
    if (term_node(w->terms, node.args[i]).value < 0) return true;
  return false;
}

static void write_comparison(InfixWriter *w, TermNode atom, bool negated) {
  int64_t bound = atom.value;
  Call call = call_of(w, atom.args[0]);
  if (atom.op == OP_INT_EQ && program_is_test(w, call, bound)) {
    program_write_test(w, call, bound, negated);
    return;
  }
  const char *relation = negated ? " != " : " = ";
  if (atom.op == OP_LE) {
    bool shifted = bound < 0 && (bound == -1 || has_negative_part(w, atom.args[0]));
    relation = negated ? (shifted ? " >= " : " > ") : shifted ? " < " : " <= ";
    bound += shifted;
  }
  write_side(w, atom.args[0], 1, 0);
  text_add(w->out, relation);
  write_side(w, atom.args[0], -1, bound);
}

static void write_sum(InfixWriter *w, Term term, TermNode node) {
  write_side(w, term, 1, node.value);
  if (!has_negative_part(w, term)) return;
  text_add(w->out, " - (");
  write_side(w, term, -1, 0);
  text_add(w->out, ")");
}

static void write_variable(InfixWriter *w, Term term, TermNode node) {
  uint32_t number = map_get(&w->names, term);
  if (number)
    text_add(w->out, w->spellings.at[number - 1]);
  else
    infix_symbol(w, w->problem->logic.declarations.at[node.value].name);
}

static void write_head(InfixWriter *w, TermNode node) {
  const Logic *logic = &w->problem->logic;
  if (node.op == OP_CALL) {
    Function function = logic->functions.at[node.value];
    if (function.kind == FUNCTION_DECLARED &&
        program_write_name(w, logic->declarations.at[function.origin].name))
      return;
    text_add(w->out, function_name(logic, (uint32_t)node.value));
  } else if (node.op == OP_CONSTRUCT || node.op == OP_TEST || node.op == OP_FIELD) {
    if (node.op == OP_TEST) text_add(w->out, "is$");
    infix_symbol(w, datatype_part_name(logic, w->terms, node));
  } else if (node.op == OP_MAP && node.value <= OP_OR) {
    text_add(w->out, node.value == OP_OR    ? "union"
                     : node.value == OP_AND ? "intersection"
                                            : "complement");
  } else if (node.op == OP_CONSTANT_ARRAY) {
    text_add(w->out, "const");
  } else if (node.op == OP_LITERAL) {
    text_add(w->out, node.sort == SORT_STRING ? "\"" : node.sort > SORT_FRAC ? "#b" : "");
    infix_symbol(w, (Symbol)node.value);
    text_add(w->out, node.sort == SORT_STRING ? "\"" : "");
  } else {
    smtlib_operator(w->out, node);
  }
}

typedef struct {
  Op op;
  Precedence precedence;
  const char *text;
} Infix;

static const Infix *infix_of(Op op) {
  static const Infix table[] = {{OP_AND, CONJUNCTION, " && "},  {OP_OR, DISJUNCTION, " || "},
                                {OP_IFF, IMPLICATION, " <=> "}, {OP_EQ, RELATION, " = "},
                                {OP_RAW_LE, RELATION, " <= "},  {OP_ADD, SUM, " + "},
                                {OP_MUL, PRODUCT, " * "},       {OP_DIV, PRODUCT, " / "},
                                {OP_REAL_DIV, PRODUCT, " / "},  {OP_MOD, PRODUCT, " mod "}};
  for (size_t i = 0; i < sizeof table / sizeof *table; i++)
    if (table[i].op == op) return &table[i];
  return NULL;
}

static bool is_comparison(const InfixWriter *w, Term term) {
  return term_op(w->terms, term) == OP_LE || term_op(w->terms, term) == OP_INT_EQ;
}

static Precedence precedence_of(const InfixWriter *w, Term term) {
  TermNode node = term_node(w->terms, term);
  if (is_comparison(w, node.op == OP_NOT ? node.args[0] : term)) return RELATION;
  if (infix_of((Op)node.op)) return infix_of((Op)node.op)->precedence;
  if (node.op == OP_ITE || node.op == OP_FORALL) return LOOSEST;
  if (node.op == OP_SUM || (node.op == OP_INT && node.value < 0)) return SUM;
  return node.arity && node.op != OP_KVAR ? APPLICATION : ATOM;
}

static void write_kvar(InfixWriter *w, TermNode node) {
  infix_kvar(w, (uint32_t)node.value);
  for (uint32_t i = 0; i < node.arity; i++) write_at(w, i ? ", " : "(", node.args[i], LOOSEST);
  text_add(w->out, ")");
}

static void write_form(InfixWriter *w, Term term) {
  TermNode node = term_node(w->terms, term);
  const Infix *infix = infix_of((Op)node.op);
  if (is_comparison(w, node.op == OP_NOT ? node.args[0] : term)) {
    write_comparison(w, node.op == OP_NOT ? term_node(w->terms, node.args[0]) : node,
                     node.op == OP_NOT);
  } else if (infix) {
    Precedence inner =
        node.op == OP_AND || node.op == OP_OR ? infix->precedence : infix->precedence + 1;
    for (uint32_t i = 0; i < node.arity; i++)
      write_at(w, i ? infix->text : "", node.args[i], inner);
  } else if (node.op == OP_ITE) {
    for (uint32_t i = 0; i < 3; i++)
      write_at(w, i == 0 ? "if " : i == 1 ? " then " : " else ", node.args[i], LOOSEST);
  } else if (node.op == OP_SUM) {
    write_sum(w, term, node);
  } else if (node.op == OP_INT) {
    text_printf(w->out, "%" PRId64, node.value);
  } else if (node.op == OP_VARIABLE || node.op == OP_BOUND) {
    write_variable(w, term, node);
  } else if (node.op == OP_KVAR) {
    write_kvar(w, node);
  } else if (!write_set_operation(w, node)) {
    bool is_apply =
        node.op == OP_CALL && w->problem->logic.functions.at[node.value].kind == FUNCTION_APPLY;
    if (is_apply)
      write_at(w, "", node.args[0], APPLICATION);
    else
      write_head(w, node);
    for (uint32_t i = is_apply; i < node.arity; i++) write_at(w, " ", node.args[i], ATOM);
  }
}

static void write_at(InfixWriter *w, const char *before, Term term, Precedence context) {
  if (!infix_has_room(w)) return;
  Call call = call_of(w, term);
  bool has_notation = program_has_notation(w, call);
  Precedence own = has_notation ? program_call_precedence(w, call) : precedence_of(w, term);
  bool parenthesised = own < context;
  text_printf(w->out, "%s%s", before, parenthesised ? "(" : "");
  if (has_notation)
    program_write_call(w, call);
  else
    write_form(w, term);
  if (parenthesised && w->end) text_add(w->out, ")");
}

void write_term(InfixWriter *w, Term term) {
  infix_begin(w);
  write_at(w, "", term, LOOSEST);
}
