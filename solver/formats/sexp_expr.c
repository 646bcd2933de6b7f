// Expressions written as S-expressions. The Horn format and SMT-LIB differ in a few spellings, and
// the Horn format wraps a predicate in one more pair of parentheses, which means nothing.
#include "formats/flux_literals.h"
#include "formats/scanner.h"
#include "formats/sexp.h"

#include <string.h>

typedef enum { UNARY, LEFT, RIGHT, CHAIN, PAIRWISE, FLAT, TERNARY } Shape;
typedef enum { IN_BOTH, IN_HORN, IN_SMTLIB } Dialect;

typedef struct {
  const char *text;
  ExprKind kind;
  Shape shape;
  Dialect dialect;
} Operator;

static const Operator operators[] = {
    {"and", EXPR_AND, FLAT, IN_BOTH},
    {"or", EXPR_OR, FLAT, IN_BOTH},
    {"not", EXPR_NOT, UNARY, IN_BOTH},
    {"=>", EXPR_IMPLIES, RIGHT, IN_BOTH},
    {"=", EXPR_EQ, CHAIN, IN_BOTH},
    {"<", EXPR_LT, CHAIN, IN_BOTH},
    {"<=", EXPR_LE, CHAIN, IN_BOTH},
    {">", EXPR_GT, CHAIN, IN_BOTH},
    {">=", EXPR_GE, CHAIN, IN_BOTH},
    {"+", EXPR_ADD, LEFT, IN_BOTH},
    {"-", EXPR_SUB, LEFT, IN_BOTH},
    {"*", EXPR_MUL, LEFT, IN_BOTH},
    {"/", EXPR_DIV, LEFT, IN_BOTH},
    {"mod", EXPR_MOD, LEFT, IN_BOTH},
    {"ite", EXPR_ITE, TERNARY, IN_BOTH},
    {"if", EXPR_ITE, TERNARY, IN_HORN},
    {"<=>", EXPR_IFF, CHAIN, IN_HORN},
    {"!=", EXPR_NE, PAIRWISE, IN_HORN},
    {"==", EXPR_EQ, CHAIN, IN_HORN},
    {"~~", EXPR_SAME, CHAIN, IN_HORN},
    {"!~", EXPR_NOT_SAME, PAIRWISE, IN_HORN},
    {"*.", EXPR_MUL, LEFT, IN_HORN},
    {"/.", EXPR_DIV, LEFT, IN_HORN},
    {"div", EXPR_DIV, LEFT, IN_SMTLIB},
    {"distinct", EXPR_NE, PAIRWISE, IN_SMTLIB},
    {"xor", EXPR_NE, LEFT, IN_SMTLIB},
};

static Arena *arena_of(const SexpReader *r) {
  return r->problem->arena;
}

static const Operator *operator_named(const SexpReader *r, const char *text) {
  for (const Operator *op = operators; op < operators + sizeof operators / sizeof *operators; op++)
    if (*text == *op->text && !strcmp(text, op->text) &&
        op->dialect != (r->smtlib ? IN_HORN : IN_SMTLIB))
      return op;
  return NULL;
}

bool sexp_is_operator(const SexpReader *r, const char *name) {
  return operator_named(r, name) != NULL;
}

static uint32_t push_from(SexpReader *r, const Sexp *sexp, uint32_t first) {
  uint32_t mark = r->stack.len;
  for (uint32_t i = first; i < sexp->count; i++)
    vec_push(arena_of(r), &r->stack, sexp_expression(r, &sexp->items[i]));
  return mark;
}

static Expr *relate_all(SexpReader *r, const Operator *op, const Expr *all) {
  uint32_t mark = r->stack.len;
  for (uint32_t i = 0; i < all->count; i++)
    for (uint32_t j = i + 1; j < all->count && (j == i + 1 || op->shape == PAIRWISE); j++) {
      guard_check(r->problem->guard);
      vec_push(arena_of(r), &r->stack,
               expr_binary(arena_of(r), op->kind, all->place, all->args[i], all->args[j]));
    }
  return expr_from_stack(arena_of(r), EXPR_AND, all->place, &r->stack, mark);
}

