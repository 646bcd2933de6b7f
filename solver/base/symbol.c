#include "base/symbol.h"

#include "base/map.h"

#include <string.h>

static uint32_t hash_text(const char *text, size_t length) {
  uint64_t hash = length, word;
  for (; length >= sizeof word; text += sizeof word, length -= sizeof word) {
    memcpy(&word, text, sizeof word);
    hash = hash_mix(hash, word);
  }
  for (word = 0; length; length--) word = word << 8 | (unsigned char)*text++;
  return (uint32_t)hash_mix(hash, word);
}

static Symbol *probe(const Symbols *symbols, const char *text, size_t length, uint32_t hash) {
  uint32_t mask = symbols->table.len - 1;
  for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
    Symbol *slot = &symbols->table.at[i];
    if (!*slot) return slot;
    const SymbolEntry *entry = &symbols->entries.at[*slot];
    if (entry->hash == hash && entry->length == length && !memcmp(entry->text, text, length))
      return slot;
  }
}

static void grow(Symbols *symbols) {
  size_t size = symbols->table.len ? (size_t)symbols->table.len * 2 : 256;
  vec_extend(symbols->arena, &symbols->entries, 1);
  symbols->table.len = 0;
  vec_extend(symbols->arena, &symbols->table, size);
  for (Symbol symbol = 1; symbol < symbols->entries.len; symbol++) {
    const SymbolEntry *entry = &symbols->entries.at[symbol];
    *probe(symbols, entry->text, entry->length, entry->hash) = symbol;
  }
}

Symbol symbol_intern(Symbols *symbols, const char *text, size_t length) {
  if (symbols->entries.len >= symbols->table.len / 2) grow(symbols);
  uint32_t hash = hash_text(text, length);
  Symbol *slot = probe(symbols, text, length, hash);
  if (*slot) return *slot;
  SymbolEntry entry = {arena_string(symbols->arena, text, length), (uint32_t)length, hash};
  vec_push(symbols->arena, &symbols->entries, entry);
  return *slot = symbols->entries.len - 1;
}

Symbol symbol_of(Symbols *symbols, const char *text) {
  return symbol_intern(symbols, text, strlen(text));
}

Symbol symbol_find(const Symbols *symbols, const char *text, size_t length) {
  return symbols->table.len ? *probe(symbols, text, length, hash_text(text, length)) : 0;
}
