// The problem in the Horn format, from its expressions as they were written.
//
// The output keeps to what liquid-fixpoint 0.9.6 reads. There the arguments of a kvar are
// variables, so any other actual gets a binder first. It also leaves the innermost binder above a
// head out of every scope, so heads stand under a binder that says nothing. It has no `cut`.
#include "logic/builtin.h"
#include "output/horn_expr.h"
#include "output/output.h"

typedef struct {
  HornWriter writer;
  uint32_t temporary_count;
  Ids open;          // for each Env on the path, the parentheses to close
  Ids bound;         // the variables of the binders that are open, outermost first
  Ids marks;         // for each Env on the path, how many of those are above it
  Map binder_counts; // how often each variable is in `bound`
} Dump;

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

static bool is_variable(const Expr *expr) {
  return (expr->kind == EXPR_NAME || expr->kind == EXPR_VARIABLE) && expr->variable;
}

// Writes a binder for argument `i` of a kvar, which then stands for it.
static void bind_actual(Dump *d, const Expr *kvar, uint32_t i) {
  HornWriter *w = &d->writer;
  const Logic *logic = &w->problem->logic;
  Term parameter = kvar->args[i - 1]->variable;
  Sort sort = logic_declaration_of(logic, parameter)->sort;
  const char *name = horn_temporary(w, ++d->temporary_count);
  map_put(w->out->arena, &w->temporaries, (uintptr_t)&kvar->args[i], d->temporary_count);
  text_printf(w->out, "(forall ((%s", name);
  horn_sort(w, " ", sort);
  text_printf(w->out, ") ((~~ %s ", name);
  // `~~` itself recodes a set or a datatype as an integer, and liquid-fixpoint knows it.
  bool takes_code = term_sort(&logic->terms, parameter) == SORT_INT &&
                    !sort_node(&logic->sorts, sort).has_variable;
  if (takes_code && horn_converted_from(w, kvar, i) > SORT_BOOL)
    horn_expr(w, "", kvar->args[i]);
  else
    horn_actual(w, kvar, i);
  text_add(w->out, "))) ");
}

// Returns how many actuals need a binder, and writes those if asked.
static uint32_t bind_actuals(Dump *d, const Expr *expr, bool write) {
  guard_check(d->writer.out->arena->guard);
  uint32_t count = 0;
  for (uint32_t i = 0; expr->kind == EXPR_AND && i < expr->count; i++)
    count += bind_actuals(d, expr->args[i], write);
  for (uint32_t i = 1; expr->kind == EXPR_KVAR && i < expr->count; i += 2) {
    if (is_variable(expr->args[i]) && !horn_converted_from(&d->writer, expr, i)) continue;
    count++;
    if (write) bind_actual(d, expr, i);
  }
  return count;
}

static void mark_bound(Dump *d, Term variable) {
  Arena *arena = d->writer.out->arena;
  map_put(arena, &d->binder_counts, variable, map_get(&d->binder_counts, variable) + 1);
  vec_push(arena, &d->bound, variable);
}

static void unmark_bound(Dump *d, uint32_t mark) {
  while (d->bound.len > mark) {
    Term variable = vec_pop(&d->bound);
    uint32_t count = map_get(&d->binder_counts, variable);
    map_put(d->writer.out->arena, &d->binder_counts, variable, count - 1);
  }
}

// Writes a binder up to its fact.
static void open_binder(HornWriter *w, Term variable) {
  text_printf(w->out, "(forall ((%s", horn_variable(w, variable));
  horn_sort(w, " ", logic_declaration_of(&w->problem->logic, variable)->sort);
  text_add(w->out, ") ");
}

static uint32_t bind_if_unbound(Dump *d, Term variable) {
  const Declaration *declaration = logic_declaration_of(&d->writer.problem->logic, variable);
  if (declaration->kind != DECLARES_VARIABLE || map_get(&d->binder_counts, variable)) return 0;
  mark_bound(d, variable);
  open_binder(&d->writer, variable);
  text_add(d->writer.out, "(true)) ");
  return 1;
}

