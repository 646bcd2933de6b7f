#include "solve/candidates.h"

#include "solve/assignment.h"
#include "solve/query.h"

#include <assert.h>

void candidates_list(Worker *w, Term head, bool skip_facts) {
  Candidates *candidates = &w->candidates;
  candidates->open.len = 0;
  candidates->undecided.len = 0;
  map_clear(&candidates->listed);
  map_clear(&candidates->refuted);
  Ids instances = assignment_expand(w, head);
  vec_each (instance, &instances) {
    if (skip_facts && query_has(w, *instance)) continue;
    if (map_add(&w->arena, &candidates->listed, *instance))
      vec_push(&w->arena, &candidates->open, *instance);
  }
  if (candidates->open.len) query_slice(w, &candidates->open);
}

void candidates_refute(Worker *w, Term candidate) {
  map_put(&w->arena, &w->candidates.refuted, candidate, 1);
}

uint32_t candidates_refute_if(Worker *w, Ids *list, bool (*is_false)(Worker *, Term)) {
  uint32_t before = list->len;
  list->len = 0;
  for (uint32_t i = 0; i < before; i++) {
    Term candidate = list->at[i];
    if (is_false(w, candidate))
      candidates_refute(w, candidate);
    else
      list->at[list->len++] = candidate;
  }
  return before - list->len;
}

void candidates_drop_refuted(Worker *w, Term head, Assignment *assignment) {
  Ids instances = assignment_expand(w, head);
  assert(instances.len == assignment->alive.len);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < instances.len; i++)
    if (!map_get(&w->candidates.refuted, instances.at[i]))
      assignment->alive.at[kept++] = assignment->alive.at[i];
  assignment_shrink(assignment, kept);
}
