#include "report/labels.h"

#include "base/decode.h"
#include "base/symbol.h"
#include "util/strings.h"

#include <assert.h>

enum { LEAST_LIMIT = 12 };

static size_t character_count(const char *text) {
  size_t count = 0;
  for (; *text; text += utf8_length(text)) count++;
  return count;
}

static const char *without_middle(const char *name, size_t limit) {
  const char *tail = one_line(name);
  size_t length = character_count(tail);
  if (length <= limit) return tail;
  size_t head_length = limit / 2;
  size_t tail_length = limit - head_length;
  for (size_t i = 0; i < length - tail_length; i++) tail += utf8_length(tail);
  return format("%s%s", shortened(name, head_length), tail);
}

static const char *numbered(const char *name, size_t limit, uint32_t position) {
  const char *number = format(" #%u", position + 1);
  return format("%s%s", shortened(name, limit - strlen(number)), number);
}

// The positions of the labels that are equal to another.
static Ids clashes(const Words *labels) {
  Symbols texts = {.arena = pool};
  uint32_t *uses = arena_array(pool, uint32_t, labels->len + 1);
  vec_each (label, labels) uses[symbol_of(&texts, *label)]++;
  Ids positions = {0};
  for (uint32_t i = 0; i < labels->len; i++)
    if (uses[symbol_of(&texts, labels->at[i])] > 1) push(&positions, i);
  return positions;
}

Words distinct_labels(const Words *names, size_t limit) {
  assert(limit >= LEAST_LIMIT);
  Words labels = {0};
  vec_each (name, names) push(&labels, shortened(*name, limit));
  Ids alike = clashes(&labels);
  vec_each (i, &alike) labels.at[*i] = without_middle(names->at[*i], limit);

  // Two numbered labels always differ, so each round numbers at least one more.
  for (alike = clashes(&labels); alike.len; alike = clashes(&labels)) {
    vec_each (i, &alike) labels.at[*i] = numbered(names->at[*i], limit, *i);
  }
  return labels;
}
