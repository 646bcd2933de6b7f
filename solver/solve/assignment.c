#include "solve/assignment.h"

#include "logic/rewrite.h"

enum { FIRST_BATCH = 12, LARGEST_BATCH = 4096 };

void assignment_shrink(Assignment *a, uint32_t count) {
  if (count == a->alive.len) return;
  a->alive.len = count;
  a->version++;
  a->status = OPEN;
}

void assignment_open(Worker *w, uint32_t kvar) {
  Assignment *a = &w->solver->assignments[kvar];
  const bool *disabled = w->solver->disabled;
  if (!a->listed) {
    size_t total = 0;
    vec_each (group, &a->groups) total += group->count;
    vec_reserve(&w->arena, &a->alive, total);
    for (uint32_t g = 0; g < a->groups.len; g++)
      for (uint32_t i = 0; i < a->groups.at[g].count; i++)
        a->alive.at[a->alive.len++] = (Instance){g, i};
    a->needs = arena_array(&w->arena, atomic_uchar, total + 1);
    a->listed = true;
    a->version++;
  }
  if (!disabled) return;
  uint32_t kept = 0;
  vec_each (instance, &a->alive)
    if (!disabled[a->groups.at[instance->group].qualifier]) a->alive.at[kept++] = *instance;
  Status status = a->status == CONTRADICTORY && kept < a->alive.len ? UNTESTED : a->status;
  assignment_shrink(a, kept);
  a->status = status;
}

Term assignment_template(Worker *w, const InstanceGroup *group) {
  Term template = map_get(&w->templates, group->template);
  if (!template)
    map_put(&w->arena, &w->templates, group->template,
            template = elim_import(&w->elim, group->template));
  return template;
}

static Term instance_term(Worker *w, const Assignment *a, Instance instance, const Term *actuals) {
  const InstanceGroup *group = &a->groups.at[instance.group];
  Term chosen[MOST_QUALIFIER_PARAMETERS];
  instance_choices(group, instance.number, chosen);
  for (uint32_t i = 0; i < group->arity; i++) chosen[i] = assignment_choice(w, actuals, chosen[i]);
  return term_instantiate(&w->terms, assignment_template(w, group), chosen, &w->memo);
}

static bool comes_before(Instance a, Instance b) {
  return key_pair(a.group, a.number) < key_pair(b.group, b.number);
}

Ids assignment_expand(Worker *w, Term application) {
  TermNode node = term_node(&w->terms, application);
  const Assignment *a = &w->solver->assignments[node.value];
  if (!worker_notes(w, application)->expansion) {
    vec_push(&w->arena, &w->expansions, (Expansion){0});
    worker_notes(w, application)->expansion = w->expansions.len;
  }
  Expansion *x = &w->expansions.at[worker_notes(w, application)->expansion - 1];
  if (x->version == a->version) return x->terms;
  // Mostly the instances are a subset of the last ones, whose terms are then reused in place.
  uint32_t old = 0, old_count = x->terms.len;
  vec_reserve(&w->arena, &x->instances, a->alive.len);
  vec_reserve(&w->arena, &x->terms, a->alive.len);
  for (uint32_t i = 0; i < a->alive.len; i++) {
    Instance instance = a->alive.at[i];
    while (old < old_count && (old < i || comes_before(x->instances.at[old], instance))) old++;
    bool known = old < old_count && !comes_before(instance, x->instances.at[old]);
    x->terms.at[i] = known ? x->terms.at[old] : instance_term(w, a, instance, node.args);
    x->instances.at[i] = instance;
  }
  x->instances.len = x->terms.len = a->alive.len;
  x->version = a->version;
  return x->terms;
}

Term assignment_solution(Worker *w, Term application) {
  if (w->solver->assignments[term_node(&w->terms, application).value].status == CONTRADICTORY)
    return TERM_FALSE;
  Ids instances = assignment_expand(w, application);
  w->scratch.len = 0;
  map_clear(&w->marks);
  vec_each (instance, &instances)
    term_conjuncts(&w->terms, *instance, &w->arena, &w->marks, &w->scratch);
  return term_make(&w->terms, OP_AND, SORT_BOOL, 0, w->scratch.at, w->scratch.len);
}

Term assignment_identity(Worker *w, uint32_t kvar) {
  uint32_t mark = terms_mark(&w->terms);
  vec_each (parameter, &w->solver->plan.parameters[kvar])
    terms_push(&w->terms, elim_import(&w->elim, *parameter));
  return term_from_stack(&w->terms, OP_KVAR, SORT_BOOL, kvar, mark);
}

// A few instances usually show a contradiction, which spares building thousands at every use.
static bool find_witness(Worker *w, uint32_t kvar) {
  Assignment *a = &w->solver->assignments[kvar];
  const Term *actuals = term_node(&w->terms, assignment_identity(w, kvar)).args;
  uint32_t added = 0;
  bool found = false;
  search_reset(w->search);
  for (uint32_t batch = FIRST_BATCH; !found && added < a->alive.len && batch <= LARGEST_BATCH;
       batch *= 2) {
    for (; added < batch && added < a->alive.len; added++)
      search_add(w->search, instance_term(w, a, a->alive.at[added], actuals));
    found = search_solve(w->search, TERM_TRUE) == SEARCH_NO_MODEL;
  }
  if (!found) return false;
  search_close_core(w->search);
  a->witness = (Ids){0};
  for (uint32_t i = 0; i < added; i++)
    if (search_used(w->search, instance_term(w, a, a->alive.at[i], actuals)))
      vec_push(&w->arena, &a->witness, a->groups.at[a->alive.at[i].group].qualifier);
  return true;
}

bool assignment_is_false(Worker *w, uint32_t kvar) {
  Assignment *a = &w->solver->assignments[kvar];
  if (a->status == UNTESTED && a->alive.len)
    a->status = w->solver->plan.options.search && find_witness(w, kvar) ? CONTRADICTORY : OPEN;
  return a->status == CONTRADICTORY;
}
