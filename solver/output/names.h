// Names for output: valid in its format, and different for different things.
#pragma once

#include "base/map.h"
#include "base/symbol.h"

typedef enum { NAME_VALUE, NAME_SMTLIB, NAME_KVAR, NAME_UPPER, NAME_LOWER } NameStyle;

// Ready for use as `(Names){.taken = {.arena = arena}}`.
typedef struct {
  Symbols taken;
  Map of_key, next_suffix;
} Names;

// The name of the thing `key`, which is as close to `wish` as it can be. NAME_SMTLIB is for
// SMT-LIB, NAME_KVAR serves both formats, and the others are for the Horn format.
const char *name_for(Names *names, uint64_t key, const char *wish, NameStyle style);

// Whether this is a name such as `lit$abc`, which the Horn format can keep as it is.
bool name_is_string_constant(const char *name);
