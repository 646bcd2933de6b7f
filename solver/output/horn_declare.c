// The options and declarations of a Horn dump: all that comes before its constraint.
#include "formats/scanner.h"
#include "logic/builtin.h"
#include "logic/erase.h"
#include "output/horn_expr.h"

static void write_options(Text *out, const Problem *problem) {
  const Pragmas *pragmas = &problem->pragmas;
  const struct {
    bool set;
    const char *flag;
  } flags[] = {{pragmas->liquid, "eliminate=none"},
               {pragmas->higher_order, "allowho"},
               {pragmas->higher_order_qualifiers, "allowhoqs"},
               {pragmas->nonlinear_cuts, "nonlincuts"},
               {pragmas->ignore_declared_cuts, "autokuts"},
               {problem->logic.linear, "linear"},
               {problem->logic.string_theory, "stringtheory"}};
  for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
    if (flags[i].set) text_printf(out, "(fixpoint \"--%s\")\n", flags[i].flag);
  if (pragmas->elimination_depth)
    text_printf(out, "(fixpoint \"--elimbound=%u\")\n", pragmas->elimination_depth);
  if (pragmas->any_value) text_add(out, FOR_FUSION_ONLY "(fixpoint \"--anyvalue\")\n");
  if (problem_needs_more(problem)) text_add(out, FOR_FUSION_ONLY "(fixpoint \"--incomplete\")\n");
  if (pragmas->never_exact) text_add(out, FOR_FUSION_ONLY "(fixpoint \"--inexact\")\n");
}

static const char *global_name(HornWriter *w, Symbol name) {
  return horn_declaration(w, logic_meaning(&w->problem->logic, name));
}

static Sort existing_sort(const Logic *logic, SortKind kind, Symbol name) {
  return map_get(&logic->sorts.by_kind[kind], key_pair(name, 0));
}

static void write_datatype(HornWriter *w, const Datatype *datatype) {
  horn_sort(w, "(datatype (", existing_sort(&w->problem->logic, SORT_CONSTRUCTOR, datatype->name));
  text_printf(w->out, " %u) (", datatype->arity);
  for (const Constructor *c = datatype->constructors;
       c < datatype->constructors + datatype->constructor_count; c++) {
    text_printf(w->out, "\n  (%s (", global_name(w, c->name));
    for (uint32_t f = 0; f < c->field_count; f++) {
      text_printf(w->out, "(%s", global_name(w, c->fields[f].name));
      horn_sort(w, " ", c->fields[f].sort);
      text_add(w->out, ")");
    }
    text_add(w->out, "))");
  }
  text_add(w->out, "))\n");
}

// The sort that has this name, or SORT_NONE if nothing uses it.
static Sort sort_with_name(const Logic *logic, Symbol name) {
  Sort lower_case = existing_sort(logic, SORT_NAME, name);
  return lower_case ? lower_case : existing_sort(logic, SORT_CONSTRUCTOR, name);
}

static void write_sort_name(HornWriter *w, Symbol name) {
  const Logic *logic = &w->problem->logic;
  Sort meaning = map_get(&logic->sort_of_name, name);
  Sort sort = sort_with_name(logic, name);
  if (!sort || (meaning != SORT_NUM && meaning != SORT_FRAC)) return;
  bool is_constructor = sort_node(&logic->sorts, sort).kind == SORT_CONSTRUCTOR;
  bool as_numeric = is_constructor && meaning == SORT_NUM;
  horn_sort(w, as_numeric ? "(numeric " : "(constant ", sort);
  if (!as_numeric) horn_sort(w, " ", meaning);
  text_add(w->out, ")\n");
}

// The dump writes a sort's meaning for its name, which would join two groups of distinct constants.
static void check_distinct_sort(const Logic *logic, const Declaration *constant) {
  vec_each (name, &logic->sort_names) {
    Sort meaning = map_get(&logic->sort_of_name, *name);
    if (meaning == SORT_NUM || meaning == SORT_FRAC) continue;
    if (!sort_mentions(logic, constant->sort, *name)) continue;
    guard_give_up(logic->guard, "missing feature: a dump of `%s`, whose sort is given by a bind",
                  logic_text(logic, constant->name));
  }
}

static void write_constant(HornWriter *w, uint32_t index) {
  const Logic *logic = &w->problem->logic;
  const Declaration *constant = &logic->declarations.at[index];
  if (logic_meaning(logic, constant->name) != index || constant->sort == SORT_NUM ||
      constant->sort == SORT_FRAC || horn_spells_out(logic, constant))
    return;
  if (constant->distinct) check_distinct_sort(logic, constant);
  for (int distinct = 0; distinct <= constant->distinct; distinct++) {
    text_printf(w->out, "(%s %s", distinct ? "distinct" : "constant", horn_declaration(w, index));
    horn_sort(w, " ", constant->sort);
    text_add(w->out, ")\n");
  }
}

