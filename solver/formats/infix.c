// Infix expressions, by precedence climbing.
//
// `=` and `!=` have two precedences, as in liquid-fixpoint. Between two values they bind like `<`.
// With a predicate on either side they bind more loosely than `=>`. That may only show once the
// right side is parsed; it is then held, with its operator, until the loop of that level is back.
#include "formats/infix.h"

#include <ctype.h>
#include <string.h>

typedef enum {
  LEVEL_XOR,
  LEVEL_IFF,
  LEVEL_LOOSE_EQ,
  LEVEL_LONG_IMPLIES,
  LEVEL_IMPLIES,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_RELATION,
  LEVEL_MOD,
  LEVEL_ADD,
  LEVEL_MUL,
  LEVEL_UNARY
} Level;

typedef struct {
  const char *text;
  ExprKind kind;
  Level level;
} Operator;

// A longer spelling comes before its prefix.
static const Operator operators[] = {
    {"<=>", EXPR_IFF, LEVEL_IFF},
    {"==>", EXPR_IMPLIES, LEVEL_LONG_IMPLIES},
    {"=>", EXPR_IMPLIES, LEVEL_IMPLIES},
    {"==", EXPR_EQ, LEVEL_RELATION},
    {"=", EXPR_EQ, LEVEL_RELATION},
    {"!=", EXPR_NE, LEVEL_RELATION},
    {"/=", EXPR_NE, LEVEL_RELATION},
    {"~~", EXPR_SAME, LEVEL_RELATION},
    {"!~", EXPR_NOT_SAME, LEVEL_RELATION},
    {"<=", EXPR_LE, LEVEL_RELATION},
    {"<", EXPR_LT, LEVEL_RELATION},
    {">=", EXPR_GE, LEVEL_RELATION},
    {">", EXPR_GT, LEVEL_RELATION},
    {"&&", EXPR_AND, LEVEL_AND},
    {"||", EXPR_OR, LEVEL_OR},
    {"+", EXPR_ADD, LEVEL_ADD},
    {"-", EXPR_SUB, LEVEL_ADD},
    {"*.", EXPR_MUL, LEVEL_MUL},
    {"*", EXPR_MUL, LEVEL_MUL},
    {"/.", EXPR_DIV, LEVEL_MUL},
    {"/", EXPR_DIV, LEVEL_MUL},
    {"mod", EXPR_MOD, LEVEL_MOD},
    {"⇔", EXPR_IFF, LEVEL_IFF},
    {"⇒", EXPR_IMPLIES, LEVEL_IMPLIES},
    {"∨", EXPR_OR, LEVEL_OR},
    {"∧", EXPR_AND, LEVEL_AND},
    {"≠", EXPR_NE, LEVEL_RELATION},
    {"≤", EXPR_LE, LEVEL_RELATION},
    {"≥", EXPR_GE, LEVEL_RELATION},
};

static Expr *expression(Infix *p, Level level);
static bool at_atom(const Infix *p);
static Expr *atom(Infix *p, Level level);
static Expr *climb(Infix *p, Expr *left, Level level);

static const Operator *next_operator(const Infix *p) {
  const char *at = p->s.at;
  if (*at == ')' || *at == ']' || *at == ';') return NULL;
  for (const Operator *op = operators; op < operators + sizeof operators / sizeof *operators; op++)
    if (*at == *op->text && !strncmp(at, op->text, strlen(op->text)))
      return op->kind != EXPR_MOD || at_word(&p->s, "mod") ? op : NULL;
  return NULL;
}

static bool is_predicate(const Expr *expr) {
  return (expr->kind >= EXPR_EQ && expr->kind <= EXPR_IFF) || expr->kind == EXPR_KVAR;
}

static bool is_truth_value(const Expr *expr) {
  return expr->kind == EXPR_TRUE || expr->kind == EXPR_FALSE;
}

// `&& [p; q]` or `|| [p; q]`. No expression starts with a bracket, so this is never an operator.
static bool at_connective_list(const Scanner *s) {
  if (!at_text(s, "&&") && !at_text(s, "||")) return false;
  const char *after = s->at + 2;
  return after[strspn(after, " \t\r\n")] == '[';
}

