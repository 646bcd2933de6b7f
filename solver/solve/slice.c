// Slicing a query. Two variables are in one class if some fact mentions both, and the slice is the
// facts of the classes that the goals mention.
#include "logic/rewrite.h"
#include "solve/query.h"

// The list is made once for each term. The view is valid until the next call.
static Ids variables_of(Worker *w, Term term) {
  Ids *lists = &w->query.variable_lists;
  uint32_t start = worker_notes(w, term)->variables;
  if (!start) {
    start = lists->len;
    worker_notes(w, term)->variables = start;
    vec_push(&w->arena, lists, 0);
    map_clear(&w->memo);
    term_collect(&w->terms, term, OP_VARIABLE, HAS_VARIABLE, &w->arena, &w->memo, lists);
    lists->at[start] = lists->len - start - 1;
  }
  return (Ids){lists->at + start + 1, lists->at[start], 0};
}

// The variable that stands for the class. The path to it is halved on the way.
static Term root_of(Worker *w, Term variable) {
  TermNotes *notes = w->notes.at;
  if (notes[variable].class_stamp != w->query.stamp) {
    notes[variable].class_stamp = w->query.stamp;
    notes[variable].parent = variable;
  }
  while (notes[variable].parent != variable) {
    Term grandparent = notes[notes[variable].parent].parent;
    notes[variable].parent = grandparent;
    variable = grandparent;
  }
  return variable;
}

static void join_variables(Worker *w, Term fact) {
  Ids variables = variables_of(w, fact);
  if (!variables.len) return;
  Term root = root_of(w, variables.at[0]);
  for (uint32_t i = 1; i < variables.len; i++)
    w->notes.at[root_of(w, variables.at[i])].parent = root;
}

static void mark_reached(Worker *w, Term goal) {
  Ids variables = variables_of(w, goal);
  vec_each (variable, &variables) w->notes.at[root_of(w, *variable)].reached_stamp = w->query.stamp;
}

// A fact without variables is in every slice.
static bool is_reached(Worker *w, Term fact) {
  Ids variables = variables_of(w, fact);
  return !variables.len || w->notes.at[root_of(w, variables.at[0])].reached_stamp == w->query.stamp;
}

void query_slice(Worker *w, const Ids *goals) {
  Query *query = &w->query;
  if (!w->solver->plan.options.slice || query->loaded) return;
  vec_each (fact, &query->facts) join_variables(w, *fact);
  vec_each (goal, goals) mark_reached(w, *goal);
  query->sliced = 0;
  vec_each (fact, &query->facts) {
    if (!is_reached(w, *fact)) continue;
    Term reached = *fact;
    *fact = query->facts.at[query->sliced];
    query->facts.at[query->sliced++] = reached;
  }
}
