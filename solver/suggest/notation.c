#include "suggest/notation.h"

#include "output/infix.h"

#include <string.h>

typedef struct {
  Text *out;
  const Problem *problem;
  Notation notation;
  const Qualifier *qualifier;
  bool is_expressible; // so far
} Writer;

// What stands around the name, the parameters and the body of a declaration.
typedef struct {
  const char *start, *open;
  const char *before_parameter, *before_sort, *after_parameter, *between_parameters;
  const char *close, *end;
} Frame;

static const Frame frames[] = {
    [NOTATION_FQ] = {"qualif ", "(", "", " : ", "", ", ", ") : (", ")"},
    [NOTATION_HORN] = {"(qualif ", " (", "(", " ", ")", " ", ") (", "))"},
    [NOTATION_OLD_HORN] = {"(qualif ", " (", "(", " ", ")", " ", ") (", "))"},
    [NOTATION_PROGRAM] = {"qualif ", "(", "", ":", "", ", ", ") = ", ""},
    [NOTATION_FLUX] = {"qualifier ", "(", "", ": ", "", ", ", ") { ", " }"},
};

Notation notation_of(const Problem *problem) {
  if (problem->format == FORMAT_PROGRAM) return NOTATION_PROGRAM;
  if (problem->format == FORMAT_FQ) return NOTATION_FQ;
  return problem->is_old_horn ? NOTATION_OLD_HORN : NOTATION_HORN;
}

static const char *text_of(const Writer *w, Symbol symbol) {
  return logic_text(&w->problem->logic, symbol);
}

static bool is_parameter(const Writer *w, const Expr *name) {
  for (uint32_t i = 0; name->kind == EXPR_NAME && i < w->qualifier->parameter_count; i++)
    if (w->qualifier->parameters[i].name == name->name) return true;
  return false;
}

static Symbol symbol_in(const Writer *w, const Expr *name) {
  if (name->kind == EXPR_NAME) return name->name;
  return logic_declaration_of(&w->problem->logic, name->variable)->name;
}

static void write_name(Writer *w, const Expr *expr) {
  const char *name = text_of(w, symbol_in(w, expr));
  const Word *word = wording_word(&w->problem->wording, symbol_in(w, expr));
  if (word && (word->kind == WORD_FIELD || word->kind == WORD_TAG)) {
    w->is_expressible = false; // a program reaches these only by patterns
  } else if (word) {
    bool is_operator = word->text[0] == ':';
    text_printf(w->out, is_operator ? "(%s)" : "%s", word->text);
  } else {
    if (w->notation == NOTATION_FLUX && !is_parameter(w, expr)) w->is_expressible = false;
    text_add(w->out, name);
  }
}

// A program writes `empty` where the logic has `Set_empty 0`.
static bool is_empty_set_of_program(const Writer *w, const Expr *expr) {
  if (expr->kind != EXPR_APPLY || expr->args[0]->kind != EXPR_NAME) return false;
  const Word *word = wording_word(&w->problem->wording, expr->args[0]->name);
  return word && word->kind == WORD_NAME && !strcmp(word->text, "empty");
}

static void write_literal(Writer *w, const Expr *expr) {
  const char *digits = text_of(w, expr->name);
  bool has_literals = w->notation != NOTATION_PROGRAM && w->notation != NOTATION_FLUX;
  w->is_expressible &= has_literals && !strpbrk(digits, "\"\\\n");
  text_printf(w->out, "(lit \"%s\" ", digits);
  w->is_expressible &= !sort_node(&w->problem->logic.sorts, expr->sort).has_name &&
                       notation_write_sort(w->out, w->problem, w->notation, expr->sort);
  text_add(w->out, ")");
}

static void write_leaf(Writer *w, const Expr *expr) {
  switch (expr->kind) {
  case EXPR_TRUE: text_add(w->out, "true"); break;
  case EXPR_FALSE: text_add(w->out, "false"); break;
  case EXPR_INTEGER:
  case EXPR_DECIMAL: text_add(w->out, text_of(w, expr->name)); break;
  case EXPR_LITERAL: write_literal(w, expr); break;
  case EXPR_NAME:
  case EXPR_VARIABLE: write_name(w, expr); break;
  default: w->is_expressible = false;
  }
}

// Casts, binders and kvars are never written, and neither is a connective without operands.
static bool is_operation(const Expr *expr) {
  return expr->kind >= EXPR_APPLY && expr->kind <= EXPR_ITE && expr->count;
}

