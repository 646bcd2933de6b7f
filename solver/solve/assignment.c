#include "solve/assignment.h"

#include "logic/rewrite.h"
#include "solve/oracle.h"

#include <assert.h>

void assignment_shrink(Assignment *a, uint32_t count) {
  assert(count <= a->alive.len);
  if (count == a->alive.len) return;
  a->alive.len = count;
  a->version++;
  a->status = OPEN;
}

static void list_instances(Worker *w, Assignment *a) {
  size_t total = 0;
  vec_each (group, &a->groups) total += group->count;
  vec_reserve(&w->arena, &a->alive, total);
  for (uint32_t group = 0; group < a->groups.len; group++)
    for (uint32_t number = 0; number < a->groups.at[group].count; number++)
      a->alive.at[a->alive.len++] = (Instance){group, number};
  a->needs = arena_array(&w->arena, atomic_uchar, total + 1);
  a->listed = true;
  a->version++;
}

// No clause has refuted these, so what is left may still be contradictory, or may no longer be.
static void drop_disabled(Assignment *a, const bool *disabled) {
  uint32_t kept = 0;
  vec_each (instance, &a->alive) {
    if (!disabled[a->groups.at[instance->group].qualifier]) a->alive.at[kept++] = *instance;
  }
  Status status = a->status;
  if (status == CONTRADICTORY && kept < a->alive.len) status = UNTESTED;
  assignment_shrink(a, kept);
  a->status = status;
}

void assignment_open(Worker *w, uint32_t kvar) {
  Assignment *a = &w->solver->assignments[kvar];
  if (!a->listed) list_instances(w, a);
  if (w->solver->disabled) drop_disabled(a, w->solver->disabled);
}

Term assignment_template(Worker *w, const InstanceGroup *group) {
  Term template = map_get(&w->templates, group->template);
  if (template) return template;
  template = elim_import(&w->elim, group->template);
  map_put(&w->arena, &w->templates, group->template, template);
  return template;
}

Term assignment_instance(Worker *w, const Assignment *a, Instance instance, const Term *actuals) {
  const InstanceGroup *group = &a->groups.at[instance.group];
  Term chosen[MOST_QUALIFIER_PARAMETERS];
  instance_choices(group, instance.number, chosen);
  for (uint32_t i = 0; i < group->arity; i++) chosen[i] = assignment_choice(w, actuals, chosen[i]);
  return term_instantiate(&w->terms, assignment_template(w, group), chosen, &w->memo);
}

static bool comes_before(Instance a, Instance b) {
  return key_pair(a.group, a.number) < key_pair(b.group, b.number);
}

static Expansion *expansion_of(Worker *w, Term application) {
  if (!worker_notes(w, application)->expansion) {
    vec_push(&w->arena, &w->expansions, (Expansion){0});
    worker_notes(w, application)->expansion = w->expansions.len;
  }
  return &w->expansions.at[worker_notes(w, application)->expansion - 1];
}

// Mostly the alive instances are a subset of the last ones. Both lists are in the same order, so
// one pass finds the terms that can be reused, and moves them down in place.
static void refresh(Worker *w, Expansion *x, const Assignment *a, const Term *actuals) {
  uint32_t old_count = x->terms.len;
  vec_reserve(&w->arena, &x->instances, a->alive.len);
  vec_reserve(&w->arena, &x->terms, a->alive.len);
  uint32_t old = 0;
  for (uint32_t i = 0; i < a->alive.len; i++) {
    Instance instance = a->alive.at[i];
    if (old < i) old = i; // the entries before i have been overwritten
    while (old < old_count && comes_before(x->instances.at[old], instance)) old++;
    bool is_known = old < old_count && !comes_before(instance, x->instances.at[old]);
    x->terms.at[i] = is_known ? x->terms.at[old] : assignment_instance(w, a, instance, actuals);
    x->instances.at[i] = instance;
  }
  x->instances.len = x->terms.len = a->alive.len;
  x->version = a->version;
}

Ids assignment_expand(Worker *w, Term application) {
  TermNode node = term_node(&w->terms, application);
  assert(node.op == OP_KVAR && node.arity == w->solver->plan.parameters[node.value].len);
  const Assignment *a = &w->solver->assignments[node.value];
  Expansion *expansion = expansion_of(w, application);
  if (expansion->version != a->version) refresh(w, expansion, a, node.args);
  return expansion->terms;
}

Term assignment_solution(Worker *w, Term application) {
  if (w->solver->assignments[term_node(&w->terms, application).value].status == CONTRADICTORY)
    return TERM_FALSE;
  Ids instances = assignment_expand(w, application);
  w->found.len = 0;
  map_clear(&w->memo);
  vec_each (instance, &instances)
    term_conjuncts(&w->terms, *instance, &w->arena, &w->memo, &w->found);
  return term_make(&w->terms, OP_AND, SORT_BOOL, 0, w->found.at, w->found.len);
}

Term assignment_identity(Worker *w, uint32_t kvar) {
  uint32_t mark = terms_mark(&w->terms);
  vec_each (parameter, &w->solver->plan.parameters[kvar])
    terms_push(&w->terms, elim_import(&w->elim, *parameter));
  return term_from_stack(&w->terms, OP_KVAR, SORT_BOOL, kvar, mark);
}

bool assignment_is_false(Worker *w, uint32_t kvar) {
  Assignment *a = &w->solver->assignments[kvar];
  if (a->status == UNTESTED && a->alive.len)
    a->status = w->solver->oracle->finds_contradiction(w, kvar) ? CONTRADICTORY : OPEN;
  return a->status == CONTRADICTORY;
}
