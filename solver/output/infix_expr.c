#include "output/infix.h"
#include "output/infix_program.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_FORMULA = 20000 };

InfixWriter infix_writer(Text *out, const Problem *problem, const Terms *terms) {
  return (InfixWriter){out, problem, .terms = terms};
}

void infix_name(InfixWriter *w, Term variable, const char *name) {
  vec_push(w->out->arena, &w->spellings, name);
  map_put(w->out->arena, &w->names, variable, w->spellings.len);
}

void infix_begin(InfixWriter *w) {
  w->end = w->out->bytes.len + LONGEST_FORMULA;
}

bool infix_has_room(InfixWriter *w) {
  guard_check(w->out->arena->guard);
  if (w->end && w->out->bytes.len >= w->end) {
    text_add(w->out, "...");
    w->end = 0;
  }
  return w->end;
}

void infix_symbol(InfixWriter *w, Symbol symbol) {
  if (program_write_name(w, symbol)) return;
  const char *text = logic_text(&w->problem->logic, symbol);
  text_write_printable(w->out, text, strlen(text));
}

static Precedence precedence_of(const Expr *expr) {
  switch (expr->kind) {
  case EXPR_AND: return expr->count ? CONJUNCTION : ATOM;
  case EXPR_OR: return expr->count ? DISJUNCTION : ATOM;
  case EXPR_IMPLIES:
  case EXPR_IFF: return IMPLICATION;
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_NEGATE: return SUM;
  case EXPR_MUL:
  case EXPR_DIV:
  case EXPR_MOD: return PRODUCT;
  case EXPR_APPLY:
  case EXPR_NOT: return APPLICATION;
  case EXPR_KVAR: return ATOM;
  default:
    return expr->kind <= EXPR_VARIABLE ? ATOM : expr->kind <= EXPR_NOT_SAME ? RELATION : LOOSEST;
  }
}

static void write_at(InfixWriter *w, const char *before, const Expr *expr, Precedence context);

static void write_operand(InfixWriter *w, const void *operands, uint32_t index,
                          Precedence context) {
  Expr *const *args = (Expr *const *)operands;
  write_at(w, "", args[index], context);
}

// The expression as a constant applied to operands. If it is none, the function is 0.
static Call call_of(const Expr *expr) {
  if (expr->kind != EXPR_APPLY || expr->args[0]->kind != EXPR_NAME) return (Call){0};
  return (Call){expr->args[0]->name, expr->count - 1, (const void *)(expr->args + 1),
                write_operand};
}

// Writes a comparison of a program's tag with a number, if that is what the expression is.
static bool write_test(InfixWriter *w, const Expr *expr) {
  if (expr->kind != EXPR_EQ && expr->kind != EXPR_NE) return false;
  if (expr->count != 2 || expr->args[1]->kind != EXPR_INTEGER) return false;
  int64_t index = strtoll(logic_text(&w->problem->logic, expr->args[1]->name), NULL, 10);
  Call call = call_of(expr->args[0]);
  if (!program_is_test(w, call, index)) return false;
  program_write_test(w, call, index, expr->kind == EXPR_NE);
  return true;
}

static void write_leaf(InfixWriter *w, const Expr *expr) {
  const Logic *logic = &w->problem->logic;
  bool is_variable = expr->kind >= EXPR_NAME && expr->variable;
  const char *quote = expr->kind == EXPR_STRING ? "\"" : "";
  text_add(w->out, expr->kind == EXPR_TRUE ? "true" : expr->kind == EXPR_FALSE ? "false" : quote);
  infix_symbol(w, is_variable ? logic_declaration_of(logic, expr->variable)->name : expr->name);
  text_add(w->out, quote);
}

