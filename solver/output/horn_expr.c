#include "output/horn_expr.h"

#include "formats/scanner.h"
#include "logic/builtin.h"

#include <string.h>

static const char *text_of(const HornWriter *w, Symbol symbol) {
  return logic_text(&w->problem->logic, symbol);
}

bool horn_spells_out(const Logic *logic, const Declaration *constant) {
  if (!constant->text || logic->string_theory) return false;
  return !name_is_string_constant(logic_text(logic, constant->name));
}

static const char *quoted(HornWriter *w, Symbol text) {
  Text *out = w->out;
  Text literal = {.arena = out->arena};
  w->out = &literal;
  horn_string(w, text_of(w, text));
  w->out = out;
  return text_string(&literal);
}

const char *horn_declaration(HornWriter *w, uint32_t index) {
  const Logic *logic = &w->problem->logic;
  const Declaration *declaration = &logic->declarations.at[index];
  const char *name = text_of(w, declaration->name);
  if (horn_spells_out(logic, declaration)) return quoted(w, declaration->text);
  if (declaration->kind == DECLARES_TEST) {
    const char *tested = logic->symbols.entries.at[declaration->name].text + strlen("is$");
    Symbol constructor = symbol_find(&logic->symbols, tested, strlen(tested));
    return arena_format(w->out->arena, "is$%s",
                        horn_declaration(w, logic_meaning(logic, constructor)));
  }
  if (declaration->kind != DECLARES_BUILTIN)
    return name_for(w->names, key_pair(HORN_DECLARATION, index), name, NAME_VALUE);
  const char *in_horn = builtin_fixpoint_name(logic, declaration);
  if (!in_horn)
    guard_give_up(w->out->arena->guard, "missing feature: the Horn format has no `%s`", name);
  return in_horn;
}

const char *horn_variable(HornWriter *w, Term variable) {
  return horn_declaration(w, (uint32_t)term_node(&w->problem->logic.terms, variable).value);
}

const char *horn_kvar(HornWriter *w, uint32_t kvar) {
  return name_for(w->names, key_pair(HORN_KVAR, kvar), text_of(w, w->problem->kvars.at[kvar].name),
                  NAME_KVAR);
}

const char *horn_temporary(HornWriter *w, uint32_t number) {
  return name_for(w->names, key_pair(HORN_TEMPORARY, number), "actual", NAME_VALUE);
}

// Whether the Horn format would give a sort of this name a meaning that it does not have here.
static bool is_reserved_sort(const Logic *logic, const char *name) {
  static const char *const theories[] = {"Set_Set", "Bag_t",  "Map_t",
                                         "Array_t", "BitVec", SORT_FIRST};
  for (size_t i = 0; i < sizeof theories / sizeof *theories; i++)
    if (!strcmp(name, theories[i])) return true;
  if (!strncmp(name, "Size", 4) && name[4] >= '0' && name[4] <= '9') return true;
  return logic->smtlib_sorts && !strcmp(name, "Char"); // whose lists are strings
}

static void write_sort_name(Text *out, const void *data, SortNode name) {
  HornWriter *w = (HornWriter *)data;
  const Logic *logic = &w->problem->logic;
  bool is_plain_name = name.kind == SORT_NAME && !map_get(&w->applied, name.a);
  Sort meaning = name.kind == SORT_NAME ? map_get(&logic->sort_of_name, name.a) : SORT_NONE;
  if (meaning && meaning != SORT_NUM && meaning != SORT_FRAC) {
    horn_sort(w, "", meaning);
    return;
  }
  const char *wish = text_of(w, name.a);
  if (is_reserved_sort(logic, wish)) wish = arena_format(out->arena, "X%s", wish);
  uint64_t key = key_pair(HORN_SORT, 2 * name.a + (name.kind == SORT_NAME));
  text_add(out, name_for(w->names, key, wish, is_plain_name ? NAME_LOWER : NAME_UPPER));
}

void horn_sort(HornWriter *w, const char *before, Sort sort) {
  text_add(w->out, before);
  sort_write_with(w->out, &w->problem->logic.sorts, sort, write_sort_name, w, FOR_FUSION_ONLY);
}

void horn_string(HornWriter *w, const char *text) {
  text_add(w->out, "\"");
  while (*text) {
    uint32_t code = logic_next_character(&text);
    if (code >= ' ' && code < 0x7f)
      text_printf(w->out, code == '"' || code == '\\' ? "\\%c" : "%c", code);
    else
      text_printf(w->out, *text >= '0' && *text <= '9' ? "\\%u\\&" : "\\%u", code);
  }
  text_add(w->out, "\"");
}

static const char *local_name(HornWriter *w, Symbol name) {
  const char *wish = text_of(w, name);
  // A final `#` would make a wildcard of a qualifier's parameter.
  if (*wish && wish[strlen(wish) - 1] == '#') wish = arena_format(w->out->arena, "%s_", wish);
  return name_for(w->names, key_pair(HORN_LOCAL, name), wish, NAME_VALUE);
}

static void count_local(HornWriter *w, Symbol name, int change) {
  map_put(w->out->arena, &w->locals, name, map_get(&w->locals, name) + (uint32_t)change);
}

void horn_bind(HornWriter *w, Symbol name, Sort sort) {
  text_printf(w->out, "(%s", local_name(w, name));
  horn_sort(w, " ", sort);
  text_add(w->out, ")");
  count_local(w, name, 1);
}

void horn_unbind(HornWriter *w, Symbol name) {
  count_local(w, name, -1);
}