// A variable that the normal form takes out of a fact, as in `y < y + 1`, need not be in scope, yet
// the fact is written with it. Its value does not matter, so it gets a binder that says nothing.
// Returns how many parentheses that leaves open.
static uint32_t bind_vanished(Dump *d, const Expr *expr) {
  guard_check(d->writer.out->arena->guard);
  if (is_variable(expr)) return bind_if_unbound(d, expr->variable);
  bool is_kvar = expr->kind == EXPR_KVAR;
  uint32_t open = 0;
  for (uint32_t i = is_kvar; i < expr->count; i += is_kvar ? 2 : 1)
    open += bind_vanished(d, expr->args[i]);
  for (uint32_t p = 0; is_kvar && p < d->writer.parameters[expr->kvar].len; p++)
    if (!horn_actual_position(&d->writer, expr, p))
      open += bind_if_unbound(d, d->writer.parameters[expr->kvar].at[p]);
  return open;
}

static void close_parentheses(Text *out, uint32_t count) {
  while (count--) text_add(out, ")");
}

static void write_head(Dump *d, const Clause *clause) {
  HornWriter *w = &d->writer;
  const char *tag =
      clause->source->kind == EXPR_KVAR ? NULL : w->problem->labels.at[clause->label].tag;
  uint32_t mark = d->bound.len;
  uint32_t open = 1 + bind_vanished(d, clause->source);
  open += bind_actuals(d, clause->source, true);
  text_add(w->out, "(forall ((_ int) (true))");
  write_predicate(w, tag ? " (tag " : " ", clause->source);
  if (tag) text_add(w->out, " ");
  if (tag) horn_string(w, tag);
  close_parentheses(w->out, open + (tag != NULL));
  unmark_bound(d, mark);
}

// Returns how many parentheses it leaves open.
static uint32_t write_binder(Dump *d, Env env) {
  HornWriter *w = &d->writer;
  const Bind *bind = problem_bind_at(w->problem, env);
  bool declares = w->problem->envs.at[env].declares;
  if (declares) mark_bound(d, bind->variable);
  uint32_t open = bind->source ? bind_vanished(d, bind->source) : 0;
  bool apart = bind->source && (!declares || bind_actuals(d, bind->source, false));
  if (declares) {
    open_binder(w, bind->variable);
    if (bind->source && !apart)
      write_predicate(w, "", bind->source);
    else
      text_add(w->out, "(true)");
    text_add(w->out, ") ");
    open++;
  }
  if (!apart) return open;
  open += 1 + bind_actuals(d, bind->source, true);
  write_predicate(w, "(forall ((_ int) ", bind->source);
  text_add(w->out, ") ");
  return open;
}

static void enter(void *data, Env env, const Ids *clauses) {
  Dump *d = data;
  HornWriter *w = &d->writer;
  uint32_t depth = w->problem->envs.at[env].depth;
  write_indent(w->out, depth);
  vec_push(w->out->arena, &d->marks, d->bound.len);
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
  unmark_bound(d, vec_pop(&d->marks));
}

void write_horn(Text *out, Problem *problem) {
  const Logic *logic = &problem->logic;
  Names names = {.taken = {.arena = out->arena}};
  Dump d = {.writer = {out, problem, &names, &problem->logic.sorts,
                       .parameters = arena_array(out->arena, Ids, problem->kvars.len)}};
  HornWriter *w = &d.writer;
  for (uint32_t i = 0; i < builtin_count(); i++) {
    const char *reserved = builtin_name(i, BUILTINS_FIXPOINT);
    if (reserved) symbol_of(&names.taken, reserved);
  }
  for (Symbol name = 1; name < logic->symbols.entries.len; name++) {
    const char *text = logic_text(logic, name);
    if (builtin_names_conversion(text)) symbol_of(&names.taken, text);
  }
  vec_each (node, &logic->sorts.nodes)
    if (node->kind == SORT_APPLY && sort_node(&logic->sorts, node->a).kind == SORT_NAME)
      map_add(out->arena, &w->applied, sort_node(&logic->sorts, node->a).a);
  horn_declarations(w);
  text_add(out, "(constraint");
  walk_tree(problem, out->arena, NULL, enter, leave, &d);
  text_add(out, ")\n");
}
