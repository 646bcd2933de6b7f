// A certificate defines every kvar and then checks every clause of the original problem.
//
// An eliminated kvar means "there are witnesses such that ...". Its definition takes the witnesses
// as further parameters. Where it is assumed they are new constants, and where it is proved the
// clause supplies them. So no check has a quantifier. This file derives those definitions from the
// problem by itself, without elim.c, which a certificate therefore checks too.
#include "logic/rewrite.h"
#include "output/output.h"
#include "output/smtlib.h"
#include "output/unfoldings.h"
#include "solve/assignment.h"

#include <inttypes.h>

typedef struct {
  bool defined;
  Ids formals;   // given an actual at each occurrence
  Ids outer;     // the shared variables and those of the scope that it mentions, passed as they are
  Ids witnesses; // their sorts
} Definition;

typedef struct {
  Smtlib writer;
  Worker *worker;
  const Plan *plan;
  Arena *arena;
  Definition *definitions;
  Env env;    // of the fact being written
  Map *slots; // within a definition: the slot of each witness (see Case); otherwise NULL
} Certificate;

// The witnesses of one defining clause: its own variables, and the witnesses of the kvars it
// assumes. Clauses share slots of the same sort.
typedef struct {
  Map slot_of;             // plus one, by variable, or by witness_key
  VEC(const char *) names; // by slot: what the clause itself calls the witness
  Ids path;                // its binders below the scope, innermost first
  Ids variables;
} Case;

static uint64_t witness_key(Env env, Term application, uint32_t slot) {
  return hash_mix(hash_mix(0, key_pair(env, application)), slot) | (uint64_t)1 << 63;
}

static const char *witness_name(Certificate *c, Env env, Term application, uint32_t slot) {
  return name_for(&c->writer.names, witness_key(env, application, slot), "witness", NAME_SMTLIB);
}

static Ids applications_at(const Certificate *c, Env env) {
  return group(&c->plan->deps.applications, c->plan->problem->envs.at[env].bind);
}

static uint32_t kvar_of(const Certificate *c, Term application) {
  return (uint32_t)term_node(&c->plan->problem->logic.terms, application).value;
}

static void gather_passed(Certificate *c, Term application, Map *seen, Ids *variables) {
  const Problem *problem = c->plan->problem;
  const Definition *d = &c->definitions[kvar_of(c, application)];
  vec_each (formal, &d->formals)
    problem_variables(problem, problem_actual(problem, application, *formal), c->arena, seen,
                      variables);
  vec_each (variable, &d->outer) problem_variables(problem, *variable, c->arena, seen, variables);
}

static void take_slot(Certificate *c, Definition *d, Case *k, Map *taken, uint64_t key, Sort sort,
                      const char *name) {
  uint32_t slot = map_get(taken, sort);
  while (slot < d->witnesses.len && d->witnesses.at[slot] != sort) slot++;
  if (slot == d->witnesses.len) vec_push(c->arena, &d->witnesses, sort);
  if (slot > c->plan->options.size_limit)
    guard_give_up(c->arena->guard,
                  "size limit: the certificate needs too many witnesses (--size-limit)");
  map_put(c->arena, taken, sort, slot + 1);
  map_put(c->arena, &k->slot_of, key, slot + 1);
  vec_extend(c->arena, &k->names, (size_t)slot + 1);
  k->names.at[slot] = name;
}

