// The problem as flat Horn clauses in SMT-LIB.
//
// There a predicate knows only its arguments. So besides its formals, each gets the variables of
// its scope and every constant of the problem. Functions stay uninterpreted, which a solver of
// Horn clauses never answers by choosing their meaning. Z3 has no strings in that logic, though.
// Clauses with strings are plain SMT-LIB, and there each function is a variable as well.
#include "logic/rewrite.h"
#include "output/output.h"
#include "output/smtlib.h"

#include <inttypes.h>

typedef struct {
  Smtlib writer;
  const Plan *plan;
  Map mentioned;
  Ids constants; // their declarations
  Ids functions; // those that are variables
  bool has_strings;
  Ids *formals;      // by kvar
  Ids *passed_as_is; // by kvar
} Flat;

static void gather_constants(Flat *f, Arena *arena) {
  const Problem *problem = f->plan->problem;
  Ids found = {0};
  vec_each (bind, &problem->binds)
    problem_variables(problem, bind->fact, arena, &f->mentioned, &found);
  vec_each (clause, &problem->clauses)
    problem_variables(problem, clause->head, arena, &f->mentioned, &found);
  vec_each (variable, &found)
    if (logic_declaration_of(&problem->logic, *variable)->kind == DECLARES_CONSTANT)
      vec_push(arena, &f->constants, (uint32_t)term_node(&problem->logic.terms, *variable).value);
}

static bool has_strings(const Logic *logic) {
  vec_each (node, &logic->terms.nodes)
    if (node->sort == SORT_STRING && node->op != OP_PLACEHOLDER) return true;
  vec_each (node, &logic->sorts.nodes)
    if (node->kind == SORT_ARRAY && (node->a == SORT_STRING || node->b == SORT_STRING))
      return logic->string_theory;
  vec_each (instance, &logic->instances) {
    const Datatype *datatype = &logic->datatypes.at[instance->datatype];
    for (uint32_t c = 0; c < datatype->constructor_count; c++)
      for (uint32_t f = 0; f < datatype->constructors[c].field_count; f++)
        if (instance->field_sorts[c][f] == SORT_STRING) return true;
  }
  return false;
}

// A function without arguments is a constant like any other.
static void gather_functions(Flat *f, Arena *arena) {
  const Problem *problem = f->plan->problem;
  const Terms *terms = &problem->logic.terms;
  Map seen = {0};
  Ids calls = {0};
  vec_each (bind, &problem->binds)
    term_collect(terms, bind->fact, OP_CALL, HAS_CALL, arena, &seen, &calls);
  vec_each (clause, &problem->clauses)
    term_collect(terms, clause->head, OP_CALL, HAS_CALL, arena, &seen, &calls);
  vec_each (call, &calls) {
    TermNode node = term_node(terms, *call);
    bool is_variable = !node.arity || f->has_strings;
    if (is_variable && map_add(arena, &f->writer.quantified, (uint64_t)node.value))
      vec_push(arena, &f->functions, (uint32_t)node.value);
  }
}

static void choose_arguments(Flat *f, Arena *arena) {
  const Problem *problem = f->plan->problem;
  Env *scopes = arena_array(arena, Env, problem->kvars.len);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) {
    Scope found = find_scope(f->plan, kvar);
    scopes[kvar] = found.env;
    f->formals[kvar] = found.formals;
    ids_append(arena, &f->passed_as_is[kvar], problem->kvars.at[kvar].shared.at,
               problem->kvars.at[kvar].shared.len);
    vec_each (variable, &f->formals[kvar]) map_add(arena, &f->mentioned, *variable);
    vec_each (variable, &f->passed_as_is[kvar]) map_add(arena, &f->mentioned, *variable);
  }
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) {
    guard_check(arena->guard);
    for (Env env = scopes[kvar]; env != ENV_ROOT; env = problem->envs.at[env].parent) {
      Term variable = problem_bind_at(problem, env)->variable;
      if (problem->envs.at[env].declares && map_get(&f->mentioned, variable))
        vec_push(arena, &f->passed_as_is[kvar], variable);
    }
    vec_each (constant, &f->constants)
      vec_push(arena, &f->passed_as_is[kvar], problem->logic.declarations.at[*constant].term);
  }
}

