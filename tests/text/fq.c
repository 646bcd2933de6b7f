// Makes .fq files, and gives each its meaning as a nested constraint.
#include "text/fq.h"

// The scope of the names with a rank below `count`.
static const Scope *first_names(FqFile *file, int count) {
  const Scope *scope = NULL;
  for (int rank = 0; rank < count; rank++)
    scope = extend(&file->system.dice, scope, file->names[rank]);
  return scope;
}

static Binder *plain_value(Dice *dice, Sort sort) {
  return named_binder(dice, one_in(dice, 4) ? "w" : "v", sort);
}

// Applies a kvar to the innermost binder of the scope. NULL if the sorts allow none.
static Term *apply_kvar(System *system, int index, const Scope *scope) {
  Binder *const *parameters = system->kvars[index].parameters;
  if (parameters[0]->sort != scope->binder->sort) return NULL;
  Term *term = node(system, KVAR, BOOL, variable(system, scope->binder), NULL);
  term->index = index;
  if (!parameters[1]) return term;
  Binder *argument = visible(&system->dice, scope, parameters[1]->sort);
  if (!argument) return NULL;
  term->parts[1] = variable(system, argument);
  return term;
}

// Refines the innermost binder of the scope, with the kvar `index` if that is one and fits.
static Refinement random_hypothesis(System *system, const Scope *scope, int index) {
  Refinement refinement = {.value = scope->binder};
  if (index < system->kvar_count) refinement.kvar = apply_kvar(system, index, scope);
  refinement.fact =
      refinement.kvar ? whole_domain(system, scope->binder) : random_bound(system, scope);
  return refinement;
}

static void add_bind(FqFile *file, int rank) {
  Dice *dice = &file->system.dice;
  Sort sort = file->names[rank]->sort;
  Binder *value = one_in(dice, 3) ? new_binder(dice, sort, NULL) : plain_value(dice, sort);
  const Scope *scope = extend(dice, first_names(file, rank), value);
  Refinement refinement = random_hypothesis(&file->system, scope, below(dice, 12));
  file->binds[file->bind_count++] = (Bind){rank, refinement};
}

// One bind of each name, and now and then both.
static unsigned random_environment(FqFile *file, int name_count) {
  Dice *dice = &file->system.dice;
  unsigned environment = 0;
  for (int i = 0; i < file->bind_count && file->binds[i].rank < name_count; i++) {
    bool has_twin = i + 1 < file->bind_count && file->binds[i + 1].rank == file->binds[i].rank;
    unsigned choice = !has_twin ? 1 : one_in(dice, 10) ? 3 : (unsigned)between(dice, 1, 2);
    environment |= choice << i;
    i += has_twin;
  }
  return environment;
}

// Its head is the kvar `defined` if that is one and fits, and otherwise a goal.
static void add_constraint(FqFile *file, int defined) {
  System *system = &file->system;
  Dice *dice = &system->dice;
  int name_count = between(dice, system->has.chains ? 2 : system->kvar_count > 0, POOL_SIZE);
  FqConstraint constraint = {.environment = random_environment(file, name_count),
                             .is_fractional = one_in(dice, 2)};
  bool is_definition = defined < system->kvar_count;
  int assumed = below(dice, is_definition ? 8 : system->kvar_count + 1);
  if (!is_definition && one_in(dice, 2)) assumed = 0;
  int kvar = is_definition ? defined : assumed;
  Sort sort = system->has.generics ? GENERIC : random_sort(system);
  if (kvar < system->kvar_count) sort = system->kvars[kvar].parameters[0]->sort;
  if (sort == GENERIC && constraint.is_fractional) system->is_incomplete = true;

  Binder *value = plain_value(dice, sort);
  const Scope *scope = extend(dice, first_names(file, name_count), value);
  constraint.left = random_hypothesis(system, scope, assumed);
  constraint.right.value = value;
  if (is_definition) constraint.right.kvar = apply_kvar(system, defined, scope);
  if (!constraint.right.kvar) constraint.right.fact = random_goal(system, scope);
  file->constraints[file->constraint_count++] = constraint;
}

static bool lists(const FqConstraint *constraint, int bind) {
  return constraint->environment >> bind & 1;
}

// A part of a bind's refinement, said of the name that it binds.
static Term *about_name(FqFile *file, const Bind *bind, Term *part) {
  if (!part) return NULL;
  Term *name = variable(&file->system, file->names[bind->rank]);
  Term *let = node(&file->system, LET, BOOL, name, NULL);
  let->binders[0] = bind->refinement.value;
  let->parts[2] = part;
  return let;
}

