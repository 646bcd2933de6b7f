// Interned names. Equal names have equal handles, handles are dense, and 0 is no name.
#pragma once

#include "base/handles.h"
#include "base/vec.h"

typedef uint32_t Symbol;

typedef struct {
  const char *text;
  uint32_t length;
} SymbolEntry;

// Ready for use as `(Symbols){.arena = arena}`.
typedef struct {
  Arena *arena;
  VEC(SymbolEntry) entries;
  Handles table;
} Symbols;

Symbol symbol_intern(Symbols *symbols, const char *text, size_t length);
Symbol symbol_of(Symbols *symbols, const char *text);

// Like symbol_intern, but 0 if the name is new.
Symbol symbol_find(const Symbols *symbols, const char *text, size_t length);

static inline const char *symbol_text(const Symbols *symbols, Symbol symbol) {
  return symbol ? symbols->entries.at[symbol].text : "";
}