static void write_operands(InfixWriter *w, const Expr *expr, Precedence own) {
  bool is_connective = expr->kind == EXPR_AND || expr->kind == EXPR_OR;
  const char *name = expr->kind == EXPR_AND  ? "&&"
                     : expr->kind == EXPR_OR ? "||"
                                             : expr_operator(expr->kind);
  if (!expr->count) text_add(w->out, expr->kind == EXPR_AND ? "true" : "false");
  for (uint32_t i = 0, written = 0; i < expr->count && w->end; i++) {
    if (expr->kind == EXPR_AND && expr->args[i]->routine && !expr->routine) continue;
    if (written++) text_printf(w->out, " %s ", name);
    write_at(w, "", expr->args[i], is_connective || (!i && own >= SUM) ? own : own + 1);
  }
}

static void write_form(InfixWriter *w, const Expr *expr) {
  Expr *const *args = expr->args;
  switch (expr->kind) {
  case EXPR_NOT: write_at(w, "not ", args[0], ATOM); break;
  case EXPR_NEGATE: write_at(w, "-", args[0], APPLICATION); break;
  case EXPR_COERCE: write_at(w, "coerce ", args[0], ATOM); break;
  case EXPR_APPLY:
    for (uint32_t i = 0; i < expr->count; i++)
      write_at(w, i ? " " : "", args[i], i ? ATOM : APPLICATION);
    break;
  case EXPR_ITE:
    for (uint32_t i = 0; i < 3; i++)
      write_at(w, i == 0 ? "if " : i == 1 ? " then " : " else ", args[i], LOOSEST);
    break;
  case EXPR_LAMBDA:
  case EXPR_FORALL:
  case EXPR_EXISTS:
    text_add(w->out, expr->kind == EXPR_LAMBDA   ? "\\"
                     : expr->kind == EXPR_FORALL ? "forall "
                                                 : "exists ");
    infix_symbol(w, expr->name);
    write_at(w, expr->kind == EXPR_LAMBDA ? " -> " : ". ", args[0], LOOSEST);
    break;
  case EXPR_LET:
    for (uint32_t i = 0; i < expr->count; i++)
      write_at(w,
               i + 1 == expr->count ? " in "
               : !i                 ? "let "
               : i % 2              ? " = "
                                    : ", ",
               args[i], LOOSEST);
    break;
  case EXPR_KVAR:
    infix_kvar(w, expr->kvar);
    for (uint32_t i = 1; i < expr->count; i += 2)
      write_at(w, i == 1 ? "(" : ", ", args[i], LOOSEST);
    if (expr->count) text_add(w->out, ")");
    break;
  default:
    if (expr->kind <= EXPR_VARIABLE)
      write_leaf(w, expr);
    else
      write_operands(w, expr, precedence_of(expr));
  }
}

static void write_at(InfixWriter *w, const char *before, const Expr *expr, Precedence context) {
  if (!infix_has_room(w)) return;
  while (expr->kind == EXPR_CAST ||
         ((expr->kind == EXPR_AND || expr->kind == EXPR_OR) && expr->count == 1))
    expr = expr->args[0];
  Call call = call_of(expr);
  bool has_notation = program_has_notation(w, call);
  Precedence own = has_notation ? program_call_precedence(w, call) : precedence_of(expr);
  bool parenthesised = own < context;
  text_printf(w->out, "%s%s", before, parenthesised ? "(" : "");
  if (has_notation)
    program_write_call(w, call);
  else if (!write_test(w, expr))
    write_form(w, expr);
  if (parenthesised && w->end) text_add(w->out, ")");
}

void write_expr(InfixWriter *w, const Expr *expr) {
  infix_begin(w);
  write_at(w, "", expr, LOOSEST);
}

void write_qualifier(InfixWriter *w, const Qualifier *qualifier) {
  infix_symbol(w, qualifier->name);
  for (uint32_t i = 0; i < qualifier->parameter_count; i++) {
    text_add(w->out, i ? ", " : "(");
    infix_symbol(w, qualifier->parameters[i].name);
    text_add(w->out, " : ");
    sort_write(w->out, &w->problem->logic.sorts, qualifier->parameters[i].sort);
  }
  text_add(w->out, "): ");
  write_expr(w, qualifier->body);
}
