// What was inferred for each kvar, for a person to read.
#include "logic/rewrite.h"
#include "output/infix.h"
#include "output/output.h"
#include "solve/assignment.h"

#include <string.h>

void solution_init(Solution *s, Worker *w) {
  s->worker = w;
  elim_init(&s->elim, &w->solver->plan, &w->arena, &w->terms);
  s->elim.keep_variables = true;
  s->elim.plain = w->elim.plain;
}

void find_existentials(Elim *e, Term term, Ids *found) {
  const Logic *logic = &e->plan->problem->logic;
  Ids all = {0};
  map_clear(&e->seen);
  term_collect(e->terms, term, OP_VARIABLE, HAS_VARIABLE, e->arena, &e->seen, &all);
  vec_each (variable, &all)
    if (e->plain[logic->declarations.at[term_node(e->terms, *variable).value].term] != *variable)
      vec_push(e->arena, found, *variable);
  vec_free(e->arena, &all);
}

static const Ids *parameters_of(const Plan *plan, uint32_t kvar) {
  return plan->cut[kvar] ? &plan->parameters[kvar] : &plan->scopes[kvar].formals;
}

static const char *display_name(const Logic *logic, Arena *arena, Symbol name) {
  Text text = {.arena = arena};
  text_write_printable(&text, logic_text(logic, name), strlen(logic_text(logic, name)));
  return name ? text_string(&text) : "_";
}

// A formal that is also a variable of the scope is marked, to tell the two apart.
static const char *parameter_name(const Solution *s, uint32_t kvar, Term parameter) {
  const Plan *plan = s->elim.plan;
  const Problem *problem = plan->problem;
  const char *name = display_name(&problem->logic, s->elim.arena,
                                  logic_declaration_of(&problem->logic, parameter)->name);
  for (Env env = problem->kvars.at[kvar].env;
       !plan->cut[kvar] && parameter != problem->kvars.at[kvar].value && env != ENV_ROOT;
       env = problem->envs.at[env].parent)
    if (problem_bind_at(problem, env)->variable == parameter)
      return encloses(&plan->deps.order, env, plan->scopes[kvar].env)
                 ? arena_format(s->elim.arena, "%s'", name)
                 : name;
  return name;
}

void write_kvar_parameters(Text *out, Solution *s, uint32_t kvar) {
  const Ids *parameters = parameters_of(s->elim.plan, kvar);
  vec_each (parameter, parameters)
    text_printf(out, "%s%s", parameter == parameters->at ? "" : ", ",
                parameter_name(s, kvar, *parameter));
}

static const char *actual_text(const Solution *s, const Expr *application, Term parameter) {
  const Problem *problem = s->elim.plan->problem;
  for (uint32_t i = 0; i < application->count; i += 2) {
    if (application->args[i]->variable != parameter) continue;
    Text text = {.arena = s->elim.arena};
    InfixWriter w = infix_writer(&text, problem, NULL);
    write_expr(&w, application->args[i + 1]);
    return application->args[i + 1]->count ? arena_format(s->elim.arena, "(%s)", text_string(&text))
                                           : text_string(&text);
  }
  return display_name(&problem->logic, s->elim.arena,
                      logic_declaration_of(&problem->logic, parameter)->name);
}

// Numbers each variable of the scope whose name is taken, by a parameter or by another variable.
static void tell_scope_variables_apart(Elim *e, InfixWriter *w, Term solution, Map *taken,
                                       uint32_t numbers_used) {
  const Logic *logic = &e->plan->problem->logic;
  Ids all = {0};
  map_clear(&e->seen);
  term_collect(e->terms, solution, OP_VARIABLE, HAS_VARIABLE, e->arena, &e->seen, &all);
  vec_each (variable, &all) {
    if (map_get(&w->names, *variable)) continue;
    Symbol name = logic->declarations.at[term_node(e->terms, *variable).value].name;
    if (map_get(taken, name + 1))
      infix_name(
          w, *variable,
          arena_format(e->arena, "%s'%u", display_name(logic, e->arena, name), ++numbers_used));
    map_put(e->arena, taken, name + 1, 1);
  }
  vec_free(e->arena, &all);
}

void write_kvar_solution(Text *out, Solution *s, uint32_t kvar, const Expr *application) {
  Elim *e = &s->elim;
  const Logic *logic = &e->plan->problem->logic;
  InfixWriter w = infix_writer(out, e->plan->problem, e->terms);
  Ids actuals = {0};
  Ids existentials = {0};
  Map taken = {0};
  vec_each (parameter, parameters_of(e->plan, kvar)) {
    TermNode node = term_node(&logic->terms, *parameter);
    Term actual = term_variable(e->terms, node.sort, (uint32_t)node.value,
                                actuals.len); // so that the value comes first
    infix_name(&w, actual,
               application ? actual_text(s, application, *parameter)
                           : parameter_name(s, kvar, *parameter));
    // The arguments of an application, the value aside, are variables of the scope themselves.
    Symbol name = logic_declaration_of(logic, *parameter)->name;
    if ((!application || !actuals.len) &&
        strcmp(vec_last(&w.spellings), logic_text(logic, name)) == 0)
      map_put(e->arena, &taken, name + 1, 1);
    vec_push(e->arena, &actuals, actual);
  }
  e->built = 0;
  Term solution = e->plan->cut[kvar]
                      ? assignment_solution(s->worker, term_raw(e->terms, OP_KVAR, SORT_BOOL, kvar,
                                                                actuals.at, actuals.len))
                      : elim_solution(e, kvar, actuals.at);
  find_existentials(e, solution, &existentials);
  uint32_t count = 0;
  vec_each (variable, &existentials) {
    if (map_get(&w.names, *variable)) continue;
    const char *name = display_name(
        logic, e->arena, logic->declarations.at[term_node(e->terms, *variable).value].name);
    infix_name(&w, *variable, arena_format(e->arena, "%s'%u", name, ++count));
    text_printf(out, "%s%s", count == 1 ? "exists " : " ", vec_last(&w.spellings));
  }
  if (count) text_add(out, ". ");
  tell_scope_variables_apart(e, &w, solution, &taken, count);
  write_term(&w, solution);
  vec_free(e->arena, &actuals);
  vec_free(e->arena, &existentials);
  map_free(e->arena, &taken);
}

void write_local_type(Text *out, Solution *s, const LocalBinder *binder) {
  for (const TypePiece *piece = binder->pieces; piece < binder->pieces + binder->piece_count;
       piece++) {
    if (piece->text) text_write_printable(out, piece->text, strlen(piece->text));
    const Expr *formula = piece->formula;
    if (!formula) continue;
    bool enclose =
        formula->kind == EXPR_OR || formula->kind == EXPR_IMPLIES || formula->kind == EXPR_IFF;
    if (enclose) text_add(out, "(");
    if (formula->kind == EXPR_KVAR) {
      write_kvar_solution(out, s, formula->kvar, formula);
    } else {
      const Problem *problem = s->elim.plan->problem;
      InfixWriter w = infix_writer(out, problem, &problem->logic.terms);
      write_expr(&w, formula);
    }
    if (enclose) text_add(out, ")");
  }
}
