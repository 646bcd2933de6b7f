#include "formats/flux_literals.h"

#include "formats/scanner.h"

#include <string.h>

// One value for each spelling, of which nothing is known. A `lit` that is no number is such a
// value, and makes failures inexact.
static Expr *unknown_for(Problem *problem, Symbol spelling, Sort sort, Place place) {
  Logic *logic = &problem->logic;
  const char *name = arena_format(problem->arena, "reading of %s", logic_text(logic, spelling));
  Expr *unknown = expr_leaf(problem->arena, EXPR_LITERAL, place, symbol_of(&logic->symbols, name));
  unknown->sort = sort;
  return unknown;
}

// One unknown decides between the readings wherever this spelling occurs.
static Expr *either(Problem *problem, Symbol spelling, Expr *one, Expr *other) {
  Expr *unknown = unknown_for(problem, spelling, SORT_BOOL, one->place);
  return expr_new(problem->arena, EXPR_ITE, one->place, (Expr *[]){unknown, one, other}, 3);
}

// Whether the text, as it stands between the quotes, has at most two readings. It has more if Rust
// and Haskell may read one of its escapes differently, or if it has both escapes and characters of
// several bytes.
static bool has_only_two_readings(const char *spelling) {
  bool has_escape = false;
  bool is_ascii = true;
  for (const char *at = spelling; *at; at++) {
    is_ascii &= (unsigned char)*at < 0x80;
    if (*at != '\\') continue;
    has_escape = true;
    at++;
    if (!*at || !strchr("nrt\\\"'", *at)) return false;
  }
  return is_ascii || !has_escape;
}

Expr *flux_number(Problem *problem, const char *text, Place place) {
  if (*text < '0' || *text > '9' || text[strspn(text, "0123456789._eE+-")]) return NULL;
  Text plain = {.arena = problem->arena};
  for (const char *at = text; *at; at++)
    if (*at != '_') text_write(&plain, at, 1);
  if (text[strlen(text) - 1] == '.') text_add(&plain, "0");
  const char *digits = text_string(&plain);
  size_t length;
  Expr *number = number_at(problem, digits, place, &length);
  return digits[length] ? NULL : number;
}

Expr *flux_string(const SexpReader *r, const Sexp *string) {
  Problem *problem = r->problem;
  Expr *unescaped = expr_leaf(problem->arena, EXPR_STRING, string->place, string->text);
  if (!problem->pragmas.as_fixpoint) return unescaped;
  Symbol bytes = string_as_bytes(problem, string->place);
  if (problem->source->had_carriage_return && strchr(logic_text(&problem->logic, bytes), '\n'))
    sexp_refuse_line_end(r, string);
  if (!has_only_two_readings(logic_text(&problem->logic, bytes)))
    return unknown_for(problem, bytes, SORT_STRING, string->place);
  if (bytes == string->text) return unescaped;
  return either(problem, bytes, unescaped,
                expr_leaf(problem->arena, EXPR_STRING, string->place, bytes));
}

// The binary literal with the value of these hexadecimal digits, of which there are `width`. NULL
// if they are not all digits, or if the value needs more than `width` bits.
static const char *binary_from_hex(Arena *arena, const char *digits, size_t width) {
  static const char hex[] = "0123456789abcdef";
  Text binary = {.arena = arena};
  text_add(&binary, "#b");
  for (size_t bit = 0; bit < 4 * width; bit++) {
    const char *digit = strchr(hex, digits[bit / 4]);
    if (!digit) return NULL;
    bool is_set = (digit - hex) >> (3 - bit % 4) & 1;
    bool is_within_width = bit >= 3 * width;
    if (is_set && !is_within_width) return NULL;
    if (is_within_width) text_add(&binary, is_set ? "1" : "0");
  }
  return text_string(&binary);
}

Expr *flux_sorted_literal(Problem *problem, Expr *literal) {
  const char *text = logic_text(&problem->logic, literal->name);
  if (strncmp(text, "#b", 2) != 0) return literal;
  const char *digits = text + 2;
  size_t width = strlen(digits);
  const char *meant = width % 4 ? binary_from_hex(problem->arena, digits, width) : NULL;
  if (!meant || !strcmp(meant, text)) return literal;

  bool is_binary_too = strspn(digits, "01") == width;
  Expr *from_hex = expr_copy(problem->arena, literal);
  from_hex->name = symbol_of(&problem->logic.symbols, meant);
  if (!is_binary_too) return from_hex;
  return problem->pragmas.as_fixpoint ? either(problem, literal->name, literal, from_hex) : literal;
}
