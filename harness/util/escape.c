#include "util/escape.h"

#include "util/strings.h"

#include <ctype.h>

// Gives what stands for the character at `at` in `text`, or NULL if it stands for itself.
typedef const char *Rule(const char *text, const char *at);

static const char *rewritten(const char *text, Rule *rule) {
  const char *at = text;
  while (*at && !rule(text, at)) at++;
  if (!*at) return text;
  Text out = new_text();
  for (at = text; *at; at++) {
    const char *replacement = rule(text, at);
    text_write(&out, replacement ? replacement : at, replacement ? strlen(replacement) : 1);
  }
  return text_string(&out);
}

static const char *xml_rule(const char *text, const char *at) {
  (void)text;
  switch (*at) {
  case '&': return "&amp;";
  case '<': return "&lt;";
  case '>': return "&gt;";
  case '"': return "&quot;";
  default: return NULL;
  }
}

const char *escape_xml(const char *text) {
  return rewritten(printable(text, "\n\t"), xml_rule);
}

static const char *markdown_rule(const char *text, const char *at) {
  bool inside_word = at > text && isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[1]);
  if (*at == '"' || (*at == '_' && inside_word)) return NULL;
  return strchr("\\`*_|[]~$#@", *at) ? format("\\%c", *at) : xml_rule(text, at);
}

const char *escape_markdown(const char *text) {
  return rewritten(one_line(text), markdown_rule);
}

static const char *latex_rule(const char *text, const char *at) {
  switch (*at) {
  case '\\': return "\\textbackslash{}";
  case '~': return "\\textasciitilde{}";
  case '^': return "\\textasciicircum{}";
  case '<': return "\\textless{}";
  case '>': return "\\textgreater{}";
  case '|': return "\\textbar{}";
  case '`': return "\\textasciigrave{}";
  case '\'': return "\\textquotesingle{}";
  case '"': return "\\textquotedbl{}";
  case '-':
  case ',': return at[1] == *at ? format("%c{}", *at) : NULL; // no ligature
  case '[':
  case '*': return at == text ? format("{%c}", *at) : NULL; // no argument of the \\ before it
  default: return strchr("#$%&_{}", *at) ? format("\\%c", *at) : NULL;
  }
}

const char *escape_latex(const char *text) {
  return rewritten(one_line(text), latex_rule);
}

// gnuplot runs what stands between backticks, and expands @macros, before it reads octal escapes.
// It reads four digits of an escape that starts with a zero.
static const char *gnuplot_rule(const char *text, const char *at) {
  (void)text;
  if (!strchr("\"'`\\@$#", *at)) return NULL;
  return format(*at < 0100 ? "\\%04o" : "\\%03o", (unsigned)*at);
}

// gnuplot copies "&#x" into an SVG file as the start of a character reference. An invisible word
// joiner after the ampersand keeps it text.
const char *gnuplot_text(const char *text) {
  return replaced(one_line(text), "&#x", "&\xe2\x81\xa0#x");
}

const char *quote_gnuplot(const char *text) {
  return format("\"%s\"", rewritten(gnuplot_text(text), gnuplot_rule));
}

const char *quote_shell(const char *text) {
  const char *at = text;
  while (isalnum((unsigned char)*at) || (*at && strchr("_-+/.,:", *at))) at++;
  return *text && !*at ? text : format("'%s'", replaced(text, "'", "'\\''"));
}
