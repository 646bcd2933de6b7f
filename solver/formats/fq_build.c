// Turns the trie of a .fq file into the problem's tree, by a walk that keeps the names in scope.
//
// An environment is a set, so a bind may mention one with a higher number, and a kvar may have a
// parameter that the constraint does not bind. Either variable gets a binder of its own, without a
// fact, before it is needed.
//
// Invariant: a variable is in the scope of a kvar only if one bind gives it to every constraint
// that mentions the kvar. A hoisted binder that stands for different binds in different
// constraints, or for none, would break this. So from that binder on, each constraint gets a path
// of its own.
#include "formats/fq_saved.h"
#include "formats/fq_trie.h"
#include "logic/erase.h"
#include "logic/loss.h"
#include "logic/rewrite.h"
#include "logic/unify.h"

// A bind of the file as elaborated, and the variables that its names stood for.
typedef struct {
  uint32_t bind, bare_bind;
  Ids variables;
  bool is_left_out;
} Elaborated;

typedef struct {
  FqTrie trie;
  Problem *problem;
  Elaborated *elaborated;
  Ids bound;   // 1 for each variable that the current path binds, by term
  Ids path;    // those variables, from the outside in
  Ids hoisted; // those of them that got a binder of their own
  Env env;     // the end of the current path
  uint32_t node;
  uint32_t fork_node; // the node on the current path from which paths are not shared, or 0
  Env fork_env;       // the last binder that they share
  Symbol value;       // of the refinement being elaborated
  bool is_bind;
  bool is_left_out; // whether open_refinement has dropped the fact of a bind
  Exprs stack;
  Ids found;
  Map seen;
} Builder;

static bool is_bound(const Builder *b, Term variable) {
  return variable < b->bound.len && b->bound.at[variable];
}

// False if the variable was bound already, or is none.
static bool mark_bound(Builder *b, Term variable) {
  if (!variable || is_bound(b, variable)) return false;
  vec_extend(b->problem->arena, &b->bound, (size_t)variable + 1);
  b->bound.at[variable] = 1;
  vec_push(b->problem->arena, &b->path, variable);
  return true;
}

static void hoist(Builder *b, Term variable) {
  if (logic_declaration_of(&b->problem->logic, variable)->kind != DECLARES_VARIABLE ||
      !mark_bound(b, variable))
    return;
  if (b->is_bind && !b->fork_node && !fq_has_common_bind(&b->trie, b->node, variable)) {
    b->fork_node = b->node;
    b->fork_env = b->env;
    b->trie.forks[b->node] = true;
  }
  vec_push(b->problem->arena, &b->hoisted, variable);
  b->env = problem_forall(b->problem, b->env, variable, NULL);
}

// The variable that `name` means in a bind although only a later bind of the environment has it.
static Term later_variable(const Builder *b, Symbol name) {
  const FqTrie *trie = &b->trie;
  if (!b->is_bind || fq_constraint_without(trie, b->node, name)) return 0;
  uint32_t leaf = trie->file->constraints.at[trie->leaf[b->node] - 1].node;
  return fq_variable_at(trie, fq_binder(trie, leaf, name));
}

// liquid-fixpoint drops `x = x` before it checks scopes, so there x may be any bind of the file.
static bool is_idle_equation(const Builder *b, const Expr *expr) {
  if (expr->kind != EXPR_EQ || expr->args[0]->kind != EXPR_NAME || expr->args[1]->kind != EXPR_NAME)
    return false;
  Symbol name = expr->args[0]->name;
  if (name != expr->args[1]->name || logic_meaning(&b->problem->logic, name)) return false;
  vec_each (bind, &b->trie.file->binds)
    if (bind->name == name) return true;
  return false;
}