static Case open_case(Certificate *c, uint32_t kvar, const Clause *clause) {
  const Problem *problem = c->plan->problem;
  Definition *d = &c->definitions[kvar];
  Case k = {0};
  Map seen = {0};
  Map taken = {0};
  gather_passed(c, clause->head, &seen, &k.variables);
  for (Env env = clause->env; env != c->plan->scopes[kvar].env;
       env = problem->envs.at[env].parent) {
    const Bind *bind = problem_bind_at(problem, env);
    Ids applications = applications_at(c, env);
    vec_push(c->arena, &k.path, env);
    problem_variables(problem, bind->fact, c->arena, &seen, &k.variables);
    vec_each (application, &applications) {
      gather_passed(c, *application, &seen, &k.variables);
      const Ids *inner = &c->definitions[kvar_of(c, *application)].witnesses;
      for (uint32_t i = 0; i < inner->len; i++)
        take_slot(c, d, &k, &taken, witness_key(env, *application, i), inner->at[i],
                  witness_name(c, env, *application, i));
    }
    if (problem->envs.at[env].declares && map_get(&seen, bind->variable) &&
        !ids_contain(&problem->kvars.at[kvar].shared, bind->variable))
      take_slot(c, d, &k, &taken, bind->variable, term_sort(&problem->logic.terms, bind->variable),
                smtlib_variable(&c->writer, bind->variable));
  }
  map_free(c->arena, &seen);
  map_free(c->arena, &taken);
  return k;
}

static void close_case(Certificate *c, Case *k) {
  map_free(c->arena, &k->slot_of);
  vec_free(c->arena, &k->names);
  vec_free(c->arena, &k->path);
  vec_free(c->arena, &k->variables);
}

// Writes a kvar and its arguments up to the witnesses. True if it has any, and so needs a `)`.
static bool open_application(Certificate *c, Term application) {
  Smtlib *w = &c->writer;
  const Definition *d = &c->definitions[kvar_of(c, application)];
  bool has_arguments = d->formals.len || d->outer.len || d->witnesses.len;
  text_printf(w->out, "%s%s", has_arguments ? "(" : "", smtlib_kvar(w, kvar_of(c, application)));
  vec_each (formal, &d->formals) {
    text_add(w->out, " ");
    smtlib_term(w, problem_actual(w->problem, application, *formal));
  }
  vec_each (variable, &d->outer) text_printf(w->out, " %s", smtlib_variable(w, *variable));
  return has_arguments;
}

static void write_assumed(Smtlib *w, Term application) {
  Certificate *c = w->data;
  if (!open_application(c, application)) return;
  for (uint32_t i = 0; i < c->definitions[kvar_of(c, application)].witnesses.len; i++) {
    if (c->slots)
      text_printf(w->out, " w%u", map_get(c->slots, witness_key(c->env, application, i)) - 1);
    else
      text_printf(w->out, " %s", witness_name(c, c->env, application, i));
  }
  text_add(w->out, ")");
}

static void write_case(Certificate *c, uint32_t kvar, const Clause *clause, Map *is_outer) {
  Smtlib *w = &c->writer;
  Definition *d = &c->definitions[kvar];
  Case k = open_case(c, kvar, clause);
  vec_each (variable, &k.variables) {
    uint32_t slot = map_get(&k.slot_of, *variable);
    if (slot)
      smtlib_rename(w, *variable, arena_format(c->arena, "w%u", slot - 1));
    else if (logic_declaration_of(&w->problem->logic, *variable)->kind == DECLARES_VARIABLE &&
             map_add(c->arena, is_outer, *variable))
      vec_push(c->arena, &d->outer, *variable);
  }
  c->slots = &k.slot_of;
  text_add(w->out, "\n    (and true");
  while (k.path.len) {
    Term fact = problem_bind_at(w->problem, c->env = vec_pop(&k.path))->fact;
    if (fact != TERM_TRUE) text_add(w->out, " ");
    if (fact != TERM_TRUE) smtlib_term(w, fact);
  }
  for (uint32_t i = 0; i < d->formals.len; i++) {
    text_printf(w->out, " (= p%u ", i);
    smtlib_term(w, problem_actual(w->problem, clause->head, d->formals.at[i]));
    text_add(w->out, ")");
  }
  text_add(w->out, ")");
  c->slots = NULL;
  map_clear(&w->renamed);
  close_case(c, &k);
}

