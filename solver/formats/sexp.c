// Reading S-expressions, and taking them apart.
#include "formats/sexp.h"

#include "base/decode.h"
#include "formats/chc_sorts.h"
#include "formats/scanner.h"

#include <stdlib.h>
#include <string.h>

typedef VEC(Sexp) Sexps;

static size_t atom_length(Scanner *s) {
  const char *at = s->at;
  if (at[0] == '@' && at[1] == '(') { // a sort variable
    size_t digits = strspn(at + 2, "0123456789");
    if (digits && at[2 + digits] == ')') return digits + 3;
  }
  while ((unsigned char)*at > ' ' && !strchr("()\";", *at) && strncmp(at, "\xc2\xa0", 2) != 0) {
    if (!utf8_length(at) || (*at == '|' && s->comments == COMMENTS_SMTLIB)) break;
    at += utf8_length(at);
  }
  if (at == s->at) expected(s, "a name, a number or `(`");
  return (size_t)(at - s->at);
}

static Sexp atom(Scanner *s, bool smtlib) {
  Sexp sexp = {.place = scan_place(s)};
  Symbols *symbols = &s->problem->logic.symbols;
  if (*s->at == '"') return (Sexp){SEXP_STRING, sexp.place, .text = scan_string(s, smtlib)};
  if (smtlib && *s->at == '|') {
    const char *end = strchr(s->at + 1, '|');
    if (!end) guard_error(s->problem->guard, sexp.place, "this `|` is never closed");
    sexp.kind = SEXP_QUOTED;
    sexp.text = symbol_intern(symbols, s->at + 1, (size_t)(end - s->at - 1));
    s->at = end + 1;
  } else {
    size_t length = atom_length(s);
    sexp.text = symbol_intern(symbols, s->at, length);
    s->at += length;
  }
  scan_space(s);
  return sexp;
}

// Moves the items above the open list at `index` into it.
static void close_list(Arena *arena, Sexps *stack, uint32_t index) {
  Sexp *list = &stack->at[index];
  list->count = stack->len - index - 1;
  list->items = arena_copy(arena, list + 1, list->count * sizeof(Sexp));
  stack->len = index + 1;
}

Sexp sexp_read(Problem *problem, bool smtlib) {
  Scanner s = scanner_start(problem, smtlib ? COMMENTS_SMTLIB : COMMENTS_HORN);
  Sexps stack = {0};
  Ids open = {0};
  vec_push(s.arena, &stack, (Sexp){.kind = SEXP_LIST});
  while (*s.at) {
    guard_check(problem->guard);
    Place place = scan_place(&s);
    if (accept(&s, "(")) {
      scan_enter(&s);
      vec_push(s.arena, &open, stack.len);
      vec_push(s.arena, &stack, (Sexp){SEXP_LIST, .place = place});
    } else if (accept(&s, ")")) {
      if (!open.len) guard_error(problem->guard, place, "this `)` closes nothing");
      scan_leave(&s);
      close_list(s.arena, &stack, vec_pop(&open));
    } else {
      vec_push(s.arena, &stack, atom(&s, smtlib));
    }
  }
  if (open.len) {
    Position position = source_position(problem->source, stack.at[vec_last(&open)].place);
    expected(&s,
             arena_format(s.arena, "a `)` for the `(` at %u:%u", position.line, position.column));
  }
  close_list(s.arena, &stack, 0);
  return stack.at[0];
}

Sexp sexp_word(const SexpReader *r, Place place, const char *word) {
  return (Sexp){SEXP_ATOM, place, .text = symbol_of(&r->problem->logic.symbols, word)};
}

Sexp sexp_make_list(const SexpReader *r, Place place, const Sexp *items, uint32_t count) {
  Sexp list = {SEXP_LIST, place, .count = count};
  list.items = arena_array(r->problem->arena, Sexp, count);
  for (uint32_t i = 0; i < count; i++) {
    list.items[i] = items[i];
    list.holds_predicate |= items[i].holds_predicate;
  }
  return list;
}

const char *sexp_text(const SexpReader *r, const Sexp *sexp) {
  return logic_text(&r->problem->logic, sexp->text);
}

bool sexp_is(const SexpReader *r, const Sexp *sexp, const char *word) {
  return sexp->kind == SEXP_ATOM && !strcmp(sexp_text(r, sexp), word);
}

bool sexp_starts(const SexpReader *r, const Sexp *sexp, const char *word) {
  return sexp->count && sexp_is(r, sexp->items, word);
}

void sexp_expected(const SexpReader *r, const Sexp *sexp, const char *what) {
  if (sexp->kind == SEXP_LIST) guard_error(r->problem->guard, sexp->place, "expected %s", what);
  guard_error(r->problem->guard, sexp->place, "expected %s, but found `%.40s`", what,
              sexp_text(r, sexp));
}

const Sexp *sexp_list(const SexpReader *r, const Sexp *sexp, const char *what) {
  if (sexp->kind != SEXP_LIST) sexp_expected(r, sexp, what);
  return sexp->items;
}

const Sexp *sexp_items(const SexpReader *r, const Sexp *sexp, uint32_t count, const char *what) {
  if (sexp->count != count) sexp_expected(r, sexp, what);
  return sexp_list(r, sexp, what);
}