// `all` has the operator's kind and all of its operands, however many.
static Expr *operation(SexpReader *r, const Operator *op, Expr *all) {
  Arena *arena = arena_of(r);
  uint32_t count = all->count;
  if (op->kind == EXPR_SUB && count == 1)
    return expr_unary(arena, EXPR_NEGATE, all->place, all->args[0]);
  if ((op->kind == EXPR_ADD || op->kind == EXPR_MUL) && count == 1) return all->args[0];
  uint32_t wanted = 2;
  if (op->shape == UNARY) wanted = 1;
  if (op->shape == TERNARY) wanted = 3;
  // Flux never chains a comparison. What looks like that is one string with quotes in it.
  bool compares = op->shape == CHAIN || op->shape == PAIRWISE;
  if (compares && count > 2 && !r->smtlib && r->problem->pragmas.as_fixpoint)
    guard_error(arena->guard, all->args[2]->place,
                "`%s` has a third operand; a string with a quote in it cannot be read", op->text);
  if (op->shape != FLAT && (count < wanted || (count > wanted && wanted != 2)))
    guard_error(arena->guard, all->place, "`%s` takes %u argument%s, but is given %u", op->text,
                wanted, wanted > 1 ? "s" : "", count);
  if (!strcmp(op->text, r->smtlib ? "/" : "/."))
    all->args[0] = expr_sorted(arena, EXPR_CAST, all->place, 0, SORT_REAL, all->args[0]);
  if (!strcmp(op->text, "div")) all->sort = SORT_INT;
  if (op->shape == FLAT || count == wanted) return all;
  if (compares) return relate_all(r, op, all);
  Expr *result = all->args[op->shape == LEFT ? 0 : count - 1];
  for (uint32_t i = 1; i < count; i++)
    result = op->shape == LEFT
                 ? expr_binary(arena, op->kind, all->place, result, all->args[i])
                 : expr_binary(arena, op->kind, all->place, all->args[count - 1 - i], result);
  result->sort = all->sort;
  return result;
}

Expr *sexp_operation(SexpReader *r, const char *name, Place place, Expr *const *operands,
                     uint32_t count) {
  const Operator *op = operator_named(r, name);
  return op ? operation(r, op, expr_new(arena_of(r), op->kind, place, operands, count)) : NULL;
}

static Expr *name_at(const SexpReader *r, Place place, const char *text) {
  return expr_leaf(arena_of(r), EXPR_NAME, place, symbol_of(&r->problem->logic.symbols, text));
}

static Expr *bit_vector(const SexpReader *r, Place place, const char *text) {
  Sorts *sorts = &r->problem->logic.sorts;
  Expr *literal = expr_leaf(arena_of(r), EXPR_LITERAL, place, symbol_of(sorts->symbols, text));
  uint32_t width = (uint32_t)(strlen(text) - 2) * (text[1] == 'x' ? 4 : 1);
  literal->sort = sort_make(sorts, SORT_BITVEC, 0, sort_make(sorts, SORT_WIDTH, width, 0));
  return literal;
}

// atom = string | "true" | "false" | number | "#x" digits | "#b" digits | name
static Expr *atom(SexpReader *r, const Sexp *sexp) {
  Arena *arena = arena_of(r);
  const char *text = sexp_text(r, sexp);
  if (sexp->kind == SEXP_STRING && !r->smtlib) return flux_string(r, sexp);
  if (sexp->kind == SEXP_STRING) return expr_leaf(arena, EXPR_STRING, sexp->place, sexp->text);
  if (sexp_is(r, sexp, "true")) return expr_leaf(arena, EXPR_TRUE, sexp->place, 0);
  if (sexp_is(r, sexp, "false")) return expr_leaf(arena, EXPR_FALSE, sexp->place, 0);
  if (sexp->kind == SEXP_ATOM) {
    if (text[0] == '#' && (text[1] == 'x' || text[1] == 'b') && text[2])
      return bit_vector(r, sexp->place, text);
    size_t length;
    size_t sign = text[0] == '-';
    Expr *number = number_at(r->problem, text + sign, sexp->place, &length);
    if (number && text[sign + length])
      number = r->smtlib ? NULL : flux_number(r->problem, text + sign, sexp->place);
    if (number) return sign ? expr_unary(arena, EXPR_NEGATE, sexp->place, number) : number;
  }
  return expr_leaf(arena, EXPR_NAME, sexp->place, sexp_name(r, sexp, "an expression"));
}

// A bound name hides what it meant outside, also from r->special.
static void hide(const SexpReader *r, Symbol name) {
  if (r->special) logic_bind(&r->problem->logic, name, 0);
}

// `sort` is SORT_NONE if the binder does not give one.
static void note_local(SexpReader *r, NameAt local, Sort sort) {
  bool is_number = sort == SORT_INT || sort == SORT_REAL;
  if (!r->smtlib && !is_number) vec_push(arena_of(r), &r->locals, local);
}

static void bind_local(SexpReader *r, Place place, Field local) {
  note_local(r, (NameAt){local.name, place}, local.sort);
  hide(r, local.name);
}