static void write_eliminated(Certificate *c, uint32_t kvar) {
  const Problem *problem = c->plan->problem;
  Definition *d = &c->definitions[kvar];
  Map is_outer = {0};
  d->formals = c->plan->scopes[kvar].formals;
  vec_each (variable, &problem->kvars.at[kvar].shared)
    if (map_add(c->arena, &is_outer, *variable)) vec_push(c->arena, &d->outer, *variable);
  bool any = group(&c->plan->deps.definitions, kvar).len;
  text_add(c->writer.out, any ? "(or false" : "false");
  group_each (clause, &c->plan->deps.definitions, kvar)
    write_case(c, kvar, &problem->clauses.at[*clause], &is_outer);
  text_add(c->writer.out, any ? ")" : "");
  map_free(c->arena, &is_outer);
}

static void write_cut(Certificate *c, uint32_t kvar) {
  Worker *worker = c->worker;
  Smtlib *w = &c->writer;
  Term solution = assignment_solution(worker, assignment_identity(worker, kvar));
  Map seen = {0};
  Ids variables = {0};
  term_collect(&worker->terms, solution, OP_VARIABLE, HAS_VARIABLE, c->arena, &seen, &variables);
  vec_each (parameter, &c->plan->parameters[kvar]) {
    Term own = elim_import(&worker->elim, *parameter);
    if (!map_get(&seen, own)) continue;
    smtlib_rename(w, own, arena_format(c->arena, "p%u", c->definitions[kvar].formals.len));
    vec_push(c->arena, &c->definitions[kvar].formals, *parameter);
  }
  w->terms = &worker->terms;
  smtlib_term(w, solution);
  w->terms = &w->problem->logic.terms;
  map_clear(&w->renamed);
  map_free(c->arena, &seen);
  vec_free(c->arena, &variables);
}

static void define(Certificate *c, uint32_t kvar);

static void define_those_assumed(Certificate *c, uint32_t kvar) {
  const Problem *problem = c->plan->problem;
  group_each (clause, &c->plan->deps.definitions, kvar)
    for (Env env = problem->clauses.at[*clause].env; env != c->plan->scopes[kvar].env;
         env = problem->envs.at[env].parent) {
      Ids applications = applications_at(c, env);
      vec_each (application, &applications) define(c, kvar_of(c, *application));
    }
}

static void define(Certificate *c, uint32_t kvar) {
  Smtlib *w = &c->writer;
  Definition *d = &c->definitions[kvar];
  if (d->defined) return;
  guard_check(c->arena->guard);
  d->defined = true;
  if (!c->plan->cut[kvar]) define_those_assumed(c, kvar);
  Text *out = w->out;
  Text body = {.arena = c->arena};
  w->out = &body;
  (c->plan->cut[kvar] ? write_cut : write_eliminated)(c, kvar);
  w->out = out;
  text_printf(out, "; %s\n(define-fun %s (", c->plan->cut[kvar] ? "cut" : "eliminated",
              smtlib_kvar(w, kvar));
  for (uint32_t i = 0; i < d->formals.len; i++)
    smtlib_binder(w, arena_format(c->arena, "p%u", i), term_sort(w->terms, d->formals.at[i]));
  vec_each (variable, &d->outer)
    smtlib_binder(w, smtlib_variable(w, *variable), term_sort(w->terms, *variable));
  for (uint32_t i = 0; i < d->witnesses.len; i++)
    smtlib_binder(w, arena_format(c->arena, "w%u", i), d->witnesses.at[i]);
  text_printf(out, ") Bool\n  %s)\n", text_string(&body));
  vec_free(c->arena, &body.bytes);
}

static void declare(Smtlib *w, const char *name, Sort sort) {
  text_printf(w->out, "(declare-const %s ", name);
  smtlib_sort(w, sort);
  text_add(w->out, ")\n");
}

