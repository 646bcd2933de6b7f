#include "util/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <string.h>

struct Pattern {
  pcre2_code *code;
  const char *place;
};

static void *allocate(size_t size, void *unused) {
  (void)unused;
  return arena_resize(pool, NULL, size);
}

static void release(void *memory, void *unused) {
  (void)unused;
  arena_release(pool, memory);
}

Pattern *pattern_compile(const char *expression, const char *place) {
  pcre2_general_context *memory = pcre2_general_context_create(allocate, release, NULL);
  int error;
  PCRE2_SIZE offset;
  Pattern *pattern = arena_new(pool, Pattern);
  pattern->place = place;
  pattern->code = pcre2_compile((PCRE2_SPTR)expression, PCRE2_ZERO_TERMINATED,
                                PCRE2_UTF | PCRE2_MATCH_INVALID_UTF, &error, &offset,
                                pcre2_compile_context_create(memory));
  if (pattern->code) return pattern;
  PCRE2_UCHAR cause[256];
  pcre2_get_error_message(error, cause, sizeof cause);
  fail("%s: bad regular expression '%s': %s at character %zu", place, expression, (char *)cause,
       offset + 1);
}

bool pattern_has_group(const Pattern *pattern) {
  uint32_t groups = 0;
  pcre2_pattern_info(pattern->code, PCRE2_INFO_CAPTURECOUNT, &groups);
  return groups > 0;
}

// NULL if the result says whether the text matches. Otherwise PCRE2 could not tell, such as after
// too much backtracking.
static const char *match_error(const Pattern *pattern, int result) {
  if (result >= 0 || result == PCRE2_ERROR_NOMATCH) return NULL;
  PCRE2_UCHAR cause[256];
  pcre2_get_error_message(result, cause, sizeof cause);
  return format("%s: the regular expression could not be matched: %s", pattern->place,
                (char *)cause);
}

bool pattern_matches(const Pattern *pattern, const char *text) {
  pcre2_match_data *match = pcre2_match_data_create(1, NULL);
  int result = pcre2_match(pattern->code, (PCRE2_SPTR)text, strlen(text), 0, 0, match, NULL);
  pcre2_match_data_free(match);
  const char *error = match_error(pattern, result);
  if (error) fail("%s", error);
  return result >= 0;
}

Search pattern_search(const Pattern *pattern, const Text *output) {
  pcre2_match_data *match = pcre2_match_data_create(2, NULL);
  const char *start = output->bytes.at;
  Search search = {0};
  for (size_t rest = output->bytes.len; rest && !search.found && !search.error;) {
    if (start[rest - 1] == '\n') rest--;
    const char *newline = memrchr(start, '\n', rest);
    const char *line = newline ? newline + 1 : start;
    size_t length = (size_t)(start + rest - line);
    if (length && line[length - 1] == '\r') length--;
    int groups = pcre2_match(pattern->code, (PCRE2_SPTR)line, length, 0, 0, match, NULL);
    search.error = match_error(pattern, groups);
    if (groups >= 0) {
      const PCRE2_SIZE *span = pcre2_get_ovector_pointer(match);
      search.found = groups == 1 || span[2] == PCRE2_UNSET
                         ? arena_string(pool, line, length)
                         : arena_string(pool, line + span[2], span[3] - span[2]);
    }
    rest = (size_t)(line - start);
  }
  pcre2_match_data_free(match);
  return search;
}

const char *pattern_last_line(const Pattern *pattern, const Text *output) {
  Search search = pattern_search(pattern, output);
  if (search.error) fail("%s", search.error);
  return search.found;
}
