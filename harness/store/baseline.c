#include "store/baseline.h"

#include "util/strings.h"

Ids baselines_among(const Words *variants, const char *name) {
  bool is_whole_name = words_find(variants, name) >= 0;
  Ids baselines = {0};
  for (uint32_t i = 0; i < variants->len; i++) {
    const char *variant = variants->at[i];
    if (is_whole_name ? same(variant, name) : find_word(variant, name) != NULL) push(&baselines, i);
  }
  return baselines;
}

void baseline_check(const Words *variants, const char *name, const char *place) {
  uint32_t count = baselines_among(variants, name).len;
  if (!count)
    fail("%s: there is no variant '%s'; there are %s", place, name, joined(variants, ", "));
  if (count == variants->len)
    fail("%s: '%s' names every variant, so none is left to set against it", place, name);
}
