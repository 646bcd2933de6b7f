// From a parsed Horn file to a problem. Every binder is a new variable, and goals are numbered
// from 1 in the order of the file.
#include "formats/horn.h"

#include "logic/erase.h"
#include "logic/loss.h"

Qualifier horn_qualifier(Arena *arena, NameAt name, const Field *parameters, uint32_t count,
                         Expr *body) {
  Qualifier qualifier = {name.name, name.place, arena_array(arena, QualifierParameter, count),
                         count, body};
  for (uint32_t i = 0; i < count; i++)
    qualifier.parameters[i] =
        (QualifierParameter){.name = parameters[i].name, .sort = parameters[i].sort};
  return qualifier;
}

// `exists x. p && c` is not implemented. It follows from `forall x. p && c`, which is checked.
void horn_enter(Arena *arena, HornFile *file, HornStep binder, bool existential) {
  Expr *predicate = binder.predicate;
  if (binder.binder.sort == SORT_NUM || binder.binder.sort == SORT_FRAC)
    vec_push(arena, &file->declarations.sort_names, binder.binder);
  if (existential) binder.predicate = NULL;
  vec_push(arena, &file->steps, binder);
  if (existential) vec_push(arena, &file->steps, (HornStep){HORN_HEAD, .predicate = predicate});
  file->has_existential |= existential;
}

// What is in scope outside a binder.
typedef struct {
  Env env;
  uint32_t names; // a mark for logic_unbind
} Outside;

typedef struct {
  Problem *problem;
  const HornFile *file;
  Map kvar_of_name;
  Env env;
  VEC(Outside) open; // one for each binder that has not ended
  bool *is_declared; // by step: its variable was declared before its turn
} Builder;

static Expr *resolve_kvar(void *data, const Expr *kvar) {
  const Builder *b = data;
  uint32_t number = map_get(&b->kvar_of_name, kvar->name);
  if (!number)
    guard_error(b->problem->guard, kvar->place,
                "unbound name: the kvar $%s has no `var` declaration",
                logic_text(&b->problem->logic, kvar->name));
  return positional_application(b->problem, number - 1, kvar->place, kvar->args, kvar->count);
}

static void declare(Builder *b, Field binder, Expr *fact) {
  Logic *logic = &b->problem->logic;
  Term variable = logic_variable(logic, binder.name, binder.sort);
  logic_bind_variable(logic, binder.name, variable);
  b->env = problem_forall(b->problem, b->env, variable, fact);
}

// If one of the binders that directly follow `step` has this name, declares its variable now.
static void declare_early(Builder *b, const HornStep *step, Symbol name) {
  const HornStep *end = b->file->steps.at + b->file->steps.len;
  for (const HornStep *later = step; later < end && later->kind == HORN_FORALL; later++) {
    if (later->binder.name != name) continue;
    if (later == step) return;
    declare(b, later->binder, NULL);
    b->is_declared[later - b->file->steps.at] = true;
    return;
  }
}

// Until 2025, Flux bound the arguments of a kvar just after the hypothesis that applied it. Such a
// variable is declared before that hypothesis, and its own fact stays where it is. Its name meant
// nothing there, so no other name is captured.
static void declare_late_arguments(Builder *b, const HornStep *step, const Expr *fact) {
  guard_check(b->problem->guard);
  if (fact->kind != EXPR_AND && fact->kind != EXPR_KVAR) return;
  for (uint32_t i = 0; i < fact->count; i++) {
    const Expr *part = fact->args[i];
    if (fact->kind == EXPR_AND)
      declare_late_arguments(b, step, part);
    else if (part->kind == EXPR_NAME && !logic_meaning(&b->problem->logic, part->name))
      declare_early(b, step, part->name);
  }
}

static void enter_binder(Builder *b, const HornStep *step, Expr *fact) {
  Problem *problem = b->problem;
  vec_push(problem->arena, &b->open, (Outside){b->env, problem->logic.shadowed.len});
  if (step->predicate) declare_late_arguments(b, step, step->predicate);
  if (b->is_declared[step - b->file->steps.at])
    b->env = problem_assume(problem, b->env, fact);
  else
    declare(b, step->binder, fact);
}

static void leave_binder(Builder *b) {
  Outside outside = vec_pop(&b->open);
  logic_unbind(&b->problem->logic, outside.names);
  b->env = outside.env;
}

static void add_head(Builder *b, const HornStep *step, Expr *head) {
  Problem *problem = b->problem;
  Label label = {problem->labels.len + 1, head->place,
                 .tag = step->tag ? logic_text(&problem->logic, step->tag) : NULL,
                 .evaluates = problem->pragmas.ple};
  problem_head(problem, b->env, head, problem_label(problem, label));
}

static void add_steps(Builder *b) {
  Arena *arena = b->problem->arena;
  b->is_declared = arena_array(arena, bool, b->file->steps.len);
  vec_each (step, &b->file->steps) {
    Expr *predicate =
        step->predicate ? resolve_kvars(arena, step->predicate, resolve_kvar, b) : NULL;
    if (step->kind == HORN_FORALL)
      enter_binder(b, step, predicate);
    else if (predicate)
      add_head(b, step, predicate);
    else
      leave_binder(b);
  }
}

