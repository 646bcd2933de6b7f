#include "formats/fq_trie.h"

uint32_t fq_binder(const FqTrie *trie, uint32_t node, Symbol name) {
  uint32_t innermost = 0;
  group_each (binder, &trie->nodes_named, name) {
    if (*binder > node) break;
    if (fq_encloses(trie, *binder, node)) innermost = *binder;
  }
  return innermost;
}

uint32_t fq_constraint_without(const FqTrie *trie, uint32_t node, Symbol name) {
  guard_check(trie->problem->guard);
  const FqFile *file = trie->file;
  if (!trie->leaf[node] || (node && file->binds.at[file->nodes.at[node].bind].name == name))
    return 0;
  if (group(&trie->constraints_at, node).len) return group(&trie->constraints_at, node).at[0] + 1;
  group_each (child, &trie->children, node) {
    uint32_t found = fq_constraint_without(trie, *child, name);
    if (found) return found;
  }
  return 0;
}

bool fq_binds_alike(const FqTrie *trie, uint32_t node, Symbol name, Term variable) {
  guard_check(trie->problem->guard);
  if (!trie->leaf[node]) return true;
  if (trie->file->binds.at[trie->file->nodes.at[node].bind].name == name)
    return fq_variable_at(trie, node) == variable;
  if (variable && group(&trie->constraints_at, node).len) return false;
  group_each (child, &trie->children, node)
    if (!fq_binds_alike(trie, *child, name, variable)) return false;
  return true;
}

Term fq_parameter(const FqTrie *trie, uint32_t kvar, Symbol name) {
  const FqWellFormed *wf = &trie->wf_of_kvar.at[kvar];
  if (name == wf->refinement.value) return trie->problem->kvars.at[kvar].value;
  Term variable = fq_variable_at(trie, fq_binder(trie, wf->node, name));
  return variable && problem_is_parameter(trie->problem, kvar, variable) ? variable : 0;
}

static void index_nodes(FqTrie *trie) {
  Arena *arena = trie->problem->arena;
  const FqFile *file = trie->file;
  uint32_t count = file->nodes.len;
  Ids children = {0};
  Ids named = {0};
  Ids constraints = {0};
  trie->leaf = arena_array(arena, uint32_t, count);
  for (uint32_t i = 0; i < file->constraints.len; i++) {
    push_pair(arena, &constraints, file->constraints.at[i].node, i);
    trie->leaf[file->constraints.at[i].node] = i + 1;
  }
  uint32_t *parents = arena_array(arena, uint32_t, count);
  for (uint32_t node = count - 1; node > 0; node--) {
    parents[node] = file->nodes.at[node].parent;
    if (trie->leaf[node]) trie->leaf[parents[node]] = trie->leaf[node];
  }
  for (uint32_t node = 1; node < count; node++) {
    push_pair(arena, &children, parents[node], node);
    push_pair(arena, &named, file->binds.at[file->nodes.at[node].bind].name, node);
  }
  trie->order = preorder_of(arena, parents, count);
  trie->children = groups_from_pairs(arena, count, &children);
  trie->constraints_at = groups_from_pairs(arena, count, &constraints);
  trie->nodes_named = groups_from_pairs(arena, trie->problem->logic.symbols.entries.len, &named);
}

// LiquidHaskell binds every constant and constructor as well as declaring it.
static bool restates_global(Logic *logic, const FqBind *bind) {
  uint32_t meaning = logic_meaning(logic, bind->name);
  if (!meaning) return false;
  return sort_restates(logic, logic->declarations.at[meaning].sort, bind->refinement.sort);
}

