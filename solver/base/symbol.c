#include "base/symbol.h"

#include "base/map.h"

#include <string.h>

enum { WORD = sizeof(uint64_t) };

static uint64_t word_at(const char *text) {
  uint64_t word;
  memcpy(&word, text, WORD);
  return word;
}

// The last word of a long text may overlap the one before it. Names often differ only in their last
// bytes, which take one more round of mixing to reach the low bits.
static uint32_t hash_text(const char *text, size_t length) {
  uint64_t hash = length;
  if (length < WORD) {
    for (size_t i = 0; i < length; i++) hash = hash << 8 | (unsigned char)text[i];
    return (uint32_t)hash_mix(0, hash);
  }
  for (size_t i = 0; i + WORD < length; i += WORD) hash = hash_mix(hash, word_at(text + i));
  hash = hash_mix(hash, word_at(text + length - WORD));
  return (uint32_t)hash_mix(hash, 0);
}

static HandleSlot *probe(const Symbols *symbols, const char *text, size_t length, uint32_t hash) {
  HandleSlot *slot = NULL;
  for (;;) {
    slot = handles_probe(&symbols->table, hash, slot);
    if (!slot->handle) return slot;
    const SymbolEntry *entry = &symbols->entries.at[slot->handle];
    if (entry->length == length && !memcmp(entry->text, text, length)) return slot;
  }
}

Symbol symbol_intern(Symbols *symbols, const char *text, size_t length) {
  handles_make_room(symbols->arena, &symbols->table);
  uint32_t hash = hash_text(text, length);
  HandleSlot *slot = probe(symbols, text, length, hash);
  if (slot->handle) return slot->handle;
  SymbolEntry entry = {arena_string(symbols->arena, text, length), (uint32_t)length};
  vec_extend(symbols->arena, &symbols->entries, 1); // 0 is no name
  vec_push(symbols->arena, &symbols->entries, entry);
  handles_fill(&symbols->table, slot, hash, symbols->entries.len - 1);
  return slot->handle;
}

Symbol symbol_of(Symbols *symbols, const char *text) {
  return symbol_intern(symbols, text, strlen(text));
}

Symbol symbol_find(const Symbols *symbols, const char *text, size_t length) {
  if (!symbols->table.len) return 0;
  return probe(symbols, text, length, hash_text(text, length))->handle;
}
