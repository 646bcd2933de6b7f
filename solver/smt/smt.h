// Z3, in process and incremental. An Smt serves one thread, and starts Z3 at its first query.
//
// What the logic says of distinct constants and string literals is asserted along with any fact
// that mentions them.
#pragma once

#include "logic/logic.h"

typedef struct Smt Smt;

// Only SMT_UNSAT proves anything.
typedef enum { SMT_UNSAT, SMT_SAT, SMT_UNKNOWN } SmtAnswer;

// Where it adds up the calls of Z3's check, and Z3's resource count. Several may share these.
typedef struct {
  _Atomic uint64_t *queries, *work;
} SmtCounts;

// `limit` bounds each query in Z3's resource units, which repeat exactly; 0 means no bound.
Smt *smt_new(Arena *arena, const Logic *logic, Terms *terms, Term length_template, uint32_t limit,
             SmtCounts counts);
void smt_free(Smt *smt);

// Ends a running query. May be called from any thread, but not during smt_free.
void smt_interrupt(Smt *smt);

// No fact is asserted.
bool smt_is_empty(const Smt *smt);

void smt_push(Smt *smt);
void smt_pop(Smt *smt);
void smt_assert(Smt *smt, Term fact);
SmtAnswer smt_check(Smt *smt);

// After SMT_SAT, and before the next change:
bool smt_model_falsifies(Smt *smt, Term formula);
const char *smt_model_value(Smt *smt, Term term);

// Why the last SMT_UNKNOWN came about.
const char *smt_reason(const Smt *smt);

// Brings the count of work up to date. Between calls it lags behind by the last few queries.
void smt_count_work(Smt *smt);

void smt_version(char *text, size_t size);