// Flux asks for these on the command line, so the file itself has no option for them.
static bool has_higher_order_qualifier(const Problem *problem, const HornFile *file) {
  vec_each (qualifier, &file->declarations.qualifiers)
    for (uint32_t i = 0; i < qualifier->parameter_count; i++)
      if (sort_is_function(&problem->logic.sorts, qualifier->parameters[i].sort)) return true;
  return false;
}

// Whether the sort `name` may be used outside every binder that gives it this meaning.
static bool is_used_without(const Logic *logic, const HornFile *file, Symbol name, Sort meaning) {
  bool is_in_globals = declarations_mention_sort(logic, &file->declarations, name);
  uint32_t depth_under_binder = 0;
  vec_each (step, &file->steps) {
    if (step->kind == HORN_END && depth_under_binder) depth_under_binder--;
    bool is_binder = step->kind == HORN_FORALL;
    bool gives_meaning = is_binder && step->binder.name == name && step->binder.sort == meaning;
    if (is_binder && (depth_under_binder || gives_meaning)) depth_under_binder++;
    if (depth_under_binder) continue;

    if (is_binder && sort_mentions(logic, step->binder.sort, name)) return true;
    if (!step->predicate || step->predicate->kind == EXPR_TRUE) continue;
    if (is_in_globals || expr_mentions_sort(logic, step->predicate, name)) return true;
  }
  return false;
}

// Outside its `frac` binder a sort is the integers, so one that is used there is mixed.
static void note_partly_frac_sorts(Problem *problem, HornFile *file) {
  vec_each (step, &file->steps) {
    if (step->kind != HORN_FORALL || step->binder.sort != SORT_FRAC) continue;
    Symbol name = step->binder.name;
    if (is_used_without(&problem->logic, file, name, SORT_FRAC))
      vec_push(problem->arena, &file->declarations.sort_names, (Field){name, SORT_NUM});
  }
}

// Outside its `num` binder a value of the sort is only a code. That differs from a number just when
// it is read as a real.
static void note_partly_numeric_sorts(Logic *logic, const HornFile *file) {
  if (!widens_an_integer(&logic->terms)) return;
  vec_each (step, &file->steps) {
    if (step->kind != HORN_FORALL || step->binder.sort != SORT_NUM) continue;
    if (is_used_without(logic, file, step->binder.name, SORT_NUM))
      note_loss(logic, LOSS_MIXED_SORT);
  }
}

static void build(Problem *problem, HornFile *file) {
  // Kvars and qualifiers serve only a constraint, so a file that has them and none is cut off.
  // Flux always sends a constraint.
  bool needs_constraint =
      file->kvars.len || file->declarations.qualifiers.len || problem->pragmas.as_fixpoint;
  if (needs_constraint && !file->has_constraint)
    guard_error(problem->guard, problem->source->length,
                "expected a constraint, but the file ends here");
  if (file->reserved.name)
    guard_error(problem->guard, file->reserved.place, "`%s` is built in; rename this function",
                logic_text(&problem->logic, file->reserved.name));
  Builder b = {.problem = problem, .file = file, .env = ENV_ROOT};
  if (file->has_existential)
    problem->pragmas.missing_feature = "existential binders (exists, ebind)";
  problem->pragmas.higher_order = true; // a `var` names its parameters outright
  problem->pragmas.higher_order_qualifiers |= has_higher_order_qualifier(problem, file);
  horn_expand_wildcards(problem, file);
  note_partly_frac_sorts(problem, file);
  declarations_enter(problem, &file->declarations);
  if (problem->pragmas.ple)
    equations_add(&problem->logic, file->declarations.equations.at,
                  file->declarations.equations.len);
  vec_each (kvar, &file->kvars) {
    if (map_get(&b.kvar_of_name, kvar->name.name))
      guard_error(problem->guard, kvar->name.place,
                  "duplicate id: the kvar $%s is declared already",
                  logic_text(&problem->logic, kvar->name.name));
    map_put(problem->arena, &b.kvar_of_name, kvar->name.name,
            positional_kvar(problem, kvar->name, kvar->sorts, kvar->count) + 1);
  }
  declarations_enter_cuts(problem, &file->declarations, &b.kvar_of_name);
  add_steps(&b);
  note_partly_numeric_sorts(&problem->logic, file);
}

typedef struct {
  Problem *problem;
  HornFile file;
  void (*parse)(Problem *, HornFile *);
} Attempt;

static void attempt(void *data) {
  Attempt *a = data;
  a->parse(a->problem, &a->file);
}

// Nothing marks the dialect, so both are tried.
void read_horn(Problem *problem) {
  Guard *guard = problem->guard;
  Attempt current = {problem, .parse = horn_parse};
  Attempt old = {problem, .parse = horn_parse_old};
  if (guard_try(guard, attempt, &current) == GUARD_OK) {
    build(problem, &current.file);
    return;
  }
  Guard *first = arena_copy(problem->arena, guard, sizeof *guard);
  if (first->status != GUARD_ERROR) guard_rethrow(guard, first);
  // The error to show is that of the dialect which fits more of the file.
  if (guard_try(guard, attempt, &old) != GUARD_OK)
    guard_rethrow(guard, guard->place > first->place ? guard : first);
  problem->is_old_horn = true;
  build(problem, &old.file);
}