// quantified = (("forall" | "exists") (field*) expression)
static Expr *quantified(SexpReader *r, ExprKind kind, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 3, "(QUANTIFIER ((NAME SORT) ...) BODY)");
  const Field *fields = sexp_fields(r, &items[1], 0);
  uint32_t names = r->problem->logic.shadowed.len;
  for (uint32_t i = 0; i < items[1].count; i++) bind_local(r, items[1].place, fields[i]);
  Expr *body = sexp_expression(r, &items[2]);
  logic_unbind(&r->problem->logic, names);
  for (uint32_t i = items[1].count; i-- > 0;)
    body = expr_sorted(arena_of(r), kind, sexp->place, fields[i].name, fields[i].sort, body);
  return body;
}

// let = ("let" ((name expression)*) expression)
static Expr *let(SexpReader *r, const Sexp *sexp) {
  Arena *arena = arena_of(r);
  const Sexp *items = sexp_items(r, sexp, 3, "(let ((NAME VALUE) ...) BODY)");
  const Sexp *bindings = sexp_list(r, &items[1], "a list of (NAME VALUE)");
  uint32_t mark = r->stack.len;
  for (uint32_t i = 0; i < items[1].count; i++) {
    const Sexp *pair = sexp_items(r, &bindings[i], 2, "(NAME VALUE)");
    vec_push(arena, &r->stack,
             expr_leaf(arena, EXPR_NAME, pair->place, sexp_new_name(r, pair, "a name")));
    vec_push(arena, &r->stack, sexp_expression(r, &pair[1]));
  }
  uint32_t names = r->problem->logic.shadowed.len;
  for (uint32_t i = mark; i < r->stack.len; i += 2)
    bind_local(r, items[1].place, (Field){r->stack.at[i]->name, SORT_NONE});
  vec_push(arena, &r->stack, sexp_expression(r, &items[2]));
  logic_unbind(&r->problem->logic, names);
  return expr_from_stack(arena, EXPR_LET, sexp->place, &r->stack, mark);
}

bool sexp_is_binder(const SexpReader *r, const Sexp *sexp) {
  return sexp_starts(r, sexp, "let") || sexp_starts(r, sexp, "forall") ||
         sexp_starts(r, sexp, "exists");
}

Expr *sexp_binder(SexpReader *r, const Sexp *sexp) {
  if (sexp_starts(r, sexp, "let")) return let(r, sexp);
  return quantified(r, sexp_starts(r, sexp, "forall") ? EXPR_FORALL : EXPR_EXISTS, sexp);
}

static Expr *cast(SexpReader *r, const Sexp *expression, const Sexp *sort) {
  Expr *operand = sexp_expression(r, expression);
  return expr_sorted(arena_of(r), EXPR_CAST, operand->place, 0, sexp_sort(r, sort), operand);
}

// horn_form = (kvar expression*) | ("lit" string sort) | ("cast" expression sort)
//           | ("lam" field expression) | ("coerce" sort sort expression)
static Expr *horn_form(SexpReader *r, const Sexp *sexp) {
  Arena *arena = arena_of(r);
  const Sexp *items = sexp->items;
  if (items->kind == SEXP_ATOM && sexp_text(r, items)[0] == '$') {
    Expr *kvar = expr_from_stack(arena, EXPR_KVAR, sexp->place, &r->stack, push_from(r, sexp, 1));
    kvar->name = sexp_kvar_name(r, items).name;
    return kvar;
  }
  if (sexp->count == 3 && sexp_is(r, items, "lit") && items[1].kind == SEXP_STRING) {
    Expr *literal = expr_leaf(arena, EXPR_LITERAL, sexp->place, items[1].text);
    literal->sort = sexp_sort(r, &items[2]);
    r->has_literal_form = true;
    return flux_sorted_literal(r->problem, literal);
  }
  if (sexp->count == 3 && sexp_is(r, items, "cast")) return cast(r, &items[1], &items[2]);
  if (sexp->count == 3 && sexp_is(r, items, "lam")) {
    Field parameter = sexp_field(r, &items[1]);
    note_local(r, (NameAt){parameter.name, items[1].place}, parameter.sort);
    return expr_sorted(arena, EXPR_LAMBDA, sexp->place, parameter.name, parameter.sort,
                       sexp_expression(r, &items[2]));
  }
  if (sexp->count == 4 && sexp_is(r, items, "coerce")) {
    Expr *operand = cast(r, &items[3], &items[1]);
    return expr_sorted(arena, EXPR_COERCE, sexp->place, 0, sexp_sort(r, &items[2]), operand);
  }
  return NULL;
}

