#include "search/simplex.h"

#include "base/map.h"
#include "logic/linear.h"

#include <assert.h>

enum { PIVOTS_BEFORE_BLAND = 50, SPREAD = 4096 };

void simplex_reset(Simplex *s) {
  s->columns.len = s->rows.len = s->masks.len = s->entries.len = s->trail.len = s->queue.len = 0;
  s->fractional_rows = 0;
  s->overflow = false;
}

uint64_t simplex_random(Simplex *s) {
  return hash_mix(hash_mix(0, ++s->random), 1) >> 8;
}

// total + a * b
static int64_t multiply_add(Simplex *s, int64_t total, int64_t a, int64_t b) {
  __int128 exact = (__int128)a * b + total;
  if (exact <= LINEAR_LIMIT && exact >= -LINEAR_LIMIT) return (int64_t)exact;
  s->overflow = true;
  return 1;
}

static uint64_t bit_of(uint32_t column) {
  return (uint64_t)1 << column % 64;
}

static Entry *entries_of(const Simplex *s, const Row *row) {
  return s->entries.at + row->start;
}

static int64_t coefficient_in(const Simplex *s, const Row *row, uint32_t column) {
  const Entry *entries = entries_of(s, row);
  for (uint32_t i = 0; i < row->count; i++)
    if (entries[i].column == column) return entries[i].coefficient;
  return 0;
}

uint32_t simplex_column(Simplex *s, int64_t value) {
  vec_push(s->arena, &s->columns, (Column){.value = value, .row = NOT_BASIC});
  vec_extend(s->arena, &s->position, s->columns.len);
  return s->columns.len - 1;
}

// The side on which the row's basic column is out of bounds, or -1.
static int violated_side(const Simplex *s, const Row *row) {
  const Bound *bounds = s->columns.at[row->basic].bounds;
  if (bounds[LOWER].reason && row->sum < (__int128)bounds[LOWER].value * row->denominator)
    return LOWER;
  if (bounds[UPPER].reason && row->sum > (__int128)bounds[UPPER].value * row->denominator)
    return UPPER;
  return -1;
}

static void watch(Simplex *s, uint32_t index) {
  Row *row = &s->rows.at[index];
  if (row->queued || violated_side(s, row) < 0) return;
  row->queued = true;
  vec_push(s->arena, &s->queue, index);
}

static void merge_entry(Simplex *s, uint32_t column, int64_t a, int64_t b) {
  uint32_t *position = &s->position.at[column];
  if (!*position) {
    vec_push(s->arena, &s->merged, (Entry){column, 0});
    *position = s->merged.len;
  }
  int64_t *coefficient = &s->merged.at[*position - 1].coefficient;
  *coefficient = multiply_add(s, *coefficient, a, b);
}

static void merge_row(Simplex *s, const Row *row, int64_t factor, uint32_t except) {
  for (uint32_t i = 0; i < row->count; i++) {
    Entry entry = entries_of(s, row)[i];
    if (entry.column != except) merge_entry(s, entry.column, factor, entry.coefficient);
  }
  s->steps += row->count;
}

// Makes what has been merged the entries of a row, in lowest terms.
static void store_merged(Simplex *s, uint32_t index, int64_t denominator) {
  Row *row = &s->rows.at[index];
  for (uint32_t i = 0; i < row->count; i++) s->columns.at[entries_of(s, row)[i].column].uses--;
  if (s->merged.len > row->room) {
    row->start = s->entries.len;
    row->room = s->merged.len + s->merged.len / 2;
    vec_reserve(s->arena, &s->entries, (size_t)row->start + row->room);
    s->entries.len += row->room;
  }
  int64_t divisor = denominator;
  for (uint32_t i = 0; i < s->merged.len && divisor > 1; i++)
    divisor = greatest_divisor(s->merged.at[i].coefficient, divisor);
  uint64_t mask = 0;
  row->count = 0;
  row->sum = 0;
  s->fractional_rows -= row->denominator > 1;
  row->denominator = divisor > 1 ? denominator / divisor : denominator;
  s->fractional_rows += row->denominator > 1;
  vec_each (entry, &s->merged) {
    s->position.at[entry->column] = 0;
    if (!entry->coefficient) continue;
    if (divisor > 1) entry->coefficient /= divisor;
    entries_of(s, row)[row->count++] = *entry;
    row->sum = multiply_add(s, row->sum, entry->coefficient, s->columns.at[entry->column].value);
    s->columns.at[entry->column].uses++;
    mask |= bit_of(entry->column);
  }
  s->merged.len = 0;
  s->masks.at[index] = mask;
  watch(s, index);
}