// LiquidHaskell writes a space after the operator `-`, and a negative number without parentheses.
// So in a saved file `f -1` is a call.
static bool at_negative_number(const Infix *p) {
  const char *at = p->s.at;
  return p->is_saved && at[0] == '-' && isdigit((unsigned char)at[1]) &&
         isspace((unsigned char)at[-1]);
}

static Expr *bracketed(Infix *p) {
  p->brackets++;
  Expr *expr = infix_expression(p);
  p->brackets--;
  return expr;
}

// list = "[" (expression (";" expression)*)? "]"
static void push_list(Infix *p) {
  expect(&p->s, "[");
  if (*p->s.at != ']') do
      vec_push(p->s.arena, &p->stack, bracketed(p));
    while (accept(&p->s, ";"));
  expect(&p->s, "]");
}

static Expr *list_of(Infix *p, ExprKind kind) {
  Place place = scan_place(&p->s);
  uint32_t mark = p->stack.len;
  push_list(p);
  if (p->stack.len == mark + 1) return vec_pop(&p->stack);
  return expr_from_stack(p->s.arena, kind, place, &p->stack, mark);
}

Expr *infix_conjunction(Infix *p) {
  return list_of(p, EXPR_AND);
}

static Expr *name(Infix *p, const char *what) {
  Place place = scan_place(&p->s);
  return expr_leaf(p->s.arena, EXPR_NAME, place, scan_name(&p->s, what));
}

// kvar = "$" name ("[" name ":=" expression "]")*
static Expr *kvar(Infix *p, Place place) {
  Scanner *s = &p->s;
  Symbol kvar_name = scan_name(s, "the name of a kvar");
  uint32_t mark = p->stack.len;
  while (accept(s, "[")) {
    vec_push(s->arena, &p->stack, name(p, "a parameter"));
    expect(s, ":=");
    size_t length = scan_name_length(s);
    bool is_name = length && s->at[length] == ']' && !at_word(s, "true") && !at_word(s, "false");
    vec_push(s->arena, &p->stack, is_name ? name(p, "a name") : bracketed(p));
    expect(s, "]");
  }
  Expr *expr = expr_from_stack(s->arena, EXPR_KVAR, place, &p->stack, mark);
  expr->name = kvar_name;
  return expr;
}

// conditional = "if" expression "then" expression "else" expression
static Expr *conditional(Infix *p, Place place, Level level) {
  Expr *parts[3];
  parts[0] = infix_expression(p);
  expect_word(&p->s, "then");
  parts[1] = infix_expression(p);
  expect_word(&p->s, "else");
  parts[2] = expression(p, level > LEVEL_RELATION ? LEVEL_MOD : LEVEL_XOR);
  return expr_new(p->s.arena, EXPR_ITE, place, parts, 3);
}

// lambda = "\" field "->" expression
static Expr *lambda(Infix *p, Place place) {
  Field parameter = infix_field(p);
  expect(&p->s, "->");
  return expr_sorted(p->s.arena, EXPR_LAMBDA, place, parameter.name, parameter.sort,
                     expression(p, LEVEL_MOD));
}

// saved lambda = "lam" field "." atom (operator expression)*
// LiquidHaskell puts no parentheses around it, so `lam y : s . (f y) x` applies the lambda to x.
static Expr *saved_lambda(Infix *p, Place place) {
  Field parameter = infix_field(p);
  expect(&p->s, ".");
  scan_enter(&p->s);
  Expr *body = at_atom(p) ? climb(p, atom(p, LEVEL_MOD), LEVEL_MOD) : expression(p, LEVEL_MOD);
  scan_leave(&p->s);
  return expr_sorted(p->s.arena, EXPR_LAMBDA, place, parameter.name, parameter.sort, body);
}

static bool at_saved_lambda(const Scanner *s) {
  if (!at_word(s, "lam")) return false;
  const char *at = s->at + 3 + strspn(s->at + 3, " \n");
  size_t length = name_length(at);
  return length && at[length + strspn(at + length, " \n")] == ':';
}

