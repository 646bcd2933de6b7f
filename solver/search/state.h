// What the files of search/ share.
//
// search.c is a clause-learning search that is guided by the current values: a formula is split
// only when those values make it false, so most of a query is never touched. model.c gives terms
// their values. lemmas.c finds where the values break a law of equality or arithmetic, and adds
// that law as a clause. data.c does the same for the laws of datatypes.
#pragma once

#include "base/map.h"
#include "search/search.h"
#include "search/simplex.h"

// Twice the index of an Atom, plus one if it is negated. Atom 0 is unused and atom 1 is true.
typedef uint32_t Literal;
enum { LITERAL_TRUE = 2, LITERAL_FALSE };

// Any boolean term other than a negation.
typedef struct {
  Term term;
  Literal assigned; // the one of its two literals that holds, or 0
  uint32_t level;
  uint32_t reason;    // the clause that implied it, or 0
  uint32_t occurs[2]; // the first Occurrence of each literal
  uint32_t cases;     // of an integer equality: the clause with the two ways to be false, or 0
  bool expanded[2];   // the clauses that give each literal its meaning exist
  bool phase;         // the value of a variable or an application
  bool registered, seen, used;
} Atom;

typedef struct {
  uint32_t clause, next;
} Occurrence;

// Which theories a term with HAS_THEORY needs.
typedef enum { THEORIES_NOT_KNOWN, THEORIES_DATA_ONLY, THEORIES_OTHER } Theories;

// What the search knows of a term. `index` is an atom or a column, and holds while `query` does.
typedef struct {
  uint32_t query, index;
  uint32_t column_query; // the same as `query`, if `index` is a column
  uint32_t evaluated;    // the epoch in which `value` was computed
  uint32_t split;        // the query in which it was required to have a constructor
  bool hinted;
  Theories theories : 8;
  int64_t value;
  int64_t hint; // a leaf's value in the last model that had it
} Slot;

typedef struct {
  uint32_t literals, bounds, disequalities; // how many of each there were when the level began
} Level;

typedef struct {
  Ids terms;        // the leaves of a datatype's sort, the tests and the fields
  Map constructors; // from a class to a constructor term in it
  Map sizes;        // from a sort to what is known of the number of its values
  Map visits;       // in the search for a cycle
  Ids path;         // likewise
} DataState;

struct Search {
  Arena *arena;
  const Logic *logic;
  Terms *terms;
  Term length_template;
  Simplex simplex;

  VEC(Slot) slots;
  uint32_t query, epoch;
  VEC(Atom) atoms;
  Ids clauses; // each is its length and then its literals; a clause is named by where it starts
  VEC(Occurrence) occurrences;
  Ids obligations; // the clauses that a model must satisfy; learned clauses follow from them
  uint32_t cursor;

  Ids trail;
  uint32_t propagated;
  Ids disequalities; // the negated integer equalities among the propagated literals
  uint32_t next_disequality;
  uint32_t lasting_disequalities; // the first this many are facts that no bound was seen to imply
  VEC(Level) levels;
  Ids conflict, learned, scratch;
  bool inconsistent, abstracted;

  Ids leaves;       // the terms other than sums that have a column
  Ids applications; // the leaves and atoms that obey congruence
  Ids distinct;
  DataState data;
  Map table; // from a function and its argument values to an application
  Map memo;
  uint32_t nonlinear_lemmas;

  bool registering; // evaluation gives a column to each new leaf
  bool unknown;     // evaluation met something without a value
  const Value *placeholders;
  uint64_t seed, step_limit;
  Literal assumption;
};

static inline Slot *search_slot(Search *s, Term term) {
  if (term >= s->slots.len) vec_extend(s->arena, &s->slots, (size_t)s->terms->nodes.len + 1024);
  return &s->slots.at[term];
}

Literal search_literal(Search *s, Term formula);
static inline Atom *atom_of(const Search *s, Literal literal) {
  return &s->atoms.at[literal / 2];
}

// Adds a clause that follows from the facts, and returns its name.
uint32_t search_add_clause(Search *s, const Literal *literals, uint32_t count);

// Adds a clause that every model must satisfy.
void search_require(Search *s, const Term *formulas, uint32_t count);

// The column of an integer leaf or of a sum without constant.
uint32_t model_column(Search *s, Term term);
void model_register_atom(Search *s, Literal literal);
int64_t model_value(Search *s, Term term);
// The value of the left side of an integer atom, which is a leaf or a sum of leaves.
int64_t model_side_value(Search *s, Term side);
uint64_t model_key(Search *s, Term application);
void model_remember(Search *s);

// Equality on any sort, as the search understands it.
Term lemma_equal(Search *s, Term a, Term b);
void lemmas_define(Search *s, Term leaf);

// Whether the term's sort is a datatype.
bool data_has_sort(const Search *s, Term term);
bool data_is_only_theory(Search *s, Term term);

// False if the sort may have only finitely many values.
bool data_is_infinite(Search *s, Sort sort);

// Adds the laws of datatypes that the current values break. If there are none, it leaves what
// data_constructor_of needs.
void data_add_lemmas(Search *s);

// A constructor term that has the term's current value, or 0.
Term data_constructor_of(Search *s, Term term);

// What a test or a field gives for a constructor term. 0 for a field of another constructor.
Term data_select(Search *s, TermNode selector, Term constructed);

// Whether the search knows every law that the term depends on.
static inline bool search_understands(Search *s, Term term) {
  return !term_has(s->terms, term, HAS_THEORY) || data_is_only_theory(s, term);
}

// Before any decision: drops the disequalities that the bounds imply, which can never break.
void lemmas_forget_disequalities(Search *s);

// The clause with the two cases of some disequality that the current values break, or 0.
uint32_t lemmas_broken_disequality(Search *s);

// Adds the other laws that the current values break. False if there are none.
bool lemmas_add(Search *s);
