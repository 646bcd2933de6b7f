#include "plan/lines.h"

#include "util/pattern.h"
#include "util/strings.h"

// Dashes that go on as an operator, such as -->, start no comment.
static bool starts_line_comment(const char *at) {
  size_t dashes = strspn(at, "-");
  return dashes >= 2 && !(at[dashes] && strchr("<>", at[dashes]));
}

// Turns comments into spaces, which keeps the layout.
static const char *without_comments(const char *program) {
  char *copy = format("%s", program);
  unsigned depth = 0;
  for (char *at = copy; *at;) {
    size_t length = 1;
    bool blank = true;
    if (starts_with(at, "{-")) {
      depth++;
      length = 2;
    } else if (depth && starts_with(at, "-}")) {
      depth--;
      length = 2;
    } else if (!depth && starts_line_comment(at)) {
      length = strcspn(at, "\n");
    } else {
      blank = depth && *at != '\n';
    }
    if (blank) memset(at, ' ', length);
    at += length;
  }
  return copy;
}

// A spec goes on over the lines that are indented further than its first word.
LineCounts lines_count(const char *program) {
  Pattern *starts_spec = pattern_compile(
      "^(?:type|measure|assume|qualif|reflect)\\s|^ple(?:\\s[^=|]*)?$|^ple\\s[^=|]*::|"
      "^(?:[^\\s(){}:=,|]+|\\([^\\s()]+\\))(?:\\s*,\\s*[^\\s(){}:=,|]+)*\\s*::",
      "lines");
  LineCounts counts = {0};
  size_t spec_column = SIZE_MAX;
  Words lines = split(without_comments(program), '\n');
  vec_each (line, &lines) {
    size_t indent = strspn(*line, " \t");
    size_t column = indent;
    if (!(*line)[indent]) continue;
    if (starts_with(*line + column, "let ") || starts_with(*line + column, "where ")) {
      column += strcspn(*line + column, " ");
      column += strspn(*line + column, " ");
    }
    if (indent <= spec_column)
      spec_column = pattern_matches(starts_spec, *line + column) ? column : SIZE_MAX;
    *(spec_column == SIZE_MAX ? &counts.code : &counts.spec) += 1;
  }
  return counts;
}
