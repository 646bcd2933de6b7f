// A line is judged by its layout: it continues the nearest line above it that is indented less.
#include "solver/lang_twins.h"

#include <stdio.h>
#include <string.h>

static const char NAME_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'";

static const char *const DECLARATION_KEYWORDS[] = {"type",    "data",   "newtype", "measure",
                                                   "reflect", "inline", "assume",  "qualif",
                                                   "infix",   "infixl", "infixr"};

static const char *line_end(const char *line) {
  return strchrnul(line, '\n');
}

int only_changed_line(const char *program, const char *twin) {
  int number = 1;
  for (; *program && *program == *twin; program++, twin++)
    if (*program == '\n') number++;
  bool differ_here = *program != *twin;
  bool agree_later = !strcmp(line_end(program), line_end(twin));
  return differ_here && agree_later ? number : 0;
}

// The start of the line with this number, or the end of the text.
static const char *line_numbered(const char *text, int number) {
  for (; number > 1 && *text; text++)
    if (*text == '\n') number--;
  return text;
}

static size_t indentation(const char *line) {
  return strspn(line, " \t");
}

// The length of the line without its comment.
static size_t length_without_comment(const char *line) {
  size_t length = (size_t)(line_end(line) - line);
  const char *comment = memmem(line, length, "--", strlen("--"));
  return comment ? (size_t)(comment - line) : length;
}

static bool is_blank(const char *line) {
  return indentation(line) == length_without_comment(line);
}

static bool has_type_annotation(const char *line) {
  return memmem(line, length_without_comment(line), "::", strlen("::")) != NULL;
}

static bool starts_with_keyword(const char *line) {
  size_t length = strspn(line, NAME_CHARACTERS);
  for (size_t i = 0; i < sizeof DECLARATION_KEYWORDS / sizeof *DECLARATION_KEYWORDS; i++) {
    const char *keyword = DECLARATION_KEYWORDS[i];
    if (length == strlen(keyword) && !strncmp(line, keyword, length)) return true;
  }
  return false;
}

// Whether a line that is not indented starts a clause of a measure.
static bool defines_measure(const char *text, const char *line) {
  char declaration[128];
  int name_length = (int)strspn(line, NAME_CHARACTERS);
  snprintf(declaration, sizeof declaration, "measure %.*s ", name_length, line);
  for (const char *at = text; (at = strstr(at, declaration)); at++)
    if (at == text || at[-1] == '\n') return true;
  return false;
}

// The number of the line that this one continues, or 0 if there is none.
static int continued_line(const char *text, int number) {
  size_t own = indentation(line_numbered(text, number));
  for (int above = number - 1; above > 0; above--) {
    const char *line = line_numbered(text, above);
    if (!is_blank(line) && indentation(line) < own) return above;
  }
  return 0;
}

// Whether the line continues the signature of `where f :: T` or `let f :: T`. A line that starts in
// the column of `f` is the next binding instead.
static bool continues_signature(const char *opening, const char *line) {
  if (!has_type_annotation(opening)) return false;
  const char *item = opening + indentation(opening);
  if (!strncmp(item, "where ", strlen("where ")) || !strncmp(item, "let ", strlen("let "))) {
    item += strspn(item, NAME_CHARACTERS);
    item += indentation(item);
  }
  return indentation(line) > (size_t)(item - opening);
}

bool is_line_of_code(const char *text, int number) {
  const char *line = line_numbered(text, number);
  if (is_blank(line) || has_type_annotation(line)) return false;
  for (int above = continued_line(text, number); above; above = continued_line(text, above)) {
    const char *opening = line_numbered(text, above);
    if (continues_signature(opening, line)) return false;
    line = opening;
  }
  return !starts_with_keyword(line) && !defines_measure(text, line);
}