// Whether a line ends inside the string literal that starts at `at`. A doubled quote continues it.
static bool string_spans_lines(const char *at) {
  while (*at == '"') {
    at += 1 + strcspn(at + 1, "\"\n");
    if (*at != '"') return true;
    at++;
  }
  return false;
}

void sexp_refuse_changed_line_end(const SexpReader *r, const Sexp *sexp) {
  const Source *source = r->problem->source;
  if (!source->had_carriage_return) return;
  bool in_name = sexp->kind == SEXP_QUOTED && strchr(sexp_text(r, sexp), '\n');
  bool in_string = sexp->kind == SEXP_STRING && string_spans_lines(source->text + sexp->place);
  if (in_name || in_string) sexp_refuse_line_end(r, sexp);
}

void sexp_refuse_line_end(const SexpReader *r, const Sexp *sexp) {
  Position position = source_position(r->problem->source, sexp->place);
  guard_give_up(r->problem->guard,
                "missing feature: a line end inside a string or a name (at %u:%u), in a file with "
                "carriage returns",
                position.line, position.column);
}

Symbol sexp_name(const SexpReader *r, const Sexp *sexp, const char *what) {
  const char *text = sexp_text(r, sexp);
  bool valid =
      r->smtlib ? *text < '0' || *text > '9' : !text[name_length(text)] && strcmp(text, "mod") != 0;
  if (sexp->kind != SEXP_QUOTED && (sexp->kind != SEXP_ATOM || !valid))
    sexp_expected(r, sexp, what);
  sexp_refuse_changed_line_end(r, sexp);
  return sexp->text;
}

Symbol sexp_new_name(const SexpReader *r, const Sexp *sexp, const char *what) {
  if (!r->smtlib && (sexp_is(r, sexp, "true") || sexp_is(r, sexp, "false")))
    sexp_expected(r, sexp, what);
  return sexp_name(r, sexp, what);
}

uint32_t sexp_index(const SexpReader *r, const Sexp *sexp, const char *what) {
  const char *text = sexp_text(r, sexp);
  if (sexp->kind != SEXP_ATOM || text[strspn(text, "0123456789")] || strlen(text) > 9)
    sexp_expected(r, sexp, what);
  return (uint32_t)strtoul(text, NULL, 10);
}

NameAt sexp_kvar_name(const SexpReader *r, const Sexp *sexp) {
  const char *text = sexp_text(r, sexp);
  if (sexp->kind != SEXP_ATOM || text[0] != '$' || !text[1])
    sexp_expected(r, sexp, "a kvar such as $k");
  return (NameAt){symbol_of(&r->problem->logic.symbols, text + 1), sexp->place};
}

Sort *sexp_sorts(const SexpReader *r, const Sexp *list) {
  const Sexp *items = sexp_list(r, list, "a list of sorts");
  Sort *sorts = arena_array(r->problem->arena, Sort, list->count + 1);
  for (uint32_t i = 0; i < list->count; i++) sorts[i] = sexp_sort(r, &items[i]);
  return sorts;
}

// sort = name | "@(" number ")" | ("func" number (sort*) sort) | (sort sort*)
Sort sexp_sort(const SexpReader *r, const Sexp *sexp) {
  Sorts *sorts = &r->problem->logic.sorts;
  guard_check(r->problem->guard);
  if (r->smtlib) return chc_sort(r, sexp);
  const char *text = sexp_text(r, sexp);
  if (sexp->kind == SEXP_ATOM && text[0] == '@' && text[1] == '(')
    return sort_make(sorts, SORT_VARIABLE, (uint32_t)strtoul(text + 2, NULL, 10), 0);
  if (!sexp->count) return sort_named(sorts, sexp_name(r, sexp, "a sort"));
  if (sexp_starts(r, sexp, "func")) {
    const Sexp *items = sexp_items(r, sexp, 4, "(func N (SORT ...) SORT)");
    Sort *parts = sexp_sorts(r, &items[2]);
    parts[items[2].count] = sexp_sort(r, &items[3]);
    return sort_function(sorts, sexp_index(r, &items[1], "a number"), parts, items[2].count + 1);
  }
  Sort sort = sexp_sort(r, sexp->items);
  // A .fq file may apply `int` to a function's sort, but `(int int)` is a slip.
  bool is_slip = sort <= SORT_FRAC && sexp->count > 1 && !sexp->items[1].count;
  if (is_slip) sexp_expected(r, &sexp->items[1], "`)`");
  for (uint32_t i = 1; i < sexp->count; i++)
    sort = sort_apply(sorts, sort, sexp_sort(r, &sexp->items[i]));
  return sort;
}

Field sexp_field(const SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 2, "(NAME SORT)");
  Symbol name = sexp_new_name(r, &items[0], "a name");
  return (Field){name, sexp_sort(r, &items[1])};
}

Field *sexp_fields(const SexpReader *r, const Sexp *list, uint32_t first) {
  const Sexp *items = sexp_list(r, list, "a list of (NAME SORT)");
  Field *fields = arena_array(r->problem->arena, Field, list->count);
  for (uint32_t i = first; i < list->count; i++) fields[i - first] = sexp_field(r, &items[i]);
  return fields;
}