// indexed = ("_" "is" name) | ("_" "map" operator) | ("_" "bv"number number)
static Expr *indexed(SexpReader *r, const Sexp *sexp) {
  Arena *arena = arena_of(r);
  const Sexp *items = sexp->items;
  const Sexp *last = items[2].count ? items[2].items : &items[2];
  const char *text = sexp_text(r, &items[1]);
  if (!strcmp(text, "is"))
    return name_at(r, sexp->place, arena_format(arena, "is$%s", sexp_text(r, last)));
  if (!strcmp(text, "map"))
    return name_at(r, sexp->place, arena_format(arena, "map %s", sexp_text(r, last)));
  size_t length;
  Expr *value =
      strncmp(text, "bv", 2) ? NULL : number_at(r->problem, text + 2, sexp->place, &length);
  if (!value) return NULL;
  Expr *parts[] = {name_at(r, sexp->place, "int2bv"), sexp_expression(r, &items[2]), value};
  return expr_new(arena, EXPR_APPLY, sexp->place, parts, 3);
}

// An associative function of a theory, with more than its two arguments.
static Expr *chain_of_calls(SexpReader *r, const Sexp *sexp) {
  static const char *const names[] = {"bvadd", "bvmul",  "bvand", "bvor",
                                      "bvxor", "concat", "str.++"};
  for (size_t n = 0; n < sizeof names / sizeof *names; n++) {
    if (!sexp_is(r, sexp->items, names[n])) continue;
    Expr *result = sexp_expression(r, &sexp->items[1]);
    for (uint32_t i = 2; i < sexp->count; i++) {
      Expr *parts[] = {name_at(r, sexp->place, names[n]), result,
                       sexp_expression(r, &sexp->items[i])};
      result = expr_new(arena_of(r), EXPR_APPLY, sexp->place, parts, 3);
    }
    return result;
  }
  return NULL;
}

// smtlib_form = ("to_real" expression) | ("as" expression sort)
//             | (("as" "const" sort) expression) | indexed
static Expr *smtlib_form(SexpReader *r, const Sexp *sexp) {
  Arena *arena = arena_of(r);
  const Sexp *items = sexp->items;
  if (sexp->count == 2 && sexp_is(r, items, "to_real"))
    return expr_sorted(arena, EXPR_CAST, sexp->place, 0, SORT_REAL, sexp_expression(r, &items[1]));
  if (sexp->count == 3 && sexp_is(r, items, "as")) return cast(r, &items[1], &items[2]);
  if (sexp->count == 3 && sexp_is(r, items, "_")) return indexed(r, sexp);
  if (sexp->count > 3) return chain_of_calls(r, sexp);
  if (sexp->count != 2 || items->count != 3 || !sexp_starts(r, items, "as") ||
      !sexp_is(r, &items->items[1], "const"))
    return NULL;
  Expr *array = expr_binary(arena, EXPR_APPLY, sexp->place, name_at(r, sexp->place, "as const"),
                            sexp_expression(r, &items[1]));
  return expr_sorted(arena, EXPR_CAST, sexp->place, 0, sexp_sort(r, &items->items[2]), array);
}

Expr *sexp_expression(SexpReader *r, const Sexp *sexp) {
  guard_check(r->problem->guard);
  Expr *special = r->special ? r->special(r->data, sexp) : NULL;
  if (special) return special;
  if (!sexp->count) return atom(r, sexp);
  if (!r->smtlib && sexp->items->kind == SEXP_ATOM)
    map_add(arena_of(r), &r->heads, sexp->items->text);
  const Operator *op =
      sexp->items->kind == SEXP_ATOM ? operator_named(r, sexp_text(r, sexp->items)) : NULL;
  if (op)
    return operation(
        r, op,
        expr_from_stack(arena_of(r), op->kind, sexp->place, &r->stack, push_from(r, sexp, 1)));
  if (sexp_is_binder(r, sexp)) return sexp_binder(r, sexp);
  special = r->smtlib ? smtlib_form(r, sexp) : horn_form(r, sexp);
  if (special) return special;
  if (sexp->count == 1) return sexp_expression(r, sexp->items);
  return expr_from_stack(arena_of(r), EXPR_APPLY, sexp->place, &r->stack, push_from(r, sexp, 0));
}

Macro sexp_macro(SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 5, "a name, parameters, a sort and a body");
  Macro macro = {.name = sexp_new_name(r, &items[1], "the name of a function"),
                 .parameter_count = items[2].count};
  macro.parameters = sexp_fields(r, &items[2], 0);
  macro.result = sexp_sort(r, &items[3]);
  uint32_t names = r->problem->logic.shadowed.len;
  for (uint32_t i = 0; i < macro.parameter_count; i++)
    bind_local(r, items[2].place, macro.parameters[i]);
  macro.body = sexp_expression(r, &items[4]);
  logic_unbind(&r->problem->logic, names);
  return macro;
}
