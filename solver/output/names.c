#include "output/names.h"

#include "base/text.h"

#include <string.h>

static bool is_letter(char c) {
  return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool is_word_character(char c) {
  return is_letter(c) || (c >= '0' && c <= '9') || c == '_';
}

static const char VALUE_PUNCTUATION[] = ".$#%'";

bool name_is_string_constant(const char *name) {
  if (strncmp(name, "lit$", 4) != 0) return false;
  for (; *name; name++)
    if (!is_word_character(*name) && !strchr(VALUE_PUNCTUATION, *name)) return false;
  return true;
}

// liquid-fixpoint takes a name for a keyword even if `.`, `#` or `$` follows.
static bool starts_with_keyword(const char *name) {
  static const char keywords[] = " SAT UNSAT Bexp LIQUID ETApp ETAbs Int Integer Real Bool Frac "
                                 "Str true false data import if ite then else "
                                 "func autorewrite rewrite forall coerce exists module spec where "
                                 "decrease lazyvar lazy local assert assume "
                                 "autosize axiomatize bound class define defineLocal defined embed "
                                 "expression include infix infixl infixr "
                                 "inline instance invariant measure newtype predicate qualif "
                                 "reflect type using with in not and or let lam "
                                 "lit cast tag list int real bool num frac app _ ";
  size_t length = 0;
  while (is_word_character(name[length])) length++;
  if (name_is_string_constant(name)) return false; // its name says which string it is
  for (const char *at = keywords + 1; *at; at += strcspn(at, " ") + 1)
    if (!strncmp(at, name, length) && at[length] == ' ') return true;
  return !strncmp(name, "mod", 3) || !strncmp(name, "is$", 3);
}

static void write_valid(Text *out, const char *wish, NameStyle style) {
  const char *allowed = style == NAME_SMTLIB || style == NAME_KVAR ? ".$" : VALUE_PUNCTUATION;
  bool starts_well = style == NAME_UPPER   ? *wish >= 'A' && *wish <= 'Z'
                     : style == NAME_LOWER ? *wish >= 'a' && *wish <= 'z'
                                           : is_letter(*wish) || *wish == '_';
  if (style == NAME_KVAR) text_add(out, "$");
  if (!starts_well || (style != NAME_SMTLIB && starts_with_keyword(wish)))
    text_add(out, style == NAME_UPPER ? "X" : "x");
  for (; *wish; wish++)
    text_write(out, is_word_character(*wish) || strchr(allowed, *wish) ? wish : "_", 1);
}

const char *name_for(Names *names, uint64_t key, const char *wish, NameStyle style) {
  Arena *arena = names->taken.arena;
  Symbol name = map_get(&names->of_key, key);
  if (name) return symbol_text(&names->taken, name);
  Text text = {.arena = arena};
  write_valid(&text, wish, style);
  // A suffix on every SMT-LIB name keeps clear of all that the solvers define.
  uint32_t stem_length = text.bytes.len;
  Symbol stem = symbol_find(&names->taken, text.bytes.at, stem_length);
  if (!stem)
    stem = symbol_intern(&names->taken, text.bytes.at, stem_length),
    name = style == NAME_SMTLIB ? 0 : stem;
  while (!name) {
    uint32_t suffix = map_get(&names->next_suffix, stem) + 1;
    map_put(arena, &names->next_suffix, stem, suffix);
    text.bytes.len = stem_length;
    text_printf(&text, style == NAME_SMTLIB ? "!%u" : "_%u", suffix);
    if (!symbol_find(&names->taken, text.bytes.at, text.bytes.len))
      name = symbol_intern(&names->taken, text.bytes.at, text.bytes.len);
  }
  vec_free(arena, &text.bytes);
  map_put(arena, &names->of_key, key, name);
  return symbol_text(&names->taken, name);
}