static void check_definition(Certificate *c, uint32_t kvar, const Clause *clause) {
  Smtlib *w = &c->writer;
  const Ids *witnesses = &c->definitions[kvar].witnesses;
  Case k = c->plan->cut[kvar] ? (Case){0} : open_case(c, kvar, clause);
  vec_extend(c->arena, &k.names, witnesses->len);
  for (uint32_t i = 0; i < witnesses->len; i++)
    if (!k.names.at[i])
      declare(w, k.names.at[i] = arena_format(c->arena, "any%u", i), witnesses->at[i]);
  text_add(w->out, "(assert (not ");
  bool has_arguments = open_application(c, clause->head);
  for (uint32_t i = 0; i < witnesses->len; i++) text_printf(w->out, " %s", k.names.at[i]);
  text_add(w->out, has_arguments ? ")" : "");
  close_case(c, &k);
}

static void check(Certificate *c, const Clause *clause) {
  Smtlib *w = &c->writer;
  uint32_t kvar = problem_head_kvar(w->problem, clause);
  text_printf(w->out, "(push 1) ; constraint %" PRId64 "\n",
              w->problem->labels.at[clause->label].id);
  if (kvar == NO_KVAR) {
    write_unfoldings(w, c->worker, (uint32_t)(clause - w->problem->clauses.at));
    text_add(w->out, "(assert (not ");
    smtlib_term(w, clause->head);
  } else {
    check_definition(c, kvar, clause);
  }
  text_add(w->out, "))\n(check-sat)\n(pop 1)\n");
}

// A binder needs a scope of its own only if another one follows it in its parent.
static void enter(void *data, Env env, const Ids *clauses) {
  Certificate *c = data;
  Smtlib *w = &c->writer;
  const Bind *bind = problem_bind_at(w->problem, env);
  Ids applications = applications_at(c, env);
  if (c->plan->deps.order.last[env] != c->plan->deps.order.last[w->problem->envs.at[env].parent])
    text_add(w->out, "(push 1)\n");
  if (w->problem->envs.at[env].declares)
    declare(w, smtlib_variable(w, bind->variable), term_sort(w->terms, bind->variable));
  vec_each (application, &applications) {
    const Ids *witnesses = &c->definitions[kvar_of(c, *application)].witnesses;
    for (uint32_t i = 0; i < witnesses->len; i++)
      declare(w, witness_name(c, env, *application, i), witnesses->at[i]);
  }
  if (bind->fact != TERM_TRUE) {
    c->env = env;
    text_add(w->out, "(assert ");
    smtlib_term(w, bind->fact);
    text_add(w->out, ")\n");
  }
  vec_each (clause, clauses) check(c, &w->problem->clauses.at[*clause]);
}

static void leave(void *data, Env env, const Ids *clauses) {
  (void)clauses;
  Certificate *c = data;
  const Preorder *order = &c->plan->deps.order;
  if (order->last[env] != order->last[c->plan->problem->envs.at[env].parent])
    text_add(c->writer.out, "(pop 1)\n");
}

void write_certificate(Text *out, Worker *worker) {
  const Plan *plan = &worker->solver->plan;
  const Problem *problem = plan->problem;
  Text body = {.arena = out->arena};
  Text axioms = {.arena = out->arena};
  Certificate c = {smtlib_writer(&body, problem), worker, plan, out->arena,
                   .definitions = arena_array(out->arena, Definition, problem->kvars.len)};
  c.writer.write_kvar = write_assumed;
  c.writer.data = &c;
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) define(&c, kvar);
  walk_tree(problem, out->arena, NULL, enter, leave, &c);
  c.writer.out = &axioms;
  smtlib_axioms(&c.writer, &c.writer.constants, "(assert ", ")\n");
  c.writer.out = out;
  text_printf(out, "; The problem is safe if each of these %u checks is unsat.\n(set-logic ALL)\n",
              problem->clauses.len);
  smtlib_declarations(&c.writer, true);
  text_add(out, text_string(&axioms));
  text_add(out, text_string(&body));
}