// Binds a name that only a later bind has, or that a later bind takes from a global. Returns false
// if the constraints below do not agree on its sort.
static bool bind_later_name(Builder *b, Symbol name) {
  Logic *logic = &b->problem->logic;
  uint32_t meaning = logic_meaning(logic, name);
  bool is_global = meaning && logic->declarations.at[meaning].kind != DECLARES_VARIABLE;
  bool may_be_hidden = is_global && map_get(&b->trie.hidden_globals, name);
  if (meaning && !may_be_hidden) return true;

  Term variable = later_variable(b, name);
  if (!variable && !meaning) return true; // elaboration reports the unbound name
  if (variable) logic_bind_variable(logic, name, variable);
  return fq_binds_alike(&b->trie, b->node, name, variable);
}

static bool bind_later_names(Builder *b, const Expr *expr) {
  guard_check(b->problem->guard);
  bool agreed = expr->kind != EXPR_NAME || bind_later_name(b, expr->name);
  for (uint32_t i = 0; i < expr->count; i++) agreed &= bind_later_names(b, expr->args[i]);
  return agreed;
}

static void push_pair_once(Builder *b, uint32_t mark, Term parameter, Expr *actual) {
  for (uint32_t i = mark; i < b->stack.len; i += 2)
    if (b->stack.at[i]->variable == parameter) return;
  vec_push(b->problem->arena, &b->stack,
           expr_variable(b->problem->arena, actual->place, parameter));
  vec_push(b->problem->arena, &b->stack, actual);
}

// A parameter without an actual stands for the variable of its name. If there is none, the
// kvar's value stands for that of the refinement.
static void push_by_name(Builder *b, uint32_t mark, Term parameter, Place place, bool is_value) {
  Logic *logic = &b->problem->logic;
  Declaration declared = *logic_declaration_of(logic, parameter);
  uint32_t meaning = logic_meaning(logic, declared.name);
  Term actual = meaning ? logic->declarations.at[meaning].term : 0;
  if (!actual && is_value) actual = later_variable(b, declared.name);
  // A bind is read once for many environments, so there the name must be unbound in all of them.
  bool may_be_bound = b->is_bind && group(&b->trie.nodes_named, declared.name).len;
  if (!actual && is_value && !may_be_bound)
    actual = logic->declarations.at[logic_meaning(logic, b->value)].term;
  if (!actual && is_value) actual = logic_variable(logic, declared.name, declared.sort);
  if (actual && actual != parameter)
    push_pair_once(b, mark, parameter, expr_variable(logic->arena, place, actual));
}

static Expr *resolve_kvar(void *data, const Expr *kvar) {
  Builder *b = data;
  const FqTrie *trie = &b->trie;
  Arena *arena = b->problem->arena;
  uint32_t number = map_get(&trie->kvar_of_name, kvar->name);
  uint32_t index = number - 1;
  uint32_t mark = b->stack.len;
  // A kvar without a `wf:` is false, unless no goal depends on it.
  if (!number)
    return expr_leaf(arena, map_get(&trie->live_kvars, kvar->name) ? EXPR_FALSE : EXPR_TRUE,
                     kvar->place, 0);
  Term value = b->problem->kvars.at[index].value;
  bool has_value = false;
  for (uint32_t i = 0; i < kvar->count; i += 2) {
    Term parameter = fq_parameter(trie, index, kvar->args[i]->name);
    if (parameter) push_pair_once(b, mark, parameter, kvar->args[i + 1]);
    has_value |= parameter == value;
  }
  if (!has_value) push_by_name(b, mark, value, kvar->place, true);
  // The refinement's value hides a bind of the same name, also from a parameter without an actual.
  Term shadowed = fq_parameter(trie, index, b->value);
  if (shadowed && shadowed != value) push_by_name(b, mark, shadowed, kvar->place, false);
  for (uint32_t n = trie->wf_of_kvar.at[index].node; !fq_encloses(trie, n, b->node);
       n = trie->file->nodes.at[n].parent) {
    Term parameter = fq_variable_at(trie, n);
    if (parameter && problem_is_parameter(b->problem, index, parameter))
      push_by_name(b, mark, parameter, kvar->place, false);
  }
  Expr *resolved = expr_from_stack(arena, EXPR_KVAR, kvar->place, &b->stack, mark);
  resolved->name = kvar->name;
  resolved->kvar = index;
  return resolved;
}