static Term *forall(System *system, Binder *binder, Term *fact, Term *body) {
  Term *term = node(system, FORALL, BOOL, fact, body);
  term->binders[0] = binder;
  return term;
}

// The kvars are assumed last, since their scopes may hold a name of any rank.
static Term *meaning_of(FqFile *file, const FqConstraint *constraint) {
  System *system = &file->system;
  Term *facts[POOL_SIZE] = {NULL};
  Term *kvars = constraint->left.kvar;
  for (int i = 0; i < file->bind_count; i++) {
    if (!lists(constraint, i)) continue;
    const Bind *bind = &file->binds[i];
    Term *fact = about_name(file, bind, bind->refinement.fact);
    facts[bind->rank] = conjoin(system, facts[bind->rank], fact);
    kvars = conjoin(system, kvars, about_name(file, bind, bind->refinement.kvar));
  }
  Term *body = constraint->right.kvar ? constraint->right.kvar : constraint->right.fact;
  if (kvars) body = node(system, IMPLIES, BOOL, kvars, body);
  body = forall(system, constraint->left.value, constraint->left.fact, body);
  body->index = constraint->is_fractional ? REAL : INT;
  for (int rank = POOL_SIZE - 1; rank >= 0; rank--)
    if (facts[rank]) body = forall(system, file->names[rank], facts[rank], body);
  return body;
}

static bool applies(const Refinement *refinement, int kvar) {
  return refinement->kvar && refinement->kvar->index == kvar;
}

static bool mentions(const FqFile *file, const FqConstraint *constraint, int kvar) {
  for (int i = 0; i < file->bind_count; i++)
    if (lists(constraint, i) && applies(&file->binds[i].refinement, kvar)) return true;
  return applies(&constraint->left, kvar) || applies(&constraint->right, kvar);
}

// A kvar's scope is the intersection of the environments that mention it.
static const Scope *scope_of(FqFile *file, int kvar) {
  unsigned shared = ~0u;
  for (int i = 0; i < file->constraint_count; i++)
    if (mentions(file, &file->constraints[i], kvar)) shared &= file->constraints[i].environment;
  const Scope *scope = NULL;
  for (int i = 0; i < file->bind_count; i++)
    if (shared >> i & 1)
      scope = extend(&file->system.dice, scope, file->names[file->binds[i].rank]);
  return scope;
}

static void add_kvar(FqFile *file) {
  System *system = &file->system;
  Dice *dice = &system->dice;
  Kvar *kvar = &system->kvars[system->kvar_count++];
  kvar->parameters[0] = plain_value(dice, random_sort(system));
  if (one_in(dice, 2)) kvar->parameters[1] = file->names[below(dice, POOL_SIZE)];
  kvar->is_cut = one_in(dice, 8);
}

Sample fq_sample(uint64_t seed, Style style) {
  FqFile file = {.system = new_system(seed, FQ)};
  System *system = &file.system;
  Dice *dice = &system->dice;
  int order[POOL_SIZE];
  shuffle(dice, order, POOL_SIZE);
  for (int rank = 0; rank < POOL_SIZE; rank++)
    file.names[rank] = named_binder(dice, POOL[order[rank]], random_sort(system));
  int kvars = between(dice, system->has.chains, MOST_KVARS);
  for (int i = 0; i < kvars; i++) add_kvar(&file);
  file.has_open_wf = kvars > 0 && one_in(dice, system->has.reals ? 4 : 12);
  // One name as both `num` and `frac` may be refused, and so may a kvar at another sort.
  if (file.has_open_wf || system->has.generics) system->may_be_refused = true;

  for (int rank = 0; rank < POOL_SIZE; rank++) {
    add_bind(&file, rank);
    if (rank == 0 || one_in(dice, 3)) add_bind(&file, rank);
  }
  for (int kvar = 0; kvar <= kvars; kvar++) add_constraint(&file, kvar);
  if (one_in(dice, 3)) add_constraint(&file, below(dice, kvars + 1));
  for (int i = 0; i < file.constraint_count; i++)
    system->constraint =
        conjoin(system, system->constraint, meaning_of(&file, &file.constraints[i]));
  for (int kvar = 0; kvar < kvars; kvar++) system->kvars[kvar].scope = scope_of(&file, kvar);

  Sample sample = settle_system(system);
  sample.text = write_fq(&file, STYLE_PLAIN);
  sample.restyled = write_fq(&file, style);
  dice_free(dice);
  return sample;
}
