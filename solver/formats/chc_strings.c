#include "formats/chc_strings.h"

#include "base/decode.h"

enum { LAST_ASCII = 0x7f };

static bool is_ascii(const char *text) {
  while (*text)
    if (logic_next_character(&text) > LAST_ASCII) return false;
  return true;
}

void chc_note_string(ChcStrings *strings, const SexpReader *r, const Sexp *literal) {
  if (is_ascii(sexp_text(r, literal))) return;
  const char *at = r->problem->source->text + literal->place + 1;
  while (at[0] != '"' || at[1] == '"') {
    size_t length = utf8_length(at);
    strings->has_utf8 |= length > 1;
    strings->has_other_byte |= length == 0;
    strings->has_escape |= at[0] == '\\' && at[1] == 'u';
    if (length != 1) strings->raw_literal = literal->place;
    if (*at == '"') at++; // the first of a doubled quote
    at += length ? length : 1;
  }
}

void chc_refuse_ambiguous_strings(const ChcStrings *strings, const SexpReader *r) {
  if (!strings->has_utf8 && !strings->has_other_byte) return;
  int spellings = strings->has_utf8 + strings->has_other_byte + strings->has_escape;
  if (spellings == 1 && !strings->has_operation) return;
  Position position = source_position(r->problem->source, strings->raw_literal);
  guard_give_up(r->problem->guard,
                "missing feature: raw non-ASCII bytes in a string (at %u:%u), beside %s; write "
                "each such character as \\u{...}",
                position.line, position.column,
                strings->has_operation ? "an operation on strings" : "another way to write them");
}
