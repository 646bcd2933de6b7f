#include "formats/chc_names.h"

#include "formats/chc_theory.h"

#include <assert.h>
#include <string.h>

static Logic *logic_of(const ChcNames *names) {
  return &names->reader->problem->logic;
}

Symbol chc_fresh_name(ChcNames *names, const char *stem) {
  Logic *logic = logic_of(names);
  // Every symbol of the file is interned by now, so one that is not found occurs nowhere in it.
  for (;;) {
    const char *text = arena_format(logic->arena, "%s!%u", stem, ++names->suffix);
    if (!symbol_find(&logic->symbols, text, strlen(text))) return symbol_of(&logic->symbols, text);
  }
}

// Whether the logic has a meaning of its own for the name, now or once a datatype is declared.
static bool is_taken_by_logic(const Logic *logic, Symbol name) {
  const char *text = logic_text(logic, name);
  bool is_generated = !strncmp(text, "is$", 3) || !strncmp(text, "lit$", 4);
  return logic_meaning(logic, name) || is_generated || expr_marks_index(text);
}

static Symbol push_binding(ChcNames *names, Symbol written, Binding binding) {
  Logic *logic = logic_of(names);
  binding.written = written;
  binding.hidden = map_get(&names->innermost, written);
  bool clashes = binding.hidden || names->rename_all || is_taken_by_logic(logic, written);
  binding.unique = clashes ? chc_fresh_name(names, logic_text(logic, written)) : written;
  assert(!logic_meaning(logic, binding.unique));
  vec_push(logic->arena, &names->bindings, binding);
  map_put(logic->arena, &names->innermost, written, names->bindings.len);
  return binding.unique;
}

Symbol chc_declare(ChcNames *names, const Sexp *name, Binding binding) {
  Symbol written = sexp_name(names->reader, name, "a name");
  if (map_get(&names->innermost, written))
    guard_error(logic_of(names)->guard, name->place, "duplicate id: `%s` is declared already",
                sexp_text(names->reader, name));
  return push_binding(names, written, binding);
}

Sexp chc_bind(ChcNames *names, const Sexp *name, bool holds_predicate) {
  Symbol written = sexp_name(names->reader, name, "a name");
  Symbol unique = push_binding(names, written, (Binding){.holds_predicate = holds_predicate});
  return (Sexp){SEXP_QUOTED, name->place, .text = unique};
}

void chc_unbind(ChcNames *names, uint32_t mark) {
  while (names->bindings.len > mark) {
    Binding left = vec_pop(&names->bindings);
    map_put(logic_of(names)->arena, &names->innermost, left.written, left.hidden);
  }
}

const Binding *chc_constructor(const ChcNames *names, Symbol written) {
  uint32_t number = map_get(&names->innermost, written);
  while (number && names->bindings.at[number - 1].kind != BINDING_CONSTRUCTOR)
    number = names->bindings.at[number - 1].hidden;
  return number ? &names->bindings.at[number - 1] : NULL;
}

Sexp chc_tester(const ChcNames *names, Place place, const Binding *constructor) {
  const SexpReader *r = names->reader;
  Sexp name = {SEXP_QUOTED, place, .text = constructor->unique};
  return SEXP_LIST_OF(r, place, sexp_word(r, place, "_"), sexp_word(r, place, "is"), name);
}

static bool is_keyword(const SexpReader *r, const Sexp *sexp) {
  return sexp->kind == SEXP_ATOM && *sexp_text(r, sexp) == ':';
}

void chc_attributes(ChcNames *names, const Sexp *list, uint32_t first) {
  const SexpReader *r = names->reader;
  for (uint32_t i = first; i < list->count; i++) {
    const Sexp *keyword = &list->items[i];
    if (!is_keyword(r, keyword)) sexp_expected(r, keyword, "an attribute such as `:named`");
    bool has_value = i + 1 < list->count && !is_keyword(r, keyword + 1);
    if (!has_value) continue;
    i++;
    if (sexp_is(r, keyword, ":named"))
      map_add(r->problem->arena, &names->labels, list->items[i].text);
  }
}

