// Bounds on linear sums over the rationals, by the simplex method of Dutertre and de Moura.
//
// Each row says `denominator * basic = the sum of its entries`. A column that is not basic always
// has an integer value within its bounds. All numbers are 64-bit; after an overflow nothing that
// the tableau says means anything until it is reset.
#pragma once

#include "base/vec.h"
#include "logic/linear.h"

#define NOT_BASIC UINT32_MAX

typedef struct {
  int64_t value;
  uint32_t reason; // given by the caller, and never 0; 0 means no bound
} Bound;

typedef struct {
  int64_t value; // unless it is basic
  Bound bounds[2];
  uint32_t row;
  uint32_t uses; // the number of rows that have an entry for it
} Column;
enum { LOWER, UPPER };

typedef struct {
  uint32_t column;
  int64_t coefficient;
} Entry;

typedef struct {
  uint32_t basic, start, count, room;
  int64_t denominator, sum;
  bool queued;
} Row;

typedef struct {
  uint32_t column, side;
  Bound bound;
} OldBound;

typedef struct {
  Arena *arena;
  VEC(Column) columns;
  VEC(Row) rows;
  VEC(uint64_t) masks; // of each row: bit (column mod 64) is set for each entry
  VEC(Entry) entries;
  VEC(OldBound) trail;
  Ids queue;    // rows that may be out of bounds
  Ids conflict; // the reasons of bounds that cannot all hold
  VEC(Entry) merged;
  Ids position; // in `merged` plus one, by column
  Ids first_use, uses;
  uint32_t fractional_rows; // how many rows have a denominator above 1
  uint64_t steps, random;
  bool overflow;
} Simplex;

void simplex_reset(Simplex *s);
uint32_t simplex_column(Simplex *s, int64_t value);

// A new column that equals the sum of these entries.
uint32_t simplex_sum(Simplex *s, const Entry *entries, uint32_t count);

// These two return false, and fill s->conflict, if the bounds cannot be met.
bool simplex_bound(Simplex *s, uint32_t column, uint32_t side, Bound bound);
bool simplex_check(Simplex *s, uint64_t step_limit);

// For a column whose two bounds are equal: solves its row for another column, which then follows
// the others when they move.
void simplex_solve_equation(Simplex *s, uint32_t column);

// Takes back the bounds since s->trail.len was `mark`.
void simplex_backtrack(Simplex *s, uint32_t mark);

// The value of a column, rounded down.
static inline int64_t simplex_value(const Simplex *s, uint32_t column) {
  const Column *c = &s->columns.at[column];
  if (c->row == NOT_BASIC) return c->value;
  const Row *row = &s->rows.at[c->row];
  return row->denominator == 1 ? row->sum : euclid_div(row->sum, row->denominator);
}

static inline bool simplex_is_integer(const Simplex *s, uint32_t column) {
  uint32_t index = s->columns.at[column].row;
  if (index == NOT_BASIC) return true;
  const Row *row = &s->rows.at[index];
  return row->denominator == 1 || row->sum % row->denominator == 0;
}

// Whether a bound of the column rules this value out.
static inline bool simplex_excludes(const Simplex *s, uint32_t column, int64_t value) {
  const Bound *bounds = s->columns.at[column].bounds;
  return (bounds[LOWER].reason && value < bounds[LOWER].value) ||
         (bounds[UPPER].reason && value > bounds[UPPER].value);
}

// Moves to another solution at random.
void simplex_shake(Simplex *s);
uint64_t simplex_random(Simplex *s);
