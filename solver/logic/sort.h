// Sorts, hash-consed: equal sorts have equal handles.
//
// A *source* sort is what an input declares, and may be polymorphic. Qualifiers are matched against
// source sorts. An *erased* sort is what a term has: Int, Real, Bool, String, an array, a
// bit-vector or a datatype instance. Every other sort erases to Int (see erase.h).
#pragma once

#include "base/map.h"
#include "base/symbol.h"
#include "base/text.h"

typedef uint32_t Sort;

enum { WIDEST_BITVEC = 1 << 16 };

typedef enum {
  SORT_NONE,
  // These kinds are their own handles.
  SORT_INT,
  SORT_REAL,
  SORT_BOOL,
  SORT_STRING,
  SORT_NUM,  // the "sort" of a numeric sort name
  SORT_FRAC, // and of a fractional one
  // These have parts `a` and `b`.
  SORT_NAME,        // a: Symbol. A rigid type variable; in a qualifier it matches any sort
  SORT_CONSTRUCTOR, // a: Symbol
  SORT_VARIABLE,    // a: the number in @(a)
  SORT_META,        // a: an unknown of inference
  SORT_WIDTH,       // a: a number of bits
  SORT_DATA,        // a: index of a datatype instance; erased sorts only
  SORT_FORALL,      // b, for all variables below a
  SORT_BITVEC,      // b: a width
  SORT_APPLY,       // a applied to b
  SORT_FUNCTION,    // from a to b
  SORT_ARRAY,       // from a to b. A set is an array to Bool, a bag one to Int
} SortKind;

typedef struct {
  SortKind kind;
  uint32_t a, b;
  bool has_variable, has_meta, has_name;
  Sort erased; // or 0 while not known
} SortNode;

typedef struct {
  Arena *arena;
  Symbols *symbols;
  VEC(SortNode) nodes;
  Map by_kind[SORT_ARRAY + 1];
} Sorts;

void sorts_init(Sorts *sorts, Arena *arena, Symbols *symbols);
Sort sort_make(Sorts *sorts, SortKind kind, uint32_t a, uint32_t b);

static inline SortNode sort_node(const Sorts *sorts, Sort sort) {
  return sorts->nodes.at[sort];
}

// Whether part `a`, or `b`, of this kind is itself a sort.
static inline bool sort_a_is_sort(SortKind kind) {
  return kind >= SORT_APPLY;
}
static inline bool sort_b_is_sort(SortKind kind) {
  return kind >= SORT_FORALL;
}

// A name as inputs spell it: `int`, `Str`, `Size32`, `a` (a SORT_NAME), `Tree` (a constructor).
Sort sort_named(Sorts *sorts, Symbol name);

// The constructor for which `(Smt$First a b)` is `a`. See sort_write_with.
#define SORT_FIRST "Smt$First"

// Application, where `Set_Set`, `Map_t`, `Bag_t` and `BitVec` give the sorts that they stand for.
Sort sort_apply(Sorts *sorts, Sort function, Sort argument);
bool sort_is_theory_constructor(const Sorts *sorts, Sort sort);
Sort sort_list(Sorts *sorts, Sort element);

// `func(variables, [parts...])`: the last part is the result.
Sort sort_function(Sorts *sorts, uint32_t variables, const Sort *parts, uint32_t count);

// True also for a polymorphic value.
bool sort_is_function(const Sorts *sorts, Sort sort);
uint32_t sort_arity(const Sorts *sorts, Sort sort);

// The sort under the SORT_FORALLs at its top.
Sort sort_without_forall(const Sorts *sorts, Sort sort);

// One more than the highest variable that occurs in the sort, or 0.
uint32_t sort_variable_count(const Sorts *sorts, Sort sort);

// `Str`, or a list of `Char`.
bool sort_is_text(const Sorts *sorts, Sort sort);

// What is applied in `F a b`.
Sort sort_head(const Sorts *sorts, Sort sort);

// Rebuilds a sort with `replace` applied to each free SORT_VARIABLE and each SORT_NAME.
typedef Sort (*SortReplacer)(void *data, Sort leaf, const Sorts *sorts);
Sort sort_replace(Sorts *sorts, Sort sort, SortReplacer replace, void *data);

// The sort with a variable for each name and variable, numbered by its position in `leaves`. New
// ones are appended to that list, which grows in the arena of the sorts.
Sort sort_number_leaves(Sorts *sorts, Sort sort, Ids *leaves);

// Writes a source sort in the Horn format.
void sort_write(Text *out, const Sorts *sorts, Sort sort);

// The same for a file, with each name written by `write_name`. liquid-fixpoint's Horn reader cannot
// apply a sort variable, so it is shown a variable of its own for each such application. The
// application itself stands before that, as `(Smt$First APPLICATION STAND-IN)`, with all but the
// stand-in on lines that start with `hidden`.
typedef void (*SortNameWriter)(Text *out, const void *data, SortNode name);
void sort_write_with(Text *out, const Sorts *sorts, Sort sort, SortNameWriter write_name,
                     const void *data, const char *hidden);
