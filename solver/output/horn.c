// The problem in the Horn format, from its expressions as they were written.
//
// The output keeps to what liquid-fixpoint 0.9.6 reads. There the arguments of a kvar are
// variables, so any other actual gets a binder first. It also leaves the innermost binder above a
// head out of every scope, so heads stand under a binder that says nothing. It has no `cut`.
#include "formats/scanner.h"
#include "logic/builtin.h"
#include "output/horn_expr.h"
#include "output/output.h"

typedef struct {
  HornWriter writer;
  uint32_t temporary_count;
  Ids open; // for each Env on the path, the parentheses to close
} Dump;

static void write_options(Text *out, const Problem *problem) {
  const Pragmas *pragmas = &problem->pragmas;
  const struct {
    bool set;
    const char *flag;
  } flags[] = {{pragmas->liquid, "eliminate=none"},
               {pragmas->higher_order, "allowho"},
               {pragmas->higher_order_qualifiers, "allowhoqs"},
               {pragmas->nonlinear_cuts, "nonlincuts"},
               {problem->logic.linear, "linear"},
               {problem->logic.string_theory, "stringtheory"},
               {pragmas->missing_feature != NULL, "rewrite"}};
  for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
    if (flags[i].set) text_printf(out, "(fixpoint \"--%s\")\n", flags[i].flag);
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

static void write_sort_name(HornWriter *w, Symbol name) {
  const Logic *logic = &w->problem->logic;
  Sort meaning = map_get(&logic->sort_of_name, name), lower = existing_sort(logic, SORT_NAME, name);
  Sort sort = lower ? lower : existing_sort(logic, SORT_CONSTRUCTOR, name);
  if (!sort || (meaning != SORT_NUM && meaning != SORT_FRAC)) return;
  horn_sort(w, lower ? "(constant " : "(numeric ", sort);
  if (lower) horn_sort(w, " ", meaning);
  text_add(w->out, ")\n");
}

static void write_constant(HornWriter *w, uint32_t index) {
  const Logic *logic = &w->problem->logic;
  const Declaration *constant = &logic->declarations.at[index];
  if (logic_meaning(logic, constant->name) != index || constant->sort == SORT_NUM ||
      constant->sort == SORT_FRAC)
    return;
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

static void write_qualifier(HornWriter *w, const Qualifier *q) {
  const char *wish = logic_text(&w->problem->logic, q->name);
  text_printf(w->out, "(qualif %s (",
              name_for(w->names, key_pair(HORN_QUALIFIER, q->name), wish, NAME_UPPER));
  for (uint32_t i = 0; i < q->parameter_count; i++)
    horn_bind(w, q->parameters[i].name, q->parameters[i].sort);
  horn_expr(w, ") ", q->body);
  for (uint32_t i = 0; i < q->parameter_count; i++) horn_unbind(w, q->parameters[i].name);
  text_add(w->out, ")\n");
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

static bool holds_kvar(const Expr *expr) {
  for (uint32_t i = 0; expr->kind == EXPR_AND && i < expr->count; i++)
    if (expr->args[i]->kind == EXPR_KVAR || expr->args[i]->kind == EXPR_AND) return true;
  return expr->kind == EXPR_KVAR;
}

static void write_predicate(HornWriter *w, const char *before, const Expr *expr) {
  guard_check(w->out->arena->guard);
  if (expr->kind == EXPR_KVAR) {
    horn_expr(w, before, expr);
    return;
  }
  bool split = holds_kvar(expr);
  text_printf(w->out, split ? "%s(and" : "%s(", before);
  for (uint32_t i = 0; split && i < expr->count; i++) write_predicate(w, " ", expr->args[i]);
  if (!split) horn_expr(w, "", expr);
  text_add(w->out, ")");
}

// The erased sort of an expression that is just a variable, and otherwise SORT_NONE.
static Sort sort_if_variable(const Logic *logic, const Expr *expr) {
  bool is_variable = (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) && expr->variable;
  return is_variable ? term_sort(&logic->terms, expr->variable) : SORT_NONE;
}

// Returns how many actuals need a binder, and writes those if asked.
static uint32_t bind_actuals(Dump *d, const Expr *expr, bool write) {
  HornWriter *w = &d->writer;
  const Logic *logic = &w->problem->logic;
  guard_check(w->out->arena->guard);
  uint32_t count = 0;
  for (uint32_t i = 0; expr->kind == EXPR_AND && i < expr->count; i++)
    count += bind_actuals(d, expr->args[i], write);
  for (uint32_t i = 0; expr->kind == EXPR_KVAR && i < expr->count; i += 2) {
    Sort wanted = sort_if_variable(logic, expr->args[i]),
         given = sort_if_variable(logic, expr->args[i + 1]);
    if (wanted == given) continue;
    count++;
    if (!write) continue;
    Sort sort = logic_declaration_of(logic, expr->args[i]->variable)->sort;
    const char *name = horn_temporary(w, ++d->temporary_count);
    map_put(w->out->arena, &w->temporaries, (uintptr_t)&expr->args[i + 1], d->temporary_count);
    text_printf(w->out, "(forall ((%s", name);
    horn_sort(w, " ", sort);
    text_printf(w->out, ") ((~~ %s", name);
    bool as_number = wanted == SORT_INT && given == SORT_BOOL;
    horn_expr(w, as_number ? " (if " : " ", expr->args[i + 1]);
    text_add(w->out, as_number ? " 1 0)))) " : "))) ");
  }
  return count;
}

static void close_parentheses(Text *out, uint32_t count) {
  while (count--) text_add(out, ")");
}

static void write_head(Dump *d, const Clause *clause) {
  HornWriter *w = &d->writer;
  const char *tag =
      clause->source->kind == EXPR_KVAR ? NULL : w->problem->labels.at[clause->label].tag;
  uint32_t open = 1 + bind_actuals(d, clause->source, true);
  text_add(w->out, "(forall ((_ int) (true))");
  write_predicate(w, tag ? " (tag " : " ", clause->source);
  if (tag) text_add(w->out, " ");
  if (tag) horn_string(w, tag);
  close_parentheses(w->out, open + (tag != NULL));
}

// Returns how many parentheses it leaves open.
static uint32_t write_binder(Dump *d, Env env) {
  HornWriter *w = &d->writer;
  const Bind *bind = problem_bind_at(w->problem, env);
  bool declares = w->problem->envs.at[env].declares;
  bool apart = bind->source && (!declares || bind_actuals(d, bind->source, false));
  if (declares) {
    text_printf(w->out, "(forall ((%s", horn_variable(w, bind->variable));
    horn_sort(w, " ", logic_declaration_of(&w->problem->logic, bind->variable)->sort);
    if (bind->source && !apart)
      write_predicate(w, ") ", bind->source);
    else
      text_add(w->out, ") (true)");
    text_add(w->out, ") ");
  }
  if (!apart) return declares;
  uint32_t open = declares + 1 + bind_actuals(d, bind->source, true);
  write_predicate(w, "(forall ((_ int) ", bind->source);
  text_add(w->out, ") ");
  return open;
}

static void enter(void *data, Env env, const Ids *clauses) {
  Dump *d = data;
  HornWriter *w = &d->writer;
  uint32_t depth = w->problem->envs.at[env].depth;
  write_indent(w->out, depth);
  vec_push(w->out->arena, &d->open, 1 + write_binder(d, env));
  text_add(w->out, "(and");
  vec_each (clause, clauses) {
    write_indent(w->out, depth + 1);
    write_head(d, &w->problem->clauses.at[*clause]);
  }
}

static void leave(void *data, Env env, const Ids *clauses) {
  (void)env, (void)clauses;
  Dump *d = data;
  close_parentheses(d->writer.out, vec_pop(&d->open));
}

void write_horn(Text *out, const Problem *problem) {
  const Logic *logic = &problem->logic;
  Names names = {.taken = {.arena = out->arena}};
  Dump d = {.writer = {out, problem, &names,
                       .parameters = arena_array(out->arena, Ids, problem->kvars.len)}};
  HornWriter *w = &d.writer;
  for (uint32_t i = 0; i < builtin_count(); i++)
    if (builtin_fixpoint_name(i)) symbol_of(&names.taken, builtin_fixpoint_name(i));
  vec_each (node, &logic->sorts.nodes)
    if (node->kind == SORT_APPLY && sort_node(&logic->sorts, node->a).kind == SORT_NAME)
      map_add(out->arena, &w->applied, sort_node(&logic->sorts, node->a).a);
  write_options(out, problem);
  vec_each (name, &logic->sort_names) write_sort_name(w, *name);
  vec_each (datatype, &logic->datatypes) write_datatype(w, datatype);
  vec_each (constant, &logic->constants) write_constant(w, *constant);
  vec_each (macro, &logic->macros) write_macro(w, macro);
  Map declared = {0};
  vec_each (qualifier, &problem->qualifiers) declare_builtins(w, qualifier->body, &declared);
  vec_each (qualifier, &problem->qualifiers) write_qualifier(w, qualifier);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) write_var(w, kvar);
  text_add(out, "(constraint");
  walk_tree(problem, out->arena, NULL, enter, leave, &d);
  text_add(out, ")\n");
}