// A name that the file has not declared is Z3's `is-C`, or belongs to a theory.
static Sexp resolve_undeclared(ChcNames *names, const Sexp *name, bool is_applied) {
  Logic *logic = logic_of(names);
  const char *text = sexp_text(names->reader, name);
  if (!strncmp(text, "is-", 3)) {
    const Binding *constructor = chc_constructor(names, symbol_of(&logic->symbols, text + 3));
    if (constructor) return chc_tester(names, name->place, constructor);
  }
  if (map_get(&names->labels, name->text))
    guard_give_up(logic->guard, "missing feature: the use of `%s`, a name from `:named`", text);
  names->strings.has_operation |= !strncmp(text, "str.", 4);
  return chc_theory_symbol(names->reader, name, is_applied);
}

static Sexp resolve_atom(ChcNames *names, const Sexp *atom, bool is_applied) {
  const SexpReader *r = names->reader;
  if (atom->kind == SEXP_LIST) sexp_expected(r, atom, "an expression");
  sexp_refuse_changed_line_end(r, atom);
  if (atom->kind == SEXP_STRING) {
    chc_note_string(&names->strings, r, atom);
    return *atom;
  }
  if (atom->kind == SEXP_ATOM && strchr("#0123456789", *sexp_text(r, atom))) return *atom;

  uint32_t number = map_get(&names->innermost, atom->text);
  if (!number) return resolve_undeclared(names, atom, is_applied);
  const Binding *binding = &names->bindings.at[number - 1];
  if (binding->kind == BINDING_CONSTRUCTOR && binding->datatype->arity)
    chc_refuse_ambiguous_constructor(r, atom, &binding->datatype->constructors[binding->position]);
  if (binding->kind == BINDING_RULE_VARIABLE && !ids_contain(&names->rule_variables, number - 1))
    vec_push(r->problem->arena, &names->rule_variables, number - 1);
  return (Sexp){SEXP_QUOTED, atom->place, binding->unique,
                .holds_predicate = binding->holds_predicate};
}

// Binds the names of `((name sort) ...)`, and returns that list with their unique spellings.
static Sexp bind_fields(ChcNames *names, const Sexp *list) {
  const SexpReader *r = names->reader;
  const Sexp *fields = sexp_list(r, list, "a list of (NAME SORT)");
  Sexp *resolved = arena_array(r->problem->arena, Sexp, list->count);
  for (uint32_t i = 0; i < list->count; i++) {
    const Sexp *pair = sexp_items(r, &fields[i], 2, "(NAME SORT)");
    resolved[i] = SEXP_LIST_OF(r, fields[i].place, chc_bind(names, &pair[0], false), pair[1]);
  }
  return sexp_make_list(r, list->place, resolved, list->count);
}

static Sexp resolve_quantifier(ChcNames *names, const Sexp *term) {
  const SexpReader *r = names->reader;
  const Sexp *items = sexp_items(r, term, 3, "(QUANTIFIER ((NAME SORT) ...) BODY)");
  uint32_t mark = names->bindings.len;
  Sexp fields = bind_fields(names, &items[1]);
  Sexp body = chc_resolve(names, &items[2]);
  chc_unbind(names, mark);
  return SEXP_LIST_OF(r, term->place, items[0], fields, body);
}

// All values are resolved before any of the names is bound.
static Sexp resolve_let(ChcNames *names, const Sexp *term) {
  const SexpReader *r = names->reader;
  const Sexp *items = sexp_items(r, term, 3, "(let ((NAME VALUE) ...) BODY)");
  const Sexp *pairs = sexp_list(r, &items[1], "a list of (NAME VALUE)");
  uint32_t count = items[1].count;
  Sexp *resolved = arena_array(r->problem->arena, Sexp, count);
  for (uint32_t i = 0; i < count; i++)
    resolved[i] = chc_resolve(names, &sexp_items(r, &pairs[i], 2, "(NAME VALUE)")[1]);

  uint32_t mark = names->bindings.len;
  for (uint32_t i = 0; i < count; i++) {
    Sexp name = chc_bind(names, pairs[i].items, resolved[i].holds_predicate);
    resolved[i] = SEXP_LIST_OF(r, pairs[i].place, name, resolved[i]);
  }
  Sexp body = chc_resolve(names, &items[2]);
  chc_unbind(names, mark);
  Sexp bindings = sexp_make_list(r, items[1].place, resolved, count);
  return SEXP_LIST_OF(r, term->place, items[0], bindings, body);
}