static bool at_quantifier(const Scanner *s) {
  if (!at_word(s, "forall") && !at_word(s, "exists")) return false;
  const char *after = s->at + name_length(s->at);
  return after[strspn(after, " \t\r\n")] == '[';
}

// quantifier = ("forall" | "exists") "[" (field (";" field)*)? "]" "." comparison
static Expr *quantifier(Infix *p, Place place) {
  Scanner *s = &p->s;
  ExprKind kind = at_word(s, "forall") ? EXPR_FORALL : EXPR_EXISTS;
  scan_name(s, "a quantifier");
  VEC(Field) variables = {0};
  expect(s, "[");
  if (*s->at != ']') do
      vec_push(s->arena, &variables, infix_field(p));
    while (accept(s, ";"));
  expect(s, "]");
  expect(s, ".");
  Expr *expr = expression(p, LEVEL_RELATION);
  // LiquidHaskell puts every body in brackets, but a person may mean it to reach to the end.
  if (!p->is_saved && (p->held_operand || next_operator(p)))
    guard_error(s->problem->guard, place,
                "it is not clear where this quantifier ends; put its body, and then all of it, in "
                "parentheses");
  while (variables.len) {
    Field variable = vec_pop(&variables);
    expr = expr_sorted(s->arena, kind, place, variable.name, variable.sort, expr);
  }
  return expr;
}

// coercion = "coerce" "(" sort "~" sort ")" expression | "coerce" sort "~" sort "in" expression
static Expr *coercion(Infix *p, Place place) {
  Scanner *s = &p->s;
  bool open = accept(s, "(");
  p->brackets++;
  Sort from = infix_sort(p);
  open = open && !accept(s, ")");
  expect(s, "~");
  Sort to = infix_sort(p);
  p->brackets--;
  expect(s, open ? ")" : "in");
  Expr *cast = expr_sorted(s->arena, EXPR_CAST, place, 0, from, expression(p, LEVEL_MOD));
  return expr_sorted(s->arena, EXPR_COERCE, place, 0, to, cast);
}

// parenthesised = "(" expression (":" sort)? ")"
static Expr *parenthesised(Infix *p, Place place) {
  Expr *expr = bracketed(p);
  if (accept(&p->s, "::") || accept(&p->s, ":")) {
    p->brackets++;
    expr = expr_sorted(p->s.arena, EXPR_CAST, place, 0, infix_sort(p), expr);
    p->brackets--;
  }
  expect(&p->s, ")");
  return expr;
}

// atom = parenthesised | number | string | "true" | "false" | "lit" string sort
//      | conditional | lambda | coercion | quantifier | ("&&" | "||") list | name
static Expr *atom(Infix *p, Level level) {
  Scanner *s = &p->s;
  Place place = scan_place(s);
  if (accept(s, "(")) return parenthesised(p, place);
  size_t length;
  Expr *number = number_at(s->problem, s->at, place, &length);
  if (number) {
    s->at += length;
    scan_space(s);
    return number;
  }
  if (*s->at == '"') return expr_leaf(s->arena, EXPR_STRING, place, scan_string(s, false));
  if (accept_word(s, "true")) return expr_leaf(s->arena, EXPR_TRUE, place, 0);
  if (accept_word(s, "false") || accept(s, "_|_")) return expr_leaf(s->arena, EXPR_FALSE, place, 0);
  if (accept_word(s, "if")) return conditional(p, place, level);
  if (accept_word(s, "coerce")) return coercion(p, place);
  if (accept(s, "\\")) return lambda(p, place);
  if (at_saved_lambda(s) && accept(s, "lam")) return saved_lambda(p, place);
  if (accept(s, "&&")) return list_of(p, EXPR_AND);
  if (accept(s, "||")) return list_of(p, EXPR_OR);
  if (at_quantifier(s)) return quantifier(p, place);
  if (at_negative_number(p) && accept(s, "-"))
    return expr_unary(s->arena, EXPR_NEGATE, place, atom(p, level));
  if (infix_at_keyword(p)) expected(s, "an expression");
  Expr *expr = name(p, "an expression");
  if (*s->at == '"' && !strcmp(logic_text(&s->problem->logic, expr->name), "lit")) {
    expr->kind = EXPR_LITERAL;
    expr->name = scan_string(s, false);
    expr->sort = infix_sort(p);
  }
  return expr;
}

