// What the files of PLE's search share. None of it is trusted: it only chooses the instances that
// ple_instance.c makes.
//
// ple_evaluate.c evaluates terms, ple_learn.c notes what the hypotheses say, and ple_match.c finds
// the rules for a term. ple_rewrite.c applies lemmas, ple_lambdas.c compares lambdas, and
// ple_guards.c decides guards. ple.c runs those in rounds.
#pragma once

#include "solve/ple_instance.h"

// A call whose guard is open: the branch where it stopped, and where its actuals are kept.
typedef struct {
  uint32_t rule, branch, actuals;
  Term path;
} Waiting;

// What a rule is looked up for.
typedef enum { INDEX_CALLS, INDEX_CONSTRUCTORS, INDEX_REWRITES } RuleIndex;

// A rule under one key of the index.
typedef struct {
  uint32_t rule;
  Term pattern;  // a term of the worker
  uint32_t next; // the next entry with that key, or 0
} IndexEntry;

typedef struct Evaluator {
  Worker *w;
  const Rulebook *book;

  // Kept from one goal to the next.
  VEC(IndexEntry) entries;
  Map first_entry; // by key
  Map partial;     // the set of the keys of calls that lack arguments

  // About the current goal.
  Ids facts;      // its hypotheses, from the outermost binder inward
  Map known;      // from a term to a simpler one that the hypotheses make it equal
  Map made;       // the set of the hashes of the instances so far
  Map spent;      // from a function's name to how often it was unfolded
  Map entered;    // the set of key_pair(path, call) whose guards have been evaluated
  Map paid;       // the set of the calls that have been unfolded
  uint64_t cost;  // so far, of --ple-limit
  Map next_equal; // a ring through each class of terms that are known to be equal
  Ids redexes;    // pairs of a term that some rewrite may match and its path
  Map listed_redexes;
  Ids closures;    // the values of lambdas
  Ids comparisons; // each is a rule and then its actuals
  uint32_t clause;
  uint32_t allowance; // how many new unfoldings an outermost call gets in one round
  uint32_t tried;     // how many facts the query had at the latest attempt to prove the goal
  uint32_t rewrites;  // how many instances of rewrites there are
  uint32_t compared;  // how many closures have been paired with all before them
  uint32_t comparison_count;
  bool has_given_up; // on some call or guard, for what it would cost
  bool is_stuck;     // another round would add nothing, without Z3 or comparing lambdas
  bool is_finished;
  bool has_rewrites;

  // About the current round.
  Map values; // from key_pair(path, term) to the term's value where that path holds
  Ids guards; // those that are open
  Map listed_guards;
  VEC(Waiting) waiting;
  Ids waiting_actuals;
  Map active;         // the set of the terms whose values are being found
  Term path;          // the condition on which the current term matters, or 0
  uint32_t disjuncts; // how many have been entered
  uint32_t depth;     // of the unfoldings under way
  uint32_t left;      // of the allowance
  bool was_cut;       // some call has used up its allowance
  bool has_learned;
  bool is_in_lambda; // the innermost unfolding is a beta reduction, whose actuals are no values yet

  Ids actuals; // a stack of the actuals of the unfoldings under way
} Evaluator;

static inline bool is_past_limit(const Evaluator *e) {
  return e->cost >= e->w->solver->plan.options.ple_limit;
}

static inline bool is_truth_value(Term term) {
  return term == TERM_TRUE || term == TERM_FALSE;
}

static inline void set_value(Evaluator *e, Term term, Term value) {
  map_put(&e->w->arena, &e->values, key_pair(e->path, term), value);
}

// ple_match.c
void index_rules(Evaluator *e);

// The first entry for terms with the head of this one, or 0.
uint32_t index_find(const Evaluator *e, RuleIndex index, Term term);

// Whether the term is a number, a truth value, a constructor with its fields, or a known function
// that lacks arguments.
bool is_value(const Evaluator *e, Term term);

// Pushes the actuals for which the entry's pattern is the term. If there are none, it pushes
// nothing and returns false.
bool push_match(Evaluator *e, IndexEntry entry, Term term);

// ple_evaluate.c
void evaluate_query(Evaluator *e);

// The value of a template of the problem, for the actuals that start at this place of the stack.
Term evaluate_template(Evaluator *e, Term template, uint32_t actuals);

// TERM_TRUE or TERM_FALSE, or else 0, and then the guard is listed as open.
Term evaluate_guard(Evaluator *e, Term template, uint32_t actuals);

// Has the instance made, unless that was done before.
void request_instance(Evaluator *e, uint32_t rule, uint32_t leaf, const Term *actuals);

// The same for every leaf below a branch.
void request_leaves(Evaluator *e, uint32_t rule, uint32_t branch, const Term *actuals);

// ple_learn.c. What the hypotheses say outright is learned before any call is unfolded.
void learn_hypotheses(Evaluator *e);

// Notes that the hypotheses imply the formula.
void learn(Evaluator *e, Term formula);

// ple_rewrite.c
void note_equal(Evaluator *e, Term a, Term b);
void note_redex(Evaluator *e, Term term);

// Applies each rewrite once to each term so far. False if that gives nothing new.
bool apply_rewrites(Evaluator *e);

// ple_lambdas.c
void note_closure(Evaluator *e, Term term);

// Pairs the closures that are new. False if that gives no pair.
bool compare_closures(Evaluator *e);
void evaluate_comparisons(Evaluator *e);

// ple_guards.c. Each learns the open guards that the hypotheses decide, and returns whether there
// were any. The first leaves in e->guards those of which it is unsure, for the second.
bool decide_guards_by_search(Evaluator *e);
bool decide_guards_by_z3(Evaluator *e);
