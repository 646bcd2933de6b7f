// The size, as a tree, of the constraint after elimination: one node for each binder and each
// operator, before any simplification but the dropping of subsumed uses. It is computed without
// building that constraint.
#include "solve/plan.h"

#define SIZE_CEILING ((uint64_t)INT64_MAX)
enum { EQUATION_SIZE = 3 };

typedef struct {
  uint64_t nodes;
  uint32_t depth; // of eliminated kvars within each other
} Size;

static const Size ONE_NODE = {1, 0};

typedef struct {
  Plan *plan;
  Size *of_kvar, *of_term; // 0 nodes while not known
  Ids binders;             // a stack of those that are still to be added

  bool may_cut;
  const uint64_t *bounds; // by kvar, or NULL: the nodes that its solution may have; 0 for any
  uint32_t cut_count;
} Measurer;

static Measurer measurer_for(Plan *plan) {
  const Problem *problem = plan->problem;
  Measurer m = {.plan = plan};
  m.of_kvar = arena_array(plan->arena, Size, problem->kvars.len);
  m.of_term = arena_array(plan->arena, Size, problem->logic.terms.nodes.len);
  return m;
}

static Size plus(Size a, Size b) {
  Size sum = {a.nodes + b.nodes, a.depth > b.depth ? a.depth : b.depth};
  if (sum.nodes > SIZE_CEILING) sum.nodes = SIZE_CEILING;
  return sum;
}

static Size solution_size(Measurer *m, uint32_t kvar);

static Size term_size(Measurer *m, Term term) {
  TermNode node = term_node(&m->plan->problem->logic.terms, term);
  if (!(node.flags & HAS_KVAR) && node.size < UINT16_MAX) return (Size){node.size, 0};
  if (node.op == OP_KVAR) return solution_size(m, (uint32_t)node.value);
  if (m->of_term[term].nodes) return m->of_term[term];
  guard_check(m->plan->arena->guard);
  Size size = ONE_NODE;
  for (uint32_t i = 0; i < node.arity; i++) size = plus(size, term_size(m, node.args[i]));
  m->of_term[term] = size;
  return size;
}

static Size binder_size(Measurer *m, Env env) {
  return plus(ONE_NODE, term_size(m, plan_fact(m->plan, env)));
}

static bool is_oversized(const Measurer *m, uint32_t kvar, Size size) {
  const Options *options = &m->plan->options;
  if (options->elim_depth && size.depth > options->elim_depth) return true;
  if (options->elim_size && size.nodes > options->elim_size) return true;
  return m->bounds && m->bounds[kvar] && size.nodes > m->bounds[kvar];
}

// Each definition equates the formals. Without scoping it also equates the variables of the scope.
static Size equations_size(const Plan *plan, uint32_t kvar) {
  const Scope *scope = &plan->scopes[kvar];
  uint64_t equations = scope->formals.len;
  if (!plan->options.scope) equations += plan->problem->envs.at[scope->env].depth;
  uint64_t definitions = group(&plan->deps.definitions, kvar).len;
  return (Size){definitions * (1 + EQUATION_SIZE * equations), 0};
}

static Size solution_size(Measurer *m, uint32_t kvar) {
  Plan *plan = m->plan;
  if (plan->cut[kvar]) return ONE_NODE;
  if (m->of_kvar[kvar].nodes) return m->of_kvar[kvar];
  guard_check(plan->arena->guard);
  Size size = plus(ONE_NODE, equations_size(plan, kvar));
  uint32_t mark = m->binders.len;
  plan_list_copied_binders(plan, kvar, plan->arena, &m->binders);
  while (m->binders.len > mark) size = plus(size, binder_size(m, vec_pop(&m->binders)));
  size.depth++;
  if (m->may_cut && is_oversized(m, kvar, size)) {
    plan->cut[kvar] = true;
    m->cut_count++;
    return ONE_NODE;
  }
  m->of_kvar[kvar] = size;
  return size;
}

uint32_t cut_oversized(Plan *plan, const uint64_t *bounds) {
  Measurer m = measurer_for(plan);
  m.may_cut = true;
  m.bounds = bounds;
  for (uint32_t kvar = 0; kvar < plan->deps.kvar_count; kvar++) solution_size(&m, kvar);
  return m.cut_count;
}

// A binder remains if it is above a goal, or above a definition of a cut kvar.
void measure_elimination(Plan *plan) {
  const Problem *problem = plan->problem;
  Measurer m = measurer_for(plan);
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