static void write_prefix(Writer *w, const Expr *expr, bool needs_parentheses) {
  guard_check(w->out->arena->guard);
  if (!is_operation(expr)) {
    write_leaf(w, expr);
    return;
  }
  if (needs_parentheses) text_add(w->out, "(");
  if (expr->kind != EXPR_APPLY) text_printf(w->out, "%s ", expr_operator(expr->kind));
  for (uint32_t i = 0; i < expr->count; i++) {
    if (i) text_add(w->out, " ");
    write_prefix(w, expr->args[i], true);
  }
  if (needs_parentheses) text_add(w->out, ")");
}

// Only the precedences on which all the infix notations agree are relied on.
static Precedence precedence_of(const Expr *expr) {
  if (!is_operation(expr)) return ATOM;
  if (expr->kind == EXPR_APPLY) return APPLICATION;
  if (expr->kind == EXPR_MUL || expr->kind == EXPR_DIV) return PRODUCT;
  if (expr->kind == EXPR_ADD || expr->kind == EXPR_SUB) return SUM;
  return expr->kind >= EXPR_EQ && expr->kind <= EXPR_NOT_SAME ? RELATION : LOOSEST;
}

static const char *infix_operator(Writer *w, ExprKind kind) {
  bool is_flux = w->notation == NOTATION_FLUX;
  if (kind == EXPR_SAME || kind == EXPR_NOT_SAME)
    w->is_expressible &= !is_flux && w->notation != NOTATION_PROGRAM;
  switch (kind) {
  case EXPR_AND: return "&&";
  case EXPR_OR: return "||";
  case EXPR_EQ: return is_flux ? "==" : "=";
  case EXPR_MOD: return is_flux ? "%" : "mod";
  default: return expr_operator(kind);
  }
}

static void write_infix(Writer *w, const char *before, const Expr *expr, Precedence context);

static void write_operands(Writer *w, const Expr *expr) {
  Precedence own = precedence_of(expr);
  Precedence later = own != LOOSEST ? own + 1 : expr->kind == EXPR_MOD ? APPLICATION : RELATION;
  write_infix(w, "", expr->args[0], own == SUM ? SUM : later);
  for (uint32_t i = 1; i < expr->count; i++) {
    text_printf(w->out, " %s", infix_operator(w, expr->kind));
    write_infix(w, " ", expr->args[i], later);
  }
}

static void write_operation(Writer *w, const Expr *expr) {
  bool is_flux = w->notation == NOTATION_FLUX;
  switch (expr->kind) {
  case EXPR_APPLY:
    for (uint32_t i = 0; i < expr->count; i++) write_infix(w, i ? " " : "", expr->args[i], ATOM);
    break;
  case EXPR_NEGATE: write_infix(w, "-", expr->args[0], ATOM); break;
  case EXPR_NOT: write_infix(w, is_flux ? "!" : "not ", expr->args[0], ATOM); break;
  case EXPR_ITE:
    write_infix(w, "if ", expr->args[0], RELATION);
    write_infix(w, is_flux ? " { " : " then ", expr->args[1], SUM);
    write_infix(w, is_flux ? " } else { " : " else ", expr->args[2], SUM);
    if (is_flux) text_add(w->out, " }");
    break;
  default: write_operands(w, expr);
  }
}

static void write_infix(Writer *w, const char *before, const Expr *expr, Precedence context) {
  guard_check(w->out->arena->guard);
  text_add(w->out, before);
  if (is_empty_set_of_program(w, expr)) {
    text_add(w->out, "empty");
  } else if (!is_operation(expr)) {
    write_leaf(w, expr);
  } else {
    bool needs_parentheses = precedence_of(expr) < context;
    if (needs_parentheses) text_add(w->out, "(");
    write_operation(w, expr);
    if (needs_parentheses) text_add(w->out, ")");
  }
}

bool notation_write(Text *out, const Problem *problem, Notation notation,
                    const Qualifier *qualifier) {
  Writer w = {out, problem, notation, qualifier, .is_expressible = true};
  const Frame *frame = &frames[notation];
  text_printf(out, "%s%s%s", frame->start, text_of(&w, qualifier->name), frame->open);
  for (uint32_t i = 0; i < qualifier->parameter_count; i++) {
    const QualifierParameter *parameter = &qualifier->parameters[i];
    if (i) text_add(out, frame->between_parameters);
    text_printf(out, "%s%s%s", frame->before_parameter, text_of(&w, parameter->name),
                frame->before_sort);
    w.is_expressible &= notation_write_sort(out, problem, notation, parameter->sort);
    text_add(out, frame->after_parameter);
  }
  text_add(out, frame->close);
  if (notation == NOTATION_HORN)
    write_prefix(&w, qualifier->body, false);
  else
    write_infix(&w, "", qualifier->body, LOOSEST);
  text_add(out, frame->end);
  return w.is_expressible;
}
