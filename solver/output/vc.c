// The constraint after elimination: nested as in the Horn format, with SMT-LIB's terms.
#include "output/output.h"
#include "output/smtlib.h"

typedef struct {
  Smtlib writer;
  Elim elim;
  Ids existentials;
} Vc;

static void write_cut_kvar(Smtlib *w, Term application) {
  TermNode node = term_node(w->terms, application);
  text_printf(w->out, "(%s", smtlib_kvar(w, (uint32_t)node.value));
  for (uint32_t i = 0; i < node.arity; i++) {
    text_add(w->out, " ");
    smtlib_term(w, node.args[i]);
  }
  text_add(w->out, ")");
}

static void write_fact(Vc *vc, Term fact) {
  Smtlib *w = &vc->writer;
  const Logic *logic = &w->problem->logic;
  vc->existentials.len = 0;
  find_existentials(&vc->elim, fact, &vc->existentials);
  if (vc->existentials.len) text_add(w->out, "(exists (");
  vec_each (variable, &vc->existentials) {
    TermNode node = term_node(w->terms, *variable);
    const char *name =
        name_for(&w->names, *variable, logic_text(logic, logic->declarations.at[node.value].name),
                 NAME_SMTLIB);
    smtlib_rename(w, *variable, name);
    smtlib_binder(w, name, node.sort);
  }
  if (vc->existentials.len) text_add(w->out, ") ");
  smtlib_term(w, fact);
  if (vc->existentials.len) text_add(w->out, ")");
}

static void enter(void *data, Env env, const Ids *clauses) {
  Vc *vc = data;
  Smtlib *w = &vc->writer;
  EnvNode node = w->problem->envs.at[env];
  if (env != ENV_ROOT) {
    elim_at(&vc->elim, env);
    Ids facts = elim_conjuncts(&vc->elim, env);
    Term variable =
        node.declares ? elim_import(&vc->elim, problem_bind_at(w->problem, env)->variable) : 0;
    write_indent(w->out, node.depth - 1);
    text_add(w->out, "(forall (");
    smtlib_binder(w, variable ? smtlib_variable(w, variable) : "_",
                  variable ? term_sort(w->terms, variable) : SORT_INT);
    text_add(w->out, " ");
    write_fact(vc, term_make(vc->elim.terms, OP_AND, SORT_BOOL, 0, facts.at, facts.len));
    text_add(w->out, ")");
  }
  text_add(w->out, " (and");
  vec_each (clause, clauses) {
    write_indent(w->out, node.depth);
    smtlib_term(w, elim_head(&vc->elim, *clause));
  }
}

static void leave(void *data, Env env, const Ids *clauses) {
  (void)clauses;
  text_add(((Vc *)data)->writer.out, env == ENV_ROOT ? ")" : "))");
}

void write_vc(Text *out, Plan *plan) {
  const Problem *problem = plan->problem;
  Terms terms;
  terms_init(&terms, out->arena);
  Vc vc = {.writer = smtlib_writer(out, problem)};
  vc.writer.terms = &terms;
  vc.writer.write_kvar = write_cut_kvar;
  elim_init(&vc.elim, plan, out->arena, &terms);
  vc.elim.keep_variables = true;
  for (uint32_t kvar = 0; kvar < problem->kvars.len; kvar++) {
    if (!plan->cut[kvar]) continue;
    plan_list_parameters(plan, kvar);
    text_printf(out, "(cut %s)\n", smtlib_kvar(&vc.writer, kvar));
  }
  bool *remains = arena_array(out->arena, bool, problem->clauses.len);
  for (uint32_t clause = 0; clause < problem->clauses.len; clause++) {
    uint32_t head = problem_head_kvar(problem, &problem->clauses.at[clause]);
    remains[clause] = head == NO_KVAR || plan->cut[head];
  }
  if (problem->pragmas.ple) text_add(out, "; PLE may add instances of equations to a goal.\n");
  text_add(out, "(constraint");
  walk_tree(problem, out->arena, remains, enter, leave, &vc);
  text_add(out, ")\n");
}
