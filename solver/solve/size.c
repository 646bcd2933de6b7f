// The size, as a tree, of the constraint that the paper's `elim` gives: one node for each binder
// and each operator, before any simplification. It is computed without building that constraint.
#include "solve/plan.h"

#define SIZE_CEILING ((uint64_t)INT64_MAX)
enum { EQUATION_SIZE = 3 };

typedef struct {
  uint64_t nodes;
  uint32_t depth; // of eliminated kvars within each other
} Size;

typedef struct {
  Plan *plan;
  Size *of_kvar, *of_term; // 0 nodes while not known
} Measurer;

static Size plus(Size a, Size b) {
  uint64_t nodes = a.nodes + b.nodes;
  return (Size){nodes < SIZE_CEILING ? nodes : SIZE_CEILING, a.depth > b.depth ? a.depth : b.depth};
}

static Size solution_size(Measurer *m, uint32_t kvar);

static Size term_size(Measurer *m, Term term) {
  TermNode node = term_node(&m->plan->problem->logic.terms, term);
  if (!(node.flags & HAS_KVAR) && node.size < UINT16_MAX) return (Size){node.size, 0};
  if (node.op == OP_KVAR) return solution_size(m, (uint32_t)node.value);
  if (m->of_term[term].nodes) return m->of_term[term];
  guard_check(m->plan->arena->guard);
  Size size = {1, 0};
  for (uint32_t i = 0; i < node.arity; i++) size = plus(size, term_size(m, node.args[i]));
  return m->of_term[term] = size;
}

static Size binder_size(Measurer *m, Env env) {
  return plus((Size){1, 0}, term_size(m, problem_bind_at(m->plan->problem, env)->fact));
}

static Size solution_size(Measurer *m, uint32_t kvar) {
  Plan *plan = m->plan;
  const Problem *problem = plan->problem;
  if (plan->cut[kvar]) return (Size){1, 0};
  if (m->of_kvar[kvar].nodes) return m->of_kvar[kvar];
  guard_check(plan->arena->guard);
  const Scope *scope = &plan->scopes[kvar];
  Env counted = plan->options.scope ? scope->env : ENV_ROOT;
  uint64_t equations =
      scope->formals.len + (plan->options.scope ? 0 : problem->envs.at[scope->env].depth);
  Size size = {1, 0};
  group_each (clause, &plan->deps.definitions, kvar) {
    Env start = problem->clauses.at[*clause].env;
    size = plus(size, (Size){1 + EQUATION_SIZE * equations, 0});
    for (Env env = start; size.nodes < SIZE_CEILING && !encloses(&plan->deps.order, env, counted);
         env = problem->envs.at[env].parent)
      size = plus(size, binder_size(m, env));
    counted = start;
  }
  size.depth++;
  const Options *options = &plan->options;
  plan->cut[kvar] = (options->elim_depth && size.depth > options->elim_depth) ||
                    (options->elim_size && size.nodes > options->elim_size);
  return m->of_kvar[kvar] = plan->cut[kvar] ? (Size){1, 0} : size;
}

void measure_elimination(Plan *plan) {
  const Problem *problem = plan->problem;
  Measurer m = {plan, arena_array(plan->arena, Size, problem->kvars.len),
                arena_array(plan->arena, Size, problem->logic.terms.nodes.len)};
  for (uint32_t kvar = 0;
       kvar < problem->kvars.len && (plan->options.elim_depth || plan->options.elim_size); kvar++)
    solution_size(&m, kvar);
  bool *remains = arena_array(plan->arena, bool, problem->envs.len);
  Size total = {0};
  vec_each (clause, &problem->clauses) {
    uint32_t head = problem_head_kvar(problem, clause);
    if (head != NO_KVAR && !plan->cut[head]) continue;
    total = plus(total, term_size(&m, clause->head));
    for (Env env = clause->env; env != ENV_ROOT && !remains[env];
         env = problem->envs.at[env].parent)
      remains[env] = true;
  }
  for (Env env = ENV_ROOT + 1; env < problem->envs.len; env++)
    if (remains[env]) total = plus(total, binder_size(&m, env));
  plan->vc_nodes = total.nodes;
}