static void write_macro(HornWriter *w, const Macro *macro) {
  text_printf(w->out, "(define_fun %s (", global_name(w, macro->name));
  for (uint32_t i = 0; i < macro->parameter_count; i++)
    horn_bind(w, macro->parameters[i].name, macro->parameters[i].sort);
  horn_sort(w, ") ", macro->result);
  horn_expr(w, " ", macro->body);
  for (uint32_t i = 0; i < macro->parameter_count; i++) horn_unbind(w, macro->parameters[i].name);
  text_add(w->out, ")\n");
}

// liquid-fixpoint wants the theory functions that qualifiers use declared as well.
static void declare_builtins(HornWriter *w, const Expr *expr, Map *declared) {
  const Logic *logic = &w->problem->logic;
  guard_check(w->out->arena->guard);
  uint32_t meaning = expr->kind == EXPR_NAME ? logic_meaning(logic, expr->name) : 0;
  if (logic->declarations.at[meaning].kind == DECLARES_BUILTIN &&
      map_add(w->out->arena, declared, meaning)) {
    text_printf(w->out, "(constant %s", horn_declaration(w, meaning));
    horn_sort(w, " ", logic->declarations.at[meaning].sort);
    text_add(w->out, ")\n");
  }
  for (uint32_t i = 0; i < expr->count; i++) declare_builtins(w, expr->args[i], declared);
}

// In a qualifier a name matches any sort, as a variable does. One that is applied is written as a
// constructor elsewhere, so here it has to become a variable.
static Sort variable_if_applied(void *data, Sort leaf, const Sorts *sorts) {
  enum { FIRST_FOR_A_NAME = 1 << 20 };
  HornWriter *w = data;
  SortNode node = sort_node(sorts, leaf);
  if (node.kind != SORT_NAME || !map_get(&w->applied, node.a)) return leaf;
  return sort_make(w->sorts, SORT_VARIABLE, FIRST_FOR_A_NAME + node.a, 0);
}

static void write_qualifier(HornWriter *w, const Qualifier *q) {
  const char *wish = logic_text(&w->problem->logic, q->name);
  text_printf(w->out, "(qualif %s (",
              name_for(w->names, key_pair(HORN_QUALIFIER, q->name), wish, NAME_UPPER));
  for (uint32_t i = 0; i < q->parameter_count; i++) {
    Sort pattern = sort_replace(w->sorts, q->parameters[i].sort, variable_if_applied, w);
    horn_bind(w, q->parameters[i].name, pattern);
  }
  horn_expr(w, ") ", q->body);
  for (uint32_t i = 0; i < q->parameter_count; i++) horn_unbind(w, q->parameters[i].name);
  text_add(w->out, ")\n");
}

static bool has_function_value(const Problem *problem) {
  const Logic *logic = &problem->logic;
  vec_each (kvar, &problem->kvars)
    if (sort_is_function(&logic->sorts, logic_declaration_of(logic, kvar->value)->sort))
      return true;
  return false;
}

// In a Horn file, a qualifier over functions turns on --allowhoqs. So one is left out if it has no
// instance without that option.
static void write_qualifiers(HornWriter *w) {
  const Problem *problem = w->problem;
  bool value_may_be_function = has_function_value(problem);
  vec_each (qualifier, &problem->qualifiers) {
    bool needs_option = false;
    for (uint32_t i = value_may_be_function; i < qualifier->parameter_count; i++)
      needs_option |= sort_is_function(&problem->logic.sorts, qualifier->parameters[i].sort);
    if (!needs_option || problem->pragmas.higher_order_qualifiers) write_qualifier(w, qualifier);
  }
}

static void write_var(HornWriter *w, uint32_t kvar) {
  const Problem *problem = w->problem;
  Ids *parameters = &w->parameters[kvar];
  guard_check(w->out->arena->guard);
  problem_parameters(problem, kvar, w->out->arena, parameters);
  ids_append(w->out->arena, parameters, problem->kvars.at[kvar].shared.at,
             problem->kvars.at[kvar].shared.len);
  text_printf(w->out, "(var %s ", horn_kvar(w, kvar));
  vec_each (parameter, parameters)
    horn_sort(w, parameter == parameters->at ? "(" : " ",
              logic_declaration_of(&problem->logic, *parameter)->sort);
  text_add(w->out, "))\n");
  if (problem->kvars.at[kvar].declared_cut)
    text_printf(w->out, FOR_FUSION_ONLY " (cut %s)\n", horn_kvar(w, kvar));
}

void horn_declarations(HornWriter *w) {
  Text *out = w->out;
  const Problem *problem = w->problem;
  const Logic *logic = &problem->logic;
  write_options(out, problem);
  vec_each (name, &logic->sort_names) write_sort_name(w, *name);
  vec_each (datatype, &logic->datatypes) write_datatype(w, datatype);
  vec_each (constant, &logic->constants) write_constant(w, *constant);
  // To liquid-fixpoint, this is then an uninterpreted function.
  if (logic->converted_actuals.len)
    text_add(out, "(constant " BUILTIN_RECODE " (func 2 (@(0)) @(1)))\n");
  vec_each (macro, &logic->macros) write_macro(w, macro);
  Map declared = {0};
  vec_each (qualifier, &problem->qualifiers) declare_builtins(w, qualifier->body, &declared);
  write_qualifiers(w);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) write_var(w, kvar);
}
