// The names and sorts of the rows of builtin_table.c.
#include "logic/builtin_table.h"

#include <stdlib.h>
#include <string.h>

// A row's sort has at most this many variables: a and b, or the widths u, v and w.
enum { SORT_VARIABLES = 3 };

static uint32_t argument_count(const Builtin *row) {
  uint32_t count = 0;
  while (count < BUILTIN_MAX_ARGUMENTS && row->takes[count] != NO_PART) count++;
  return count;
}

static bool has_width_in_name(const Builtin *row) {
  return row->takes[0] == BITS_N || row->gives == BITS_N;
}

static Sort variable(Sorts *sorts, uint32_t number) {
  return sort_make(sorts, SORT_VARIABLE, number, 0);
}

static Sort bits_of(Sorts *sorts, Sort width) {
  return sort_make(sorts, SORT_BITVEC, 0, width);
}

static Sort sort_of_part(Sorts *sorts, BuiltinPart part, uint32_t width_in_name) {
  switch (part) {
  case INT:
  case INDEX: return SORT_INT;
  case REAL: return SORT_REAL;
  case BOOL: return SORT_BOOL;
  case STRING: return SORT_STRING;
  case ANY_A:
  case NUMBER_A: return variable(sorts, 0);
  case ANY_B: return variable(sorts, 1);
  case SET_OF_A: return sort_make(sorts, SORT_ARRAY, variable(sorts, 0), SORT_BOOL);
  case BAG_OF_A: return sort_make(sorts, SORT_ARRAY, variable(sorts, 0), SORT_INT);
  case MAP_A_TO_B: {
    Sort key = variable(sorts, 0);
    return sort_make(sorts, SORT_ARRAY, key, variable(sorts, 1));
  }
  case MAP_INT_TO_A: return sort_make(sorts, SORT_ARRAY, SORT_INT, variable(sorts, 0));
  case BITS_U: return bits_of(sorts, variable(sorts, 0));
  case BITS_V: return bits_of(sorts, variable(sorts, 1));
  case BITS_W: return bits_of(sorts, variable(sorts, 2));
  case BITS_1: return bits_of(sorts, sort_make(sorts, SORT_WIDTH, 1, 0));
  case BITS_N: return bits_of(sorts, sort_make(sorts, SORT_WIDTH, width_in_name, 0));
  case NO_PART: break;
  }
  return SORT_NONE;
}

static void declare(Logic *logic, uint32_t builtin, Symbol name, uint32_t width_in_name) {
  const Builtin *row = &builtin_table[builtin];
  uint32_t count = argument_count(row);
  Sort parts[BUILTIN_MAX_ARGUMENTS + 1];
  for (uint32_t i = 0; i < count; i++)
    parts[i] = sort_of_part(&logic->sorts, row->takes[i], width_in_name);
  parts[count] = sort_of_part(&logic->sorts, row->gives, width_in_name);

  Sort sort = sort_function(&logic->sorts, SORT_VARIABLES, parts, count + 1);
  Declaration declaration = {DECLARES_BUILTIN, name, sort, .index = builtin};
  logic_bind(logic, name, logic_declare(logic, declaration));
}

// The width that stands in `name` where `pattern` has its N, or 0 if the two do not match.
static uint32_t match_width(const char *pattern, const char *name) {
  while (*pattern != 'N')
    if (*pattern++ != *name++) return 0;
  if (*name < '1' || *name > '9') return 0;
  char *after_digits;
  unsigned long width = strtoul(name, &after_digits, 10);
  bool matches = width <= WIDEST_BITVEC && !strcmp(after_digits, pattern + 1);
  return matches ? (uint32_t)width : 0;
}

// Finds the row with a width in its name that `name` spells. Returns the width, or 0.
static uint32_t find_conversion(const char *name, uint32_t *builtin) {
  if (!strstr(name, "bv")) return 0; // nearly every name of a file ends the search here
  for (*builtin = 0; *builtin < builtin_count(); ++*builtin) {
    const Builtin *row = &builtin_table[*builtin];
    uint32_t width = has_width_in_name(row) ? match_width(row->name, name) : 0;
    if (width) return width;
  }
  return 0;
}

bool builtin_names_conversion(const char *name) {
  uint32_t builtin;
  return find_conversion(name, &builtin) != 0;
}

void builtin_declare_conversion(Logic *logic, Symbol name) {
  uint32_t builtin;
  uint32_t width = find_conversion(logic_text(logic, name), &builtin);
  if (width && !logic_meaning(logic, name)) declare(logic, builtin, name, width);
}

void builtins_declare(Logic *logic, BuiltinSet set) {
  if (set == BUILTINS_FIXPOINT)
    for (Symbol name = 1; name < logic->symbols.entries.len; name++)
      builtin_declare_conversion(logic, name);
  for (uint32_t builtin = 0; builtin < builtin_count(); builtin++) {
    const char *name = builtin_name(builtin, set);
    if (name) declare(logic, builtin, symbol_of(&logic->symbols, name), 0);
  }
}

const char *builtin_name(uint32_t builtin, BuiltinSet set) {
  const Builtin *row = &builtin_table[builtin];
  return (row->sets & set) && !has_width_in_name(row) ? row->name : NULL;
}

bool builtin_needs_number(uint32_t builtin) {
  return builtin_table[builtin].takes[0] == NUMBER_A;
}

uint32_t builtin_index_count(uint32_t builtin) {
  const Builtin *row = &builtin_table[builtin];
  uint32_t count = 0;
  while (count < BUILTIN_MAX_ARGUMENTS && row->takes[count] == INDEX) count++;
  return count;
}

int64_t builtin_result_width(uint32_t builtin, const int64_t *numbers) {
  const int64_t invalid = -1;
  switch (builtin_table[builtin].op) {
  case OP_CONCAT:
  case OP_ZERO_EXTEND:
  case OP_SIGN_EXTEND: return numbers[0] + numbers[1];
  case OP_EXTRACT: {
    int64_t high = numbers[0];
    int64_t low = numbers[1];
    int64_t width = numbers[2];
    return low <= high && high < width ? high - low + 1 : invalid;
  }
  case OP_REPEAT: return numbers[0] ? numbers[0] * numbers[1] : invalid;
  case OP_INT_TO_BITS: return numbers[0] ? numbers[0] : invalid;
  default: return 0;
  }
}

static bool are_synonyms(const Builtin *a, const Builtin *b) {
  bool same_meaning = a->op == b->op && a->pointwise == b->pointwise && a->derived == b->derived;
  return same_meaning && a->gives == b->gives && !memcmp(a->takes, b->takes, sizeof a->takes);
}

const char *builtin_fixpoint_name(const Logic *logic, const Declaration *builtin) {
  const Builtin *row = &builtin_table[builtin->index];
  if (has_width_in_name(row)) return logic_text(logic, builtin->name);
  for (uint32_t i = 0; i < builtin_count(); i++) {
    const char *name = builtin_name(i, BUILTINS_FIXPOINT);
    if (name && are_synonyms(&builtin_table[i], row)) return name;
  }
  return NULL;
}