static bool at_atom(const Infix *p) {
  char next = *p->s.at;
  if (next == '(' || next == '"' || next == '\\' || (next >= '0' && next <= '9')) return true;
  if (scan_name_length(&p->s)) return !infix_at_keyword(p);
  return at_connective_list(&p->s) || at_negative_number(p);
}

// application = atom atom* | atom "(" list ")"
static Expr *application(Infix *p, Level level) {
  Scanner *s = &p->s;
  Expr *head = atom(p, level);
  if ((head->kind != EXPR_NAME && head->kind < EXPR_ITE && head->kind != EXPR_APPLY) || !at_atom(p))
    return head;
  uint32_t mark = p->stack.len;
  vec_push(s->arena, &p->stack, head);
  if (accept(s, "([")) {
    while (*--s->at != '[') continue;
    push_list(p);
    expect(s, ")");
  }
  while (at_atom(p)) vec_push(s->arena, &p->stack, atom(p, LEVEL_UNARY));
  return expr_from_stack(s->arena, EXPR_APPLY, head->place, &p->stack, mark);
}

// operand = ("~" | "not") expression | "-" operand | "?" operand | kvar | application
static Expr *operand(Infix *p, Level level) {
  Scanner *s = &p->s;
  Place place = scan_place(s);
  if (accept(s, "$")) return kvar(p, place);
  if (accept(s, "~") || accept(s, "¬") || accept_word(s, "not"))
    return expr_unary(s->arena, EXPR_NOT, place, expression(p, LEVEL_RELATION));
  if (accept(s, "-")) return expr_unary(s->arena, EXPR_NEGATE, place, expression(p, LEVEL_UNARY));
  if (accept(s, "?")) return expression(p, LEVEL_MOD);
  return application(p, level);
}

static Level loose_level(ExprKind kind) {
  return kind == EXPR_EQ ? LEVEL_LOOSE_EQ : LEVEL_XOR;
}

// Extends `left` by every operator of at least this level. Connectives group to the right.
static Expr *climb(Infix *p, Expr *left, Level level) {
  Scanner *s = &p->s;
  for (;;) {
    guard_check(s->problem->guard);
    if (p->held_operand) {
      ExprKind kind = p->held_operator;
      Place place = p->held_place;
      Expr *right = p->held_operand;
      if (loose_level(kind) < level) return left;
      p->held_operand = NULL;
      left = expr_binary(s->arena, kind, place, left, climb(p, right, loose_level(kind)));
      continue;
    }
    const Operator *op = next_operator(p);
    if (!op) return left;
    bool may_be_loose = (op->kind == EXPR_EQ && !op->text[1]) || op->kind == EXPR_NE;
    Level binds = may_be_loose && is_predicate(left) ? loose_level(op->kind) : op->level;
    if (binds < level) return left;
    Place place = scan_place(s);
    accept(s, op->text);
    Expr *right = expression(p, binds >= LEVEL_RELATION ? binds + 1 : binds);
    // In `true = v < 1` the right side is the whole comparison.
    const Operator *next = may_be_loose && is_truth_value(left) ? next_operator(p) : NULL;
    if (next && next->kind >= EXPR_LT && next->kind <= EXPR_GE)
      right = climb(p, right, LEVEL_RELATION);
    if (may_be_loose && binds == LEVEL_RELATION && is_predicate(right) && !p->held_operand) {
      p->held_operator = op->kind;
      p->held_place = place;
      p->held_operand = right;
    } else {
      if (op->kind == EXPR_DIV && op->text[1] == '.')
        left = expr_sorted(s->arena, EXPR_CAST, left->place, 0, SORT_REAL, left);
      left = expr_binary(s->arena, op->kind, place, left, right);
    }
  }
}

static Expr *expression(Infix *p, Level level) {
  scan_enter(&p->s);
  Expr *expr = climb(p, operand(p, level), level);
  scan_leave(&p->s);
  return expr;
}

Expr *infix_expression(Infix *p) {
  return expression(p, LEVEL_XOR);
}
