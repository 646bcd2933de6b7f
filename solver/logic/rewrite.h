// Rebuilding terms with some parts replaced, and finding their parts.
#pragma once

#include "logic/term.h"

typedef struct Rewriter Rewriter;
struct Rewriter {
  const Terms *from;
  Terms *to;
  unsigned flags; // within one table, a term with none of these stays as it is

  // The replacement of a term, or 0 to rebuild it from its rewritten arguments. Between two tables
  // every variable needs a replacement. A sum that is the side of an atom is always rebuilt.
  Term (*replace)(Rewriter *rewriter, Term term);
  void *data;

  // The memo grows in the arena of `to`, so nothing may grow it in another arena. Rewriters with
  // different keys may share it.
  Map *memo;
  uint32_t memo_key;
};

Term rewrite(Rewriter *rewriter, Term term);

// The template with actuals[i] for each placeholder i. `memo` is scratch space.
Term term_instantiate(Terms *terms, Term template, const Term *actuals, Map *memo);

// The term with `value` for `variable`.
Term term_substitute(Terms *terms, Term term, Term variable, Term value, Map *memo);

// Appends the parts of `term` with operator `op` that are not yet in the set `seen`, from left to
// right. Only parts with one of `flags` are entered, or all if `flags` is 0.
void term_collect(const Terms *terms, Term term, Op op, unsigned flags, Arena *arena, Map *seen,
                  Ids *found);

// Appends the conjuncts of `term` that are not yet in the set `seen`.
void term_conjuncts(const Terms *terms, Term term, Arena *arena, Map *seen, Ids *found);
