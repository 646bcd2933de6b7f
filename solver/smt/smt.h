// Z3, in process and incremental. An Smt serves one thread, and starts Z3 at its first query.
//
// What the logic says of distinct constants and string literals is asserted along with any fact
// that mentions them.
#pragma once

#include "logic/logic.h"

typedef struct Smt Smt;

// Only SMT_UNSAT proves anything.
typedef enum { SMT_UNSAT, SMT_SAT, SMT_UNKNOWN } SmtAnswer;

// `limit` bounds each query in Z3's resource units, which repeat exactly; 0 means no bound.
Smt *smt_new(Arena *arena, const Logic *logic, Terms *terms, Term length_template, uint32_t limit);
void smt_free(Smt *smt);

// Ends a running query. May be called from any thread, but not during smt_free.
void smt_interrupt(Smt *smt);

void smt_push(Smt *smt);
void smt_pop(Smt *smt);
void smt_assert(Smt *smt, Term fact);
SmtAnswer smt_check(Smt *smt);

// After SMT_SAT, and before the next change:
bool smt_model_falsifies(Smt *smt, Term formula);
const char *smt_model_value(Smt *smt, Term term);

// Why the last SMT_UNKNOWN came about.
const char *smt_reason(const Smt *smt);

uint64_t smt_queries(const Smt *smt);
uint64_t smt_work(Smt *smt);
void smt_version(char *text, size_t size);