// indexed = ("_" "is" constructor) | ("_" symbol index+)
static Sexp resolve_indexed(ChcNames *names, const Sexp *term) {
  const SexpReader *r = names->reader;
  if (term->count < 3) sexp_expected(r, term, "(_ NAME INDEX ...)");
  const Sexp *index = &term->items[2];
  const Sexp *name = index->count ? index->items : index; // Z3 adds a function's sort to its name
  if (sexp_is(r, &term->items[1], "map") && map_get(&names->innermost, name->text))
    guard_give_up(r->problem->guard, "missing feature: `map` of a declared function");
  if (!sexp_is(r, &term->items[1], "is")) return chc_theory_indexed(r, term);

  sexp_items(r, term, 3, "(_ is CONSTRUCTOR)");
  const Binding *constructor = chc_constructor(names, sexp_name(r, name, "a constructor"));
  if (!constructor) sexp_expected(r, name, "a constructor");
  return chc_tester(names, term->place, constructor);
}

// The function and its arguments, where `function` stands in for the first item of `term`.
static Sexp resolve_call(ChcNames *names, const Sexp *term, Sexp function) {
  Sexp *items = arena_array(names->reader->problem->arena, Sexp, term->count);
  items[0] = function;
  for (uint32_t i = 1; i < term->count; i++) items[i] = chc_resolve(names, &term->items[i]);
  Sexp call = {SEXP_LIST, term->place, .count = term->count, .items = items};
  for (uint32_t i = 0; i < term->count; i++) call.holds_predicate |= items[i].holds_predicate;
  return call;
}

// Whether `(as const sort)` is the constant array, and not a function `const` of the file's own.
static bool is_constant_array(const ChcNames *names, const Sexp *name, const Sexp *sort) {
  if (!sexp_is(names->reader, name, "const")) return false;
  const Logic *logic = logic_of(names);
  const Sorts *sorts = &logic->sorts;
  if (sort_node(sorts, sexp_sort(names->reader, sort)).kind != SORT_ARRAY) return false;

  Sort declared = logic->declarations.at[logic_meaning(logic, name->text)].sort;
  if (sort_arity(sorts, declared) != 1) return true;
  Sort result = sort_node(sorts, sort_without_forall(sorts, declared)).b;
  SortKind kind = sort_node(sorts, result).kind;
  return kind != SORT_ARRAY && kind != SORT_VARIABLE;
}

// application = (("as" name sort) term+) | (("_" "divisible" numeral) term) | (term term*)
static Sexp resolve_application(ChcNames *names, const Sexp *term) {
  const SexpReader *r = names->reader;
  const Sexp *head = term->items;
  Place place = term->place;
  if (!head->count) return resolve_call(names, term, resolve_atom(names, head, true));

  if (sexp_starts(r, head, "as")) {
    const Sexp *parts = sexp_items(r, head, 3, "(as NAME SORT)");
    if (is_constant_array(names, &parts[1], &parts[2])) return resolve_call(names, term, *head);
    Sexp call = resolve_call(names, term, chc_resolve(names, &parts[1]));
    return SEXP_LIST_OF(r, place, parts[0], call, parts[2]);
  }
  if (sexp_starts(r, head, "_") && head->count == 3 && sexp_is(r, &head->items[1], "divisible")) {
    const Sexp *divisor = &head->items[2];
    const char *digits = sexp_text(r, divisor);
    bool is_numeral = divisor->kind == SEXP_ATOM && !digits[strspn(digits, "0123456789")];
    if (!is_numeral || !digits[strspn(digits, "0")]) sexp_expected(r, divisor, "a positive number");
    Sexp dividend = chc_resolve(names, &sexp_items(r, term, 2, "((_ divisible N) NUMBER)")[1]);
    Sexp rest = SEXP_LIST_OF(r, place, sexp_word(r, place, "mod"), dividend, *divisor);
    return SEXP_LIST_OF(r, place, sexp_word(r, place, "="), rest, sexp_word(r, place, "0"));
  }
  return resolve_call(names, term, chc_resolve(names, head));
}