static const char *name_in(HornWriter *w, const Expr *expr) {
  if (expr->kind == EXPR_NAME && map_get(&w->locals, expr->name)) return local_name(w, expr->name);
  if (expr->variable) return horn_variable(w, expr->variable);
  uint32_t meaning = logic_meaning(&w->problem->logic, expr->name);
  return meaning ? horn_declaration(w, meaning) : text_of(w, expr->name);
}

uint32_t horn_actual_position(const HornWriter *w, const Expr *kvar, uint32_t parameter) {
  const Ids *parameters = &w->parameters[kvar->kvar];
  uint32_t substitutable = parameters->len - w->problem->kvars.at[kvar->kvar].shared.len;
  for (uint32_t i = 0; parameter < substitutable && i < kvar->count; i += 2)
    if (kvar->args[i]->variable == parameters->at[parameter]) return i + 1;
  return 0;
}

Sort horn_converted_from(const HornWriter *w, const Expr *kvar, uint32_t position) {
  return map_get(&w->problem->logic.converted_actuals, (uintptr_t)&kvar->args[position]);
}

void horn_actual(HornWriter *w, const Expr *kvar, uint32_t position) {
  const Expr *actual = kvar->args[position];
  Sort given = horn_converted_from(w, kvar, position);
  Sort wanted = term_sort(&w->problem->logic.terms, kvar->args[position - 1]->variable);
  if (!given) {
    horn_expr(w, "", actual);
  } else if (given == SORT_BOOL && wanted == SORT_INT) {
    horn_expr(w, "(if ", actual);
    text_add(w->out, " 1 0)");
  } else if (given == SORT_INT && wanted == SORT_REAL) {
    horn_expr(w, "(cast (cast ", actual);
    text_add(w->out, " int) real)");
  } else {
    horn_expr(w, "(" BUILTIN_RECODE " ", actual);
    text_add(w->out, ")");
  }
}

static void write_kvar(HornWriter *w, const Expr *expr) {
  const Ids *parameters = &w->parameters[expr->kvar];
  text_add(w->out, horn_kvar(w, expr->kvar));
  for (uint32_t p = 0; p < parameters->len; p++) {
    uint32_t position = horn_actual_position(w, expr, p);
    uint32_t temporary = position ? map_get(&w->temporaries, (uintptr_t)&expr->args[position]) : 0;
    text_add(w->out, " ");
    if (temporary)
      text_add(w->out, horn_temporary(w, temporary));
    else if (position)
      horn_actual(w, expr, position);
    else
      text_add(w->out, horn_variable(w, parameters->at[p]));
  }
}

static void write_let(HornWriter *w, const Expr *expr) {
  text_add(w->out, "let (");
  for (uint32_t i = 0; i + 1 < expr->count; i += 2) {
    text_printf(w->out, "(%s", local_name(w, expr->args[i]->name));
    horn_expr(w, " ", expr->args[i + 1]);
    text_add(w->out, ")");
  }
  for (uint32_t i = 0; i + 1 < expr->count; i += 2) count_local(w, expr->args[i]->name, 1);
  horn_expr(w, ") ", expr->args[expr->count - 1]);
  for (uint32_t i = 0; i + 1 < expr->count; i += 2) horn_unbind(w, expr->args[i]->name);
}

// What stands between the parentheses.
static void write_form(HornWriter *w, const Expr *expr) {
  switch (expr->kind) {
  case EXPR_KVAR: write_kvar(w, expr); break;
  case EXPR_LET: write_let(w, expr); break;
  case EXPR_LITERAL:
    text_add(w->out, "lit ");
    horn_string(w, text_of(w, expr->name));
    horn_sort(w, " ", expr->sort);
    break;
  case EXPR_CAST:
    horn_expr(w, "cast ", expr->args[0]);
    horn_sort(w, " ", expr->sort);
    break;
  case EXPR_COERCE:
    horn_sort(w, "coerce ", expr->args[0]->sort);
    horn_sort(w, " ", expr->sort);
    horn_expr(w, " ", expr->args[0]->args[0]);
    break;
  case EXPR_LAMBDA:
  case EXPR_FORALL:
  case EXPR_EXISTS:
    text_add(w->out, expr->kind == EXPR_LAMBDA   ? "lam "
                     : expr->kind == EXPR_FORALL ? "forall ("
                                                 : "exists (");
    horn_bind(w, expr->name, expr->sort);
    horn_expr(w, expr->kind == EXPR_LAMBDA ? " " : ") ", expr->args[0]);
    horn_unbind(w, expr->name);
    break;
  default:
    if (expr->kind != EXPR_APPLY) text_add(w->out, expr_operator(expr->kind));
    for (uint32_t i = 0; i < expr->count; i++)
      horn_expr(w, i || expr->kind != EXPR_APPLY ? " " : "", expr->args[i]);
  }
}

void horn_expr(HornWriter *w, const char *before, const Expr *expr) {
  guard_check(w->out->arena->guard);
  text_add(w->out, before);
  switch (expr->kind) {
  case EXPR_TRUE: text_add(w->out, "true"); break;
  case EXPR_FALSE: text_add(w->out, "false"); break;
  case EXPR_INTEGER:
  case EXPR_DECIMAL: text_add(w->out, text_of(w, expr->name)); break;
  case EXPR_STRING: horn_string(w, text_of(w, expr->name)); break;
  case EXPR_NAME:
  case EXPR_VARIABLE: text_add(w->out, name_in(w, expr)); break;
  default:
    text_add(w->out, "(");
    write_form(w, expr);
    text_add(w->out, ")");
  }
}