// Binds the names that the refinement needs, which the caller unbinds, and returns its fact.
static Expr *open_refinement(Builder *b, const Refinement *refinement, uint32_t declaration) {
  logic_bind(&b->problem->logic, refinement->value, declaration);
  b->value = refinement->value;
  Expr *fact = resolve_kvars(b->problem->arena, refinement->fact, resolve_kvar, b);
  if (is_idle_equation(b, fact)) return expr_leaf(b->problem->arena, EXPR_TRUE, fact->place, 0);
  if (!b->is_bind || bind_later_names(b, fact)) return fact;

  // No one term says what the fact means in all the constraints below, so it is left out.
  note_loss(&b->problem->logic, LOSS_LATER_BIND);
  b->is_left_out = true;
  return expr_leaf(b->problem->arena, EXPR_TRUE, fact->place, 0);
}

// Gives a binder to each parameter that a kvar in the term takes from a scope that lacks it.
static void hoist_parameters(Builder *b, Term term, Term own) {
  const FqTrie *trie = &b->trie;
  const Terms *terms = &b->problem->logic.terms;
  b->found.len = 0;
  map_clear(&b->seen);
  term_collect(terms, term, OP_KVAR, HAS_KVAR, b->problem->arena, &b->seen, &b->found);
  vec_each (application, &b->found) {
    uint32_t kvar = (uint32_t)term_node(terms, *application).value;
    vec_each (variable, &b->problem->kvars.at[kvar].shared)
      if (*variable != own) hoist(b, *variable);
    for (uint32_t n = trie->wf_of_kvar.at[kvar].node; !fq_encloses(trie, n, b->node);
         n = trie->file->nodes.at[n].parent) {
      Term parameter = fq_variable_at(trie, n);
      if (parameter && parameter != own && !is_bound(b, parameter) &&
          problem_is_parameter(b->problem, kvar, parameter) &&
          problem_actual(b->problem, *application, parameter) == parameter)
        hoist(b, parameter);
    }
  }
}

static void hoist_needs(Builder *b, Term term, Term own, Ids *variables) {
  map_clear(&b->seen);
  variables->len = 0;
  problem_variables(b->problem, term, b->problem->arena, &b->seen, variables);
  vec_each (variable, variables)
    if (*variable != own) hoist(b, *variable);
  hoist_parameters(b, term, own);
}

static uint32_t add_bind(Builder *b, Term variable, Expr *fact, bool live) {
  if (b->trie.file->saved) return fq_saved_bind(b->problem, variable, fact, live);
  return problem_bind(b->problem, variable, fact);
}

static bool mentions_hidden_global(const Builder *b, const Expr *expr) {
  guard_check(b->problem->guard);
  if (expr->kind == EXPR_NAME) return map_get(&b->trie.hidden_globals, expr->name);
  for (uint32_t i = 0; i < expr->count; i++)
    if (mentions_hidden_global(b, expr->args[i])) return true;
  return false;
}

// Whether the names in a bind mean here what they meant where it was elaborated.
static bool reusable(const Builder *b, const Elaborated *known) {
  const Logic *logic = &b->problem->logic;
  vec_each (variable, &known->variables) {
    uint32_t meaning = logic_meaning(logic, logic_declaration_of(logic, *variable)->name);
    if (logic->declarations.at[meaning].term != *variable) return false;
  }
  const Expr *source = known->bind ? b->problem->binds.at[known->bind].source : NULL;
  if (!source || known->is_left_out) return false;
  return !b->trie.hidden_globals.len || !mentions_hidden_global(b, source);
}

// A variable that simplification took out of a fact is still in the fact as it is shown and dumped.
static void add_vanished_variables(Builder *b, const Expr *expr, Ids *variables) {
  guard_check(b->problem->guard);
  if (expr->kind == EXPR_NAME && expr->variable &&
      map_add(b->problem->arena, &b->seen, expr->variable))
    vec_push(b->problem->arena, variables, expr->variable);
  for (uint32_t i = 0; i < expr->count; i++) add_vanished_variables(b, expr->args[i], variables);
}