uint32_t simplex_sum(Simplex *s, const Entry *entries, uint32_t count) {
  int64_t denominator = 1;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t row = s->columns.at[entries[i].column].row;
    int64_t other = row == NOT_BASIC ? 1 : s->rows.at[row].denominator;
    if (other > 1)
      denominator = multiply_add(s, 0, denominator / greatest_divisor(denominator, other), other);
  }
  for (uint32_t i = 0; i < count; i++) {
    uint32_t row = s->columns.at[entries[i].column].row;
    if (row == NOT_BASIC) {
      merge_entry(s, entries[i].column, entries[i].coefficient, denominator);
    } else {
      int64_t scale = denominator == 1 ? 1 : denominator / s->rows.at[row].denominator;
      merge_row(s, &s->rows.at[row], multiply_add(s, 0, entries[i].coefficient, scale), NOT_BASIC);
    }
  }
  uint32_t column = simplex_column(s, 0);
  s->columns.at[column].row = s->rows.len;
  vec_push(s->arena, &s->rows, (Row){.basic = column});
  vec_push(s->arena, &s->masks, 0);
  store_merged(s, s->rows.len - 1, denominator);
  return column;
}

// A walk over the rows that have an entry for one column. It starts from the newest row, and ends
// as soon as it has met them all.
typedef struct {
  uint32_t column;
  uint32_t left; // the rows that are still to be met
  uint32_t row;
  int64_t coefficient;
} Uses;

static Uses uses_of(const Simplex *s, uint32_t column) {
  return (Uses){column, s->columns.at[column].uses, s->rows.len, 0};
}

static inline bool next_use(Simplex *s, Uses *uses) {
  if (!uses->left) return false;
  uses->left--;
  uint64_t bit = bit_of(uses->column);
  uint32_t row = uses->row;
  int64_t coefficient = 0;
  while (!coefficient) {
    assert(row > 0);
    row--;
    if (s->masks.at[row] & bit) coefficient = coefficient_in(s, &s->rows.at[row], uses->column);
  }
  s->steps += (uses->row - row) / 16;
  uses->row = row;
  uses->coefficient = coefficient;
  return true;
}

static void move(Simplex *s, uint32_t column, int64_t value) {
  int64_t change = multiply_add(s, value, -1, s->columns.at[column].value);
  s->columns.at[column].value = value;
  for (Uses uses = uses_of(s, column); next_use(s, &uses);) {
    Row *row = &s->rows.at[uses.row];
    row->sum = multiply_add(s, row->sum, uses.coefficient, change);
    watch(s, uses.row);
  }
}

static bool beyond(uint32_t side, int64_t value, int64_t limit) {
  return side == LOWER ? value < limit : value > limit;
}

bool simplex_bound(Simplex *s, uint32_t column, uint32_t side, Bound bound) {
  Column *c = &s->columns.at[column];
  Bound same = c->bounds[side];
  Bound other = c->bounds[!side];
  if (same.reason && !beyond(side, same.value, bound.value)) return true;
  if (other.reason && beyond(side, other.value, bound.value)) {
    s->conflict.len = 0;
    ids_append(s->arena, &s->conflict, (uint32_t[]){bound.reason, other.reason}, 2);
    return false;
  }
  vec_push(s->arena, &s->trail, (OldBound){column, side, same});
  c->bounds[side] = bound;
  if (c->row != NOT_BASIC)
    watch(s, c->row);
  else if (beyond(side, c->value, bound.value))
    move(s, column, bound.value);
  return true;
}

void simplex_backtrack(Simplex *s, uint32_t mark) {
  while (s->trail.len > mark) {
    OldBound old = vec_pop(&s->trail);
    s->columns.at[old.column].bounds[old.side] = old.bound;
  }
}

// Makes `entering` the basic column of a row, and gives the one that leaves this value.
static void pivot(Simplex *s, uint32_t index, uint32_t entering, int64_t value) {
  Row *row = &s->rows.at[index];
  int64_t coefficient = coefficient_in(s, row, entering);
  assert(coefficient != 0);
  int64_t sign = coefficient > 0 ? 1 : -1;
  merge_row(s, row, -sign, entering);
  merge_entry(s, row->basic, sign, row->denominator);
  s->columns.at[row->basic].row = NOT_BASIC;
  s->columns.at[row->basic].value = value;
  s->columns.at[entering].row = index;
  row->basic = entering;
  store_merged(s, index, sign * coefficient);
  for (Uses uses = uses_of(s, entering); next_use(s, &uses);) {
    const Row *other = &s->rows.at[uses.row];
    merge_row(s, other, row->denominator, entering);
    merge_row(s, row, uses.coefficient, NOT_BASIC);
    store_merged(s, uses.row, multiply_add(s, 0, other->denominator, row->denominator));
  }
  assert(s->columns.at[entering].uses == 0);
  s->steps++;
}

