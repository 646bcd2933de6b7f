// What a .fq file says about PLE: its equations, `expand`, `rewrite` and `defineLocal`.
#include "formats/fq_trie.h"

static bool mentions_name(Guard *guard, const Expr *expr, Symbol name) {
  guard_check(guard);
  if (expr->kind == EXPR_NAME) return expr->name == name;
  for (uint32_t i = 0; i < expr->count; i++)
    if (mentions_name(guard, expr->args[i], name)) return true;
  return false;
}

// A local equation holds wherever its bind is in scope, so it is one more fact of that bind. It is
// left out if one of its names would be taken there for the bind's value.
static void add_local_equation(Problem *problem, FqFile *file, FqLocal local) {
  FqBind *bind = &file->binds.at[local.bind];
  Symbol value = bind->refinement.value;
  if (value != bind->name && mentions_name(problem->guard, local.equation, value)) {
    problem->pragmas.never_exact = true;
    return;
  }
  Expr **fact = &bind->refinement.fact;
  *fact = expr_binary(problem->arena, EXPR_AND, (*fact)->place, *fact, local.equation);
}

// The file's equations are the first that the logic has, so their positions are their numbers.
void fq_enter_ple(Problem *problem, FqFile *file) {
  if (!problem->pragmas.ple) return;
  vec_each (constraint, &file->constraints)
    constraint->label.evaluates = map_get(&file->expanded, (uint64_t)constraint->label.id);
  vec_each (rewrite, &file->rewrites) {
    guard_check(problem->guard);
    vec_each (rule, &file->rules)
      if (rule->id == rewrite->rule)
        equations_allow_rewrite(&problem->logic, rewrite->constraint, rule->equation);
  }
  if (!problem->pragmas.local_rewrites) return;
  vec_each (local, &file->locals) add_local_equation(problem, file, *local);
}

// An equation may mention a bind that every constraint has, which is as good as a constant.
static void bind_common_variables(const FqTrie *trie) {
  const FqFile *file = trie->file;
  Logic *logic = &trie->problem->logic;
  uint32_t *below = arena_array(logic->arena, uint32_t, file->nodes.len);
  vec_each (constraint, &file->constraints) below[constraint->node]++;
  for (uint32_t node = file->nodes.len; node-- > 1;)
    below[file->nodes.at[node].parent] += below[node];
  for (uint32_t node = 1; node < file->nodes.len; node++) {
    Symbol name = file->binds.at[file->nodes.at[node].bind].name;
    Term variable = fq_variable_at(trie, node);
    bool is_common = below[node] && below[node] == file->constraints.len;
    if (is_common && variable && !logic_meaning(logic, name))
      logic_bind_variable(logic, name, variable);
  }
}

void fq_enter_equations(const FqTrie *trie) {
  if (!trie->problem->pragmas.ple) return;
  Logic *logic = &trie->problem->logic;
  const Declarations *declarations = &trie->file->declarations;
  uint32_t mark = logic->shadowed.len;
  bind_common_variables(trie);
  equations_add(logic, declarations->equations.at, declarations->equations.len);
  logic_unbind(logic, mark);
}
