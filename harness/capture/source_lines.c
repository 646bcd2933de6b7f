#include "capture/source_lines.h"

#include "util/strings.h"

#include <ctype.h>

typedef enum { PART_CODE, PART_SPEC, PART_COMMENT } Part;

// A stretch of the text that is of one kind. It is never empty.
typedef struct {
  Part part;
  const char *end;
} Stretch;

typedef Stretch (*Reader)(const char *at);

static bool is_name_character(char character) {
  return isalnum((unsigned char)character) || character == '_';
}

// The end of a comment that starts at `at` and may hold others of its kind.
static const char *after_nested(const char *at, const char *open, const char *close) {
  unsigned depth = 0;
  do {
    if (starts_with(at, open)) {
      depth++;
      at += strlen(open);
    } else if (starts_with(at, close)) {
      depth--;
      at += strlen(close);
    } else {
      at++;
    }
  } while (depth && *at);
  return at;
}

// The end of the string that starts at `at`. It also ends before any character in `stops`.
static const char *after_string(const char *at, const char *stops) {
  for (at++; *at && *at != '"' && !strchr(stops, *at); at++)
    if (*at == '\\' && at[1]) at++;
  return *at == '"' ? at + 1 : at;
}

// The end of a character such as '"' or '\"', or else of the one byte at `at`.
static const char *after_character(const char *at) {
  if (at[0] != '\'' || !at[1] || !at[2]) return at + 1;
  if (at[1] == '\\') return at[3] == '\'' ? at + 4 : at + 1;
  return at[2] == '\'' ? at + 3 : at + 1;
}

// Haskell

// {-@ LIQUID "--option" @-} specifies nothing.
static bool is_annotation(const char *at) {
  if (!starts_with(at, "{-@")) return false;
  at += strlen("{-@");
  return !starts_with(at + strspn(at, " \t\n"), "LIQUID");
}

static Stretch read_haskell(const char *at) {
  if (starts_with(at, "{-#")) return (Stretch){PART_CODE, after_nested(at, "{-", "-}")};
  if (starts_with(at, "{-"))
    return (Stretch){is_annotation(at) ? PART_SPEC : PART_COMMENT, after_nested(at, "{-", "-}")};
  // Dashes start a comment only if they are the whole operator, unlike those in --> and |--.
  size_t operator_length = strspn(at, "!#$%&*+./<=>?@\\^|-~:");
  if (operator_length >= 2 && strspn(at, "-") == operator_length)
    return (Stretch){PART_COMMENT, strchrnul(at, '\n')};
  if (operator_length) return (Stretch){PART_CODE, at + operator_length};
  if (*at == '"') return (Stretch){PART_CODE, after_string(at, "\n")};
  if (!is_name_character(*at)) return (Stretch){PART_CODE, after_character(at)};
  while (is_name_character(*at) || *at == '\'') at++;
  return (Stretch){PART_CODE, at};
}

// The program in a literate file: the lines after "> ", and those in a `code` environment.
static const char *without_prose(const char *text) {
  Text program = new_text();
  bool is_in_code = false;
  Words lines = split(text, '\n');
  vec_each (line, &lines) {
    if (starts_with(*line, "\\end{code}")) is_in_code = false;
    if (is_in_code || **line == '>') text_printf(&program, "%s\n", *line + !is_in_code);
    if (starts_with(*line, "\\begin{code}")) is_in_code = true;
  }
  return text_string(&program);
}

// Rust

// The end of a raw string such as r#"..."#, or NULL if none starts here.
static const char *after_raw_string(const char *at) {
  if (*at == 'b' || *at == 'c') at++;
  if (*at++ != 'r') return NULL;
  size_t hashes = strspn(at, "#");
  if (at[hashes] != '"') return NULL;
  const char *close = format("\"%.*s", (int)hashes, at);
  const char *end = strstr(at + hashes + 1, close);
  return end ? end + strlen(close) : strchr(at, '\0');
}

// Reads one token or comment, and knows nothing of Flux.
static Stretch read_rust_token(const char *at) {
  if (starts_with(at, "//")) return (Stretch){PART_COMMENT, strchrnul(at, '\n')};
  if (starts_with(at, "/*")) return (Stretch){PART_COMMENT, after_nested(at, "/*", "*/")};
  if (*at == '"') return (Stretch){PART_CODE, after_string(at, "")};
  if (!is_name_character(*at)) return (Stretch){PART_CODE, after_character(at)};
  const char *raw_end = after_raw_string(at);
  if (raw_end) return (Stretch){PART_CODE, raw_end};
  while (is_name_character(*at)) at++;
  return (Stretch){PART_CODE, at};
}

// The end of the first bracketed group from `at` on.
static const char *after_brackets(const char *at) {
  unsigned depth = 0;
  for (; *at; at = read_rust_token(at).end) {
    if (strchr("([{", *at)) depth++;
    if (strchr(")]}", *at) && depth && !--depth) return at + 1;
  }
  return at;
}

// Flux's attributes are known by their path, by cfg_attr(flux, ...), or by the names under which
// flux_rs::attrs exports the usual ones.
static bool is_flux_attribute(const char *at) {
  static const char *const names[] = {
      "flux",         "flux_rs",    "flux_tool", "flux_attrs", "sig",         "spec",     "specs",
      "refined_by",   "field",      "variant",   "invariant",  "extern_spec", "opaque",   "trusted",
      "trusted_impl", "alias",      "assoc",     "reft",       "constant",    "generics", "opts",
      "reflect",      "qualifiers", "reveal",    "no_panic",   "no_panic_if"};
  if (!starts_with(at, "#[") && !starts_with(at, "#![")) return false;
  at = strchr(at, '[') + 1;
  if (starts_with(at, "cfg_attr(")) at += strlen("cfg_attr(");
  at += strspn(at, " \t\n");
  const char *name = arena_string(pool, at, variable_name_length(at));
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (same(name, names[i])) return true;
  return false;
}

static Stretch read_rust(const char *at) {
  if (is_flux_attribute(at)) return (Stretch){PART_SPEC, after_brackets(at)};
  if (starts_with(at, "defs!") || starts_with(at, "flux_rs::defs!")) {
    const char *end = after_brackets(at);
    return (Stretch){PART_SPEC, *end == ';' ? end + 1 : end};
  }
  return read_rust_token(at);
}

// Counting

static LineCounts count(const char *text, Reader read) {
  LineCounts counts = {0};
  bool line_has[PART_COMMENT + 1] = {0};
  for (const char *at = text; *at;) {
    Stretch stretch = read(at);
    for (; at < stretch.end; at++) {
      if (*at == '\n') memset(line_has, 0, sizeof line_has);
      if (isspace((unsigned char)*at) || line_has[stretch.part]) continue;
      line_has[stretch.part] = true;
      counts.code += stretch.part == PART_CODE;
      counts.spec += stretch.part == PART_SPEC;
    }
  }
  return counts;
}

bool source_lines_count(const char *name, const char *text, LineCounts *counts) {
  if (ends_with(name, ".hs"))
    *counts = count(text, read_haskell);
  else if (ends_with(name, ".lhs"))
    *counts = count(without_prose(text), read_haskell);
  else if (ends_with(name, ".rs"))
    *counts = count(text, read_rust);
  else
    return false;
  return true;
}