static uint32_t bind_with_fact(Builder *b, const FqBind *bind, Term variable, Elaborated *known) {
  Problem *problem = b->problem;
  b->is_bind = true;
  if (reusable(b, known)) {
    hoist_parameters(b, problem->binds.at[known->bind].fact, variable);
    return known->bind;
  }
  uint32_t mark = problem->logic.shadowed.len;

  b->is_left_out = false;
  Expr *fact = open_refinement(b, &bind->refinement, logic_meaning(&problem->logic, bind->name));
  known->is_left_out = b->is_left_out;
  if (known->bind)
    fact = expr_copy(problem->arena, fact); // elaboration notes in it what names mean
  uint32_t index = add_bind(b, variable, fact, b->trie.live_node[b->node]);
  logic_unbind(&problem->logic, mark);

  hoist_needs(b, problem->binds.at[index].fact, variable, &known->variables);
  vec_each (needed, &known->variables) map_add(problem->arena, &b->seen, *needed);
  add_vanished_variables(b, fact, &known->variables);
  return known->bind = index;
}

static void enter_bind(Builder *b) {
  Problem *problem = b->problem;
  uint32_t index = b->trie.file->nodes.at[b->node].bind;
  const FqBind *bind = &b->trie.file->binds.at[index];
  const Expr *fact = bind->refinement.fact;
  Elaborated *known = &b->elaborated[index];
  Term variable = b->trie.variable_of_bind[index];
  if (variable) logic_bind_variable(&problem->logic, bind->name, variable);
  bool bare =
      !b->trie.leaf[b->node] || fact->kind == EXPR_TRUE || (fact->kind == EXPR_AND && !fact->count);
  if (bare && !variable) return;
  if (bare && !known->bare_bind) known->bare_bind = problem_bind(problem, variable, NULL);
  uint32_t entered = bare ? known->bare_bind : bind_with_fact(b, bind, variable, known);
  b->env = problem_env(problem, b->env, entered, mark_bound(b, variable));
}

typedef struct {
  uint32_t names, path, hoisted, fork_node;
  Env env;
} Mark;

static Mark mark_of(const Builder *b) {
  return (Mark){b->problem->logic.shadowed.len, b->path.len, b->hoisted.len, b->fork_node, b->env};
}

static void back_to(Builder *b, Mark mark) {
  logic_unbind(&b->problem->logic, mark.names);
  while (b->path.len > mark.path) b->bound.at[vec_pop(&b->path)] = 0;
  b->hoisted.len = mark.hoisted;
  b->fork_node = mark.fork_node;
  b->env = mark.env;
}

// Both sides speak of one value, and `/` is another operation on integers than on reals.
static void check_value_sorts(Logic *logic, const FqConstraint *c) {
  if (!sort_is_numeric(logic, c->lhs.sort) || !sort_is_numeric(logic, c->rhs.sort)) return;
  if (erase(logic, c->lhs.sort) == erase(logic, c->rhs.sort)) return;
  guard_error(logic->guard, c->label.place,
              "sort error: the `lhs` is of sort %s, and the `rhs` of sort %s",
              logic_sort_text(logic, c->lhs.sort), logic_sort_text(logic, c->rhs.sort));
}