// The side toward which an entry's column must move to raise (LOWER) or lower (UPPER) its row.
static uint32_t direction(const Entry *entry, int violated) {
  return (entry->coefficient > 0) == (violated == LOWER) ? UPPER : LOWER;
}

// How good a column is to enter the basis. It counts most that the tableau stays in integers, then
// that no bound is in the way, and then that few rows have to be rewritten.
static uint64_t merit(const Entry *entry, const Column *column, Bound limit) {
  bool is_unit = entry->coefficient == 1 || entry->coefficient == -1;
  return key_pair(2 * is_unit + !limit.reason, UINT32_MAX - column->uses);
}

// Of the best columns that can move, this takes the newest. Bland's rule, which cannot cycle, takes
// the oldest of all that can.
static uint32_t choose_entering(const Simplex *s, const Row *row, int violated, bool bland) {
  uint32_t best = NOT_BASIC;
  uint64_t best_merit = 0;
  for (const Entry *entry = entries_of(s, row); entry < entries_of(s, row) + row->count; entry++) {
    const Column *column = &s->columns.at[entry->column];
    Bound limit = column->bounds[direction(entry, violated)];
    if (limit.reason && limit.value == column->value) continue;
    uint64_t its_merit = bland ? 0 : merit(entry, column, limit);
    bool wins_a_tie = bland ? entry->column < best : entry->column > best;
    if (its_merit > best_merit || (its_merit == best_merit && wins_a_tie)) {
      best = entry->column;
      best_merit = its_merit;
    }
  }
  return best;
}

static bool is_fixed(const Column *column) {
  const Bound *bounds = column->bounds;
  return bounds[LOWER].reason && bounds[UPPER].reason && bounds[LOWER].value == bounds[UPPER].value;
}

void simplex_solve_equation(Simplex *s, uint32_t column) {
  const Column *fixed = &s->columns.at[column];
  assert(is_fixed(fixed));
  if (fixed->row == NOT_BASIC) return;
  const Row *row = &s->rows.at[fixed->row];
  uint32_t best = NOT_BASIC;
  uint32_t fewest_uses = UINT32_MAX;
  for (const Entry *entry = entries_of(s, row); entry < entries_of(s, row) + row->count; entry++) {
    const Column *candidate = &s->columns.at[entry->column];
    bool is_unit = entry->coefficient == 1 || entry->coefficient == -1;
    if (!is_unit || is_fixed(candidate) || candidate->uses > fewest_uses) continue;
    best = entry->column;
    fewest_uses = candidate->uses;
  }
  if (best != NOT_BASIC) pivot(s, fixed->row, best, fixed->bounds[LOWER].value);
}

static void explain(Simplex *s, const Row *row, int violated) {
  s->conflict.len = 0;
  vec_push(s->arena, &s->conflict, s->columns.at[row->basic].bounds[violated].reason);
  for (const Entry *entry = entries_of(s, row); entry < entries_of(s, row) + row->count; entry++)
    vec_push(s->arena, &s->conflict,
             s->columns.at[entry->column].bounds[direction(entry, violated)].reason);
}

static void lowest_row_last(Simplex *s) {
  uint32_t *last = &vec_last(&s->queue);
  vec_each (index, &s->queue) {
    if (s->rows.at[*index].basic >= s->rows.at[*last].basic) continue;
    uint32_t swapped = *last;
    *last = *index;
    *index = swapped;
  }
  s->steps += s->queue.len;
}

bool simplex_check(Simplex *s, uint64_t step_limit) {
  uint32_t patience = PIVOTS_BEFORE_BLAND + 2 * s->queue.len;
  for (uint32_t pivots = 0; s->queue.len && !s->overflow && s->steps < step_limit;) {
    bool bland = pivots > patience;
    if (bland) lowest_row_last(s);
    uint32_t index = vec_last(&s->queue);
    Row *row = &s->rows.at[index];
    int violated = violated_side(s, row);
    uint32_t entering = violated < 0 ? NOT_BASIC : choose_entering(s, row, violated, bland);
    if (violated >= 0 && entering == NOT_BASIC) {
      explain(s, row, violated);
      return false;
    }
    row->queued = false;
    s->queue.len--;
    if (violated < 0) continue;
    guard_check(s->arena->guard);
    pivot(s, index, entering, s->columns.at[row->basic].bounds[violated].value);
    pivots++;
  }
  return true;
}

