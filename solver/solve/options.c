#include "solve/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const char *name, *values, *help;
  size_t offset;
} Option;

static const Option table[] = {
#define X(field, name, values, initial, help) {name, values, help, offsetof(Options, field)},
    OPTIONS(X)
#undef X
};
enum { OPTION_COUNT = sizeof table / sizeof *table };
static const char DIGITS[] = "0123456789";

Options options_default(void) {
  return (Options){
#define X(field, name, values, initial, help) .field = (initial),
      OPTIONS(X)
#undef X
  };
}

static bool parse_word(const char *words, const char *value, uint32_t *result) {
  for (*result = 0; *words; ++*result) {
    size_t length = strcspn(words, "|");
    if (strlen(value) == length && !strncasecmp(words, value, length)) return true;
    words += length + (words[length] == '|');
  }
  return false;
}

static bool parse_count(const char *value, uint32_t *result) {
  unsigned long long count = strtoull(value, NULL, 10);
  *result = (uint32_t)count;
  return *value && !value[strspn(value, DIGITS)] && count <= UINT32_MAX;
}

// Without strtod, whose decimal point depends on the caller's locale.
static bool parse_milliseconds(const char *value, uint32_t *result) {
  size_t whole = strspn(value, DIGITS);
  size_t places = value[whole] == '.' ? strspn(value + whole + 1, DIGITS) : 0;
  double seconds = whole ? (double)strtoull(value, NULL, 10) : 0;
  double unit = 1;
  for (size_t i = 0; i < places; i++) seconds += (unit /= 10) * (value[whole + 1 + i] - '0');
  double milliseconds = seconds > 0 && seconds < 0.001 ? 1 : seconds * 1000;
  *result = milliseconds < UINT32_MAX ? (uint32_t)milliseconds : UINT32_MAX;
  return whole + places && !value[whole + (value[whole] == '.') + places];
}

bool options_set(Options *options, const char *name, const char *value, char *error, size_t size) {
  const Option *option = table;
  while (option < table + OPTION_COUNT && strcmp(option->name, name) != 0) option++;
  if (option == table + OPTION_COUNT) {
    snprintf(error, size, "there is no option --%s", name);
    return false;
  }
  uint32_t parsed;
  bool is_count = !strcmp(option->values, "N"), is_time = !strcmp(option->values, "SECONDS");
  bool valid = is_count  ? parse_count(value, &parsed)
               : is_time ? parse_milliseconds(value, &parsed)
                         : parse_word(option->values, value, &parsed);
  if (option->offset == offsetof(Options, threads) &&
      (!valid || !parsed || parsed > MOST_THREADS)) {
    snprintf(error, size, "--threads takes a number from 1 to %d, not `%s`", MOST_THREADS, value);
    return false;
  }
  if (valid)
    memcpy((char *)options + option->offset, &parsed, sizeof parsed);
  else
    snprintf(error, size, "--%s takes %s, not `%s`", name,
             is_count  ? "a whole number"
             : is_time ? "a number of seconds"
                       : option->values,
             value);
  return valid;
}

bool options_describe(size_t index, const char **name, const char **values, const char **help) {
  if (index >= OPTION_COUNT) return false;
  *name = table[index].name;
  *values = table[index].values;
  *help = table[index].help;
  return true;
}