static void add_constraint(Builder *b, const FqConstraint *c, Ids *scratch) {
  Problem *problem = b->problem;
  Logic *logic = &problem->logic;
  Mark mark = mark_of(b);
  check_value_sorts(logic, c);
  Term value = logic_variable(logic, c->lhs.value, c->lhs.sort);
  uint32_t declaration = (uint32_t)term_node(&logic->terms, value).value;
  b->is_bind = false;
  if (b->fork_node) b->env = problem_copy_path(problem, b->fork_env, b->env);

  bool live = b->trie.live_constraint[c - b->trie.file->constraints.at];
  uint32_t lhs = add_bind(b, value, open_refinement(b, &c->lhs, declaration), live);
  logic_unbind(logic, mark.names);
  hoist_needs(b, problem->binds.at[lhs].fact, value, scratch);
  b->env = problem_env(problem, b->env, lhs, mark_bound(b, value));

  Env under_lhs = b->env;
  uint32_t first = problem->clauses.len;
  problem_head(problem, b->env, open_refinement(b, &c->rhs, declaration),
               problem_label(problem, c->label));
  for (uint32_t i = first; i < problem->clauses.len; i++) {
    Clause *clause = &problem->clauses.at[i];
    if (clause->env != under_lhs)
      guard_error(problem->guard, c->rhs.fact->place, "a kvar in a `rhs` must be a conjunct");
    hoist_needs(b, clause->head, value, scratch);
    clause->env = b->env;
  }
  back_to(b, mark);
}

// A hoisted variable is a parameter only if the `wf:` lists it as well.
static void place_kvar(Builder *b, uint32_t kvar) {
  b->problem->kvars.at[kvar].env = b->env;
  vec_each (variable, &b->hoisted) {
    Symbol name = logic_declaration_of(&b->problem->logic, *variable)->name;
    if (fq_variable_at(&b->trie, fq_binder(&b->trie, b->node, name)) != *variable)
      map_add(b->problem->arena, &b->problem->dropped_parameters, key_pair(kvar, *variable));
  }
}

static void walk(Builder *b, uint32_t node, Ids *scratch) {
  guard_check(b->problem->guard);
  Mark mark = mark_of(b);
  b->node = node;
  if (node) enter_bind(b);
  group_each (kvar, &b->trie.kvars_at, node) place_kvar(b, *kvar);
  group_each (constraint, &b->trie.constraints_at, node)
    add_constraint(b, &b->trie.file->constraints.at[*constraint], scratch);
  group_each (child, &b->trie.children, node) walk(b, *child, scratch);
  back_to(b, mark);
}

static bool in_every_constraint(Problem *problem, const FqFile *file, uint32_t bind) {
  bool *has = arena_array(problem->arena, bool, file->nodes.len);
  for (uint32_t n = 1; n < file->nodes.len; n++)
    has[n] = has[file->nodes.at[n].parent] || file->nodes.at[n].bind == bind;
  vec_each (constraint, &file->constraints)
    if (!has[constraint->node]) return false;
  return true;
}

static bool refinement_mentions_sort(const Logic *logic, const Refinement *r, Symbol name) {
  return sort_mentions(logic, r->sort, name) || expr_mentions_sort(logic, r->fact, name);
}

// Whether a constraint has a value of the sort `name`, but no bind that gives it this meaning.
static bool is_used_without(Problem *problem, const FqFile *file, Symbol name, Sort meaning) {
  const Logic *logic = &problem->logic;
  bool *is_given = arena_array(problem->arena, bool, file->nodes.len);
  bool *is_used = arena_array(problem->arena, bool, file->nodes.len);
  is_used[0] = declarations_mention_sort(logic, &file->declarations, name);
  for (uint32_t n = 1; n < file->nodes.len; n++) {
    uint32_t parent = file->nodes.at[n].parent;
    const FqBind *bind = &file->binds.at[file->nodes.at[n].bind];
    is_given[n] = is_given[parent] || (bind->name == name && bind->refinement.sort == meaning);
    is_used[n] = is_used[parent] || refinement_mentions_sort(logic, &bind->refinement, name);
  }
  vec_each (c, &file->constraints) {
    if (is_given[c->node]) continue;
    if (is_used[c->node] || refinement_mentions_sort(logic, &c->lhs, name)) return true;
    if (refinement_mentions_sort(logic, &c->rhs, name)) return true;
  }
  return false;
}