static void write_predicate(Smtlib *w, Term application) {
  const Flat *f = w->data;
  uint32_t kvar = (uint32_t)term_node(w->terms, application).value;
  text_printf(w->out, "(%s", smtlib_kvar(w, kvar));
  vec_each (formal, &f->formals[kvar]) {
    text_add(w->out, " ");
    smtlib_term(w, problem_actual(w->problem, application, *formal));
  }
  vec_each (variable, &f->passed_as_is[kvar])
    text_printf(w->out, " %s", smtlib_variable(w, *variable));
  vec_each (function, &f->functions) text_printf(w->out, " %s", smtlib_function(w, *function));
  text_add(w->out, ")");
}

static void declare_predicate(Flat *f, uint32_t kvar) {
  Smtlib *w = &f->writer;
  text_printf(w->out, "(declare-fun %s (", smtlib_kvar(w, kvar));
  for (int part = 0; part < 2; part++)
    vec_each (variable, part ? &f->passed_as_is[kvar] : &f->formals[kvar]) {
      text_add(w->out, " ");
      smtlib_sort(w, term_sort(w->terms, *variable));
    }
  vec_each (function, &f->functions) {
    text_add(w->out, " ");
    smtlib_function_sort(w, *function);
  }
  text_add(w->out, ") Bool)\n");
}

static void write_clause(Flat *f, const Clause *clause, Ids *path) {
  Smtlib *w = &f->writer;
  const Problem *problem = w->problem;
  text_printf(w->out, "; constraint %" PRId64 "\n(assert (forall ((unused Bool)",
              problem->labels.at[clause->label].id);
  vec_each (constant, &f->constants) {
    Term term = problem->logic.declarations.at[*constant].term;
    smtlib_binder(w, smtlib_variable(w, term), term_sort(w->terms, term));
  }
  vec_each (function, &f->functions) {
    text_printf(w->out, " (%s ", smtlib_function(w, *function));
    smtlib_function_sort(w, *function);
    text_add(w->out, ")");
  }
  path->len = 0;
  for (Env env = clause->env; env != ENV_ROOT; env = problem->envs.at[env].parent) {
    const Bind *bind = problem_bind_at(problem, env);
    if (problem->envs.at[env].declares && map_get(&f->mentioned, bind->variable))
      smtlib_binder(w, smtlib_variable(w, bind->variable), term_sort(w->terms, bind->variable));
    if (bind->fact != TERM_TRUE) vec_push(w->out->arena, path, bind->fact);
  }
  text_add(w->out, ")\n  (=> (and true");
  smtlib_axioms(w, &f->constants, " ", "");
  while (path->len) {
    text_add(w->out, " ");
    smtlib_term(w, vec_pop(path));
  }
  bool is_goal = problem_head_kvar(problem, clause) == NO_KVAR;
  text_add(w->out, is_goal ? " (not " : " true)\n      ");
  smtlib_term(w, clause->head);
  text_add(w->out, is_goal ? "))\n      false)))\n" : ")))\n");
}

void write_chc(Text *out, const Plan *plan) {
  const Problem *problem = plan->problem;
  Arena *arena = out->arena;
  Text body = {.arena = arena};
  Flat f = {smtlib_writer(&body, problem), plan,
            .formals = arena_array(arena, Ids, problem->kvars.len),
            .passed_as_is = arena_array(arena, Ids, problem->kvars.len)};
  f.writer.write_kvar = write_predicate;
  f.writer.data = &f;
  f.writer.style = SMTLIB_CLAUSES;
  f.has_strings = has_strings(&problem->logic);
  gather_constants(&f, arena);
  gather_functions(&f, arena);
  choose_arguments(&f, arena);
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) declare_predicate(&f, kvar);
  Ids path = {0};
  vec_each (clause, &problem->clauses) write_clause(&f, clause, &path);
  if (!f.has_strings) text_add(out, "(set-logic HORN)\n");
  if (problem_needs_more(problem) || problem->pragmas.never_exact)
    text_add(out, "(set-info :fusion-inexact true)\n");
  if (problem_needs_more(problem)) text_add(out, "(set-info :fusion-incomplete true)\n");
  f.writer.out = out;
  smtlib_declarations(&f.writer, false);
  text_printf(out, "%s(check-sat)\n", text_string(&body));
}