static void make_variables(FqTrie *trie) {
  Problem *problem = trie->problem;
  Map known = {0};
  trie->variable_of_bind = arena_array(problem->arena, Term, trie->file->binds.len);
  for (uint32_t i = 0; i < trie->file->binds.len; i++) {
    const FqBind *bind = &trie->file->binds.at[i];
    if (restates_global(&problem->logic, bind)) continue;
    if (logic_meaning(&problem->logic, bind->name))
      map_add(problem->arena, &trie->hidden_globals, bind->name);
    uint64_t key = key_pair(bind->name, bind->refinement.sort);
    if (!map_get(&known, key))
      map_put(problem->arena, &known, key,
              logic_variable(&problem->logic, bind->name, bind->refinement.sort));
    trie->variable_of_bind[i] = map_get(&known, key);
  }
  map_free(problem->arena, &known);
}

static void make_kvars(FqTrie *trie) {
  Problem *problem = trie->problem;
  Ids at_node = {0};
  vec_each (wf, &trie->file->wfs) {
    const Expr *kvar = wf->refinement.fact;
    if (kvar->kind != EXPR_KVAR || kvar->count)
      guard_error(problem->guard, kvar->place, "a `wf:` must hold one kvar, without substitutions");
    if (map_get(&trie->kvar_of_name, kvar->name))
      guard_error(problem->guard, kvar->place, "duplicate id: the kvar $%s has a `wf:` already",
                  logic_text(&problem->logic, kvar->name));
    Term value = logic_variable(&problem->logic, wf->refinement.value, wf->refinement.sort);
    uint32_t index = problem_kvar(problem, kvar->name, kvar->place, value, ENV_ROOT);
    map_put(problem->arena, &trie->kvar_of_name, kvar->name, index + 1);
    vec_push(problem->arena, &trie->wf_of_kvar, *wf);
    push_pair(problem->arena, &at_node, wf->node, index);
  }
  trie->kvars_at = groups_from_pairs(problem->arena, trie->file->nodes.len, &at_node);
}

// A parameter is dropped if some occurrence gives it anything but a variable in scope. The
// refinement stands at `node`, in one constraint or, as a bind, in all of those below.
static void drop_bad_parameters(FqTrie *trie, const Expr *fact, Symbol value, uint32_t node,
                                bool is_bind) {
  guard_check(trie->problem->guard);
  if (fact->kind != EXPR_KVAR) {
    for (uint32_t i = 0; fact->kind >= EXPR_AND && i < fact->count; i++)
      drop_bad_parameters(trie, fact->args[i], value, node, is_bind);
    return;
  }
  uint32_t number = map_get(&trie->kvar_of_name, fact->name);
  for (uint32_t i = 0; number && i < fact->count; i += 2) {
    const Expr *actual = fact->args[i + 1];
    bool is_name = actual->kind == EXPR_NAME;
    if (is_name && actual->name == value) continue;
    Term parameter = fq_parameter(trie, number - 1, fact->args[i]->name);
    if (!parameter || (is_name && fq_binder(trie, node, actual->name))) continue;
    if (!is_name || !is_bind || fq_constraint_without(trie, node, actual->name))
      map_add(trie->problem->arena, &trie->problem->dropped_parameters,
              key_pair(number - 1, parameter));
  }
}

void fq_trie_init(FqTrie *trie, Problem *problem, FqFile *file) {
  *trie = (FqTrie){.problem = problem, .file = file};
  index_nodes(trie);
  make_variables(trie);
  make_kvars(trie);
  trie->forks = arena_array(problem->arena, bool, file->nodes.len);
  trie->common_node = arena_array(problem->arena, uint32_t, problem->kvars.len);
  for (uint32_t node = 1; node < file->nodes.len; node++) {
    const Refinement *r = &file->binds.at[file->nodes.at[node].bind].refinement;
    if (trie->leaf[node]) drop_bad_parameters(trie, r->fact, r->value, node, true);
  }
  vec_each (c, &file->constraints) {
    drop_bad_parameters(trie, c->lhs.fact, c->lhs.value, c->node, false);
    drop_bad_parameters(trie, c->rhs.fact, c->rhs.value, c->node, false);
  }
}