static bool names_sort(const Logic *logic, Field bind) {
  const Map *sorts_by_kind = logic->sorts.by_kind;
  uint64_t key = key_pair(bind.name, 0);
  bool is_class = bind.sort == SORT_NUM || bind.sort == SORT_FRAC;
  return map_get(&sorts_by_kind[SORT_NAME], key) ||
         (is_class && map_get(&sorts_by_kind[SORT_CONSTRUCTOR], key));
}

// Whether a bind says `num` of a sort that is `frac` wherever it is used, and so adds nothing.
// LiquidHaskell writes both when it takes the superclass of a Fractional instance.
static bool is_implied_by_frac(Problem *problem, const FqFile *file, Field meaning) {
  if (meaning.sort != SORT_NUM) return false;
  vec_each (bind, &file->binds)
    if (bind->name == meaning.name && bind->refinement.sort == SORT_FRAC)
      return !is_used_without(problem, file, meaning.name, SORT_FRAC);
  return false;
}

// A bind whose name is also used as a sort says what that sort is, in the whole file. So it must be
// in scope everywhere, unless it only allows arithmetic, which no other constraint can then have.
static void gather_sort_names(Problem *problem, FqFile *file) {
  for (uint32_t i = 0; i < file->binds.len; i++) {
    Field meaning = {file->binds.at[i].name, file->binds.at[i].refinement.sort};
    if (!names_sort(&problem->logic, meaning)) continue;
    guard_check(problem->guard);
    if (is_implied_by_frac(problem, file, meaning)) continue;
    if (meaning.sort == SORT_INT && is_used_without(problem, file, meaning.name, SORT_INT))
      meaning.sort = SORT_NUM;
    bool is_class = meaning.sort == SORT_NUM || meaning.sort == SORT_FRAC;
    bool holds_everywhere =
        is_class || meaning.sort == SORT_INT || in_every_constraint(problem, file, i);
    if (holds_everywhere || meaning.sort == SORT_REAL)
      vec_push(problem->arena, &file->declarations.sort_names, meaning);
    // The sort is the reals where the bind is in scope, and the integers elsewhere.
    bool is_partly_frac =
        meaning.sort == SORT_FRAC && is_used_without(problem, file, meaning.name, SORT_FRAC);
    if (is_partly_frac || (!holds_everywhere && meaning.sort == SORT_REAL))
      vec_push(problem->arena, &file->declarations.sort_names, (Field){meaning.name, SORT_NUM});
  }
}

// Where its `num` or `int` bind is out of scope, a value of the sort is only a code. That differs
// from a number just when it is read as a real.
static void note_partly_numeric_sorts(Problem *problem, const FqFile *file) {
  Logic *logic = &problem->logic;
  if (!widens_an_integer(&logic->terms)) return;
  vec_each (bind, &file->binds) {
    Field meaning = {bind->name, bind->refinement.sort};
    bool is_integral = meaning.sort == SORT_NUM || meaning.sort == SORT_INT;
    if (!is_integral || !names_sort(logic, meaning)) continue;
    if (is_implied_by_frac(problem, file, meaning)) continue;
    if (is_used_without(problem, file, meaning.name, meaning.sort))
      note_loss(logic, LOSS_MIXED_SORT);
  }
}

void fq_build(Problem *problem, FqFile *file) {
  problem->logic.loose_kvar_sorts = true;
  gather_sort_names(problem, file);
  if (file->saved) fq_saved_fractional_sorts(problem, &file->declarations);
  declarations_enter(problem, &file->declarations);
  fq_enter_ple(problem, file);
  Builder b = {.problem = problem};
  fq_trie_init(&b.trie, problem, file);
  fq_enter_equations(&b.trie);
  fq_find_live(&b.trie);
  fq_find_shared(&b.trie);
  declarations_enter_cuts(problem, &file->declarations, &b.trie.kvar_of_name);
  b.elaborated = arena_array(problem->arena, Elaborated, file->binds.len);
  Ids scratch = {0};
  problem->logic.presumes_numbers = file->saved;
  walk(&b, 0, &scratch);
  problem->logic.presumes_numbers = false;
  fq_share_across_forks(&b.trie);
  note_partly_numeric_sorts(problem, file);
}