Sexp chc_resolve(ChcNames *names, const Sexp *term) {
  const SexpReader *r = names->reader;
  guard_check(r->problem->guard);
  if (!term->count) return resolve_atom(names, term, false);
  if (sexp_starts(r, term, "let")) return resolve_let(names, term);
  if (sexp_is_binder(r, term)) return resolve_quantifier(names, term);
  if (sexp_starts(r, term, "match")) return chc_resolve_match(names, term);
  if (sexp_starts(r, term, "_")) return resolve_indexed(names, term);
  if (sexp_starts(r, term, "!") && term->count > 1) {
    Sexp annotated = chc_resolve(names, &term->items[1]);
    chc_attributes(names, term, 2);
    return annotated;
  }
  if (sexp_starts(r, term, "as")) {
    const Sexp *items = sexp_items(r, term, 3, "(as NAME SORT)");
    return SEXP_LIST_OF(r, term->place, items[0], chc_resolve(names, &items[1]), items[2]);
  }
  return resolve_application(names, term);
}

Sexp chc_resolve_clause(ChcNames *names, const Sexp *term) {
  const SexpReader *r = names->reader;
  names->rule_variables.len = 0;
  Sexp body = chc_resolve(names, term);
  uint32_t count = names->rule_variables.len;
  if (!count) return body;

  Sexp *fields = arena_array(r->problem->arena, Sexp, count);
  for (uint32_t i = 0; i < count; i++) {
    const Binding *variable = &names->bindings.at[names->rule_variables.at[i]];
    Sexp name = {SEXP_QUOTED, term->place, .text = variable->unique};
    fields[i] = SEXP_LIST_OF(r, term->place, name, *variable->sort);
  }
  Sexp bound = sexp_make_list(r, term->place, fields, count);
  return SEXP_LIST_OF(r, term->place, sexp_word(r, term->place, "forall"), bound, body);
}

// Resolves the parameters and the body of a definition, in the five items of `resolved`.
static void resolve_function(ChcNames *names, const Sexp *written, Sexp *resolved) {
  uint32_t mark = names->bindings.len;
  resolved[2] = bind_fields(names, &written[2]);
  resolved[4] = chc_resolve(names, &written[4]);
  chc_unbind(names, mark);
}

// An argument that holds a predicate is read only where it is used, so its sort may go unchecked.
// A call of a theory's symbol at other sorts would then pass for a call of this definition.
static void refuse_overloading(const ChcNames *names, const Sexp *name, const Sexp *parameters) {
  const SexpReader *r = names->reader;
  const Logic *logic = logic_of(names);
  const char *text = sexp_text(r, name);
  bool is_builtin =
      logic->declarations.at[logic_meaning(logic, name->text)].kind == DECLARES_BUILTIN;
  if (!is_builtin && !sexp_is_operator(r, text) && strcmp(text, "to_real") != 0) return;
  const Field *fields = sexp_fields(r, parameters, 0);
  for (uint32_t i = 0; i < parameters->count; i++)
    if (fields[i].sort == SORT_BOOL)
      guard_give_up(logic->guard,
                    "missing feature: a definition of the theory's `%s` with a predicate and a "
                    "Boolean parameter",
                    text);
}

Sexp chc_resolve_definition(ChcNames *names, const Sexp *definition) {
  const SexpReader *r = names->reader;
  const Sexp *written = sexp_items(r, definition, 5, "a name, parameters, a sort and a body");
  Sexp resolved[5] = {written[0], [3] = written[3]};
  names->rule_variables.len = 0;
  resolve_function(names, written, resolved);
  if (names->rule_variables.len)
    guard_give_up(r->problem->guard, "missing feature: a `declare-var` in a definition");

  bool holds_predicate = resolved[4].holds_predicate;
  if (holds_predicate) {
    refuse_overloading(names, &written[1], &written[2]);
    names->rename_all = true;
    resolve_function(names, written, resolved);
    names->rename_all = false;
  }
  Symbol name = chc_declare(names, &written[1], (Binding){.holds_predicate = holds_predicate});
  resolved[1] = (Sexp){SEXP_QUOTED, written[1].place, .text = name};
  return sexp_make_list(r, definition->place, resolved, 5);
}
