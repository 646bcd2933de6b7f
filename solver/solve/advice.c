#include "solve/advice.h"

#include "solve/oracle.h"
#include "solve/query.h"

bool advice_wants_part(Worker *w, Term formula) {
  return formula == TERM_FALSE || w->solver->oracle->was_used(w, formula);
}

static Want want_of(Worker *w, uint32_t position) {
  const Query *query = &w->query;
  Keep keep = w->advice.keep;
  if (keep == KEEP_ALL || (keep == KEEP_SLICE && position < query->sliced)) return WANT_WHOLE;
  bool was_seen = position < query->loaded;
  return was_seen && advice_wants_part(w, query->facts.at[position]) ? WANT_USED : WANT_NOTHING;
}

static void list_wanted(Worker *w) {
  const Query *query = &w->query;
  Map *wanted = &w->advice.wanted;
  map_clear(wanted);
  if (query->absurd) {
    map_put(&w->arena, wanted, TERM_FALSE, WANT_WHOLE);
    return;
  }
  for (uint32_t i = 0; w->advice.open.len && i < query->facts.len; i++) {
    Want want = want_of(w, i);
    if (want) map_put(&w->arena, wanted, query->facts.at[i], want);
  }
  vec_each (goal, &w->goals) {
    if (query_has(w, *goal)) map_put(&w->arena, wanted, *goal, WANT_WHOLE);
  }
}

bool advice_begin(Worker *w) {
  Advice *advice = &w->advice;
  advice->keep = KEEP_USED;
  advice->open.len = 0;
  vec_each (goal, &w->goals) {
    if (!w->query.absurd && !query_has(w, *goal)) vec_push(&w->arena, &advice->open, *goal);
  }
  if (advice->open.len) {
    query_slice(w, &advice->open);
    Hint hint = w->solver->oracle->hint(w, &advice->open);
    if (hint == HINT_FAILS) return false;
    if (hint == HINT_UNSURE) advice->keep = KEEP_SLICE;
  }
  list_wanted(w);
  return true;
}

bool advice_widen(Worker *w) {
  Keep keep = w->advice.keep;
  bool slice_is_everything = w->query.sliced == w->query.facts.len;
  if (keep == KEEP_ALL || (keep == KEEP_SLICE && slice_is_everything)) return false;
  w->advice.keep = KEEP_ALL;
  list_wanted(w);
  return true;
}