// Lists the entries by column: uses.at[2i] is a row and uses.at[2i+1] an index into s->entries.
static void index_uses(Simplex *s) {
  s->first_use.len = 0;
  vec_extend(s->arena, &s->first_use, (size_t)s->columns.len + 2);
  uint32_t *first = s->first_use.at;
  vec_each (row, &s->rows)
    for (uint32_t i = 0; i < row->count; i++) first[entries_of(s, row)[i].column + 2] += 2;
  for (uint32_t column = 0; column < s->columns.len; column++)
    first[column + 2] += first[column + 1];
  vec_reserve(s->arena, &s->uses, first[s->columns.len + 1]);
  for (uint32_t r = 0; r < s->rows.len; r++)
    for (uint32_t i = s->rows.at[r].start; i < s->rows.at[r].start + s->rows.at[r].count; i++) {
      uint32_t *next = &first[s->entries.at[i].column + 1];
      s->uses.at[(*next)++] = r;
      s->uses.at[(*next)++] = i;
    }
}

// How far a column can move down (LOWER) and up (UPPER), in steps that keep every row an integer.
typedef struct {
  int64_t room[2], step;
} Freedom;

static void limit_room(int64_t *room, __int128 slack, int64_t rate) {
  if (slack < (__int128)*room * rate) *room = rate <= 1 ? (int64_t)slack : (int64_t)slack / rate;
}

static Freedom freedom_of(const Simplex *s, uint32_t column) {
  const Column *c = &s->columns.at[column];
  Freedom f = {{SPREAD, SPREAD}, 1};
  if (c->bounds[LOWER].reason) limit_room(&f.room[LOWER], c->value - c->bounds[LOWER].value, 1);
  if (c->bounds[UPPER].reason) limit_room(&f.room[UPPER], c->bounds[UPPER].value - c->value, 1);
  for (uint32_t i = s->first_use.at[column];
       i < s->first_use.at[column + 1] && (f.room[LOWER] || f.room[UPPER]); i += 2) {
    const Row *row = &s->rows.at[s->uses.at[i]];
    const Bound *bounds = s->columns.at[row->basic].bounds;
    int64_t coefficient = s->entries.at[s->uses.at[i + 1]].coefficient;
    int64_t rate = coefficient < 0 ? -coefficient : coefficient;
    if (rate > INT32_MAX || row->denominator > SPREAD || f.step > SPREAD)
      return (Freedom){{0, 0}, 1};
    if (row->denominator > 1 && f.step * rate % row->denominator) f.step *= row->denominator;
    if (bounds[LOWER].reason)
      limit_room(&f.room[coefficient < 0],
                 row->sum - (__int128)bounds[LOWER].value * row->denominator, rate);
    if (bounds[UPPER].reason)
      limit_room(&f.room[coefficient > 0],
                 (__int128)bounds[UPPER].value * row->denominator - row->sum, rate);
  }
  return f;
}

// A random number of steps that a column can move. The ends of its range refute strict
// inequalities, and the inside refutes equalities.
static int64_t random_steps(Simplex *s, int64_t value, Freedom freedom) {
  // A value that has drifted far only moves back.
  int64_t down = value < -SPREAD ? 0 : freedom.room[LOWER] / freedom.step;
  int64_t up = value > SPREAD ? 0 : freedom.room[UPPER] / freedom.step;
  if (down + up <= 0) return 0;
  uint64_t dice = simplex_random(s);
  if (dice % 4 == 0) return -down;
  if (dice % 4 == 1) return up;
  return (int64_t)((uint32_t)(dice / 4) % (uint32_t)(down + up + 1)) - down;
}

void simplex_shake(Simplex *s) {
  index_uses(s);
  for (uint32_t column = 0; column < s->columns.len; column++) {
    if (s->columns.at[column].row != NOT_BASIC) continue;
    Freedom freedom = freedom_of(s, column);
    int64_t value = s->columns.at[column].value;
    int64_t change = random_steps(s, value, freedom) * freedom.step;
    if (!change) continue;
    s->columns.at[column].value = multiply_add(s, value, 1, change);
    for (uint32_t i = s->first_use.at[column]; i < s->first_use.at[column + 1]; i += 2) {
      Row *row = &s->rows.at[s->uses.at[i]];
      int64_t coefficient = s->entries.at[s->uses.at[i + 1]].coefficient;
      row->sum = multiply_add(s, row->sum, coefficient, change);
    }
  }
}
