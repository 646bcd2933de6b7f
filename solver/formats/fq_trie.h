// Questions about the trie of a .fq file, and the kvars that its `wf:` declarations make.
#pragma once

#include "base/graph.h"
#include "formats/fq.h"

typedef struct {
  Problem *problem;
  FqFile *file;
  Groups children, constraints_at, kvars_at; // by node
  Groups nodes_named;                        // by Symbol
  Preorder order;
  uint32_t *leaf; // of a node: a constraint at or below it, plus one

  // Binds of one name and sort are one variable. A bind that restates a constant has none.
  Term *variable_of_bind;
  Map hidden_globals; // the set of global names that some bind gives to a variable

  bool *forks;           // by node: whether the constraints below it get paths of their own
  uint32_t *common_node; // by kvar: the innermost node that encloses all of its occurrences

  Map kvar_of_name; // plus one
  VEC(FqWellFormed) wf_of_kvar;

  // What reaches a goal, once fq_find_live has run. Kvars are listed by name.
  bool *live_node, *live_constraint;
  Map live_kvars;
} FqTrie;

// Also decides which parameters of the kvars are dropped.
void fq_trie_init(FqTrie *trie, Problem *problem, FqFile *file);

static inline bool fq_encloses(const FqTrie *trie, uint32_t outer, uint32_t inner) {
  return encloses(&trie->order, outer, inner);
}

// The innermost node at or above `node` that binds `name`, or 0.
uint32_t fq_binder(const FqTrie *trie, uint32_t node, Symbol name);

static inline Term fq_variable_at(const FqTrie *trie, uint32_t node) {
  return node ? trie->variable_of_bind[trie->file->nodes.at[node].bind] : 0;
}

// A constraint at or below `node` whose environment lacks `name`, plus one; or 0.
uint32_t fq_constraint_without(const FqTrie *trie, uint32_t node, Symbol name);

// Whether each constraint at or below `node`, which is not the root, binds `name` from there on to
// `variable`, and so at its source sort. If that is 0, whether none binds it to any.
bool fq_binds_alike(const FqTrie *trie, uint32_t node, Symbol name, Term variable);

void fq_find_live(FqTrie *trie);

// Sets the `shared` variables of each kvar.
void fq_find_shared(const FqTrie *trie);

// Whether one bind gives the variable to every constraint at or below `node`.
bool fq_has_common_bind(const FqTrie *trie, uint32_t node, Term variable);

// Adds to the `shared` variables of each kvar those that a fork took out of its common prefix.
void fq_share_across_forks(const FqTrie *trie);

// The parameter of the kvar that has this name, or 0.
Term fq_parameter(const FqTrie *trie, uint32_t kvar, Symbol name);

// fq_ple.c. The first says which constraints may use which equations, and is called before there is
// a trie. The second adds the equations.
void fq_enter_ple(Problem *problem, FqFile *file);
void fq_enter_equations(const FqTrie *trie);
