// Literals as terms. Each value has one spelling, so that equal literals are equal terms.
#include "logic/linear.h"
#include "logic/loss.h"
#include "logic/typed.h"

#include <stdlib.h>
#include <string.h>

enum { SMALL_DIGITS = 18, LARGEST_EXPONENT = 4000, LARGEST_INDEX = 1 << 16 };
enum { LAST_SMTLIB_CHARACTER = 0x2ffff };
static const char DIGITS[] = "0123456789";

static Term spelled(Logic *logic, Sort sort, const char *text) {
  return term_raw(&logic->terms, OP_LITERAL, sort, symbol_of(&logic->symbols, text), NULL, 0);
}

static Term integer(Logic *logic, const char *digits) {
  while (digits[0] == '0' && digits[1]) digits++;
  if (strlen(digits) > SMALL_DIGITS) return spelled(logic, SORT_INT, digits);
  return term_int(&logic->terms, strtoll(digits, NULL, 10));
}

// Moves the point by the exponent, since SMT-LIB has no exponents.
static Term decimal(Logic *logic, const Expr *expr, const char *text) {
  size_t whole = strspn(text, DIGITS);
  const char *fraction = text + whole + (text[whole] == '.');
  size_t places = strspn(fraction, DIGITS);
  long exponent = fraction[places] ? strtol(fraction + places + 1, NULL, 10) : 0;
  if (exponent > LARGEST_EXPONENT || exponent < -LARGEST_EXPONENT)
    guard_error(logic->guard, expr->place, "the exponent is beyond %d", LARGEST_EXPONENT);
  const char *digits =
      arena_format(&logic->scratch, "%.*s%.*s", (int)whole, text, (int)places, fraction);
  long count = (long)(whole + places);
  long point = (long)whole + exponent; // the position of the first digit after the point
  Text out = {.arena = &logic->scratch};
  // There is at least one digit on each side of the point, and zeros stand beyond the given ones.
  for (long i = point > 0 ? 0 : point - 1; i < count || i <= point; i++) {
    if (i == point) text_add(&out, ".");
    const char *digit = i >= 0 && i < count ? digits + i : "0";
    bool is_leading_zero = !out.bytes.len && *digit == '0' && i != point - 1;
    if (!is_leading_zero) text_write(&out, digit, 1);
  }
  return spelled(logic, SORT_REAL, text_string(&out));
}

// For the letter after the `#` of a bit-vector literal. 0 if it is no such letter.
static int bits_per_digit(char letter) {
  if (letter == 'x') return 4;
  return letter == 'b' ? 1 : 0;
}

// A bit-vector is spelled as its binary digits.
static Term bits(Logic *logic, const Expr *expr, const char *text, Sort sort) {
  static const char hex[] = "0123456789abcdef";
  int step = bits_per_digit(text[1]);
  Text out = {.arena = &logic->scratch};
  for (const char *digit = text + 2; step && *digit; digit++) {
    const char *found = memchr(hex, *digit | 0x20, (size_t)1 << step);
    if (!found) guard_error(logic->guard, expr->place, "`%s` is not a bit-vector literal", text);
    for (int bit = step - 1; bit >= 0; bit--) text_add(&out, (found - hex) >> bit & 1 ? "1" : "0");
  }
  SortNode node = sort_node(&logic->sorts, sort);
  if (node.kind != SORT_BITVEC || sort_node(&logic->sorts, node.b).a != out.bytes.len)
    guard_error(logic->guard, expr->place, "sort error: `%s` is not of sort %s", text,
                logic_sort_text(logic, expr->sort));
  return spelled(logic, sort, text_string(&out));
}

// Whether the text is digits, with a point or an exponent or both.
static bool is_decimal(const char *text) {
  const char *at = text + strspn(text, DIGITS);
  if (at == text || !*at) return false;
  if (*at == '.') at += 1 + strspn(at + 1, DIGITS);
  if (*at != 'e' && *at != 'E') return !*at;
  const char *exponent = at + 1 + (at[1] == '-' || at[1] == '+');
  return *exponent && !exponent[strspn(exponent, DIGITS)];
}

static Term sorted_literal(Logic *logic, const Expr *expr, const char *text, Sort sort) {
  Terms *terms = &logic->terms;
  if (text[0] == '#') return bits(logic, expr, text, sort);
  bool is_negative = text[0] == '-';
  const char *digits = text + is_negative;
  bool is_text = sort_is_text(&logic->sorts, expr->sort); // where "07" is not "7"
  if (!is_text && *digits && !digits[strspn(digits, DIGITS)]) {
    Term number = integer(logic, digits);
    if (is_negative) number = linear_subtract(terms, term_int(terms, 0), number);
    return widen_or_recode(logic, number, sort);
  }
  if (is_text || !is_decimal(digits)) {
    const char *name = arena_format(&logic->scratch, "lit %s %u", text, expr->sort);
    return lose_meaning(logic, LOSS_LITERAL, name, sort, NULL, 0);
  }
  if (sort != SORT_REAL)
    guard_error(logic->guard, expr->place, "sort error: `%s` is not of sort %s", text,
                logic_sort_text(logic, expr->sort));
  Term number = decimal(logic, expr, digits);
  return is_negative ? term_unary(terms, OP_NEGATE, SORT_REAL, number) : number;
}

static Term string(Logic *logic, const char *text) {
  for (const char *at = text; *at;)
    if (logic_next_character(&at) > LAST_SMTLIB_CHARACTER)
      guard_give_up(logic->guard,
                    "missing feature: characters beyond U+%X in the theory of strings",
                    LAST_SMTLIB_CHARACTER);
  return spelled(logic, SORT_STRING, text);
}

Term lower_literal(Logic *logic, const Expr *expr, Sort sort) {
  const char *text = logic_text(logic, expr->name);
  switch (expr->kind) {
  case EXPR_INTEGER: return integer(logic, text);
  case EXPR_DECIMAL: return decimal(logic, expr, text);
  case EXPR_STRING:
    return logic->string_theory ? string(logic, text) : logic_string(logic, expr->name);
  default: return sorted_literal(logic, expr, text, sort);
  }
}

int64_t literal_index(const Logic *logic, const Expr *expr) {
  if (expr->kind != EXPR_INTEGER) return -1;
  long long value = strtoll(logic_text(logic, expr->name), NULL, 10);
  return value <= LARGEST_INDEX ? value : -1;
}
